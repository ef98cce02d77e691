"""A record of every event of a life, kept only when asked for."""

import numpy as np

from seaworth.engine.compiled.state import Life
from seaworth.jit import inline, seldom

ENTRY = np.dtype(
    [("time_h", "f8"), *((name, "i8") for name in ("event", "asset", "cause", "copy", "vessel")), ("value", "f8")]
)
# Each event's name, and the column that its value fills.
EVENTS = (
    ("job_opened", "work_h"),
    ("service_overdue", None),
    ("job_queued", "work_h"),
    ("team_assigned", "technicians"),
    ("work_started", "technicians"),
    ("work_paused", "work_h"),
    ("job_done", None),
    ("output_changed", "output_share"),
    ("vessel_called", None),
    ("vessel_hired", None),
    ("vessel_released", None),
    ("vessel_left", None),
    ("technicians_boarded", "technicians"),
    ("vessel_returned", "technicians"),
    ("safety_fault_found", None),
    ("parts_arrived", None),
    ("job_held", None),
    ("job_superseded", "work_h"),
    ("spare_delivered", None),
    ("team_turned_back", "work_h"),
    ("failure_stacked", None),
    ("stacked_failure_ended", None),
)
OPENED, OVERDUE, QUEUED, ASSIGNED, STARTED, PAUSED, DONE, OUTPUT = range(8)
CALLED, HIRED, RELEASED, LEFT, BOARDED, RETURNED, FOUND = range(8, 15)
PARTS, HELD, SUPERSEDED, STOCKED, TURNED_BACK, STACKED, DROPPED = range(15, 22)


@inline
def note(life: Life, event: int, asset: int, cause: int, vessel: int, value: float, copy: int) -> None:
    if len(life.trace):
        _enter(life, event, asset, cause, vessel, value, copy)


@seldom
def _enter(life: Life, event: int, asset: int, cause: int, vessel: int, value: float, copy: int) -> None:
    """Entries past the end of the buffer are counted, so that the caller can come again with a larger one."""
    farm = life.farm[0]
    if farm["traced"] < len(life.trace):
        entry = life.trace[farm["traced"]]
        entry["time_h"], entry["event"], entry["value"] = farm["now_h"], event, value
        entry["asset"], entry["cause"], entry["copy"], entry["vessel"] = asset, cause, copy, vessel
    farm["traced"] += 1


@inline
def note_job(life: Life, event: int, number: int, value: float) -> None:
    part = life.parts[number]
    note(life, event, part["asset"], part["cause"], part["vessel"], value, part["copy"])


@inline
def note_vessel(life: Life, event: int, vessel: int, value: float) -> None:
    note(life, event, -1, -1, vessel, value, -1)
