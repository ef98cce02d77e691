"""How many failures of each mode the stated rates lead one to expect."""

import numpy as np

from seaworth.arrays import FloatArray, IntArray
from seaworth.calendar import YEAR_H
from seaworth.config.tasks import FailureMode, Service
from seaworth.engine.compiled import state
from seaworth.engine.model import Model

_MONTH_H = YEAR_H / 12


def failures_a_turbine_month(model: Model, name: str, ages_months: IntArray, month_of_year: IntArray) -> FloatArray:
    """Of the farm's mean turbine while it runs, in each of these months, with all that their weather adds."""
    per_month, clocks = np.zeros(len(ages_months)), model.clocks
    for number, cause in enumerate(model.causes):
        if cause.task == name:
            own = clocks[clocks["cause"] == number]
            by_month, by_age = (own["size"][own["kind"] == kind].sum() for kind in (state.BY_MONTH, state.BY_AGE))
            aged = by_age * _by_age(model, name, ages_months.max() + 1)[ages_months] if by_age else 0.0
            growth = 1.0 if cause.mean_growth is None else cause.mean_growth[month_of_year]
            per_month += growth * (by_month * cause.rate.mean() * _MONTH_H + aged)
    return per_month / len(model.network.turbines)


def _by_age(model: Model, name: str, months: int) -> FloatArray:
    """One part's failures in each month of its turbine's life. Replacements keep the part younger than the turbine."""
    farm, part = model.farm, model.tasks[name].subassembly or name
    renewing = [task for other, task in model.tasks.items() if task.replacement and (task.subassembly or other) == part]
    modes = [task for task in renewing if isinstance(task, FailureMode)]
    kept = np.exp(-sum((farm.rate_factor(mode) * _hazards(mode, months) for mode in modes), np.zeros(months)))
    every = [max(round(12 * task.every_years), 1) for task in renewing if isinstance(task, Service)]
    own, chance_of_age, failures = _hazards(farm.failures[name], months), np.zeros(months), np.empty(months)
    for month in range(months):
        chance_of_age = np.roll(chance_of_age * kept, 1) * all(month % interval for interval in every)
        chance_of_age[0] += 1 - chance_of_age.sum()
        failures[month] = chance_of_age @ own
    return failures


def _hazards(mode: FailureMode, months: int) -> FloatArray:
    """In each month of a part's age."""
    if not mode.weibull:
        return np.full(months, (mode.rate_per_year or 0.0) / 12)
    return np.diff((np.arange(months + 1) / (12 * mode.weibull.scale_years)) ** mode.weibull.shape)
