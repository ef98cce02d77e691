"""Turn one scenario's settings into the model that the engine runs."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from seaworth.arrays import FloatArray, Records
from seaworth.calendar import Span
from seaworth.config.farm import Farm
from seaworth.config.scenario import Scenario
from seaworth.config.tasks import Task
from seaworth.energy.output import Shortfall, lone_output_mw, pooled_wakes
from seaworth.energy.uncertainty import errors_of
from seaworth.energy.wake_table import WakeTable
from seaworth.engine.compiled import columns as ledger
from seaworth.engine.compiled import state
from seaworth.engine.tables.causes import Cause, added_cause, cascade_cause, causes_of
from seaworth.engine.tables.jobs import job_rows
from seaworth.engine.tables.parts import place_parts
from seaworth.engine.tables.port import build_port
from seaworth.engine.tables.risks import Risks, build_risks, cascades_of, effect_of, first_clocks
from seaworth.engine.tables.rows import Row, records
from seaworth.engine.tables.start import Candidates, set_start
from seaworth.engine.tables.stores import store_tables
from seaworth.engine.tables.weather_sums import WeatherSums
from seaworth.engine.unknowns import Unknowns, drawn_fragility
from seaworth.engine.updated_rates import UpdatedRates
from seaworth.errors import InputError
from seaworth.failures.hazards import Hazard, fit_in_use, life_hazards
from seaworth.failures.uncertainty import FitVariation
from seaworth.farm.fleet import check_tasks, fleets_of
from seaworth.farm.network import Network, build_network
from seaworth.farm.tasks import added_tasks, adjusted, is_logged
from seaworth.weather.climate import Climate
from seaworth.weather.generators import WeatherGenerator, make_generator
from seaworth.weather.lightning import Thunderstorms


@dataclass(frozen=True)
class Model:
    farm: Farm
    span: Span
    network: Network
    generator: WeatherGenerator
    thunderstorms: Thunderstorms | None
    sums: WeatherSums
    hazards: list[Hazard]
    tasks: dict[str, Task]
    causes: list[Cause]
    columns: list[str]  # of the ledger
    jobs: Records
    parts: Records
    clocks: Records
    assets: Records
    port: state.Port
    risks: Risks
    climate: Climate
    variation: FitVariation | None
    fitted_classes: list[tuple[list[int], int, bool]]  # the causes and job of each, and whether its work time is fitted
    waked: Shortfall | None
    unknowns: Unknowns | None
    stores: Records
    units_due_h: FloatArray
    open_faults: list[Candidates]
    updated: UpdatedRates | None

    @property
    def years(self) -> int:
        return self.span.years


def build_model(
    scenario: Scenario,
    climate: Climate,
    fit: Mapping[str, Any] | None,
    years: int,
    where: str = "scenario",
    wakes: WakeTable | None = None,
) -> Model:
    farm, sums, recorded = scenario.farm, WeatherSums(), climate
    climate = recorded.scaled(scenario.generator)
    span, fit = farm.span(years), fit_in_use(farm, fit, scenario.fitted_rates)
    months = span.months
    in_wakes = _add_energy(farm, climate, wakes, sums, where)
    network = build_network(farm.layout, where)
    hazards = life_hazards(farm, fit, scenario.fitted_rates, years, where)
    tasks: dict[str, Task] = {**{hazard.name: hazard.mode for hazard in hazards}, **added_tasks(farm)}
    tasks = {name: adjusted(task, farm) for name, task in tasks.items()}
    causes = [cause for hazard in hazards for cause in causes_of(hazard, scenario, climate, recorded, sums)]
    causes += [added_cause(name, task, months) for name, task in added_tasks(farm).items()]
    targets = {target for name, task in tasks.items() for target in cascades_of(name, task, farm)}
    if replaced := targets - tasks.keys():
        mend = "Remove the cascade, or mark that mode `logged: false`"
        raise InputError(where, f"a cascade leads to {min(replaced)}, which the log's fit replaces", mend)
    causes += [cascade_cause(target, months) for target in sorted(targets)]
    if repeated := [name for name, count in Counter(cause.name for cause in causes).items() if count > 1]:
        raise InputError(where, f"two causes of failure are both called {repeated[0]!r}", "Rename that failure mode")
    for name, task in tasks.items():
        if task.spare and task.spare not in farm.spares:
            problem = f"the job {name} asks for the spare {task.spare!r}, which is not listed"
            raise InputError(where, problem, "Add it under `farm.spares`")
    if farm.logistics:
        check_tasks(tasks, farm.logistics, network, where)
    columns, jobs, first_job = _columns(scenario, tasks, causes), list[Row](), {}
    for name, task in tasks.items():
        first_job[name], shared = len(jobs), {"column": columns.index(f"jobs:{name}"), "effect": effect_of(name, task)}
        jobs += [row | shared for row in job_rows(task, tasks, farm, climate, sums, len(jobs))]
    parts, clocks, assets = place_parts(farm, network, tasks, first_job, causes)
    open_faults = set_start(farm, span, network, tasks, first_job, parts, clocks, assets)
    stores, units_due_h = store_tables(farm, span, columns)
    first_stages = {name: (task, jobs[first_job[name]]) for name, task in tasks.items()}
    risks = build_risks(farm, climate, recorded, sums, first_clocks(causes, clocks), first_stages, where)
    fitted = [hazard for hazard in hazards if hazard.fitted]
    model = Model(
        farm=farm,
        span=span,
        network=network,
        generator=make_generator(climate, scenario.generator, where, span.first_month // 12),
        thunderstorms=Thunderstorms(scenario.lightning) if scenario.lightning else None,
        sums=sums,
        hazards=hazards,
        tasks=tasks,
        causes=causes,
        columns=columns,
        jobs=records(state.JOB, jobs),
        parts=parts,
        clocks=clocks,
        assets=assets,
        port=build_port(scenario, climate, sums, tasks, jobs, columns, network, span),
        risks=risks,
        climate=climate,
        variation=FitVariation(fit, scenario.fitted_rates, span) if fit and fitted else None,
        fitted_classes=[
            ([n for n, cause in enumerate(causes) if cause.task == h.name], first_job[h.name], h.work_is_fitted)
            for h in fitted
        ],
        waked=in_wakes,
        unknowns=None,
        stores=stores,
        units_due_h=units_due_h,
        open_faults=open_faults,
        updated=UpdatedRates.of(scenario, causes, clocks, first_job),
    )
    return replace(model, unknowns=_unknowns(model, scenario, recorded, fit, first_job, wakes))


def _add_energy(
    farm: Farm, climate: Climate, wakes: WakeTable | None, sums: WeatherSums, where: str
) -> Shortfall | None:
    """The first running sums are the output of a lone turbine of each type."""
    for name, turbine in farm.types.items():
        if turbine.monthly_mwh:
            sums.of_month(("energy", name), np.array(turbine.monthly_mwh))
        else:
            sums.of_wind(("energy", name), lone_output_mw(climate, farm, turbine))
    if not farm.wakes or farm.main_turbine.monthly_mwh:
        return None
    assert wakes
    return pooled_wakes(wakes, climate, farm, where)


def _unknowns(
    model: Model,
    scenario: Scenario,
    recorded: Climate,
    fit: Mapping[str, Any] | None,
    first_job: Mapping[str, int],
    wakes: WakeTable | None,
) -> Unknowns | None:
    if not (stated := scenario.uncertainty):
        return None
    fitted, own = ([hazard for hazard in model.hazards if hazard.fitted == wanted] for wanted in (True, False))
    update = scenario.farm.experience.update
    unchecked = {hazard.name for hazard in own} - set(update.modes if update else ())
    causes = [n for n, c in enumerate(model.causes) if c.task in unchecked and not c.set_off]
    clocks = np.flatnonzero(np.isin(model.clocks["cause"], causes))
    # An unbroken job that grew longer might fit no shift, and so never be done.
    untimed = (h for h in model.hazards if not h.work_is_fitted and not (update and h.name in update.timed))
    jobs = [first_job[h.name] for h in untimed if not h.mode.unbroken]
    estimate = fit.get("wind_fragility") if fit and scenario.fitted_rates.wind_fragility == "estimated" else None
    has_wind = any(cause.name == f"{hazard.name}_wind" for hazard in fitted for cause in model.causes)
    fragility = None
    if estimate and has_wind and stated.draws("wind_fragility"):
        fragility = drawn_fragility(fitted, estimate, scenario, model.climate, recorded)
    has_rates = (len(clocks) or update) and stated.failure_rates and stated.draws("failure_rates")
    has_times = jobs and stated.repair_times and stated.draws("repair_times")
    return Unknowns(
        errors=errors_of(scenario, model.climate, model.generator, wakes),
        rates={"failure_rates": stated.failure_rates} if has_rates else {},
        work_times={"repair_times": stated.repair_times} if has_times else {},
        stated_clocks=clocks,
        stated_jobs=np.array(jobs, np.int64),
        fragility=fragility,
    )


def _columns(scenario: Scenario, tasks: Mapping[str, Task], causes: list[Cause]) -> list[str]:
    """The farm's columns, then those of each fleet, each task, each store and, last, each cause."""
    farm = scenario.farm
    fleets = fleets_of(farm.logistics) if farm.logistics else {}
    columns = [*ledger.FARM_COLUMNS, *(f"{column}:{name}" for name in fleets for column in ledger.FLEET_COLUMNS)]
    columns += [f"{column}:{name}" for name in tasks for column in ledger.TASK_COLUMNS]
    columns += [f"{column}:{name}" for name in farm.spares for column in ledger.STORE_COLUMNS]
    columns += ["wake_mwh:all"] * bool(farm.wakes) + ["error_mwh:all"] * bool(scenario.uncertainty)
    for cause in causes:
        arrivals = "failures" if cause.is_failure else "due"
        columns += [f"{column}:{cause.name}" for column in (arrivals, *ledger.CAUSE_COLUMNS[1:])]
    return columns


def cause_table(causes: list[Cause], farm: Farm, months: int) -> state.Causes:
    return state.Causes(
        weather_sum=np.array([cause.weather_sum for cause in causes], np.int64),
        rate=np.array([cause.rate for cause in causes]).reshape(len(causes), months),
        hazard_sum=np.zeros((len(causes), months + 1)),
        is_logged=np.array([is_logged(cause.name, farm) for cause in causes], bool),
    )
