"""What a study's own step works with."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Protocol

from seaworth.config.blade_loads import LoadTable
from seaworth.config.ranges import KeyPath
from seaworth.config.scenario import Scenario
from seaworth.execution.experiment import FarmExperiment
from seaworth.execution.runner import Runner
from seaworth.outcomes.outcome import Outcome
from seaworth.weather.climate import Climate


class FarmBench(Protocol):
    """Runs scenarios that no plan lists. Make each by overriding `scenario`."""

    @property
    def scenario(self) -> Scenario:
        """The site's own, without what it takes from data files."""

    @property
    def lives(self) -> int:
        """`simulation.lives`."""

    def experiments(self, scenarios: Mapping[str, Scenario]) -> dict[str, FarmExperiment]:
        """As the plan would make them. They take the baseline's wakes, so they must keep its turbines and layout."""

    def outcomes(self, scenarios: Mapping[str, Scenario], shards: Runner, lives_per_shard: int) -> dict[str, Outcome]:
        """What these would give under the site's `scenarios`."""

    def idle_keys(self, scenario: Scenario) -> Mapping[KeyPath, str]:
        """The settings that can have no effect in it, each with the reason."""


@dataclass(frozen=True)
class Bench:
    settings: Any  # the study's own
    taken: dict[str, Any]  # what its `takes` gave
    seed: int
    climate: Climate | None
    blade_loads: LoadTable | None
    shards: Runner
    lives_per_shard: int
    where: str  # the site, for messages
    farm: FarmBench | None = None  # if the study `needs_farm`
