"""A life's luck, as figures whose mean over all possible lives is exactly zero: its control variates.

They come from its weather, its drawn parameters and its failures. No price enters them.
"""

import math
from functools import cached_property

import numpy as np

from seaworth.arrays import FloatArray, Records
from seaworth.calendar import MONTH_H
from seaworth.engine import weather_luck
from seaworth.engine.compiled import state
from seaworth.engine.compiled.state import HIRE_STAGES, NONE, PLAIN_TIME
from seaworth.engine.model import Model
from seaworth.engine.tables.rows import records
from seaworth.risks.typhoons import BLADE, TOWER
from seaworth.streams import stream_key
from seaworth.weather.life_weather import STEP_H

# With few lives only the first are used. A fleet's own stand at the place of their stage.
_ORDER = (
    *("drawn_energy", "output", "away", "updated_hours", "drawn_rates", "queue", "heavy_queue", "crowding"),
    *("updated_failures", "fitted_hours", "blades"),
    *("collapses", "drawn_wakes", "network", "failed_hours", "drawn_waves", "failures", "light_queue", "access"),
    *("coming", "here", "fitted_failures", "drawn_work"),
)
_ARRAY_CABLE_SHARE = 0.2  # roughly, of the farm that one cuts off


class Controls:
    """`events` has, for each of `names`, how many chance events it rests on in a mean life, or infinity."""

    def __init__(self, model: Model) -> None:
        self._model, causes = model, model.causes
        firsts = [_first_fleets(model, cause.task) for cause in causes]
        on_call = [next((f for f in own if model.port.fleets["hire"][f] == state.ON_CALL), NONE) for own in firsts]
        expected, fleets = _expected_arrivals(model), np.array([own[0] if own else NONE for own in firsts], np.int64)
        by_fleet = np.bincount(fleets + 1, expected, len(model.port.fleets) + 1)[1:]
        busiest = int(by_fleet.argmax()) if len(by_fleet) else NONE
        crowds = (fleets == busiest) & (expected > 0)
        self.tallies = records(state.TALLY, [{"fleet": f, "crowds": c} for f, c in zip(on_call, crowds, strict=True)])
        self._busiest, self._crowds = busiest, crowds.astype(np.float64)
        pools = _pools(model, self.tallies, expected)
        self._pooled = list(pools)
        self._pooling = np.array([weights.ravel() for weights, _ in pools.values()])
        events = dict.fromkeys(weather_luck.NAMES, math.inf) | {name: count for name, (_, count) in pools.items()}
        events["crowding"] = float(expected @ crowds)
        self._blows = _expected_blows(model)
        events["blades"] = self._blows[BLADE]
        events["collapses"] += self._blows[TOWER]
        if model.unknowns:
            events |= {f"drawn_{name}": math.inf for name in model.unknowns.factors(0, 0, 1)}
        if model.variation:
            events |= {"fitted_failures": math.inf, "fitted_hours": math.inf}
        if model.updated:
            events |= {"updated_failures": math.inf, "updated_hours": math.inf}
        self.names = sorted(filter(events.get, events), key=lambda name: _ORDER.index(name.partition(":")[0]))
        self.events = np.array([events[name] for name in self.names])

    @cached_property
    def _luck(self) -> weather_luck.WeatherLuck:
        return weather_luck.WeatherLuck(self._model, self._busiest)

    def table(self, seed: int, numbers: range, of_runs: list[dict[str, float]]) -> FloatArray:
        """By [life, name]. All lives' weather is taken in one go, while its tables are in the processor's cache."""
        rows = []
        for number, found in zip(numbers, of_runs, strict=True):
            luck = dict(zip(weather_luck.NAMES, self._luck.excess(stream_key(seed, number, "weather")), strict=True))
            rows.append([luck[name] if name in luck else found[name] for name in self.names])
        return np.array(rows, np.float64)

    def of_run(self, life: state.Life, seed: int, number: int) -> dict[str, float]:
        """Those that need the life to have just been run."""
        model, harm = self._model, self._luck.harm(stream_key(seed, number, "weather"))
        found = dict(zip(self._pooled, (self._pooling * life.surplus.ravel()).sum(axis=1), strict=True))
        expected = ((self._crowds * life.tallies["size"])[:, None] * life.causes.hazard_sum).sum(axis=0)
        steps_h = np.maximum(STEP_H * np.arange(len(harm) + 1), model.span.start_h)
        expected = np.interp(steps_h, life.month_edges_h, expected)
        found["crowding"] = ((life.crowd[: len(harm)] - expected[1:] + expected[:-1]) * harm).sum()
        if model.risks.storms:
            is_tower = np.isin(life.blows["clock"], model.assets["first_clock"] + model.risks.damage_clocks[TOWER])
            found["blades"] = (~is_tower).sum() - self._blows[BLADE]
            found["collapses"] += is_tower.sum() - self._blows[TOWER]
        if model.unknowns:
            found |= {
                f"drawn_{name}": value - 1 for name, value in model.unknowns.factors(seed, number, model.years).items()
            }
        if model.variation:
            found["fitted_failures"], found["fitted_hours"] = model.variation.load_surplus(
                *model.variation.draw(seed, number)
            )
        if model.updated:
            found["updated_failures"], found["updated_hours"] = model.updated.surplus(seed, number, model.span)
        return found


def _stages(model: Model, task: str) -> list[int]:
    return np.flatnonzero(model.jobs["column"] == model.columns.index(f"jobs:{task}")).tolist()


def _first_fleets(model: Model, task: str) -> list[int]:
    return [int(model.port.fleets_of_job[stage, 0]) for stage in _stages(model, task) if model.jobs["fleets"][stage]]


def _expected_arrivals(model: Model) -> FloatArray:
    """In a life, by cause. 0 for those that follow weather or age, or are set off."""
    clocks, first_month = model.clocks[model.clocks["kind"] == state.BY_MONTH], model.span.first_month
    hours = np.diff(model.span.edges_h)[first_month:]
    sizes = np.bincount(clocks["cause"], clocks["size"], len(model.causes))
    each = [(c.weather_sum == PLAIN_TIME) * (c.rate[first_month:] * hours).sum() for c in model.causes]
    return np.asarray(each * sizes)


def _expected_blows(model: Model) -> list[float]:
    storms, turbine_years = model.risks.storms, len(model.network.turbines) * model.span.calendar_years
    return [turbine_years * storms.rate_per_year(damage) if storms else 0.0 for damage in (BLADE, TOWER)]


def _pools(model: Model, tallies: Records, expected: FloatArray) -> dict[str, tuple[FloatArray, float]]:
    """Weights on the surplus by [cause, stage of hire], each with its events in a life."""
    tasks, stages = [model.tasks[cause.task] for cause in model.causes], np.eye(len(HIRE_STAGES))
    is_cascade = np.array([cause.set_off for cause in model.causes], np.float64)
    at_turbine = np.array([task.at == "turbine" for task in tasks]) * (1 - is_cascade)
    work_h = np.array([model.jobs["work_h"][_stages(model, cause.task)[0]] for cause in model.causes])
    cut_off = np.array([{"turbine": 0.0, "cable": _ARRAY_CABLE_SHARE}.get(task.at, 1.0) for task in tasks])
    pools = {}
    for name, weights in ("failures", at_turbine), ("failed_hours", at_turbine * work_h), ("network", cut_off * work_h):
        events = (weights**2 @ expected) ** 2 / (weights**4 @ expected or 1.0)  # as many equal ones are as smooth
        pools[name] = np.outer(weights, np.ones(len(stages))), float(events)
    pools["collapses"] = np.outer(is_cascade, stages[0]), _expected_cascades(model, expected)
    for number in np.unique(tallies["fleet"][tallies["fleet"] != NONE]):
        calls, fleet = (tallies["fleet"] == number) * (1 - is_cascade), model.port.fleets[number]
        per_h = calls @ expected / (model.years * MONTH_H.sum())
        shares = np.array([1, per_h * fleet["mobilisation_h"], per_h * fleet["charter_h"]])
        for stage, name in enumerate(HIRE_STAGES):
            pools[f"{name}:{number}"] = np.outer(calls, stages[stage]), calls @ expected * shares[stage] / shares.sum()
    return pools


def _expected_cascades(model: Model, expected: FloatArray) -> float:
    """Roughly. A blade that cracks or is blown off is taken to do so once in each turbine's life."""
    count = 0.0
    for cause, arrivals in zip(model.causes, expected, strict=True):
        job = model.jobs[_stages(model, cause.task)[0]]
        chance = model.risks.cascades["chance"][job["first_cascade"] : job["end_cascade"]].sum()
        count += chance * (0.25 * len(model.network.turbines) if cause.set_off else arrivals)
    return count
