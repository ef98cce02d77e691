"""What a site's data files give, in memory. The workflow's scripts take the same steps through files."""

import copy
from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from pathlib import Path
from typing import Any, Self, TypeVar, cast

import pandas as pd

from seaworth.config.blade_loads import LoadTable
from seaworth.config.downloads import Downloads
from seaworth.config.scenario import Scenario
from seaworth.config.site import SiteSettings
from seaworth.config.weather import Lightning
from seaworth.errors import InputError
from seaworth.failures.events import FailureLog, extract_failures
from seaworth.failures.fit import fit_if_possible, site_wind
from seaworth.fingerprints import file_sha256
from seaworth.operating.records import Log
from seaworth.project.completion import completed
from seaworth.project.plan import Download, RawFile, SitePlan
from seaworth.project.steps.download import download
from seaworth.project.steps.downloaded import read_download
from seaworth.project.steps.experience import learn, read_records
from seaworth.project.steps.wakes import wake_inputs, wake_tables
from seaworth.project.steps.weather import clean_weather
from seaworth.readers.logs.file import LogFile
from seaworth.readers.logs.read import read_log
from seaworth.readers.weather.file import WeatherFile
from seaworth.readers.weather.read import read_weather
from seaworth.report.assessment import FailureEvidence
from seaworth.risks.load_cycles import build_load_table, count_files
from seaworth.weather.climate import Climate
from seaworth.weather.lightning_climate import lightning_climate
from seaworth.weather.states import find_states
from seaworth.weather.transitions import transition_matrices

Part = TypeVar("Part")
_SEEDED = ("states", "climate", "failures", "learnt")
_OF_RECORDS = {"scada", "as_of", "farm_state", "production"}


def _shared(work_out: Callable[["SiteData"], Part]) -> Callable[["SiteData"], Part]:
    """Kept where all the overrides of a site for which it holds can find it; for the last seed, if that matters."""
    name = work_out.__name__

    @wraps(work_out)
    def part(data: "SiteData") -> Part:
        kept, seed = data._found[name], data._seed if name in _SEEDED else None
        if (entry := kept.get(name)) is None or entry[0] != seed:
            entry = kept[name] = seed, work_out(data)
        return cast(Part, entry[1])

    return part


class SiteData:
    """Each part is worked out once, when it is first needed. Call it from the project's folder."""

    def __init__(self, plan: SitePlan, downloads: Downloads, seed: int, where: str) -> None:
        self._plan, self._site, self._downloads, self._seed, self._where = plan, plan.settings, downloads, seed, where
        self._found = {part: dict[str, Any]() for parts in _what_decides(plan) for part in parts}

    def read_all(self) -> None:
        """Bad input is then found before anything is simulated, and no later use needs the folder."""
        for part in ("climate", "failures", "lightning", "blade_loads", "listings", "learnt"):
            getattr(self, part)

    def for_plan(self, plan: SitePlan, where: str) -> Self:
        """It shares the parts that hold for these settings too."""
        other, deciders = type(self)(plan, self._downloads, self._seed, where), _what_decides(self._plan)
        for parts, decider in _what_decides(plan).items():
            if decider == deciders[parts]:
                other._found |= {part: self._found[part] for part in parts}
        return other

    def with_seed(self, seed: int) -> Self:
        """It shares the parts that no seed decides."""
        other = copy.copy(self)
        other._seed = seed
        return other

    @property
    @_shared
    def listings(self) -> dict[tuple[str, int], dict[str, Any]]:
        plan = self._plan
        return {one: download(*one, one in plan.heights_years, self._downloads)[0] for one in plan.downloads}

    @property
    @_shared
    def weather(self) -> tuple[pd.DataFrame, dict[str, Any]]:
        """The hourly record, and its account."""
        plan, site = self._plan, self._site
        sources = [
            (source, list(map(self._read, files)))
            for source, files in zip(site.weather_sources, plan.weather_files, strict=True)
        ]
        heights = {year: self.listings[year] for year in plan.heights_years}
        hub_height_m, turbine = plan.turbine.hub_height_m, plan.turbine_of_heights
        return clean_weather(
            sources, len(site.weather), heights, site.cleaning, site.shear_exponent, hub_height_m, turbine, self._where
        )

    def _read(self, file: RawFile | Download) -> WeatherFile:
        if isinstance(file, Download):
            return replace(read_download(str(file.year), self.listings[file]), name=file.name)
        return replace(read_weather(_unchanged(file), file.reading), name=file.name)

    @property
    @_shared
    def states(self) -> tuple[pd.DataFrame, dict[str, Any]]:
        return find_states(self.weather[0], self._site.weather_states, self._seed, self._where)

    @property
    @_shared
    def climate(self) -> Climate:
        record, site = self.states[0], self._site
        return Climate.from_record(
            record, transition_matrices(record, site.hemisphere), site.hemisphere, **self.weather[1]["wind"]
        )

    @property
    @_shared
    def log_files(self) -> list[LogFile]:
        return [replace(read_log(_unchanged(file), file.reading), name=file.name) for file in self._plan.scada_files]

    @property
    @_shared
    def log(self) -> FailureLog | None:
        site = self._site
        return extract_failures(self.log_files, site.scada, self._where, site.as_of) if site.scada else None

    @property
    @_shared
    def learnt(self) -> dict[str, Any] | None:
        plan, site, log = self._plan, self._site, self.log
        if not plan.has_experience:
            return None
        state, meter, earlier = ([*map(_unchanged, files)] for files in plan.record_files)
        own = Log(site.scada, log.events, log.monthly, log.logbook) if log and site.scada else None
        records = read_records(site.as_of, own, site.farm_state, state, site.production, meter, self._where)
        studies = completed({"baseline": {"baseline": plan.baseline}}, self.lightning[0], self.blade_loads[0])
        wakes, fit = wake_tables(wake_inputs(studies)).get(("baseline",) * 2), self.failures and self.failures.fit
        given = (records, earlier, self.climate, fit or None, wakes, self._seed, self._where)
        return learn(studies["baseline"]["baseline"], plan.updating, *given)

    @property
    @_shared
    def failures(self) -> FailureEvidence | None:
        if not (scada := self._site.scada) or not (log := self.log):
            return None
        hub = self._plan.hub_of_log
        wind = (
            site_wind(
                self.weather[0], hub[0], self.weather[1]["wind"]["shear_exponent"], hub[1], bool(self._site.long_term)
            )
            if hub
            else None
        )
        fit = fit_if_possible(self._plan.needs_fit, log.events, log.monthly, scada, self._seed, self._where, wind)
        return FailureEvidence(log.monthly, fit, log.quality, scada)

    @property
    @_shared
    def lightning(self) -> tuple[Lightning | None, dict[str, Any] | None]:
        series, paths = self._site.lightning_series, [*map(_unchanged, self._plan.lightning_files)]
        return lightning_climate(paths, series, self._where) if series else (None, None)

    @property
    @_shared
    def blade_loads(self) -> tuple[LoadTable | None, list[str]]:
        if not (loads := self._site.blade_loads):
            return None, []
        runs, turbine = count_files([*map(_unchanged, self._plan.load_files)], loads), self._plan.turbine
        return build_load_table(runs, loads.bin_ms, turbine.cut_in_ms, turbine.cut_out_ms, self._where)


def _unchanged(file: RawFile) -> Path:
    """The report names each file by the hash that it had when the site was made."""
    if not (path := Path(file.name)).is_file() or file_sha256(path) != file.sha256:
        raise InputError(path, "it has changed or gone since the site was made", "Make the site again")
    return path


def _what_decides(plan: SitePlan) -> dict[tuple[str, ...], list[Any]]:
    """By the parts that it decides."""
    site = plan.settings
    keys = SiteSettings.model_fields.keys() - Scenario.model_fields.keys() - {"scenarios", "handover"} - _OF_RECORDS
    files = [plan.weather_files, plan.lightning_files, plan.load_files]
    weather = [*(getattr(site, key) for key in sorted(keys)), *files, plan.turbine]
    log = [weather, plan.scada_files, site.scada, site.as_of, plan.needs_fit]
    return {
        ("listings", "weather", "states", "climate", "lightning", "blade_loads"): weather,
        ("log_files",): [plan.scada_files],
        ("log", "failures"): log,
        ("learnt",): [log, site.farm_state, site.production, plan.record_files, plan.baseline, plan.updating],
    }
