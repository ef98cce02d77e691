import numpy as np
import pytest

from seaworth.calendar import MONTH_H, YEAR_H
from seaworth.economics.net_energy import aged, energy_mwh
from seaworth.engine.lives import Simulator
from seaworth.engine.results import Totals
from seaworth.execution.experiment import FarmExperiment
from seaworth.outcomes.monthly_ledger import monthly_ledger
from seaworth.outcomes.reduction import reduce_shards
from seaworth.outcomes.summary import spread_of
from seaworth.outcomes.yearly_cash import cash_table
from seaworth.studies.logistics.summary import conclude
from tests.builders import steady_climate, synthetic_climate
from tests.fleets import fault, service, small_farm

MONTHS = [1.5, 1.2, 1, 1, 0.8, 0.5, 0.5, 0.8, 1, 1, 1.2, 1.5]
MONEY = {
    "fixed_costs": {"insurance": {"per_mw_year": 15_000}, "lease": {"per_year": 40_000, "per_mw_year": 500}},
    "escalation_per_year": 0.1,
    "price_by_year": [120, 100],
    "price_month_factors": MONTHS,
    "parts_paid": "when_done",
}


def priced(**farm):
    return small_farm(**{"currency": "EUR", "price_per_mwh": 50} | farm)


def outcome_of(case, climate=None, shards=((0, 2),), years=3):
    experiment = FarmExperiment(case, climate or steady_climate(), None, years, 1)
    ran = [experiment.run(range(*lives)) for lives in shards]
    return reduce_shards(ran, case.farm)


def means(outcome, start=""):
    return {name: metric.values.mean() for name, metric in outcome.metrics.items() if name.startswith(start)}


def test_every_line_and_lcoe_and_npv_by_hand():
    finance = {"capex_fixed": 5e6, "fixed_opex_per_mw_year": 3000, "discount_rate": 0.08}
    case = priced(
        **MONEY,
        finance=finance,
        services={"oil": service(parts_cost=300)},  # 5 h of February
        boat={"day_rate": 100},
        logistics={"port_fee_per_year": 20_000},
        spares={"gear": {"stock": 3, "lead_time_h": 10, "holding_cost_per_year": 700}},
    )
    outcome, level = outcome_of(case), np.array([1, 1.1, 1.21])
    lines = {"opex": 36_800, "fixed_insurance": 30_000, "fixed_lease": 41_000, "fixed_other": 6000}
    lines |= {"port_fees": 20_000, "holding_spares": 2100}
    stated, mwh = sum(lines.values()), 2 * (YEAR_H - 5)
    cost, revenue = stated * level, np.array([120, 100, 50]) * 2 * (MONTH_H @ MONTHS - 5 * 1.2)
    assert means(outcome, "running_cost") == pytest.approx(
        {f"running_cost.{name}": money for name, money in (lines | {"escalation": cost.mean() - stated}).items()}
        | {"running_cost": cost.mean(), "running_cost_per_kw": cost.mean() / 2000}
        | {"running_cost_per_mwh": cost.mean() / mwh}
    )
    found, lost, present = means(outcome), np.array([120, 100, 50]) * 2 * 5 * 1.2, 1.08 ** -np.arange(1.0, 4)
    assert found["total_cost"] == pytest.approx(36_800 + lost.mean())
    assert found["whole_cost"] == pytest.approx((cost + lost).mean())
    assert found["lcoe"] == pytest.approx((5e6 + cost @ present) / (mwh * present.sum()))
    assert found["npv"] == pytest.approx((revenue - cost) @ present - 5e6)
    assert found["lifetime_loss"] == pytest.approx(1.08 * (36_800 * level + lost) @ present)
    assert outcome.cash["net_cash"] == pytest.approx(revenue - cost)
    assert outcome.cash["running_cost_q90"] == pytest.approx(cost)


def test_the_reserve_pays_escalated_costs():
    finance = {"discount_rate": 0, "initial_reserve_share": 0, "reserve_pays": "all", "target_failure": 0.2}
    case = priced(services={"oil": service(parts_cost=1000, months=[12])}, finance=finance, escalation_per_year=0.5)
    saved = 50 * 2 * (3 * YEAR_H - 744 - 2 * 5)
    assert outcome_of(case).details["reserve"]["estimated_share"] == pytest.approx(1000 * (1 + 1.5 + 2.25) / saved)


def test_no_setting_of_money_simulates_anything():
    cases = [small_farm(), priced(**MONEY, logistics={"port_fee_per_year": 1e5, "port_fee_per_day": 900})]
    assert len({FarmExperiment(case, steady_climate(), None, 3, 1).key() for case in cases}) == 1


@pytest.mark.parametrize(("later", "factors"), [(50, MONTHS), (50, None), (0, MONTHS)])
def test_each_lifes_revenue_follows_the_price_of_each_of_its_months(later, factors, exact_shards):
    money = {"price_per_mwh": later, "price_by_year": [120, 100], "price_month_factors": factors}
    losses = {"degradation_per_year": 0.03, "electrical": 0.02}
    case = priced(**money, turbines=2, failures={"gear": fault(work_h=90)}, losses=losses, site={"uncertainty": {}})
    outcome = outcome_of(case, synthetic_climate(), [(0, 1), (1, 3)])
    simulator = Simulator(model := FarmExperiment(case, synthetic_climate(), None, 3, 1).model(), 1)
    prices = np.array([price * factor for price in (120, 100, later or 100) for factor in factors or [1] * 12])
    for life in range(3):
        ledger = aged(model.columns, simulator.run(life).reshape(36, -1), np.arange(36) // 12, case.farm)
        energy = energy_mwh(Totals(*ledger), case.farm)
        for money, mwh in (("revenue", "energy"), ("lost_revenue", "lost_energy")):
            assert outcome.metrics[money].values[life] == pytest.approx(prices @ energy[mwh] / 3, rel=1e-6)


@pytest.mark.parametrize(("rule", "paid"), [("when_opened", 3), ("when_done", 2)])
def test_parts_of_a_job_that_outlasts_the_life(rule, paid):
    case = priced(services={"oil": service(parts_cost=900, months=[12], work_h=400)}, parts_paid=rule, finance={})
    found = means(outcome_of(case))
    assert (found["opex.parts"], found["job_cost.oil"]) == pytest.approx((300 * paid, 300 * paid))


def test_the_cash_table_adds_up_and_agrees_with_summary_and_ledger():
    farm = {"failures": {"gear": fault(parts_cost=5000)}, "boat": {"day_rate": 100}}
    cases = {"baseline": priced(**farm), "dear": priced(**farm, **MONEY)}
    outcomes = {"baseline": {name: outcome_of(case, synthetic_climate(), [(0, 8)]) for name, case in cases.items()}}
    table = cash_table(spread_of(outcomes, {}), "EUR")
    assert list(table.year) == [1, 2, 3] * 2
    assert list(table.filter(regex=r"^(opex|running_cost)\.").sum(axis=1)) == pytest.approx(list(table.running_cost))
    assert (table.net_cash_q10 < table.net_cash_q90).all()
    dear, ledger = table[table.scenario == "dear"], monthly_ledger({"baseline": cases}, outcomes)
    for name in ("revenue", "running_cost", "running_cost.escalation"):
        assert dear[name].mean() == pytest.approx(means(outcomes["baseline"]["dear"])[name])
        assert list(ledger[ledger.scenario == "dear"].groupby("year")[name].sum()) == pytest.approx(list(dear[name]))


def test_a_fleet_bears_its_port_fees_in_the_ranking():
    fleets = {"near": priced(logistics={"port_fee_per_year": 50_000}), "far": priced(boat={"day_rate": 100})}
    outcomes = {name: outcome_of(case) for name, case in fleets.items()}
    conclude({"logistics": outcomes}, {}, None)
    assert [means(one)["whole_cost_over_best"] for one in outcomes.values()] == pytest.approx([13_500, 0])


def test_another_currency_converts_every_new_price():
    farm = priced(**MONEY).farm.converted(2)
    assert (farm.price_by_year, farm.fixed_costs["lease"].per_year) == ([240, 200], 80_000)
    assert (farm.price_month_factors, farm.escalation_per_year) == (MONTHS, 0.1)
