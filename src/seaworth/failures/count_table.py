"""Monthly counts as arrays, and the four forms of rate that are fitted to them."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from seaworth.arrays import BoolArray, FloatArray, IntArray
from seaworth.calendar import MONTH_NAMES, season_of_month
from seaworth.config.scada import RateForm
from seaworth.errors import InputError
from seaworth.failures.monthly import COHORT
from seaworth.failures.seasonal import SeasonalWeibull

MIN_FAILURES = 10
MIN_MONTHS = 6
MIN_TREND_MONTHS = 24
TABLE = "the monthly table"
# For each form, simplest first: which factor each calendar month takes.
FACTOR_OF_MONTH: dict[RateForm, IntArray] = {
    "constant": np.zeros(12, dtype=np.int64),
    "weibull": np.zeros(12, dtype=np.int64),
    "quarterly": season_of_month("north"),
    "monthly": np.arange(12),
}


def factor_count(form: RateForm) -> int:
    return int(FACTOR_OF_MONTH[form].max()) + 1


class Counts(NamedTuple):
    month: IntArray  # since January 1970
    failures: FloatArray
    exposure: FloatArray  # turbine-months, by [row, age in months]

    @classmethod
    def of(cls, monthly: pd.DataFrame, where: str = TABLE) -> "Counts":
        """Age 0 is the youngest age that the log shows."""
        month = _checked_months(monthly, where)
        names = [name for name in monthly.columns if name.startswith(COHORT)]
        entered = _month_numbers([name.removeprefix(COHORT) for name in names] or ["1970-01"])
        share = monthly[names].to_numpy(float, copy=True) if names else np.ones((len(monthly), 1))
        share[share.sum(axis=1) == 0, 0] = 1  # a month watched only for the instant of a failure
        share *= monthly[["turbine_months"]].to_numpy(float) / share.sum(axis=1, keepdims=True)
        row, cohort = np.nonzero(share)
        age = month[row] - entered[cohort]
        age -= min(age, default=0)
        exposure = np.zeros((len(monthly), max(age, default=0) + 1))
        exposure[row, age] = share[row, cohort]
        return cls(month, monthly["failures"].to_numpy(float), exposure)

    @property
    def calendar_month(self) -> IntArray:
        """January is 0."""
        return self.month % 12

    @property
    def turbine_months(self) -> FloatArray:
        return np.asarray(self.exposure.sum(axis=1))

    @property
    def ages(self) -> IntArray:
        return np.arange(self.exposure.shape[1])

    def rows(self, which: slice | BoolArray | IntArray) -> "Counts":
        return Counts(self.month[which], self.failures[which], self.exposure[which])

    def watched(self) -> "Counts":
        """The months with real exposure: a log in local time spills a few hours into a neighbouring UTC month."""
        return self.rows(self.turbine_months > 0.1 * float(np.median(self.turbine_months)))

    def unseen_months(self) -> list[str]:
        seen = self.watched().calendar_month
        return [name for month, name in enumerate(MONTH_NAMES) if month not in seen]

    def fits_trend(self, form: RateForm) -> bool:
        return form != "constant" and len(self.watched().month) >= MIN_TREND_MONTHS

    def baseline(self, shape: FloatArray | float, offset_months: FloatArray | float) -> FloatArray:
        """Each row's failures at scale 1 with no seasons. Arrays of trends give [trend, row]."""
        edges = np.add.outer(offset_months, np.arange(len(self.ages) + 1))
        return np.asarray(np.diff(edges ** np.asarray(shape)[..., None]) @ self.exposure.T)

    def expected(self, model: SeasonalWeibull) -> FloatArray:
        factors = np.take(model.month_factors, self.calendar_month)
        return np.asarray(factors * (self.exposure @ model.baseline_failures(self.ages)))

    def model(self, shape: float, offset_months: float, levels: FloatArray) -> SeasonalWeibull:
        """The rate that is `baseline` times a level for each calendar month."""
        scale_months, first_month = float(levels.mean() ** (-1 / shape)), int(self.calendar_month[0]) + 1
        factors = levels / levels.mean() if np.ptp(levels) else np.ones(12)
        return SeasonalWeibull(float(shape), scale_months, float(offset_months), tuple(factors), first_month)


def require_enough(counts: Counts, form: RateForm, where: str) -> None:
    mend = "Add more logs, set `fitted_rates.method: update`, or remove `scada` to use the farm's own failure rates"
    if (total := counts.failures.sum()) < MIN_FAILURES:
        raise InputError(where, f"a fit needs {MIN_FAILURES} failures, and the logs hold {total:.0f}", mend)
    if (months := len(counts.watched().month)) < MIN_MONTHS:
        raise InputError(where, f"a fit needs {MIN_MONTHS} months, and the logs cover {months}", mend)
    if form not in FACTOR_OF_MONTH:
        raise InputError(where, f"there is no model {form!r}", f"Name one of {', '.join(FACTOR_OF_MONTH)}")
    if factor_count(form) > 1 and (unseen := counts.unseen_months()):
        problem = f"a seasonal fit needs every calendar month, and the logs do not cover {', '.join(unseen)}"
        raise InputError(where, problem, "Add more logs, or set `scada.model: auto`")


def _month_numbers(months: list[str]) -> IntArray:
    return np.array(months, dtype="datetime64[M]").astype(np.int64)


def _checked_months(monthly: pd.DataFrame, where: str) -> IntArray:
    mend = "Give one row a month, in order: `month` (YYYY-MM), `failures` (0 or more) and `turbine_months` (above 0)"
    try:
        month = _month_numbers(monthly["month"].astype(str).tolist())
        numbers = monthly[["failures", "turbine_months"]].to_numpy(float)
    except (KeyError, ValueError) as error:
        raise InputError(where, f"a column is missing or unreadable ({error})", mend) from None
    bad = ~np.isfinite(numbers).all(axis=1) | (numbers[:, 0] < 0) | (numbers[:, 1] <= 0)
    bad |= (month < 0) | (np.diff(month, prepend=-1) <= 0)
    if bad.any():
        raise InputError(where, f"row {bad.argmax() + 1} is out of order or holds an impossible value", mend)
    return month
