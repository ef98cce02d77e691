"""What the steps that compute shards share."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from seaworth.config.cluster import Cluster
from seaworth.config.scenario import Scenario, Studies
from seaworth.config.site import Simulation
from seaworth.execution.runner import Runner
from seaworth.pipeline.inputs import load_climate, load_if_any, load_studies, load_wakes
from seaworth.pipeline.paths import SHARDS, USED_SHARDS
from seaworth.pipeline.step import Step
from seaworth.project.steps.farm_bench import SiteFarm
from seaworth.project.steps.simulate import Experiments, farm_experiments
from seaworth.storage import write_json


@contextmanager
def runner(step: Step, locally: bool = False) -> Iterator[Runner]:
    """Notes which shards the step uses before it computes them, so that `seaworth prune` spares an unfinished run's."""
    cluster = Cluster() if locally else Cluster(**step.config["cluster"])

    def note(keys: set[str]) -> None:
        write_json(USED_SHARDS / step.site / f"{step.wildcards.get('study', step.rule)}.json", {"keys": sorted(keys)})

    with Runner(SHARDS, cluster, step.threads, step.progress, note) as shards:
        yield shards


def load_experiments(studies: Studies, files: Any, years: int, seed: int) -> Experiments:
    climate = load_climate(files.climate)
    return farm_experiments(
        load_studies(studies, files), climate, load_if_any(files.fit), years, seed, load_wakes(files.wakes)
    )


def load_farm(scenario: Scenario, files: Any, simulation: Simulation, seed: int) -> SiteFarm:
    data = load_climate(files.climate), load_if_any(files.fit), load_wakes(files.wakes)
    return SiteFarm(scenario, partial(load_studies, files=files), *data, simulation, seed)
