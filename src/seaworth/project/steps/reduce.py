"""Reduce the shards of a site's scenarios to their outcomes."""

from collections.abc import Mapping
from functools import partial
from typing import IO, cast

from threadpoolctl import threadpool_limits

from seaworth.execution.allocation import LIVES_WORTH_WORKERS
from seaworth.execution.experiment import FarmExperiment
from seaworth.execution.runner import Runner
from seaworth.outcomes.outcome import Outcomes
from seaworth.outcomes.reduction import Pass, controlled_weighting, reduce_lives
from seaworth.outcomes.weighting import Weighting


def is_worth_workers(experiments: Mapping[str, Mapping[str, FarmExperiment]], lives: int) -> bool:
    return lives * sum(map(len, experiments.values())) >= LIVES_WORTH_WORKERS


def reduce_site(
    experiments: Mapping[str, Mapping[str, FarmExperiment]],
    shards: Runner,
    lives: int,
    lives_per_shard: int,
    controlled: bool,
    scratch: IO[bytes],
) -> Outcomes:
    """All scenarios take the baseline's weights, so that the mean of a difference is the difference of the means."""

    def over(experiment: FarmExperiment) -> Pass:
        return cast(Pass, partial(shards.reduced, experiment, lives_per_shard, is_worth_workers(experiments, lives)))

    with threadpool_limits(1):  # the last digits of a product depend on the number of threads
        weighting = Weighting.plain(lives)
        if controlled:
            weighting = controlled_weighting(over(experiments["baseline"]["baseline"]), weighting)
        return {
            study: {name: reduce_lives(over(one), one.scenario.farm, weighting, scratch) for name, one in cases.items()}
            for study, cases in experiments.items()
        }
