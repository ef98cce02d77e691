"""What control variates save, and how well their errors hold: `python -m benchmarks.precision [LIVES [SEEDS]]`.

Each seed is one run of LIVES lives. The true mean is taken from the lives of all runs together.
"""

import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from seaworth import Site
from seaworth.execution.digest import field_of
from seaworth.execution.experiment import FarmExperiment
from seaworth.outcomes.reduction import reduce_shards
from seaworth.outcomes.weighting import Weighting
from seaworth.project.steps.simulate import farm_experiments
from seaworth.project.steps.wakes import wake_inputs, wake_tables
from tests.builders import scenario
from tests.workflow.projects import seaworth
from validation.records import NORTH_SEA, real_climate

METRICS = ("energy", "opex")


def example():
    with tempfile.TemporaryDirectory() as scratch:
        seaworth("init", Path(scratch, "example")).check_returncode()
        result = Site.from_project(Path(scratch, "example")).simulate(2)
    studies, data, years = result._studies, result._data, result._run.simulation.years
    wakes = wake_tables(wake_inputs(studies))
    return farm_experiments(studies, data.climate, data.failures.fit, years, 1, wakes)["baseline"]["baseline"]


def dinwoodie():
    return FarmExperiment(scenario("dinwoodie2015"), real_climate(NORTH_SEA, 10, "2004-2012", 0.85), None, 10, 1)


def one_run(experiment, lives, seed):
    """By metric: the mean, its error and each life's value. Then the lives' controls."""
    with threadpool_limits(1):
        shard = replace(experiment, seed=seed).run(range(lives))
        outcome = reduce_shards([shard], experiment.scenario.farm, controlled=True)
    values = np.array([outcome.metrics[name].values for name in METRICS])
    means, errors = ([of(row) for row in values] for of in (outcome.weighting.mean, outcome.weighting.se))
    return means, errors, values, field_of(shard, "controls")


def report(title, experiment, lives, seeds):
    with ProcessPoolExecutor() as pool:
        runs = pool.map(partial(one_run, experiment, lives), range(1, seeds + 1))
        means, errors, values, controls = map(np.array, zip(*runs, strict=True))
    controls = np.concatenate(controls)
    pooled, plain = Weighting(controls), Weighting.plain(len(controls))
    off = max(abs(plain.mean(control)) / plain.se(control) for control in controls.T)
    print(f"{title}: {seeds} seeds of {lives} lives. {controls.shape[1]} controls, all within {off:.1f} se of 0")
    for number, name in enumerate(METRICS):
        every, mean, se = values[:, number].ravel(), means[:, number], errors[:, number]
        variance, missed = every.var(ddof=1) / lives, mean - pooled.mean(every)
        print(
            f"  {name:7} {variance / np.mean(se**2):5.1f} times fewer lives by the stated errors,"
            f" {variance / mean.var(ddof=1):5.1f} by the spread between seeds (target 4);"
            f" 95 % intervals cover {np.mean(abs(missed) <= 1.96 * se):.1%} (target 92-98 %);"
            f" bias {missed.mean() / se.mean():+.2f} se",
            flush=True,
        )


def main(lives=200, seeds=200):
    report("Dinwoodie", dinwoodie(), lives, seeds)
    report("Example", example(), lives, seeds)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
