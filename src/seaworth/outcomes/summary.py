"""From outcomes to summary rows: means, standard errors, quantiles and paired differences."""

import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from seaworth.arrays import FloatArray
from seaworth.outcomes.forecast import forecast_of
from seaworth.outcomes.metric import Metric
from seaworth.outcomes.outcome import Outcome
from seaworth.outcomes.quantiles import Quantiles
from seaworth.outcomes.weighting import Weighting
from seaworth.outcomes.yearly_cash import cash_rows
from seaworth.outcomes.yields import draws_reaching, source_sds, yield_table

COLUMNS = ["study", "scenario", "metric", "unit", "mean", "se", "q10", "q50", "q90"]


def describe(
    values: FloatArray, quantiles_of: FloatArray | None = None, weighting: Weighting | None = None
) -> dict[str, float]:
    """Quantiles are never weighted. With no weighting, the standard error is sd / sqrt(n)."""
    q10, q50, q90 = Quantiles(values if quantiles_of is None else quantiles_of).at([0.1, 0.5, 0.9]).tolist()
    weighting = weighting or Weighting.plain(len(values))
    return {"mean": weighting.mean(values), "se": weighting.se(values), "q10": q10, "q50": q50, "q90": q90}


def summarise(studies: Mapping[str, Mapping[str, Outcome]]) -> pd.DataFrame:
    """One row a figure. `<metric>_change` is the difference, life by life, from the study's first scenario."""
    rows: list[dict[str, Any]] = []
    for study, outcomes in studies.items():
        reference = next(iter(outcomes.values()))
        for place, (scenario, outcome) in enumerate(outcomes.items()):
            for name, metric in _with_changes(outcome.metrics, reference.metrics if place else {}):
                figures = describe(metric.values, metric.spread, outcome.weighting if metric.is_weighted else None)
                rows.append({"study": study, "scenario": scenario, "metric": name, "unit": metric.unit, **figures})
    return pd.DataFrame(rows, columns=COLUMNS)


def _with_changes(metrics: Mapping[str, Metric], reference: Mapping[str, Metric]) -> Iterator[tuple[str, Metric]]:
    yield from metrics.items()
    for name in (name for name in metrics if "." not in name and name in reference):
        own, other = metrics[name], reference[name]
        if own.quantiles_of is None and other.quantiles_of is None:
            yield f"{name}_change", own.less(other)


def read_summary(path: str | Path) -> pd.DataFrame:
    return pd.read_csv(path, dtype={"scenario": str}, keep_default_na=False, float_precision="round_trip")


def _sample(study: str, scenario: str, outcome: Outcome) -> dict[str, Any]:
    """A few lives, in another place for each scenario, that `seaworth verify --recompute` runs again."""
    count = outcome.lives
    first = zlib.crc32(f"{study}/{scenario}".encode()) % max(1, count - 4)
    stop = min(first + 5, count)
    values = {name: outcome.metrics[name].values[first:stop].tolist() for name in ("energy", "time_availability")}
    return {"study": study, "scenario": scenario, "lives": [first, stop], "values": values}


def spread_of(studies: Mapping[str, Mapping[str, Outcome]], parameter_sds: Mapping[str, float]) -> dict[str, Any]:
    """What the report shows of the baseline beyond the summary's rows."""
    outcome, shares = studies["baseline"]["baseline"], np.linspace(0.01, 0.99, 99)
    fixed = studies.get("uncertainty", {}).get("fixed_parameters", outcome)
    return {
        **outcome.details,
        "lives": outcome.lives,
        "controls": outcome.weighting.controls,
        "monthly_availability": [describe(month, None, outcome.weighting) for month in outcome.monthly_availability.T],
        "monthly_backlog": (outcome.mean_ledger["open_job_h"] / outcome.mean_ledger["hours"]).tolist(),
        "sampled_lives": [
            _sample(study, name, one) for study, outcomes in studies.items() for name, one in outcomes.items()
        ],
        "exceedance": (1 - shares).tolist(),
        "energy_mwh": Quantiles(outcome.metrics["energy"].values).at(shares).tolist(),
        "cash": cash_rows({name: one.cash for name, one in studies["baseline"].items() if one.farm.currency}),
        "yields": yield_table(outcome),
        **({"forecast": forecast_of(outcome)} if outcome.farm.start else {}),
        "uncertainty": {
            name: _uncertainty(name, outcome, fixed) | {"parameter_sd": parameter_sds.get(name, 0.0)}
            for name in outcome.metrics
            if "." not in name
        },
    }


def _uncertainty(name: str, outcome: Outcome, fixed: Outcome) -> dict[str, Any]:
    metric = outcome.metrics[name]
    quantiles = Quantiles(metric.spread)
    by_source, natural_sd = source_sds(metric.values, draws_reaching(name, outcome))
    if fixed is not outcome:
        _, natural_sd = source_sds(fixed.metrics[name].values, draws_reaching(name, fixed))
    errors = {f"q{100 * share:.0f}_se": quantiles.se(share) for share in (0.1, 0.5, 0.9)}
    return {"sd": float(metric.values.std(ddof=1)), "natural_sd": natural_sd, "source_sds": by_source, **errors}
