"""The inputs and params of the workflow's rules.

Snakemake reruns a job when its params change, so each rule gets the settings that it uses and no others. They reach
the script as the objects that they are, inside a dict: Snakemake compares the `repr` of built-in types only.
"""

import hashlib
from collections.abc import Callable, Iterable
from datetime import UTC, date, datetime
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from seaworth.config.farm import WeatherEffects
from seaworth.fingerprints import code_hash, file_sha256
from seaworth.pipeline.manifest import software
from seaworth.pipeline.paths import CLIMATE_FILES, WORK
from seaworth.project.folders import DOWNLOADS
from seaworth.project.plan import Download, Plan, SitePlan
from seaworth.readers.weather.ndbc_heights import heights_name
from seaworth.resources import PACKAGE, ROOT
from seaworth.studies.registry import STUDIES

Wildcards = Any
WEATHER_RESULTS = ["weather/hourly.parquet", "weather/synthetic.parquet", "weather/access.csv"]
SCADA_RESULTS = ["failures/monthly.csv"]
CASH_RESULTS = ["cash.csv"]
HANDOVER_RESULTS = ["eya_def.json"]
FORECAST_RESULTS = ["forecast.csv", "forecast.json"]
FINAL_RESULTS = ["summary.csv", "ledger.csv", "tables.xlsx", "report.html"]


def code(script: str) -> str:
    """A hash of the script, the modules that it imports, and the versions of the libraries that compute."""
    return hashlib.sha256((code_hash(ROOT / "scripts" / f"{script}.py") + _library_versions()).encode()).hexdigest()[
        :16
    ]


@cache
def _library_versions() -> str:
    return " ".join(map(version, ("numpy", "scipy", "pandas", "numba", "scikit-learn", "py_wake")))


def _files_hash(files: Iterable[Path]) -> str:
    """Of modules with all that they import, and of templates."""
    found = [code_hash(file) if file.suffix == ".py" else file_sha256(file) for file in sorted(files) if file.is_file()]
    return hashlib.sha256("".join(found).encode()).hexdigest()[:16]


def templates() -> str:
    return _files_hash((PACKAGE / "report" / "templates").iterdir())


class Lookup:
    """Functions of a job's wildcards."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._raw_files = {file.key: file for site in plan.sites.values() for file in site.raw_files}

    def settings(self, *names: str, **made: Callable[[SitePlan], Any]) -> Callable[[Wildcards], dict[str, Any]]:
        """Attributes of the site's plan or else of its settings, and values that are made from the plan."""

        def of_site(wildcards: Wildcards) -> dict[str, Any]:
            site = self._site(wildcards)
            named = {name: getattr(site if hasattr(site, name) else site.settings, name) for name in names}
            return named | {name: make(site) for name, make in made.items()}

        return of_site

    def if_set(self, name: str, pattern: str) -> Callable[[Wildcards], list[str]]:
        """An input that a job has only if its site has this setting."""
        return lambda wildcards: [pattern.format(site=wildcards.site)] * bool(self.settings(name)(wildcards)[name])

    def raw_file(self, wildcards: Wildcards) -> dict[str, Any]:
        return self._raw_files[wildcards.key]._asdict()

    def read_weather(self, wildcards: Wildcards) -> list[str]:
        sources = self._site(wildcards).weather_files
        return [f"{WORK}/read/weather/{file.key}.parquet" for files in sources for file in files]

    def read_scada(self, wildcards: Wildcards) -> list[str]:
        return [f"{WORK}/read/scada/{file.key}.parquet" for file in self._site(wildcards).scada_files]

    def downloads(self, wildcards: Wildcards) -> list[str]:
        return _listings(self._site(wildcards).downloads)

    def height_listings(self, wildcards: Wildcards) -> list[str]:
        return _listings(Download(*year) for year in self._site(wildcards).heights_years)

    def download(self, wildcards: Wildcards) -> dict[str, Any]:
        station, year, today = wildcards.station, int(wildcards.year), datetime.now(UTC).date()
        last = [last for site in self.plan.sites.values() for one, last in site.heights_years if one == station]
        has_asked = (DOWNLOADS / station / f"{heights_name(year)}.json").exists()
        return {
            # A year is asked for once a day until NDBC has had time to publish it whole.
            "day": str(today) if today < date(year + 1, 7, 1) else "finished",
            # One that has asked for the heights goes on doing so, or adding a later year would rerun it.
            "brings_heights": year in last or (has_asked and year < max(last, default=0)),
            "source": [self.plan.config.downloads.base_url, self.plan.config.downloads.offline],
        }

    def study_files(self, suffix: str) -> Callable[[Wildcards], list[str]]:
        """What the site's studies with a step of their own write."""
        return lambda wildcards: [
            f"{WORK}/sites/{wildcards.site}/studies/{name}.{suffix}"
            for name in self._site(wildcards).settings.settings_of_studies("step.py")
        ]

    def study_inputs(self, prepared: dict[str, Any]) -> Callable[[Wildcards], dict[str, list[str]]]:
        """Those of a simulation's inputs that the study needs. Each is a list of patterns, or a function."""

        def of_study(wildcards: Wildcards) -> dict[str, list[str]]:
            study = STUDIES[wildcards.study]
            needs = {"climate": study.needs_weather, "blade_loads": ("blade_loads",) in study.uses}
            every = {
                name: files(wildcards) if callable(files) else [file.format(site=wildcards.site) for file in files]
                for name, files in prepared.items()
            }
            return {name: files if study.needs_farm or needs.get(name) else [] for name, files in every.items()}

        return of_study

    def study(self, wildcards: Wildcards) -> dict[str, Any]:
        study, site = STUDIES[wildcards.study], self._site(wildcards)
        given = {"own": study.settings_of(site.settings), "taken": study.takes(site.settings), "scenario": None}
        if study.needs_farm:
            scenario = site.baseline
            simulation = self.plan.config.simulation.model_copy(update={"lives_per_shard": 1})
            # A `repr` does not tell a stated value from a derived one, though an override treats them differently.
            given |= {"scenario": scenario, "stated": scenario.stated(), "simulation": simulation}
        return given

    def study_code(self, *patterns: str) -> Callable[[Wildcards], str]:
        """Of the job's study, or of all the site's. Their files are found by name, so no script imports them."""

        def of_site(wildcards: Wildcards) -> str:
            name = wildcards.get("study")
            studies = [STUDIES[name]] if name else self._site(wildcards).settings.chosen
            return _files_hash(file for study in studies for pattern in patterns for file in study.folder.glob(pattern))

        return of_site

    def compared_sites(self, wildcards: Wildcards) -> dict[str, Any]:
        sites = self.plan.sites.items()
        return {name: (bool(site.scada_files), _weatherless(site)) for name, site in sites}

    def compared_files(self, wildcards: Wildcards) -> list[str]:
        names = [*CLIMATE_FILES, "summary.csv", "weather/quality.json"]
        return [
            f"{WORK}/sites/{site}/{name}"
            for site, plan in self.plan.sites.items()
            for name in names + ["failures/quality.json"] * bool(plan.scada_files)
        ]

    def result_names(self) -> list[str]:
        """Under the working sites, and then under `results`."""
        files = [f"{name}/{file}" for name, site in self.plan.sites.items() for file in _results_of(site)]
        return files + ["comparison.html"] * (len(self.plan.sites) > 1)

    def publication(self, wildcards: Wildcards) -> dict[str, Any]:
        plan, optional = self.plan, ("scada", "lightning_series", "blade_loads", "production")
        sites = {
            name: {
                "origins": site.origins,
                "given": [key for key in optional if getattr(site.settings, key)]
                + ["fitted_rates"] * bool(site.settings.scada and site.settings.fitted_rates.use),
            }
            for name, site in plan.sites.items()
        }
        run = {  # the part of the manifest that is known before the run
            "software": software(),
            "seed": plan.config.seed,
            "config_file": {plan.config_name: file_sha256(Path(plan.config_name))},
            "overrides": plan.overrides,
            "config": plan.config.model_dump(mode="json", exclude={"cluster", "downloads"}),
            "inputs": {file.name: file.sha256 for site in plan.sites.values() for file in site.raw_files},
            "sites": sites,
        }
        downloads = {name: _listings(site.downloads) for name, site in plan.sites.items()}
        issued = {name: str(site.settings.as_of) for name, site in plan.sites.items() if site.settings.as_of}
        return {"names": self.result_names(), "run": run, "downloads": downloads, "issued": issued}

    def _site(self, wildcards: Wildcards) -> SitePlan:
        return self.plan.sites[wildcards.site]


def _listings(downloads: Iterable[Download]) -> list[str]:
    return [f"{WORK}/read/downloads/{download.key}.json" for download in downloads]


def _weatherless(site: SitePlan) -> tuple[str, str] | None:
    baseline = site.studies["baseline"]["baseline"]
    effects = WeatherEffects(**dict.fromkeys(WeatherEffects.model_fields, False))
    wanted = baseline.model_copy(update={"farm": baseline.farm.model_copy(update={"weather_effects": effects})})
    found = ((study, name, one) for study, cases in site.studies.items() for name, one in cases.items())
    return next(((study, name) for study, name, one in found if one.as_published() == wanted.as_published()), None)


def _results_of(site: SitePlan) -> list[str]:
    return (
        WEATHER_RESULTS
        + (SCADA_RESULTS if site.scada_files else [])
        + FINAL_RESULTS
        + CASH_RESULTS * bool(site.settings.farm.currency)
        + HANDOVER_RESULTS * bool(site.settings.handover)
        + FORECAST_RESULTS * bool(site.settings.as_of)
    )
