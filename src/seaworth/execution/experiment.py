"""The lives of one scenario of the farm, as an experiment for the shard store."""

import threading
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from seaworth.config.scenario import Scenario
from seaworth.energy.wake_table import WakeTable
from seaworth.engine.lives import simulate
from seaworth.engine.model import Model, build_model
from seaworth.execution.digest import Digest
from seaworth.execution.shards import Arrays, experiment_key
from seaworth.weather.climate import Climate

_last = threading.local()  # a worker's next shard is mostly of the same experiment, and its model costs 20 lives


@dataclass(frozen=True)
class FarmExperiment:
    scenario: Scenario
    climate: Climate
    fit: Mapping[str, Any] | None
    years: int
    seed: int
    wakes: WakeTable | None = None
    controlled: bool = True  # whether its lives come with control variates

    def model(self) -> Model:
        return build_model(self.scenario.physical(), self.climate, self.fit, self.years, wakes=self.wakes)

    def key(self) -> str:
        return experiment_key(
            __file__,
            self.scenario.physical(),
            self.scenario.farm.experience.physical(),
            self.climate,
            self.fit,
            self.years,
            self.seed,
            self.wakes,
            self.controlled,
        )

    def run(self, lives: range) -> Arrays:
        return self.digest(lives).packed()

    def digest(self, lives: range) -> Digest:
        if getattr(_last, "experiment", None) is not self:
            _last.model, _last.experiment = self.model(), self
        return Digest.of(simulate(_last.model, self.seed, lives, self.controlled))
