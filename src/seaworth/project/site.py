"""`seaworth.Site`."""

import copy
import os
import threading
import warnings
from collections.abc import Iterator, Mapping
from contextlib import chdir, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, Self

import pandas as pd

from seaworth.config.document import Document, Given, Key
from seaworth.config.downloads import Downloads
from seaworth.config.merging import merge
from seaworth.config.overrides import check_risk_currencies, in_currency
from seaworth.config.site import Simulation
from seaworth.errors import InputError
from seaworth.project.config import Run, SiteConfig
from seaworth.project.currency import check_conversion, presets_currency
from seaworth.project.data import SiteData
from seaworth.project.folders import CONFIG, check_config_exists
from seaworth.project.frames import Frames
from seaworth.project.loading import check_site_exists, load_project, naming_a_file, written_out
from seaworth.project.plan import SitePlan, plan_site
from seaworth.project.result import Result
from seaworth.project.scenarios import site_studies

_ONE_FOLDER = threading.RLock()  # a process has one current folder, whatever its threads


@contextmanager
def _in(folder: Path) -> Iterator[None]:
    with _ONE_FOLDER, chdir(folder):
        yield


def _absolute(folder: str | os.PathLike[str]) -> Path:
    with _ONE_FOLDER:
        return Path(folder).expanduser().absolute()


class Site:
    """A site with its weather, log and farm. It never changes: `override` gives another.

    `settings` are those of one site in a config. A pandas DataFrame may stand wherever a table's file does. Paths start
    at `folder`. Bad input raises `InputError`.
    """

    def __init__(self, settings: Mapping[str, Any], folder: str | os.PathLike[str] = ".", name: str = "site") -> None:
        self.name, self._folder, self._frames = name, _absolute(folder), Frames()
        self._seed, self._simulation, self._downloads = 1, Simulation(), Downloads()
        self._load(self._frames.plain(settings), Given("settings", {}), [])

    @classmethod
    def from_project(
        cls, folder: str | os.PathLike[str], name: str | None = None, config: str | os.PathLike[str] = CONFIG
    ) -> Self:
        """A site of a project's config, with its seed, lives and years. `name` may be left out if there is one site."""
        site = cls.__new__(cls)
        site._folder, site._frames = _absolute(folder), Frames()
        check_config_exists(site._folder, Path(config))
        with _in(site._folder):
            document, project, _, _ = load_project(Path(config))
        site.name = next(iter(project.sites)) if name is None and len(project.sites) == 1 else str(name)
        check_site_exists(project, site.name, Path(folder, config))
        site._seed, site._simulation, site._downloads = project.seed, project.simulation, project.downloads
        site._load(document.content["sites"][site.name], document, ["sites", site.name])
        return site

    def _load(self, given: Any, document: Document, key: Key, base: Self | None = None) -> None:
        """With a `base`, `given` holds only what differs from it."""
        if not self._folder.is_dir():
            raise InputError(self._folder, "there is no such folder", "Name the folder at which paths start")
        with _in(self._folder):
            content, files = written_out(base._overridden(given, document) if base else given, document, key)
            settings = document.validate(SiteConfig, content, key)
            given = merge(base._given, given) if base else given
            plan = plan_site(self.name, settings, given, site_studies(settings, document, key), files, document, key)
        self._plan: SitePlan = replace(plan, farm_files=base._plan.farm_files + plan.farm_files) if base else plan
        earlier = base._currencies if base else {presets_currency(given["farm"])}
        self._currencies: set[str | None] = {*earlier, settings.farm.currency}
        self._given: dict[str, Any] = given
        self._content: dict[str, Any] = content
        self._where = f"{document.path} ({'.'.join(map(str, key))})" if key else str(document.path)
        self._data: SiteData = (
            base._data.for_plan(plan, self._where) if base else SiteData(plan, self._downloads, self._seed, self._where)
        )

    def override(self, changes: Mapping[str, Any]) -> Self:
        """The site with these settings changed. Mappings merge key by key, and None takes a mapping or a list away."""
        if not isinstance(changes, Mapping):
            raise InputError("override", f"{changes!r:.60} is no mapping", "Give the settings that change, as a dict")
        other = copy.copy(self)
        other._load(self._frames.plain(changes), Given("override", {}), [], base=self)
        return other

    def _overridden(self, changes: dict[str, Any], document: Document) -> dict[str, Any]:
        farm = self._plan.settings.farm.stated()
        if isinstance(of_farm := changes.get("farm"), Mapping) and "extends" not in of_farm:
            check_conversion(self._content | {"farm": farm}, changes, self._currencies, document)
            check_risk_currencies(farm, of_farm, document, ["farm"])
            farm = in_currency(farm, of_farm, document, ["farm"])
            if naming_a_file(of_farm.get("layout")):  # The types of the old file go with it.
                given = self._given["farm"]
                farm["turbine_types"] = given.get("turbine_types", {}) if isinstance(given, Mapping) else {}
        return merge(self._content | {"farm": farm}, changes)

    @property
    def settings(self) -> dict[str, Any]:
        """Every setting, with presets and defaults written out."""
        return self._plan.settings.as_mapping()

    @property
    def weather(self) -> pd.DataFrame:
        """The cleaned hourly record, with wind at 10 m."""
        with _in(self._folder):
            return self._data.weather[0].copy()

    def simulate(
        self,
        lives: int | None = None,
        years: int | None = None,
        seed: int | None = None,
        *,
        studies: bool = False,
        client: Any = None,
        progress: bool = True,
        control_variates: bool | None = None,
    ) -> Result:
        """Run the baseline, or with `studies` all that `seaworth run` would. Figures are those of that command.

        `lives`, `years` and `seed` default to the project's, or else to 1000, 25 and 1. With a Dask `client`, its
        workers run the lives. A run of over two seconds shows a bar, unless `progress` is false.
        `control_variates=False` gives plain means.
        """
        if not isinstance(studies, bool):
            mend = 'To choose studies, first call override({"studies": [...]})'
            raise InputError("simulate (studies)", "should be True or False", mend)
        if client is not None and not hasattr(client, "scatter"):
            raise InputError("simulate (client)", f"{client!r:.60} is no Dask client", "Give a distributed.Client")
        asked = {"lives": lives, "target_se": None} if lives is not None else {}
        asked = self._simulation.stated() | asked | ({} if years is None else {"years": years})
        asked |= {} if control_variates is None else {"control_variates": control_variates}
        arguments = self._frames.plain({"simulation": asked, "seed": self._seed if seed is None else seed})
        run = Given("simulate", {}).validate(Run, arguments)
        with _in(self._folder):
            data = self._data.with_seed(run.seed)
            data.read_all()
        result = Result(self.name, self._plan, data, run, self._where, studies, client, progress)
        for warning in result.setting_warnings:
            warnings.warn(warning, stacklevel=2)
        return result

    def __repr__(self) -> str:
        farm = self._plan.settings.farm
        ratings = " and ".join(f"{turbine.rated_mw:g}" for turbine in farm.types.values())
        return f"<Site {self.name}: {farm.layout.turbine_count} turbines of {ratings} MW>"
