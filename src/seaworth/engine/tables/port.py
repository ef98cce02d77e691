"""Build the engine's tables of fleets and vessels."""

import math
from collections.abc import Mapping
from functools import partial

import numpy as np

from seaworth.arrays import BoolArray, Records
from seaworth.calendar import Span
from seaworth.config.farm import Farm
from seaworth.config.logistics import KM_PER_NAUTICAL_MILE, Vessel
from seaworth.config.scenario import Scenario
from seaworth.config.tasks import Task
from seaworth.engine.compiled import state
from seaworth.engine.compiled.state import NONE
from seaworth.engine.tables.parts import positions_km
from seaworth.engine.tables.rows import Row, records
from seaworth.engine.tables.weather_sums import WeatherSums
from seaworth.farm.fleet import QUAY, fleets_of, obstacles_of, trip_legs_h
from seaworth.farm.network import Network
from seaworth.farm.seasons import hired_days, next_change_h, open_days, travel_by_day_h
from seaworth.farm.shifts import hours_of_day
from seaworth.weather.access import longest_window_h
from seaworth.weather.allowed import Allowed
from seaworth.weather.climate import Climate
from seaworth.weather.life_weather import LifeWeather


def build_port(
    scenario: Scenario,
    climate: Climate,
    sums: WeatherSums,
    tasks: Mapping[str, Task],
    jobs: list[Row],
    columns: list[str],
    network: Network,
    span: Span,
) -> state.Port:
    farm, rows, vessels, years = scenario.farm, [], list[Row](), span.calendar_years
    fleets = fleets_of(farm.logistics) if farm.logistics else {}
    hour_of_day = hours_of_day(scenario.time_zone, years if fleets else 0)
    shared = {name for job in jobs if job.get("may_call") and job["fleets"] > 1 for name in job["needs"].vessels}
    wind_allows, wave_allows = np.ones((2, len(fleets), len(climate.wind_ms)), np.bool_)
    duty, days = np.zeros((len(fleets), len(hour_of_day)), np.int8), np.zeros((len(fleets), 365 * years + 1), state.DAY)
    of_limit = np.zeros((2, len(fleets), len(climate.wind_ms) * has_forecast(farm)))
    places_km = np.array(positions_km(farm, network) or [(0, 0)])
    across_km = math.hypot(*np.ptp(places_km, axis=0))
    for number, (name, vessel) in enumerate(fleets.items()):
        assert farm.logistics
        _fill_days(days[number], name, vessel, farm, span)
        shift, is_open = farm.logistics.shift_of(vessel), np.repeat(days[number, :-1]["is_open"], 24)
        in_shift = (np.arange(24) - shift.start_h) % 24 < shift.length_h
        duty[number] = np.where(is_open, np.where(in_shift, NONE, state.FOR_SHIFT)[hour_of_day], state.FOR_VESSEL)
        row = _fleet_row(name, vessel, farm, len(network.turbines)) | {"column": columns.index(f"hire_h:{name}")}
        row |= {"travel_h": days[number]["travel_h"].min(), "longest_hop_h": row["h_per_km"] * across_km}
        wind_allows[number], wave_allows[number] = climate.within(vessel)
        wind_ms = climate.wind_at(vessel.wind_height_m)
        sums.allowed.append(Allowed(wind_ms, vessel, wind_allows[number], wave_allows[number]))
        if of_limit.size:
            of_limit[:, number] = (
                wind_ms / (vessel.max_wind_ms or math.inf),
                climate.wave_m / (vessel.max_wave_m or math.inf),
            )
        if name in shared:
            on_duty = duty[number] == NONE
            limits = (wind_allows[number], wave_allows[number]) if row["fears_weather"] else None
            row["usable_sum"] = sums.of_hours(("usable", name), partial(_usable_hours, on_duty, limits))
        rows.append(row | {"first_vessel": len(vessels), "end_vessel": len(vessels) + vessel.count})
        vessels += [{"fleet": number, "at": NONE}] * vessel.count
    choices = np.zeros((len(jobs), max(1, len(fleets))), np.int64)
    is_able, longest_h = np.ones(choices.shape, np.bool_), longest_windows_h(farm, climate) if shared else {}
    for number, job in enumerate(jobs):
        if farm.logistics and "needs" in job:
            obstacles = obstacles_of(job["task"], job["needs"], tasks, farm.logistics, network, longest_h)
            choices[number, : len(obstacles)] = [list(fleets).index(name) for name in obstacles]
            is_able[number, : len(obstacles)] = [not obstacle for obstacle in obstacles.values()]
    fleet_table, vessel_table = records(state.FLEET, rows), records(state.VESSEL, vessels)
    return state.Port(
        fleet_table, vessel_table, choices, is_able, hour_of_day, wind_allows, wave_allows, duty, days, of_limit
    )


def has_forecast(farm: Farm) -> bool:
    """That is not perfect."""
    forecast = farm.logistics.forecast if farm.logistics else None
    return bool(forecast and (forecast.margin or forecast.error_at_24_h))


def _fill_days(days: Records, name: str, vessel: Vessel, farm: Farm, span: Span) -> None:
    """One more than the life has, which stands for all that lies beyond it."""
    assert farm.logistics
    hired = hired_days(vessel, span.calendar_years + 1, span.year_one)[: len(days)]
    is_open = np.resize(open_days(vessel), len(days))
    days["is_hired"], days["hire_changes_h"] = hired, next_change_h(hired)
    days["is_open"], days["open_changes_h"] = is_open, next_change_h(is_open)
    if trip_legs_h(name, vessel, farm.logistics)[0]:
        days["travel_h"] = np.resize(travel_by_day_h(vessel, farm.logistics), len(days))


def call_choices(jobs: Records, port: state.Port) -> int:
    """How far down any job's list of vessels one on call stands; at least 1."""
    named = (port.fleets_of_job[number, :count] for number, count in enumerate(jobs["fleets"]))
    places = [np.flatnonzero(port.fleets["hire"][fleets] == state.ON_CALL) for fleets in named]
    return 1 + max((int(place[-1]) for place in places if len(place)), default=0)


def longest_windows_h(farm: Farm, climate: Climate) -> dict[str, int]:
    """For each vessel that weather can stop, the record's longest spell within its limits."""
    vessels = farm.logistics.vessels if farm.logistics and farm.weather_effects.repair_delay else {}
    return {name: longest_window_h(climate, np.logical_and(*climate.within(one))) for name, one in vessels.items()}


def _usable_hours(on_duty: BoolArray, limits: tuple[BoolArray, BoolArray] | None, weather: LifeWeather) -> BoolArray:
    if limits is None:
        return on_duty
    return np.asarray(
        on_duty & limits[0][weather.wind_row] & limits[1][weather.wave_row] & (weather.flashes_per_km2 == 0)
    )


def _fleet_row(name: str, vessel: Vessel, farm: Farm, turbines: int) -> Row:
    assert farm.logistics
    shift, call = farm.logistics.shift_of(vessel), vessel.on_call
    _, transfer_h = trip_legs_h(name, vessel, farm.logistics)
    row = {
        "day_h": shift.length_h,
        "fears_weather": farm.weather_effects.repair_delay and name != QUAY,
        "slows": bool(vessel.slow),
        "h_per_km": 1 / (KM_PER_NAUTICAL_MILE * (vessel.site_speed_knots or math.inf)),
        "transfer_h": transfer_h,
        "min_work_h": vessel.min_work_h,
        "seats": vessel.technicians,
        "teams": vessel.teams or vessel.technicians,
        "keeps_crew": vessel.own_crew or vessel.is_stationed,
        "pool_crew": not vessel.own_crew,
        "redeploys": vessel.redeploys,
        "plans_at_h": shift.start_h if vessel.leaves == "once_a_shift" else NONE,
        "hire": state.SEASONAL if vessel.is_hired else state.ALWAYS,
        "finishes_jobs": vessel.finishes_jobs and not (call and call.extend),
        "idle": NONE,
        "first_offered": NONE,
        "planned_h": math.inf,
        "ends_for": state.FOR_WEATHER,
    }
    if call:
        row |= {
            "hire": state.ON_CALL,
            "after_requests": call.after_requests or (2**31 if call.after_stopped_share else 1),
            "after_lost": (call.after_stopped_share or math.inf) * turbines - 1e-6,
            "mobilisation_h": 24 * call.mobilisation_days,
            "charter_h": 24 * call.charter_days,
            "extend": call.extend,
        }
    return row
