"""Jobs that a replacement leaves without a purpose."""

from seaworth.engine.compiled import events, trace
from seaworth.engine.compiled.ledger import count_open
from seaworth.engine.compiled.queues import dequeue
from seaworth.engine.compiled.state import NEW_TURBINE, NONE, TEST, TOW_BACK, TOW_IN, WORKING, Life
from seaworth.jit import inline, seldom


@seldom
def supersede_jobs(life: Life, replaced: int) -> None:
    """End the repairs of a new subassembly, or every job on a lost turbine. A team is fetched at once."""
    asset, subassembly = life.assets[life.parts[replaced]["asset"]], life.parts[replaced]["subassembly"]
    is_whole = life.jobs[life.parts[replaced]["job"]]["effect"] == NEW_TURBINE
    for number in range(asset["first_part"], asset["end_part"]):
        part = life.parts[number]
        if part["cause"] == NONE:
            continue
        job = life.jobs[part["job"]]
        is_moot = is_whole or (job["is_repair"] and part["subassembly"] == subassembly and job["effect"] != NEW_TURBINE)
        if is_moot:
            _drop_overdue(life, number)
        if number == replaced or not is_moot or part["superseded"] or job["stage"] == TOW_BACK or job["stage"] == TEST:
            continue
        part["superseded"] = True
        if job["stage"] != TOW_IN and (part["begun"] or not job["fleets"]):  # a visit under way is paid for
            part["drawn_h"] = part["work_h"]
        if asset["towed_by"] != number or job["stage"] != TOW_IN:  # a tug that has left finishes its tow
            dequeue(life, number, WORKING)
            part["work_h"], part["held"] = 0.0, False
            events.schedule(life.events, life.farm[0]["now_h"], events.WORK_ENDS, number)


@inline
def _drop_overdue(life: Life, number: int) -> None:
    part = life.parts[number]
    for _ in range(part["overdue"] * life.jobs[part["job"]]["is_repair"]):
        trace.note(life, trace.DROPPED, part["asset"], part["cause"], NONE, 0.0, part["copy"])
    count_open(life, number, -part["overdue"])
    part["overdue"] = 0
