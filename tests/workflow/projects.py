"""Project folders for whole-workflow tests."""

import re
import shutil
import subprocess
import sys

import pandas as pd
import yaml

from seaworth import Site
from seaworth.example.scada import write_logs
from seaworth.example.weather import write_weather
from seaworth.fingerprints import file_sha256
from seaworth.outcomes.summary import read_summary
from seaworth.pipeline.manifest import manifest_text, read_manifest
from seaworth.resources import BUNDLED, PACKAGE, ROOT

ODD_NAME = "buoy <b>{2016} $(x) 'é'.txt.gz"


def seaworth(*arguments, timeout=600):
    command = [sys.executable, "-m", "seaworth", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=timeout, check=False)


def own_copy_of_the_code(folder, monkeypatch):
    """Its package, which commands then run in place of the installed one."""
    package = shutil.copytree(PACKAGE, folder / "code" / "src" / "seaworth")
    (folder / "code" / "resources").mkdir()
    for name in BUNDLED:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, folder / "code" / name)
    monkeypatch.setenv("PYTHONPATH", str(package.parent))
    return package


class Project:
    cores = 1  # the tests themselves run side by side

    def __init__(self, folder):
        self.folder = folder
        self.config = folder / "config" / "config.yaml"
        self.results = folder / "results" / "north"

    @classmethod
    def empty(cls, folder, settings):
        project = cls(folder)
        project.config.parent.mkdir(parents=True)
        project.config.write_text(yaml.safe_dump(settings, sort_keys=False))
        return project

    @classmethod
    def small(cls, folder):
        site = {
            "weather": [{"files": "weather/*", "wind_height_m": 5}],
            "scada": {"files": "logs/*", "operating_since": "2018-04-01"},
            "farm": "chao2019",
            "lightning": {"flashes_per_km2_year": 5, "thunder_h_per_year": 100},
            "studies": ["severe_weather"],
            "scenarios": {"own_rates": {"fitted_rates": {"use": False}}},
        }
        project = cls.empty(folder, {"simulation": {"lives": 30, "years": 5}, "sites": {"north": site}})
        for name in ("spare", "weather", "logs"):
            (folder / name).mkdir()
        buoys, logs = write_weather(folder / "spare"), write_logs(folder / "spare")
        buoys[0].rename(folder / "weather" / buoys[0].name)
        buoys[1].rename(folder / "weather" / ODD_NAME)
        logs[0].rename(folder / "logs" / logs[0].name)
        return project

    def edit(self, change):
        settings = yaml.safe_load(self.config.read_text())
        change(settings)
        self.config.write_text(yaml.safe_dump(settings, sort_keys=False))

    def edit_site(self, **changes):
        self.edit(lambda settings: settings["sites"]["north"].update(changes))

    def run(self, *arguments):
        return seaworth("run", self.folder, "--cores", self.cores, *arguments)

    def planned(self):
        """How many jobs of each rule a run would do."""
        run = self.run("-n")
        assert run.returncode == 0, run.stderr
        counts = re.findall(r"^(\w+) +(\d+)  ", run.stdout + run.stderr, re.MULTILINE)
        return {rule: sum(int(n) for r, n in counts if r == rule) for rule, _ in counts if rule != "publish"}

    def computed(self, *arguments):
        """The rules whose scripts a run starts, rather than spares."""
        folder = self.folder / ".seaworth" / "benchmarks"
        before = {path: path.stat().st_mtime_ns for path in folder.rglob("*.tsv")}
        run = self.run(*arguments)
        assert run.returncode == 0, run.stderr
        new = (path for path in folder.rglob("*.tsv") if path.stat().st_mtime_ns != before.get(path))
        return {path.relative_to(folder).parts[0] for path in new if pd.read_csv(path, sep="\t")["s"][0]} - {"publish"}

    def summary(self):
        return pd.read_csv(self.results / "summary.csv").set_index(["study", "scenario", "metric"]).sort_index()

    def assert_python_gives_the_same(self, folder):
        """Every figure, and the report to the last byte."""
        result = Site.from_project(self.folder, "north").simulate(studies=True)
        pd.testing.assert_frame_equal(result.summary, read_summary(self.results / "summary.csv"), check_exact=True)
        result.write_report(folder / "from_python.html")
        assert (folder / "from_python.html").read_text().split("\n") == (
            self.results / "report.html"
        ).read_text().split("\n")

    def assert_recomputing_finds_a_forged_row(self, *row):
        """One figure is off by a millionth, under checksums that fit. Nothing else may be found."""
        path, manifest = self.results / "summary.csv", self.results.parent / "manifest.json"
        before, summary, content = self.published(), read_summary(path), read_manifest(manifest.parent)
        summary.loc[(summary[["study", "scenario", "metric"]] == row).all(axis=1), "mean"] *= 1.000001
        summary.to_csv(path, index=False)
        content["outputs"]["north/summary.csv"] = file_sha256(path)
        manifest.write_text(manifest_text(content))
        verified = seaworth("verify", self.folder, "--recompute")
        for file in (path, manifest):
            file.write_bytes(before[file])
        assert verified.returncode == 1, verified.stderr
        assert verified.stdout.endswith(f" lives.\ndiffers: north, {'/'.join(row)}\n")

    def published(self):
        return {path: path.read_bytes() for path in sorted((self.folder / "results").rglob("*")) if path.is_file()}
