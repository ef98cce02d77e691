"""Keeping jobs going, against a batch system and a clock that the tests make. `tests/slurm` has the real one."""

import os
from pathlib import Path
from types import SimpleNamespace

import pytest

from seaworth.config.cluster import Cluster, JobQueue
from seaworth.errors import InputError
from seaworth.execution import batch_jobs
from seaworth.execution.batch_jobs import Jobs
from seaworth.execution.batch_system import BatchSystem, RefusalError
from seaworth.execution.clusters import _queue_cluster
from tests.cluster_cases import check_lives


class Queue:
    def __init__(self):
        self.now_s, self.tries, self.refusals, self.cancelled = 1000.0, 0, [], []
        self.names, self.ended, self.working, self.answers, self.shows = {}, {}, set(), True, True

    def submit(self, name):
        self.tries += 1
        if self.refusals:
            raise RefusalError(self.refusals.pop())
        job = str(len(self.names) + 1)
        self.names[job], self.ended[job] = name, False
        return job

    def cancel(self, ids):
        self.cancelled += ids

    def listed(self):
        return (self.ended if self.shows else {}) if self.answers else None

    def at_work(self):
        return {self.names[job] for job in self.working}

    def sleep(self, seconds):
        self.now_s += seconds

    def keep(self, count):
        self.jobs = Jobs(self, count, lambda text: None)
        self.jobs.submit_first(3600)

    def run_for(self, seconds):
        for _ in range(seconds):
            while self.jobs.tend():
                pass
            self.sleep(1)


@pytest.fixture
def queue(monkeypatch):
    queue = Queue()
    monkeypatch.setattr(batch_jobs, "time", SimpleNamespace(monotonic=lambda: queue.now_s, sleep=queue.sleep))
    return queue


def test_jobs_that_wait_or_work_are_left_alone_and_cancelled_at_the_end(queue):
    queue.keep(3)
    queue.working = {"1"}
    queue.run_for(1000)
    assert (queue.tries, queue.cancelled) == (3, [])
    queue.jobs.cancel_all()
    assert queue.cancelled == ["1", "2", "3"]


def test_a_lost_job_is_replaced_after_refusals_and_so_is_the_next(queue):
    queue.keep(1)
    for job in "12":
        queue.working = {job}
        queue.run_for(5)
        queue.working, queue.refusals = set(), ["Socket timed out", "Invalid partition"]
        queue.run_for(20)
    assert (queue.tries, list(queue.names), queue.cancelled) == (7, ["1", "2", "3"], ["1", "2"])


@pytest.mark.parametrize("fate", ["listed as ended", "gone", "gone before any listing"])
def test_a_job_that_ends_before_it_starts_is_replaced(queue, fate):
    queue.keep(2)
    queue.run_for(0 if fate == "gone before any listing" else 10)
    queue.ended["1"] = True
    if fate != "listed as ended":
        del queue.ended["1"]
    queue.run_for(130)
    assert (list(queue.names), queue.cancelled) == (["1", "2", "3"], ["1"])


@pytest.mark.parametrize("fault", ["answers", "shows"])
def test_a_listing_that_fails_or_looks_elsewhere_ends_no_job(queue, fault):
    setattr(queue, fault, False)
    queue.keep(2)
    queue.run_for(1000)
    assert (queue.tries, queue.cancelled) == (2, [])


def test_a_system_that_keeps_refusing_is_asked_ever_more_seldom(queue):
    queue.keep(100)
    queue.refusals = ["AssocMaxSubmitJobLimit"] * 1000
    queue.run_for(3600)
    assert 10 < queue.tries < 25


@pytest.mark.parametrize(("refusal", "waited_s"), [("Invalid account", 0), ("Unable to contact the controller", 120)])
def test_a_first_job_that_is_always_refused_ends_the_run(queue, refusal, waited_s):
    queue.refusals = [refusal] * 1000
    with pytest.raises(InputError, match=rf"could not be submitted \({refusal}\)"):
        queue.keep(2)
    assert queue.now_s - 1000 == waited_s


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Writes a command that stands in for a batch system's."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{tmp_path}{os.pathsep}{os.environ['PATH']}")

    def write(name, body):
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)

    return write


LISTINGS = {
    "slurm": ("squeue", "7 PENDING\n8 CANCELLED\n9_[1-4] PENDING"),
    "pbs": (
        "qstat",
        "head:\nJob ID  Username Queue Jobname SessID NDS TSK Memory Time  S Time\n------- -------- - -----\n"
        "7.head  ann      short dask-wo    --    1   4    4gb 01:00 Q   --\n"
        "8.head  ann      short dask-wo  4242    1   4    4gb 01:00 C 00:01",
    ),
    "sge": (
        "qstat",
        "job-ID  prior   name       user state submit/start at     queue slots\n------------\n"
        "      7 0.00000 dask-worke ann  qw    01/02/2025 10:00:00       4\n"
        "      8 0.55500 dask-worke ann  Eqw   01/02/2025 10:00:00       4",
    ),
    "lsf": (
        "bjobs",
        "JOBID USER STAT QUEUE FROM_HOST EXEC_HOST JOB_NAME    SUBMIT_TIME\n"
        "7     ann  PEND short head      -         dask-worker Jan  2 10:00\n"
        "8     ann  EXIT short head      -         dask-worker Jan  2 10:00",
    ),
    "htcondor": ("condor_q", "7.0 1\n8.0 3"),
}


@pytest.mark.parametrize("system", LISTINGS)
def test_a_listing_shows_which_jobs_have_ended(command, system):
    name, text = LISTINGS[system]
    command(name, f"cat <<END\n{text}\nEND")
    suffix = ".0" * (system == "htcondor")
    assert BatchSystem(None, system).listed() == {f"7{suffix}": False, f"8{suffix}": True}
    command(name, "exit 1")
    assert BatchSystem(None, system).listed() is None


@pytest.mark.parametrize(
    ("system", "submit", "cancel", "answer", "job"),
    [
        ("lsf", "bsub", "bkill", "Job <7> is submitted to queue <short>.", "7"),
        ("sge", "qsub", "qdel", "Your job 7 (dask-worker) has been submitted", "7"),
        ("htcondor", "condor_submit", "condor_rm", "1 job(s) submitted to cluster 7.", "7.0"),
    ],
)
def test_a_job_is_submitted_cancelled_or_refused_with_its_reason(command, system, submit, cancel, answer, job):
    command(submit, f'cat "$@" > script; echo "{answer}"')
    command(cancel, 'echo "$@" > cancelled')
    with _queue_cluster(JobQueue(system=system), None, Path("logs")) as cluster:
        batch = BatchSystem(cluster, system)
        batch.cancel([batch.submit("first")])
        assert f"{cluster.scheduler_address} --name first" in Path("script").read_text()
        assert Path("cancelled").read_text() == f"{job}\n"
        command(submit, "echo No such queue >&2; exit 255")
        with pytest.raises(RefusalError, match=r"^No such queue$"):
            batch.submit("second")


def test_a_run_whose_replacements_are_all_refused_ends_with_the_reason(command, monkeypatch):
    monkeypatch.setattr(batch_jobs, "_RETRY_S", (0.0, 0.0))
    command("sbatch", "if [ -e once ]; then echo The budget is spent >&2; exit 1; fi; touch once; echo 7")
    command("squeue", "echo 7 CANCELLED")
    command("scancel", "")
    with pytest.raises(InputError, match=r"could not be submitted \(The budget is spent\)"):
        check_lives(Path("shards"), Cluster(jobqueue=JobQueue(jobs=1), wait_s=2))
    assert "job 7 ended before it brought a worker" in Path("logs/dask/jobs.log").read_text()
