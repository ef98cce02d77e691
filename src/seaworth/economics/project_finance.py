"""LCoE, NPV, losses and the reserve of each life, from its monthly ledger."""

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.config.experience import USUAL_LIFE_YEARS
from seaworth.config.farm import Farm
from seaworth.config.tasks import FailureMode
from seaworth.economics.cash_flow import job_costs, monthly_cash, monthly_sales
from seaworth.economics.net_energy import energy_mwh
from seaworth.economics.prices import cost_level
from seaworth.economics.reserve import discount_factors, needed_share
from seaworth.engine.results import Totals
from seaworth.farm.tasks import Consequence, farm_tasks


def capital_recovery_factor(rate_per_year: float, years: int) -> float:
    return rate_per_year / (1 - (1 + rate_per_year) ** -years) if rate_per_year else 1 / years


def discounted_revenue(months: Totals, farm: Farm) -> FloatArray:
    """By month."""
    assert farm.finance
    revenue = monthly_sales(months, farm)["revenue"]
    return revenue * discount_factors(revenue.shape[-1], farm.finance.discount_rate)


def life_finance(months: Totals, farm: Farm, expected_revenue: float) -> dict[str, FloatArray]:
    """`months` is by [life, month]. `needed_share` is by [life, year], and the rest have one value a life.

    A running farm has the reserve's `balance` by month too. LCoE is `levelised_cost` over `levelised_mwh`.
    """
    finance, cash, installed_mw = farm.finance, monthly_cash(months, farm), farm.capacity_mw
    assert finance
    years = len(months.zero[0]) // 12
    discount = discount_factors(12 * years, finance.discount_rate)
    capex = (finance.capex_fixed + finance.capex_per_mw * installed_mw) * _capital_share(farm, years)
    running, level = cash["running_cost"], cost_level(farm, np.arange(12 * years) // 12)
    # Each year's cash comes at its end, as the recovery factor has it.
    to_present = discount / (1 + finance.discount_rate)
    # Eq. 10 of Liu et al. 2022, divided through by the recovery factor, weighs every year alike.
    even = 1 / (years * capital_recovery_factor(finance.discount_rate, years))
    weight = even if finance.lcoe_form == "liu2022" else to_present
    demand = level * (cash["opex"] if finance.reserve_pays == "all" else _recovery_cost(months, farm, cash))
    initial_reserve = finance.initial_reserve_share * expected_revenue
    if farm.start and farm.start.reserve is not None:
        initial_reserve = farm.start.reserve
    saved = finance.reserve_share * discounted_revenue(months, farm) - demand * discount
    balance = {"balance": (initial_reserve + saved.cumsum(axis=1)) / discount} if farm.start else {}
    return balance | {
        "levelised_cost": capex + (running * weight).sum(axis=1),
        "levelised_mwh": (energy_mwh(months, farm)["energy"] * weight).sum(axis=1),
        "npv": ((cash["revenue"] - running) * to_present).sum(axis=1) - capex,
        "lifetime_loss": ((level * cash["opex"] + cash["lost_revenue"]) * discount).sum(axis=1),
        "needed_share": needed_share(discounted_revenue(months, farm), demand * discount, initial_reserve),
    }


def _capital_share(farm: Farm, years: int) -> float:
    """A running farm's years bear the investment's annuity over its whole life, and not all of the investment."""
    if not (farm.start and farm.finance):
        return 1.0
    life_years = farm.start.life_years or max(USUAL_LIFE_YEARS, round(farm.start.age_years) + years)
    whole, left = (capital_recovery_factor(farm.finance.discount_rate, n) for n in (max(life_years, years), years))
    return whole / left


def _recovery_cost(months: Totals, farm: Farm, cash: dict[str, FloatArray]) -> FloatArray:
    failures = {
        name
        for name, task in farm_tasks(farm).items()
        if isinstance(task, FailureMode) or (isinstance(task, Consequence) and task.is_failure)
    }
    costs = [cost for name, cost in job_costs(months, farm).items() if name in failures]
    vessels = farm.logistics.vessels if farm.logistics else {}
    costs += [cash[f"opex.vessel_{name}"] for name, vessel in vessels.items() if vessel.on_call and vessel.count]
    return sum(costs, months.zero)
