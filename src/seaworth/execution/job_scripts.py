"""What each batch system is asked for, in its own terms. dask-jobqueue passes most of it on as it is given."""

import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from seaworth.config.base import as_list
from seaworth.config.cluster import JobQueue
from seaworth.errors import InputError

_WALLTIME = re.compile(r"(?:(\d+)-)?(\d+):(\d+):(\d+)")


def job_options(queue: JobQueue, given: Mapping[str, Any], log_folder: Path) -> dict[str, Any]:
    """Arguments of dask-jobqueue's cluster. The `given` ones win, and then those of dask-jobqueue's config files."""
    import dask.config
    import dask_jobqueue  # noqa: F401  (it registers its config)

    def stated(name: str) -> Any:
        section = given.get("config_name") or queue.system
        return given.get(name) or dask.config.get(f"jobqueue.{section}.{name.replace('_', '-')}", None)

    options = {
        "cores": queue.cores_per_job,
        "processes": queue.cores_per_job,
        "memory": f"{queue.memory_gb_per_core * queue.cores_per_job}GB",
        "log_directory": str(log_folder),
        **({} if queue.system == "htcondor" else {"walltime": _walltime(queue), "queue": queue.queue}),
        **given,
        **{name: stated(name) or value for name, value in _resources(queue).items()},
    }
    theirs = stated("job_extra_directives") or stated("job_extra")
    if queue.system == "htcondor":
        return options | {"job_extra_directives": _submit_commands(queue) | dict(theirs or {})}
    theirs, skipped = as_list(theirs or []), stated("job_directives_skip") or []
    flags = {word for line in theirs for word in str(line).split()}
    ours = [
        line
        for line in _directives(queue, options["log_directory"])
        if line.split()[0] not in flags and not any(skip in line for skip in skipped)
    ]
    return options | {"job_extra_directives": [*ours, *theirs]}


def _resources(queue: JobQueue) -> dict[str, str]:
    core_mib = math.ceil(queue.memory_gb_per_core * 1e9 / 2**20)
    return {
        "sge": {"resource_spec": f"mem_free={core_mib}M"},  # for each slot; h_vmem would count address space
        # Not PBS Professional's `select`, which dask-jobqueue would write.
        "moab": {"resource_spec": f"nodes=1:ppn={queue.cores_per_job},mem={core_mib * queue.cores_per_job}mb"},
        "oar": {"memory_per_core_property_name": "not_applicable"},  # each site has its own name for it
        "htcondor": {"disk": "1GB"},
    }.get(queue.system, {})


def _directives(queue: JobQueue, log_folder: str) -> list[str]:
    """`-V` gives a job this environment, as Slurm and LSF do unasked."""
    slots = [f"-pe smp {queue.cores_per_job}"] * (queue.cores_per_job > 1)
    return {
        "pbs": ["-V"],
        "moab": ["-V"],
        "sge": ["-V", "-S /bin/bash", *slots],  # a queue may ignore the script's first line, and run csh
        "oar": [f"-O {log_folder}/worker-%jobid%.out", f"-E {log_folder}/worker-%jobid%.err"],
    }.get(queue.system, [])


def _submit_commands(queue: JobQueue) -> dict[str, str]:
    if (walltime_s := _seconds(queue.walltime)) is None:
        problem = f"{queue.walltime!r} is not hours, minutes and seconds"
        raise InputError("cluster.jobqueue.walltime", problem, 'Write it like "01:30:00"')
    return {
        "getenv": "True",
        "transfer_executable": "False",  # it is the node's own shell
        "periodic_remove": f"(JobStatus == 2) && (time() - EnteredCurrentStatus > {walltime_s})",
    }


def _walltime(queue: JobQueue) -> str:
    """Any form but [days-]hours:minutes:seconds is taken to be the system's own."""
    seconds = _seconds(queue.walltime)
    if seconds is None or queue.system == "slurm":
        return queue.walltime
    if queue.system == "lsf":
        return "{}:{:02}".format(*divmod(math.ceil(seconds / 60), 60))
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def _seconds(walltime: str) -> int | None:
    if not (found := _WALLTIME.fullmatch(walltime)):
        return None
    days, hours, minutes, seconds = map(int, found.groups("0"))
    return ((24 * days + hours) * 60 + minutes) * 60 + seconds
