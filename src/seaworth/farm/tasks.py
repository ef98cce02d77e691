"""Every job of a farm: its failure modes and services, and those that blades, overspeed and typhoons make."""

from collections.abc import Mapping
from typing import Any, TypeVar, cast

from seaworth.calendar import YEAR_H
from seaworth.config.farm import Farm
from seaworth.config.farm_risks import (
    BLADE_BREAK,
    BLADE_INSPECTION,
    BLADE_REPAIR,
    BLADE_REPLACEMENT,
    OVERSPEED_INSPECTION,
    OVERSPEED_LOSS,
    TOWER_COLLAPSE,
)
from seaworth.config.tasks import FailureMode, Service, Task
from seaworth.farm.fleet import usual_vessel

Kind = TypeVar("Kind", bound=Task)


class Consequence(Task):
    """A job that something else in the life sets off. If it is a failure, the turbine stops until it is done."""

    is_failure: bool = True
    destroys_turbine: bool = False


def farm_tasks(farm: Farm) -> dict[str, Task]:
    return {name: adjusted(task, farm) for name, task in {**farm.failures, **added_tasks(farm)}.items()}


def task_of(cause: str, tasks: Mapping[str, Task]) -> Task | None:
    """Of a ledger's cause. None for a class of the log, which is of the turbine."""
    return tasks.get(cause) or tasks.get(cause.rpartition("_")[0])


def adjusted(task: Kind, farm: Farm) -> Kind:
    """With the farm's factors on times and prices. A class of the log that names no vessel takes the usual one."""
    added = farm.experience.update.added.values() if farm.experience.update else ()
    is_a_class = isinstance(task, FailureMode) and (task.rate_from_log or task in added)
    if farm.logistics and is_a_class and not (task.vessel or task.remote):
        task = task.model_copy(update={"vessel": [usual_vessel(farm.logistics)]})
    work_h = task.work_h and task.work_h * farm.work_time_factor
    times = {"work_h": work_h, "lead_time_h": task.lead_time_h * farm.lead_time_factor}
    return task.converted(farm.job_price_factor).model_copy(update=times)


def added_tasks(farm: Farm) -> dict[str, Task]:
    """All but the failure modes, priced in the farm's currency."""
    return {**farm.services, **_blade_tasks(farm), **_overspeed_tasks(farm), **_typhoon_tasks(farm)}


def _blade_tasks(farm: Farm) -> dict[str, Task]:
    if not (blades := farm.blades) or not blades.in_farm:
        return {}
    jobs, each = blades.jobs, dict[str, Any](count=blades.per_turbine)
    # A new blade leaves nothing of the old one to repair.
    each["subassembly"] = jobs.replacement.subassembly or "(blade)"
    tasks: dict[str, Task] = {}
    if blades.inspection_years:
        timing = {"every_years": blades.inspection_years, "campaign_days": blades.campaign_days}
        tasks[BLADE_INSPECTION] = _as(Service, jobs.inspection, farm, jobs.currency, **each, **timing)
        mending = {"is_failure": False, "replacement": False}
        tasks[BLADE_REPAIR] = _as(Consequence, jobs.repair, farm, jobs.currency, **each, **mending)
    new_blade = _as(Consequence, jobs.replacement, farm, jobs.currency, **each, replacement=True, heavy=True)
    return tasks | {BLADE_REPLACEMENT: new_blade}


def _overspeed_tasks(farm: Farm) -> dict[str, Task]:
    if not (overspeed := farm.overspeed):
        return {}
    jobs, tasks = overspeed.jobs, dict[str, Task]()
    if overspeed.inspections_per_year:
        timing = {"every_years": 1 / overspeed.inspections_per_year, "at_random": overspeed.timing == "random"}
        tasks[OVERSPEED_INSPECTION] = _as(Service, jobs.inspection, farm, jobs.currency, **timing)
    cost = jobs.loss.parts_cost + jobs.loss_cost_per_mw * farm.capacity_mw / farm.layout.turbine_count
    lead_h = max(overspeed.system.replacement_years * YEAR_H - (jobs.loss.work_h or 0), jobs.loss.lead_time_h)
    loss = jobs.loss.model_copy(update={"parts_cost": cost, "lead_time_h": lead_h})
    return tasks | {OVERSPEED_LOSS: _as(Consequence, loss, farm, jobs.currency, heavy=True, destroys_turbine=True)}


def _typhoon_tasks(farm: Farm) -> dict[str, Task]:
    if not farm.typhoons:
        return {}
    jobs = farm.typhoons.jobs
    return {
        BLADE_BREAK: _as(Consequence, jobs.blade, farm, jobs.currency, heavy=True),
        TOWER_COLLAPSE: _as(Consequence, jobs.tower, farm, jobs.currency, heavy=True, destroys_turbine=True),
    }


def _as(kind: type[Kind], job: Task, farm: Farm, currency: str, **settings: Any) -> Kind:
    """A job that names no vessel takes the farm's usual one, or for a lift its first heavy-lift vessel."""
    heavy = settings.pop("heavy", False)
    fields: dict[str, Any] = (
        dict(job.converted(farm.exchange_rate(currency)))
        | {"at": "turbine", "count": 1, "turbine_types": None}
        | settings
    )
    if farm.logistics and not job.vessel and not job.remote:
        vessels = farm.logistics.vessels
        lifts = [name for name in vessels if vessels[name].type == "heavy_lift"]
        fields["vessel"] = lifts[:1] if heavy else [usual_vessel(farm.logistics)]
    return cast(Kind, kind.model_construct(**fields))


def is_logged(cause: str, farm: Farm) -> bool:
    """Whether a turbine's log would show this cause's arrivals as its failures."""
    task = task_of(cause, farm.failures)
    if isinstance(task, FailureMode):
        return bool(task.is_updated or task.rate_from_log)
    return task_of(cause, farm_tasks(farm)) is None
