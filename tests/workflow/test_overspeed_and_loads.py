import pytest
import yaml

from seaworth.example.weather import write_weather
from seaworth.resources import ROOT
from seaworth.storage import read_json
from tests.load_files import channels, write_binary_output
from tests.workflow.projects import Project

pytestmark = pytest.mark.workflow
LOADS = ".seaworth/sites/north/blade_loads.json"


@pytest.fixture(scope="module")
def assessed(tmp_path_factory):
    site = yaml.safe_load((ROOT / "config" / "overspeed.yaml").read_text())["sites"]["overspeed"]
    site |= {"weather": {"files": "weather/*2015*", "wind_height_m": 5}, "blade_loads": {"files": "*.outb"}}
    settings = {"simulation": {"lives": 2, "years": 2}, "sites": {"north": site}}
    project = Project.empty(tmp_path_factory.mktemp("overspeed"), settings)
    (project.folder / "weather").mkdir()
    write_weather(project.folder / "weather")
    write_binary_output(project.folder / "run.outb", channels(), 2)
    run = project.run()
    assert run.returncode == 0, run.stderr
    return project


def test_the_example_study_reaches_the_summary_and_the_report(assessed):
    assert assessed.summary()["mean"]["overspeed", "system1_inspections2", "risk"] == pytest.approx(666.687, abs=5e-4)
    report = (assessed.results / "report.html").read_text()
    for text in ("Block diagram of voting (illustrative)", "The fleet", "are illustrative, not data"):
        assert text in report


@pytest.mark.filterwarnings("ignore:blade_loads has no effect")
def test_python_gives_the_same(assessed, tmp_path):
    assessed.assert_python_gives_the_same(tmp_path)


def test_recomputing_covers_the_study(assessed):
    assessed.assert_recomputing_finds_a_forged_row("overspeed", "system1_inspections2", "risk")


def test_the_load_table_follows_the_content_of_its_files(assessed):
    for mean_knm in (5000, 7000):
        write_binary_output(assessed.folder / "run.outb", channels(mean_knm=mean_knm), 2)
        run = assessed.run("--", LOADS)
        assert run.returncode == 0, run.stderr
        loads = read_json(assessed.folder / LOADS)
        assert loads["table"]["mean_knm"][-1] == pytest.approx(mean_knm, rel=1e-4)
        assert "held at those of 10.0 m/s" in loads["warnings"][-1]
