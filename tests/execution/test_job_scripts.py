"""The scripts that dask-jobqueue writes from Seaworth's settings."""

import re
import shlex
from pathlib import Path

import dask.config
import pytest

from seaworth.config.cluster import JobQueue
from seaworth.errors import InputError
from seaworth.execution.clusters import _queue_cluster

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::FutureWarning")


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LSF_ENVDIR", str(tmp_path))
    Path("lsf.conf").write_text("LSF_UNIT_FOR_LIMITS=MB\n")


def script(system, **settings):
    queue = JobQueue(**{"system": system, "cores_per_job": 4, "walltime": "1-02:30:10", "queue": "short"} | settings)
    with _queue_cluster(queue, None, Path("logs")) as cluster:
        return cluster.job_script()


def directives(system, **settings):
    return [re.sub(r"^#\S+ ", "", line) for line in script(system, **settings).splitlines()]


ASKED = {
    "slurm": ["-p short", "--cpus-per-task=4", "--mem=4G", "-t 1-02:30:10"],
    "pbs": ["-q short", "-l select=1:ncpus=4:mem=3815MB", "-l walltime=26:30:10", "-V"],
    "moab": ["-q short", "-l nodes=1:ppn=4,mem=3816mb", "-l walltime=26:30:10", "-V"],
    "sge": ["-q short", "-pe smp 4", "-l mem_free=954M", "-l h_rt=26:30:10", "-V", "-S /bin/bash"],
    "lsf": ["-q short", "-n 4", '-R "span[hosts=1]"', "-M 4000", "-W 26:31"],
    "oar": ["-q short", "-l /nodes=1/core=4,walltime=26:30:10", "-E logs/worker-%jobid%.err"],
    "htcondor": [
        "MY.DaskWorkerCores = 4",
        "MY.DaskWorkerMemory = 4000000000",
        "MY.DaskWorkerDisk = 1000000000",
        "getenv = True",
        "periodic_remove = (JobStatus == 2) && (time() - EnteredCurrentStatus > 95410)",
    ],
}


@pytest.mark.parametrize("system", JobQueue.model_fields["system"].annotation.__args__)
def test_each_system_is_asked_for_cores_memory_and_time_in_its_own_terms(system):
    lines = directives(system)
    assert set(ASKED[system]) <= set(lines)
    (command,) = (line for line in lines if "dask_worker" in line)
    assert "--nthreads 1 --memory-limit 0.93GiB --nworkers 4" in command


def test_the_default_hour_is_an_hour_to_lsf_and_its_own_form_is_kept():
    assert "-W 1:00" in directives("lsf", walltime=JobQueue().walltime)
    assert "-W 90" in directives("lsf", walltime="90")


def test_htcondor_needs_a_time_that_can_be_read():
    with pytest.raises(InputError, match=r"cluster\.jobqueue\.walltime: '90' is not hours"):
        script("htcondor", walltime="90")


def test_sge_needs_no_parallel_environment_for_one_core():
    assert not [line for line in directives("sge", cores_per_job=1) if line.startswith("-pe")]


def test_the_users_options_and_dask_files_win():
    options = {"job_extra_directives": ["-pe shared 4"], "resource_spec": "h_vmem=3G", "job_directives_skip": ["-V"]}
    lines = directives("sge", options=options)
    assert {"-pe shared 4", "-l h_vmem=3G", "-S /bin/bash"} <= set(lines)
    assert not {"-pe smp 4", "-l mem_free=954M", "-V"} & set(lines)
    with dask.config.set(
        {"jobqueue.htcondor.disk": "5GB", "jobqueue.htcondor.job-extra-directives": {"getenv": "PATH"}}
    ):
        assert {"MY.DaskWorkerDisk = 5000000000", "getenv = PATH"} <= set(directives("htcondor"))


def test_a_jobs_workers_get_the_settings_of_local_ones():
    variable, _, value = shlex.split(script("slurm").splitlines()[-1])[1].partition("=")
    worker = dask.config.collect_env({variable: value})["distributed"]["worker"]
    assert (worker["memory"]["pause"], worker["profile"]["enabled"]) == (False, False)
