"""Settings from a program, which may hold DataFrames, paths and numpy's numbers."""

import os
import tempfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from seaworth.errors import InputError


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    """It lasts as long as the program, since copies of a site and of its settings name the files in it."""
    return tempfile.TemporaryDirectory(prefix="seaworth-", ignore_cleanup_errors=True)


class Frames:
    """Each is saved as Parquet, so that the one table reader reads it."""

    def __init__(self) -> None:
        self._count = 0

    def plain(self, value: Any, key: str = "") -> Any:
        """Settings as YAML would give them, with a file's name in place of each DataFrame."""
        if isinstance(value, pd.DataFrame):
            return (
                {"files": self._save(value)}
                if key in ("weather", "long_term", "production", "farm_state")
                else self._save(value)
            )
        if isinstance(value, Mapping):
            return {str(name): self.plain(inner, str(name)) for name, inner in value.items()}
        if isinstance(value, np.generic | np.ndarray) and not value.ndim:
            return value.item()
        if isinstance(value, list | tuple | range | np.ndarray | pd.Series):
            return [self.plain(inner, key) for inner in value]
        return os.fspath(value) if isinstance(value, os.PathLike) else value

    def _save(self, frame: pd.DataFrame) -> str:
        self._count += 1
        # Files are taken in the order of their names, which must be the order in which they were given.
        path = Path(tempfile.mkdtemp(prefix=f"{self._count:06}-", dir=_scratch().name), f"DataFrame {self._count}")
        try:
            _with_index_as_columns(frame).to_parquet(path, index=False)
        except (ValueError, TypeError, NotImplementedError) as error:
            mend = "Give each column one name, and values of one type"
            raise InputError(path.name, f"it cannot be read as a table ({error})", mend) from None
        return str(path)


def _with_index_as_columns(frame: pd.DataFrame) -> pd.DataFrame:
    table = frame.rename(columns=str).reset_index(drop=True)
    table.attrs = {}
    for level in range(frame.index.nlevels):
        index = frame.index.get_level_values(level)
        index = index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index
        is_the_time = isinstance(index, pd.DatetimeIndex) and "time" not in table
        if (name := index.name or ("timestamp" if is_the_time else None)) and str(name) not in table:
            table.insert(0, str(name), index)
    return table
