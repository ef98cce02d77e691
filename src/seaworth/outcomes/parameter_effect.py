"""How much of the spread between lives comes from the fit's uncertainty."""

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.execution.experiment import FarmExperiment
from seaworth.failures.uncertainty import FitVariation
from seaworth.outcomes.metrics import SPAN_YEARS, span_means
from seaworth.outcomes.outcome import Outcome


def parameter_sds(experiment: FarmExperiment, drawn: Outcome, fixed: Outcome) -> dict[str, float]:
    """By metric. A small change of rate moves late failures into other weather, and that part is left out as noise."""
    assert experiment.fit
    scenario, years = experiment.scenario, experiment.years
    variation = FitVariation(experiment.fit, scenario.fitted_rates, scenario.farm.span(years))
    loads = variation.added_loads(experiment.seed, drawn.lives)
    sds = {}
    for name in (name for name in drawn.metrics if "." not in name):
        span = next((span for title, span in SPAN_YEARS.items() if name.endswith(title)), years)
        sds[name] = _explained_sd(drawn.metrics[name].values - fixed.metrics[name].values, span_means(loads, 0, span))
    return sds


def _explained_sd(change: FloatArray, causes: FloatArray) -> float:
    """Of a linear regression's fitted values, less what that many causes would explain by chance."""
    change, causes = change - change.mean(), causes - causes.mean(axis=0)
    slopes, _, rank, _ = np.linalg.lstsq(causes, change)
    explained = float(((causes @ slopes) ** 2).sum())
    noise = (float(change @ change) - explained) / max(1, len(change) - 1 - int(rank))
    return float(np.sqrt(max(0.0, explained - rank * noise) / (len(change) - 1)))
