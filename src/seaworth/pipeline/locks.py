"""Keep two runs out of one folder.

The system frees its locks when their holder dies, so none is ever stale. Where it has none, a folder stands in.
"""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from seaworth.errors import InputError
from seaworth.pipeline.paths import WORK

_SNAKEMAKES_LOCKS = Path(".snakemake", "locks")
_CLAIM = WORK / "running"
# With these options of NFS and Lustre, a lock is granted but no other machine sees it.
_LOCAL_LOCKS = {"nolock", "local_lock=all", "local_lock=flock", "localflock"}
_MOUNTS = Path("/proc/self/mountinfo")
_held: list[IO[str]] = []


def check_system() -> None:
    try:
        import fcntl  # noqa: F401
    except ImportError:
        mend = "Install and run Seaworth in WSL, Windows' own Linux: https://learn.microsoft.com/windows/wsl/install"
        raise InputError("Windows", "a project can be run only on Linux or macOS", mend) from None


def _open(name: str) -> IO[str]:
    WORK.mkdir(exist_ok=True)
    return (WORK / name).open("a+")


def _take(file: IO[str], shared: bool = False, wait: bool = False) -> bool:
    """Raises an `OSError` where the file system has no locks."""
    import fcntl

    try:
        fcntl.flock(file, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | (0 if wait else fcntl.LOCK_NB))
    except BlockingIOError:
        return False
    return True


def mark_busy() -> None:
    """Say, until this process ends, that it works in the folder. Snakemake and each step do."""
    with suppress(OSError):
        _held.append(_open("busy.lock"))
        _take(_held[-1], shared=True, wait=True)


@contextmanager
def sole_run() -> Iterator[None]:
    """Hold the current folder for one command."""
    check_system()
    with _open("run.lock") as run:
        try:
            if not _take(run):
                raise InputError(Path.cwd(), "another run is already working in this folder", "Wait for it, or stop it")
            has_locks = _mount_options(WORK).isdisjoint(_LOCAL_LOCKS)
        except OSError:
            has_locks = False
        # The claim of a machine without locks also keeps out one that has them.
        with _when_idle() if has_locks and not _CLAIM.exists() else _claimed():
            yield


@contextmanager
def _when_idle() -> Iterator[None]:
    with _open("busy.lock") as busy:
        if not _take(busy):
            print("Waiting for steps of an earlier run that are still at work here.", file=sys.stderr, flush=True)
            _take(busy, wait=True)
        # Nothing else is at work, so a lock of Snakemake's is left from a run that was killed.
        shutil.rmtree(_SNAKEMAKES_LOCKS, ignore_errors=True)
    yield


@contextmanager
def _claimed() -> Iterator[None]:
    """Making a folder is atomic on every file system. Whether its maker still lives, only the user can tell."""
    refusal = InputError(
        Path.cwd(),
        "another run is working in this folder, or was killed; without file locks, the two look alike",
        f"Wait for it. If none is at work on any machine, delete the folders {_CLAIM} and {_SNAKEMAKES_LOCKS}",
    )
    if any(_SNAKEMAKES_LOCKS.glob("*")):
        raise refusal
    try:
        _CLAIM.mkdir()
    except FileExistsError:
        raise refusal from None
    try:
        yield
    finally:
        shutil.rmtree(_CLAIM, ignore_errors=True)


def _mount_options(folder: Path) -> set[str]:
    if not _MOUNTS.exists():
        return set()
    device = folder.stat().st_dev
    mounts = (line.split() for line in _MOUNTS.read_text(errors="replace").splitlines())
    ours = (fields for fields in mounts if fields[2] == f"{os.major(device)}:{os.minor(device)}")
    return {option for fields in ours for option in fields[-1].split(",")}
