"""How the example's baseline scales: `python -m benchmarks.workflow [LIVES_OF_WHOLE_RUNS [LIVES_OF_THE_LONG_RUN]]`."""

import shutil
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import psutil

from benchmarks.engine import peak_memory_mb
from benchmarks.precision import example
from seaworth.config.cluster import Cluster
from seaworth.config.site import Simulation
from seaworth.execution.runner import Runner
from seaworth.project.steps.aggregate import aggregate
from tests.workflow.projects import Project, seaworth

LIVES_PER_SHARD = Simulation().lives_per_shard


def whole_run_s(project, lives, cores):
    """The example's baseline, and the scenarios that its log brings. Its inputs are already read."""

    def baseline_only(settings):
        settings["simulation"].update(lives=lives, lives_per_shard=LIVES_PER_SHARD)
        for key in ("studies", "decision_study"):
            settings["sites"]["example"].pop(key, None)

    project.edit(baseline_only)
    shutil.rmtree(project.folder / ".seaworth" / "shards", ignore_errors=True)
    for name in "shards.json", "summary.csv":
        (project.folder / ".seaworth" / "sites" / "example" / name).unlink(missing_ok=True)
    start_s = time.perf_counter()
    seaworth("run", project.folder, "--cores", str(cores), timeout=None).check_returncode()
    return time.perf_counter() - start_s


def whole_runs(scratch, lives):
    project = Project(Path(scratch, "example"))
    seaworth("init", project.folder).check_returncode()
    whole_run_s(project, 3, 2)
    fixed_s, one_s, two_s = (whole_run_s(project, *run) for run in ((2, 2), (lives, 1), (lives, 2)))
    print(f"`seaworth run`\n  2 lives: {fixed_s:.0f} s, for starting and the report")
    print(f"  {lives:,} lives: 1 worker {one_s:.0f} s, 2 workers {two_s:.0f} s, ratio {one_s / two_s:.2f} (target 1.9)")


class Idle:
    """An experiment that costs its workers nothing."""

    def key(self):
        return "idle"

    def run(self, lives):
        return {}


def workers_cpu_s():
    return sum(sum(child.cpu_times()[:2]) for child in psutil.Process().children(recursive=True))


def cpu_s(work):
    """Of this process, which holds the client and the scheduler, and of the workers."""
    own_s, workers_s = time.process_time(), workers_cpu_s()
    work()
    return time.process_time() - own_s, workers_cpu_s() - workers_s


def long_run(store, experiment, lives):
    """Dispatch is timed on empty shards. Beside real ones it would be lost in the scheduler's idle ticking."""
    with Runner(store, Cluster(), 2, lambda done, due: None) as runner:
        runner.compute([experiment], 2 * LIVES_PER_SHARD, LIVES_PER_SHARD)
        dispatch_s, _ = cpu_s(lambda: runner.compute([Idle()], lives, LIVES_PER_SHARD))
        _, simulate_s = cpu_s(lambda: runner.compute([experiment], lives, LIVES_PER_SHARD))
        cases = {"baseline": {"baseline": experiment}}
        root_s, branches_s = cpu_s(lambda: aggregate(cases, {}, runner, lives, LIVES_PER_SHARD, True))
        worker_mb = max(child.memory_info().rss for child in psutil.Process().children(recursive=True)) / 1e6
    size_kb = sum(path.stat().st_size for path in (store / experiment.key()).iterdir()) / lives / 1e3
    print(
        f"{lives:,} lives, in CPU seconds\n  on the workers: simulate {simulate_s:.0f}, reduce {branches_s:.1f}\n"
        f"  on one core: dispatch {dispatch_s:.2f}, merge and summary {root_s:.2f};"
        f" {(dispatch_s + root_s) / (dispatch_s + root_s + simulate_s + branches_s):.2%} of all (target 0.2 %)\n"
        f"  {size_kb:.1f} kB a life (target 10); a worker holds {worker_mb:.0f} MB, the main process"
        f" at most {peak_memory_mb():.0f} MB",
        flush=True,
    )


def main(whole_lives=30_000, long_lives=100_000):
    with tempfile.TemporaryDirectory() as scratch:
        if whole_lives:
            whole_runs(scratch, whole_lives)
        experiment = example()
        for lives in (long_lives // 20, long_lives) if long_lives else ():
            with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
                fresh.submit(long_run, Path(scratch, str(lives)), experiment, lives).result()


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
