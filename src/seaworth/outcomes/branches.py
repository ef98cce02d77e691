"""The part of a reduction that workers do: each takes a run of shards, and merges what the summary needs of them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from seaworth.arrays import FloatArray, IntArray
from seaworth.calendar import MONTH_H
from seaworth.config.farm import Farm
from seaworth.economics.net_energy import energy_mwh
from seaworth.economics.project_finance import life_finance
from seaworth.execution.digest import Digest
from seaworth.execution.shards import Arrays
from seaworth.outcomes.forecast import forecast_rows
from seaworth.outcomes.ledgers import Ledgers
from seaworth.outcomes.mean_ledger import Layout, ledger_ticks
from seaworth.outcomes.metrics import life_metrics, life_ratios


@dataclass(frozen=True)
class Branch:
    """Consecutive lives. Joining is exact, so it does not matter how they were grouped."""

    lives: int
    rows: dict[str, FloatArray]  # by life
    ticks: dict[str, IntArray]  # summed over the lives
    units: dict[str, str]  # of the metrics, whose rows are `values:<name>`
    ratio_units: dict[str, str]  # of the ratios, whose rows are `top:<name>` and `bottom:<name>`
    layout: Layout


def branch_of(shards: Iterable[Arrays], weights: FloatArray, *, farm: Farm, expected_revenue: float) -> Branch:
    """`weights` are those of these shards' lives. Only one shard is in memory at a time."""
    rows, ticks, done = list[dict[str, FloatArray]](), dict[str, IntArray](), 0
    for shard in shards:
        leaf = _leaf(Digest.unpacked(shard), weights[done:], farm, expected_revenue)
        rows.append(leaf.rows)
        ticks, done = added(ticks, leaf.ticks), done + leaf.lives
    joined = {name: np.concatenate([part[name] for part in rows]) for name in leaf.rows}
    return replace(leaf, lives=done, rows=joined, ticks=ticks)


def added(ticks: dict[str, IntArray], more: dict[str, IntArray]) -> dict[str, IntArray]:
    return {name: values + ticks.get(name, 0) for name, values in more.items()}


def _leaf(digest: Digest, weights: FloatArray, farm: Farm, expected_revenue: float) -> Branch:
    ledgers, lives = Ledgers(digest, farm), len(digest.totals)
    metrics = life_metrics(ledgers)
    ratios = life_ratios(ledgers, metrics)
    rows = {
        **{f"values:{name}": metric.values for name, metric in metrics.items()},
        **{f"top:{name}": ratio.top for name, ratio in ratios.items()},
        **{f"bottom:{name}": ratio.bottom for name, ratio in ratios.items()},
        **{f"draws:{name}": draws for name, draws in zip(digest.sources, digest.draws.T, strict=True)},
        **{f"yearly:{name}": cash for name, cash in ledgers.cash.items() if name in ("revenue", "running_cost")},
        "yearly:energy_mwh": energy_mwh(ledgers.years, farm)["energy"],
        "monthly_availability": 1 - digest.down_h / (len(digest.turbines) * ledgers.life_years * MONTH_H),
    }
    finance = life_finance(ledgers.months, farm, expected_revenue) if farm.finance else {}
    if farm.start:
        rows |= forecast_rows(ledgers, finance.pop("balance", None))
    rows |= {f"finance:{name}": values for name, values in finance.items()}
    return Branch(
        lives,
        {name: values.copy() for name, values in rows.items()},  # a view would keep its whole shard in memory
        ledger_ticks(digest, weights[:lives]),
        {name: metric.unit for name, metric in metrics.items()},
        {name: ratio.unit for name, ratio in ratios.items()},
        Layout(digest.columns, digest.yearly_columns, digest.cash_columns, digest.turbines),
    )
