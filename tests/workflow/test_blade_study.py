import pytest

from seaworth.example.weather import write_weather
from tests.workflow.projects import Project, seaworth

pytestmark = pytest.mark.workflow


def test_the_study_reaches_the_summary_and_the_report(tmp_path):
    site = {
        "weather": {"files": "weather/*2015*", "wind_height_m": 5},
        "farm": "chao2019",
        "studies": ["blade"],
        "blade_study": {"lives": 50, "intervals_years": [1, 2], "repair_limits": 0.1, "inspection_cost": 1000},
    }
    project = Project.empty(tmp_path, {"simulation": {"lives": 2, "years": 1}, "sites": {"north": site}})
    (tmp_path / "weather").mkdir()
    write_weather(tmp_path / "weather")
    run = project.run()
    assert run.returncode == 0, run.stderr
    mean = project.summary()["mean"]["blade"]
    assert 8 < mean["no_inspection", "blade_life"] < 14
    assert mean["perfect_every2_limit0.1", "total_cost.inspection"] == pytest.approx(9 * 1000 / 20)
    report = (project.results / "report.html").read_text()
    assert "the cheapest plan is" in report
    assert "which is not this farm" in report
    project.assert_python_gives_the_same(tmp_path)
    project.assert_recomputing_finds_a_forged_row("blade", "no_inspection", "total_cost")
    assert "in 0 unused" in seaworth("prune", tmp_path).stdout
    project.edit_site(studies=[])
    assert seaworth("prune", tmp_path).returncode == 0
    assert len(list((tmp_path / ".seaworth" / "shards").iterdir())) == 1  # the farm's own lives
