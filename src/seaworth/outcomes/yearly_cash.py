"""Money year by year, as the table that a lender's model takes."""

from typing import Any

import pandas as pd

from seaworth.arrays import FloatArray
from seaworth.config.farm import Farm
from seaworth.economics.cash_flow import monthly_cash
from seaworth.economics.net_energy import energy_mwh
from seaworth.engine.results import Totals
from seaworth.outcomes.ledgers import sum_by_year
from seaworth.outcomes.quantiles import Quantiles


def cash_columns(mean_ledger: Totals, farm: Farm, of_lives: dict[str, FloatArray]) -> dict[str, list[float]]:
    """Each year's means, and then the quantiles of `of_lives`, which are by [life, year]."""
    cash = monthly_cash(mean_ledger, farm)
    names = ["revenue", *(name for name in cash if name.startswith("opex.")), "opex"]
    names += [name for name in cash if name.startswith("running_cost.") and name != "running_cost.opex"]
    means = {"energy_mwh": energy_mwh(mean_ledger, farm)["energy"], **{name: cash[name] for name in names}}
    means |= {"running_cost": cash["running_cost"], "net_cash": cash["revenue"] - cash["running_cost"]}
    columns = {name: sum_by_year(values) for name, values in means.items()}
    for name, values in (of_lives | {"net_cash": of_lives["revenue"] - of_lives["running_cost"]}).items():
        columns[f"{name}_q10"], columns[f"{name}_q90"] = Quantiles(values).at([0.1, 0.9]).T
    return {name: values.tolist() for name, values in columns.items()}


def cash_rows(by_scenario: dict[str, dict[str, list[float]]]) -> dict[str, Any]:
    """As lists, since JSON keeps their order. A line that only some scenarios have is 0 in the others."""
    order = ("energy_mwh", "revenue", "opex.", "opex", "running_cost.", "running_cost", "net_cash")

    def place(name: str) -> int:
        kind = "".join(name.partition(".")[:2])
        return order.index(kind) if kind in order else len(order)

    names = sorted(dict.fromkeys(name for columns in by_scenario.values() for name in columns), key=place)
    rows = [
        [scenario, year + 1, *(round(columns[name][year], 2) if name in columns else 0.0 for name in names)]
        for scenario, columns in by_scenario.items()
        for year in range(len(columns["revenue"]))
    ]
    return {"columns": ["scenario", "year", *names], "data": rows}


def cash_table(spread: dict[str, Any], currency: str | None) -> pd.DataFrame:
    """That of `cash.csv`. It has no rows if the farm has no currency."""
    table = pd.DataFrame(**spread["cash"])
    table.insert(2, "currency", currency)
    return table
