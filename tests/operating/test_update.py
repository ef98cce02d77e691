"""The update of rates, against the conjugate closed form and a literal grid."""

import numpy as np
import pytest
from scipy import stats

from seaworth.failures.update import Evidence, update_rates
from seaworth.operating.scores import crps, scores_of


def updated(by_month, expected, counts, chances=None, prior_cv=0.6):
    months = len(by_month)
    evidence = Evidence(
        np.array(by_month, float),
        np.arange(months) % 12,
        np.full(months, 1 / months),
        np.array(expected, float),
        np.array(counts, float),
        np.eye(len(expected)) if chances is None else np.array(chances),
    )
    return update_rates(evidence, np.full(len(expected), prior_cv), np.random.default_rng(0))


def is_like(draws, distribution):
    return stats.kstest(draws, distribution.cdf).pvalue > 0.001


@pytest.mark.parametrize(("expected", "counts"), [([200, 30, 0.5], [480, 0, 0]), ([600, 3, 0.1], [470, 9, 1])])
def test_a_steady_log_gives_the_gamma_posterior(expected, counts):
    factors = updated([4] * 120, expected, counts).factors
    for draws, prior, seen in zip(factors.T, expected, counts, strict=True):
        assert is_like(draws, stats.gamma(0.6**-2 + seen, scale=1 / (0.6**-2 + prior)))


def test_a_short_log_moves_a_rate_a_little_and_a_long_one_a_lot():
    moved = [updated([1] * months, [months / 4], [months]).factors.mean() for months in (2, 24, 240)]
    assert moved[0] < 1.6 < moved[1] < 3.4 < moved[2] < 4


def test_a_burst_counts_for_less_than_its_number():
    steady, burst = (updated(months, [24], [72]) for months in ([3] * 24, [1] * 23 + [49]))
    assert burst.factors.mean() < steady.factors.mean()
    assert stats.variation(burst.factors) > 1.5 * stats.variation(steady.factors)
    assert burst.month_variances.mean() > 0.5 > 0.05 > steady.month_variances.mean()


def test_seasons_are_learnt_as_far_as_the_log_shows_them():
    wave = np.exp(0.6 * np.cos(2 * np.pi * (np.arange(12) - 1) / 12))
    counts = np.tile(30 * wave, 10).round()
    long = updated(counts, [3600], [counts.sum()]).month_factors
    assert long.mean(axis=0) == pytest.approx(wave / wave.mean(), rel=0.03)
    assert updated([1, 0, 0], [1], [1]).month_factors.std(axis=0).min() > 5 * long.std(axis=0).min()


def test_modes_that_look_alike_share_the_evidence_as_on_a_grid():
    expected, counts, chances = np.array([300, 100]), np.array([380, 100]), np.array([[0.9, 0.4], [0.1, 0.6]])
    grid = np.stack(np.meshgrid(*[np.linspace(0.005, 4, 500)] * 2, indexing="ij"), axis=-1)
    log_density = stats.poisson.logpmf(counts, (grid * expected) @ chances.T).sum(axis=-1)
    weights = np.exp(log_density + stats.gamma.logpdf(grid, 0.6**-2, scale=0.36).sum(axis=-1))
    mean = np.average(grid.reshape(-1, 2), 0, weights.ravel())
    sd = np.average((grid.reshape(-1, 2) - mean) ** 2, 0, weights.ravel()) ** 0.5
    factors = updated([4] * 120, expected, counts, chances).factors
    assert (np.abs(factors.mean(axis=0) - mean) < 0.2 * sd).all()
    assert factors.std(axis=0) == pytest.approx(sd, rel=0.15)


def test_the_score_is_that_of_the_normal_closed_form():
    z = 0.7
    closed = z * (2 * stats.norm.cdf(z) - 1) + 2 * stats.norm.pdf(z) - np.pi**-0.5  # Gneiting and Raftery 2007
    assert crps(stats.norm.ppf((np.arange(1000) + 0.5) / 1000), z) == pytest.approx(closed, abs=1e-4)


def test_only_whole_months_without_a_gap_are_scored():
    sums = [[float(months)] * 100 for months in range(1, 13)]
    issued = {"as_of": "2021-01-01", "first_month": 12 * 2021, "turbines": 4, "yearly_energy": [[9.0] * 100] * 2}
    issued["sums"] = dict.fromkeys(("logged_failures", "logged_downtime", "energy"), sums)
    log = {"month": ["2020-12", "2021-01", "2021-02", "2021-03", "2021-04"], "turbine_months": [4, 4, 4, 3, 4]}
    log |= {"failures": [9, 2, 3, 9, 9], "downtime_h": [None] * 5}
    meter = {"first_month": ["2021-01", "2021-04", "2022-01"], "months": [3, 1, 12], "energy_mwh": [5, 2, 10]}
    found = scores_of(issued, {"log": log, "meter": meter})
    assert [(one.metric, one.last_month, one.happened, one.crps) for one in found] == [
        ("logged_failures", "2021-02", 5, 3),
        ("energy", "2021-04", 7, 3),
        ("energy", "2022-12", 10, 1),
    ]
