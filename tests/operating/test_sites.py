"""A synthetic running farm from its records to its forecast."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from seaworth import InputError
from seaworth.config.experience import Experience
from seaworth.failures.turbines import pair_turbines
from tests.running_farms import BY_LENGTH, MODES, STATED, new_farm, synthetic_log, with_log

TURBINES = 6
TRUE = STATED * [2, 0.4, 1, 1]
LOG = synthetic_log(np.random.default_rng(0), TURBINES, TRUE, np.ones(48))


def stops(*rows):
    log = pd.DataFrame(rows, columns=["turbine", "start", "end", "message"]).assign(category="fault")
    return log.assign(**{name: pd.to_datetime(log[name], utc=True) for name in ("start", "end")})


def run(site, lives=100, years=1):
    return site.simulate(lives, years=years, progress=False)


def mean(result, metric):
    return result.summary.query("study == 'baseline'").set_index("metric").loc[metric, "mean"]


def state(site):
    return site._data.learnt["experience"]["start"]


@pytest.fixture(scope="module")
def result():
    return run(with_log(TURBINES, LOG, 48), 200, 3)


def test_the_lives_fail_at_the_updated_rates(result):
    for name, seen in LOG["message"].value_counts().items():
        prior = MODES[name][0]
        assert mean(result, f"failures.{name}") / TURBINES == pytest.approx(
            (0.6**-2 + seen) / (0.6**-2 / prior + 4 * TURBINES), rel=0.2 if name == "replacement" else 0.06
        )


def test_months_add_up_to_the_first_year_and_years_to_the_life(result):
    rows = result.forecast.set_index(["metric", "span"]).sort_index()
    for metric in "failures", "energy":
        months, years = (rows.loc[metric, span] for span in ("month", "year"))
        assert months["first_month"].tolist() == [f"2005-{month:02}" for month in range(1, 13)]
        assert months["mean"].sum() == pytest.approx(years["mean"].iloc[0], rel=1e-5)
        assert years["mean"].mean() == pytest.approx(mean(result, metric), rel=1e-5)
    assert (np.diff(rows[["q05", "q10", "q50", "q90", "q95"]]) >= 0).all()


def test_records_after_as_of_change_no_forecast():
    whole = with_log(TURBINES, LOG, 48, as_of=date(2003, 1, 1))
    cut = with_log(TURBINES, LOG[LOG["start"] < "2003"], 24)
    pd.testing.assert_frame_equal(run(whole, 20).forecast, run(cut, 20).forecast)


@pytest.mark.parametrize("months", [1, 3])
def test_a_log_too_short_for_a_fit_still_updates(months):
    log = stops(("T1", "2001-01-05 10:00", "2001-01-05 12:00", "reset"))
    failures = mean(run(with_log(TURBINES, log, months)), "failures.minor_repair") / TURBINES
    assert 6.81 * (0.2 if months == 3 else 0.4) < failures < 6.81 * 0.7


@pytest.mark.parametrize(("as_of", "months"), [("2001-04-01", 3), ("2001-05-01", 2 + 20 / 31)])
def test_a_list_without_a_period_reaches_as_of_unless_a_month_is_missing(as_of, months):
    log = stops(*(("T1", day, f"{day} 02:00", "reset") for day in ("2001-01-01", "2001-02-20", "2001-03-20")))
    site = new_farm(TURBINES).override({"as_of": as_of, "scada": {"files": log, "turbine_count": TURBINES}})
    assert run(site, 2)._data.log.quality["turbine_months"] == pytest.approx(months * TURBINES)


def test_without_as_of_the_log_still_replaces_the_rates_unless_asked_to_update():
    logged = {name: {"logged": True} for name in MODES}
    site = with_log(TURBINES, LOG, 48, BY_LENGTH, as_of=None, farm={"failures": logged})
    assert mean(run(site), "failures.scada_any") == pytest.approx(len(LOG) / 4, rel=0.05)
    updated = run(site.override({"fitted_rates": {"method": "update"}}))
    assert mean(updated, "failures.reset") == pytest.approx(TRUE[0] * TURBINES, rel=0.15)
    assert updated.forecast.empty


def test_the_log_tells_replaced_parts_and_open_faults_and_the_journal_overrules_it():
    log = stops(
        ("T2", "2001-03-01 00:00", "2001-03-09 12:00", "replacement"),
        ("T3", "2001-05-01 00:00", "2001-05-01 02:00", "reset"),
        ("T4", "2001-12-20 00:00", "2002-02-01 00:00", "major_repair"),
        ("T5", "2001-12-30 00:00", None, "minor_repair"),
    )
    found = state(with_log(TURBINES, log, 12))
    assert found["replaced"] == {"S1T2": {"replacement": "2001-03-09"}}
    assert [(fault["asset"], fault["since"], fault["chances"]) for fault in found["faults"]] == [
        ("S1T4", "2001-12-20", {"major_repair": 1}),
        ("S1T5", "2001-12-30", {"minor_repair": 1}),
    ]
    journal = pd.DataFrame(
        {"event": ["fault", "replaced", "replaced"], "asset": ["T04", "S1T1", "S1T6"], "name": "replacement"}
        | {"date": ["2001-12-21", "2001-07-01", "2002-07-01"]}
    )
    found = state(with_log(TURBINES, log, 12, farm_state={"files": journal}))
    assert {fault["asset"]: fault["chances"] for fault in found["faults"]}["S1T4"] == {"replacement": 1}
    assert sorted(found["replaced"]) == ["S1T1", "S1T2"]


def test_an_old_row_without_an_end_hides_no_open_fault():
    log = LOG[(LOG["turbine"] != "T2") | (LOG["end"] < "2004-10-30")]
    log = pd.concat([log, stops(("T2", "2004-11-01 00:00", None, "replacement"))], ignore_index=True)
    log.loc[5, "end"] = pd.NaT
    assert "S1T2" in [fault["asset"] for fault in state(with_log(TURBINES, log, 48))["faults"]]


def from_journal(*rows):
    journal = pd.DataFrame(rows, columns=["event", "asset", "name", "date", "until", "units"])
    farm = {"spares": {"box": {"stock": 3, "lead_time_h": 900}}, "failures": {"replacement": {"spare": "box"}}}
    return new_farm(TURBINES).override({"as_of": "2010-01-01", "farm": farm, "farm_state": {"files": journal}})


FAULT = ("fault", "S1T1", "replacement", "2009-03-01", None, None)
COUNT = ("stock", None, "box", "2009-02-01", None, 2)


@pytest.mark.parametrize(
    ("rows", "faults", "units"),
    [
        ([FAULT], 1, 1),
        ([FAULT, ("replaced", "S1T1", "drive", "2009-05-01", None, None)], 0, 1),
        ([FAULT, ("replaced", "S1T2", "replacement", "2009-05-01", None, None)], 1, 0),
        ([FAULT, (*FAULT[:4], "2009-05-01", None)], 0, 1),
        ([FAULT, ("replaced", "S1T1", "turbine", "2009-05-01", None, None)], 0, 1),
        ([("on_order", None, "box", "2009-06-01", None, 2)], 0, 4),
        ([("on_order", None, "box", "2009-01-01", None, 2)], 0, 2),
    ],
)
def test_later_rows_of_the_journal_end_faults_and_move_the_stock(rows, faults, units):
    found = state(from_journal(COUNT, *rows))
    assert (len(found["faults"]), found["stock"]["box"]["units"]) == (faults, units)


@pytest.mark.parametrize(("row", "warning"), [(FAULT, "taken as still open"), (COUNT, "lists no open fault")])
def test_what_is_taken_from_a_thin_journal_is_said(row, warning):
    assert any(warning in text for text in from_journal(row)._data.learnt["state"]["warnings"])


@pytest.mark.parametrize(("day", "is_known"), [("2003-06-02", True), ("2001-06-02", False)])
def test_the_log_tells_the_last_service_unless_that_is_long_ago(day, is_known):
    log = stops(("T1", f"{day} 08:00", f"{day} 18:00", "Annual service")).assign(category="scheduled maintenance")
    site = with_log(TURBINES, pd.concat([LOG, log]), 36, farm={"services": {"annual": {"work_h": 12}}})
    run(site, 2)
    assert state(site)["serviced"] == ({"S1T1": {"annual": day}} if is_known else {})


def test_monthly_counts_move_all_modes_alike():
    counts = pd.DataFrame({"month": pd.period_range("2001-01", periods=48, freq="M").astype(str), "failures": 15})
    site = new_farm(TURBINES).override({"as_of": "2005-01-01", "scada": {"files": counts, "turbine_count": TURBINES}})
    result = run(site)
    assert mean(result, "failures") == pytest.approx(180, rel=0.05)
    assert mean(result, "failures.minor_repair") / mean(result, "failures.reset") == pytest.approx(1, rel=0.35)


def test_years_without_a_failure_lower_the_rates_and_are_doubted():
    result = run(with_log(TURBINES, stops(("T1", "2001-01-05 10:00", "2001-01-05 12:00", "reset")), 48))
    assert mean(result, "failures") < 0.15 * TURBINES * STATED.sum()
    assert any("where the stated rates would give 361" in text for text in result.warnings)


def test_earlier_evidence_keeps_its_rates_when_the_stated_ones_change():
    sites = [with_log(TURBINES, LOG, 48, farm={"failure_rate_factor": factor}) for factor in (1, 2)]
    earlier, now = (Experience(**site._data.learnt["experience"]).update for site in sites if run(site, 2))
    assert np.array(earlier.on_settings_of(now).rates) == pytest.approx(np.array(earlier.rates) / 2, rel=1e-4)


def test_a_scenario_cannot_have_a_prior_of_its_own():
    with pytest.raises(InputError, match="once, for all scenarios"):
        with_log(TURBINES, LOG, 48, scenarios={"firm": {"fitted_rates": {"prior_cv": 0.1}}})


def test_a_journal_that_names_no_part_of_the_farm_is_refused():
    journal = pd.DataFrame({"event": ["replaced"], "asset": "T1", "name": "gearbox", "date": "2001-07-01"})
    with pytest.raises(InputError, match="no part called 'gearbox'"):
        run(new_farm(TURBINES).override({"as_of": "2002-01-01", "farm_state": {"files": journal}}))


@pytest.mark.parametrize(("life", "years"), [({}, 5), ({"life_years": 30}, 10), ({"life_years": 20}, 1)])
def test_the_forecast_ends_with_the_life(life, years):
    site = new_farm(TURBINES).override({"as_of": "2021-01-01", "farm_state": {"in_service": "2001-01-01"} | life})
    assert len(run(site, 10, 20).forecast.query("span == 'year' and metric == 'energy'")) == years


def test_the_reserve_goes_on_from_what_is_in_it():
    money = {
        "currency": "EUR",
        "price_per_mwh": 50,
        "finance": {"capex_per_mw": 1e6, "discount_rate": 0, "reserve_share": 0.1},
    }
    money["failures"] = {"minor_repair": {"parts_cost": 5000}}
    rows = run(
        new_farm(TURBINES).override({"as_of": "2021-05-01", "farm_state": {"reserve": 7e5}, "farm": money})
    ).forecast
    year = rows.query("span == 'year'").set_index("metric")["mean"]
    assert year["reserve"] == pytest.approx(7e5 + 0.1 * year["revenue"] - year["opex"], rel=1e-6)


@pytest.mark.parametrize(
    ("names", "layout", "paired"),
    [
        (["WTG 02", "WTG 01"], ["wtg1", "wtg2"], ["wtg2", "wtg1"]),
        (["Kelmarsh 3", "(unnamed 1)", "(unnamed 2)"], ["S1T1", "S1T2", "S2T1"], ["S2T1"]),
        (["A10", "A9", "B1"], ["S1T1", "S1T2", "S1T3"], ["S1T2", "S1T1", "S1T3"]),
    ],
)
def test_the_logs_turbines_pair_with_the_layouts(names, layout, paired):
    assert pair_turbines(names, layout) == (dict(zip(names, paired, strict=False)), [])
