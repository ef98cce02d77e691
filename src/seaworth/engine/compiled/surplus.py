"""By how many each cause's arrivals exceed those that its hazard leads one to expect.

That surplus is a martingale. So its mean is zero, even when it is split by anything known before each arrival.
"""

from seaworth.engine.compiled.state import NONE, PLAIN_TIME, Life
from seaworth.engine.compiled.sums import value_at
from seaworth.jit import inline, seldom
from seaworth.weather.life_weather import STEP_H


@inline
def count_arrival(life: Life, cause: int) -> None:
    life.tallies[cause]["arrivals"] += 1
    life.crowd[int(life.farm[0]["now_h"] * (1 / STEP_H))] += life.tallies[cause]["crowds"]


@inline
def count_chance(life: Life, cause: int, chance: float, is_hit: bool) -> None:
    if life.farm[0]["month"] >= life.farm[0]["first_month"]:
        life.surplus[cause, 0] += is_hit - chance


@seldom
def book_surplus(life: Life, fleet: int) -> None:
    """Of the causes that call this fleet, before it is called, comes or goes. Of all causes for NONE."""
    for cause in range(len(life.tallies)):
        tally = life.tallies[cause]
        if fleet == NONE or tally["fleet"] == fleet:
            surplus, stage = tally["arrivals"] - tally["size"] * hazard_so_far(life, cause, life.farm[0]["month"]), 0
            if tally["fleet"] != NONE:
                called = life.port.fleets[tally["fleet"]]
                stage = (called["called"] > 0) + (called["hired"] > 0)
            if life.farm[0]["month"] >= life.farm[0]["first_month"]:
                life.surplus[cause, stage] += surplus - tally["booked"]
            tally["booked"] = surplus


@inline
def hazard_so_far(life: Life, cause: int, month: int) -> float:
    now_h, weather = life.farm[0]["now_h"], life.causes.weather_sum[cause]
    start = life.month_edges_h[month]
    exposure = now_h - start
    if weather != PLAIN_TIME:
        exposure = value_at(life.sums[weather], now_h) - life.sums[weather, start]
    return float(life.causes.hazard_sum[cause, month] + life.causes.rate[cause, month] * exposure)
