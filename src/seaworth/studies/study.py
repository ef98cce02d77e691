"""What a study is, and what it is given."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from seaworth.config.base import Settings
from seaworth.config.document import Document, Key
from seaworth.config.overrides import override
from seaworth.config.ranges import KeyPath
from seaworth.config.scenario import Scenario, Studies
from seaworth.config.site import SiteSettings

IdleKeys = Callable[[Scenario], Mapping[KeyPath, str]]  # each with the reason; a key stands for all that is under it


@dataclass(frozen=True)
class Brief:
    """What a study is given to choose its scenarios."""

    site: SiteSettings
    settings: Any  # the study's own
    document: Document
    site_key: Key
    key: Key  # of the study's settings

    @property
    def where(self) -> str:
        return self.document.where(self.key)

    def vary(self, cases: Mapping[str, Mapping[str, Any]]) -> dict[str, Scenario]:
        """A scenario for each named override of the site."""
        key = [*self.site_key, "scenarios"]
        return {name: override(self.site, changes, self.document, [*key, name]) for name, changes in cases.items()}

    def as_published(self, cases: Mapping[str, Mapping[str, Any]]) -> dict[str, Scenario]:
        """Likewise, for a paper's own study."""
        return {name: scenario.as_published() for name, scenario in self.vary(cases).items()}


@dataclass(frozen=True)
class Study:
    """The `STUDY` of a folder's `__init__.py`, which every plan imports, and which must therefore stay light.

    The folder's other files are found by their names, and each is optional:

    - `summary.py`: `conclude(outcomes, scenarios, settings)` may add metrics to the outcomes of the study's scenarios,
      and may return details for the report.
    - `step.py`: `assess(bench)` returns summary rows and details, for a study that is no set of the farm's scenarios.
    - `section.html` and `advice.html`: its section of the report, and its line on the first page.
    - `figures.py`: what those two know as `figures`. Its `sheets(details)` adds tables to the workbook.
    """

    name: str
    title: str
    settings: type[Settings] | None = None  # they stand under `<name>_study`
    scenarios: Callable[[Brief], Studies] | None = None
    farms_at: tuple[str, ...] = ()  # where its settings hold overrides of `farm`; `*` is any name
    files_at: tuple[str, ...] = ()  # where they hold a setting that may name a file
    check: Callable[[Brief, IdleKeys], None] | None = None  # refuses bad settings while the run is planned
    # For `step.py`, which reruns only when these change:
    takes: Callable[[SiteSettings], dict[str, Any]] = lambda _: {}
    needs_weather: bool = False
    needs_farm: bool = False  # it runs scenarios of its own making, through `Bench.farm`
    uses: tuple[
        tuple[str, ...], ...
    ] = ()  # the site's keys that it gives an effect, and `blade_loads` if it needs them

    @property
    def key(self) -> str:
        return f"{self.name}_study"

    @property
    def folder(self) -> Path:
        return Path(__file__).with_name(self.name)

    def has(self, file: str) -> bool:
        return (self.folder / file).is_file()

    def part(self, module: str) -> Any:
        return import_module(f"seaworth.studies.{self.name}.{module}") if self.has(f"{module}.py") else None

    def settings_of(self, site: SiteSettings) -> Any:
        return getattr(site, self.key, None)
