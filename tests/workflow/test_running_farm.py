"""A running farm, rerun as a month of its records comes in."""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from seaworth.example.weather import write_weather
from seaworth.pipeline.publishing import publish
from tests.running_farms import STATED, synthetic_log
from tests.workflow.projects import Project, seaworth

LOG = synthetic_log(np.random.default_rng(0), 6, STATED, np.ones(25))
LOG[["start", "end"]] += pd.Timestamp("2015") - pd.Timestamp("2001")
LOG = LOG[LOG["start"] < "2017-02"]


def add_records(project, name, first, end):
    LOG[LOG["start"].between(first, end)].to_csv(project.folder / "logs" / f"{name}.csv", index=False)
    months = pd.date_range(first, end, freq="MS", inclusive="left")
    meter = pd.DataFrame({"month": months.strftime("%Y-%m"), "energy_mwh": 4500 + 900 * np.cos(months.month / 2)})
    meter.to_csv(project.folder / "meter" / f"{name}.csv", index=False)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    farm = {"extends": "dinwoodie2015", "layout": {"strings": 1, "turbines_per_string": 6}}
    site = {"weather": [{"files": "weather/*201[5-7]*", "wind_height_m": 5}], "as_of": "2017-01-01", "farm": farm}
    site |= {"scada": {"files": "logs/*", "turbine_count": 6}, "production": {"files": "meter/*"}}
    site |= {"scenarios": {"more_boats": {"farm": {"logistics": {"vessels": {"ctv": {"count": 4}}}}}}}
    settings = {"simulation": {"lives": 20, "years": 3}, "sites": {"north": site}}
    project = Project.empty(tmp_path_factory.mktemp("running") / "project", settings)
    for name in "weather", "logs", "meter":
        (project.folder / name).mkdir()
    write_weather(project.folder / "weather")
    add_records(project, "until_december", "2015-01", "2017-01")
    project.computed()
    project.first = shutil.copytree(project.folder / "results", project.folder.parent / "first")
    add_records(project, "january", "2017-01", "2017-02")
    project.edit_site(as_of="2017-02-01")
    project.rerun = project.computed()
    return project


def test_a_month_of_records_reruns_no_weather_step(project):
    of_the_log = {"read_scada", "extract_failures", "fit_failures", "learn_from_records"}
    assert project.rerun == of_the_log | {"review_scenarios", "simulate", "aggregate", "write_report"}
    assert project.planned() == {}


def test_the_report_scores_the_last_forecast_and_says_what_moved(project):
    scores = pd.read_excel(project.results / "tables.xlsx", "Forecast scores", engine="calamine").set_index("metric")
    earlier = pd.read_csv(project.first / "north" / "forecast.csv").query("span == 'month'").groupby("metric").first()
    assert scores.loc["logged_failures", "happened"] == (LOG["start"] >= "2017-01").sum()
    assert scores.loc["energy", "happened"] == pytest.approx(4500 + 900 * np.cos(0.5))
    assert scores.loc["energy", "median"] == pytest.approx(earlier.loc["energy", "q50"], rel=0.05)
    report = (project.results / "report.html").read_text()
    assert f"with {(LOG['start'] >= '2017-01').sum()} failures." in report
    assert "The settings and the weather record are the same." in report


def test_python_gives_the_same(project, tmp_path):
    project.assert_python_gives_the_same(tmp_path)


def test_a_bundle_of_it_is_verified_and_a_life_is_traced(project, tmp_path):
    for command in (
        ["prune", project.folder],
        ["trace", project.folder, "north", "--csv", tmp_path / "trace.csv"],
        ["bundle", project.folder, "-o", tmp_path / "bundle.zip"],
    ):
        done = seaworth(*command)
        assert done.returncode == 0, done.stdout + done.stderr
    shutil.unpack_archive(tmp_path / "bundle.zip", tmp_path / "unpacked")
    verified = seaworth("verify", next((tmp_path / "unpacked").rglob("config")).parent, "--recompute")
    assert verified.returncode == 0, verified.stdout + verified.stderr
    assert pd.read_csv(tmp_path / "trace.csv").query("time_h >= 0")["date"].iloc[0].startswith("02-")
    assert project.planned() == {}


def test_a_back_test_leaves_the_forecast_that_was_issued(project, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(project.folder, tmp_path / "copy"))
    kept = sorted(Path("resources/forecasts/north").iterdir())
    before = [path.read_bytes() for path in kept]
    publish([], {"sites": {}}, {}, {"north": "2017-01-01"})
    assert [path.read_bytes() for path in kept] == before != before[::-1]
