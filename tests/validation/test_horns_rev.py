import json

import pytest

from seaworth import Site
from tests.handover.test_document import faults
from validation import horns_rev, horns_rev_forecast

HANDOVER = {"project_name": "Test", "country": "DK", "authors": "Test", "organisation": "Test", "epsg": 32632}
HANDOVER |= {"issue_date": "2026-01-01", "operation_start": "2003-01-01"}


@pytest.fixture(scope="module")
def site(real_data):
    return Site(horns_rev.SETTINGS | {"handover": HANDOVER}, real_data)


def test_the_years_2005_to_2008_are_within_5_percent_of_the_meter(site):
    result = site.override({"uncertainty": False, "generator": {"kind": "historical", "order": "replayed"}})
    result = result.simulate(lives=100, years=4)
    assert result["energy"].mean == pytest.approx(horns_rev.metered_mwh(), rel=0.05)
    assert 0.07 < result["wake_loss"].mean < 0.16
    assert 0.91 < result["energy_availability"].mean < 0.98


def test_the_calibrated_band_holds_most_years_to_2017_and_none_after(real_data, tmp_path):
    bands, result = horns_rev_forecast.bands_gwh(
        Site(horns_rev_forecast.RUNNING | {"handover": HANDOVER}, real_data), 60
    )
    assert (bands.loc[2009:2017, "inside"].sum() >= 6, bands.loc[2018:, "inside"].tolist()) == (True, [False] * 4)
    result.write_handover(tmp_path / "eya.json")
    document = json.loads((tmp_path / "eya.json").read_text())
    assert faults(document, json.loads(next((real_data / "eya").glob("*.json")).read_text())) == []
    assert document["wind_farms"][0]["assessment_period_start_date"] == "2009-01-01"


@pytest.mark.parametrize(("lives", "uncertainty"), [(30, True), (3, True), (3, False)])
def test_the_hand_over_file_is_valid_and_holds_the_runs_figures(site, real_data, tmp_path, lives, uncertainty):
    result = site.override({"uncertainty": uncertainty}).simulate(lives, years=2)
    result.write_handover(tmp_path / "eya.json")
    document = json.loads(text := (tmp_path / "eya.json").read_text())
    assert faults(document, json.loads(next((real_data / "eya").glob("*.json")).read_text())) == []
    first = (real_data / "horns_rev" / "turbines.csv").read_text().splitlines()[1].split(",")
    location = document["wind_farms"][0]["turbines"][0]["location"]
    assert (location["x"], location["y"]) == pytest.approx((float(first[1]), float(first[2])), abs=0.1)
    assert f"{result['energy'].mean / 1000:.6f}"[:5] in text
