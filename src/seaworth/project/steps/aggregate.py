"""Reduce a site's shards to its summary, and let each study conclude."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import pandas as pd
from threadpoolctl import threadpool_limits

from seaworth.execution.runner import Runner
from seaworth.outcomes.monthly_ledger import monthly_ledger
from seaworth.outcomes.outcome import Outcome, Outcomes
from seaworth.outcomes.parameter_effect import parameter_sds
from seaworth.outcomes.summary import spread_of, summarise
from seaworth.project.steps.reduce import reduce_site
from seaworth.project.steps.simulate import Experiments
from seaworth.studies.registry import STUDIES


class Aggregate(NamedTuple):
    summary: pd.DataFrame
    ledger: pd.DataFrame
    spread: dict[str, Any]  # its `details` are those that the studies concluded
    baseline: Outcome  # to be read while the runner is open


def aggregate(
    experiments: Experiments,
    study_settings: Mapping[str, Any],
    shards: Runner,
    lives: int,
    lives_per_shard: int,
    controlled: bool,
) -> Aggregate:
    """`study_settings` are by name, of the studies that have a `summary.py`."""
    outcomes = reduce_site(experiments, shards, lives, lives_per_shard, controlled, shards.scratch())
    with threadpool_limits(1):
        return _concluded(experiments, study_settings, outcomes)


def _concluded(experiments: Experiments, study_settings: Mapping[str, Any], outcomes: Outcomes) -> Aggregate:
    scenarios = {study: {name: one.scenario for name, one in cases.items()} for study, cases in experiments.items()}
    details = {}
    for name, settings in study_settings.items():
        if concluded := STUDIES[name].part("summary").conclude(outcomes, scenarios, settings):
            details[name] = concluded
    baseline, fixed = outcomes["baseline"]["baseline"], outcomes.get("uncertainty", {}).get("fixed_parameters")
    sds = parameter_sds(experiments["baseline"]["baseline"], baseline, fixed) if fixed else {}
    spread = spread_of(outcomes, sds) | {"details": details}
    return Aggregate(summarise(outcomes), monthly_ledger(scenarios, outcomes), spread, baseline)
