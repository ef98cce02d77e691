"""For how long each mode's failures stop a turbine, as the farm's settings have it."""

import math

import numpy as np
from scipy.special import ndtri

from seaworth.arrays import FloatArray, IntArray, Records
from seaworth.config.farm import Farm
from seaworth.config.tasks import Task
from seaworth.engine.compiled import trace
from seaworth.engine.lives import Simulator
from seaworth.engine.model import Model
from seaworth.farm.tasks import is_logged

_QUANTILES = (np.arange(4000) + 0.5) / 4000
_MOST_LIVES, _ENOUGH_STOPS, _FEWEST_STOPS = 30, 1000, 20


def has_waits(task: Task, farm: Farm) -> bool:
    has_trip = not task.remote and (farm.logistics or farm.weather_effects.repair_delay)
    return bool(has_trip or task.lead_time_h or task.spare)


def work_times_h(task: Task) -> FloatArray:
    """At even quantiles."""
    assert task.work_h
    log_sd = math.sqrt(math.log1p((task.work_cv or 0) ** 2))
    is_exponential = task.work_distribution == "exponential"
    factors = -np.log1p(-_QUANTILES) if is_exponential else np.exp(log_sd * (ndtri(_QUANTILES) - log_sd / 2))
    return np.asarray(task.work_h * factors)


def simulated_stops_h(model: Model, modes: list[str], seed: int) -> dict[str, FloatArray]:
    """With all their waits. A mode that fails too seldom to tell is left out."""
    simulator, found = Simulator(model, seed), {name: np.empty(0) for name in modes}
    is_fault = np.array([*(c.is_failure and is_logged(c.name, model.farm) for c in model.causes), False])
    tasks = np.array([cause.task for cause in model.causes])
    for life in range(_MOST_LIVES):
        if all(len(stops_h) >= _ENOUGH_STOPS for stops_h in found.values()):
            break
        causes, stops_h = _outages(simulator.trace(life), is_fault)
        found = {name: np.append(so_far_h, stops_h[tasks[causes] == name]) for name, so_far_h in found.items()}
    return {name: np.sort(stops_h) for name, stops_h in found.items() if len(stops_h) >= _FEWEST_STOPS}


def _outages(entries: Records, is_fault: FloatArray) -> tuple[IntArray, FloatArray]:
    """As a log shows them: from the first fault until the turbine runs again."""
    changes = entries[entries["event"] == trace.OUTPUT]
    changes = changes[np.argsort(changes["asset"], kind="stable")]
    is_down, goes_on = (changes["value"] == 0) & is_fault[changes["cause"]], np.diff(changes["asset"], prepend=-1) == 0
    marks = changes[kept := is_down != (np.roll(is_down, 1) & goes_on)]
    has_ended = is_down[kept][:-1] & (np.diff(marks["asset"]) == 0)
    return marks["cause"][:-1][has_ended], np.diff(marks["time_h"])[has_ended]
