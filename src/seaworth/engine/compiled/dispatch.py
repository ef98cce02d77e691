"""Give queued jobs to vessels and crews, and note what the others wait for."""

from seaworth.engine.compiled.ledger import change_level
from seaworth.engine.compiled.state import FOR_CREW, FOR_VESSEL, IDLE, NONE, TOW_IN, Life
from seaworth.engine.compiled.tows import settle_turbine
from seaworth.engine.compiled.trips import assign, has_crew, vessel_for
from seaworth.jit import inline
from seaworth.selects import pick

_BEGUN = 2**40  # above any priority
_NOT_NOW = -(2**60)  # the rank of a kind of job of which none can start


@inline
def dispatch(life: Life) -> None:
    """Of the jobs that can start now, the oldest of the highest priority goes first."""
    farm, has_changed = life.farm[0], True
    while True:
        if has_changed and not _find_candidates(life):
            break
        number = _most_urgent(life)
        if number == NONE:
            break
        job, vessel = life.jobs[number], NONE
        for choice in range(job["fleets"]):
            vessel = vessel_for(life, life.port.fleets_of_job[number, choice], job["candidate"])
            if vessel != NONE:
                break
        if vessel == NONE:
            job["rank"], has_changed = _NOT_NOW, False
            continue
        # One more team on a vessel that is out opens no way for a job that found none.
        has_changed = life.port.vessels[vessel]["state"] == IDLE or farm["tows"] > 0
        assign(life, vessel, job["candidate"])
        farm["waits_due"] = True
        if job["stage"] == TOW_IN:
            settle_turbine(life, life.parts[job["candidate"]]["asset"])
        _find_candidate(life, number)
    if farm["waits_due"]:
        farm["waits_due"] = False
        _review_waits(life)


@inline
def _find_candidates(life: Life) -> bool:
    """False if no vessel could take one."""
    any_is_free = False
    for number in range(len(life.port.fleets)):
        any_is_free |= _is_free(life, number)
    if any_is_free:
        for number in range(len(life.jobs)):
            _find_candidate(life, number)
    return any_is_free


@inline
def _is_free(life: Life, number: int) -> bool:
    fleet = life.port.fleets[number]
    return bool((fleet["first_offered"] != NONE) | ((fleet["idle"] != NONE) & (fleet["closed_for"] == NONE)))


@inline
def _find_candidate(life: Life, number: int) -> None:
    job, farm = life.jobs[number], life.farm[0]
    first = job["first"]
    while job["stage"] == TOW_IN and first != NONE and life.assets[life.parts[first]["asset"]]["visits"]:
        first = life.parts[first]["next"]  # no turbine is towed from under a team
    part = life.parts[max(first, 0)]
    may_start = (first != NONE) & ((part["begun"] | (job["months"] & farm["month_bit"])) != 0)
    may_start &= (job["fleets"] > 1) | _is_free(life, max(life.port.fleets_of_job[number, 0], 0))
    job["candidate"], job["opened_h"] = first, part["opened_h"]
    job["rank"] = pick(may_start, job["priority"] + _BEGUN * farm["begun_first"] * part["begun"], _NOT_NOW)


@inline
def _most_urgent(life: Life) -> int:
    best, best_rank, best_opened_h = NONE, _NOT_NOW, -1.0
    for number in range(len(life.jobs)):
        job = life.jobs[number]
        is_before = (job["rank"] > best_rank) | ((job["rank"] == best_rank) & (job["opened_h"] < best_opened_h))
        best, best_opened_h = pick(is_before, number, best), pick(is_before, job["opened_h"], best_opened_h)
        best_rank = max(best_rank, job["rank"])
    return best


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
