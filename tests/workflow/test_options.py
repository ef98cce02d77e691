"""Snakemake's own options, from the command line or a user's profile."""

import pytest
import yaml

pytestmark = pytest.mark.workflow


def test_a_users_profile_is_used_but_cannot_hide_a_change(project, tmp_path, monkeypatch):
    options = {"persistence-backend": "db", "rerun-triggers": ["mtime"], "software-deployment-method": ["conda"]}
    (tmp_path / "profile").mkdir()
    (tmp_path / "profile" / "config.yaml").write_text(yaml.safe_dump(options | {"quiet": ["all"]}))
    monkeypatch.setenv("SNAKEMAKE_PROFILE", str(tmp_path / "profile"))
    project.edit_site(farm={"extends": "chao2019", "repair": {"max_wave_m": 1.8}})
    assert "check_weather" in project.planned()
    project.edit_site(farm="chao2019")
    (project.results / "report.html").unlink()
    run = project.run()
    assert run.returncode == 0, run.stderr
    assert "which SNAKEMAKE_PROFILE names" in run.stderr
    assert "--sdm conda (or --use-conda) has no effect" in run.stderr
    assert (project.results / "report.html").exists()
    assert not any(project.folder.glob(".snakemake/conda/*"))


@pytest.mark.parametrize("option", ["--persistence-backend db", "--drop-metadata", "--rerun-triggers mtime"])
def test_an_option_under_which_old_results_could_pass_for_new_is_refused(project, option):
    run = project.run("--", *option.split())
    assert run.returncode == 2
    assert run.stderr.splitlines()[-1].startswith(f"error: {option.split()[0]}: ")
