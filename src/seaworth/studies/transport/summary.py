"""What each vehicle costs."""

import numpy as np

from seaworth.config.scenario import Studies
from seaworth.outcomes.metric import Metric
from seaworth.outcomes.outcome import Outcomes
from seaworth.studies.transport import TransportStudy


def conclude(outcomes: Outcomes, scenarios: Studies, study: TransportStudy) -> None:
    """Add the costs of the paper's Table 4 to each vehicle's metrics."""
    for vehicle, outcome in outcomes["transport"].items():
        eens_cost = study.price_per_mwh * outcome.metrics["eens"].values
        vehicle_cost = np.full_like(eens_cost, getattr(study, f"{vehicle}_cost_per_year"))
        costs = {"eens_cost": eens_cost, "vehicle_cost": vehicle_cost, "transport_cost": eens_cost + vehicle_cost}
        outcome.metrics.update({name: Metric(f"{study.currency}/year", values) for name, values in costs.items()})
