"""The ledger as users get it: the mean over lives for each month of the farm's life."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from seaworth.config.farm import Farm
from seaworth.config.scenario import Studies
from seaworth.economics.cash_flow import monthly_cash
from seaworth.economics.net_energy import energy_mwh
from seaworth.engine.results import Totals
from seaworth.outcomes.operations import phase_hours
from seaworth.outcomes.outcome import Outcome


def monthly_ledger(studies: Studies, outcomes: Mapping[str, Mapping[str, Outcome]]) -> pd.DataFrame:
    tables = [
        pd.DataFrame({"study": study, "scenario": name, **_columns(outcome.mean_ledger, studies[study][name].farm)})
        for study, scenarios in outcomes.items()
        for name, outcome in scenarios.items()
    ]
    return pd.concat(tables, ignore_index=True).round(3)


def _columns(ledger: Totals, farm: Farm) -> dict[str, object]:
    year, month = np.divmod(np.arange(len(ledger.zero)), 12)
    columns: dict[str, object] = {"year": year + 1, "month": (month + farm.first_calendar_month) % 12 + 1}
    columns |= {f"{name}_mwh": values for name, values in energy_mwh(ledger, farm).items()}
    columns |= {"failures": ledger.total("failures"), "downtime_h": ledger.total("down_h")}
    if farm.logistics:
        columns["downtime_h"] = ledger.total("phase_h")  # weighted means by cause and by phase agree only in total
        columns |= {f"downtime_h.{phase}": hours for phase, hours in phase_hours(ledger, farm).items()}
        columns |= {"backlog": ledger["open_job_h"] / ledger["hours"], "technician_h": ledger["technician_h"]}
        hired = ledger.each("hire_h").items()
        columns |= {f"vessel_days.{name}": hours / 24 for name, hours in hired if name in farm.logistics.vessels}
    return columns | ({"currency": farm.currency, **monthly_cash(ledger, farm)} if farm.currency else {})
