"""What a shard keeps of its lives: only what their quantiles, the ledger's means and any later price need."""

import zlib
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from seaworth.arrays import FloatArray, IntArray
from seaworth.engine.results import PRICED, TICKS, Lives, Totals
from seaworth.execution.shards import Arrays

_BY_YEAR = (*PRICED, "lost_mwh", "open_job_h", "final_backlog")
_FORECAST = ("failures", "hidden_failures", "down_h")  # by year too, for a running farm
_LISTS = ("first", "columns", "turbines", "yearly_columns", "cash_columns", "sources", "control_names")
_EXACT = ("totals", "turbine_ticks", "total_ticks", "draws", "controls", "control_events")
_DROPPED_BITS = 8  # of a float32, which leaves 16 significant ones


@dataclass(frozen=True)
class Digest:
    first: int
    columns: list[str]
    turbines: list[str]
    totals: FloatArray  # [life, column]
    yearly_columns: list[str]
    by_year: FloatArray  # [life, year, yearly column]
    cash_columns: list[str]
    cash: FloatArray  # [life, month, cash column]
    down_h: FloatArray  # [life, calendar month]
    first_year: FloatArray  # [life, month, column], of a running farm
    turbine_ticks: IntArray  # [turbine, TURBINE_COLUMNS], summed over the lives
    total_ticks: IntArray  # [year, month, column], summed over the lives
    sources: list[str]
    draws: FloatArray
    control_names: list[str]
    control_events: FloatArray
    controls: FloatArray

    @classmethod
    def of(cls, lives: Lives) -> Self:
        kinds = _BY_YEAR + _FORECAST * bool(lives.first_year.size)
        yearly = [number for number, name in enumerate(lives.columns) if name.partition(":")[0] in kinds]
        shared = {name: getattr(lives, name) for name in (*_LISTS, *_EXACT) if hasattr(lives, name)}
        return cls(
            **shared,
            totals=lives.by_year.sum(axis=1),
            yearly_columns=[lives.columns[number] for number in yearly],
            by_year=lives.by_year[..., yearly],
            cash=lives.cash.astype(np.float64),
            down_h=Totals(lives.columns, lives.by_month).total("down_h"),
            first_year=lives.first_year,
            turbine_ticks=np.rint(lives.by_turbine * TICKS).astype(np.int64).sum(axis=0),
        )

    def packed(self) -> Arrays:
        """A life's totals stay exact. Its months and years are rounded, by under 4 parts in 100,000."""
        only_yearly = [name not in self.cash_columns for name in self.yearly_columns]
        rounded = {"by_year": self.by_year[..., only_yearly], "cash": self.cash, "down_h": self.down_h}
        rounded["first_year"] = self.first_year
        tables = {name: getattr(self, name) for name in _EXACT} | {name: _round(x) for name, x in rounded.items()}
        arrays = {name: np.asarray(getattr(self, name)) for name in _LISTS}
        for name, table in tables.items():
            arrays[name], arrays[f"{name}_form"] = _squeeze(table)
        return arrays

    @classmethod
    def unpacked(cls, shard: Arrays) -> Self:
        read = {name: field_of(shard, name) for name in (*_LISTS, *_EXACT, "by_year", "cash", "down_h", "first_year")}
        whole, lives = Totals(read["columns"], read["totals"]), len(read["totals"])
        months = {
            name: adding_up(values, whole.total("lost_mwh") if name == "lost_mwh:all" else whole[name])
            for name, values in zip(read["cash_columns"], np.moveaxis(read["cash"], -1, 0), strict=True)
        }
        stored = iter(np.moveaxis(read["by_year"], -1, 0))
        years = [
            months[name].reshape(lives, -1, 12).sum(axis=-1) if name in months else adding_up(next(stored), whole[name])
            for name in read["yearly_columns"]
        ]
        read["by_year"], read["cash"] = (np.moveaxis(np.array(x), 0, -1) for x in (years, [*months.values()]))
        read["down_h"] = adding_up(read["down_h"], whole.total("down_h"))
        return cls(**read | {"first_year": read["first_year"].astype(np.float64)})


def field_of(shard: Arrays, name: str) -> Any:
    """One field of a packed digest, as it is stored."""
    if name in _LISTS:
        return shard[name].tolist()
    kind, *sizes = shard[f"{name}_form"].tolist()
    shape, planes = [*map(int, sizes)], np.frombuffer(zlib.decompress(shard[name].data), np.uint8)
    values = np.ascontiguousarray(planes.reshape(np.dtype(kind).itemsize, -1).T).view(kind)
    return np.moveaxis(values.reshape(shape[-1], *shape[:-1]), 0, -1)


def _squeeze(table: NDArray[Any]) -> tuple[NDArray[np.uint8], NDArray[np.str_]]:
    """Column by column and byte by byte, so that like bytes lie together."""
    planes = np.moveaxis(table, -1, 0).ravel().view(np.uint8).reshape(-1, table.itemsize).T
    deflater = zlib.compressobj(strategy=zlib.Z_RLE)  # noise has no repeats to search for
    squeezed = deflater.compress(planes.tobytes()) + deflater.flush()
    return np.frombuffer(squeezed, np.uint8), np.array([table.dtype.str, *map(str, table.shape)])


def _round(table: FloatArray) -> NDArray[np.float32]:
    bits = table.astype(np.float32).view(np.uint32) + np.uint32(1 << _DROPPED_BITS - 1)
    return (bits >> _DROPPED_BITS << _DROPPED_BITS).view(np.float32)


def adding_up(parts: NDArray[np.floating], totals: FloatArray) -> FloatArray:
    """What each row lacks of its total goes to its parts, by their size."""
    values = np.ascontiguousarray(parts, np.float64)
    sizes = np.abs(values)
    return np.asarray(values + sizes * ((totals - values.sum(axis=1)) / np.maximum(sizes.sum(axis=1), 1e-300))[:, None])
