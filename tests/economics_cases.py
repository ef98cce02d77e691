"""Run a scenario with its finance, as the workflow does."""

from seaworth.execution.experiment import FarmExperiment
from seaworth.outcomes.reduction import reduce_shards
from tests.builders import synthetic_climate


def outcome(case, lives=200, years=25, shard_lives=None):
    experiment, size = FarmExperiment(case, synthetic_climate(), None, years, 1), shard_lives or lives
    shards = [experiment.run(range(first, min(first + size, lives))) for first in range(0, lives, size)]
    return reduce_shards(shards, case.farm)
