"""Speed and memory of the engine on Case 5 of Chao et al. 2019, in synthetic weather: `python -m benchmarks.engine`.

The baseline is the compiled hour-by-hour loop that the tests compare the engine with. Both sides draw their own
weather and run the same warm-up, which is not counted as farm-years. Compilation is not timed.
"""

import re
import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from seaworth.engine.lives import Simulator, simulate
from seaworth.execution.digest import Digest
from seaworth.execution.experiment import FarmExperiment
from seaworth.execution.shards import plan_shards
from seaworth.outcomes.ledgers import Ledgers
from seaworth.outcomes.metrics import life_metrics
from tests.builders import scenario, synthetic_climate
from tests.oracles import chao

YEARS, SEED, REPEATS, TARGET_RATIO = 25, 1, 5, 100
ENGINE_LIVES, HOURLY_LIVES, LIVES_PER_SHARD = 200, 4, 100
MEMORY_LIVES = (300, 3000)


def case5():
    case = scenario(lightning={"flashes_per_km2_year": 5, "thunder_h_per_year": 100})
    return FarmExperiment(case, synthetic_climate(years=20), None, YEARS, SEED)


def run_engine(experiment, lives, controlled=True):
    digest = Digest.of(simulate(experiment.model(), SEED, range(lives), controlled))
    life_metrics(Ledgers(digest, experiment.scenario.farm))


def run_hourly(experiment, lives):
    climate, simulator, rng = experiment.climate, Simulator(experiment.model(), SEED), np.random.default_rng(SEED)
    for life in range(lives):
        weather = chao.Weather.from_rows(climate, *simulator.draw_weather(life))
        chao.simulate_life(experiment.scenario.farm, weather, rng)


def farm_years_per_cpu_s(run, experiment, lives):
    start_s = time.process_time()
    run(experiment, lives)
    return lives * YEARS / (time.process_time() - start_s)


def best_speeds(experiment):
    """Of the engine with and without controls, and of the hourly loop. Turns let a busy machine slow all alike."""
    bare = partial(run_engine, controlled=False)
    sides = ((run_engine, ENGINE_LIVES), (bare, ENGINE_LIVES), (run_hourly, HOURLY_LIVES))
    for run, _ in sides:
        run(experiment, 1)
    speeds = [[farm_years_per_cpu_s(run, experiment, lives) for run, lives in sides] for _ in range(REPEATS)]
    return np.max(speeds, axis=0)


def peak_memory_mb():
    if sys.platform == "darwin":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    # On Linux, getrusage would report the parent's peak if that was higher.
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) * 1024 / 1e6


def store_shards(experiment, lives):
    """Returns the peak memory of this process, in MB."""
    with tempfile.TemporaryDirectory() as store:
        for shard in plan_shards(Path(store), "case5", lives, LIVES_PER_SHARD):
            shard.compute(experiment)
    return peak_memory_mb()


def main():
    experiment = case5()
    baseline, other, hourly = best_speeds(experiment)
    print(f"Case 5, lives of {YEARS} years, farm-years per CPU second (best of {REPEATS}; target {TARGET_RATIO})")
    print(f"  hourly loop  {hourly:,.0f}")
    for title, speed in ("a baseline, with its control variates", baseline), ("any other scenario", other):
        print(f"  {title}  {speed:,.0f}, ratio {speed / hourly:.0f}")
    print(f"Peak memory of a fresh process, in shards of {LIVES_PER_SHARD} lives")
    for lives in MEMORY_LIVES:
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            print(f"  {lives:5,} lives  {fresh.submit(store_shards, experiment, lives).result():8.0f} MB")


if __name__ == "__main__":
    main()
