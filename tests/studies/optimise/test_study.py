"""The study on small farms."""

from functools import partial

import numpy as np
import pandas as pd
import pytest

from seaworth import InputError, Site
from seaworth.config.merging import merge
from seaworth.execution.experiment import FarmExperiment
from tests.builders import run, scenario, synthetic_climate, synthetic_record
from tests.searches import pasted, searched

CTV, HLV, POOL = "farm.logistics.vessels.ctv", "farm.logistics.vessels.hlv", "farm.logistics.technicians"
SMALL = {"layout": {"strings": 2}, "logistics": {"technicians": 8, "vessels": {"ctv": {"count": 1}}}}
STORE = {
    "spares": {"kit": {"stock": 1, "lead_time_h": 1000, "holding_cost_per_year": 20_000}},
    "failures": {"minor_repair": {"spare": "kit"}},
}
RISKS = {"blades": {}, "overspeed": {"system": "system1"}, "exchange_rates": {"EUR": 0.85}}
FINANCE = {"finance": {"capex_per_mw": 2.5e6, "reserve_share": 0.2}}
few = partial(searched, lives=16, years=3)


def small(farm=None):
    return scenario("dinwoodie2015", farm=merge(SMALL, farm or {}))


def season(first_day, last_day):
    return {"on_call": None, "charters": [{"first_day": first_day, "last_day": last_day}]}


@pytest.mark.parametrize(
    ("farm", "path", "given"),
    [
        ({}, f"{CTV}.count", {"from": 1, "to": 3}),
        ({}, POOL, {"from": 6, "to": 18, "step": 6}),
        ({}, f"{HLV}.on_call.charter_days", {"from": 5, "to": 45, "step": 20}),
        ({}, f"{HLV}.on_call", [{"after_requests": 2}, {"extend": False}, {}]),
        ({}, HLV, [{}, season("06-01", "06-20"), {"on_call": None, "months": [6, 7]}]),
        ({}, "farm.services.annual_service.months", [None, [4, 5, 6, 7, 8], [1, 2, 3, 4, 5, 6]]),
        (STORE, "farm.spares.kit.stock", [2, 8, 40]),
        (RISKS, "farm.blades.inspection_years", [0.5, 1, None]),
        (RISKS, "farm.overspeed.inspections_per_year", {"from": 0, "to": 8, "step": 4}),
    ],
)
def test_each_kind_of_range_moves_the_cost_and_its_winner_can_be_pasted(farm, path, given):
    case = small(farm)
    rows, details = few(case, ranges={path: given})
    assert len({design["cost"] for design in details["designs"]}) == 3
    costs = {name: rows.loc[(name, "whole_cost"), "mean"] for name in details["finalists"]}
    plain = {"current": case, "best": pasted(case, details)}
    plain = {name: run(one, synthetic_climate(2), 16, 3)["whole_cost"] for name, one in plain.items()}
    assert costs["best"] == pytest.approx(plain["best"].mean(), rel=1e-6)
    change = plain["best"] - plain["current"]
    expected = [change.mean(), change.std(ddof=1) / 4]
    assert rows.loc[("best", "whole_cost_change"), ["mean", "se"]].tolist() == pytest.approx(expected, abs=5)


def test_the_sites_own_lives_are_run_only_once_the_winner_is_chosen(monkeypatch):
    seeds, real = [], FarmExperiment.run
    monkeypatch.setattr(FarmExperiment, "run", lambda self, lives: seeds.append(self.seed) or real(self, lives))
    _, details = few(small(), ranges={POOL: {"from": 5, "to": 10}}, seed=7, finalists=2)
    assert len(set(seeds[:-3])) == 1
    assert seeds[0] != 7
    assert (seeds[-3:], [*details["finalists"]]) == ([7] * 3, ["current", "best", "finalist2"])


@pytest.mark.parametrize("years", [1, 4])
def test_a_season_too_short_for_the_services_is_cheaper_and_does_not_win(years):
    case = small({"services": {"annual_service": {"parts_cost": 100_000}}, "parts_paid": "when_done"})
    ranges = {"farm.services.annual_service.months": [[1], [4, 5, 6, 7, 8, 9]]}
    rows, details = searched(case, 16, years, ranges=ranges)
    assert details["finalists"]["best"]["words"] == ["Apr to Sep"]
    assert rows.loc[("finalist2", "whole_cost_over_best"), "mean"] < 0
    assert rows.xs("acceptable", level="metric")["mean"][["best", "finalist2"]].tolist() == [1, 0]


def test_the_current_design_is_not_listed_again_as_a_runner_up():
    _, details = few(small(), ranges={POOL: [6, 8, 30]})
    assert [row["words"] for row in details["finalists"].values()] == [["8"], ["6"], ["30"]]
    assert {design["values"][0]: design["scenario"] for design in details["designs"]}[8] == "current"


def test_repairs_that_never_come_are_cheaper_in_one_year_and_do_not_win():
    rows, details = searched(small(), 64, 1, ranges={f"{HLV}.on_call.after_requests": [1, 16]})
    assert rows.loc[("finalist2", "whole_cost_over_best"), "mean"] < 0
    assert details["finalists"]["finalist2"]["words"] == ["16"]
    assert details["finalists"]["finalist2"]["verdict"] == "undone"


def test_a_wait_for_parts_is_no_work_undone():
    case = small({"failures": {"major_replacement": {"rate_per_year": 0.5, "lead_time_h": 9000}}})
    rows, details = searched(case, 16, 1, ranges={POOL: [8]})
    assert rows.loc[("best", "jobs.major_replacement"), "mean"] == 0
    assert details["finalists"]["best"]["verdict"] == "met"


def test_a_winner_that_puts_repairs_off_beyond_the_last_year_is_warned_of():
    for requests, is_warned in ((1, False), (3, True)):
        _, details = few(small(), ranges={f"{HLV}.on_call.after_requests": [requests]})
        assert any("major replacement jobs open" in warning for warning in details["warnings"]) == is_warned


def test_a_winters_queue_at_the_end_of_a_short_life_is_no_work_undone():
    rows, details = searched(scenario("dinwoodie2015"), 16, 1, ranges={POOL: [20]})
    assert rows.loc[("best", "jobs.annual_service"), "mean"] < 0.9 * 80
    assert details["finalists"]["best"]["verdict"] == "met"


def test_designs_that_cannot_work_are_skipped_and_counted():
    spare = {"farm.spares": [{}, {"kit": None}]}  # which only the model notices
    _, details = few(small(STORE), ranges={f"{CTV}.count": [0, 1], POOL: [1, 8], **spare})
    assert (details["size"], details["skipped"], len(details["designs"])) == (8, 7, 1)
    with pytest.raises(InputError, match="no design that was tried can work"):
        few(small(STORE), ranges={"farm.spares": [{"kit": None}]})


def test_a_limit_on_availability_buys_a_dearer_design():
    ranges, case = {f"{HLV}.on_call.after_requests": [1, 3]}, small()
    free, _ = searched(case, 64, 3, ranges=ranges)
    bound = free.loc[("best", "time_availability"), "q10"] + 0.01
    rows, details = searched(case, 64, 3, ranges=ranges, min_time_availability_p90=bound)
    assert rows.loc[("best", "whole_cost"), "mean"] > free.loc[("best", "whole_cost"), "mean"]
    assert rows.loc[("best", "time_availability"), "q10"] > bound
    assert details["finalists"]["finalist2"]["verdict"] == "missed"


def test_lcoe_weighs_an_investment_and_the_reserve_is_counted_as_in_the_summary():
    robust = [{"failure_rate_factor": 0.5, "finance": {"capex_per_mw": capex}} for capex in (2.55e6, 6e6)]
    rows, details = few(small(FINANCE), ranges={"farm": [{}, *robust]}, aim="lcoe", max_resilience_failure=0.9)
    assert pasted(small(FINANCE), details).farm.finance.capex_per_mw == 2.55e6
    chances = {name: row["limits"][0][1].estimate for name, row in details["finalists"].items()}
    assert chances == rows.xs("resilience_failure", level="metric")["mean"].to_dict()
    assert np.ptp([*chances.values()]) > 0


def test_the_size_of_shards_changes_no_digit():
    settings = {"ranges": {POOL: [5, 6, 7]}, "first_lives": 4, "aim": "lcoe", "max_resilience_failure": 0.5}
    (rows, details), (other, others) = (few(small(FINANCE), lives_per_shard=n, **settings) for n in (100, 5))
    pd.testing.assert_frame_equal(rows, other, check_exact=True)
    assert details == others


def test_the_first_page_says_what_a_reader_must_know(tmp_path):
    ranges = {POOL: [10, 12], "farm.services.annual_service.every_years": [1, 2]}
    study = {"ranges": ranges, "min_energy_availability_p90": 0.999}
    weather = [{"files": synthetic_record(2), "wind_height_m": 10}]
    farm = {"extends": "dinwoodie2015", **SMALL}
    site = Site({"weather": weather, "farm": farm, "studies": "optimise", "optimise_study": study})
    result = site.simulate(lives=16, years=2, studies=True, progress=False)
    result.write_report(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text().partition('id="weather"')[0]
    for words in ("No design found meets the limits", "at the edge of the range for", "prevents no failure"):
        assert words in page
    assert "front" in result.figures
