"""Dask clusters for shards: local, on a batch system, or already running."""

import logging
import math
import shlex
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from seaworth.config.cluster import Cluster, JobQueue, Tls
from seaworth.errors import InputError
from seaworth.execution.allocation import usable_workers
from seaworth.execution.batch_jobs import jobs_kept_going
from seaworth.execution.job_scripts import job_options
from seaworth.execution.listening import LOOPBACK, NO_DASHBOARD, listening_options
from seaworth.execution.local_workers import LocalWorkers

_DASK_SETTINGS = {
    "distributed.admin.large-graph-warning-threshold": "1 GB",
    # Dask's watch on itself would take a twentieth of a two-core machine.
    "distributed.worker.profile.enabled": False,
    "distributed.admin.tick.interval": "500ms",
    "distributed.admin.system-monitor.interval": "5s",
    # With Dask's own value, each life would hand its working arrays back to the system and fault them in again.
    "distributed.nanny.pre-spawn-environ.MALLOC_TRIM_THRESHOLD_": None,
    # A worker holds nothing that it could spill, so one that paused for memory would never go on.
    "distributed.worker.memory.pause": False,
    "distributed.scheduler.allowed-failures": 10,  # a shard is not to blame for a job that was cancelled
}
_QUEUE_CLASSES = {"moab": "MoabCluster", "htcondor": "HTCondorCluster"}


@contextmanager
def connect(settings: Cluster, cores: int, shards: int, log_folder: Path = Path()) -> Iterator[Any]:
    """A client of the cluster that the settings describe. What is started here is stopped here."""
    import dask.config
    from distributed import Client

    security = _security(settings.tls) if settings.tls else None
    with dask.config.set(_DASK_SETTINGS), ExitStack() as stack:
        address: Any = settings.scheduler
        if queue := settings.jobqueue:
            address = _queue_cluster(queue, settings.tls, log_folder)
            stack.callback(_close, address)
            jobs = min(queue.jobs, math.ceil(shards / queue.cores_per_job))
            stack.enter_context(jobs_kept_going(address, queue.system, jobs, settings.wait_s, log_folder))
        elif not address:
            address = stack.enter_context(_local_cluster(min(cores, shards, usable_workers()), security))
        try:
            client = Client(address, security=security, direct_to_workers=not settings.scheduler)  # type: ignore[no-untyped-call]
        except OSError as error:
            mend = "Start it, or correct cluster.scheduler" + " and cluster.tls" * bool(security)
            raise InputError(address, f"no Dask scheduler answers ({error})", mend) from None
        stack.callback(_close, client)
        yield client


def _close(closing: Any) -> None:
    # Finished shards are already on disk, so a slow teardown must not fail the job.
    with suppress(TimeoutError, OSError, RuntimeError):
        closing.close(timeout=20)


def _security(tls: Tls, quote: Callable[[str], str] = str) -> Any:
    from distributed import Security

    for name in (tls.ca_file, tls.cert_file, tls.key_file):
        if not Path(name).is_file():
            raise InputError(name, "there is no such file", "Correct it under cluster.tls")
    files = {
        f"tls_{role}_{kind}": quote(str(Path(name).resolve()))
        for role in ("client", "scheduler", "worker")
        for kind, name in (("cert", tls.cert_file), ("key", tls.key_file))
    }
    return Security(require_encryption=True, tls_ca_file=quote(str(Path(tls.ca_file).resolve())), **files)  # type: ignore[no-untyped-call]


@contextmanager
def _local_cluster(count: int, security: Any) -> Iterator[Any]:
    from distributed import LocalCluster

    with LocalWorkers(count, security, _DASK_SETTINGS) as workers:  # before the scheduler brings its threads
        cluster = LocalCluster(  # type: ignore[no-untyped-call]
            n_workers=0,
            host=LOOPBACK,
            security=security,
            scheduler_port=0,
            dashboard_address=None,
            scheduler_kwargs=NO_DASHBOARD,
            silence_logs=logging.ERROR,
        )
        try:
            workers.join(cluster.scheduler_address)
            yield cluster
        finally:
            workers.close()
            _close(cluster)


def _queue_cluster(queue: JobQueue, tls: Tls | None, log_folder: Path) -> Any:
    import dask.config
    import dask_jobqueue

    settings = dask.config.serialize(_DASK_SETTINGS)
    options = {
        "security": _security(tls) if tls else None,
        "python": f"env DASK_INTERNAL_INHERIT_CONFIG={settings} {shlex.quote(sys.executable)}",
        "silence_logs": logging.ERROR,
    }
    kind = getattr(dask_jobqueue, _QUEUE_CLASSES.get(queue.system, f"{queue.system.upper()}Cluster"))
    try:
        cluster = kind(**options | job_options(queue, listening_options(queue, bool(tls)), log_folder))
    except (TypeError, ValueError) as error:
        raise InputError("cluster.jobqueue", f"dask-jobqueue refuses it ({error})", "Correct the settings") from None
    if tls:  # dask-jobqueue writes paths into its job script as they are
        cluster.new_spec["options"]["security"] = _security(tls, shlex.quote)
    return cluster
