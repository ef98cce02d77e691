"""The future events. Each clock, part, fleet and vessel has a slot for its next one, and the slots play a knockout.

Unlike a heap, the tree has a fixed depth, so the processor has no branch to guess; and a slot's event can be replaced.
Of events at the same moment, the one in the lowest slot comes first.
"""

from typing import NamedTuple

import numpy as np

from seaworth.arrays import IntArray, Records
from seaworth.jit import inline
from seaworth.selects import pick

PARTS_ARRIVE, WORK_STARTS, WORK_ENDS, ARRIVAL = range(4)  # of a part, and then of a clock
WINDOW, VESSEL_BACK, HIRE_STARTS, HIRE_ENDS = range(4, 8)  # of a fleet, and then of a vessel
BLOW = 8
_KIND_BITS = 4
# A time is kept as its bits, which order positive floats as integers.
_NODE = np.dtype([("time", "i8"), ("event", "i8")])
_NEVER = int(np.float64(np.inf).view(np.int64))


class Events(NamedTuple):
    # Node n holds the earlier of nodes 2n and 2n + 1. The second half are the slots. Node 0 notes the slot taken.
    tree: Records
    first_slot: IntArray  # by kind


def no_events(parts: int, vessels: int, fleets: int, clocks: int) -> Events:
    owners = [
        (parts, [PARTS_ARRIVE, WORK_STARTS, WORK_ENDS]),
        (vessels, [VESSEL_BACK]),
        (vessels, [HIRE_STARTS, HIRE_ENDS]),
        (fleets, [WINDOW]),
        (1, [BLOW]),
        (clocks, [ARRIVAL]),
    ]
    slots = slot = 1 << (sum(count for count, _ in owners) - 1).bit_length()
    first_slot = np.zeros(BLOW + 1, np.int64)
    for count, kinds in owners:
        first_slot[kinds], slot = slot, slot + count
    return Events(np.full(2 * slots, np.array((_NEVER, 0), _NODE)), first_slot)


@inline
def schedule(events: Events, time_h: float, kind: int, subject: int) -> None:
    """In place of any event in the same slot."""
    slot, taken = events.first_slot[kind] + subject, events.tree[0]
    taken["event"] = pick(slot == taken["event"], 0, taken["event"])
    time = int(np.float64(time_h if time_h < np.inf else np.inf).view(np.int64))
    _play(events.tree, slot, time, subject << _KIND_BITS | kind)


@inline
def _play(tree: Records, place: int, time: int, event: int) -> None:
    while True:
        tree[place]["time"], tree[place]["event"] = time, event
        if place == 1:
            return
        rival = tree[place ^ 1]
        has_lost = rival["time"] - (place & 1) < time
        time, event, place = pick(has_lost, rival["time"], time), pick(has_lost, rival["event"], event), place >> 1


@inline
def next_time_h(events: Events) -> float:
    return float(np.int64(events.tree[1]["time"]).view(np.float64))


@inline
def take_next(events: Events) -> tuple[int, int]:
    """The earliest event's kind and subject. It stays until `finish`, since its slot is often filled again by then."""
    event = events.tree[1]["event"]
    kind, subject = event & (2**_KIND_BITS - 1), event >> _KIND_BITS
    events.tree[0]["event"] = events.first_slot[kind] + subject
    return kind, subject


@inline
def finish(events: Events) -> None:
    if events.tree[0]["event"]:
        _play(events.tree, events.tree[0]["event"], _NEVER, 0)
