import copy
import gc
import pickle
import runpy
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from seaworth import InputError, Result, Site
from seaworth.execution import callers
from seaworth.project import data
from seaworth.resources import ROOT
from tests.builders import synthetic_record

SMALL = {"lives": 6, "years": 2}
RECORD = synthetic_record(2).round({"wind_ms": 2, "wave_m": 2})  # as instruments give them


def with_weather(weather, **settings):
    return Site({"weather": weather, "farm": "dinwoodie2015", "time_zone": "UTC", **settings})


@pytest.fixture(scope="module")
def site():
    return with_weather({"files": RECORD, "wind_height_m": 10})


@pytest.fixture(scope="module")
def result(site):
    return site.simulate(**SMALL)


def test_importing_seaworth_stays_light():
    code = "import sys, seaworth; print(*{'numpy', 'pandas', 'pydantic', 'numba'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""


def test_a_dataframe_is_read_as_its_file_would_be(site, result, tmp_path):
    RECORD.to_csv(tmp_path / "weather.csv", index=False)
    from_file = site.override({"weather": {"files": tmp_path / "weather.csv", "wind_height_m": 10}})
    pd.testing.assert_frame_equal(from_file.simulate(**SMALL).summary, result.summary, check_exact=True)
    assert np.array_equal(site.weather["wave_m"], RECORD["wave_m"])


def test_control_variates_weigh_the_same_lives_unless_switched_off(site):
    weighted, plain = (site.simulate(100, 2, control_variates=on) for on in (None, False))
    pd.testing.assert_frame_equal(weighted.lives, plain.lives)
    assert plain["energy"].mean == pytest.approx(plain.lives["energy"].mean(), rel=1e-12)
    assert weighted["energy"].mean == pytest.approx(weighted.weights @ weighted.lives["energy"], rel=1e-12)
    assert weighted["energy"].se < plain["energy"].se / 1.5


def test_a_dataframe_may_have_its_times_in_its_index_and_its_height_in_a_name(site):
    frame = RECORD.set_index("time").tz_convert("Europe/Berlin").rename_axis(None)
    pd.testing.assert_frame_equal(
        with_weather(frame.rename(columns={"wind_ms": "wind_speed_10m"})).weather, site.weather
    )
    with pytest.raises(InputError, match="DataFrame 1 does not say at what height"):
        with_weather(frame).simulate()


def test_an_override_is_the_scenario_of_that_name_and_leaves_the_site_as_it_was(site, result):
    changes = {"farm": {"logistics": {"vessels": {"ctv": {"count": np.int64(1)}}}, "failures": {"major_repair": None}}}
    both = site.override({"scenarios": {"one_boat": changes}}).simulate(**SMALL, studies=True).summary
    scenario = both[(both["scenario"] == "one_boat") & ~both["metric"].str.endswith("_change")]
    assert site.override(changes).simulate(**SMALL).summary["mean"].tolist() == scenario["mean"].tolist()
    assert site.simulate(**SMALL)["energy"] == result["energy"]


def test_an_override_of_the_currency_converts_the_prices(site, result):
    with pytest.raises(InputError, match=r"override \(farm.currency\): the prices so far are in GBP"):
        site.override({"farm": {"currency": "EUR"}})
    in_euros = site.override({"farm": {"currency": "EUR", "exchange_rates": {"GBP": 1.25}}}).simulate(**SMALL)
    assert in_euros["opex"].mean == pytest.approx(1.25 * result["opex"].mean)


def test_an_override_of_how_the_weather_is_read_reads_it_again(site, result):
    higher = site.override({"weather": {"files": RECORD, "wind_height_m": 20}})
    assert higher.weather["wind_ms"].to_numpy() == pytest.approx(RECORD["wind_ms"].to_numpy() * 0.5**0.11)
    assert site.override({"shear_exponent": 0.14}).simulate(**SMALL)["gross_energy"].mean > result["gross_energy"].mean


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda site: site.override({"farm": {"lgistics": {}}}),
            r"override \(farm.lgistics\): unknown key. Write `log",
        ),
        (lambda site: site.simulate(lives=1), r"simulate \(simulation.lives\): 1 is not allowed"),
        (lambda site: Site({"farm": "chao2019"}), r"settings \(weather\): this setting is missing"),
        (lambda site: Site("chao2019"), "is not a mapping"),
        (lambda site: site.override(None), "is no mapping"),
        (lambda site: site.simulate(studies=["climate"]), "should be True or False"),
        (lambda site: site.simulate(client=4), "is no Dask client"),
        (lambda site: with_weather({"files": "nowhere/*"}), "no file matches"),
        (lambda site: Site.from_project("nowhere"), "there is no such file"),
        (lambda site: Site.from_project(ROOT, "other"), "there is no site 'other'. Name one of example"),
    ],
)
def test_bad_input_names_its_place_and_its_mend(site, call, message):
    with pytest.raises(InputError, match=message):
        call(site)


def test_a_doubtful_setting_is_a_python_warning(site):
    with pytest.warns(UserWarning, match="farm.repair.travel_h has no effect"):
        site.override({"farm": {"repair": {"travel_h": 2}}}).simulate(**SMALL)


def test_a_result_holds_each_life_prints_well_and_draws_the_reports_figures(result):
    assert isinstance(result, Result)
    assert (len(result.lives), len(result.ledger)) == (6, 24)
    assert result.lives["energy"].mean() == pytest.approx(result["energy"].mean)
    assert repr(result).startswith("site: 6 lives of 2 years")
    assert "time_availability" in result._repr_html_()
    assert any("only 6 lives" in warning for warning in result.warnings)
    assert isinstance(result.figures["losses_by_cause"].draw(), Figure)
    assert "<svg" in result.figures["spread_of_lives"]._repr_svg_()
    with pytest.raises(KeyError, match="time_availability"):
        result["availability"]


@pytest.mark.parametrize("progress", [True, False])
def test_a_long_run_shows_a_bar_unless_told(site, capsys, monkeypatch, progress):
    monkeypatch.setattr(callers, "_QUIET_S", 0)
    site.simulate(**SMALL, progress=progress)
    assert ("lives" in capsys.readouterr().err) == progress


def test_the_tour_runs_and_finds_that_boats_buy_availability(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sweep = runpy.run_path(ROOT / "docs" / "tour.py")["sweep"]
    assert sweep["availability"].is_monotonic_increasing
    assert sweep["cost"].is_monotonic_increasing
    assert (tmp_path / "boats.png").stat().st_size > 10_000


def test_dataframes_keep_their_order_however_many_came_before(site):
    frames = [RECORD, RECORD.assign(wind_ms=1.3 * RECORD["wind_ms"])]
    sites = [site.override({"weather": {"files": frames}}) for _ in range(6)]
    assert all([Path(f.name).name for f in one._plan.raw_files] == _numbered(one) for one in sites)


def _numbered(site):
    return sorted((Path(file.name).name for file in site._plan.raw_files), key=lambda name: int(name.split()[1]))


@pytest.mark.parametrize(
    "reshape",
    [
        lambda frame: frame.tz_localize(None).to_period("h"),
        lambda frame: frame.set_axis(frame.index.strftime("%Y-%m-%d %H:%M")),
        lambda frame: frame.assign(station="a").set_index("station", append=True),
        lambda frame: frame.assign(date=frame.index.date).rename_axis(None),
    ],
)
def test_any_index_may_hold_the_times(site, reshape):
    frame = reshape(RECORD.set_index("time"))
    frame.attrs["fetched"] = pd.Timestamp("2020-01-01")
    pd.testing.assert_frame_equal(with_weather({"files": frame, "wind_height_m": 10}).weather, site.weather)


def test_a_site_keeps_the_file_that_it_read_and_refuses_one_that_changed_first(tmp_path, monkeypatch):
    RECORD.to_csv(tmp_path / "weather.csv", index=False)
    read, unread = (with_weather({"files": tmp_path / "weather.csv", "wind_height_m": 10}) for _ in range(2))
    before = read.weather
    RECORD.assign(wind_ms=RECORD["wind_ms"] / 2).to_csv(tmp_path / "weather.csv", index=False)
    assert read.override({}).weather["wind_ms"].mean() == pytest.approx(before["wind_ms"].mean() / 2)
    with pytest.raises(InputError, match="it has changed or gone since"):
        unread.simulate(**SMALL)
    monkeypatch.delattr(data, "read_weather")
    assert read.simulate(**SMALL, seed=5)["energy"] != read.simulate(**SMALL)["energy"]
    pd.testing.assert_frame_equal(read.weather, before)


def test_no_price_is_read_in_another_currency_or_left_at_an_old_rate(site):
    to_euros = {"farm": {"currency": "EUR", "exchange_rates": {"GBP": 1.25}}}
    with pytest.raises(InputError, match="converted from GBP already"):
        site.override(to_euros).override({"farm": {"exchange_rates": {"GBP": 1.5}}})
    with pytest.raises(InputError, match="converted from GBP already"):
        site.override({"farm": {"extends": "dinwoodie2015", **to_euros["farm"]}}).override(
            {"farm": {"exchange_rates": {"GBP": 1.5}}}
        )
    priced = site.override({"scenarios": {"dear": {"farm": {"price_per_mwh": 100}}}})
    with pytest.raises(InputError, match=r"scenarios.dear.farm.price_per_mwh is in GBP"):
        priced.override(to_euros)
    restated = priced.override(to_euros | {"scenarios": {"dear": {"farm": {"price_per_mwh": 125}}}})
    assert restated.settings["farm"]["price_per_mwh"] == pytest.approx(1.25 * site.settings["farm"]["price_per_mwh"])


def test_a_result_survives_edits_of_its_tables_and_pickling(site):
    result = site.simulate(**SMALL)
    energy, printed = result["energy"], repr(result)
    result.summary["mean"] *= 100
    del result.summary["metric"]
    assert result.figures
    for one in (result, pickle.loads(pickle.dumps(result))):
        assert (one["energy"], repr(one), "energy" in one, "yield" in one) == (energy, printed, True, False)


def test_a_copy_outlives_its_site_and_threads_leave_the_folder_as_it_was(site, tmp_path):
    settings = {"weather": {"files": RECORD, "wind_height_m": 10}, "farm": "dinwoodie2015"}
    other, here = copy.deepcopy(Site(settings, tmp_path)), Path.cwd()
    gc.collect()
    with ThreadPoolExecutor(2) as pool:
        sites = list(pool.map(other.override, [{"farm": {"failure_rate_factor": n}} for n in range(1, 7)]))
    assert Path.cwd() == here
    pd.testing.assert_frame_equal(sites[-1].weather, site.weather)


def test_a_reference_extends_a_record_that_lacks_a_season_and_its_hours_are_flagged():
    long = synthetic_record(4).round({"wind_ms": 2, "wave_m": 2})
    reference = {"files": long.assign(wind_ms=1.2 * long["wind_ms"]), "wind_height_m": 10}
    weather = with_weather({"files": long.iloc[:5800], "wind_height_m": 10}, long_term=reference).weather
    assert weather["wind_ms"].mean() == pytest.approx(long["wind_ms"].mean(), rel=0.002)
    assert (~weather["wind_filled"]).sum() == 5800


def test_new_positions_take_the_place_of_a_routed_layout(site):
    four = site.override({"farm": {"layout": {"positions_km": {f"T{n}": [n, 0] for n in range(4)}}}})
    layout = four.override({"farm": {"layout": {"positions_km": {"T0": [50, 0], "T1": [51, 0]}}}}).settings["farm"][
        "layout"
    ]
    assert layout["turbines"] == ["T0", "T1"]
    assert max(km for *_, km in layout["cables"]) < 2


@pytest.mark.parametrize("off", [None, False])
def test_uncertainty_is_on_unless_switched_off(site, off):
    assert site.settings["uncertainty"]
    assert (
        site.override({"uncertainty": {"losses": 0.01}}).override({"uncertainty": off}).settings["uncertainty"] is None
    )
