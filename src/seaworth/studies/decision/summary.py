"""The `decision` study: which designs are acceptable, and which is best (Liu et al. 2022, eq. 11)."""

import math
from collections.abc import Mapping
from typing import Any

from seaworth.config.scenario import Scenario, Studies
from seaworth.economics.reserve import lives_to_show
from seaworth.outcomes.outcome import Outcome, Outcomes
from seaworth.outcomes.summary import describe
from seaworth.studies.decision.settings import DecisionStudy


def conclude(outcomes: Outcomes, scenarios: Studies, study: DecisionStudy) -> dict[str, Any]:
    finance = scenarios["baseline"]["baseline"].farm.finance
    assert finance
    return decide(outcomes["decision"], scenarios["decision"], study, finance.target_failure)


def decide(
    outcomes: Mapping[str, Outcome], scenarios: Mapping[str, Scenario], study: DecisionStudy, target: float
) -> dict[str, Any]:
    """Each alternative's standing. The best is the acceptable one with the lowest LCoE, and then the smallest chi.

    One is acceptable only if its intervals lie within the limits, and undecided if more lives could make it so.
    """
    limit = study.max_resilience_failure or target
    rows = {name: _standing(outcome, scenarios[name], limit, study.max_lcoe) for name, outcome in outcomes.items()}
    aims = {name: (row["lcoe"], row["failure"][0], row["reserve_share"]) for name, row in rows.items()}
    ranked = sorted(rows, key=lambda name: (aims[name][0], aims[name][2]))
    acceptable = [name for name in ranked if rows[name]["acceptable"]]
    ahead = ranked[: ranked.index(acceptable[0])] if acceptable else ranked
    tied: dict[str, str] = {}
    for name, row in rows.items():
        row["pareto"] = not any(_dominates(other, aims[name]) for other in aims.values())
    for name in acceptable:
        change = outcomes[name].metrics["lcoe"].less(outcomes[acceptable[0]].metrics["lcoe"])
        rows[name]["lcoe_excess"] = excess = describe(change.values, change.spread, outcomes[name].weighting)
        if excess["mean"] <= 2 * excess["se"]:
            tied.setdefault(name.rpartition("_chi")[0], name)  # each design once, at its smallest chi
    return {
        "alternatives": rows,
        "best": next(iter(acceptable), None),
        "tied": list(tied.values())[1:],
        "contenders": sorted((name for name in ahead if rows[name]["undecided"]), key=aims.__getitem__),
        "fewest_lives": lives_to_show(limit),
        "max_failure": limit,
        "max_lcoe": study.max_lcoe,
        "tornado_change": study.tornado_change,
    }


def _standing(outcome: Outcome, scenario: Scenario, max_failure: float, max_lcoe: float | None) -> dict[str, Any]:
    assert scenario.farm.finance
    failure = outcome.details["reserve"]["by_year"][-1]
    lcoe = describe(outcome.metrics["lcoe"].values, None, outcome.weighting)
    margin, room = 2 * lcoe["se"], (max_lcoe or math.inf) - lcoe["mean"]
    is_shown = failure.high <= max_failure and margin <= room
    return {
        "lcoe": lcoe["mean"],
        "failure": failure,
        "reserve_share": scenario.farm.finance.reserve_share,
        "acceptable": is_shown,
        "beyond_doubt": is_shown,
        "undecided": not is_shown and failure.low <= max_failure and -margin <= room,
    }


def _dominates(one: tuple[float, ...], other: tuple[float, ...]) -> bool:
    return one != other and all(a <= b for a, b in zip(one, other, strict=True))
