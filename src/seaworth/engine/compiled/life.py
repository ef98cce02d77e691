"""One life of the farm, from event to event.

All but the seldom steps are inlined into one function, so each large step is called from one place only.
"""

import math

from seaworth.engine.compiled import events
from seaworth.engine.compiled.charters import end_hire, review_hires, start_hire
from seaworth.engine.compiled.clocks import start_clocks, wind_clock
from seaworth.engine.compiled.derates import find_derated
from seaworth.engine.compiled.dispatch import dispatch
from seaworth.engine.compiled.jobs import end_work, open_job, receive_parts, seek_crew, start_work, takes_effect
from seaworth.engine.compiled.ledger import close_month, count_open, review_turbine
from seaworth.engine.compiled.risk_events import await_blow, cascade, take_age, take_blow, take_effect
from seaworth.engine.compiled.state import NEW_TURBINE, NO_EFFECT, NONE, Life
from seaworth.engine.compiled.surplus import book_surplus
from seaworth.engine.compiled.tows import settle_turbine
from seaworth.engine.compiled.trips import come_back, fetch_team, send_home
from seaworth.engine.compiled.windows import watch_window
from seaworth.farm.connectivity import find_connected
from seaworth.jit import inline, kernel, seldom
from seaworth.selects import pick
from seaworth.streams import substream

_HELD_LAST_H = 1e7  # longer than a life, so that a held job is blamed only where no other stops the turbine
_KNOWN_ARRIVAL = 2**30  # a number that no clock reaches


@kernel
def run_life(life: Life, key: int) -> None:
    """Fill the ledger of a fresh life from its weather and the random stream `key`."""
    _begin(life, key)
    farm = life.farm[0]
    while farm["month"] < len(life.ledger):
        if (farm["dispatch_due"] | farm["hires_due"]) and events.next_time_h(life.events) > farm["now_h"]:
            # Only once all that happens at this moment is known, so that priority decides and not the order of events.
            farm["dispatch_due"] = False
            if farm["hires_due"]:
                review_hires(life)
            dispatch(life)
            send_home(life)
        event_h, month_end_h = events.next_time_h(life.events), life.month_edges_h[farm["month"] + 1]
        if event_h >= min(month_end_h, farm["next_call_h"]):
            _let_time_pass(life, month_end_h)
            continue
        farm["now_h"] = event_h
        kind, subject = events.take_next(life.events)
        if kind == events.BLOW:
            take_blow(life)
        elif kind >= events.WINDOW:
            _vessel_event(life, kind, subject)
        else:
            part = _job_event(life, kind, subject)
            if part != NONE:
                _review_asset(life, part)
        events.finish(life.events)


@seldom
def _begin(life: Life, key: int) -> None:
    """Clocks are wound as at the start. Time then runs from 0, so that known faults open when they did."""
    farm = life.farm[0]
    farm["now_h"], farm["risk_key"] = farm["start_h"], substream(key, 0)
    start_clocks(life, key)
    for turbine in range(life.grid.turbines):
        take_effect(life, NEW_TURBINE, turbine, 0)
        take_age(life, turbine)
    await_blow(life)
    farm["now_h"] = 0.0
    for number in range(len(life.parts)):
        if life.parts[number]["ready_h"]:
            events.schedule(life.events, life.parts[number]["opened_h"], events.PARTS_ARRIVE, number)


@seldom
def _let_time_pass(life: Life, month_end_h: float) -> None:
    """Go on to the next call for a vessel, or else to the month's end, when seasons turn."""
    farm = life.farm[0]
    farm["now_h"], farm["next_call_h"], farm["hires_due"] = min(farm["next_call_h"], month_end_h), math.inf, True
    if farm["now_h"] == month_end_h:
        book_surplus(life, NONE)
        close_month(life)
        for turbine in range(life.grid.turbines):
            if life.assets[turbine]["towed_by"] != NONE and farm["month"] < len(life.ledger):
                settle_turbine(life, turbine)


@inline
def _vessel_event(life: Life, kind: int, subject: int) -> None:
    life.farm[0]["waits_due"] = True
    if kind == events.WINDOW:
        watch_window(life, subject)
    elif kind == events.VESSEL_BACK:
        come_back(life, subject)
    elif kind == events.HIRE_STARTS:
        start_hire(life, subject)
    else:
        end_hire(life, subject)


@inline
def _job_event(life: Life, kind: int, subject: int) -> int:
    """Move a job on. Returns the part whose loss of output may have changed, or NONE."""
    number = life.clocks[subject]["part"] if kind == events.ARRIVAL else subject
    part, opened_by, arrival, needs_crew = life.parts[number], NONE, 0, False
    was_away, was_lost = life.assets[part["asset"]]["towed_by"] != NONE, part["lost"]
    if kind == events.ARRIVAL:
        arrival = life.clocks[subject]["arrivals"]
        opened_by = subject if takes_effect(life, subject) else NONE
        wind_clock(life, subject)
    elif kind == events.PARTS_ARRIVE and part["cause"] == NONE:  # a fault that is known at the start
        opened_by, arrival = part["first_clock"], _KNOWN_ARRIVAL
        count_open(life, number, 1)
    elif kind == events.PARTS_ARRIVE:
        needs_crew = receive_parts(life, number)
    elif kind == events.WORK_STARTS:
        start_work(life, number)
    elif kind == events.WORK_ENDS:
        if part["vessel"] != NONE:
            fetch_team(life, number)
        needs_crew = end_work(life, number)
        if not needs_crew and life.jobs[part["job"]]["effect"] != NO_EFFECT and not part["superseded"]:
            take_effect(life, life.jobs[part["job"]]["effect"], part["asset"], part["copy"])
        if not needs_crew and part["overdue"]:
            opened_by, arrival = part["first_clock"], life.clocks[part["first_clock"]]["arrivals"] - part["overdue"]
            part["overdue"] -= 1
    if opened_by != NONE:
        needs_crew = open_job(life, opened_by, arrival)
        if arrival != _KNOWN_ARRIVAL:
            cascade(life, opened_by, arrival)
    if needs_crew:
        seek_crew(life, number)
    if was_away:
        settle_turbine(life, part["asset"])
    return int(number) if was_away or part["lost"] != was_lost else NONE


@inline
def _worst_fault(life: Life, asset: int) -> tuple[int, float]:
    """The oldest of those that cost most output, and that share."""
    worst, worst_lost, worst_since_h = NONE, 0.0, 0.0
    for number in range(life.assets[asset]["first_part"], life.assets[asset]["end_part"]):
        part = life.parts[number]
        since_h = part["lost_since_h"] + _HELD_LAST_H * part["held"]
        is_worse = (part["lost"] > worst_lost) | ((part["lost"] == worst_lost) & (since_h < worst_since_h))
        worst, worst_since_h = pick(is_worse, number, worst), pick(is_worse, since_h, worst_since_h)
        worst_lost = max(worst_lost, part["lost"])
    return worst, worst_lost


@inline
def _review_asset(life: Life, changed: int) -> None:
    """Carry a change in a part through to the turbines that it affects. Its asset's worst fault governs."""
    asset, worst_lost = life.parts[changed]["asset"], life.parts[changed]["lost"]
    worst = pick(worst_lost > 0, changed, NONE)
    if life.assets[asset]["losing"] > (worst_lost > 0):
        worst, worst_lost = _worst_fault(life, asset)
    first, end = asset, asset + 1
    if asset < life.grid.turbines:
        life.grid.fault[asset] = worst
    elif _changes_the_network(life, asset, worst, worst_lost):
        first, end = 0, life.grid.turbines
    else:
        return
    for turbine in range(first, end):
        review_turbine(life, turbine)


@seldom
def _changes_the_network(life: Life, number: int, part: int, lost: float) -> bool:
    """Let this be the worst fault of a cable or substation."""
    asset = life.assets[number]
    fault, derating, derate = (part, NONE, 0.0) if lost == 1.0 else (NONE, part, lost)
    if fault == life.grid.fault[number] and derating == asset["derating"] and derate == asset["derate"]:
        return False
    life.grid.fault[number], asset["derating"], asset["derate"] = fault, derating, derate
    find_connected(life.grid)
    if life.farm[0]["network_derates"]:
        find_derated(life)
    return True
