import re
import shlex

import pytest
import yaml

from seaworth import InputError
from seaworth.cli.main import _parser
from seaworth.project.config import Config, SiteConfig
from seaworth.project.loading import load_project
from seaworth.resources import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_commands_and_settings_in_the_manual_are_valid(page, tmp_path):
    for target in re.findall(r"\]\(([^)#:]+)[^):]*\)", page.read_text()):
        assert (page.parent / target).exists(), target
    for line in (line for block in blocks(page, "(?:bash|sh)") for line in block.splitlines()):
        words = shlex.split(line, comments=True) if line.startswith(("seaworth ", "make ")) else [""]
        if words[0] == "seaworth":
            _parser().parse_args(words[1 : words.index("--") if "--" in words else None])
        elif words[0] == "make":
            assert f"\n{words[1]}:" in (ROOT / "Makefile").read_text()
    for settings in map(yaml.safe_load, blocks(page, "yaml")):
        check_settings(settings, tmp_path)


def check_settings(settings, tmp_path):
    """A part of a config is tried inside a whole one."""
    site = {"weather": {"files": "a"}, "farm": "chao2019"}
    if not isinstance(settings, dict):
        return
    if settings.keys() <= SiteConfig.model_fields.keys():
        if "decision_study" in settings:
            site["farm"] = {"extends": "liu2022", "blades": {}, "exchange_rates": {"EUR": 1}}
        if "optimise_study" in settings:
            site["farm"] = "dinwoodie2015"
        settings = {"sites": {"north": site | settings}}
    if settings.keys() <= Config.model_fields.keys():
        (tmp_path / "config.yaml").write_text(yaml.safe_dump({"sites": {"north": site}} | settings, sort_keys=False))
        try:
            load_project(tmp_path / "config.yaml")
        except InputError as error:
            if "there is no file" not in error.problem:
                raise


@pytest.mark.parametrize("path", sorted((ROOT / "config").glob("*.yaml")), ids=lambda path: path.name)
def test_each_example_config_is_valid(path):
    assert load_project(path)[1].sites
