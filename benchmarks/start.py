"""The README's config from a cold start, and with nothing to do: `python -m benchmarks.start [ROUNDS]`.

A cold start has no results and no compiled kernels; it is compared with that of the first release, from git's history.
Snakemake's floor is a workflow of one rule that is up to date. The sides take turns, and each figure is a median.
"""

import compileall
import io
import os
import re
import resource
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

from seaworth.resources import ROOT
from tests.test_docs import blocks
from validation.records import REAL_DATA

RELEASE, CORES = "75397a3", "2"
COLD_TARGET, IDLE_TARGET = 0.5, 1.5
COLD_ROUNDS, IDLE_ROUNDS = 2, 9


class Timed(NamedTuple):
    wall_s: float
    cpu_s: float
    said: str


def timed(module, arguments, folder, code):
    environment = os.environ | {"PYTHONPATH": str(code / "src"), "NUMBA_CACHE_DIR": str(folder / "compiled")}
    command = [sys.executable, "-m", module, *arguments, "--cores", CORES]
    start_s, start_cpu_s = time.perf_counter(), children_cpu_s()
    run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)
    if run.returncode:
        raise SystemExit(run.stderr)
    return Timed(time.perf_counter() - start_s, children_cpu_s() - start_cpu_s, run.stderr)


def children_cpu_s():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def released_code(folder):
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
        tar.extractall(folder, filter="data")
    return folder


def readme_project(folder):
    for name in ("config", "resources"):
        (folder / name).mkdir(parents=True)
    (folder / "config" / "config.yaml").write_text(blocks(ROOT / "README.md", "yaml")[0])
    for name in ("ndbc/44014", "scada/kelmarsh"):
        (folder / "resources" / Path(name).name).symlink_to((REAL_DATA / name).resolve(strict=True))
    return folder


def cold_starts(scratch, rounds):
    codes = {RELEASE: released_code(scratch / "released"), "now": ROOT}
    runs = {name: [] for name in codes}
    for code in codes.values():
        compileall.compile_dir(code / "src", quiet=1)  # as installing does
    for number in range(rounds):
        for name in sorted(codes, reverse=number % 2):  # so that a drift in the machine's speed cancels
            runs[name].append(timed("seaworth", ["run"], readme_project(scratch / f"{name}{number}"), codes[name]))
    return {f"{name}, {lives_simulated(each[0])} lives": each for name, each in runs.items()}


def lives_simulated(run):
    return re.findall(r"of ([\d,]+) lives", run.said)[-1]


def idle_runs(finished, floor):
    floor.mkdir()
    (floor / "Snakefile").write_text('rule all:\n    output: touch("done")\n')
    timed("snakemake", [], floor, ROOT)
    runs = {"Snakemake's floor": [], "seaworth run": []}
    for _ in range(IDLE_ROUNDS):
        runs["Snakemake's floor"].append(timed("snakemake", [], floor, ROOT))
        runs["seaworth run"].append(timed("seaworth", ["run"], finished, ROOT))
    if busy := [run.said for each in runs.values() for run in each if "Nothing to be done" not in run.said]:
        raise SystemExit(busy[0])
    return runs


def compare(title, runs, target):
    """The second side over the first."""
    medians = {name: (median(r.wall_s for r in each), median(r.cpu_s for r in each)) for name, each in runs.items()}
    print(f"{title:26}{'wall s':>8}{'CPU s':>8}")
    for name, (wall_s, cpu_s) in medians.items():
        print(f"  {name:24}{wall_s:8.1f}{cpu_s:8.1f}")
    wall, cpu = (second / first for first, second in zip(*medians.values(), strict=True))
    print(f"  {'ratio':24}{wall:8.2f}{cpu:8.2f}  (target: wall at most {target})", flush=True)


def main(rounds):
    with tempfile.TemporaryDirectory() as scratch:
        compare("Cold start", cold_starts(Path(scratch), rounds), COLD_TARGET)
        compare("Nothing to do", idle_runs(Path(scratch, "now0"), Path(scratch, "floor")), IDLE_TARGET)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else COLD_ROUNDS)
