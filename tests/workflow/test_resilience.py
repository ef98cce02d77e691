import pytest
import yaml

from seaworth.example.weather import write_weather
from seaworth.resources import ROOT
from tests.workflow.projects import Project

pytestmark = pytest.mark.workflow


def test_the_example_study_reaches_the_report_and_reruns_alone(tmp_path):
    site = yaml.safe_load((ROOT / "config" / "resilience.yaml").read_text())["sites"]["resilience"]
    site |= {"weather": {"files": "weather/*2015*", "wind_height_m": 5}, "resilience_study": {"lives": 1000}}
    project = Project.empty(tmp_path, {"simulation": {"lives": 2, "years": 2}, "sites": {"north": site}})
    (tmp_path / "weather").mkdir()
    write_weather(tmp_path / "weather")
    run = project.run()
    assert run.returncode == 0, run.stderr
    means = project.summary()["mean"]["resilience"]
    assert 0.5 < means["level2_high_n10_chi0.14", "resilience_failure"] < 0.7
    assert means["level1_high_n15_chi0.30", "resilience_failure_upper"] > 0
    report = (project.results / "report.html").read_text()
    for text in ("Size of the farm", "&gt; 99.63", "quasi-static estimate", "implausible for steel"):
        assert text in report
    project.assert_recomputing_finds_a_forged_row("resilience", "level2_high_n10_chi0.14", "resilience_failure")
    project.edit_site(resilience_study={"lives": 1000, "typhoons": {"wind": "haikou"}})
    assert project.planned() == dict.fromkeys(["assess_study", "aggregate", "write_report"], 1)
