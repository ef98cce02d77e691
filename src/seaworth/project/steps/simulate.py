"""Compute the shards of all of a site's scenarios."""

from collections.abc import Mapping
from typing import Any

from seaworth.config.scenario import Studies
from seaworth.config.site import Simulation
from seaworth.execution.experiment import FarmExperiment
from seaworth.execution.runner import Runner
from seaworth.outcomes.precision import lives_needed
from seaworth.project.steps.reduce import reduce_site
from seaworth.project.steps.wakes import WakeTables
from seaworth.weather.climate import Climate

Experiments = dict[str, dict[str, FarmExperiment]]


def farm_experiments(
    studies: Studies, climate: Climate, fit: Mapping[str, Any] | None, years: int, seed: int, wakes: WakeTables
) -> Experiments:
    """Only the baseline's controls are used. A scenario that differs from it in money alone shares its shards."""
    baseline = studies["baseline"]["baseline"].physical()
    years = baseline.farm.years_left(years)
    return {
        study: {
            name: FarmExperiment(one, climate, fit, years, seed, wakes.get((study, name)), one.physical() == baseline)
            for name, one in cases.items()
        }
        for study, cases in studies.items()
    }


def simulate_all(experiments: Experiments, simulation: Simulation, shards: Runner, lives_per_shard: int) -> int:
    """Returns the number of lives that each scenario then has."""
    baseline = {"baseline": {"baseline": experiments["baseline"]["baseline"]}}

    def target_se(lives: int) -> float:
        shards.compute(baseline["baseline"].values(), lives, lives_per_shard)
        with shards.scratch() as scratch:
            outcomes = reduce_site(baseline, shards, lives, lives_per_shard, simulation.control_variates, scratch)
            outcome = outcomes["baseline"]["baseline"]
            return outcome.weighting.se(outcome.metrics[simulation.target_metric].values)

    lives = lives_needed(simulation, target_se)
    shards.compute([one for study in experiments.values() for one in study.values()], lives, lives_per_shard)
    return lives
