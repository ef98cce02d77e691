"""Update the stated work times by the lengths of the logged stops."""

from collections.abc import Mapping

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.failures.update import DRAWS
from seaworth.operating.assigning import Failures
from seaworth.operating.sorting import Sorting


def work_factors(
    failures: Failures,
    sorting: Sorting,
    stops_h: Mapping[str, FloatArray],
    pooled: list[str],
    weights: FloatArray,
    prior_cv: float,
    rng: np.random.Generator,
) -> FloatArray:
    """By [draw, mode]. Each band's logged stops are set against those expected in it, so the downtime is kept."""
    bands, is_done = len(sorting.edges_h) + 1, failures.is_done
    factors, (counts, hours) = np.ones((DRAWS, len(stops_h))), np.zeros((2, len(stops_h), bands))
    for place, (name, own_h) in enumerate(stops_h.items()):
        if name in pooled:
            band = np.searchsorted(sorting.edges_h, own_h)
            counts[place], hours[place] = (np.bincount(band, by, bands) / len(own_h) for by in (None, own_h))
        else:
            seen_h = failures.times_h[is_done & (failures.named == name).to_numpy()]
            factors[:, place] = _ratios(seen_h, own_h.mean(), prior_cv, rng)
    if pooled:
        expected_h, is_pooled = weights @ hours / (weights @ counts), hours.any(axis=1)
        ratios = [_ratios(failures.times_h[sorting.band == b], expected_h[b], prior_cv, rng) for b in range(bands)]
        factors[:, is_pooled] = (hours[is_pooled] @ np.array(ratios)).T / hours[is_pooled].sum(axis=1)
    return factors


def _ratios(seen_h: FloatArray, expected_h: float, prior_cv: float, rng: np.random.Generator) -> FloatArray:
    """Of the true mean time to the expected one. The inverse gamma prior is conjugate to exponential times.

    Times that scatter more than those count for fewer, and those that scatter less for more.
    """
    prior = 1 + prior_cv**-2
    scatter = (4 + (seen_h.var() / seen_h.mean() ** 2 * len(seen_h) if seen_h.any() else 0)) / (4 + len(seen_h))
    total = prior + float(seen_h.sum() / expected_h / scatter)
    return total / rng.gamma(prior + 1 + len(seen_h) / scatter, 1, DRAWS)
