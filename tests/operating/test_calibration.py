"""The meter against the weather of its own periods, on a synthetic farm whose true output is known."""

import numpy as np
import pandas as pd
import pytest

from seaworth import InputError
from seaworth.energy.output import mean_output_mw
from tests.operating.test_sites import TURBINES, mean, run, stops
from tests.running_farms import new_farm, with_log

NEVER = dict.fromkeys(("minor_repair", "major_repair", "replacement")) | {"reset": {"rate_per_year": 1e-4}}


@pytest.fixture(scope="module")
def possible_mwh():
    """By month of the weather record."""
    data = new_farm(TURBINES)._data
    output_mw = TURBINES * mean_output_mw(data.climate, data._plan.baseline.farm, None)
    return pd.Series(output_mw).groupby(data.climate.epoch_h.astype("datetime64[h]").astype("datetime64[M]")).sum()


def meter(energy_mwh):
    return {"files": pd.DataFrame({"month": energy_mwh.index.strftime("%Y-%m"), "energy_mwh": energy_mwh.to_numpy()})}


def calibrated(energy_mwh, failures=NEVER, **settings):
    return new_farm(TURBINES).override({"production": meter(energy_mwh) | settings, "farm": {"failures": failures}})


def p90_gap(result):
    energy = result.summary.set_index("metric").loc["energy"]
    return 1 - energy["q10"] / energy["q50"]


@pytest.mark.parametrize("months", [slice(0, 3), slice(17, 20), slice(None)])
def test_windy_or_calm_months_that_the_model_explains_move_nothing(possible_mwh, months):
    assert calibrated(possible_mwh[months])._data.learnt["experience"]["calibration"]["level"] == pytest.approx(
        1, abs=1e-3
    )


def test_more_months_move_the_energy_further_and_narrow_it_more(possible_mwh):
    plain = run(new_farm(TURBINES).override({"farm": {"failures": NEVER}}), 200, 10)
    short, long = (run(calibrated(0.92 * possible_mwh[:months]), 200, 10) for months in (2, 48))
    assert (
        0.92
        < mean(long, "energy") / mean(plain, "energy")
        < 0.93
        < mean(short, "energy") / mean(plain, "energy")
        < 0.99
    )
    assert p90_gap(long) < p90_gap(short) < p90_gap(plain)


def test_years_that_scatter_narrow_it_less(possible_mwh):
    factors = np.ones(48), np.repeat([0.9, 1.1, 1.08, 0.92], 12)
    steady, scattered = (calibrated(possible_mwh * by)._data.learnt["meter"]["sd_after"] for by in factors)
    assert scattered > 2 * steady


@pytest.mark.parametrize("rate_per_year", [0.5, 3])
def test_stated_downtime_is_not_counted_twice(possible_mwh, rate_per_year):
    """Whatever downtime the model has, its energy comes to what the meter shows."""
    failures = NEVER | {"reset": {"rate_per_year": rate_per_year, "work_h": 300}}
    result = run(calibrated(0.93 * possible_mwh, failures, yearly_error=0.005), 200, 8)
    assert mean(result, "energy") == pytest.approx(0.93 * possible_mwh.sum() / 4, rel=0.015)


def test_a_long_stop_in_the_log_explains_the_meter(possible_mwh):
    log = stops(*((f"T{number}", "2002-01-01", "2002-07-01", "replacement") for number in (1, 2, 3)))
    metered = possible_mwh * np.where(possible_mwh.index.to_series().between("2002-01", "2002-06"), 0.5, 1)
    learnt = with_log(TURBINES, log, 48, production=meter(metered))._data.learnt
    assert learnt["meter"]["ratio"] == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize(
    "row",
    [
        {"event": "in_service", "date": "2002-01-01"},
        {"event": "fault", "name": "reset", "date": "2001-01-01", "until": "2002-01-01"},
    ],
)
def test_periods_in_which_the_journal_shows_turbines_out_are_left_out(possible_mwh, row):
    journal = pd.DataFrame(
        [{"event": "in_service", "date": "2000-01-01"}, *(row | {"asset": f"S1T{n}"} for n in (1, 2, 3))]
    )
    site = calibrated(possible_mwh * np.repeat([0.5, 1, 1, 1], 12)).override({"farm_state": {"files": journal}})
    found = site._data.learnt["meter"]
    assert found["ratio"] == pytest.approx(1, abs=1e-3)
    assert found["warnings"][0].startswith("In 12 metered periods from 2001-01 on")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda mwh: mwh / 3, "0.333 times the modelled energy"),
        (lambda mwh: mwh.shift(120, freq="MS"), "Add weather for the metered years"),
    ],
)
def test_a_meter_that_cannot_be_this_farms_is_refused(possible_mwh, change, message):
    with pytest.raises(InputError, match=message):
        run(calibrated(change(possible_mwh)))
