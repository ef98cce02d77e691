"""Check a scenario before any life is run, and note what its reader must know."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from seaworth.calendar import YEAR_H
from seaworth.config.scenario import Scenario, Studies
from seaworth.energy.output import directions_deg, hub_density_kg_m3, wind_sensitivity
from seaworth.energy.power import power_mw
from seaworth.energy.wake_table import WakeTable
from seaworth.engine.compiled.state import PLAIN_TIME
from seaworth.engine.model import Model, build_model
from seaworth.engine.tables.port import longest_windows_h
from seaworth.errors import InputError
from seaworth.failures.hazards import replaced_modes
from seaworth.farm.fleet import QUAY, check_tasks, fleets_of
from seaworth.farm.seasons import hired_days
from seaworth.project.steps.wakes import WakeTables
from seaworth.weather.access import access_rules, longest_window_h, shortest_window_h
from seaworth.weather.climate import Climate
from seaworth.weather.generators import Historical


def review_studies(
    studies: Studies, climate: Climate, fit: Mapping[str, Any] | None, years: int, where: str, wakes: WakeTables
) -> dict[str, dict[str, dict[str, Any]]]:
    return {
        study: {
            name: review_scenario(one, climate, fit, years, f"{where}, scenario {name}", wakes.get((study, name)))
            for name, one in cases.items()
        }
        for study, cases in studies.items()
    }


def review_scenario(
    scenario: Scenario,
    climate: Climate,
    fit: Mapping[str, Any] | None,
    years: int,
    where: str,
    wakes: WakeTable | None = None,
) -> dict[str, Any]:
    """The scenario's size, its failure modes as simulated, and warnings."""
    model = build_model(scenario, climate, fit, scenario.farm.years_left(years), where, wakes)
    climate = model.climate
    if not all(power_mw(climate.wind_at(one.hub_height_m), one).any() for one in scenario.farm.types.values()):
        raise InputError(where, "the turbine makes no power in any recorded hour", "Check its speeds and the wind data")
    first_month, update = model.span.first_month, scenario.farm.experience.update
    return {
        "turbines": len(model.network.turbines),
        "substations": len(model.network.substations),
        "cable_km": sum(cable[2] for cable in model.network.cables),
        "has_density": hub_density_kg_m3(climate, scenario.farm) is not None,
        "wind_sensitivity": wind_sensitivity(climate, scenario.farm, wakes),
        "errors": vars(model.unknowns.errors) if model.unknowns else None,
        "modes": [
            {
                "name": hazard.name,
                "fitted": hazard.fitted,
                "mean_rate_per_year": float(np.mean(hazard.rate_per_h[first_month:]) * YEAR_H),
                "is_updated": bool(update and hazard.name in update.modes),
                **hazard.mode.model_dump(),
            }
            for hazard in model.hazards
        ],
        "warnings": _generator_warnings(scenario, model)
        + _access_warnings(model, climate, where)
        + _risk_warnings(model, scenario.fitted_rates.updates)
        + _clock_warnings(scenario)
        + _wake_warnings(model)
        + _type_warnings(model)
        + _fleet_warnings(model)
        + _export_warnings(model),
    }


def _generator_warnings(scenario: Scenario, model: Model) -> list[str]:
    if scenario.generator.kind == "markov":
        return [
            "The markov generator draws each hour afresh, which cuts calm spells short. "
            "Waits for weather, and so losses, are overstated."
        ]
    if isinstance(model.generator, Historical):
        replayed = " Every life has the same weather, so P90 holds none of its variation." * model.generator.replayed
        return [
            f"The historical generator uses {len(model.generator.years)} whole year(s) of the record; "
            f"{model.generator.borrowed_share:.1%} of their hours were missing and come from other years or weeks."
            + replayed
        ]
    return []


def _clock_warnings(scenario: Scenario) -> list[str]:
    logistics = scenario.farm.logistics
    if scenario.time_zone or not logistics or logistics.shift.length_h == 24:
        return []
    return [
        "Shifts run on UTC, since the site has no time_zone. Far from Greenwich, crews then meet the weather of the "
        "wrong time of day. Give it, such as America/New_York."
    ]


def _wake_warnings(model: Model) -> list[str]:
    if not (wakes := model.farm.wakes):
        return []
    unknown = float(np.isnan(directions_deg(model.climate)).mean())
    if wakes.wind_rose and not unknown:
        return ["farm.wakes.wind_rose has no effect: the record has a direction in every hour."]
    rose = "the stated wind rose" if wakes.wind_rose else "the wind rose of the other hours"
    return [f"The record has no wind direction in {unknown:.0%} of its hours. Their wakes follow {rose}."] * (
        unknown > 0.2
    )


def _type_warnings(model: Model) -> list[str]:
    farm = model.farm
    by_weather = any(cause.weather_sum != PLAIN_TIME for cause in model.causes)
    if len(farm.types) == 1 or not (by_weather or farm.priced_risks.keys() - {"overspeed"}):
        return []
    return [
        "The farm has several types of turbine. Failures by wind and lightning, blade loads and typhoons follow the "
        f"hub height and speeds of the type {next(iter(farm.types))} at all of them."
    ]


def _fleet_warnings(model: Model) -> list[str]:
    if not (logistics := model.farm.logistics):
        return []
    warnings, paid_h, span = [], logistics.shift.length_h, model.span
    for name, vessel in fleets_of(logistics).items():
        if not vessel.own_crew and (hours := logistics.shift_of(vessel).length_h) > paid_h:
            warnings.append(
                f"The pool works {hours} h a day {'in port' if name == QUAY else f'on {name}'}, but its shift has "
                f"{paid_h}. The further hours cost nothing here; raise technician_cost_per_year to cover them."
            )
        hired = hired_days(vessel, span.calendar_years, span.year_one)[span.first_h // 24 : span.edges_h[-1] // 24]
        if vessel.charters and not hired.any():
            warnings.append(f"{name} never comes: its charters lie beyond the {model.years} years of the life.")
    return warnings


def _export_warnings(model: Model) -> list[str]:
    network = model.network
    exporting = {network.asset_names[asset] for asset in network.assets_at("export_cable")} if network.cables else set()
    if any(task.at == "export_cable" for task in model.tasks.values()) and any(
        {start, end} <= exporting for start, end, _ in network.cables
    ):
        return [
            "A fault of an export cable takes its substation out too, so the cable between substations carries none "
            "of that power. Losses to such faults are overstated."
        ]
    return []


def _risk_warnings(model: Model, is_updating: bool) -> list[str]:
    warnings = list(model.risks.storms.warnings) if model.risks.storms else []
    if model.farm.main_turbine.monthly_mwh:
        warnings.append("Energy comes from the turbine's monthly table, and not from this site's wind.")
    modes = [hazard.mode for hazard in model.hazards if hazard.mode.at == "turbine"]
    fitted = any(mode.rate_from_log for mode in modes)
    for risk, title in (("blades", "Blade collapses"), ("overspeed", "Overspeed losses")):
        if risk in model.farm.priced_risks and modes and not any(risk in mode.includes for mode in modes):
            how = "a mode with `rate_from_log` and `includes`" if fitted else "`includes`"
            warnings.append(f"{title} add to the turbine's failure rates. If one of those holds them, say so in {how}.")
    if (
        fitted
        and not is_updating
        and (lost := ", ".join(name for name, mode in replaced_modes(model.farm).items() if mode.cascades))
    ):
        warnings.append(f"The log's fit replaces {lost}, and with them their cascades. `rate_from_log` keeps those.")
    return warnings


def _check_vessel_windows(model: Model, climate: Climate, where: str) -> None:
    if model.farm.logistics and model.farm.weather_effects.repair_delay:
        longest_h = longest_windows_h(model.farm, climate)
        check_tasks(model.tasks, model.farm.logistics, model.network, where, longest_h)


def _access_warnings(model: Model, climate: Climate, where: str) -> list[str]:
    if not model.tasks:
        return ["The farm has no failure modes, so nothing ever breaks."]
    if model.farm.logistics:
        _check_vessel_windows(model, climate, where)
        return []
    repair = model.farm.repair
    visited = {name: task.work_h or 0.0 for name, task in model.tasks.items() if not task.remote}
    if not visited or not model.farm.weather_effects.repair_delay:
        return []
    access = access_rules(climate, repair)
    longest_h = longest_window_h(climate, access.wind_allows & access.wave_allows)
    if not longest_h:
        problem = f"no recorded hour has wind up to {repair.max_wind_ms:g} m/s and waves up to {repair.max_wave_m:g} m"
        raise InputError(where, problem, "Raise the limits under farm.repair, or check the weather data")
    stuck = [name for name, work_h in visited.items() if shortest_window_h(repair, work_h) > longest_h]
    warnings = []
    if stuck:
        warnings.append(
            f"The record's longest weather window is {longest_h} h, shorter than the repair of {', '.join(stuck)} "
            "needs. Those failures are seldom or never mended, and dominate the losses."
        )
    if repair.rule == "unbroken_window" and repair.window_h is None:
        warnings.append(
            "Each repair waits for one unbroken window of its whole length, as published. Real crews pause and "
            "resume, so losses are overstated, and a few thunder hours or short gaps in the record change them a lot."
        )
    return warnings
