"""When failures arrive and services fall due."""

import math

from seaworth.calendar import YEAR_H
from seaworth.engine.compiled import events
from seaworth.engine.compiled.state import BY_AGE, BY_MONTH, NEW_TURBINE, PERIODIC, PLAIN_TIME, Life
from seaworth.engine.compiled.sums import crossing_h, last_below, value_at
from seaworth.engine.compiled.surplus import count_arrival, hazard_so_far
from seaworth.jit import inline, seldom
from seaworth.streams import exponential, substream

# A wearing part's rate stops at the highest constant rate allowed. Unbounded, its arrivals would stall the clock.
_TOP_RATE_PER_H = 1000 / YEAR_H


@seldom
def start_clocks(life: Life, key: int) -> None:
    causes, edges_h = life.causes, life.month_edges_h
    for cause in range(len(causes.weather_sum)):
        causes.hazard_sum[cause, 0] = 0.0
        weather = causes.weather_sum[cause]
        for month in range(len(edges_h) - 1):
            start, end = edges_h[month], edges_h[month + 1]
            exposure = end - start if weather == PLAIN_TIME else life.sums[weather, end] - life.sums[weather, start]
            causes.hazard_sum[cause, month + 1] = causes.hazard_sum[cause, month] + causes.rate[cause, month] * exposure
    month = 0
    while edges_h[month + 1] <= life.farm[0]["now_h"]:
        month += 1
    for number in range(len(life.clocks)):
        life.clocks[number]["key"] = substream(key, life.clocks[number]["stream"])
        if life.clocks[number]["kind"] == BY_MONTH:
            life.clocks[number]["hazard"] = hazard_so_far(life, life.clocks[number]["cause"], month)
            life.tallies[life.clocks[number]["cause"]]["size"] += life.clocks[number]["size"]
        wind_clock(life, number)


@inline
def wind_clock(life: Life, number: int) -> None:
    """Schedule a clock's next arrival. Even draws of its stream are gaps; odd ones are left for the work times."""
    clock = life.clocks[number]
    hazard = exponential(clock["key"], 2 * clock["arrivals"]) / clock["size"]
    if clock["kind"] == BY_MONTH:
        clock["hazard"] += hazard
        if clock["arrivals"]:
            count_arrival(life, clock["cause"])
        due_h = _time_of_hazard(life, clock["cause"], clock["hazard"])
    elif clock["kind"] == BY_AGE:
        due_h = _time_by_age(life, number, hazard)
    elif clock["kind"] == PERIODIC:
        due_h = max(clock["first_h"] + clock["arrivals"] * clock["scale_h"], life.farm[0]["start_h"])
    else:
        due_h = math.inf
    clock["arrivals"] += 1
    events.schedule(life.events, due_h, events.ARRIVAL, number)


@inline
def set_clock(life: Life, number: int, due_h: float) -> None:
    """Set off a job at this time, in place of any time set before."""
    events.schedule(life.events, due_h, events.ARRIVAL, number)


@seldom
def renew(life: Life, replaced: int) -> None:
    """Make a subassembly, or a whole turbine, as new."""
    asset = life.assets[life.parts[replaced]["asset"]]
    for number in range(life.parts[asset["first_part"]]["first_clock"], life.parts[asset["end_part"] - 1]["end_clock"]):
        clock = life.clocks[number]
        same = life.parts[clock["part"]]["subassembly"] == life.parts[replaced]["subassembly"]
        if clock["kind"] == BY_AGE and (same or life.jobs[life.parts[replaced]["job"]]["effect"] == NEW_TURBINE):
            clock["born_h"] = life.farm[0]["now_h"]
            wind_clock(life, number)


@inline
def _time_of_hazard(life: Life, cause: int, hazard: float) -> float:
    """A search in the cumulative hazard, by month and then by hour."""
    hazard_sum, months = life.causes.hazard_sum[cause], len(life.month_edges_h) - 1
    if hazard >= hazard_sum[months]:
        return math.inf
    month = last_below(hazard_sum, hazard, life.farm[0]["month"], months)
    exposure = (hazard - hazard_sum[month]) / life.causes.rate[cause, month]
    start, end, weather = life.month_edges_h[month], life.month_edges_h[month + 1], life.causes.weather_sum[cause]
    if weather == PLAIN_TIME:
        return float(start + exposure)
    return crossing_h(life.sums[weather], life.sums[weather, start] + exposure, start, end)


@seldom
def _time_by_age(life: Life, number: int, hazard: float) -> float:
    """When a Weibull part has met this much more hazard. Where weather weighs in, its rate is held in steps."""
    clock, from_h = life.clocks[number], life.farm[0]["now_h"]
    weather, aged = life.causes.weather_sum[clock["cause"]], _aged(life, number, from_h)
    top_rate = _TOP_RATE_PER_H if clock["shape"] > 1 else math.inf
    if weather == PLAIN_TIME:
        due_h = clock["born_h"] + clock["scale_h"] * (aged + hazard) ** (1 / clock["shape"])
        return float(max(due_h, from_h + hazard / top_rate))
    while from_h < life.hours:
        step_h = 1 + min((from_h - clock["born_h"]) / 16, 730)  # short while the part is young and its rate moves fast
        end_h, from_sum = min(int(from_h + step_h), life.hours), value_at(life.sums[weather], from_h)
        aged_then = _aged(life, number, end_h)
        rate = min((aged_then - aged) / (end_h - from_h), top_rate)
        in_step = rate * (life.sums[weather, end_h] - from_sum)
        if in_step > hazard:
            return crossing_h(life.sums[weather], from_sum + hazard / rate, int(from_h), end_h)
        hazard, aged, from_h = hazard - in_step, aged_then, float(end_h)
    return math.inf


@inline
def _aged(life: Life, number: int, time_h: float) -> float:
    clock = life.clocks[number]
    return float((max(time_h - clock["born_h"], 0.0) / clock["scale_h"]) ** clock["shape"])
