import numpy as np
import pytest

from seaworth.outcomes.weighting import Weighting


def sample(rng, lives, controls=3):
    """Skewed, and not linear in its controls. The true mean is 5."""
    luck = rng.exponential(size=(lives, controls)) - 1
    return luck, 5 + luck @ np.arange(1.0, controls + 1) + 0.3 * (luck[:, 0] ** 2 - 1) + rng.normal(size=lives)


def test_the_weights_give_the_mean_of_lives_corrected_by_slopes_from_the_others():
    luck, values = sample(np.random.default_rng(0), 200)
    corrected = []
    for life in range(200):
        others = np.arange(200) != life
        slopes = np.linalg.lstsq(np.column_stack([np.ones(199), luck[others]]), values[others])[0][1:]
        corrected.append(values[life] - slopes @ luck[life])
    weighting = Weighting(luck)
    assert weighting.mean(values) == pytest.approx(np.mean(corrected), abs=1e-5)
    assert weighting.weights.sum() == pytest.approx(1, abs=1e-12)


def test_the_mean_is_unbiased_and_its_interval_holds():
    rng = np.random.default_rng(1)
    runs = [(Weighting(luck), values) for luck, values in (sample(rng, 100) for _ in range(3000))]
    missed, se = np.array([(weighting.mean(values) - 5, weighting.se(values)) for weighting, values in runs]).T
    assert abs(missed.mean()) < 3 * missed.std() / 3000**0.5
    assert 0.92 < np.mean(abs(missed) < 1.96 * se) < 0.98
    assert missed.var() < np.var([values.mean() for _, values in runs]) / 8


def test_a_count_that_seldom_departs_from_its_control_is_not_given_as_exact():
    """One blow in twenty meets a blade that is already broken. Many runs see none that does."""
    rng, covered = np.random.default_rng(3), []
    for _ in range(500):
        blows = rng.poisson(0.2, 100)
        weighting, broken = Weighting(blows[:, None] - 0.2), rng.binomial(blows, 0.95).astype(float)
        covered.append(abs(weighting.mean(broken) - 0.19) <= 1.96 * weighting.se(broken))
    assert np.mean(covered) > 0.92


def test_with_no_controls_it_is_the_plain_mean_and_error():
    values = np.array([1.0, 2, 4, 9])
    assert Weighting.plain(4).mean(values) == 4
    assert Weighting.plain(4).se(values) == pytest.approx(values.std(ddof=1) / 2)


def test_constant_and_repeated_controls_do_no_harm():
    luck, values = sample(np.random.default_rng(2), 100)
    padded = Weighting(np.column_stack([luck, 2 * luck[:, 0], np.zeros(100)]))
    assert padded.mean(values) == pytest.approx(Weighting(luck).mean(values), abs=1e-5)


@pytest.mark.parametrize("seed", range(20))
def test_no_weight_is_negative_even_in_a_small_unlucky_run(seed):
    weights = Weighting(np.random.default_rng(seed).exponential(size=(30, 6)) - 0.7).weights
    assert weights.min() >= 0
    assert weights.sum() == pytest.approx(1)


@pytest.mark.parametrize(("lives", "used"), [(49, 0), (50, 10), (100, 12), (2000, 13)])
def test_few_lives_and_rare_events_get_fewer_controls(lives, used):
    events = np.array([0.01, *[np.inf] * 12, 0.001])
    assert Weighting.of_usable(np.random.default_rng(0).normal(size=(lives, 14)), events).controls == used
