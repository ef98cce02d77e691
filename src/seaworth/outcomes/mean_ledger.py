"""The mean ledger by month of the life. Sums over lives are in whole ticks, so that shards do not matter."""

from typing import NamedTuple

import numpy as np

from seaworth.arrays import FloatArray, IntArray
from seaworth.config.farm import Farm
from seaworth.economics.net_energy import aged
from seaworth.engine.results import TICKS, Totals
from seaworth.execution.digest import Digest, adding_up

_WEIGHTED_TICKS = 2.0**30  # weights add up to one, so a yearly mean of up to 8e9 fits


class Layout(NamedTuple):
    columns: list[str]
    yearly_columns: list[str]
    cash_columns: list[str]
    turbines: list[str]


def ledger_ticks(digest: Digest, weights: FloatArray) -> dict[str, IntArray]:
    def weighted(table: FloatArray) -> IntArray:
        return np.asarray(np.rint(table.T * (weights * _WEIGHTED_TICKS)).astype(np.int64).sum(axis=-1).T)

    return {
        "plain": digest.total_ticks,
        "turbines": digest.turbine_ticks,
        "year": weighted(digest.totals / digest.by_year.shape[1]),
        "years": weighted(digest.by_year),
        "months": weighted(digest.cash),
    }


def plain_ledger(columns: list[str], ticks: IntArray, lives: int, farm: Farm) -> Totals:
    """`ticks` are by [year, month, column]."""
    return _aged(columns, ticks.reshape(-1, len(columns)) / (TICKS * lives), farm)


def weighted_ledger(layout: Layout, ticks: dict[str, IntArray], lives: int, farm: Farm) -> Totals:
    """Where lives keep a column only by year or in total, its weighted mean is shared out as the plain one is."""
    plain = Totals(layout.columns, ticks["plain"] / (TICKS * lives))
    year, years, months = (ticks[name].T / _WEIGHTED_TICKS for name in ("year", "years", "months"))
    means = {
        name: adding_up(plain[name].reshape(1, -1), np.array([mean * len(plain.zero)]))
        for name, mean in zip(layout.columns, year, strict=True)
    }
    means |= {name: adding_up(plain[name], x) for name, x in zip(layout.yearly_columns, years, strict=True)}
    means = {name: values for name, values in means.items() if not name.startswith("lost_mwh:")}
    means |= dict(zip(layout.cash_columns, months, strict=True))  # among them, the energy lost to all causes
    return _aged([*means], np.column_stack([values.ravel() for values in means.values()]), farm)


def _aged(columns: list[str], months: FloatArray, farm: Farm) -> Totals:
    return Totals(*aged(columns, months, np.arange(len(months)) // 12, farm))
