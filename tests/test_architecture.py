import ast
import re
from functools import cache
from importlib import import_module

import networkx as nx

from seaworth import fingerprints
from seaworth.resources import PACKAGE, ROOT
from seaworth.studies.registry import STUDIES

LAYERS = ["config", "readers", "weather", "failures", "farm", "energy", "risks", "engine", "execution", "economics"]
LAYERS += [
    "outcomes",
    "operating",
    "handover",
    "report",
    "studies",
    "example",
    "project",
    "importers",
    "pipeline",
    "cli",
]


def name_of(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")


@cache
def imports():
    """Which module imports which, also inside functions. Those for type checking alone do not run."""
    modules = {name_of(path): ast.parse(path.read_text()) for path in PACKAGE.rglob("*.py")}
    graph = nx.DiGraph()
    for name, tree in modules.items():
        tree.body = [
            node for node in tree.body if "TYPE_CHECKING" not in ast.unparse(getattr(node, "test", ast.Pass()))
        ]
        graph.add_node(name)
        for node in (node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom) and node.module in modules):
            inner = (f"{node.module}.{alias.name}" for alias in node.names)
            graph.add_edges_from((name, one if one in modules else node.module) for one in inner)
    return graph


def package_of(module):
    return (module + ".").split(".")[1]


def test_a_package_imports_only_from_those_before_it():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)
    for importer, imported in imports().edges:
        if {package_of(importer), package_of(imported)} <= set(LAYERS):
            assert LAYERS.index(package_of(imported)) <= LAYERS.index(package_of(importer)), (importer, imported)
    for path in PACKAGE.rglob("*.py"):
        assert not re.search(r"^\s*(from|import) snakemake", path.read_text(), re.MULTILINE), path


def test_no_imports_run_in_a_circle():
    assert [modules for modules in nx.strongly_connected_components(imports()) if len(modules) > 1] == []


def reached_from(prefix):
    return {other for name in imports() if name.startswith(prefix) for other in nx.descendants(imports(), name)}


def test_the_engine_imports_nothing_of_files_shards_or_studies():
    assert set(map(package_of, reached_from("seaworth.engine"))).isdisjoint(
        {"readers", "storage", "execution", "studies"}
    )


def test_compiled_code_does_not_depend_on_settings_and_so_outlives_their_changes():
    assert "config" not in map(package_of, reached_from("seaworth.engine.compiled"))


def test_no_study_imports_another_and_only_the_public_modules_import_one():
    for importer, imported in imports().edges:
        if (study := imported.split(".")[2:3]) and imported.startswith("seaworth.studies.") and study[0] in STUDIES:
            assert importer.split(".")[2:3] in (study, []), (importer, imported)


def test_no_rule_script_or_core_template_names_a_study():
    names = "|".join(name for name in STUDIES if name != "baseline")
    for path in (*ROOT.glob("workflow/rules/*"), *ROOT.glob("scripts/*.py"), *PACKAGE.glob("report/templates/*")):
        assert not re.search(
            rf"""\b({names})_study|["']({names})["'] in |(details|studies)\.({names})""", path.read_text()
        ), path


def test_imports_are_written_so_that_the_code_hash_can_follow_them():
    for path in PACKAGE.rglob("*.py"):
        assert not re.search(r"^\s*(import seaworth|from \.)", path.read_text(), re.MULTILINE), path


def test_the_commands_behind_the_manuals_figures_still_load():
    for path in (*ROOT.glob("benchmarks/*.py"), *ROOT.glob("validation/*.py")):
        if '__name__ == "__main__"' in path.read_text() and path.stem not in ("wombat_life", "wombat_run"):
            assert callable(import_module(f"{path.parent.name}.{path.stem}").main), path


def test_the_code_hash_follows_imports_and_nothing_else(tmp_path, monkeypatch):
    def hash_with(**sources):
        for name, source in sources.items():
            (tmp_path / f"{name}.py").write_text(source)
        fingerprints.code_hash.cache_clear()
        fingerprints._source_sha256.cache_clear()
        return fingerprints.code_hash(tmp_path / "top.py")

    monkeypatch.setattr(fingerprints, "PACKAGE", tmp_path)
    first = hash_with(top="from seaworth.middle import f", middle="from seaworth import leaf", leaf="1", other="1")
    assert hash_with(other="2") == first
    assert hash_with(leaf="2") != first
