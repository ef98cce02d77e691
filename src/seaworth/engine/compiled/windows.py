"""When a kind of vessel may be out: inside its hours and its weather limits, as far as they are forecast."""

import math

from seaworth.engine.compiled import events
from seaworth.engine.compiled.forecast import forecast_window
from seaworth.engine.compiled.state import FOR_SHIFT, FOR_WEATHER, NONE, Life
from seaworth.jit import inline


@inline
def _obstacle(life: Life, number: int, hour: int) -> int:
    fleet, port, weather = life.port.fleets[number], life.port, life.weather
    if port.duty[number, hour] != NONE:
        return int(port.duty[number, hour])
    calm = port.wind_allows[number, weather.wind_row[hour]] & port.wave_allows[number, weather.wave_row[hour]]
    return NONE if (fleet["fears_weather"] == 0) | (calm & (weather.flashes_per_km2[hour] == 0)) else FOR_WEATHER


@inline
def _spell(life: Life, number: int, hour: int) -> tuple[int, float, int]:
    """The obstacle in this hour, when that changes, and the obstacle then."""
    obstacle, hours = _obstacle(life, number, hour), len(life.weather.wind_row)
    if obstacle == FOR_SHIFT:  # no weather changes that
        while hour + 1 < hours and life.port.duty[number, hour + 1] == FOR_SHIFT:
            hour += 1
    for later in range(hour + 1, hours):
        following = _obstacle(life, number, later)
        if following != obstacle:
            return obstacle, float(later), following
    return obstacle, math.inf, obstacle


@inline
def _next_shift_h(life: Life, start_h: int, hour: int) -> int:
    """The next hour at which the clock reaches or passes `start_h`. Daylight saving may move it by one."""
    clock = life.port.hour_of_day
    following = hour + max(23 - (clock[hour] - start_h) % 24, 1)
    while following < len(clock) and (clock[following] - start_h) % 24 >= (clock[following - 1] - start_h) % 24:
        following += 1
    return int(following)


@inline
def _foresee(life: Life, number: int) -> float:
    """Say how long the open window is expected to last. Returns when it ends, or a new forecast is due."""
    fleet, hour = life.port.fleets[number], int(life.farm[0]["now_h"])
    until_h = fleet["forecast_end_h"] = fleet["true_end_h"]
    fleet["ends_for"], fleet["planned_h"] = fleet["truly_ends_for"], math.inf
    if life.farm[0]["has_forecast"] and fleet["fears_weather"]:
        fleet["forecast_end_h"], foreseen = forecast_window(life, number, hour, until_h)
        if fleet["forecast_end_h"] < until_h:
            fleet["ends_for"] = foreseen
        until_h = min(until_h, max(fleet["forecast_end_h"], hour + 1.0), hour + 24.0)
    fleet["window_end_h"] = until_h
    return float(until_h)


@inline
def watch_window(life: Life, number: int) -> None:
    """Find whether the fleet's vessels may leave now, and schedule the next look. It rests while none is on hire."""
    fleet, now_h = life.port.fleets[number], life.farm[0]["now_h"]
    fleet["watching"] = fleet["hired"] > 0
    if not fleet["watching"]:
        return
    obstacle, until_h = NONE, fleet["window_end_h"]
    if now_h < fleet["planned_until_h"]:
        obstacle, until_h = FOR_SHIFT, fleet["planned_until_h"]
        if now_h < fleet["window_end_h"]:
            until_h = min(until_h, fleet["window_end_h"])
    elif now_h >= until_h:
        if now_h >= fleet["true_end_h"]:
            obstacle, until_h, following = _spell(life, number, int(now_h))
            if obstacle == NONE:
                fleet["true_end_h"], fleet["truly_ends_for"] = until_h, following
        if obstacle == NONE:
            until_h = _foresee(life, number)
    if obstacle == NONE:
        # A trip that just fits may still leave, so the window shuts a moment later.
        shuts_h = fleet["forecast_end_h"] - 2 * (fleet["travel_h"] + fleet["transfer_h"]) - fleet["min_work_h"] + 1e-6
        if now_h >= shuts_h:
            obstacle = fleet["ends_for"]
        elif fleet["plans_at_h"] == NONE:
            until_h = min(shuts_h, until_h)
        else:
            fleet["planned_h"] = now_h
            until_h, fleet["planned_until_h"] = now_h + 1e-6, _next_shift_h(life, fleet["plans_at_h"], int(now_h))
    fleet["closed_for"] = obstacle
    events.schedule(life.events, until_h, events.WINDOW, number)
    life.farm[0]["dispatch_due"] = True
