"""Set the tables of a new farm to the state of one that is running: ages, services and open faults."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np

from seaworth.arrays import FloatArray, IntArray, Records
from seaworth.calendar import MONTH_H, YEAR_H, Span
from seaworth.config.experience import OpenFault, Start
from seaworth.config.farm import Farm
from seaworth.config.farm_risks import BLADE_INSPECTION, BLADE_REPLACEMENT, OVERSPEED_INSPECTION
from seaworth.config.tasks import Service, Task
from seaworth.engine.compiled import state
from seaworth.farm.network import Network
from seaworth.farm.tasks import Consequence
from seaworth.streams import stream_key


@dataclass(frozen=True)
class Candidates:
    """The parts on which one open fault may be."""

    name: str
    parts: IntArray
    cumulative_chance: FloatArray
    opened_h: float
    ready_h: float


def set_start(
    farm: Farm,
    span: Span,
    network: Network,
    tasks: Mapping[str, Task],
    first_job: Mapping[str, int],
    parts: Records,
    clocks: Records,
    assets: Records,
) -> list[Candidates]:
    """Changes `clocks` and `assets`. What the state says of assets or jobs that this farm lacks is passed over."""
    if not (start := farm.start):
        return []
    task_of_job, own_parts = {job: name for name, job in first_job.items()}, dict[str, dict[str, list[int]]]()
    places = {name: set(network.assets_of(task)) for name, task in tasks.items()}
    for asset, name in enumerate(network.asset_names):
        own = own_parts[name] = {}
        for part in range(assets["first_part"][asset], assets["end_part"][asset]):
            task = task_of_job[parts["first_job"][part]]
            if parts["end_clock"][part] > parts["first_clock"][part] and asset in places[task]:
                own.setdefault(task, []).append(part)
        _set_asset(name, assets[asset], own, start, span, tasks, parts, clocks, (asset + 0.5) / len(network.turbines))
    found = (_candidates(fault, own_parts.get(fault.asset, {}), span) for fault in start.faults)
    return [one for one in found if one]


def _set_asset(
    name: str,
    asset: np.void,
    own: Mapping[str, list[int]],
    start: Start,
    span: Span,
    tasks: Mapping[str, Task],
    parts: Records,
    clocks: Records,
    place: float,
) -> None:
    def hour_of(day: date) -> float:
        return min(span.hour_of(day), span.start_h)

    def subassembly(task: str) -> str:
        return tasks[task].subassembly or task

    replaced = {task: hour_of(day) for task, day in start.replaced.get(name, {}).items() if task in tasks}
    whole = [h for task, h in replaced.items() if isinstance(job := tasks[task], Consequence) and job.destroys_turbine]
    entered_h = span.hour_of(start.turbines_in_service.get(name, start.in_service))
    born_h, last_h = min(max([entered_h, *whole]), span.start_h), dict[str, float]()
    for task, service in ((task, job) for task in own if isinstance(job := tasks[task], Service)):
        told = start.serviced.get(name, {}).get(task)
        for clock in (clocks[parts["first_clock"][part]] for part in own[task]):
            if clock["kind"] == state.PERIODIC:
                last_h[task] = _schedule(clock, service, span, entered_h, span.hour_of(told) if told else None, place)
        last_h.setdefault(task, hour_of(told) if told else span.start_h - service.every_years * YEAR_H / 2)
    replaced |= {task: max(h, replaced.get(task, h)) for task, h in last_h.items() if tasks[task].replacement}

    def renewed_h(task: str) -> float:
        return max([born_h, *(h for other, h in replaced.items() if subassembly(other) == subassembly(task))])

    for task, numbers in own.items():
        if getattr(tasks[task], "weibull", None):
            clocks["born_h"][parts["first_clock"][numbers[0]] : parts["end_clock"][numbers[-1]]] = renewed_h(task)
    asset["blades_born_h"] = renewed_h(BLADE_REPLACEMENT) if BLADE_REPLACEMENT in tasks else born_h
    if isinstance(inspection := tasks.get(BLADE_INSPECTION), Service):
        asset["blades_seen_h"] = last_h.get(BLADE_INSPECTION, born_h)
        asset["blade_interval_h"] = inspection.every_years * YEAR_H
    asset["safety_seen_h"] = max(born_h, last_h.get(OVERSPEED_INSPECTION, born_h))


def _schedule(
    clock: np.void, service: Service, span: Span, entered_h: float, told_h: float | None, place: float
) -> float:
    """Set when a service next falls due, and return when it was last done. `place` is its turn among the turbines."""
    interval_h, is_dated = float(clock["scale_h"]), bool(service.months or service.on_date)
    if told_h is not None and not is_dated:
        clock["first_h"] = max(told_h + interval_h, span.start_h)
        return min(told_h, span.start_h)
    first_h = float(clock["first_h"]) + (YEAR_H * span.year_one if is_dated else entered_h)
    if told_h is not None:
        step_h = min(interval_h, YEAR_H)
        early_h = step_h / 4  # one done this much before its date is not due again then
        if service.months:
            early_h = min(early_h, (YEAR_H - _season_h(service.months)) / 2)
        first_h += step_h * math.floor((told_h + early_h - first_h) / step_h) + interval_h
    if first_h >= span.start_h:
        clock["first_h"] = first_h
        return min(entered_h if told_h is None else told_h, span.start_h)
    due_h = first_h + interval_h * math.floor((span.start_h - first_h) / interval_h)
    # Where nothing tells, turbines are taken to have had their turns at an even pace through the season.
    done_h = due_h + (place % 1 * _season_h(service.months) if service.months else 0.0)
    is_done = told_h is None and done_h < span.start_h
    clock["first_h"] = due_h + interval_h * is_done
    return done_h if is_done else due_h - interval_h if told_h is None else told_h


def _season_h(months: list[int]) -> float:
    return float(MONTH_H[np.array(months) - 1].sum())


def _candidates(fault: OpenFault, own: Mapping[str, list[int]], span: Span) -> Candidates | None:
    chances = {part: p / len(own[task]) for task, p in fault.chances.items() if p for part in own.get(task, [])}
    if not chances:
        return None
    cumulative, opened_h = np.cumsum([*chances.values()]), max(span.hour_of(fault.since), 0.0)
    # It opens before the first month, so that its parts count as paid for, and before any clock runs.
    opened_h, ready_h = min(opened_h, max(span.start_h - 1, 0.0)), span.hour_of(fault.not_before or fault.since)
    name = f"{fault.asset} {fault.since}"
    return Candidates(name, np.array([*chances]), cumulative / cumulative[-1], opened_h, max(ready_h, span.start_h, 1))


def open_known_faults(parts: Records, faults: list[Candidates], seed: int, life: int) -> None:
    """Each life draws which job a fault needs, where the log leaves that open."""
    for fault in faults:
        draw = stream_key(seed, life, "open fault", fault.name) % 2**53 / 2**53
        part = fault.parts[np.searchsorted(fault.cumulative_chance, draw, "right")]
        parts["opened_h"][part], parts["ready_h"][part] = fault.opened_h, fault.ready_h
