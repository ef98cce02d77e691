"""Settings of failure modes and services that can have no effect."""

from seaworth.config.farm_risks import BLADE_BREAK, BLADE_REPAIR, BLADE_REPLACEMENT, JOB_SETTINGS, TOWER_COLLAPSE
from seaworth.config.tasks import FailureMode, Service, Task
from seaworth.farm.tasks import Consequence
from seaworth.project.idle.case import Case, Idle, idle_if, under

_CREW_KEYS = ("vessel", "technicians", "unbroken", "priority")


def of_the_jobs(case: Case) -> Idle:
    farm = case.farm
    for name, mode in farm.failures.items():
        if name in case.replaced:
            # The classes that take its place are as sensitive to weather as it is.
            kept: tuple[str, ...] = ("logged", "at", "wind_fragility_per_ms", "failures_per_strike")
            kept += ("count",) * bool(mode.failures_per_strike)
            idle = idle_if(
                True, "the log's fit replaces it", *(key for key in FailureMode.model_fields if key not in kept)
            )
            yield from under(("failures", name), idle)
        else:
            yield from under(("failures", name), _of_a_job(case, name, mode))
        yield from under(("failures", name), _of_a_mode(case, name, mode))
    for name, service in farm.services.items():
        yield from under(("services", name), _of_a_job(case, name, service))
    for name, (risk, job) in JOB_SETTINGS.items():
        if name in case.tasks:
            given = getattr(getattr(farm, risk).jobs, job)
            fixed = idle_if(True, f"`{risk}` decides it", "at", "count", "turbine_types")
            yield from under((risk, "jobs", job), iter([*fixed, *_of_a_job(case, name, given)]))


def _of_a_job(case: Case, name: str, given: Task) -> Idle:
    farm, task = case.farm, case.tasks[name]
    yield from idle_if(not farm.logistics, "the farm has no `logistics`", *_CREW_KEYS)
    on_all = set(farm.types) <= set(task.turbine_types or farm.types)
    yield from idle_if(on_all, "it names every type of the layout", "turbine_types")
    yield from idle_if(task.remote, "the job is remote", *_CREW_KEYS)
    yield from idle_if(
        not farm.logistics and not farm.weather_effects.repair_delay, "no job waits for weather", "remote"
    )
    yield from idle_if(not task.lead_time_h, "the job waits for no parts", "lead_time_cv")
    yield from idle_if(not farm.currency, "the farm has no `currency`", "parts_cost", "cost_per_work_h")
    never_stops = isinstance(task, Service) and farm.stops.service == "never" and not task.output_lost
    yield from idle_if(never_stops and not task.output_lost_working, "no service stops a turbine", "test_h")
    is_towed = farm.logistics and any(farm.logistics.vessels[one].type == "tug" for one in task.vessel)
    stands_still = (is_towed and not task.test_h) or (isinstance(task, Consequence) and task.is_failure)
    yield from idle_if(stands_still, "the turbine stands still for this job", "output_lost_working")
    spread = ("work_distribution", "work_cv")
    if given.work_h is None:
        yield from idle_if(True, "the log gives its work time", *spread)
        waits = ("remote", "lead_time_h", "test_h", "output_lost", *_CREW_KEYS)
        yield from idle_if(
            case.scenario.fitted_rates.durations == "downtime", "the log's stops hold every wait", *waits
        )
    is_published = not farm.logistics and case.weather_delays and farm.repair.rule == "unbroken_window"
    yield from idle_if(is_published and not task.remote, "under `unbroken_window` every job is exponential", *spread)
    never_waits = task.remote or not (farm.logistics or case.weather_delays)
    lasts = isinstance(task, Service) and (task.months or farm.stops.service == "never")
    yield from idle_if(
        never_waits and not (task.lead_time_h or task.spare or lasts), "work starts at once", "output_lost"
    )
    yield from idle_if(len(case.visited) == 1, "no other job needs a vessel", "priority")
    yield from _of_a_subassembly(case, name, task)


def _of_a_subassembly(case: Case, name: str, task: Task) -> Idle:
    def place(one: Task) -> str:
        return one.at.replace("export_cable", "substation")

    if isinstance(task, Consequence) and task.destroys_turbine:
        yield from idle_if(True, "the whole turbine is replaced", "subassembly", "replacement")
        return
    if name == BLADE_REPAIR:
        yield from idle_if(
            True, "a repaired blade is not new, and belongs where a new one does", "subassembly", "replacement"
        )
        return
    yield from idle_if(name == BLADE_REPLACEMENT, "a new blade is always a replacement", "replacement")
    own = (task.subassembly or name, place(task))
    others = [
        t for n, t in case.tasks.items() if n not in (name, BLADE_REPAIR) and (t.subassembly or n, place(t)) == own
    ]
    mends = any(not isinstance(other, Service) for other in others)
    ages = isinstance(task, FailureMode) and task.weibull
    yield from idle_if(not mends and not ages, "nothing of its subassembly ages or needs repair", "replacement")
    is_renewed = not isinstance(task, Service) and any(other.replacement for other in others)
    is_idle = not is_renewed and not (task.replacement and mends)
    yield from idle_if(is_idle, "no replacement in it concerns another job", "subassembly")


def _of_a_mode(case: Case, name: str, mode: FailureMode) -> Idle:
    farm, effects = case.farm, case.farm.weather_effects
    yield from idle_if(not effects.wind_failures, "`wind_failures` is off", "wind_fragility_per_ms")
    is_fitted = case.fit and (mode.rate_from_log or name in case.replaced)
    if case.fit and is_fitted and case.fit.get("wind_fragility"):
        is_estimated = case.scenario.fitted_rates.wind_fragility == "estimated"
        yield from idle_if(is_estimated, "the log's estimate is used", "wind_fragility_per_ms")
    yield from idle_if(not effects.lightning_failures, "`lightning_failures` is off", "failures_per_strike")
    yield from idle_if(not case.scenario.lightning, "the site has no `lightning`", "failures_per_strike")
    yield from idle_if(not case.fit and not farm.experience.update, "no log's fit is in use", "logged")
    yield from idle_if(not case.scenario.fitted_rates.updates, "no log updates the stated rates", "updated")
    yield from idle_if(mode.at != "turbine" or mode.rate_from_log, "no log could update this mode", "updated")
    yield from idle_if(mode.at != "turbine" or mode.rate_from_log, "no fit could replace this mode", "logged")
    yield from ((("includes", risk), f"`{risk}` is off") for risk in mode.includes if risk not in farm.priced_risks)
    for target in mode.cascades.keys() & {BLADE_BREAK, TOWER_COLLAPSE} if not farm.typhoons else ():
        yield ("cascades", target), "`typhoons` is off"
