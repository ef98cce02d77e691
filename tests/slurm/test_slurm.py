"""The example on a real Slurm. `make test-slurm` starts one for these tests."""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pytest

from seaworth.config.cluster import Cluster, JobQueue
from seaworth.errors import InputError
from seaworth.execution.allocation import usable_cores
from tests.cluster_cases import Fatal, certificate, check_lives
from tests.workflow.background import said, shards, started, summary_bytes, unsimulated, wait_for
from tests.workflow.projects import Project, seaworth

pytestmark = pytest.mark.slurm


def slurm(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True, timeout=60).stdout


def jobs(project, states="all"):
    """The id, state, partition, memory and time limit of the jobs that this project has submitted."""
    lines = slurm("squeue", "--noheader", f"--states={states}", "--sort=i", "--format=%i|%T|%P|%m|%l|%Z").splitlines()
    return [line.split("|")[:-1] for line in lines if line.endswith(f"|{project.folder}")]


def cancel_a_job_at_work(project, run):
    wait_for(lambda: shards(project), run, project)
    slurm("scancel", jobs(project, "running")[0][0])
    return shards(project)


@pytest.fixture(scope="module", autouse=True)
def _own_slurm():
    if "SEAWORTH_TEST_SLURM" not in os.environ:
        pytest.fail("these tests submit and cancel jobs, so they run only on the Slurm of `make test-slurm`")


@pytest.fixture(scope="module")
def local(tmp_path_factory):
    folder = tmp_path_factory.mktemp("local") / "example"
    assert seaworth("init", folder).returncode == 0
    project = Example(folder)

    def shorten(settings):
        settings["simulation"].update(lives=12, lives_per_shard=1)
        settings["sites"]["example"]["studies"].remove("decision")
        for key in ("decision_study", "long_term"):
            del settings["sites"]["example"][key]

    project.edit(shorten)
    run = project.run()
    assert run.returncode == 0, run.stderr
    return project


class Example(Project):
    cores = 2

    def __init__(self, folder):
        super().__init__(folder)
        self.results = folder / "results" / "example"


@pytest.fixture
def example(local, tmp_path):
    return unsimulated(local, tmp_path / "a farm")


def test_the_executor_gives_the_local_results_after_a_cancelled_job(example, local):
    with started(example, "--slurm") as run:
        kept = cancel_a_job_at_work(example, run)
        assert run.wait(120) == 1
    assert "Slurm" in said(example).splitlines()[-1]
    assert len(kept) < len(shards(local))

    again = example.run("--slurm", "--", "--default-resources", "slurm_partition=other")
    assert again.returncode == 0, again.stderr
    assert summary_bytes(example) == summary_bytes(local)
    assert kept.items() <= shards(example).items()
    assert [job[1:] for job in jobs(example)] == [
        ["CANCELLED", "main", "2400M", "4:00:00"],
        ["COMPLETED", "other", "2400M", "4:00:00"],
    ]
    assert example.planned() == {}


def test_jobqueue_replaces_a_cancelled_job_and_gives_the_local_results(example, local):
    queue = {"jobs": 1, "cores_per_job": 2, "queue": "other", "walltime": "00:05:00"}
    example.edit(lambda settings: settings.update(cluster={"jobqueue": queue, "wait_s": 90}))
    with started(example) as run:
        kept = cancel_a_job_at_work(example, run)
        assert run.wait(180) == 0, said(example)
    assert summary_bytes(example) == summary_bytes(local)
    assert kept.items() < shards(example).items()
    assert [job[2:] for job in jobs(example)] == [["other", "2G", "5:00"]] * 2
    assert not jobs(example, "pending,running")


def test_jobqueue_works_over_tls_in_a_folder_with_an_odd_name(tmp_path, monkeypatch):
    folder = tmp_path / "a farm's $(folder)"
    folder.mkdir()
    monkeypatch.chdir(folder)
    check_lives(Path("shards"), Cluster(jobqueue=JobQueue(), tls=certificate(folder, "ours"), wait_s=60))
    (log,) = folder.glob("logs/dask/*.err")
    assert "tls://127.0.0.1" in log.read_text()
    assert "tcp://" not in log.read_text()


def test_a_worker_that_is_killed_in_a_shard_changes_no_result(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]), prepend=os.pathsep)
    fatal = partial(Fatal, grave=tmp_path / "killed", spared_pid=os.getpid())
    check_lives(tmp_path / "shards", Cluster(jobqueue=JobQueue(), wait_s=90), fatal)
    assert (tmp_path / "killed").exists()


def test_a_cancelled_pending_job_and_a_refused_submission_change_no_result(tmp_path):
    def gate(state):
        slurm("scontrol", "update", "PartitionName=gated", f"State={state}")

    def gated_jobs():
        return slurm("squeue", "--noheader", "--partition=gated", "--states=all", "--sort=i", "--format=%i %T").split()

    def wait_until_noted(text):
        while not (log.exists() and text in log.read_text()):
            assert not run.done(), run.result()
            time.sleep(0.1)

    log = tmp_path / "logs" / "dask" / "jobs.log"
    with ThreadPoolExecutor() as pool:
        run = pool.submit(check_lives, tmp_path / "shards", Cluster(jobqueue=JobQueue(queue="gated"), wait_s=90))
        wait_until_noted("was submitted")
        first, state = gated_jobs()
        assert state == "PENDING"
        gate("INACTIVE")  # which refuses new jobs
        slurm("scancel", first)
        wait_until_noted("was refused: sbatch: error")
        gate("UP")
        run.result()
    assert f"job {first} ended before it brought a worker" in log.read_text()
    assert len(gated_jobs()[::2]) == 2


@pytest.mark.parametrize(("cores", "memory_mb", "workers"), [(1, 8000, 1), (2, 8000, 2), (2, 1000, 1)])
def test_local_workers_are_sized_from_the_job_and_not_from_the_node(cores, memory_mb, workers):
    ask = "from seaworth.execution.allocation import usable_workers; print(usable_workers())"
    found = slurm("srun", "--ntasks=1", f"--cpus-per-task={cores}", f"--mem={memory_mb}", sys.executable, "-c", ask)
    assert int(found) == min(workers, usable_cores())


def test_a_job_that_slurm_refuses_is_reported(tmp_path):
    with pytest.raises(InputError, match=r"could not be submitted .*invalid partition"):
        check_lives(tmp_path / "shards", Cluster(jobqueue=JobQueue(queue="absent"), wait_s=60))
