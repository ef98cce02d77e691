"""Everything that one site's report draws on."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from seaworth.calendar import MONTH_H
from seaworth.config.scada import Scada
from seaworth.config.scenario import Scenario, Studies
from seaworth.weather.climate import Climate
from seaworth.weather.limits import Limits

_SDS_FROM_Q10_TO_Q90 = 2.563  # for normal values


class Estimate(NamedTuple):
    mean: float
    se: float
    q10: float
    q50: float
    q90: float

    @property
    def could_be_zero(self) -> bool:
        """Within two standard errors: a difference like this is a statistical tie."""
        return abs(self.mean) <= 2 * self.se

    def plain_se(self, lives: int) -> float:
        """About what the error would be with no control variates. They do not help a quantile."""
        return max(self.se, (self.q90 - self.q10) / _SDS_FROM_Q10_TO_Q90 / math.sqrt(lives))


def estimates_of(summary: pd.DataFrame) -> dict[tuple[str, str, str], Estimate]:
    """By study, scenario and metric."""
    rows = summary[["study", "scenario", "metric", *Estimate._fields]].to_numpy().tolist()
    return {(row[0], row[1], row[2]): Estimate(*row[3:]) for row in rows}


@dataclass(frozen=True)
class WeatherEvidence:
    record: pd.DataFrame  # with states
    synthetic: pd.DataFrame
    climate: Climate
    quality: dict[str, Any]
    clustering: dict[str, Any]  # the number of states, and the elbow curve
    check: pd.DataFrame  # the generator against the record
    check_warnings: list[str]
    access: pd.DataFrame

    @cached_property
    def access_by_limits(self) -> dict[str, pd.DataFrame]:
        """The access table in parts, each for the vessels that share their limits."""
        limits = self.access[list(Limits._fields)].fillna(0).itertuples(index=False)
        labels = np.array([str(Limits(*each)) for each in limits])
        access = self.access.astype(dict.fromkeys(self.access.filter(like="wait_"), float))
        return {str(label): rows for label, rows in access.groupby(labels, sort=False)}

    @cached_property
    def usable(self) -> pd.DataFrame:
        return self.record[self.record["state"] >= 0]

    def weighted_mean(self, column: str) -> float:
        """The mean that a record with no seasonal gaps would have. The generators draw month by month, and give it."""
        by_month = self.usable.groupby(self.usable["time"].dt.month)[column].mean()
        return float(np.average(by_month, weights=MONTH_H))

    def seasonal_bias(self, column: str) -> float:
        return float(self.usable[column].mean()) / self.weighted_mean(column) - 1


@dataclass(frozen=True)
class FailureEvidence:
    monthly: pd.DataFrame
    fit: dict[str, Any]
    quality: dict[str, Any]
    settings: Scada


@dataclass(frozen=True)
class Assessment:
    site: str
    seed: int
    target: tuple[str, float | None]  # a metric, and the standard error asked of it
    years: int
    studies: Studies
    reviews: dict[str, dict[str, dict[str, Any]]]
    summary: pd.DataFrame
    spread: dict[str, Any]
    details: dict[str, dict[str, Any]]  # of each study that gave any
    weather: WeatherEvidence
    failures: FailureEvidence | None
    lightning: dict[str, Any] | None  # the account of a series
    load_warnings: list[str]  # of a table of blade loads
    setting_warnings: list[str]
    idle_warnings: list[str]
    origins: dict[str, dict[str, list[str]]]  # of the settings
    raw_files: list[tuple[str, str]]  # name and SHA-256
    learnt: dict[str, Any] | None = None  # from the records of a running farm

    @property
    def lives(self) -> int:
        return int(self.spread["lives"])

    @property
    def baseline(self) -> Scenario:
        return self.studies["baseline"]["baseline"]

    @property
    def last_year(self) -> int:
        """Of the farm's life, as `price_by_year` counts."""
        start = self.baseline.farm.start
        return self.years + (-(-start.first_month // 12) - start.year_one if start else 0)

    @property
    def baseline_review(self) -> dict[str, Any]:
        return self.reviews["baseline"]["baseline"]

    @property
    def uses_fit(self) -> bool:
        return self.failures is not None and self.baseline.needs_fit

    @property
    def shows_fit(self) -> bool:
        """Not where the log only updates the stated rates."""
        return bool(self.failures and self.failures.fit and (self.uses_fit or not self.baseline.fitted_rates.updates))

    @property
    def synthetic_inputs(self) -> list[str]:
        inputs = {"weather record": self.weather, "SCADA log": self.failures}
        names = [name for name, evidence in inputs.items() if evidence and evidence.quality["synthetic"]]
        names += ["metered production"] * bool(self.learnt and self.learnt["synthetic_meter"])
        return names + ["lightning series"] * bool(self.lightning and self.lightning["synthetic"])

    def estimate(self, metric: str, study: str = "baseline", scenario: str = "baseline") -> Estimate:
        return self._estimates[study, scenario, metric]

    def has(self, metric: str) -> bool:
        return ("baseline", "baseline", metric) in self._estimates

    def quantile(self, metric: str, name: str) -> Estimate:
        """A quantile of the baseline as an estimate, with its own error."""
        estimate = self.estimate(metric)
        return estimate._replace(mean=getattr(estimate, name), se=self.spread["uncertainty"][metric][f"{name}_se"])

    def unit(self, metric: str) -> str:
        return str(self.summary.loc[self.summary["metric"] == metric, "unit"].iloc[0])

    def each(self, metric: str, study: str = "baseline", scenario: str = "baseline") -> dict[str, Estimate]:
        """The parts of a metric, such as its causes, largest first."""
        parts = {
            name.removeprefix(f"{metric}."): estimate
            for (*case, name), estimate in self._estimates.items()
            if case == [study, scenario] and name.startswith(f"{metric}.")
        }
        return dict(sorted(parts.items(), key=lambda part: -part[1].mean))

    def ranked(self, study: str, metric: str) -> list[str]:
        """A study's scenarios, from the lowest mean of the metric up."""
        return sorted(self.studies[study], key=lambda name: self.estimate(metric, study, name).mean)

    @cached_property
    def _estimates(self) -> dict[tuple[str, str, str], Estimate]:
        return estimates_of(self.summary)
