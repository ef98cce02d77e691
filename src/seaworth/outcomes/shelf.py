"""Figures of every life, kept in a scratch file so that only those in use are in memory."""

import io
import math
from collections.abc import Iterator, Mapping, MutableMapping
from typing import IO

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.outcomes.metric import Metric

_FLOAT_BYTES = 8


class Shelf(Mapping[str, FloatArray]):
    """Arrays by name. Several shelves may share one file."""

    def __init__(self, file: IO[bytes] | None = None) -> None:
        self._file = file or io.BytesIO()
        self._places = dict[str, tuple[int, tuple[int, ...]]]()

    def put(self, name: str, rows: FloatArray, first: int = 0, lives: int | None = None) -> None:
        """Rows from `first` on, of an array of `lives` rows. The first ones make room for all."""
        if first == 0:
            shape = (len(rows) if lives is None else lives, *rows.shape[1:])
            self._places[name] = self._file.seek(0, io.SEEK_END), shape
            self._file.seek(_FLOAT_BYTES * math.prod(shape), io.SEEK_CUR)
            self._file.write(b"\0")
        self._file.seek(self._places[name][0] + _FLOAT_BYTES * first * math.prod(rows.shape[1:]))
        self._file.write(rows.astype(np.float64, copy=False).tobytes())

    def __getitem__(self, name: str) -> FloatArray:
        start, shape = self._places[name]
        self._file.seek(start)
        return np.frombuffer(self._file.read(_FLOAT_BYTES * math.prod(shape))).reshape(shape)

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)


class ShelvedMetrics(MutableMapping[str, Metric]):
    """To begin with, those of `units`, whose values the shelf holds as `values:<name>`."""

    def __init__(self, shelf: Shelf, units: Mapping[str, str]) -> None:
        self._shelf = shelf
        self._held = {name: (unit, True, ["values"]) for name, unit in units.items()}

    def __setitem__(self, name: str, metric: Metric) -> None:
        arrays = {field: x for field, x in metric._asdict().items() if isinstance(x, np.ndarray)}
        for field, values in arrays.items():
            self._shelf.put(f"{field}:{name}", values)
        self._held[name] = metric.unit, metric.is_weighted, [*arrays]

    def __getitem__(self, name: str) -> Metric:
        unit, is_weighted, fields = self._held[name]
        return Metric(unit, is_weighted=is_weighted, **{field: self._shelf[f"{field}:{name}"] for field in fields})

    def __contains__(self, name: object) -> bool:
        return name in self._held

    def __delitem__(self, name: str) -> None:
        del self._held[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._held)

    def __len__(self) -> int:
        return len(self._held)
