import subprocess
import sys
import time

import psutil
import pytest

# A new process, since that of the tests may have threads, and is then not copied.
COPIED = """
import os, sys
from seaworth.config.cluster import Cluster
from seaworth.execution.clusters import connect

sys.loaded_before = True
with connect(Cluster(), cores=1, shards=1) as client:
    print(*client.submit(lambda: (os.getpid(), hasattr(sys, "loaded_before"))).result(), flush=True)
    sys.stdin.read()
"""


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.skipif(sys.platform != "linux", reason="workers are forked only on Linux")
def test_a_worker_starts_with_what_is_loaded_and_ends_with_a_killed_parent():
    with subprocess.Popen([sys.executable, "-c", COPIED], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
        pid, is_copy = parent.stdout.readline().split()
        worker = psutil.Process(int(pid))
        parent.kill()
    assert is_copy == b"True"
    deadline_s = time.monotonic() + 60
    while not has_ended(worker):
        assert time.monotonic() < deadline_s
        time.sleep(0.02)
