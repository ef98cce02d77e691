"""A scenario's lives, cut down to a few numbers each."""

from collections.abc import Mapping, MutableMapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from seaworth.arrays import FloatArray
from seaworth.config.farm import Farm
from seaworth.engine.results import Totals
from seaworth.outcomes.metric import Metric
from seaworth.outcomes.weighting import Weighting
from seaworth.outcomes.yearly_cash import cash_columns


@dataclass(frozen=True)
class Outcome:
    metrics: MutableMapping[str, Metric]
    rows: Mapping[str, FloatArray]  # by life; see `Branch`
    mean_ledger: Totals  # by month of the life
    farm: Farm
    weighting: Weighting  # the same for all of a site's scenarios
    details: dict[str, Any] = field(default_factory=dict)

    @property
    def lives(self) -> int:
        return len(self.weighting.weights)

    @property
    def monthly_availability(self) -> FloatArray:
        """By [life, calendar month]."""
        return self.rows["monthly_availability"]

    @property
    def yearly_mwh(self) -> FloatArray:
        """Delivered, by [life, year]."""
        return self.rows["yearly:energy_mwh"]

    @cached_property
    def draws(self) -> dict[str, FloatArray]:
        """Of each life, by source of uncertainty."""
        return self.each("draws")

    @property
    def cash(self) -> dict[str, list[float]]:
        """By year; only with a currency."""
        if not self.farm.currency:
            return {}
        yearly = {name: self.rows[f"yearly:{name}"] for name in ("energy_mwh", "revenue", "running_cost")}
        return cash_columns(self.mean_ledger, self.farm, yearly)

    def each(self, kind: str) -> dict[str, FloatArray]:
        """The rows `kind:...`, by what follows the colon."""
        return {name.partition(":")[2]: self.rows[name] for name in self.rows if name.startswith(f"{kind}:")}

    def mean(self, name: str) -> float:
        return self.weighting.mean(self.metrics[name].values)


Outcomes = dict[str, dict[str, Outcome]]  # by study and scenario
