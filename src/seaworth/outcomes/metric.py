"""One figure of every life, and ratios of such figures."""

from typing import NamedTuple

from seaworth.arrays import FloatArray
from seaworth.outcomes.weighting import Weighting

FRACTION, MWH_A_YEAR, A_YEAR, TURBINE_H_A_YEAR = "fraction", "MWh/year", "1/year", "turbine-h/year"


class Metric(NamedTuple):
    unit: str
    values: FloatArray  # one for each life
    quantiles_of: FloatArray | None = None  # where those of `values` would mean nothing
    ratios: FloatArray | None = None  # each life's own, where `values` are linearised about a ratio of means
    is_weighted: bool = True  # not if its mean must agree with a count or a quantile of the lives

    @property
    def spread(self) -> FloatArray:
        """What the quantiles are taken of."""
        return next(values for values in (self.quantiles_of, self.ratios, self.values) if values is not None)

    def less(self, other: "Metric") -> "Metric":
        """The difference, life by life."""
        return Metric(self.unit, self.values - other.values, None, self.spread - other.spread, self.is_weighted)


class Ratio(NamedTuple):
    """The terms of a ratio of means, which can be taken only once all lives are known."""

    unit: str
    top: FloatArray
    bottom: FloatArray


def ratio_of_means(unit: str, top: FloatArray, bottom: FloatArray, weighting: Weighting | None = None) -> Metric:
    """Values whose mean is mean(top) / mean(bottom), and whose spread gives that ratio's error (the delta method)."""
    mean = (weighting or Weighting.plain(len(top))).mean
    mean_bottom, has_own = mean(bottom), bottom != 0
    ratio = mean(top) / mean_bottom
    values, ratios = ratio + (top - ratio * bottom) / mean_bottom, top[has_own] / bottom[has_own]
    return Metric(unit, values, ratios=ratios) if has_own.all() else Metric(unit, values, quantiles_of=ratios)
