"""All idle settings of a scenario, and those of its weather, turbines, rules and prices."""

from collections.abc import Iterator, Mapping
from typing import Any

from seaworth.config.farm import Farm
from seaworth.config.layout import UNTYPED
from seaworth.config.logistics import Vessel
from seaworth.config.scenario import Scenario
from seaworth.config.tasks import FailureMode, Service, Task
from seaworth.config.turbine import SPEEDS, Turbine
from seaworth.config.uncertainty import SOURCES
from seaworth.economics.running_cost import fixed_costs_per_year
from seaworth.failures.hazards import fit_in_use, life_hazards
from seaworth.farm.tasks import Consequence, added_tasks, adjusted
from seaworth.project.idle.case import Case, Idle, idle_if, under
from seaworth.project.idle.fleet import of_the_fleet
from seaworth.project.idle.jobs import of_the_jobs
from seaworth.project.idle.risks import of_the_risks


def idle_settings(scenario: Scenario, fit: Mapping[str, Any] | None) -> Idle:
    farm, hazards = scenario.farm, life_hazards(scenario.farm, fit, scenario.fitted_rates, 1, "")
    tasks: dict[str, Task] = {**{hazard.name: hazard.mode for hazard in hazards}, **added_tasks(farm)}
    in_use = fit_in_use(farm, fit, scenario.fitted_rates)
    case = Case(scenario, in_use, {name: adjusted(task, farm) for name, task in tasks.items()})
    yield from _of_the_fit(case, fit)
    yield from idle_if(farm.start, "with `as_of`, lives start from the farm as it is", "farm.warm_up_years")
    has_reserve = farm.start and farm.start.reserve is not None
    yield from idle_if(has_reserve, "`farm_state.reserve` takes its place", "farm.finance.initial_reserve_share")
    yield from _of_the_weather(case)
    yield from under(("uncertainty",), _of_the_uncertainty(case))
    of_the_farm = [_of_the_turbines(case), _of_the_layout(case), _of_the_rules(case), _of_prices(case)]
    of_the_farm += [of_the_risks(case), of_the_jobs(case)]
    of_the_farm += [under(("logistics",), of_the_fleet(case, farm.logistics))] if farm.logistics else []
    for idle in of_the_farm:
        yield from under(("farm",), idle)


def _of_the_fit(case: Case, whole_fit: Mapping[str, Any] | None) -> Idle:
    feed, update = case.scenario.fitted_rates, case.farm.experience.update
    yield from idle_if(not (whole_fit or update), "the site has no log under `scada`", "fitted_rates")
    yield from idle_if(not update, "the log updates no stated rate", "fitted_rates.prior_cv")
    acting = ["use", *["method"] * feed.use, *["prior_cv", "parameters"] * bool(update)]
    acting += ["durations"] * bool(update and not case.farm.start)
    acting += ["flip_seasons"] * bool(update)
    keys = [f"fitted_rates.{name}" for name in type(feed).model_fields if name not in acting]
    yield from idle_if(not case.fit, "the log's fit is not in use", *keys)
    if not (fit := case.fit):
        return
    models = [fit["model"], *(draw["model"] for draw in fit.get("draws", []))]
    no_trend = all(model["shape"] == 1 for model in models)
    yield from idle_if(no_trend, "the fitted rate has no trend with age", "fitted_rates.age_trend")
    no_seasons = all(len(set(model["month_factors"])) == 1 for model in models)
    yield from idle_if(no_seasons, "the fitted rate has no seasons", "fitted_rates.flip_seasons")
    no_estimate = not fit.get("wind_fragility") or not case.farm.weather_effects.wind_failures
    yield from idle_if(no_estimate, "no estimate of it from the log can be used", "fitted_rates.wind_fragility")
    timed = {mode.rate_from_log for mode in case.farm.failures.values() if mode.rate_from_log and mode.work_h}
    all_timed = timed == {kind["name"] for kind in fit["classes"]}
    yield from idle_if(all_timed, "every class of the log has a `work_h` of its own", "fitted_rates.durations")


def _of_the_weather(case: Case) -> Idle:
    scenario, farm, kind = case.scenario, case.farm, case.scenario.generator.kind
    yield from idle_if(kind != "spliced", f"the generator is `{kind}`", "generator.mean_run_h")
    yield from idle_if(
        kind != "historical", f"the generator is `{kind}`", "generator.order", "generator.min_year_coverage"
    )
    vessels = case.vessels_in_use.values()
    waves = ("generator.mean_wave_m", "generator.wave_factor")
    yield from idle_if(not case.waves_delay, "no work waits for waves", *waves)
    yield from idle_if(
        not case.lightning_fails and not case.weather_delays, "it breaks and delays nothing", "lightning"
    )
    no_shift = not farm.logistics or not any(v.hours == "shift" or v.type == "tug" for v in vessels)
    yield from idle_if(no_shift, "nobody works in shifts", "time_zone")
    if farm.logistics and all(v.leaves == "any_time" for v in vessels):
        shifts = [farm.logistics.shift, farm.logistics.port_shift, *(vessel.shift for vessel in vessels)]
        yield from idle_if(
            all(not one or one.length_h == 24 for one in shifts), "work goes on round the clock", "time_zone"
        )
    yield from idle_if(scenario.lightning is None, "the site has no `lightning`", "farm.protection.lightning")


def _of_the_uncertainty(case: Case) -> Idle:
    if not (stated := case.scenario.uncertainty):
        return
    farm = case.farm
    of_source = {"measurement": "measurement", "height": "shear", "record": "yearly_waves"}
    for source in SOURCES[:-1]:
        yield from idle_if(not stated.draws(source), "`only` leaves it out", of_source.get(source, source))
    yield from idle_if(not case.waves_delay, "no work waits for waves", "yearly_waves")
    yield from idle_if(farm.main_turbine.monthly_mwh, "energy comes from `monthly_mwh`", "shear")
    feels_wind = case.weather_delays and (
        not farm.logistics or any(v.max_wind_ms for v in case.vessels_in_use.values())
    )
    yield from idle_if(
        farm.main_turbine.monthly_mwh and not feels_wind, "no result follows the wind", "measurement", "yearly_wind"
    )
    yield from idle_if(farm.layout.turbine_count == 1, "one turbine stands in no wake", "wakes")
    yield from idle_if(all(mode.rate_from_log for mode in case.modes), "no failure rate is stated", "failure_rates")
    update = farm.experience.update
    is_updated = update and all(name in update.modes or mode.rate_from_log for name, mode in farm.failures.items())
    yield from idle_if(is_updated, "the log updates every stated rate", "failure_rates")
    timed = [mode for name, mode in farm.failures.items() if name in case.tasks and mode.work_h and not mode.unbroken]
    yield from idle_if(not timed, "no repair with a stated time may be split", "repair_times")


def _of_the_turbines(case: Case) -> Idle:
    farm = case.farm
    for name in (UNTYPED, *farm.turbine_types):
        place = ("turbine_types", name) if name in farm.turbine_types else ("turbine",)
        if name in farm.types or (name == UNTYPED and farm.undefined_types):
            yield from under(place, _of_a_turbine(case, farm.turbine_types.get(name, farm.turbine)))
        else:
            yield place, "no turbine of the layout is of this type"
    yield from idle_if(farm.main_turbine.monthly_mwh, "energy comes from `monthly_mwh`", "air_density")


def _of_a_turbine(case: Case, turbine: Turbine) -> Idle:
    farm, is_main = case.farm, turbine is case.farm.main_turbine
    has_blades, wind_fails = is_main and "blades" in farm.priced_risks, is_main and case.wind_fails
    by_table = "energy comes from `monthly_mwh`"
    yield from idle_if(turbine.monthly_mwh, by_table, "power_curve")
    yield from idle_if(turbine.monthly_mwh and not has_blades, by_table, *SPEEDS[::2])
    if not wind_fails and not farm.wakes and (turbine.power_curve or turbine.monthly_mwh):
        yield from idle_if(True, "output comes from a table, and wind adds no failures", "rated_ms")
    starts_later = turbine.power_curve and turbine.cut_in_ms < turbine.power_curve.wind_ms[0] and not has_blades
    yield from idle_if(starts_later, "the power curve starts at a higher wind", "cut_in_ms")
    yield from idle_if(not farm.wakes, "the farm has no `wakes`", "rotor_diameter_m", "power_curve.thrust_coefficient")
    feels_height = has_blades or wind_fails or (is_main and (farm.typhoons or case.lightning_fails))
    yield from idle_if(turbine.monthly_mwh and not feels_height, by_table, "hub_height_m")


def _of_the_layout(case: Case) -> Idle:
    by_length = {mode.at for mode in case.modes if mode.per_km_of_layout}
    no_cable_job = all(task.at != "cable" for task in case.tasks.values())
    yield from idle_if(no_cable_job, "no cable fails or is serviced", "layout.ring_km")
    layout = case.farm.layout
    yield from idle_if(set(layout.type_names) == {UNTYPED}, "every turbine is `farm.turbine`", "layout.types")
    all_export = set(layout.substations or ()) <= set(layout.export_from or layout.substations or ())
    yield from idle_if(all_export, "every substation exports", "layout.export_from")
    yield from idle_if(
        all(task.at == "turbine" for task in case.tasks.values()), "only turbines fail", "layout.export_from"
    )
    yield from idle_if(case.farm.layout.strings == 1, "a ring needs two strings", "layout.ring_km")
    yield from idle_if("export_cable" not in by_length, "no export cable has a rate per km", "layout.export_km")


def _of_the_rules(case: Case) -> Idle:
    farm, tasks = case.farm, case.tasks.values()
    yield from idle_if(farm.logistics, "with `logistics`, each vessel has its own limits", "repair")
    yield from idle_if(not case.weather_delays, "no job waits for weather", "repair")
    yield from idle_if(not farm.repair.slowdown_per_ms, "`slowdown_per_ms` is 0", "repair.slow_above_ms")
    yield from idle_if(not case.visited, "every job is remote", "weather_effects.repair_delay")
    no_limits = farm.logistics and not any(map(case.fears_weather, case.vessels_in_use.values()))
    yield from idle_if(no_limits, "no vessel has a weather limit", "weather_effects.repair_delay")
    no_fragility = not any(mode.wind_fragility_per_ms for mode in case.modes)
    yield from idle_if(no_fragility, "no failure has a `wind_fragility_per_ms`", "weather_effects.wind_failures")
    yield from idle_if(not case.wind_fails, "wind adds no failures", "protection.wind")
    not_struck = not case.scenario.lightning or not any(mode.failures_per_strike for mode in case.modes)
    yield from idle_if(not_struck, "lightning can break nothing", "weather_effects.lightning_failures")
    yield from idle_if(not case.lightning_fails, "lightning adds no failures", "protection.lightning")
    yield from idle_if(not case.modes, "the farm has no failure modes", "failure_rate_factor")
    is_alone = sum(task.count for task in tasks) == 1 or all(mode.at != "turbine" for mode in case.modes)
    yield from idle_if(is_alone, "nothing else can stop a turbine that could fail", "stops.fail_while_stopped")
    yield from idle_if(
        not any(task.lead_time_h or task.spare for task in tasks) and farm.lead_time_factor,
        "no job waits for parts",
        "lead_time_factor",
    )
    services = [task for task in tasks if isinstance(task, Service)]
    yield from idle_if(not services, "the farm has no services", "stops.service")
    is_stated = farm.stops.service != "until_done" and all(one.output_lost_working is not None for one in services)
    yield from idle_if(is_stated, "each service states its `output_lost_working`", "stops.service")
    yield from idle_if(not case.modes, "the farm has no failure modes", "stops.fail_while_open")
    for name in farm.spares.keys() - {task.spare for task in tasks}:
        yield from ((("spares", name, key), "no job takes this spare") for key in ("reorder_point", "lead_time_h"))
    one_visit = farm.stops.service == "until_done" and not any(map(case.is_split, services))
    yield from idle_if(one_visit, "no service is split into visits", "stops.service")
    repairs = [task for task in tasks if case.is_split(task) and _failed_share(task) is not None]
    yield from idle_if(not repairs, "no repair is split into visits", "stops.paused_repair")
    same_share = {"stopped": 1.0, "running": 0.0}.get(farm.stops.paused_repair)
    as_failed = all(_failed_share(task) == (same_share and _stopped_share(task)) for task in repairs)
    yield from idle_if(as_failed, "each fault leaves the turbine so already", "stops.paused_repair")


def _stopped_share(task: Task) -> float:
    return 1.0 if task.output_lost_working is None else max(task.output_lost_working, _failed_share(task) or 0)


def _failed_share(task: Task) -> float | None:
    """Of the jobs that `stops.paused_repair` governs."""
    if isinstance(task, FailureMode):
        return task.output_lost
    return 0.0 if isinstance(task, Consequence) and not task.is_failure else None


def _of_prices(case: Case) -> Idle:
    farm = case.farm
    is_priced = farm.currency and any(task.parts_cost or task.cost_per_work_h for task in case.tasks.values())
    yield from idle_if(farm.job_price_factor and not is_priced, "no job has a price", "job_price_factor")
    upkeep = [task for task in case.tasks.values() if isinstance(task, Service) or _failed_share(task) == 0]
    all_recovery = not farm.logistics and not any(task.parts_cost or task.cost_per_work_h for task in upkeep)
    yield from idle_if(all_recovery, "every cost is that of a failure", "finance.reserve_pays")
    has_parts = farm.job_price_factor and any(task.parts_cost for task in case.tasks.values())
    yield from idle_if(not farm.currency or not has_parts, "no job has a `parts_cost`", "parts_paid")
    yield from idle_if(not farm.sells_energy, "energy has no price", "price_month_factors")
    yield from idle_if(not farm.currency, "the farm has no `currency`", "escalation_per_year")
    has_cost = is_priced or any(_standing_costs(farm))
    yield from idle_if(farm.currency and not has_cost, "the farm has no running cost", "escalation_per_year")
    tows = any(vessel.type == "tug" for vessel in case.vessels_in_use.values())
    yield from idle_if(not tows, "no job is towed", "logistics.port_fee_per_day")
    for name in (name for name, spare in farm.spares.items() if not spare.stock):
        yield ("spares", name, "holding_cost_per_year"), "its `stock` is 0"
    for name, vessel in farm.logistics.vessels.items() if farm.logistics else ():
        yield from under(("logistics", "vessels", name), _of_fuel(vessel))
    for currency in farm.exchange_rates:
        if not farm.currency or currency == farm.currency or currency not in farm.priced_risks.values():
            yield ("exchange_rates", currency), f"nothing is converted from {currency}"
    for risk in farm.priced_risks if not farm.currency else ():
        yield from idle_if(True, "the farm has no `currency`", f"{risk}.jobs.currency", f"{risk}.jobs.loss_cost_per_mw")


def _standing_costs(farm: Farm) -> Iterator[float]:
    """Every price of a running cost but those of jobs."""
    yield from fixed_costs_per_year(farm).values()
    yield from (spare.holding_cost_per_year for spare in farm.spares.values())
    if logistics := farm.logistics:
        yield from (logistics.technician_cost_per_year, logistics.port_fee_per_year, logistics.port_fee_per_day)
        yield from (v.day_rate + v.cost_per_trip_h + v.mobilisation_cost for v in logistics.vessels.values())


def _of_fuel(vessel: Vessel) -> Idle:
    burns = vessel.fuel_sailing_kg_per_h or vessel.fuel_waiting_kg_per_h
    yield from idle_if(not burns, "it burns no fuel", "co2_per_fuel")
    yield from idle_if(vessel.type == "tug", "a tug at sea is always under way", "fuel_waiting_kg_per_h")
    is_moored = vessel.based == "farm" and not vessel.site_speed_knots
    yield from idle_if(is_moored, "it stays at the farm, and has no `site_speed_knots`", "fuel_sailing_kg_per_h")
