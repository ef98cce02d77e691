"""What the search keeps of a design's lives, and whether they meet the limits."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.economics.reserve import Chance, binomial_chance
from seaworth.outcomes.outcome import Outcome
from seaworth.studies.optimise.settings import OptimiseStudy
from seaworth.studies.optimise.work_left import undone

AIMS = {"cost": "whole_cost", "lcoe": "lcoe"}
_CAUTION = 1.2  # of the search, so that a winner close to overload is not found beyond it on fresh lives
_BEYOND_REACH = 10.0  # in place of an infinite share of revenue

Verdict = Literal["met", "undecided", "missed"]


class Limit(NamedTuple):
    """At most the share `chance` of lives may fall short. A P90 is such a limit too, with a chance of a tenth."""

    metric: str
    bound: float
    chance: float

    def slack(self, outcome: Outcome) -> FloatArray:
        """Of each life; below 0 if it falls short. Unlike a count of failures, it tells much in few lives."""
        if self.metric != "resilience_failure":
            return outcome.metrics[self.metric].values - self.bound
        assert outcome.farm.finance
        needed = np.minimum(outcome.rows["finance:needed_share"][:, -1], _BEYOND_REACH)
        return np.asarray(outcome.farm.finance.reserve_share - needed)

    def verdict(self, slack: FloatArray) -> tuple[Verdict, Chance]:
        short = binomial_chance(int((slack < 0).sum()), len(slack))
        return "met" if short.high <= self.chance else "missed" if short.low > self.chance else "undecided", short


def limits_of(study: OptimiseStudy) -> list[Limit]:
    least = {
        "time_availability": study.min_time_availability_p90,
        "energy_availability": study.min_energy_availability_p90,
    }
    limits = [Limit(metric, bound, 0.1) for metric, bound in least.items() if bound]
    most = study.max_resilience_failure
    return [*limits, Limit("resilience_failure", most, most)] if most else limits


@cache
def share_that_shows(chance: float, lives: int) -> float:
    """The largest share of these lives that may fall short if the limit is to be shown; `chance` if none would do."""
    short = math.floor(chance * lives)
    while short >= 0 and binomial_chance(short, lives).high > chance:
        short -= 1
    return short / (lives - 1) if short >= 0 else chance


@dataclass(frozen=True)
class Sample:
    """The first so many lives of a design."""

    cost: FloatArray  # the aim, by life
    availability: float  # mean, by time
    slacks: list[FloatArray]  # by limit and life
    undone: float  # above 0 if it leaves work undone


def sample_of(outcome: Outcome, study: OptimiseStudy, caution: float = _CAUTION) -> Sample:
    cost, slacks = outcome.metrics[AIMS[study.aim]].values, [limit.slack(outcome) for limit in limits_of(study)]
    return Sample(cost, outcome.mean("time_availability"), slacks, undone(outcome, caution))
