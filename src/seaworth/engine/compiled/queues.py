"""The parts that wait for a vessel, in a linked list for each kind of job; and those that may call one."""

from seaworth.engine.compiled import trace
from seaworth.engine.compiled.ledger import set_phase
from seaworth.engine.compiled.state import FOR_PARTS, NONE, QUEUED, TOW_BACK, TRAVELLING, Life
from seaworth.jit import inline


@inline
def enqueue(life: Life, number: int) -> None:
    """Begun jobs stand first, since they alone may go on out of season; then the oldest."""
    part = life.parts[number]
    job = life.jobs[part["job"]]
    if part["begun"]:
        before, after = NONE, job["first"]
        while after != NONE and life.parts[after]["begun"] and life.parts[after]["opened_h"] < part["opened_h"]:
            before, after = after, life.parts[after]["next"]
    else:
        before, after = job["last"], NONE
        while before != NONE and not life.parts[before]["begun"] and life.parts[before]["opened_h"] > part["opened_h"]:
            before, after = life.parts[before]["previous"], before
    if job["first"] == NONE:
        life.farm[0]["waits_due"] = True
        _count_queue(life, part["job"], 1)
    _link(life, part["job"], before, number)
    _link(life, part["job"], number, after)
    part["held"] = False
    set_phase(life, number, QUEUED)
    trace.note_job(life, trace.QUEUED, number, part["work_h"])
    life.farm[0]["dispatch_due"] = True
    life.farm[0]["hires_due"] |= job["may_call"]


@inline
def dequeue(life: Life, number: int, phase: int) -> None:
    """Move a job on to this phase, and out of its queue if it is in one."""
    part = life.parts[number]
    if part["phase"] == QUEUED:
        _link(life, part["job"], part["previous"], part["next"])
        _count_queue(life, part["job"], -int(life.jobs[part["job"]]["first"] == NONE))
        life.farm[0]["hires_due"] |= life.jobs[part["job"]]["may_call"]
    set_phase(life, number, phase)


@inline
def _count_queue(life: Life, job: int, change: int) -> None:
    for choice in range(life.jobs[job]["fleets"]):
        life.port.fleets[life.port.fleets_of_job[job, choice]]["queues"] += change


@inline
def _link(life: Life, job: int, before: int, after: int) -> None:
    if before == NONE:
        life.jobs[job]["first"] = after
    else:
        life.parts[before]["next"] = after
    if after == NONE:
        life.jobs[job]["last"] = before
    else:
        life.parts[after]["previous"] = before


@inline
def hold(life: Life, number: int) -> None:
    """Set a job aside while its turbine is away. A tow back is blamed for the stop only while parts are awaited."""
    part = life.parts[number]
    if not part["held"]:
        dequeue(life, number, FOR_PARTS if life.jobs[part["job"]]["stage"] == TOW_BACK else TRAVELLING)
        part["held"] = True
        trace.note_job(life, trace.HELD, number, 0.0)


@inline
def in_season(life: Life, job: int, month: int) -> bool:
    return bool((life.jobs[job]["months"] >> (month % 12)) & 1)


@inline
def start_calling(life: Life, number: int) -> None:
    farm = life.farm[0]
    life.calling[farm["calling"]], life.parts[number]["calling_at"] = number, farm["calling"]
    farm["calling"] += 1
    farm["hires_due"] = True


@inline
def stop_calling(life: Life, number: int) -> None:
    farm, place = life.farm[0], life.parts[number]["calling_at"]
    farm["calling"] -= 1
    life.calling[place] = last = life.calling[farm["calling"]]
    life.parts[last]["calling_at"] = place
    life.parts[number]["calling_at"], farm["hires_due"] = NONE, True
