"""Settings for where shards are computed. Results do not depend on them."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from seaworth.config.base import Count, Positive, Settings


class Tls(Settings):
    ca_file: str
    """Certificate of the authority that signed the one below."""
    cert_file: str
    """Certificate for scheduler, workers and client."""
    key_file: str
    """Its private key."""


class JobQueue(Settings):
    system: Literal["slurm", "pbs", "sge", "lsf", "oar", "moab", "htcondor"] = "slurm"
    jobs: Annotated[Count, Field(le=10_000)] = 2
    """Most jobs to submit."""
    cores_per_job: Annotated[Count, Field(le=1024)] = 1
    """Each core is one worker."""
    memory_gb_per_core: Positive = 1.0
    """A worker needs about 0.5."""
    walltime: str = "01:00:00"
    """Of each job, in quotes, as `[days-]hours:minutes:seconds`. Any other form goes to the batch system as it is."""
    queue: str | None = None
    """The queue or partition. HTCondor has none."""
    interface: str | None = None
    """The network interface on which scheduler and workers listen, such as `ib0`. Without it they listen on loopback
    alone, which serves only a cluster of one machine."""
    options: dict[str, Any] = Field(default_factory=dict)
    """Further arguments of dask-jobqueue's cluster, such as `account` or `job_script_prologue`."""


class Cluster(Settings):
    """With neither `jobqueue` nor `scheduler`, shards run on a local Dask cluster."""

    jobqueue: JobQueue | None = None
    """Start Dask workers as jobs of a batch system."""
    scheduler: Annotated[str, Field(pattern=r"^(tcp|tls)://\S+$")] | None = None
    """The address of a running Dask scheduler, as `tcp://HOST:PORT` or `tls://HOST:PORT`."""
    tls: Tls | None = None
    """Encrypt and authenticate all of Dask's traffic."""
    wait_s: Positive = 3600.0
    """Give up after this long without a worker. Finished shards are kept."""

    @property
    def is_local(self) -> bool:
        return not self.jobqueue and not self.scheduler

    @model_validator(mode="after")
    def _is_one_cluster(self) -> Self:
        if self.jobqueue and self.scheduler:
            raise ValueError("jobqueue and scheduler both say where to run; give one")
        if self.scheduler and self.scheduler.startswith("tls:") != bool(self.tls):
            raise ValueError("a tls:// address and the `tls` files go together; give both or neither")
        return self
