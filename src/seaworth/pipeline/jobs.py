"""How a job's script is run: spared if it would make the same again, and else forked from a process that is ready."""

import sys
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack, suppress
from pathlib import Path
from subprocess import CalledProcessError
from typing import Any

import psutil

from seaworth.pipeline.cutoff import Receipt, can_be_spared, drop_set_aside, drop_void_receipts, set_aside
from seaworth.pipeline.forking import Forks
from seaworth.project.plan import Plan
from seaworth.resources import ROOT

CAN_FORK = sys.platform == "linux"  # the system libraries of macOS do not survive a fork
_SCRIPTS = ROOT / "scripts"
_WATCHED_AFTER_S = 1.0  # measuring a shorter step's memory would take a tenth of its time
Watch = Callable[[int], AbstractContextManager[Any]]  # measures the process with this id


class Jobs:
    def __init__(self, plan: Plan, cores: int) -> None:
        self._plan, self._cores, self._forks = plan, cores, Forks(cores)

    def begin(self, dag: Any) -> None:
        """Once Snakemake knows that there is work to do."""
        due = list(dag.needrun_jobs())
        set_aside(job for job in due if not _is_forced(job, dag))
        sites = [self._plan.sites[job.wildcards.site] for job in due if _simulates_here_later(job, dag)]
        if sites and self._cores > 1 and CAN_FORK:
            scenarios = [one for site in sites for cases in site.physical_studies.values() for one in cases.values()]
            self._forks.start_optional(str(_SCRIPTS / "compile_engine.py"), {"scenarios": scenarios})

    def end(self) -> None:
        self._forks.close()
        drop_set_aside()
        drop_void_receipts()

    def run(self, job: Any, compute: Callable[[], None]) -> None:
        """`job` is the `snakemake` object of a script."""
        receipt = Receipt(job)
        if can_be_spared(job) and receipt.bring_back():
            return
        receipt.withdraw()
        compute()
        receipt.write()

    def fork(self, path: str, job: Any, watch: Watch) -> float:
        """Returns the seconds that it took, once it had its cores."""
        script, folder = str(_SCRIPTS / Path(path).name), job.resources.get("tmpdir")
        forked = self._forks.start(script, {"snakemake": job}, {"TMPDIR": str(folder)} if folder else {}, job.threads)
        start_s = time.monotonic()
        with ExitStack() as watching:
            if not forked.ends_within(_WATCHED_AFTER_S):
                with suppress(psutil.NoSuchProcess):
                    watching.enter_context(watch(forked.pid))
            status = forked.wait()
        if status:
            raise CalledProcessError(status, script)
        return time.monotonic() - start_s


def _is_forced(job: Any, dag: Any) -> bool:
    """Snakemake gives no reasons of their own to jobs that follow another which is due."""
    return bool(dag.reason(job).forced or job.rule in dag.forcerules or not dag.forcefiles.isdisjoint(job.output))


def _simulates_here_later(job: Any, dag: Any) -> bool:
    is_here = job.is_local or dag.workflow.local_exec
    return job.rule.name == "simulate" and is_here and any(map(dag.needrun, dag.job_dependencies(job)))
