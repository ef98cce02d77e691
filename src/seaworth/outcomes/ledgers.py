"""A shard's ledgers after degradation, by life, by year and by month."""

from functools import cached_property

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.config.farm import Farm
from seaworth.economics.cash_flow import monthly_sales, sales, whole_cash
from seaworth.economics.net_energy import aged
from seaworth.economics.prices import yearly_prices
from seaworth.engine.results import Totals
from seaworth.execution.digest import Digest


class Ledgers:
    """`year` is each life's mean year. `years` is by [life, year], and has only the columns kept by year."""

    def __init__(self, digest: Digest, farm: Farm) -> None:
        self.digest, self.farm, self.life_years = digest, farm, digest.by_year.shape[1]
        columns, by_year = aged(digest.yearly_columns, digest.by_year, np.arange(self.life_years), farm)
        self.years = Totals(columns, by_year)
        means = dict(zip(digest.columns, digest.totals.T / self.life_years, strict=True))
        if farm.losses.degradation_per_year:
            changed = (name for name in columns if name.startswith(("lost_mwh:", "aged_mwh:")))
            means |= {name: np.ascontiguousarray(self.years[name]).mean(axis=1) for name in changed}
        self.year = Totals([*means], np.array([*means.values()]).T)

    @cached_property
    def months(self) -> Totals:
        """By [life, month], with only the columns kept by month."""
        year = np.arange(12 * self.life_years) // 12
        return Totals(*aged(self.digest.cash_columns, self.digest.cash, year, self.farm))

    @cached_property
    def cash(self) -> dict[str, FloatArray]:
        """Sums of money by [life, year]; none if the farm has no currency."""
        if not self.farm.currency:
            return {}
        if self.farm.price_month_factors or self.farm.start:
            sold = {name: sum_by_year(values) for name, values in monthly_sales(self.months, self.farm).items()}
        else:
            sold = sales(self.years, self.farm, yearly_prices(self.farm, self.life_years))
        return whole_cash(self.years, self.farm, sold, np.arange(self.life_years))


def sum_by_year(by_month: FloatArray) -> FloatArray:
    return np.asarray(by_month.reshape(*by_month.shape[:-1], -1, 12).sum(axis=-1))
