"""Which mode each logged failure may have been: by its class where one is named for a mode, and else by its length."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from seaworth.arrays import FloatArray

_ALIKE = 1.5  # modes whose median stops are within this factor share a band


@dataclass(frozen=True)
class Sorting:
    chances: FloatArray  # [failure, mode]: that a failure of this mode would look as this one does
    edges_h: FloatArray  # between the bands of length
    band: np.ndarray  # by failure; -1 if its length is not known, or its class tells its mode


def sort_failures(
    times_h: FloatArray, open_h: FloatArray, named: pd.Series, stops_h: Mapping[str, FloatArray], pooled: list[str]
) -> Sorting:
    """`named` has each failure's mode, or "" if it is one of the `pooled` ones. `stops_h` are sorted, by mode.

    Wide bands ask less of the stated times than their densities would.
    """
    modes, edges_h = list(stops_h), band_edges_h([stops_h[name] for name in pooled])
    chances = np.equal.outer(named.to_numpy(str), np.array(modes, str)).astype(float)
    is_pooled, is_open = (named == "").to_numpy(), ~np.isnan(open_h)
    band = np.where(is_pooled & ~np.isnan(times_h) & ~is_open, np.searchsorted(edges_h, times_h), -1)
    for name in pooled:
        own_h = stops_h[name]
        in_band = np.append(np.bincount(np.searchsorted(edges_h, own_h), minlength=len(edges_h) + 1) / len(own_h), 1.0)
        # A fault that outlasts every stated stop is of the mode with the longest.
        outlasting = 1 - np.searchsorted(own_h, open_h) / len(own_h) + 1e-9 * (own_h[-1] / 1000) ** 2
        chances[is_pooled, modes.index(name)] = np.where(is_open, outlasting, in_band[band])[is_pooled]
    return Sorting(chances, edges_h, band)


def band_edges_h(stops_h: list[FloatArray]) -> FloatArray:
    edges_h, medians_h = [], sorted(float(own_h[len(own_h) // 2]) for own_h in stops_h)
    first_h = last_h = medians_h[0] if medians_h else 0.0
    for median_h in medians_h:
        if median_h > _ALIKE * first_h:
            edges_h.append(np.sqrt(last_h * median_h))
            first_h = median_h
        last_h = median_h
    return np.array(edges_h)
