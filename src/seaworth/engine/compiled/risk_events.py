"""Blade cracks, overspeed, typhoons and cascades in the farm's life. Each sets off jobs through its own clock."""

import math

from seaworth.engine.compiled import events, trace
from seaworth.engine.compiled.clocks import set_clock
from seaworth.engine.compiled.columns import EXPOSURES_FOUND
from seaworth.engine.compiled.jobs import CASCADE_STREAM
from seaworth.engine.compiled.ledger import book
from seaworth.engine.compiled.state import (
    INSPECTS_BLADE,
    INSPECTS_SAFETY,
    NEW_BLADE,
    NEW_TURBINE,
    NONE,
    REPAIRS_BLADE,
    Life,
)
from seaworth.engine.compiled.sums import time_to_gain, value_at
from seaworth.engine.compiled.surplus import count_chance
from seaworth.jit import inline, seldom
from seaworth.risks.blade_cracks import failure_load, fit_new_blade, inspect_blade, repair_blade
from seaworth.streams import exponential, substream, uniform

_MOST_CASCADES = 64


@inline
def _fresh_key(life: Life, turbine: int, purpose: int) -> int:
    """Blades and the safety system count their draws apart, so that switching one on leaves the other as it was."""
    asset = life.assets[turbine]
    draws = asset["safety_draws"] if purpose == INSPECTS_SAFETY else asset["blade_draws"]
    asset["safety_draws"] += purpose == INSPECTS_SAFETY
    asset["blade_draws"] += purpose != INSPECTS_SAFETY
    return substream(substream(life.farm[0]["risk_key"], 2 * turbine + (purpose == INSPECTS_SAFETY)), draws)


@seldom
def take_effect(life: Life, effect: int, turbine: int, copy: int) -> None:
    """What a finished job does to a turbine's blades and safety system."""
    farm = life.farm[0]
    if farm["blades"] and effect != INSPECTS_SAFETY:
        for blade in range(farm["blades"]):
            if effect == NEW_TURBINE or blade == copy:
                _work_on_blade(life, NEW_BLADE if effect == NEW_TURBINE else effect, turbine, blade)
    if farm["overspeed_clock"] != NONE and effect >= INSPECTS_SAFETY:
        _work_on_safety(life, effect, turbine)


@seldom
def take_age(life: Life, turbine: int) -> None:
    """Give the blades and the safety system of a running turbine the past that nobody has seen."""
    farm, asset = life.farm[0], life.assets[turbine]
    for copy in range(farm["blades"] if asset["blades_born_h"] < farm["start_h"] else 0):
        _age_blade(life, turbine, copy)
    if farm["overspeed_clock"] != NONE and asset["safety_seen_h"] < farm["start_h"]:
        key = _fresh_key(life, turbine, INSPECTS_SAFETY)
        asset["exposed_h"] = asset["safety_seen_h"] + exponential(key, 0) / farm["exposures_per_h"]
        lost_h = max(asset["exposed_h"], farm["start_h"]) + exponential(key, 1) / farm["overspeeds_per_h"]
        set_clock(life, asset["first_clock"] + farm["overspeed_clock"], lost_h)


@inline
def _age_blade(life: Life, turbine: int, copy: int) -> None:
    """At the mean load, with each inspection and repair. One that would have collapsed was renewed at once."""
    farm, asset, loads = life.farm[0], life.assets[turbine], life.sums[life.farm[0]["load_sum"]]
    blade, start_h, interval_h = turbine * farm["blades"] + copy, farm["start_h"], asset["blade_interval_h"]
    at_start, per_h = value_at(loads, start_h), loads[len(loads) - 1] / (len(loads) - 1)
    inspections = math.ceil((asset["blades_seen_h"] - asset["blades_born_h"]) / interval_h) if interval_h else 0
    born = at_start + (asset["blades_born_h"] - start_h) * per_h
    fit_new_blade(life.cracks, life.blades, blade, _fresh_key(life, turbine, NEW_BLADE), born)
    for left in range(max(inspections, 0), -1, -1):
        load = at_start + (asset["blades_seen_h"] - (left - 1) * interval_h - start_h) * per_h if left else at_start
        while failure_load(life.blades, blade) < load:
            renewed = max(failure_load(life.blades, blade), born + 24 * per_h)
            fit_new_blade(life.cracks, life.blades, blade, _fresh_key(life, turbine, NEW_BLADE), renewed)
            born = renewed
        if left and inspect_blade(life.cracks, life.blades, blade, _fresh_key(life, turbine, NEW_BLADE), load):
            repair_blade(life.cracks, life.blades, blade, _fresh_key(life, turbine, NEW_BLADE), load)
    collapse_h = time_to_gain(loads, start_h, failure_load(life.blades, blade) - at_start)
    set_clock(life, asset["first_clock"] + farm["collapse_clock"] + copy, collapse_h)


@inline
def _work_on_blade(life: Life, effect: int, turbine: int, copy: int) -> None:
    farm, asset, loads = life.farm[0], life.assets[turbine], life.sums[life.farm[0]["load_sum"]]
    blade, collapse = turbine * farm["blades"] + copy, asset["first_clock"] + farm["collapse_clock"] + copy
    if effect != NEW_BLADE and (asset["destroyed"] or life.parts[life.clocks[collapse]["part"]]["cause"] != NONE):
        return  # it has collapsed since the job was planned
    key, load = _fresh_key(life, turbine, effect), value_at(loads, farm["now_h"])
    if effect == INSPECTS_BLADE:
        if inspect_blade(life.cracks, life.blades, blade, key, load):
            set_clock(life, asset["first_clock"] + farm["blade_repair_clock"] + copy, farm["now_h"])
        return
    if effect == REPAIRS_BLADE:
        repair_blade(life.cracks, life.blades, blade, key, load)
    else:
        fit_new_blade(life.cracks, life.blades, blade, key, load)
    set_clock(life, collapse, time_to_gain(loads, farm["now_h"], failure_load(life.blades, blade) - load))


@inline
def _work_on_safety(life: Life, effect: int, turbine: int) -> None:
    """States 1 to 3 of McMillan and Ault 2010, drawn ahead: when it is next exposed, and when it would then be lost."""
    farm, asset = life.farm[0], life.assets[turbine]
    if effect == INSPECTS_SAFETY and (farm["now_h"] < asset["exposed_h"] or asset["destroyed"]):
        return
    key = _fresh_key(life, turbine, INSPECTS_SAFETY)
    if effect == INSPECTS_SAFETY:
        if uniform(key, 2) > farm["detection"]:
            return
        book(life, EXPOSURES_FOUND, 1.0)
        trace.note(life, trace.FOUND, turbine, NONE, NONE, 0.0, NONE)
    asset["exposed_h"] = farm["now_h"] + exponential(key, 0) / farm["exposures_per_h"]
    lost_h = asset["exposed_h"] + exponential(key, 1) / farm["overspeeds_per_h"]
    set_clock(life, asset["first_clock"] + farm["overspeed_clock"], lost_h)


@inline
def await_blow(life: Life) -> None:
    if life.farm[0]["next_blow"] < len(life.blows):
        events.schedule(life.events, life.blows[life.farm[0]["next_blow"]]["time_h"], events.BLOW, 0)


@seldom
def take_blow(life: Life) -> None:
    farm = life.farm[0]
    set_clock(life, life.blows[farm["next_blow"]]["clock"], farm["now_h"])
    farm["next_blow"] += 1
    await_blow(life)


@inline
def cascade(life: Life, clock_number: int, arrival: int) -> None:
    """A failure may break other parts of its turbine at once (Liu et al. 2022, table 6)."""
    clock = life.clocks[clock_number]
    part = life.parts[clock["part"]]
    job = life.jobs[part["first_job"]]
    for number in range(job["first_cascade"], job["end_cascade"]):
        draw = uniform(
            substream(clock["key"], CASCADE_STREAM), _MOST_CASCADES * arrival + number - job["first_cascade"]
        )
        chance = life.cascades[number]["chance"]
        target = life.assets[part["asset"]]["first_clock"] + life.cascades[number]["clock"]
        count_chance(life, life.clocks[target]["cause"], chance, draw < chance)
        if draw < chance:
            set_clock(life, target, life.farm[0]["now_h"])
