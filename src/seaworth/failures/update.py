"""Stated failure rates as a prior, updated by a log.

Each mode's rate has a gamma prior about the stated one. A month's failures are Poisson, with a factor for the season
and a gamma factor of its own, so a burst counts for less than its number. A failure need not show its mode: what it
shows has a chance under each.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import gammaln, xlogy

from seaworth.arrays import FloatArray, IntArray

DRAWS = 400
_MEAN_BURST_SD = 0.3  # of the exponential prior on the standard deviation of a month's factor
_SEASON_SD = 0.3  # of the prior on each term of a yearly wave in the log of all rates, beyond the weather's
_LEAST_BURST_SD = 0.003  # below it the likelihood loses its digits
_MOST_BURST_SD = 1.5  # beyond it, years without a failure would pass for luck
_ANGLES = 2 * np.pi * np.arange(12) / 12
_STEPS, _STEPS_A_PARAMETER = 200, 40


@dataclass(frozen=True)
class Evidence:
    failures: FloatArray  # by month
    month_of_year: IntArray  # by month; January is 0
    exposure: FloatArray  # by month: its share of the whole log's
    expected: FloatArray  # by mode: its failures in the whole log, at the stated rate
    counts: FloatArray  # of each kind of failure that the log tells apart
    chances: FloatArray  # [kind, mode]: that a failure of this mode looks so


@dataclass(frozen=True)
class Posterior:
    factors: FloatArray  # [draw, mode], on the stated rates
    month_variances: FloatArray  # by draw
    month_factors: FloatArray  # [draw, month of the year]


def update_rates(evidence: Evidence, prior_cv: FloatArray, rng: np.random.Generator) -> Posterior:
    shape, expected = prior_cv**-2.0, evidence.expected

    def log_density(chains: FloatArray) -> FloatArray:
        is_valid, wave = (chains[:, :-2] > 0).all(axis=1) & (chains[:, -3] < _MOST_BURST_SD), chains[:, -2:]
        factors, burst_sd = np.maximum(chains[:, :-3], 1e-300), np.maximum(chains[:, -3], _LEAST_BURST_SD)
        total, seasons = factors @ expected, _seasons(_SEASON_SD * wave)[:, evidence.month_of_year]
        prior = np.log(factors) @ (shape - 1) - factors @ shape - chains[:, -3] / _MEAN_BURST_SD - (wave**2).sum(1) / 2
        of_kinds = np.log((factors * expected / total[:, None]) @ evidence.chances.T) @ evidence.counts
        of_months = _by_month(evidence.failures, total[:, None] * seasons * evidence.exposure, burst_sd)
        return np.where(is_valid, prior + of_kinds + of_months, -np.inf)

    best = np.ones(len(shape))
    for _ in range(200):  # expectation-maximisation, only to start near the answer
        best = (shape + evidence.counts @ mode_shares(evidence, best)) / (shape + expected)
    seen = shape + best * expected
    start = [best * rng.gamma(seen, 1 / seen, (DRAWS, len(shape))), rng.uniform(0, 2 * _MEAN_BURST_SD, DRAWS)]
    chains = np.column_stack([*start, rng.standard_normal((DRAWS, 2))])
    chains = _sample(log_density, chains, _STEPS + _STEPS_A_PARAMETER * chains.shape[1], rng)
    return Posterior(chains[:, :-3], chains[:, -3] ** 2, _seasons(_SEASON_SD * chains[:, -2:]))


def mode_shares(evidence: Evidence, factors: FloatArray) -> FloatArray:
    """By [kind, mode]: the chance that a failure of this kind was of this mode."""
    weights = evidence.chances * factors * evidence.expected
    return np.asarray(weights / weights.sum(axis=1, keepdims=True))


def _seasons(waves: FloatArray) -> FloatArray:
    factors = np.exp(waves @ [np.cos(_ANGLES), np.sin(_ANGLES)])
    return np.asarray(factors / factors.mean(axis=1, keepdims=True))


def _by_month(counts: FloatArray, means: FloatArray, burst_sd: FloatArray) -> FloatArray:
    """The log of the negative binomial's likelihood, less a constant, for each row of `means`."""
    k, (values, months) = burst_sd[:, None] ** -2.0, np.unique(counts, return_counts=True)
    of_sizes = (gammaln(values + k) - gammaln(k) + k * np.log(k)) @ months
    return np.asarray(of_sizes + xlogy(counts, means).sum(axis=1) - ((counts + k) * np.log(means + k)).sum(axis=1))


def _sample(
    log_density: Callable[[FloatArray], FloatArray], chains: FloatArray, steps: int, rng: np.random.Generator
) -> FloatArray:
    """Differential evolution Markov chains (ter Braak 2006), which follow the ridge between modes that look alike."""
    density, halves = log_density(chains), np.split(np.arange(len(chains)), 2)
    for step in range(2 * steps):
        moved, others = halves[step % 2], halves[1 - step % 2]
        first, second = rng.choice(others, (2, len(moved)))
        reach = 2.38 / np.sqrt(2 * chains.shape[1]) * rng.uniform(0.2, 1.2, (len(moved), 1))
        proposed = chains[moved] + reach * (chains[first] - chains[second])
        there = log_density(proposed)
        is_taken = np.log(rng.random(len(moved))) < there - density[moved]
        chains[moved[is_taken]], density[moved[is_taken]] = proposed[is_taken], there[is_taken]
    return chains
