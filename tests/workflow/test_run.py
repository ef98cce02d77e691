import html
import re
import shutil

import pandas as pd
import pytest

from seaworth import Site
from seaworth.storage import read_parquet
from tests.workflow.projects import ODD_NAME, seaworth

pytestmark = pytest.mark.workflow


def test_a_run_writes_the_promised_outputs_and_shows_progress(finished):
    assert (finished.results / "summary.csv").read_text().startswith("study,scenario,metric,unit,mean,se,q10,q50,q90\n")
    summary = finished.summary()
    assert summary.notna().all(axis=None)
    assert summary.index.is_unique
    metrics = {"time_availability", "energy_availability", "gra", "eens", "lost_energy", "energy"}
    for case in [("baseline", "baseline"), *(("severe_weather", f"case{number}") for number in range(1, 6))]:
        assert metrics <= set(summary.loc[case].index)
    hourly, synthetic = (
        read_parquet(finished.results / "weather" / f"{n}.parquet")[0] for n in ("hourly", "synthetic")
    )
    air = ["direction_deg", "temperature_c", "pressure_hpa"]
    assert list(hourly) == list(synthetic) == ["time", "wind_ms", "wave_m", "wind_filled", "wave_filled", *air]
    assert len(synthetic) == 100 * 8760
    assert list(pd.read_csv(finished.results / "failures" / "monthly.csv")) == ["month", "failures", "turbine_months"]
    assert "lives (100%)" in finished.first_run.stderr


def test_the_figures_agree_with_each_other(finished):
    mean = finished.summary()["mean"]
    baseline, cases = mean["baseline", "baseline"], mean["severe_weather"]
    assert baseline.filter(regex=r"^lost_energy\.").sum() == pytest.approx(baseline["lost_energy"])
    assert baseline["energy"] + baseline["eens"] == pytest.approx(100 * 8760)
    exact = Site.from_project(finished.folder, "north").override({"uncertainty": False}).simulate()
    # The lives are the same. Their means are not, since each takes the weights of its own run's baseline.
    case5, gra = finished.summary().loc["severe_weather", "case5", "gra"], exact["gra"]
    assert list(case5[["q10", "q50", "q90"]]) == pytest.approx([gra.q10, gra.q50, gra.q90], rel=1e-14)
    assert cases["case4", "eens_change"] == pytest.approx(cases["case4", "eens"] - cases["case1", "eens"])
    assert mean["baseline", "own_rates", "failures"] < baseline["failures"] / 3


def test_the_report_stands_alone_and_says_that_it_is_synthetic(finished):
    page = (finished.results / "report.html").read_text()
    assert "<b>Synthetic data.</b>" in page
    assert page.count('<img src="data:image/svg+xml') >= 8
    assert not re.search(r'(src|href)="(?!data:|#)', page)
    assert ODD_NAME not in page
    assert ODD_NAME in html.unescape(page)


@pytest.mark.parametrize("lost", [[".seaworth"], [".snakemake"], [".seaworth", ".snakemake"]])
def test_old_results_are_not_trusted_once_the_working_files_are_gone(project, lost):
    for folder in lost:
        shutil.rmtree(project.folder / folder)
    project.edit_site(shear_exponent=0.14)
    assert {"clean_weather", "simulate", "write_report"} <= set(project.planned())


def test_results_of_a_removed_log_do_not_linger(project):
    project.edit_site(scada=None, studies=[], scenarios={})
    assert project.run().returncode == 0
    assert not (project.results / "failures" / "monthly.csv").exists()
    assert "failures.turbine" in project.summary().loc["baseline", "baseline"].index


def wrong_product(project):
    (project.folder / "spare" / "synthetic_turbine_03.csv").rename(project.folder / "weather" / "log.csv")


def second_site_out_of_reach(project):
    def change(settings):
        rough = {"extends": "chao2019", "repair": {"max_wave_m": 0.01}}
        settings["sites"]["south"] = {"weather": settings["sites"]["north"]["weather"], "farm": rough}
        settings["simulation"]["years"] = 6

    project.edit(change)


STRANDED = {"extends": "chao2019", "layout": {"substations": ["S"], "turbines": ["A", "B"], "cables": [["S", "A", 1]]}}


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda p: p.edit_site(scada={"files": "nowhere/*"}), r"config.yaml, line \d+ .*no file matches 'nowhere/\*'"),
        (lambda p: p.edit_site(studys=[]), r"config.yaml, line \d+ .*Write `studies`"),
        (lambda p: p.edit_site(shear_exponent=-1), r"config.yaml, line \d+ .*-1 is not allowed"),
        (lambda p: p.edit_site(farm=STRANDED), r"no path to a substation from turbine B"),
        (lambda p: p.edit_site(cleaning={"min_hours_per_month": 5000}), r"min_hours_per_month"),
        (wrong_product, r"weather/log.csv"),
        (second_site_out_of_reach, r"sites.south.*no recorded hour"),
    ],
    ids=["missing file", "unknown key", "impossible", "stranded", "too little data", "wrong product", "other site"],
)
def test_bad_input_stops_before_any_simulation_and_leaves_results_whole(project, damage, message):
    before, shards = project.published(), set((project.folder / ".seaworth" / "shards").iterdir())
    damage(project)
    run = project.run()
    assert run.returncode == 2
    assert re.search(message, run.stderr.splitlines()[-1])
    assert run.stderr.lower().count("error") == 1
    assert "Traceback" not in run.stdout + run.stderr
    assert project.published() == before
    assert set((project.folder / ".seaworth" / "shards").iterdir()) == shards


def test_init_never_overwrites_a_project(finished):
    before = finished.config.read_text()
    assert seaworth("init", finished.folder).returncode == 2
    assert finished.config.read_text() == before


def test_inspect_layout(tmp_path):
    (tmp_path / "layout.yaml").write_text("{strings: 2, turbines_per_string: 3, span_km: 1, feeder_km: 4}")
    assert "cables: 6, 12.0 km" in seaworth("inspect", "layout", tmp_path / "layout.yaml").stdout
