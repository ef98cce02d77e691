"""The financial figures of a scenario, from those of its lives."""

from typing import Any

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.economics.reserve import advised_share, binomial_chance, lives_to_show, smallest_share
from seaworth.outcomes.metric import FRACTION, Metric, ratio_of_means
from seaworth.outcomes.outcome import Outcome


def add_finance(outcome: Outcome) -> None:
    finance, currency, life = outcome.farm.finance, str(outcome.farm.currency), outcome.each("finance")
    assert finance
    needed = life["needed_share"]
    outcome.metrics.update(
        # A mean of the lives' own ratios would not be the price at which the mean NPV is zero.
        lcoe=ratio_of_means(f"{currency}/MWh", life["levelised_cost"], life["levelised_mwh"], outcome.weighting),
        npv=Metric(currency, life["npv"]),
        lifetime_loss=Metric(currency, life["lifetime_loss"]),
        tail_loss=_tail_mean(life["lifetime_loss"], finance.tail_share, currency),
        resilience_failure=Metric(FRACTION, (needed[:, -1] > finance.reserve_share).astype(float), is_weighted=False),
    )
    outcome.details["reserve"] = reserve_details(needed, finance.reserve_share, finance.target_failure)


def _tail_mean(loss: FloatArray, share: float, unit: str) -> Metric:
    """Values whose mean is that of the worst lives, so that its error follows as for any mean (Rockafellar-Uryasev)."""
    threshold = np.quantile(loss, 1 - share, method="inverted_cdf")
    return Metric(unit, threshold + np.maximum(loss - threshold, 0) / share, loss[loss >= threshold], is_weighted=False)


def reserve_details(needed: FloatArray, reserve_share: float, target: float) -> dict[str, Any]:
    """`needed` is by [life, year]. A share is advised only if these lives show that it meets the target."""
    lives, estimate, advised = len(needed), smallest_share(needed[:, -1], target), advised_share(needed[:, -1], target)
    shares = np.linspace(0, min(1.0, 1.5 * max(advised if advised <= 1 else estimate, reserve_share, 0.02)), 61)
    saving_all = binomial_chance(int((needed[:, -1] > 1).sum()), lives)
    return {
        "by_year": [binomial_chance(int(failed), lives) for failed in (needed > reserve_share).sum(axis=0)],
        "shares": shares.tolist(),
        "by_share": [binomial_chance(int((needed[:, -1] > share).sum()), lives) for share in shares],
        "advised_share": advised if advised <= 1 else None,
        "estimated_share": estimate if estimate <= 1 else None,
        "saving_all": saving_all,
        "out_of_reach": saving_all.low > target,
        "fewest_lives": lives_to_show(target),
        "lives_needed": lives_to_show(target, saving_all.estimate),
    }
