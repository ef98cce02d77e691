import gzip
import os
import shutil

import pytest

from tests.workflow.projects import ODD_NAME, Project, own_copy_of_the_code

pytestmark = pytest.mark.workflow

RESULTS = ["aggregate", "write_report"]
LIVES = ["review_scenarios", "simulate", *RESULTS]
WEATHER = ["read_weather", "clean_weather", "cluster_weather", "count_transitions", "generate_weather", "check_weather"]


def rerun(project, rules):
    assert project.planned() == dict.fromkeys(rules, 1)
    run = project.run()
    assert run.returncode == 0, run.stderr
    return run


def test_each_change_reruns_only_its_steps_and_ends_as_a_run_from_nothing(project, tmp_path):
    def add_site(settings):
        weather = {"files": "weather/synthetic_buoy_2015*", "wind_height_m": 5}
        settings["sites"]["south"] = {"weather": weather, "farm": "chao2019"}
        settings["sites"]["north"] |= {"studies": [], "scenarios": {}}

    project.edit(add_site)
    assert project.run().returncode == 0
    folder, other = project.folder, project.folder / "results" / "south" / "report.html"
    untouched_ns = other.stat().st_mtime_ns
    for path in (project.config, *(folder / "weather").iterdir()):
        os.utime(path)
    assert "Nothing to be done" in project.run("-n").stdout

    (folder / "spare" / "synthetic_buoy_2017.txt.gz").rename(folder / "weather" / "third.gz")
    rerun(project, [*WEATHER, *LIVES, "compare_sites"])
    (folder / "spare" / "synthetic_turbine_02.csv").rename(folder / "logs" / "second.csv")
    rerun(project, ["read_scada", "extract_failures", "fit_failures", *LIVES, "compare_sites"])
    (folder / "weather" / ODD_NAME).write_bytes((folder / "spare" / "synthetic_buoy_2020.txt.gz").read_bytes())
    os.utime(folder / "weather" / ODD_NAME, (1e9, 1e9))
    rerun(project, [*WEATHER, *LIVES, "compare_sites"])
    project.edit_site(farm={"extends": "chao2019", "currency": "EUR", "price_per_mwh": 80})
    assert "simulated" not in rerun(project, [*RESULTS, "compare_sites"]).stderr
    assert other.stat().st_mtime_ns == untouched_ns

    ignored = shutil.ignore_patterns(".seaworth", ".snakemake", "results")
    fresh = Project(shutil.copytree(folder, tmp_path / "fresh", ignore=ignored))
    assert fresh.run().returncode == 0
    assert list(fresh.published().values()) == list(project.published().values())


def test_steps_whose_inputs_come_out_the_same_are_not_run_again(project, finished):
    buoy = project.folder / "weather" / ODD_NAME
    buoy.write_bytes(gzip.compress(gzip.decompress(buoy.read_bytes()), compresslevel=1))
    (project.folder / ".seaworth/sites/north/failures/events.parquet").write_bytes(b"damaged")
    forced = ("--", "--forcerun", "count_transitions")
    assert project.computed(*forced) == {*WEATHER[:2], "extract_failures", "count_transitions", "write_report"}
    assert (project.results / "summary.csv").read_bytes() == (finished.results / "summary.csv").read_bytes()
    assert project.planned() == {}


def test_a_template_reruns_the_report_and_a_kernel_the_lives(project, tmp_path, monkeypatch):
    package = own_copy_of_the_code(tmp_path, monkeypatch)
    assert project.planned() == {}
    with (package / "report" / "templates" / "provenance.html").open("a") as template:
        template.write("<p>Checked.</p>")
    rerun(project, ["write_report"])
    assert "<p>Checked.</p>" in (project.results / "report.html").read_text()
    with (package / "engine" / "compiled" / "trips.py").open("a") as kernel:
        kernel.write("# changed\n")
    assert project.planned() == dict.fromkeys(["simulate", *RESULTS], 1)
    assert "its code changed" in project.run("-n").stdout
