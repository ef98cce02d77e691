"""What a run of lives leaves behind."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from seaworth.arrays import FloatArray, IntArray

TURBINE_COLUMNS = ("down_h", "lost_mwh")
# Sums over lives are kept in whole ticks, so that they do not depend on how lives are grouped into shards.
TICKS = 4096
SOLD = ("gross_mwh", "wake_mwh", "error_mwh")  # kept by month for every farm, so that a price simulates nothing
PRICED = (*SOLD, "hours", "hire_h", "trip_h", "charters", "ordered", "jobs", "work_h", "port_days", "stock_h")


@dataclass(frozen=True)
class Lives:
    """Ledgers of consecutive lives, without their warm-up."""

    first: int  # the number of the first life
    columns: list[str]
    turbines: list[str]
    by_year: FloatArray  # [life, year, column]
    by_month: FloatArray  # [life, calendar month, column], summed over the years
    first_year: FloatArray  # [life, month, column]; it has months only for a running farm
    by_turbine: FloatArray  # [life, turbine, TURBINE_COLUMNS], summed over the years
    total_ticks: IntArray  # [year, month, column], summed over the lives
    cash_columns: list[str]
    cash: NDArray[np.float32]  # [life, month, cash column]; costs only with finance, whose reserve needs them
    sources: list[str]  # of uncertainty
    draws: FloatArray  # [life, source], standard normal
    control_names: list[str]
    control_events: FloatArray  # that each control rests on in a mean life
    controls: FloatArray  # [life, control], each with a mean of zero


class Totals:
    """Columns of a ledger by name. Sums go column by column, so a life's result does not depend on its shard."""

    def __init__(self, columns: list[str], ledger: FloatArray) -> None:
        self._columns = dict(zip(columns, np.moveaxis(ledger, -1, 0), strict=True))
        self.zero = np.zeros(ledger.shape[:-1])

    def __getitem__(self, name: str) -> FloatArray:
        return np.asarray(self._columns[name])

    def each(self, quantity: str) -> dict[str, FloatArray]:
        """The columns `quantity:...`, by what follows the colon."""
        split = ((name.partition(":"), values) for name, values in self._columns.items())
        return {part: values for (head, _, part), values in split if head == quantity and part}

    def total(self, quantity: str) -> FloatArray:
        return sum(self.each(quantity).values(), self.zero)
