import os

import pytest

from seaworth.config.cluster import Cluster
from seaworth.execution import allocation
from seaworth.execution.clusters import connect

SLURM = {"SLURM_CPUS_ON_NODE": "8"}


@pytest.fixture(autouse=True)
def _large_node(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    monkeypatch.setattr(allocation, "_OWN_CGROUPS", tmp_path / "own")
    monkeypatch.setattr(allocation, "_CGROUPS", tmp_path)
    for name in [name for name in os.environ if name.startswith(("SLURM", "PBS", "SGE", "LSB", "_CONDOR"))]:
        monkeypatch.delenv(name)


def sizes():
    return allocation.usable_cores(), allocation.usable_workers()


@pytest.mark.parametrize(
    ("variables", "cores", "workers"),
    [
        ({}, 64, 64),
        (SLURM, 8, 8),
        (SLURM | {"SLURM_CPUS_PER_TASK": "4"}, 4, 4),
        (SLURM | {"SLURM_MEM_PER_NODE": "2000"}, 8, 3),
        (SLURM | {"SLURM_MEM_PER_NODE": "0"}, 8, 8),  # all of the node's
        (SLURM | {"SLURM_MEM_PER_CPU": "250"}, 8, 3),
        (SLURM | {"SLURM_MEM_PER_NODE": "100"}, 8, 1),
        ({"SLURM_CPUS_ON_NODE": "128"}, 64, 64),
        ({"SLURM_CPUS_ON_NODE": "", "SLURM_CPUS_PER_TASK": "0"}, 64, 64),
        ({"PBS_JOBID": "1.head", "NCPUS": "6"}, 6, 6),
        ({"PBS_NUM_PPN": "5"}, 5, 5),
        ({"SGE_ROOT": "/sge", "NSLOTS": "3"}, 3, 3),
        ({"LSB_DJOB_NUMPROC": "7"}, 7, 7),
        ({"NCPUS": "1", "NSLOTS": "1"}, 64, 64),
    ],
)
def test_a_batch_jobs_variables_size_the_workers(monkeypatch, variables, cores, workers):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert sizes() == (cores, workers)


@pytest.mark.parametrize(
    ("answer", "workers"),
    [
        ("echo MinCPUsNode=8 MinMemoryNode=2000M", 3),
        ("echo MinMemoryNode=1.50G", 2),
        ("echo MinMemoryCPU=250M", 3),
        ("echo MinMemoryNode=0", 8),
        ("exit 1", 8),
    ],
)
def test_slurm_is_asked_for_the_memory_that_no_variable_gives(tmp_path, monkeypatch, answer, workers):
    (tmp_path / "scontrol").write_text(f'#!/bin/sh\n[ "$*" = "show job 7" ] && {answer}\n')
    (tmp_path / "scontrol").chmod(0o755)
    for name, value in (SLURM | {"SLURM_JOB_ID": "7", "PATH": str(tmp_path)}).items():
        monkeypatch.setenv(name, value)
    assert sizes() == (8, workers)


def test_htcondors_slot_sizes_the_workers(tmp_path, monkeypatch):
    (tmp_path / "ad").write_text("TotalCpus = 64.0\nDetectedMemory = 500000\nCpus = 4\nMemory = 1500\n")
    monkeypatch.setenv("_CONDOR_MACHINE_AD", str(tmp_path / "ad"))
    assert sizes() == (4, 2)


@pytest.mark.parametrize(
    "files",
    [
        {
            "own": "0::/job/step",
            "cpu.max": "max 100000",
            "job/cpu.max": "550000 100000",
            "job/memory.max": "2000000000",
            "job/step/memory.max": "max",
        },
        {
            "own": "3:cpu,cpuacct:/job\n2:memory:/job/step\n1:cpuset:/other",
            "cpu,cpuacct/cpu.cfs_quota_us": "-1",
            "cpu,cpuacct/cpu.cfs_period_us": "100000",
            "cpu,cpuacct/job/cpu.cfs_quota_us": "550000",
            "cpu,cpuacct/job/cpu.cfs_period_us": "100000",
            "memory/job/memory.limit_in_bytes": "2000000000",
            "memory/job/step/memory.limit_in_bytes": "9223372036854771712",
        },
    ],
    ids=["version2", "version1"],
)
def test_a_cgroup_above_the_process_sizes_the_workers(tmp_path, files):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert sizes() == (6, 3)


def test_a_local_cluster_stays_within_the_allocation(monkeypatch):
    monkeypatch.setenv("SLURM_CPUS_PER_TASK", "1")
    with connect(Cluster(), cores=3, shards=3) as client:
        assert list(client.nthreads().values()) == [1]
