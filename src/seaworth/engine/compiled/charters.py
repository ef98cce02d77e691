"""Vessels coming on and off hire."""

import math

from seaworth.engine.compiled import events, trace
from seaworth.engine.compiled.columns import CHARTERS, HIRE_H
from seaworth.engine.compiled.ledger import book, change_level
from seaworth.engine.compiled.requests import count_requests, day_of
from seaworth.engine.compiled.state import IDLE, MOBILISING, NONE, OFF_HIRE, ON_CALL, QUEUED, Life
from seaworth.engine.compiled.surplus import book_surplus
from seaworth.jit import inline, seldom


@inline
def find_idle(life: Life, number: int) -> None:
    fleet = life.port.fleets[number]
    fleet["idle"] = NONE
    for vessel in range(fleet["first_vessel"], fleet["end_vessel"]):
        if life.port.vessels[vessel]["state"] == IDLE and not life.port.vessels[vessel]["leaving"]:
            fleet["idle"] = vessel
            if not life.port.vessels[vessel]["overtime"]:
                break


@seldom
def review_hires(life: Life) -> None:
    """Release the vessels that nothing needs, and call those that something does."""
    farm = life.farm[0]
    for number in range(len(life.port.fleets)):
        if life.port.fleets[number]["expired"]:
            count_requests(life, farm["call_choices"])
            _extend_or_release(life, number)
    for choices in range(1, farm["call_choices"] + 1):  # a later choice must know whether an earlier one is coming
        count_requests(life, choices)
        _call_vessels(life)
    for number in range(len(life.port.fleets)):
        today = life.port.days[number, day_of(life, farm["now_h"])]
        farm["next_call_h"] = min(farm["next_call_h"], today["hire_changes_h"], today["open_changes_h"])
    farm["hires_due"], farm["waits_due"] = False, True


@inline
def _call_vessels(life: Life) -> None:
    """Call each vessel that is due: in its season, or for the jobs that need it."""
    farm = life.farm[0]
    for number in range(len(life.port.fleets)):
        fleet = life.port.fleets[number]
        while fleet["called"] < fleet["end_vessel"] - fleet["first_vessel"] and _is_wanted(life, number):
            vessel = fleet["first_vessel"]
            while life.port.vessels[vessel]["state"] != OFF_HIRE:
                vessel += 1
            life.port.vessels[vessel]["state"] = MOBILISING
            book_surplus(life, number)
            fleet["called"] += 1
            book(life, fleet["column"] + CHARTERS, 1.0)
            trace.note_vessel(life, trace.CALLED, vessel, 0.0)
            events.schedule(life.events, farm["now_h"] + fleet["mobilisation_h"], events.HIRE_STARTS, vessel)


@inline
def _is_wanted(life: Life, number: int) -> bool:
    """Each further vessel on call needs the threshold to be met once more."""
    fleet, farm = life.port.fleets[number], life.farm[0]
    if fleet["hire"] != ON_CALL:
        return bool(life.port.days[number, day_of(life, farm["now_h"])]["is_hired"])
    wanted, lost = fleet["called"] + 1, life.grid.turbines - farm["capacity"]
    enough = fleet["requests"] >= wanted * fleet["after_requests"] or lost >= wanted * fleet["after_lost"]
    return bool(enough and fleet["requests"] >= wanted)


@seldom
def start_hire(life: Life, number: int) -> None:
    vessel, farm = life.port.vessels[number], life.farm[0]
    fleet = life.port.fleets[vessel["fleet"]]
    end_h = farm["now_h"] + fleet["charter_h"]
    if fleet["hire"] != ON_CALL:
        end_h = life.port.days[vessel["fleet"], day_of(life, farm["now_h"])]["hire_changes_h"]
    vessel["state"], vessel["hired_until_h"] = IDLE, math.inf if fleet["extend"] or fleet["finishes_jobs"] else end_h
    vessel["leaving"], vessel["overtime"], vessel["at"] = False, False, NONE
    if not fleet["hired"]:
        fleet["hired_since_h"] = farm["now_h"]
    book_surplus(life, vessel["fleet"])
    fleet["hired"] += 1
    fleet["idle"] = number
    change_level(life, fleet["column"] + HIRE_H, 1)
    trace.note_vessel(life, trace.HIRED, number, 0.0)
    events.schedule(life.events, end_h, events.HIRE_ENDS, number)
    if not fleet["watching"]:
        fleet["watching"], fleet["closed_for"] = True, fleet["ends_for"]
        events.schedule(life.events, farm["now_h"], events.WINDOW, vessel["fleet"])
    farm["dispatch_due"] = farm["hires_due"] = True


@inline
def end_hire(life: Life, number: int) -> None:
    """Note that a charter has run out. What follows is decided once all that happens at this moment is known."""
    life.port.vessels[number]["expired"] = True
    life.port.fleets[life.port.vessels[number]["fleet"]]["expired"] += 1
    life.farm[0]["hires_due"] = True


@inline
def _extend_or_release(life: Life, fleet_number: int) -> None:
    """Each vessel stays for another day if there is a job for it. Idle ones go first."""
    fleet, now_h = life.port.fleets[fleet_number], life.farm[0]["now_h"]
    jobs = _begun_jobs(life, fleet_number) if fleet["finishes_jobs"] else fleet["extend"] * fleet["ready"]
    jobs *= life.port.days[fleet_number, day_of(life, now_h)]["is_open"]
    for number in range(fleet["first_vessel"], fleet["end_vessel"]):
        vessel = life.port.vessels[number]
        if vessel["expired"] and vessel["state"] == IDLE and jobs < fleet["hired"]:
            vessel["state"], vessel["expired"] = OFF_HIRE, False
            fleet["released_h"] = now_h
            book_surplus(life, fleet_number)
            fleet["hired"] -= 1
            fleet["called"] -= 1
            change_level(life, fleet["column"] + HIRE_H, -1)
            trace.note_vessel(life, trace.RELEASED, number, 0.0)
    for number in range(fleet["first_vessel"], fleet["end_vessel"]):
        vessel = life.port.vessels[number]
        if vessel["expired"]:
            vessel["expired"], vessel["leaving"], vessel["overtime"] = (
                False,
                jobs < fleet["hired"],
                fleet["finishes_jobs"],
            )
            # Without an extension it is back at this very moment, and only has to be seen to return.
            stays_h = 24.0 if fleet["extend"] or fleet["finishes_jobs"] else 1e-6
            events.schedule(life.events, now_h + stays_h, events.HIRE_ENDS, number)
    fleet["expired"] = 0
    find_idle(life, fleet_number)


@inline
def _begun_jobs(life: Life, fleet: int) -> int:
    """Those that a vessel of this fleet is at, or could go on with."""
    jobs = 0
    for number in range(len(life.parts)):
        part = life.parts[number]
        if part["cause"] != NONE and part["vessel"] != NONE:
            jobs += life.port.vessels[part["vessel"]]["fleet"] == fleet
        elif part["cause"] != NONE and part["begun"] and part["phase"] == QUEUED:
            for choice in range(life.jobs[part["job"]]["fleets"]):
                jobs += life.port.fleets_of_job[part["job"], choice] == fleet and life.port.is_able[part["job"], choice]
    return jobs
