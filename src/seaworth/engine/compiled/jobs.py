"""The course of a job: opened, parts at hand, visits of work, done."""

import math

from seaworth.engine.compiled import events, trace
from seaworth.engine.compiled.clocks import renew
from seaworth.engine.compiled.columns import ARRIVALS, HIDDEN_FAILURES, JOBS_DONE, ORDERED, WORK_H
from seaworth.engine.compiled.ledger import book, book_cause, count_in_port, count_open, set_phase
from seaworth.engine.compiled.own_crews import plan_visit
from seaworth.engine.compiled.queues import enqueue, start_calling, stop_calling
from seaworth.engine.compiled.replacements import supersede_jobs
from seaworth.engine.compiled.spares import take_spare
from seaworth.engine.compiled.state import (
    AT_HOME,
    AT_QUAY,
    EXPONENTIAL,
    FOR_PARTS,
    FOR_STOCK,
    IN_PORT,
    LOGNORMAL,
    NEW_TURBINE,
    NONE,
    ON_SITE,
    PERIODIC,
    SET_OFF,
    TOW_BACK,
    TOW_IN,
    WORKING,
    Life,
)
from seaworth.jit import inline
from seaworth.selects import pick
from seaworth.streams import exponential, normal, substream

# Numbers of a clock's stream that its own draws never reach, each the key of a further stream.
LEAD_STREAM, CASCADE_STREAM = 2**40, 2**40 + 1


@inline
def takes_effect(life: Life, clock_number: int) -> bool:
    """Count an arrival, and say whether it opens a job now. A service waits; a broken part mostly cannot break."""
    clock, farm = life.clocks[clock_number], life.farm[0]
    part = life.parts[clock["part"]]
    is_open, is_stopped = part["cause"] != NONE, life.assets[part["asset"]]["lost"] == 1.0
    is_spared = is_stopped and not farm["fail_while_stopped"] and clock["kind"] != SET_OFF
    is_spared |= is_open and (clock["kind"] == SET_OFF or not farm["fail_while_open"])
    if life.assets[part["asset"]]["destroyed"] or (clock["kind"] != PERIODIC and is_spared):
        return False
    book_cause(life, clock["cause"], ARRIVALS, 1.0)
    is_logged = life.causes.is_logged
    if is_stopped and is_logged[clock["cause"]] and is_logged[life.assets[part["asset"]]["cause"]]:
        book(life, HIDDEN_FAILURES, 1.0)
    count_open(life, clock["part"], 1)
    if is_open:
        part["overdue"] += 1
        is_repair = life.jobs[part["first_job"]]["is_repair"]
        trace.note(
            life, trace.STACKED if is_repair else trace.OVERDUE, part["asset"], clock["cause"], NONE, 0.0, part["copy"]
        )
    return not is_open


@inline
def open_job(life: Life, clock_number: int, arrival: int) -> bool:
    """Open the job of a clock's arrival. Returns whether its parts are at hand."""
    clock, now_h = life.clocks[clock_number], life.farm[0]["now_h"]
    number, part = clock["part"], life.parts[clock["part"]]
    job = life.jobs[part["first_job"]]
    set_phase(life, number, FOR_PARTS)
    part["cause"], part["job"], part["opened_h"], part["begun"] = clock["cause"], part["first_job"], now_h, False
    part["drawn_h"] = job["work_h"] * _work_factor(life, part["job"], clock["key"], 2 * arrival - 1)
    book(life, job["column"] + ORDERED, 1.0)
    book(life, job["column"] + WORK_H, part["drawn_h"])
    lead_h = job["lead_h"]
    if job["lead_log_sd"]:
        lead_h *= _lognormal(job["lead_log_sd"], substream(clock["key"], LEAD_STREAM), arrival)
    stocked_h, is_known = now_h, part["ready_h"] > 0
    if is_known:  # its spare is no longer among the stock that is counted
        lead_h, part["ready_h"] = max(lead_h, part["ready_h"] - now_h), 0.0
    elif job["store"] != NONE:
        stocked_h = take_spare(life, job["store"])
    part["work_h"], part["vessel"], part["superseded"] = part["drawn_h"], NONE, False
    part["parts_due_h"], part["overflows"], part["days_visited"] = stocked_h + lead_h, 0, 0
    lose(life, number, job["lost_waiting"])
    trace.note_job(life, trace.OPENED, number, part["drawn_h"])
    if job["effect"] == NEW_TURBINE:
        life.assets[part["asset"]]["destroyed"] += 1
        supersede_jobs(life, number)
    if job["may_call"]:
        start_calling(life, number)
    if stocked_h > now_h:
        set_phase(life, number, FOR_STOCK)
        events.schedule(life.events, stocked_h, events.PARTS_ARRIVE, number)
    elif lead_h > 0:
        events.schedule(life.events, now_h + lead_h, events.PARTS_ARRIVE, number)
    return bool(lead_h == 0 and stocked_h == now_h)


@inline
def receive_parts(life: Life, number: int) -> bool:
    """A unit has come to the store, or the parts to the job. Returns whether they are at hand."""
    part = life.parts[number]
    if part["phase"] == FOR_STOCK:
        set_phase(life, number, FOR_PARTS)
        trace.note_job(life, trace.STOCKED, number, 0.0)
    if part["parts_due_h"] > life.farm[0]["now_h"]:
        events.schedule(life.events, part["parts_due_h"], events.PARTS_ARRIVE, number)
        return False
    trace.note_job(life, trace.PARTS, number, 0.0)
    return True


@inline
def _work_factor(life: Life, job_number: int, key: int, draw: int) -> float:
    job = life.jobs[job_number]
    if job["distribution"] == EXPONENTIAL:
        return exponential(key, draw)
    if job["distribution"] == LOGNORMAL:
        return _lognormal(job["log_sd"], key, draw)
    return 1.0


@inline
def _lognormal(log_sd: float, key: int, draw: int) -> float:
    """With mean 1."""
    return math.exp(log_sd * (normal(key, draw) - 0.5 * log_sd))


@inline
def lose(life: Life, number: int, share: float) -> None:
    part = life.parts[number]
    life.assets[part["asset"]]["losing"] += int(share > 0) - int(part["lost"] > 0)
    part["lost"], part["lost_since_h"] = share, pick(part["lost"] != share, life.farm[0]["now_h"], part["lost_since_h"])


@inline
def seek_crew(life: Life, number: int) -> None:
    """Queue a job for a vessel. One with a crew and boat of its own, as in Chao et al. 2019, is planned at once."""
    part = life.parts[number]
    job = life.jobs[part["job"]]
    if job["stage_h"]:
        part["work_h"] = job["stage_h"]
    if job["fleets"]:
        enqueue(life, number)
    else:
        set_phase(life, number, WORKING)
        plan_visit(life, number)


@inline
def start_work(life: Life, number: int) -> None:
    part = life.parts[number]
    job = life.jobs[part["job"]]
    part["begun"] = True
    set_phase(life, number, job["work_phase"])
    lose(life, number, job["lost_working"])
    trace.note_job(life, trace.STARTED, number, job["technicians"])
    events.schedule(life.events, part["visit_end_h"], events.WORK_ENDS, number)


@inline
def end_work(life: Life, number: int) -> bool:
    """End a visit. Returns whether the job goes on."""
    part = life.parts[number]
    job = life.jobs[part["job"]]
    lost, left_h, turned_back = job["lost_paused"], part["work_h"], part["turns_back"] and not part["superseded"]
    part["turns_back"] = False
    if turned_back:
        trace.note_job(life, trace.TURNED_BACK, number, left_h)
        part["vessel"] = NONE
        return True
    if part["work_h"] == 0:
        following = _end_stage(life, number)
        if following == NONE:
            _close_job(life, number)
            return False
        part["job"], part["work_h"], lost = following, part["drawn_h"], life.jobs[following]["lost_waiting"]
        left_h = part["drawn_h"] if life.jobs[following]["stage"] == AT_QUAY else 0.0
    lose(life, number, lost)
    trace.note_job(life, trace.PAUSED, number, left_h)
    part["vessel"] = NONE
    return True


@inline
def _end_stage(life: Life, number: int) -> int:
    """Returns the job's next stage, or NONE."""
    part = life.parts[number]
    job, asset = life.jobs[part["job"]], life.assets[part["asset"]]
    following = job["next_stage"]
    if asset["towed_by"] == number and job["stage"] == TOW_BACK:
        asset["place"], asset["towed_by"] = AT_HOME, NONE
    elif asset["towed_by"] == number and job["stage"] == TOW_IN:
        asset["place"] = IN_PORT
        count_in_port(life, 1)
    if part["superseded"]:  # all that may be left is to bring the turbine back
        while following != NONE and (life.jobs[following]["stage"] != TOW_BACK or asset["towed_by"] != number):
            following = life.jobs[following]["next_stage"]
        return int(following)
    is_fitted = job["replacement"] and (job["stage"] == ON_SITE or job["stage"] == AT_QUAY)
    if following == NONE if job["effect"] == NEW_TURBINE else is_fitted:
        renew(life, number)
        supersede_jobs(life, number)
    return int(following)


@inline
def _close_job(life: Life, number: int) -> None:
    part = life.parts[number]
    job = life.jobs[part["job"]]
    if part["superseded"]:
        trace.note_job(life, trace.SUPERSEDED, number, part["drawn_h"])
        book(life, job["column"] + WORK_H, -part["drawn_h"])
    else:
        trace.note_job(life, trace.DONE, number, 0.0)
        book(life, job["column"] + JOBS_DONE, 1.0)
    count_open(life, number, -1)
    part["cause"] = NONE
    lose(life, number, 0.0)
    life.assets[part["asset"]]["destroyed"] -= job["effect"] == NEW_TURBINE
    if part["calling_at"] != NONE:
        stop_calling(life, number)
