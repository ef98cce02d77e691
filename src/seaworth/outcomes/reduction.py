"""From a scenario's shards to its outcome: the root of the tree whose branches the workers reduce."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import IO, Any, Protocol

import numpy as np

from seaworth.arrays import FloatArray, IntArray
from seaworth.config.farm import Farm
from seaworth.economics.project_finance import discounted_revenue
from seaworth.execution.digest import field_of
from seaworth.execution.shards import Arrays, Reduce, Reduced
from seaworth.outcomes.branches import added, branch_of
from seaworth.outcomes.finance import add_finance
from seaworth.outcomes.mean_ledger import plain_ledger, weighted_ledger
from seaworth.outcomes.metric import ratio_of_means
from seaworth.outcomes.outcome import Outcome
from seaworth.outcomes.shelf import Shelf, ShelvedMetrics
from seaworth.outcomes.weighting import Weighting


class Pass(Protocol):
    """Reads a scenario's shards once. Gives what `reduce` makes of each run of them, in order of life."""

    def __call__(self, reduce: Reduce[Reduced], weights: FloatArray) -> Iterator[Reduced]: ...


def reduce_shards(shards: Sequence[Arrays], farm: Farm, controlled: bool = False) -> Outcome:
    """Of a few shards that are at hand."""

    def each_run(reduce: Reduce[Reduced], weights: FloatArray) -> Iterator[Reduced]:
        yield reduce(shards, weights)

    weighting = Weighting.plain(sum(len(field_of(shard, "draws")) for shard in shards))
    return reduce_lives(each_run, farm, controlled_weighting(each_run, weighting) if controlled else weighting)


def controlled_weighting(each_run: Pass, plain: Weighting) -> Weighting:
    controls, events = zip(*each_run(_controls, plain.weights), strict=True)
    return Weighting.of_usable(np.concatenate(controls), events[0])


def reduce_lives(each_run: Pass, farm: Farm, weighting: Weighting, scratch: IO[bytes] | None = None) -> Outcome:
    """The figures of each life go to `scratch`, which must stay open while the outcome is in use."""
    shelf, ticks, done, lives = Shelf(scratch), dict[str, IntArray](), 0, len(weighting.weights)
    reduce = partial(branch_of, farm=farm, expected_revenue=_expected_revenue(each_run, farm, weighting))
    for branch in each_run(reduce, weighting.weights):
        for name, rows in branch.rows.items():
            shelf.put(name, rows, done, lives)
        ticks, done = added(ticks, branch.ticks), done + branch.lives
    metrics, layout = ShelvedMetrics(shelf, branch.units), branch.layout
    for name, unit in branch.ratio_units.items():
        # One that no life gives, such as the time of a job that never opened, is left out.
        if weighting.weights @ (bottom := shelf[f"bottom:{name}"]):
            metrics[name] = ratio_of_means(unit, shelf[f"top:{name}"], bottom, weighting)
    if weighting.controls:
        ledger = weighted_ledger(layout, ticks, lives, farm)
    else:
        ledger = plain_ledger(layout.columns, ticks["plain"], lives, farm)
    outcome = Outcome(metrics, shelf, ledger, farm, weighting)
    outcome.details["turbines"] = _by_turbine(outcome, layout.turbines, ticks["turbines"])
    if farm.finance:
        add_finance(outcome)
    return outcome


def _by_turbine(outcome: Outcome, turbines: list[str], ticks: IntArray) -> dict[str, Any]:
    """The farm's means, shared out as the plain sums are."""
    down_h, lost_mwh = (ticks / np.maximum(ticks.sum(axis=0), 1)).T
    farm_down_h = sum(outcome.mean(name) for name in outcome.metrics if name.startswith("downtime."))
    return {
        "turbine": turbines,
        "downtime_h_per_year": (down_h * farm_down_h).tolist(),
        "lost_mwh_per_year": (lost_mwh * outcome.mean("lost_energy")).tolist(),
    }


def _expected_revenue(each_run: Pass, farm: Farm, weighting: Weighting) -> float:
    """Only an initial reserve needs it, and must know it before any life's finance."""
    if not (farm.finance and farm.finance.initial_reserve_share):
        return 0.0
    ticks = np.zeros((), np.int64)
    for run in each_run(_plain_ticks, weighting.weights):
        columns, ticks = run[0], ticks + run[1]
    return float(discounted_revenue(plain_ledger(columns, ticks, len(weighting.weights), farm), farm).sum())


def _plain_ticks(shards: Iterable[Arrays], _: FloatArray) -> tuple[list[str], IntArray]:
    ticks = np.zeros((), np.int64)
    for shard in shards:
        ticks = ticks + field_of(shard, "total_ticks")
    return field_of(shard, "columns"), ticks


def _controls(shards: Iterable[Arrays], _: FloatArray) -> tuple[FloatArray, FloatArray]:
    found = [(field_of(shard, "controls"), field_of(shard, "control_events")) for shard in shards]
    return np.concatenate([controls for controls, _ in found]), found[0][1]
