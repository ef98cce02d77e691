"""Dask workers on this machine, as copies of this process.

A worker of Dask's own starts a new Python, which takes seconds to import the libraries and load the engine. A forked
one has them already, and shares their memory.
"""

import asyncio
import logging
import multiprocessing
import os
import signal
import sys
import tempfile
import threading
from collections.abc import Mapping
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, NamedTuple, Self

from threadpoolctl import threadpool_limits

from seaworth.execution.listening import LOOPBACK

_WATCH_S = 0.5
_THREAD_COUNTS = ("OMP_NUM_THREADS", "MKL_NUM_THREADS", "OPENBLAS_NUM_THREADS")


class _Started(NamedTuple):
    process: Any
    line: Connection  # takes the scheduler's address, and answers once the worker has joined


class LocalWorkers:
    """Use it in a `with` block. A worker that dies is replaced."""

    def __init__(self, count: int, security: Any, dask_settings: Mapping[str, Any]) -> None:
        self._count, self._scratch = count, tempfile.TemporaryDirectory(prefix="seaworth-", ignore_cleanup_errors=True)
        self._arguments = (security, dask_settings, self._scratch.name)
        self._workers: list[_Started] = []
        self._closed, self._changing = threading.Event(), threading.Lock()

    def __enter__(self) -> Self:
        self._workers = [self._start() for _ in range(self._count)]
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def join(self, address: str) -> None:
        """Returns once all have joined the scheduler."""
        try:
            for worker in self._workers:
                worker.line.send(address)
            for worker in self._workers:
                worker.line.recv()
        except (EOFError, OSError):
            raise RuntimeError("a Dask worker ended as it started") from None
        threading.Thread(target=self._replace_the_dead, args=[address], daemon=True).start()

    def close(self) -> None:
        """Workers hold nothing that is not stored, so none needs time to end."""
        with self._changing:
            self._closed.set()
            for worker in self._workers:
                worker.process.kill()
            while self._workers:
                _release(self._workers.pop())
        self._scratch.cleanup()

    def _start(self) -> _Started:
        # A copy would wait for ever for a lock that another thread held, and macOS's libraries do not bear copying.
        may_fork = sys.platform == "linux" and threading.active_count() == 1
        context: Any = multiprocessing.get_context("fork" if may_fork else "spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_work, args=(theirs, *self._arguments), daemon=True)
        process.start()
        theirs.close()
        return _Started(process, ours)

    def _replace_the_dead(self, address: str) -> None:
        while not self._closed.wait(_WATCH_S):
            with self._changing:
                for place, worker in enumerate(self._workers):
                    if not worker.process.is_alive():
                        _release(worker)
                        self._workers[place] = self._start()
                        with suppress(OSError):  # dead already, and replaced in the next round
                            self._workers[place].line.send(address)


def _release(worker: _Started) -> None:
    worker.process.join()
    worker.line.close()


def _work(line: Connection, security: Any, dask_settings: Mapping[str, Any], folder: str) -> None:
    import dask.config
    from distributed import Worker

    async def serve(address: str) -> None:
        async with Worker(
            address,
            nthreads=1,
            host=LOOPBACK,
            dashboard_address=f"{LOOPBACK}:0",
            security=security,
            memory_limit=0,
            local_directory=folder,
        ) as worker:
            line.send(worker.address)
            await worker.finished()

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the parent too, which ends its workers
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    logging.getLogger("distributed").setLevel(logging.ERROR)
    dask.config.set(dask_settings)
    os.environ.update(dict.fromkeys(_THREAD_COUNTS, "1"))  # for the libraries that are not loaded yet
    threadpool_limits(1)
    asyncio.run(serve(line.recv()))


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)
