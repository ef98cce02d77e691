"""Run designs through the shard store, all on the same lives."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from seaworth.config.scenario import Scenario
from seaworth.engine.tables.port import longest_windows_h
from seaworth.errors import InputError
from seaworth.execution.experiment import FarmExperiment
from seaworth.outcomes.reduction import Pass, reduce_lives
from seaworth.outcomes.weighting import Weighting
from seaworth.studies.bench import Bench
from seaworth.studies.optimise.samples import Sample, sample_of
from seaworth.studies.optimise.space import Design, Space


class Trials:
    def __init__(self, bench: Bench, space: Space, seed: int) -> None:
        assert bench.farm
        assert bench.climate
        self._bench, self._farm, self._space, self._seed = bench, bench.farm, space, seed
        self._climate = bench.climate.scaled(space.current.generator)
        self.refused = dict[Design, InputError]()

    def works(self, design: Design) -> bool:
        """As far as is known without its model, which costs as much as its first lives."""
        try:
            self._space.scenario(self._space.values(design), lambda one: longest_windows_h(one.farm, self._climate))
        except InputError as error:
            self.refused[design] = error
        return design not in self.refused

    def scenario(self, design: Design) -> Scenario:
        return self._space.scenario(self._space.values(design))

    def measure(self, designs: Sequence[Design], lives: int) -> dict[Design, Sample]:
        made = self._farm.experiments({str(design): self.scenario(design) for design in designs})
        experiments = {design: replace(made[str(design)], seed=self._seed, controlled=False) for design in designs}
        try:
            self._bench.shards.compute(experiments.values(), lives, self._bench.lives_per_shard)
        except InputError:
            experiments = {design: one for design, one in experiments.items() if self._builds(design, one)}
            if len(experiments) == len(designs):
                raise
            self._bench.shards.compute(experiments.values(), lives, self._bench.lives_per_shard)
        return {design: self._sample(one, lives) for design, one in experiments.items()}

    def _builds(self, design: Design, experiment: FarmExperiment) -> bool:
        try:
            experiment.model()
        except InputError as error:
            self.refused[design] = error
        return design not in self.refused

    def _sample(self, experiment: FarmExperiment, lives: int) -> Sample:
        each_run = cast(Pass, partial(self._bench.shards.reduced, experiment, self._bench.lives_per_shard, False))
        return sample_of(reduce_lives(each_run, experiment.scenario.farm, Weighting.plain(lives)), self._bench.settings)
