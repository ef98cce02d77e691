"""The optimise study: each of its settings must act, and it must search random farms."""

from functools import cache
from itertools import count

import pytest

from seaworth.config.merging import merge
from seaworth.config.scenario import Scenario
from seaworth.studies.optimise.settings import OptimiseStudy
from tests.audit.outcomes import figures
from tests.audit.random_farms import random_case
from tests.builders import climate_with_air, made_up_wakes, scenario
from tests.searches import pasted, searched

POOL = "farm.logistics.technicians"
USUAL = {"ranges": {POOL: {"from": 4, "to": 15}}, "first_lives": 4, "finalists": 2}
MOVES = {
    "ranges": {POOL: {"from": 9, "to": 11}},
    "aim": "lcoe",
    "min_time_availability_p90": 0.999,
    "min_energy_availability_p90": 0.999,
    "max_resilience_failure": 0.01,
    "search_lives": 40,
    "first_lives": 6,
    "finalists": 1,
}


@cache
def ranking(moved=None):
    farm = {"layout": {"strings": 2}, "finance": {"capex_per_mw": 2.5e6, "reserve_share": 0.05}}
    settings = USUAL | ({moved: MOVES[moved]} if moved else {})
    return searched(scenario("dinwoodie2015", farm=farm), 8, 1, **settings)[1]["designs"]


@pytest.mark.parametrize("name", OptimiseStudy.model_fields)
def test_a_setting_of_the_search_changes_what_it_finds(name):
    assert ranking(name) != ranking()


@pytest.mark.parametrize("start", range(0, 500, 100))
def test_the_winner_on_a_random_farm_costs_what_its_pasted_scenario_does(start):
    written, fit, model = next(case for case in map(random_case, count(start)) if case[2].farm.logistics)
    case = Scenario(**merge(written, {"farm": {"price_per_mwh": 70}}))
    pool, vessel = case.farm.logistics.technicians, next(name for job in model.tasks.values() for name in job.vessel)
    ranges = {POOL: [pool, pool + 3], f"farm.logistics.vessels.{vessel}.count": {"from": 0, "to": 2}}
    data = {"climate": climate_with_air(), "fit": fit, "wakes": made_up_wakes(case.farm)}
    rows, details = searched(case, 4, 2, **data, ranges=ranges, finalists=1)
    assert len(details["designs"]) + details["skipped"] == 6
    plain = figures(pasted(case, details).stated(), fit, lives=4)
    assert rows.loc[("best", "whole_cost"), "mean"] == pytest.approx(plain["whole_cost"].mean(), rel=1e-9)
