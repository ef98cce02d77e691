"""Ask the process of `fork_server` to run scripts."""

import multiprocessing
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Mapping
from multiprocessing.connection import Connection
from multiprocessing.reduction import send_handle
from typing import Any

from seaworth.pipeline import fork_server

# The pools of these libraries would not survive a fork. Steps that use more cores start Dask workers.
_ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "GOTO", "OPENBLAS", "MKL", "NUMEXPR")}


class Forked:
    """A script at work."""

    def __init__(self, line: Connection) -> None:
        self._line = line
        if (pid := line.recv()) is None:
            line.close()
            raise InterruptedError("the run was stopped before this step began")
        self.pid: int = pid

    def ends_within(self, wait_s: float) -> bool:
        return self._line.poll(wait_s)

    def wait(self) -> int:
        """Its status, which is negative if a signal ended it."""
        with self._line:
            return int(self._line.recv())


class Forks:
    """Starts scripts, for any thread. If the process that forks them is killed, their callers get an `EOFError`."""

    def __init__(self, cores: int) -> None:
        self._cores, self._lock = cores, threading.Lock()
        self._server: subprocess.Popen[bytes] | None = None

    def start(self, script: str, given: Mapping[str, Any], environment: Mapping[str, str], cores: int) -> Forked:
        """Run a script as `__main__`, with `given` among its globals and `environment` added to this process's."""
        request = fork_server.Request(script, pickle.dumps(given), environment, cores, is_optional=False)
        return Forked(self._ask(request))

    def start_optional(self, script: str, given: Mapping[str, Any]) -> None:
        """This script takes one of the cores from the others, and is killed if it outlasts the run."""
        self._ask(fork_server.Request(script, pickle.dumps(given), {}, 1, is_optional=True)).close()

    def close(self) -> None:
        with self._lock:
            if self._server:
                self._control.close()
                self._server.wait()
                self._server = None

    def _ask(self, request: fork_server.Request) -> Connection:
        ours, theirs = multiprocessing.Pipe()
        with self._lock, theirs:
            if self._server is None or self._server.poll() is not None:
                self._server = self._start_server()
            send_handle(self._control, theirs.fileno(), self._server.pid)
        ours.send(tuple(request))
        return ours

    def _start_server(self) -> "subprocess.Popen[bytes]":
        self._control, theirs = multiprocessing.Pipe()
        with theirs:
            # -P, or a file in the project could pass for a library.
            command = [sys.executable, "-P", "-m", fork_server.__name__, str(theirs.fileno()), str(self._cores)]
            return subprocess.Popen(command, pass_fds=[theirs.fileno()], env=os.environ | _ONE_THREAD)
