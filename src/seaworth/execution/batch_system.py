"""Submitting, listing and cancelling jobs of Dask workers."""

import asyncio
import getpass
import os
import re
import shlex
import subprocess
from collections.abc import Sequence
from typing import Any, NamedTuple

_ANSWER_S = 120.0


class _Listing(NamedTuple):
    command: str
    line: str  # finds a job's id and state
    ended: str = ""  # the states in which a job is still listed, but will not run


_LISTINGS = {
    "slurm": _Listing(
        "squeue --noheader --all --states=all --user={user} '--format=%i %T'",
        r"(\d+) (\w+)",
        "BOOT_FAIL CANCELLED COMPLETED DEADLINE FAILED NODE_FAIL OUT_OF_MEMORY PREEMPTED TIMEOUT",
    ),
    "pbs": _Listing("qstat -u {user}", r"(\d+)\S* .* ([A-Z]) +\S+ *$", "C F"),
    "sge": _Listing("qstat -u {user}", r"(\d+)(?: +\S+){3} +(\w+)", "Eqw"),
    "lsf": _Listing("bjobs -a -w -u {user}", r"(\d+) +\S+ +([A-Z]+)", "DONE EXIT"),
    "oar": _Listing("oarstat -u {user}", r"(\d+) ()"),
    "moab": _Listing("showq -w user={user}", r"(?:\w+\.)?(\d+)\S* +\S+ +([A-Z]\w+)"),
    "htcondor": _Listing("condor_q {user} -af:j JobStatus", r"(\d+\.\d+) (\d)", "3 4"),
}


class RefusalError(Exception):
    """A job was not accepted. The message is the batch system's."""


class BatchSystem:
    """Jobs are dask-jobqueue's, but not its cluster's: that counts a refused or cancelled one as running."""

    def __init__(self, cluster: Any, system: str) -> None:
        self._cluster, self._listing = cluster, _LISTINGS[system]

    def submit(self, name: str) -> str:
        """Returns the job's id."""
        job = self._job(name)
        if getattr(job, "use_stdin", False):  # LSF, whose reason for a refusal dask-jobqueue would throw away
            job.use_stdin, job.submit_command = False, shlex.join(["sh", "-c", f'exec {job.submit_command} < "$0"'])
        try:
            asyncio.run(asyncio.wait_for(job.start(), _ANSWER_S))
        except TimeoutError:
            raise RefusalError("the submission timed out") from None
        except (OSError, RuntimeError, ValueError) as error:
            said = str(error).rpartition("stdout:")[2].replace("stderr:", "")
            raise RefusalError("; ".join(line for line in said.splitlines() if line.strip())) from None
        return str(job.job_id)

    def cancel(self, ids: Sequence[str]) -> None:
        if ids:
            _answer([*shlex.split(self._job("").cancel_command), *ids])

    def listed(self) -> dict[str, bool] | None:
        """Whether each of the user's jobs has ended, by id. None if the system does not answer."""
        answer = _answer(shlex.split(self._listing.command.format(user=shlex.quote(getpass.getuser()))))
        if answer is None:
            return None
        states = re.findall(f"^ *{self._listing.line}", answer, re.MULTILINE)
        return {job: state in self._listing.ended.split() for job, state in states}

    def at_work(self) -> set[str]:
        """The names of the jobs that have a worker."""

        async def workers() -> set[str]:
            return {str(worker.name) for worker in self._cluster.scheduler.workers.values()}

        names: set[str] = self._cluster.sync(workers)
        return names | {name.rpartition("-")[0] for name in names}  # a job's several workers are JOB-0, JOB-1, ...

    def _job(self, name: str) -> Any:
        scheduler, kind = self._cluster.scheduler, self._cluster.new_spec
        return kind["cls"](scheduler.contact_address or scheduler.address, name=name, **kind["options"])


def _answer(command: list[str]) -> str | None:
    unfiltered = {name: value for name, value in os.environ.items() if not name.startswith(("SQUEUE_", "SCANCEL_"))}
    try:
        run = subprocess.run(
            command, env=unfiltered, capture_output=True, errors="replace", timeout=_ANSWER_S, check=True
        )
    except (OSError, subprocess.SubprocessError):
        return None
    return run.stdout
