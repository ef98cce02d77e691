"""The shard store: finished lives on disk, named for everything that decides them.

It lies outside the workflow's declared outputs, so a failed or repeated job keeps what was already computed.
"""

import hashlib
import json
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

from seaworth.arrays import FloatArray
from seaworth.fingerprints import code_hash
from seaworth.storage import atomic

Arrays = Mapping[str, NDArray[Any]]
Reduced = TypeVar("Reduced")
Reduce = Callable[[Iterable[Arrays], FloatArray], Reduced]  # of consecutive shards, and the weights of their lives


class Experiment(Protocol):
    """Everything that decides a set of lives. It is sent to workers, so it must pickle."""

    def key(self) -> str:
        """From `experiment_key`."""

    def run(self, lives: range) -> Arrays:
        """A life's results must not depend on which other lives are run with it."""


def experiment_key(module_file: str, *inputs: Any) -> str:
    """A hash of the inputs, and of the code that the module imports."""
    described = [code_hash(Path(module_file)), *_versions(), inputs]
    return hashlib.sha256(json.dumps(described, default=_describe).encode()).hexdigest()[:24]


@cache
def _versions() -> list[str]:
    return [*map(version, ("numpy", "numba", "scipy"))]


def _describe(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return [str(value.dtype), value.shape, hashlib.sha256(value.tobytes()).hexdigest()]
    return value.model_dump(mode="json") if isinstance(value, BaseModel) else vars(value)


class _Stored(Arrays):
    """A shard's arrays. Each is read when first asked for, since a pass over the shards may need only half of them."""

    def __init__(self, path: Path) -> None:
        self._path, self._read = path, dict[str, NDArray[Any]]()
        with np.load(path) as stored:
            self._names = list(stored)

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self._read:
            with np.load(self._path) as stored:
                self._read[name] = stored[name]
        return self._read[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


@dataclass(frozen=True)
class Shard:
    key: str
    lives: range
    path: Path

    def is_sound(self) -> bool:
        """Whether it is stored, and passes the checksums of its own file."""
        try:
            with zipfile.ZipFile(self.path) as stored:
                return stored.testzip() is None and stored.comment == self._label(len(stored.namelist()))
        except (OSError, zipfile.BadZipFile, NotImplementedError, RuntimeError, ValueError):
            return False

    def load(self) -> Arrays:
        return _Stored(self.path)

    def compute(self, experiment: Experiment) -> int:
        """Simulate and store it. Returns its number of lives."""
        self.store(experiment.run(self.lives))
        return len(self.lives)

    def store(self, arrays: Mapping[str, Any]) -> None:
        with atomic(self.path) as scratch:
            with scratch.open("wb") as file:
                np.savez(file, **arrays)
            with zipfile.ZipFile(scratch, "a") as stored:
                stored.comment = self._label(len(arrays))

    def _label(self, arrays: int) -> bytes:
        return f"{self.key} {self.lives.start}-{self.lives.stop} {arrays}".encode()


def plan_shards(store: Path, key: str, lives: int, lives_per_shard: int) -> list[Shard]:
    """Shards that cover the lives in order. Stored ones are used whatever their size, so only new lives are new."""
    stored: dict[int, int] = {}
    for path in (store / key).glob("*-*.npz"):
        first, _, end = path.stem.partition("-")
        if first.isdecimal() and end.isdecimal() and int(first) < int(end) <= lives:
            stored[int(first)] = max(int(end), stored.get(int(first), 0))
    shards, start = [], 0
    while start < lives:
        limit = min(start + lives_per_shard, lives)
        stop = stored.get(start) or next((first for first in range(start + 1, limit) if first in stored), limit)
        shards.append(Shard(key, range(start, stop), store / key / f"{start}-{stop}.npz"))
        start = stop
    return shards
