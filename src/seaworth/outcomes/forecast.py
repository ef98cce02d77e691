"""A running farm's next twelve months, and its remaining years."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from seaworth.arrays import FloatArray
from seaworth.calendar import month_label
from seaworth.config.farm import Farm
from seaworth.config.tasks import Service
from seaworth.economics.cash_flow import monthly_cash
from seaworth.economics.net_energy import aged, energy_mwh
from seaworth.engine.results import Totals
from seaworth.farm.tasks import farm_tasks, is_logged
from seaworth.outcomes.ledgers import Ledgers
from seaworth.outcomes.quantiles import Quantiles

if TYPE_CHECKING:
    from seaworth.outcomes.outcome import Outcome

SCORED = ("logged_failures", "logged_downtime", "energy")
SCORED_SHARES = (np.arange(110) + 0.5) / 110  # so many that 5 % and 95 % are among them
SHARES = {"q05": 0.05, "q10": 0.1, "q50": 0.5, "q90": 0.9, "q95": 0.95}
COLUMNS = ["span", "first_month", "last_month", "metric", "unit", "mean", "se", *SHARES]
_MONEY = {"parts_cost": "opex.parts", "opex": "opex", "running_cost": "running_cost", "revenue": "revenue"}
_UNITS = {"failures": "failures", "downtime": "turbine-h", "parts": "jobs", "spares": "units", "vessel_days": "days"}
_UNITS |= {"energy": "MWh", "lost_energy": "MWh"}


def forecast_rows(ledgers: Ledgers, reserve: FloatArray | None) -> dict[str, FloatArray]:
    """Each figure by [life, month of the first year], and by [life, year]. `reserve` is by [life, month]."""
    digest, farm = ledgers.digest, ledgers.farm
    months = Totals(*aged(digest.columns, digest.first_year, np.zeros(12, np.int64), farm))
    by_month = _figures(months, monthly_cash(months, farm) if farm.currency else {}, farm)
    by_year = _figures(ledgers.years, ledgers.cash, farm)
    if reserve is not None:
        by_month["reserve"], by_year["reserve"] = reserve[:, :12], reserve[:, 11::12]
    return {f"months:{name}": x for name, x in by_month.items()} | {f"years:{name}": x for name, x in by_year.items()}


def _figures(ledger: Totals, cash: dict[str, FloatArray], farm: Farm) -> dict[str, FloatArray]:
    logged, tasks = [cause for cause in ledger.each("failures") if is_logged(cause, farm)], farm_tasks(farm)
    figures = {"failures": ledger.total("failures"), "downtime": ledger.total("down_h")}
    for name, column in ("logged_failures", "failures"), ("logged_downtime", "down_h"):
        figures[name] = sum((ledger[f"{column}:{cause}"] for cause in logged), ledger.zero)
    figures["logged_failures"] = figures["logged_failures"] - ledger["hidden_failures"]
    for name, ordered in ledger.each("ordered").items():
        if (task := tasks.get(name)) and not isinstance(task, Service) and (task.parts_cost or task.replacement):
            figures[f"parts.{name}"] = ordered
        if task and task.spare:
            figures[f"spares.{task.spare}"] = figures.get(f"spares.{task.spare}", ledger.zero) + ordered
    vessels = farm.logistics.vessels if farm.logistics else {}
    figures |= {f"vessel_days.{name}": hours / 24 for name, hours in ledger.each("hire_h").items() if name in vessels}
    figures |= {name: mwh for name, mwh in energy_mwh(ledger, farm).items() if name in _UNITS}
    return figures | {name: cash[key] for name, key in _MONEY.items() if cash}


def forecast_of(outcome: "Outcome") -> dict[str, Any]:
    """As JSON: the rows of `forecast.csv`, and the distributions by which later data will score it."""
    assert outcome.farm.start
    months, years = outcome.each("months"), outcome.each("years")
    sums = {name: np.sort(months[name].cumsum(axis=1), axis=0) for name in SCORED}
    later_years = np.sort(years["energy"], axis=0)
    places = (SCORED_SHARES * outcome.lives).astype(np.int64)
    return {
        "first_month": outcome.farm.start.first_month,
        "rows": [row for name in months for row in _rows(name, months[name], years[name], outcome)],
        "sums": {name: values[places].T.round(2).tolist() for name, values in sums.items()},  # of 1 to 12 months
        "yearly_energy": later_years[places].T.round(2).tolist(),
    }


def _rows(name: str, months: FloatArray, years: FloatArray, outcome: "Outcome") -> Iterator[list[Any]]:
    assert outcome.farm.start
    unit = _UNITS.get(name.partition(".")[0].removeprefix("logged_"), outcome.farm.currency)
    quarter = months[:, 2:3] if name == "reserve" else months[:, :3].sum(axis=1, keepdims=True)
    for span, length, table in ("month", 1, months), ("quarter", 3, quarter), ("year", 12, years):
        for place, values in enumerate(table.T.copy()):
            first, weighting = outcome.farm.start.first_month + length * place, outcome.weighting
            # Weights can take the mean of a rare event beyond any life's value.
            mean = float(np.clip(weighting.mean(values), values.min(), values.max()))
            figures = [mean, weighting.se(values), *Quantiles(values).at([*SHARES.values()]).tolist()]
            yield [
                span,
                month_label(first),
                month_label(first + length - 1),
                name,
                unit,
                *np.round(figures, 4).tolist(),
            ]


def forecast_table(spread: dict[str, Any]) -> pd.DataFrame:
    """That of `forecast.csv`. It has no rows unless the farm is running."""
    return pd.DataFrame(spread.get("forecast", {}).get("rows", []), columns=COLUMNS)
