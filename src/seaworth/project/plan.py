"""A project's config, checked and resolved into the raw files and scenarios that the workflow runs on."""

import glob
import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from seaworth.config.document import Document, Key
from seaworth.config.merging import merge
from seaworth.config.scada import FittedRates
from seaworth.config.scenario import Scenario, Studies, each_scenario
from seaworth.config.turbine import Turbine
from seaworth.energy.wake_inputs import check_wake_inputs
from seaworth.errors import InputError
from seaworth.farm.fleet import check_tasks
from seaworth.farm.network import build_network
from seaworth.farm.tasks import farm_tasks
from seaworth.fingerprints import file_sha256
from seaworth.handover.check import check_positions, positions_m
from seaworth.project.completion import with_changes
from seaworth.project.config import Config, SiteConfig
from seaworth.project.folders import CONFIG, FORECASTS
from seaworth.project.loading import load_project, make_example_if_named
from seaworth.project.origins import setting_origins
from seaworth.project.setting_warnings import Stated, early_warnings, stated_keys
from seaworth.project.steps.wakes import Case, wake_inputs
from seaworth.readers.weather.ndbc_heights import heights_year

_MOST_FORECASTS = 24


class RawFile(NamedTuple):
    name: str  # relative to the project, unless the config gives it in full
    sha256: str
    reading: Mapping[str, Any]  # the settings that affect how it is parsed

    @property
    def key(self) -> str:
        return hashlib.sha256(json.dumps([self.sha256, self.reading], sort_keys=True).encode()).hexdigest()


class Download(NamedTuple):
    station: str
    year: int

    @property
    def name(self) -> str:
        return f"NDBC {self.station}, {self.year}"

    @property
    def key(self) -> str:
        return f"ndbc_{self.station}_{self.year}"


@dataclass(frozen=True)
class SitePlan:
    settings: SiteConfig
    weather_files: list[list[RawFile | Download]]  # by source, the long-term reference's last
    scada_files: list[RawFile]
    lightning_files: list[RawFile]
    load_files: list[RawFile]
    farm_files: list[RawFile]
    studies: Studies
    warnings: list[str]
    stated: list[Stated]
    origins: dict[str, dict[str, list[str]]]
    state_files: list[RawFile]
    production_files: list[RawFile]
    forecast_files: list[RawFile]  # those for days before `as_of`

    @property
    def raw_files(self) -> list[RawFile]:
        weather = [file for files in self.weather_files for file in files if isinstance(file, RawFile)]
        of_the_farm = [*self.farm_files, *self.state_files, *self.production_files, *self.forecast_files]
        return [*weather, *self.scada_files, *self.lightning_files, *self.load_files, *of_the_farm]

    @property
    def record_files(self) -> list[list[RawFile]]:
        return [self.state_files, self.production_files, self.forecast_files]

    @property
    def baseline(self) -> Scenario:
        return self.studies["baseline"]["baseline"]

    @property
    def scenarios(self) -> list[Scenario]:
        return [scenario for cases in self.studies.values() for scenario in cases.values()]

    @property
    def needs_fit(self) -> bool:
        """Otherwise the log may be too short for one."""
        return any(scenario.needs_fit for scenario in self.scenarios)

    @property
    def updating(self) -> FittedRates | None:
        """Those by which the log updates the stated rates, if any scenario asks for that."""
        feeds = (one.fitted_rates for one in self.scenarios if one.fitted_rates.updates)
        return next(feeds, None) if self.settings.scada else None

    @property
    def has_experience(self) -> bool:
        return bool(self.settings.as_of or self.settings.production or self.updating)

    @property
    def turbine(self) -> Turbine:
        return self.settings.farm.main_turbine.physical()

    @cached_property
    def physical_studies(self) -> Studies:
        return each_scenario(self.studies, Scenario.physical)

    @property
    def wake_inputs(self) -> dict[Case, str]:
        # So that the second forecast, which adds `changes`, models no wakes anew.
        return wake_inputs(with_changes(self.studies) if self.settings.as_of else self.studies)

    @property
    def turbine_of_heights(self) -> Turbine | None:
        """Only to say what an anemometer's height that is not known is worth."""
        return self.turbine if self.heights_years else None

    @property
    def heights_years(self) -> list[tuple[str, int]]:
        """The downloads that bring NDBC's anemometer heights."""
        return [year for year in map(heights_year, self.settings.weather_sources) if year]

    @property
    def hub_of_log(self) -> tuple[float, float] | None:
        """Hub height and rated wind, if the weather is the log's own."""
        site = self.settings
        is_own = site.scada and site.scada.at_this_site
        return (self.turbine.hub_height_m, self.turbine.rated_ms) if is_own else None

    @property
    def downloads(self) -> list[Download]:
        return [file for files in self.weather_files for file in files if isinstance(file, Download)]


@dataclass(frozen=True)
class Plan:
    config_name: str
    config: Config
    sites: dict[str, SitePlan]
    overrides: Mapping[str, Any]


def make_plan(config_path: Path = CONFIG, overrides: Mapping[str, Any] | None = None) -> Plan:
    """Plan the project in the current folder. Whatever can be wrong without opening a data file is found here."""
    document, config, studies, farm_files = load_project(config_path, overrides)
    if len({name.casefold() for name in config.sites}) < len(config.sites):
        raise InputError(document.where(["sites"]), "two sites differ only in letter case", "Rename one")
    given = merge(document.content, overrides or {})["sites"]
    sites = {
        name: plan_site(name, site, given[name], studies[name], farm_files[name], document, ["sites", name])
        for name, site in config.sites.items()
    }
    return Plan(str(config_path), config, sites, dict(overrides or {}))


def plan_site(
    site_name: str,
    site: SiteConfig,
    given: Mapping[str, Any],
    studies: Studies,
    farm_files: list[Path],
    document: Document,
    key: Key,
) -> SitePlan:
    """`given` is the site as it was written."""

    def where(*parts: str | int) -> str:
        return document.where([*key, *parts])

    for name, scenario in studies["baseline"].items():
        place, farm = [] if name == "baseline" else ["scenarios", name], scenario.farm
        network = build_network(farm.layout, where(*place, "farm", "layout"))
        if scenario.fitted_rates.updates and scenario.fitted_rates.prior_cv != site.fitted_rates.prior_cv:
            problem = "the log updates the rates once, for all scenarios"
            raise InputError(where(*place, "fitted_rates", "prior_cv"), problem, "Set it for the site, or add a site")
        if farm.logistics:
            check_tasks(farm_tasks(farm), farm.logistics, network, where(*place, "farm"))
    for name, scenario in (pair for cases in studies.values() for pair in cases.items()):
        if scenario.farm.wakes:
            place = ["scenarios", name] if name in site.scenarios else []
            check_wake_inputs(scenario.farm.types, scenario.farm.layout, where(*place, "farm", "wakes"))
    if site.handover:
        check_positions(site.handover, positions_m(site.farm.layout), where("handover"))
    weather: list[list[RawFile | Download]] = []
    sources = [(kind, *pair) for kind in ("weather", "long_term") for pair in enumerate(getattr(site, kind))]
    for kind, number, source in sources:
        if source.ndbc:
            weather.append([Download(source.ndbc.lower(), year) for year in source.years or []])
        else:
            weather.append([*_find(source.files or [], source.reading(), where(kind, number, "files"))])
    scada, lightning, loads = site.scada, site.lightning_series, site.blade_loads
    state, meter = site.farm_state, site.production
    earlier = [
        str(path) for path in (FORECASTS / site_name).glob("????-??-??.json") if path.stem < str(site.as_of or "")
    ]
    return SitePlan(
        settings=site,
        weather_files=weather,
        scada_files=_find(scada.files, scada.reading(), where("scada", "files")) if scada else [],
        lightning_files=_find(lightning.files, {}, where("lightning_series", "files")) if lightning else [],
        load_files=_find(loads.files, {}, where("blade_loads", "files")) if loads else [],
        farm_files=[RawFile(str(path), file_sha256(path), {}) for path in farm_files],
        studies=with_changes(studies) if earlier else studies,
        warnings=early_warnings(site, studies),
        stated=stated_keys(site, given),
        origins=setting_origins(site, given, document),
        state_files=_find(state.files, {}, where("farm_state", "files")) if state and state.files else [],
        production_files=_find(meter.files, {}, where("production", "files")) if meter else [],
        forecast_files=_find(sorted(earlier)[-_MOST_FORECASTS:], {}, where("as_of")),
    )


def _find(patterns: list[str], reading: Mapping[str, Any], where: str) -> list[RawFile]:
    names: set[str] = set()
    for pattern in patterns:
        path = Path(pattern).expanduser()
        make_example_if_named(path)
        matches = [path] if path.is_file() else map(Path, glob.glob(str(path), recursive=True))  # noqa: PTH207
        found = {str(match) for match in matches if not match.is_dir()}
        if not found and path.is_dir():
            raise InputError(where, f"{pattern!r} is a folder", f"Write {str(Path(pattern, '*'))!r} for its files")
        if not found:
            raise InputError(where, f"no file matches {pattern!r}", "Correct it; paths start at the project folder")
        names |= found
    try:
        return [RawFile(name, file_sha256(Path(name)), reading) for name in sorted(names)]
    except OSError as error:
        raise InputError(error.filename, f"cannot be read ({error.strerror})", "Mend or remove it") from None
