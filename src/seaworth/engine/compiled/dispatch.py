"""Give queued jobs to vessels and crews, and note what the others wait for."""

from seaworth.engine.compiled.ledger import change_level
from seaworth.engine.compiled.state import FOR_CREW, FOR_VESSEL, NONE, TOW_IN, Life
from seaworth.engine.compiled.tows import settle_turbine
from seaworth.engine.compiled.trips import assign, has_crew, vessel_for
from seaworth.jit import inline

_BEGUN = 2**40  # above any priority


@inline
def dispatch(life: Life) -> None:
    farm = life.farm[0]
    while _could_any_start(life):
        part, vessel = _most_urgent(life)
        if part == NONE:
            break
        assign(life, vessel, part)
        farm["waits_due"] = True
        if life.jobs[life.parts[part]["job"]]["stage"] == TOW_IN:
            settle_turbine(life, life.parts[part]["asset"])
    if farm["waits_due"]:
        farm["waits_due"] = False
        _review_waits(life)


@inline
def _could_any_start(life: Life) -> bool:
    could = False
    for number in range(len(life.port.fleets)):
        fleet = life.port.fleets[number]
        is_free = (fleet["first_offered"] != NONE) | ((fleet["idle"] != NONE) & (fleet["closed_for"] == NONE))
        could |= is_free & (fleet["queues"] > 0)
    return could


@inline
def _most_urgent(life: Life) -> tuple[int, int]:
    """Of the jobs that can start now, the oldest of the highest priority; and its vessel."""
    best, best_vessel, best_priority, best_opened_h = NONE, NONE, -(2**63), 0.0
    lead = _BEGUN * life.farm[0]["begun_first"]
    for number in range(len(life.jobs)):
        job = life.jobs[number]
        first = job["first"]
        while job["stage"] == TOW_IN and first != NONE and life.assets[life.parts[first]["asset"]]["visits"]:
            first = life.parts[first]["next"]  # no turbine is towed from under a team
        if first == NONE:
            continue
        part = life.parts[first]
        may_start = (part["begun"] | (job["months"] & life.farm[0]["month_bit"])) != 0
        priority = job["priority"] + lead * part["begun"]
        is_before = (priority > best_priority) | ((priority == best_priority) & (part["opened_h"] < best_opened_h))
        if not may_start & is_before:
            continue
        for choice in range(job["fleets"]):
            vessel = vessel_for(life, life.port.fleets_of_job[number, choice], first)
            if vessel != NONE:
                best, best_vessel, best_priority, best_opened_h = first, vessel, priority, part["opened_h"]
                break
    return best, best_vessel


@inline
def _review_waits(life: Life) -> None:
    for number in range(len(life.jobs)):
        job = life.jobs[number]
        if job["first"] != NONE:
            reason = _waiting_for(life, number)
            if reason != job["waiting_for"]:
                change_level(life, job["waiting_for"], -job["stopped"])
                change_level(life, reason, job["stopped"])
                job["waiting_for"] = reason


@inline
def _waiting_for(life: Life, number: int) -> int:
    """The first thing that is missing, for the first kind of vessel on hire: a window, a free vessel, a crew."""
    job = life.jobs[number]
    for choice in range(job["fleets"]):
        fleet = life.port.fleets[life.port.fleets_of_job[number, choice]]
        if fleet["hired"] == 0:
            continue
        left_behind = job["waiting_for"] == FOR_CREW or job["waiting_for"] == FOR_VESSEL
        if left_behind and fleet["planned_h"] < life.farm[0]["now_h"] < fleet["window_end_h"]:
            return int(job["waiting_for"])  # the day's plan had no room for it
        if fleet["closed_for"] != NONE:
            return int(fleet["closed_for"])
        if fleet["idle"] == NONE:
            return FOR_VESSEL
        if not has_crew(life, fleet["idle"], job["technicians"]):
            return FOR_CREW
        return int(fleet["ends_for"]) if fleet["ends_for"] != NONE else FOR_VESSEL  # what is left is too short
    return FOR_VESSEL
