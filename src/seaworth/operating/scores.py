"""How a forecast fared against what the log and the meter then showed."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from seaworth.arrays import FloatArray
from seaworth.calendar import month_label

_WATCHED = 0.95  # of the farm's turbine-months, for a month's log to count as whole


class Score(NamedTuple):
    as_of: str
    metric: str
    first_month: str
    last_month: str
    happened: float
    median: float
    low: float  # the ends of the 90 % interval
    high: float
    rank: float  # the forecast chance of less than what happened; a tie counts half
    crps: float

    @property
    def is_inside(self) -> bool:
        return self.low <= self.happened <= self.high


def crps(draws: FloatArray, happened: float) -> float:
    """The continuous ranked probability score, in the figure's own unit. For a single draw it is the absolute error."""
    draws, count = np.sort(draws), len(draws)
    return float(np.abs(draws - happened).mean() - (2 * np.arange(count) + 1 - count) @ draws / count**2)


def score(
    issued: Mapping[str, Any], metric: str, quantiles: list[float], first: int, months: int, happened: float
) -> Score:
    draws = np.array(quantiles)
    low, median, high = np.quantile(draws, [0.05, 0.5, 0.95], method="hazen").round(6).tolist()
    rank = float(((draws < happened).mean() + (draws <= happened).mean()) / 2)
    span = month_label(first), month_label(first + months - 1)
    return Score(issued["as_of"], metric, *span, happened, median, low, high, rank, crps(draws, happened))


def scores_of(issued: Mapping[str, Any], happened: Mapping[str, Any], most_months: int = 12) -> Iterator[Score]:
    """Of the months from its first on that are on record without a gap; and of each later year that is metered."""
    first = issued["first_month"]
    if happened["log"]:
        log = (
            pd.DataFrame(happened["log"])
            .set_index("month")
            .reindex([month_label(first + n) for n in range(most_months)])
        )
        watched = log["turbine_months"] / issued["turbines"]
        for metric, column in ("logged_failures", "failures"), ("logged_downtime", "downtime_h"):
            if months := int((watched.between(_WATCHED, 1 / _WATCHED) & log[column].notna()).cumprod().sum()):
                total = float(log[column].iloc[:months].sum())
                yield score(issued, metric, issued["sums"][metric][months - 1], first, months, total)
    if meter := happened["meter"]:
        periods = dict(zip(meter["first_month"], zip(meter["months"], meter["energy_mwh"], strict=True), strict=True))
        months, total = _metered(periods, first, most_months)
        if months:
            yield score(issued, "energy", issued["sums"]["energy"][months - 1], first, months, total)
        for year, quantiles in list(enumerate(issued["yearly_energy"]))[1:]:
            months, total = _metered(periods, first + 12 * year, 12)
            if months == 12:
                yield score(issued, "energy", quantiles, first + 12 * year, 12, total)


def _metered(periods: Mapping[str, tuple[int, float]], first: int, most_months: int) -> tuple[int, float]:
    """The months and energy of the periods that follow each other from `first` on."""
    months, total_mwh = 0, 0.0
    while (period := periods.get(month_label(first + months))) and months + period[0] <= most_months:
        months, total_mwh = months + period[0], total_mwh + period[1]
    return months, total_mwh
