"""The cores and memory that this process may use. Not every batch system enforces what it has allotted."""

import math
import os
import re
import subprocess
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

LIVES_WORTH_WORKERS = 50_000  # over all scenarios; fewer are reduced before a cluster would have started
_OWN_CGROUPS, _CGROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")
_PROCESS_BYTES = 500e6  # of a worker, and of the step that starts them
# Each count of cores on this node, with a variable that shows its batch system where the name could be another's.
_CORE_VARIABLES = {
    "SLURM_CPUS_PER_TASK": None,
    "SLURM_CPUS_ON_NODE": None,
    "PBS_NUM_PPN": None,  # Torque and Moab
    "NCPUS": "PBS_JOBID",
    "NSLOTS": "SGE_ROOT",
    "LSB_DJOB_NUMPROC": None,
}


def usable_cores() -> int:
    """The least of the affinity mask, the cgroups' quotas, and the batch job's cores."""
    counts = [len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1]
    counts += [_number(name) for name, sign in _CORE_VARIABLES.items() if sign is None or sign in os.environ]
    for folder in _cgroups("cpu"):
        quota = _numbers(folder / "cpu.max") or _numbers(folder / "cpu.cfs_quota_us", folder / "cpu.cfs_period_us")
        counts += [math.ceil(quota[0] / quota[1])] if len(quota) == 2 else []
    return min(count for count in (*counts, _condor_slot("Cpus")) if count)


def usable_workers() -> int:
    """One for each usable core, as far as the memory goes."""
    cores, limit = usable_cores(), _memory_limit_bytes()
    return max(1, min(cores, int(limit // _PROCESS_BYTES) - 1)) if limit else cores


def _memory_limit_bytes() -> int | None:
    limits = [2**20 * _slurm_memory_mib(), 2**20 * _condor_slot("Memory")]
    for folder in _cgroups("memory"):
        limits += _numbers(folder / "memory.max") or _numbers(folder / "memory.limit_in_bytes")
    return min(filter(None, limits), default=None)


def _slurm_memory_mib() -> int:
    """0 if there is no limit, or none that is known."""
    by_node_mib, by_core_mib = _number("SLURM_MEM_PER_NODE"), _number("SLURM_MEM_PER_CPU")
    # A job that `srun` itself allocates has neither variable.
    if not (by_node_mib or by_core_mib) and (job := _number("SLURM_JOB_ID")):
        asked = re.findall(r"MinMemory(Node|CPU)=([\d.]+)([MGT])", _slurm_job(job))
        asked_mib = {per: int(float(size) * 1024 ** "MGT".index(unit)) for per, size, unit in asked}
        by_node_mib, by_core_mib = asked_mib.get("Node", 0), asked_mib.get("CPU", 0)
    return by_node_mib or by_core_mib * (_number("SLURM_CPUS_ON_NODE") or usable_cores())


def _slurm_job(job: int) -> str:
    with suppress(OSError, subprocess.SubprocessError):
        command = ["scontrol", "show", "job", str(job)]
        return subprocess.run(command, capture_output=True, errors="replace", timeout=10, check=True).stdout
    return ""


def _number(variable: str) -> int:
    """0 if it is not stated."""
    text = os.environ.get(variable, "")
    return int(text) if text.isdecimal() else 0


def _condor_slot(attribute: str) -> int:
    slot = _text(Path(name)) if (name := os.environ.get("_CONDOR_MACHINE_AD")) else ""
    return int(found[1]) if (found := re.search(rf"^{attribute} = (\d+)$", slot, re.MULTILINE)) else 0


def _cgroups(controller: str) -> Iterator[Path]:
    """This process's own and those above it. Dask looks only at the topmost, which is never a batch job's."""
    for controllers, own in re.findall(r"^\d+:([^:]*):/(.*)$", _text(_OWN_CGROUPS), re.MULTILINE):
        if not controllers or controller in controllers.split(","):
            yield from (_CGROUPS / controllers / part for part in (Path(own), *Path(own).parents))


def _numbers(*files: Path) -> list[int]:
    """Without the `max` or -1 that stands for no limit."""
    return [int(word) for file in files for word in _text(file).split() if word.isdecimal()]


def _text(file: Path) -> str:
    with suppress(OSError):
        return file.read_text(errors="replace")
    return ""
