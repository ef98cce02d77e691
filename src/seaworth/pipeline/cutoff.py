"""Spare a step whose inputs have the same bytes as when it last ran.

Snakemake decides at the start to rerun all that follows a changed step. So each step leaves a receipt, with a hash of
all that it was given and one of each output. A job that is given the same gets those outputs back, if they are intact.
This holds only for a step that reads no working file but its inputs, and does nothing but write its outputs.
"""

import hashlib
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from seaworth.errors import InputError
from seaworth.fingerprints import code_hash, file_sha256
from seaworth.pipeline.manifest import differences, software
from seaworth.pipeline.paths import PUBLISHED, RECEIPTS, SET_ASIDE, WORK
from seaworth.resources import PACKAGE
from seaworth.storage import read_json, write_json


def can_be_spared(job: Any) -> bool:
    """A step without inputs reads the user's files, and runs only when they change. `publish` writes to `results`."""
    return bool(job.input) and str(PUBLISHED) not in job.output


def set_aside(jobs: Iterable[Any]) -> None:
    """Keep a second name for these jobs' files, which Snakemake is about to delete."""
    drop_set_aside()
    for file in (Path(file) for job in jobs if can_be_spared(job) for file in (*job.output, *job.log)):
        with suppress(OSError):  # as on a full disk; the step then runs
            if file.is_file():
                _aside(file).parent.mkdir(parents=True, exist_ok=True)
                _link_or_copy(file, _aside(file))


def drop_set_aside() -> None:
    shutil.rmtree(SET_ASIDE, ignore_errors=True)


def notice_changed_work() -> None:
    """Take away each working file that is not as its step left it. Snakemake would miss that under an old date."""
    for receipt in RECEIPTS.rglob("*.json"):
        with suppress(OSError, ValueError, KeyError, TypeError, InputError):
            for name, how in differences(WORK, read_json(receipt)["made"]).items():
                if how == "changed" and ".." not in name and (WORK / name).is_relative_to(WORK):
                    (WORK / name).unlink()


def drop_void_receipts() -> None:
    """Those of files that are gone."""
    for receipt in RECEIPTS.rglob("*.json"):
        if not (WORK / receipt.relative_to(RECEIPTS).with_suffix("")).exists():
            receipt.unlink()


class Receipt:
    """Of one job, whose inputs are ready."""

    def __init__(self, job: Any) -> None:
        self._outputs, self._log = [Path(file) for file in job.output], Path(job.log[0])
        self._path = RECEIPTS / f"{self._outputs[0].relative_to(WORK)}.json"
        inputs = [(str(file), file_sha256(Path(file))) for file in job.input]
        given = [job.rule, inputs, [*job.input.items()], [*job.params.items()], job.config["file"], _surroundings()]
        self._given = hashlib.sha256(repr(given).encode(errors="backslashreplace")).hexdigest()

    def bring_back(self) -> bool:
        """Put the earlier outputs in their places, if this job would make the same."""
        try:
            if read_json(self._path) != self._content(map(_aside, self._outputs)):
                return False
            for file in self._outputs:
                _aside(file).replace(file)
            if _aside(self._log).exists():
                _aside(self._log).replace(self._log)
            with self._log.open("a", encoding="utf-8") as log:
                print("Not run again: its inputs, settings and code are the same.", file=log)
        except (OSError, ValueError, KeyError, TypeError, InputError):
            return False
        return True

    def withdraw(self) -> None:
        self._path.unlink(missing_ok=True)

    def write(self) -> None:
        with suppress(OSError):  # without a receipt, the step only runs again
            write_json(self._path, self._content(self._outputs))

    def _content(self, files: Iterable[Path]) -> dict[str, Any]:
        names = (str(file.relative_to(WORK)) for file in self._outputs)
        return {"given": self._given, "made": dict(zip(names, map(file_sha256, files), strict=True))}


@cache
def _surroundings() -> list[Any]:
    """What a step may use without importing it: the classes of its settings, and libraries behind other libraries."""
    classes = code_hash(PACKAGE / "project" / "config.py", *PACKAGE.glob("studies/*/__init__.py"))
    installed = software() | {"code_sha256": None}
    return [classes, file_sha256(PACKAGE / "project" / "plan.py"), installed]


def _aside(file: Path) -> Path:
    return SET_ASIDE / file.relative_to(WORK)


def _link_or_copy(file: Path, other: Path) -> None:
    try:
        os.link(file, other)
    except OSError:
        shutil.copyfile(file, other)
