"""Quantiles of the lives, and their errors."""

import numpy as np
from numpy.typing import ArrayLike

from seaworth.arrays import FloatArray


class Quantiles:
    """As `numpy.quantile` gives them. One sort serves them all, and costs less than its search for any two."""

    def __init__(self, values: FloatArray) -> None:
        """`values` are by life, and then by anything."""
        self._ordered = np.array(values.T, np.float64, order="C")
        self._ordered.sort()

    def at(self, shares: ArrayLike) -> FloatArray:
        """The last axis is by share."""
        place = np.asarray(shares) * (self._ordered.shape[-1] - 1)
        below, above = (self._ordered[..., rounded(place).astype(np.int64)] for rounded in (np.floor, np.ceil))
        return np.asarray(below + (above - below) * (place % 1))

    def se(self, share: float) -> float:
        """Half the range over which the sample quantile's rank varies by one standard deviation."""
        rank_sd = np.sqrt(share * (1 - share) / self._ordered.shape[-1])
        return float(np.ptp(self.at(np.clip([share - rank_sd, share + rank_sd], 0, 1))) / 2)
