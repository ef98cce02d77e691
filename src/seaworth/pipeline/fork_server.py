"""The process that jobs are forked from. It has their libraries imported, so each import is paid for once in a run.

It computes nothing and has one thread, which makes it safe to fork. It ends with the process that started it.
"""

import atexit
import gc
import multiprocessing
import os
import pickle
import runpy
import signal
import sys
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from multiprocessing.reduction import recv_handle
from typing import NamedTuple


class Request(NamedTuple):
    """It is answered with the process id and then the status; or with None, after Ctrl-C."""

    script: str
    pickled_globals: bytes
    environment: Mapping[str, str]
    cores: int
    is_optional: bool


class _Job(NamedTuple):
    request: Request
    line: Connection


class _Server:
    def __init__(self, control: Connection, cores: int) -> None:
        self._control, self._cores, self._is_interrupted = control, cores, False
        self._waiting: list[_Job] = []
        self._running: dict[BaseProcess, _Job] = {}

    def serve(self) -> None:
        signal.signal(signal.SIGINT, self._interrupt)
        try:
            with suppress(EOFError, ConnectionError):
                while True:
                    self._attend()
        finally:
            for process, job in self._running.items():
                if job.request.is_optional:
                    process.kill()
                    process.join()

    def _interrupt(self, *_: object) -> None:
        """Ctrl-C reaches the jobs too, whose ends must still be reported."""
        self._is_interrupted = True

    def _attend(self) -> None:
        ready = wait([self._control, *(process.sentinel for process in self._running)])
        for process in [process for process in self._running if process.sentinel in ready]:
            process.join()
            _answer_last(self._running.pop(process), process.exitcode)
        if self._control in ready:
            line = Connection(recv_handle(self._control))
            self._waiting.append(_Job(Request(*line.recv()), line))
            _import_for(self._waiting[-1].request)
        while self._waiting and self._is_interrupted:
            _answer_last(self._waiting.pop(), None)
        while self._waiting and self._has_room(self._waiting[0].request):
            self._fork(self._waiting.pop(0))

    def _has_room(self, request: Request) -> bool:
        """Snakemake shares out the cores, but does not know of the one that an optional script takes."""
        running = [job.request for job in self._running.values()]
        return not any(one.is_optional for one in running) or sum(r.cores for r in (*running, request)) <= self._cores

    def _fork(self, job: _Job) -> None:
        gc.freeze()  # a search for garbage would copy every page that the two processes share
        lines = [self._control, *(one.line for one in (job, *self._waiting, *self._running.values()))]
        process = multiprocessing.get_context("fork").Process(target=_run, args=(job.request, lines))
        process.start()
        self._running[process] = job
        with suppress(OSError):
            job.line.send(process.pid)


def _answer_last(job: _Job, number: int | None) -> None:
    with job.line, suppress(OSError):
        job.line.send(number)


def _import_for(request: Request) -> None:
    with suppress(Exception):  # the job meets the same fault, and reports it
        runpy.run_path(request.script)
        pickle.loads(request.pickled_globals)
        # These libraries load much of themselves only when they are first used.
        if "pyarrow" in sys.modules:
            import_module("pyarrow.parquet")
            import_module("pyarrow.pandas_compat")
        if "numba" in sys.modules:
            import_module("numba.core.registry").cpu_target.target_context.refresh()


def _run(request: Request, lines: list[Connection]) -> None:
    for line in lines:
        line.close()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    gc.enable()
    os.environ.update(request.environment)
    tempfile.tempdir = None  # an import may have looked it up before TMPDIR was set
    try:
        runpy.run_path(request.script, pickle.loads(request.pickled_globals), run_name="__main__")
    finally:
        atexit._run_exitfuncs()  # which a fork would skip; one of them cancels a batch system's jobs


if __name__ == "__main__":
    gc.disable()
    _Server(Connection(int(sys.argv[1])), cores=int(sys.argv[2])).serve()
    os._exit(0)  # taking the libraries down would take longer than a short step
