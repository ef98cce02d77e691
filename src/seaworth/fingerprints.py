"""Hashes of files and of source code, which decide what is out of date."""

import hashlib
import re
from functools import cache
from pathlib import Path

from seaworth.resources import PACKAGE, PRESETS

_IMPORT = re.compile(r"^\s*from (seaworth[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


def file_sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def code_hash(*files: Path) -> str:
    """A hash of these files and of each Seaworth module that they import, directly or not."""
    seen: set[Path] = set()
    pending = list(files)
    while pending:
        file = pending.pop()
        if file not in seen:
            seen.add(file)
            pending += _imported_by(file)
    if any(_reads_presets(file) for file in seen):
        # Farms, turbines and scenarios are written out into the settings; the other presets may be read later.
        presets = (file for file in PRESETS.rglob("*") if file.is_file())
        seen |= {file for file in presets if file.parent.name not in ("farms", "turbines", "scenarios")}
    return hashlib.sha256("".join(sorted(map(_source_sha256, seen))).encode()).hexdigest()[:16]


@cache
def _source_sha256(file: Path) -> str:
    return file_sha256(file)


@cache
def _reads_presets(file: Path) -> bool:
    return file.name != "fingerprints.py" and "import PRESETS" in file.read_text(encoding="utf-8")


@cache
def _imported_by(file: Path) -> list[Path]:
    modules = []
    for package, names in _IMPORT.findall(file.read_text(encoding="utf-8")):
        base = PACKAGE.joinpath(*package.split(".")[1:])
        modules += [
            base.with_suffix(".py"),
            *([base / "__init__.py"] if base != PACKAGE else []),
            *(base / f"{name}.py" for name in re.findall(r"\w+", names)),
        ]
    return [module for module in modules if module.is_file()]
