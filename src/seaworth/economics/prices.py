"""How the price of energy and the level of costs move through a life."""

import numpy as np

from seaworth.arrays import FloatArray, IntArray
from seaworth.config.farm import Farm


def yearly_prices(farm: Farm, years: int) -> FloatArray:
    """Of a MWh, before the factors of the months."""
    listed = farm.price_by_year[:years]
    return np.array([*listed, *[farm.later_price_per_mwh] * (years - len(listed))], np.float64)


def monthly_prices(farm: Farm, years: int) -> FloatArray:
    """Of a MWh, for each month of a life."""
    first = farm.start.first_month - 12 * farm.start.year_one if farm.start else 0
    year, month = np.divmod(first + np.arange(12 * years), 12)
    factors = np.array(farm.price_month_factors or np.ones(12))
    return np.asarray(yearly_prices(farm, max(year[-1], 0) + 1)[np.maximum(year, 0)] * factors[month])


def cost_level(farm: Farm, year: IntArray) -> FloatArray:
    """The factor on stated costs. `year` counts from 0."""
    return np.asarray((1 + farm.escalation_per_year) ** year, np.float64)
