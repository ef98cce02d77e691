"""Structured arrays from rows of named values."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from seaworth.arrays import Records

Row = dict[str, Any]


def records(dtype: np.dtype[Any], rows: Iterable[Row]) -> Records:
    """A structured array from rows of named values. Fields that a row leaves out are zero."""
    names = dtype.names or ()
    zeros = [0] * len(names)
    return np.array([tuple(map(row.get, names, zeros)) for row in rows], dtype)


def bits(numbers: Iterable[int]) -> int:
    return sum(1 << number for number in set(numbers))


def month_bits(months: list[int] | None) -> int:
    return bits(month - 1 for month in months or range(1, 13))
