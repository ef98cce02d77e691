"""The optimise study in the workflow, on a farm that is running."""

import shutil

import pandas as pd
import pytest
import yaml

from seaworth.example.weather import write_weather
from tests.workflow.background import kill_whole, shards, started, summary_bytes, unsimulated, wait_for
from tests.workflow.projects import Project, seaworth

pytestmark = pytest.mark.workflow
RANGES = {"farm.logistics.vessels.ctv.count": {"from": 1, "to": 3}, "farm.logistics.technicians": {"from": 4, "to": 14}}

# Two years are left, and one turbine stands still in all of them.
JOURNAL = "event,asset,name,date,until\nin_service,,,1998-03-01,\nfault,S1T1,minor_repair,2021-02-01,2024-01-01\n"


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    site = {
        "weather": [{"files": "buoy.txt.gz", "wind_height_m": 5}],
        "farm": {"extends": "dinwoodie2015", "layout": {"strings": 2}},
        "as_of": "2021-03-01",
        "farm_state": {"files": "journal.csv"},
        "studies": ["optimise"],
        "optimise_study": {"ranges": RANGES, "first_lives": 4, "search_lives": 200, "finalists": 2},
    }
    folder = tmp_path_factory.mktemp("optimise") / "project"
    project = Project.empty(folder, {"simulation": {"lives": 50, "years": 5}, "sites": {"north": site}})
    shutil.copy(write_weather(tmp_path_factory.mktemp("weather"))[0], folder / "buoy.txt.gz")
    (folder / "journal.csv").write_text(JOURNAL)
    run = project.run()
    assert run.returncode == 0, run.stderr
    return project


def test_a_killed_search_goes_on_from_its_shards_whatever_the_workers_and_shards(undisturbed, tmp_path):
    project = unsimulated(undisturbed, tmp_path / "project")
    shutil.rmtree(project.folder / ".seaworth/sites/north/studies")
    project.edit(lambda settings: settings["simulation"].update(lives_per_shard=25))
    with started(project) as run:
        wait_for(lambda: len(shards(project)) >= 22, run, project)  # past the first round
        kill_whole(run)
    kept = shards(project)
    assert not (project.folder / ".seaworth/sites/north/studies/optimise.json").exists()

    again = project.run()
    assert again.returncode == 0, again.stderr
    assert kept.items() < shards(project).items()
    assert summary_bytes(project) == summary_bytes(undisturbed)


def test_python_and_recomputing_give_the_same_figures(undisturbed, tmp_path):
    undisturbed.assert_python_gives_the_same(tmp_path)
    undisturbed.assert_recomputing_finds_a_forged_row("optimise", "best", "whole_cost")


def test_the_pasted_winner_gives_the_same_rows_from_shards_that_prune_spares(undisturbed, tmp_path):
    project = Project(shutil.copytree(undisturbed.folder, tmp_path / "project"))
    kept = shards(project)
    assert seaworth("prune", project.folder).returncode == 0
    assert not project.planned()
    assert shards(project) == kept
    sheet = pd.read_excel(project.results / "tables.xlsx", "Best design", engine="calamine")
    text = "\n".join(sheet.iloc[:, 0])
    assert text in (project.results / "report.html").read_text()
    project.edit_site(**yaml.safe_load(text))
    assert "assess_study" not in project.computed()
    assert {path.parent for path in shards(project)} == {path.parent for path in kept}
    summary = project.summary()
    ours = summary.loc["optimise", "best"].drop(["acceptable", "whole_cost_over_best"])
    pd.testing.assert_frame_equal(summary.loc["baseline", "best"], ours, check_exact=True)
    assert summary.loc[("optimise", "best", "acceptable"), "mean"] == 1
    assert ours.loc["whole_cost_change", "mean"] < 0
    assert "added: baseline/best" in seaworth("diff", undisturbed.folder, project.folder).stdout
