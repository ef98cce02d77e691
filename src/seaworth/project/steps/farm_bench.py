"""A site's farm, for a study that makes its scenarios as it goes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from seaworth.config.ranges import KeyPath
from seaworth.config.scenario import Scenario, Studies
from seaworth.config.site import Simulation
from seaworth.execution.experiment import FarmExperiment
from seaworth.execution.runner import Runner
from seaworth.outcomes.outcome import Outcome
from seaworth.project.idle.settings import idle_settings
from seaworth.project.steps.reduce import reduce_site
from seaworth.project.steps.simulate import farm_experiments
from seaworth.project.steps.wakes import WakeTables
from seaworth.weather.climate import Climate


@dataclass(frozen=True)
class SiteFarm:
    """The `FarmBench` of `studies/bench.py`."""

    scenario: Scenario
    complete: Callable[[Studies], Studies]
    climate: Climate
    fit: Mapping[str, Any] | None
    wakes: WakeTables
    simulation: Simulation
    seed: int

    @property
    def lives(self) -> int:
        return self.simulation.lives

    def experiments(self, scenarios: Mapping[str, Scenario]) -> dict[str, FarmExperiment]:
        return self._beside_baseline(scenarios)["own"]

    def outcomes(self, scenarios: Mapping[str, Scenario], shards: Runner, lives_per_shard: int) -> dict[str, Outcome]:
        experiments, controlled = self._beside_baseline(scenarios), self.simulation.control_variates
        shards.compute([one for cases in experiments.values() for one in cases.values()], self.lives, lives_per_shard)
        return reduce_site(experiments, shards, self.lives, lives_per_shard, controlled, shards.scratch())["own"]

    def idle_keys(self, scenario: Scenario) -> dict[KeyPath, str]:
        (experiment,) = self.experiments({"one": scenario}).values()
        return dict(idle_settings(experiment.scenario, experiment.fit))

    def _beside_baseline(self, scenarios: Mapping[str, Scenario]) -> dict[str, dict[str, FarmExperiment]]:
        studies = self.complete({"baseline": {"baseline": self.scenario}, "own": dict(scenarios)})
        table = self.wakes.get(("baseline", "baseline"))
        wakes = {(study, name): table for study, cases in studies.items() for name in cases if table}
        return farm_experiments(studies, self.climate, self.fit, self.simulation.years, self.seed, wakes)
