"""Runs that a test watches and disturbs."""

import shutil
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil


def unsimulated(project, folder):
    """A copy of a finished project, with its inputs read and nothing simulated."""
    left_out = shutil.ignore_patterns("results", "shards", "shards.json", "summary.csv")
    return type(project)(shutil.copytree(project.folder, folder, ignore=left_out))


@contextmanager
def started(project, *arguments):
    """A run in the background. Its words are in `project.folder / "said.txt"`."""
    command = [sys.executable, "-m", "seaworth", "run", str(project.folder), "--cores", "2", *arguments]
    with (project.folder / "said.txt").open("w") as words:
        run = psutil.Popen(command, stdout=words, stderr=subprocess.STDOUT)
    try:
        yield run
    finally:
        if run.poll() is None:
            kill_whole(run)


def said(project):
    return (project.folder / "said.txt").read_text()


def kill_whole(run):
    """`kill -9` of the run and its descendants. Parents go first, so that none replaces a child."""
    for process in [run, *run.children(recursive=True)]:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    run.wait()


def dask_workers(run):
    """They listen on a port, as does their parent, which holds the scheduler."""
    parents = {}
    for child in run.children(recursive=True):
        with suppress(psutil.NoSuchProcess, psutil.AccessDenied):
            if any(one.status == "LISTEN" for one in child.net_connections()):
                parents[child] = child.ppid()
    return [child for child, parent in parents.items() if parent in {one.pid for one in parents}]


def wait_for(condition, run, project):
    deadline_s = time.monotonic() + 300
    while not (found := condition()):
        assert run.poll() is None, said(project)
        assert time.monotonic() < deadline_s, said(project)
        time.sleep(0.01)
    return found


def shards(project):
    """Each stored shard, with what would change if it were written again."""
    paths = project.folder.glob(".seaworth/shards/*/*.npz")
    return {path: (path.stat().st_ino, path.stat().st_mtime_ns) for path in paths}


def summary_bytes(project):
    return (project.results / "summary.csv").read_bytes()
