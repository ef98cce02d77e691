import errno
import fcntl
import os
import subprocess
import sys
from pathlib import Path

import pytest

from seaworth.errors import InputError
from seaworth.pipeline import locks
from seaworth.pipeline.locks import sole_run

SNAKEMAKES_LOCK = Path(".snakemake/locks/0.output.lock")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    SNAKEMAKES_LOCK.parent.mkdir(parents=True)


def refuse_locks(monkeypatch):
    def flock(*_):
        raise OSError(errno.ENOLCK, os.strerror(errno.ENOLCK))

    monkeypatch.setattr(fcntl, "flock", flock)


def grant_locks_that_no_other_machine_sees(monkeypatch):
    device, mounts = Path().stat().st_dev, Path("mountinfo")
    mounts.write_text(f"40 25 {os.major(device)}:{os.minor(device)} / /home rw - nfs disks:/home rw,vers=3,nolock\n")
    monkeypatch.setattr(locks, "_MOUNTS", mounts)
    monkeypatch.setattr(fcntl, "flock", lambda *_: None)


@pytest.fixture(params=[refuse_locks, grant_locks_that_no_other_machine_sees])
def no_locks(request, monkeypatch):
    request.param(monkeypatch)


def assert_refused(message):
    with pytest.raises(InputError, match=message), sole_run():
        pass


def test_with_locks_a_second_run_is_refused_and_a_killed_ones_lock_is_cleared():
    SNAKEMAKES_LOCK.touch()
    with sole_run():
        assert not SNAKEMAKES_LOCK.exists()
        assert_refused("another run is already working")


@pytest.mark.usefixtures("no_locks")
def test_without_locks_every_other_run_is_refused_until_the_first_ends():
    with sole_run():
        for _ in range(2):  # a refused run must not free the folder
            assert_refused(r"delete the folders \.seaworth/running and \.snakemake/locks")
    with pytest.raises(KeyboardInterrupt), sole_run():
        raise KeyboardInterrupt
    with sole_run():
        assert_refused("another run")


@pytest.mark.usefixtures("no_locks")
def test_without_locks_snakemakes_own_lock_is_obeyed():
    SNAKEMAKES_LOCK.touch()
    assert_refused("or was killed")
    assert SNAKEMAKES_LOCK.exists()


def test_a_machine_with_locks_obeys_the_claim_of_one_without(monkeypatch):
    with monkeypatch.context() as other_machine:
        refuse_locks(other_machine)
        first = sole_run()
        first.__enter__()
    SNAKEMAKES_LOCK.touch()
    assert_refused("or was killed")
    assert SNAKEMAKES_LOCK.exists()
    first.__exit__(None, None, None)


@pytest.mark.parametrize("arguments", [["run"], ["run", "-n"], ["prune"]])
def test_windows_is_pointed_to_wsl(arguments):
    Path("config").mkdir()
    Path("config/config.yaml").write_text("sites: {north: {weather: {files: config/*}, farm: chao2019}}")
    code = "import sys; sys.modules['fcntl'] = None; from seaworth.cli.main import main; sys.exit(main())"
    run = subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, text=True, check=False)
    assert (run.returncode, run.stderr.count("\n")) == (2, 1), run.stderr
    assert "in WSL" in run.stderr
