"""Compute shards on a Dask cluster that starts when first needed and stops by itself."""

import tempfile
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import partial
from itertools import groupby, islice
from pathlib import Path
from typing import IO, Any

from seaworth.arrays import FloatArray
from seaworth.config.cluster import Cluster
from seaworth.errors import InputError
from seaworth.execution.clusters import connect
from seaworth.execution.shards import Arrays, Experiment, Reduce, Reduced, Shard, plan_shards

_POLL_S = 0.05
_NFS_LAG_S = 90.0  # a client may trust its listing of a folder for 60 s (`acdirmax` in nfs(5))
_BATCH_SHARDS = 10
_TASKS_LEFT_EACH = 4
_BRANCH_LIVES = 4000
_BRANCHES_AHEAD = 256  # of the one being read, so that the workers' memory stays flat too


class Runner(ExitStack):
    """Use it in a `with` block. `progress` is told the lives done and, if known, due; and `uses` all keys so far."""

    def __init__(
        self,
        store: Path,
        cluster: Cluster,
        cores: int,
        progress: Callable[[int, int | None], None],
        uses: Callable[[set[str]], None] = lambda _: None,
    ) -> None:
        super().__init__()
        self.store, self._used_keys, self._uses = store, set[str](), uses
        self._cluster, self._cores, self._progress = cluster, cores, progress
        self._client: Any = None
        self._sound = set[Shard]()
        self._round_shards = self._done_lives = 0

    def expect_rounds(self, shards: int) -> None:
        """Before many small calls: they count as one run of unknown length, with workers for `shards` at once."""
        self._round_shards, self._done_lives = shards, 0

    def compute(self, experiments: Iterable[Experiment], lives: int, lives_per_shard: int) -> list[Shard]:
        """Make sure that these lives of each experiment are stored, and return all their shards."""
        by_key = self._noted(experiments)
        shards = [shard for key in by_key for shard in plan_shards(self.store, key, lives, lives_per_shard)]
        if missing := [shard for shard in shards if shard not in self._sound and not shard.is_sound()]:
            self._submit({shard.key: by_key[shard.key] for shard in missing}, missing)
            self._await_files([shard.path for shard in missing])
        self._sound.update(shards)
        return shards

    def results(self, experiment: Experiment, lives: int, lives_per_shard: int) -> Iterator[Arrays]:
        """The experiment's shards in order of life, one in memory at a time. Any that is lacking is computed."""
        return (shard.load() for shard in self.compute([experiment], lives, lives_per_shard))

    def reduced(
        self,
        experiment: Experiment,
        lives_per_shard: int,
        on_workers: bool,
        reduce: Reduce[Reduced],
        weights: FloatArray,
    ) -> Iterator[Reduced]:
        """What `reduce` makes of each run of shards, in order of life. There is a weight for each life."""
        if not (on_workers and self._has_workers_on_store()):
            for run in _runs(self.compute([experiment], len(weights), lives_per_shard)):
                yield reduce((shard.load() for shard in run), weights[run[0].lives.start : run[-1].lives.stop])
            return
        (key,) = by_key = self._noted([experiment])
        runs = _runs(plan_shards(self.store.resolve(), key, len(weights), lives_per_shard))
        try:
            self._connect(len(runs))
        except InputError:
            if not self._cluster.scheduler:
                raise
            self._cluster = Cluster()  # stored lives can be priced anew after their scheduler has gone
            self._connect(len(runs))
        sent, ahead = self._send(by_key)[key], deque[Any]()
        for run in runs:
            own = weights[run[0].lives.start : run[-1].lives.stop]
            ahead.append(self._client.submit(partial(_reduce, reduce, run, own), sent, pure=False))
            if len(ahead) > _BRANCHES_AHEAD:
                yield self._result(ahead.popleft())
        while ahead:
            yield self._result(ahead.popleft())

    def scratch(self) -> IO[bytes]:
        """A file that lasts as long as the runner. It is beside the shards, since a node's /tmp may be its memory."""
        self.store.mkdir(parents=True, exist_ok=True)
        return self.enter_context(tempfile.TemporaryFile(dir=self.store))

    def _has_workers_on_store(self) -> bool:
        return self._cores > 1 or not self._cluster.is_local

    def _noted(self, experiments: Iterable[Experiment]) -> dict[str, Experiment]:
        by_key = {experiment.key(): experiment for experiment in experiments}
        if not by_key.keys() <= self._used_keys:
            self._used_keys |= by_key.keys()
            self._uses(self._used_keys)
        return by_key

    def _await_files(self, paths: list[Path]) -> None:
        """Over NFS, a file that another node wrote may show here only later."""
        deadline_s = time.monotonic() + (0 if self._cluster.is_local else min(_NFS_LAG_S, self._cluster.wait_s))
        while paths := [path for path in paths if not path.exists()]:
            if time.monotonic() > deadline_s:
                mend = "Give the workers the same folder under the same path"
                raise InputError(self.store.resolve(), "the workers' shards did not arrive here", mend)
            time.sleep(10 * _POLL_S)
            for folder in {path.parent for path in paths}:
                with suppress(OSError):
                    next(folder.iterdir(), None)  # opening a folder makes the client ask the server again

    def _connect(self, tasks: int) -> None:
        if self._client is None:
            logs, tasks = self.store.parent / "logs" / "dask", max(tasks, self._round_shards)
            self._client = self.enter_context(connect(self._cluster, self._cores, tasks, logs))

    def _result(self, future: Any) -> Any:
        while not future.done():
            with suppress(TimeoutError):
                return future.result(timeout=self._cluster.wait_s)
            self._require_worker()
        return future.result()

    def _require_worker(self) -> None:
        if not self._client.nthreads():
            mend = "Check the queue and .seaworth/logs/dask, then run again; finished shards are kept"
            raise InputError("cluster", f"no Dask worker for {self._cluster.wait_s:g} s", mend)

    def _submit(self, experiments: dict[str, Experiment], shards: list[Shard]) -> None:
        from distributed import as_completed

        lives = sum(len(shard.lives) for shard in shards)
        done, due = (self._done_lives, None) if self._round_shards else (0, lives)
        self._done_lives += lives
        self._progress(done, due)
        if self._client is None:
            next(iter(experiments.values())).run(range(1))  # compile here once; the workers load the machine code
        self._connect(len(shards))
        sent, store = self._send(experiments), self.store.resolve()
        placed = [replace(shard, path=store / shard.path.relative_to(self.store)) for shard in shards]
        queue = self._cluster.jobqueue
        workers = max(
            self._cores, sum(self._client.nthreads().values()), queue.jobs * queue.cores_per_job if queue else 0
        )
        tasks = [
            self._client.submit(partial(_compute, batch), sent[batch[0].key], pure=False, priority=-place)
            for place, batch in enumerate(_batches(placed, workers))
        ]
        futures, worker_seen_s = as_completed(tasks), time.monotonic()  # type: ignore[no-untyped-call]
        del tasks  # so that each is forgotten once it is counted
        while not futures.is_empty():  # type: ignore[no-untyped-call]
            for future in futures.next_batch(block=False):  # type: ignore[no-untyped-call]
                done += future.result()
                worker_seen_s = time.monotonic()
                self._progress(done, due)
            if time.monotonic() - worker_seen_s > self._cluster.wait_s:
                self._require_worker()
                worker_seen_s = time.monotonic()
            time.sleep(_POLL_S)

    def _send(self, experiments: dict[str, Experiment]) -> dict[str, Any]:
        """As tasks, not scattered, so that the scheduler can send them again to a worker that restarts."""
        return {
            key: self._client.submit(_checked, one, key, key=f"experiment-{key}") for key, one in experiments.items()
        }


def _checked(experiment: Experiment, key: str) -> Experiment:
    if experiment.key() != key:
        mend = "Install the same Seaworth, numpy, numba and scipy on the workers"
        raise InputError("cluster", "a worker's code differs from this run's", mend)
    return experiment


def _batches(shards: list[Shard], workers: int) -> Iterator[list[Shard]]:
    """A task costs the scheduler milliseconds, so it holds several shards; the last hold one, and all end together."""
    left = len(shards)
    for _, of_experiment in groupby(shards, lambda shard: shard.key):
        while batch := [*islice(of_experiment, min(max(left // (_TASKS_LEFT_EACH * workers), 1), _BATCH_SHARDS))]:
            left -= len(batch)
            yield batch


def _compute(shards: list[Shard], experiment: Experiment) -> int:
    # Dask runs a task again if its worker died before the answer was collected, though shards may be stored.
    return sum(len(shard.lives) if shard.is_sound() else shard.compute(experiment) for shard in shards)


def _runs(shards: list[Shard]) -> list[list[Shard]]:
    return [[*run] for _, run in groupby(shards, lambda shard: shard.lives.start // _BRANCH_LIVES)]


def _reduce(reduce: Reduce[Reduced], shards: list[Shard], weights: FloatArray, experiment: Experiment) -> Reduced:
    """A shard that is lost, or not yet visible on this node, is computed again."""
    return reduce((shard.load() if shard.is_sound() else experiment.run(shard.lives) for shard in shards), weights)
