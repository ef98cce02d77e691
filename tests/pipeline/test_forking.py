import os
import signal
import time

import psutil
import pytest

from seaworth.pipeline.forking import Forks
from seaworth.pipeline.jobs import CAN_FORK

pytestmark = pytest.mark.skipif(not CAN_FORK, reason="jobs are forked only on Linux")


@pytest.fixture
def forks(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    forks = Forks(cores=2)
    yield forks
    forks.close()


@pytest.fixture
def script(tmp_path):
    def write(*lines):
        path = tmp_path / f"script{len(list(tmp_path.glob('script*')))}.py"
        top = ["import atexit, os, sys, tempfile, time", "from pathlib import Path", "if __name__ == '__main__':"]
        path.write_text("\n".join([*top, *(f"    {line}" for line in lines)]))
        return str(path)

    return write


def text_of(path):
    deadline_s = time.monotonic() + 60
    while not (path.exists() and path.read_text()):
        assert time.monotonic() < deadline_s
        time.sleep(0.01)
    return path.read_text()


@pytest.mark.parametrize(
    ("line", "status"), [("pass", 0), ("sys.exit(2)", 2), ("1 / 0", 1), ("os.kill(os.getpid(), 9)", -9), ("(", 1)]
)
def test_a_scripts_status_comes_back_and_the_next_still_runs(forks, script, line, status):
    assert forks.start(script(line), {}, {}, 1).wait() == status
    assert forks.start(script("sys.exit(given)"), {"given": 7}, {}, 1).wait() == 7


def test_a_job_has_its_own_temporary_folder_and_leaves_nothing_to_the_next(forks, script, tmp_path):
    path = script("Path(name).write_text(f'{tempfile.gettempdir()} {hasattr(os, \"left\")}')", "os.left = True")
    for name in ("one", "two"):
        (tmp_path / f"{name}.tmp").mkdir()
        assert forks.start(path, {"name": name}, {"TMPDIR": str(tmp_path / f"{name}.tmp")}, 1).wait() == 0
        assert (tmp_path / name).read_text() == f"{tmp_path / name}.tmp False"


def test_a_failing_job_still_cleans_up(forks, script, tmp_path):
    assert forks.start(script("atexit.register(Path('clean').touch)", "1 / 0"), {}, {}, 1).wait() == 1
    assert (tmp_path / "clean").exists()


def test_a_job_for_every_core_waits_for_the_optional_script_and_a_small_one_does_not(forks, script):
    waiting = ["while not Path('small').exists(): time.sleep(0.01)", "time.sleep(0.3)", "Path('optional').touch()"]
    forks.start_optional(script(*waiting), {})
    assert forks.start(script("Path('small').touch()"), {}, {}, 1).wait() == 0
    assert forks.start(script("assert Path('optional').exists()"), {}, {}, 2).wait() == 0


def test_nothing_outlasts_the_run(forks, script, tmp_path):
    forks.start_optional(script("Path('ids').write_text(f'{os.getpid()} {os.getppid()}')", "time.sleep(600)"), {})
    ids = text_of(tmp_path / "ids").split()
    forks.close()
    assert not any(psutil.pid_exists(int(one)) for one in ids)


def test_a_killed_server_fails_its_job_and_is_replaced(forks, script):
    job = forks.start(script("time.sleep(600)"), {}, {}, 1)
    server = psutil.Process(job.pid).parent()
    server.kill()
    os.kill(job.pid, signal.SIGKILL)
    with pytest.raises(EOFError):
        job.wait()
    server.wait(60)
    assert forks.start(script("pass"), {}, {}, 1).wait() == 0
