"""A scenario's figures, life by life, as the pipeline works them out."""

import numpy as np

from seaworth.config.scenario import Scenario
from seaworth.execution.experiment import FarmExperiment
from seaworth.outcomes.reduction import reduce_shards
from seaworth.project.steps.wakes import wake_inputs, wake_tables
from tests.builders import climate_with_air, made_up_wakes


def figures(written, fit=None, lives=2, years=2, climate=None, runs_pywake=False):
    scenario = Scenario.model_validate(written)
    wakes = made_up_wakes(scenario.farm)
    if wakes and runs_pywake and scenario.farm.layout.positions_km:
        (wakes,) = wake_tables(wake_inputs({"": {"": scenario}})).values()
    shard = FarmExperiment(scenario, climate or climate_with_air(), fit, years, 1, wakes, False).run(range(lives))
    outcome = reduce_shards([shard], scenario.farm)
    found = {}
    if scenario.farm.finance:
        reserve = outcome.details["reserve"]
        found = {"reserve": [*reserve["shares"], reserve["fewest_lives"], reserve["estimated_share"] or 0]}
    return found | {name: metric.values for name, metric in outcome.metrics.items()}


def differing(one, other):
    """The names of the figures that differ. One that a farm lacks counts as zero there."""
    return {n for n in {*one, *other} if not np.allclose(one.get(n, 0), other.get(n, 0), rtol=1e-10, atol=1e-9)}


def with_value(written, key, value):
    """A copy of nested mappings, with this value under this key."""
    return written | {key[0]: with_value(written.get(key[0]) or {}, key[1:], value) if key[1:] else value}
