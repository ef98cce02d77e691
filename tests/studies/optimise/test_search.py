"""The search, on made-up costs whose best design is known."""

from collections import Counter

import numpy as np
import pytest
from scipy.stats import binom, norm

from seaworth.studies.optimise.proposals import Proposals
from seaworth.studies.optimise.race import Race
from seaworth.studies.optimise.samples import Limit, Sample, share_that_shows
from seaworth.studies.optimise.search import Search, rungs_of
from seaworth.studies.optimise.settings import OptimiseStudy

LIVES = 1000


def search(sizes, cost, seed=1, slack=None, undone=lambda design: 0.0, works=lambda design: True, **settings):
    """Lives differ by 10 for all designs alike, and by 1 from design to design."""
    study, given = OptimiseStudy(**settings), Counter()
    luck = np.random.default_rng(seed).normal(size=(2, LIVES))

    def sample(design, lives):
        assert works(design)
        given[design], own = lives, np.random.default_rng([seed, *design]).normal(size=(LIVES, 2))[:lives].T
        slacks = [slack(design) + luck[1, :lives] + 0.1 * own[1]] if slack else []
        return Sample(cost(design) + 10 * luck[0, :lives] + own[0], sum(design), slacks, undone(design))

    limits = [Limit("time_availability", 0.9, 0.1)] * bool(slack)
    race = Race(lambda designs, lives: {one: sample(one, lives) for one in designs}, limits, rungs_of(study, LIVES))
    searching = Search(race, Proposals(sizes, [True] * len(sizes), seed), works, study)
    finalists = searching.finalists((0,) * len(sizes))
    assert race.lives_run == given.total() <= study.search_lives + (study.finalists + 1) * LIVES
    return finalists, given, searching


def valley(design):
    """100 at its floor. The first two axes must move together."""
    x = np.array(design) - [6, 3, 2, 7, 4, 5]
    return 100 + 2 * (x[0] - x[1]) ** 2 + 0.3 * (x**2).sum()


@pytest.mark.parametrize("seed", range(3))
def test_the_best_of_a_million_designs_is_found_and_poor_ones_get_few_lives(seed):
    finalists, given, _ = search([10] * 6, valley, seed)
    assert valley(finalists[0]) <= 100.5
    assert np.median([*given.values()]) == 16


def test_a_small_budget_is_kept_and_said_to_have_run_out():
    finalists, _, searching = search([1000] * 6, valley, search_lives=1500)
    assert len(finalists) == 4
    assert not searching.is_settled


def test_a_small_space_is_tried_whole_without_the_designs_that_cannot_work():
    finalists, given, searching = search([5, 6], lambda design: 5 * sum(design), works=lambda design: design[0] > 1)
    assert (finalists[0], len(given), searching.is_settled) == ((2, 0), 18, True)
    assert search([5, 6], sum, works=lambda design: False)[0] == []


@pytest.mark.parametrize("seed", range(3))
def test_the_winner_is_the_cheapest_that_meets_a_limit(seed):
    """The second axis buys the same safety at half the price. A P90 needs a slack of 1.28, and the margin is 0.1."""

    def slack(design):
        return 0.25 * sum(design) - 3

    (winner, *_), _, _ = search([20, 13], lambda design: 2 * design[0] + design[1], seed, slack)
    assert norm.ppf(0.9) <= slack(winner) <= norm.ppf(0.9) + 0.5
    assert winner[1] == 12


def test_out_of_reach_of_a_limit_the_nearest_design_wins():
    assert search([8, 8], sum, slack=lambda design: sum(design) - 20)[0][0] == (7, 7)


def test_no_design_wins_by_leaving_work_undone():
    assert search([30, 30], sum, undone=lambda design: max(0, 20 - design[0]))[0][0] == (20, 0)


def test_the_margin_of_a_limit_is_that_of_the_binomial_test():
    short = round(share_that_shows(0.1, 400) * 399)
    assert binom.cdf(short, 400, 0.1) <= 0.025 < binom.cdf(short + 1, 400, 0.1)
    assert share_that_shows(0.01, 50) == 0.01
