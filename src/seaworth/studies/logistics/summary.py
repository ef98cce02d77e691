"""Which fleet is the cheapest."""

from operator import methodcaller

from seaworth.config.scenario import Studies
from seaworth.outcomes.outcome import Outcomes


def conclude(outcomes: Outcomes, scenarios: Studies, study: object) -> None:
    """Add each fleet's excess cost, life by life, over the one that is cheapest on average."""
    fleets = outcomes["logistics"].values()
    for name in ("total_cost", "whole_cost"):
        best = min(fleets, key=methodcaller("mean", name)).metrics[name].values
        for outcome in fleets:
            cost = outcome.metrics[name]
            outcome.metrics[f"{name}_over_best"] = cost._replace(values=cost.values - best)
