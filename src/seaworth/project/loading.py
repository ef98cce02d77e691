"""A project's config with its presets, layouts, power curves and demand tables written out."""

import os
from collections.abc import Callable, Mapping
from functools import reduce
from pathlib import Path
from typing import Any

from seaworth.config.document import Document, Key
from seaworth.config.layout import Layout
from seaworth.config.merging import merge
from seaworth.config.overrides import expand_farm, preset
from seaworth.config.scenario import Studies
from seaworth.config.turbine import SPEEDS, PowerCurve
from seaworth.config.typhoons import DemandTable
from seaworth.errors import InputError
from seaworth.farm.network import build_network
from seaworth.project.config import Config
from seaworth.project.folders import EXAMPLE
from seaworth.project.scenarios import site_studies
from seaworth.readers.layouts.read import read_layout
from seaworth.readers.turbines.power_curve import read_turbine
from seaworth.studies.registry import STUDIES

_FARMS = [("farm",), ("scenarios", "*", "farm"), *((s.key, *s.farms_at) for s in STUDIES.values() if s.farms_at)]
_IN_A_FARM = (["layout"], ["typhoons", "fragility", "demand"])
_MAY_NAME_A_FILE = [(*farm, *part) for farm in _FARMS for part in _IN_A_FARM]
_MAY_NAME_A_FILE += [(study.key, *study.files_at) for study in STUDIES.values() if study.files_at]
_TURBINES = [(*farm, *part) for farm in _FARMS for part in (["turbine"], ["turbine_types", "*"])]


def load_project(
    config_path: Path, overrides: Mapping[str, Any] | None = None
) -> tuple[Document, Config, dict[str, Studies], dict[str, list[Path]]]:
    """The document, its settings, and for each site its studies and the files that its settings name."""
    document, files = Document(config_path), dict[str, list[Path]]()
    content = merge(document.content, overrides or {})
    if isinstance(sites := content.get("sites"), Mapping):
        content["sites"] = {}
        for name, site in sites.items():
            content["sites"][name], files[name] = written_out(site, document, ["sites", name])
    config = document.validate(Config, content)
    studies = {name: site_studies(site, document, ["sites", name]) for name, site in config.sites.items()}
    return document, config, studies, files


def written_out(site: Any, document: Document, key: Key) -> tuple[Any, list[Path]]:
    """A site's settings with files and presets in place of their names; and those files."""
    reader = _FileReader(document, _states_a_hub(site), [*key, "farm"])
    for route in _MAY_NAME_A_FILE:
        site = _along(site, route, key, reader.write_out)
    for route in _TURBINES:
        site = _along(site, route, key, reader.write_out_turbine)
    for route in _FARMS:
        site = _along(site, route, key, reader.with_types_of_its_layout)
    if isinstance(site, Mapping) and "farm" in site:
        site = {**site, "farm": expand_farm(site["farm"], document, [*key, "farm"])}
        if isinstance(site.get("scenarios"), str):
            site["scenarios"] = preset("scenarios", site["scenarios"], document.where([*key, "scenarios"]))
    return site, sorted(reader.files)


def _along(value: Any, route: tuple[str, ...], key: Key, change: Callable[[Any, Key], Any]) -> Any:
    """`value`, with what stands at the end of `route` changed."""
    if not route or not isinstance(value, Mapping):
        return value if route else change(value, key)
    return {
        name: _along(inner, route[1:], [*key, name], change) if route[0] in ("*", name) else inner
        for name, inner in value.items()
    }


def naming_a_file(value: Any) -> Mapping[str, Any] | None:
    value = {"file": value} if isinstance(value, str) else value
    return value if isinstance(value, Mapping) and value.get("file") is not None else None


def _states_a_hub(site: Any) -> bool:
    """By its height or by a turbine preset."""
    farm = site.get("farm") if isinstance(site, Mapping) else None
    turbine = farm.get("turbine") if isinstance(farm, Mapping) else None
    return isinstance(turbine, str) or (isinstance(turbine, Mapping) and bool({"hub_height_m", "extends"} & {*turbine}))


class _FileReader:
    """Files are read before anything is merged, so that a scenario can change part of what a file gave."""

    def __init__(self, document: Document, site_states_a_hub: bool, farm_key: Key) -> None:
        self.farm_key, self._sites_types = farm_key, dict[str, Any]()
        self.document, self.site_states_a_hub = document, site_states_a_hub
        self.files = set[Path]()
        self._types: dict[tuple[Any, ...], dict[str, Any]] = {}  # that the layout of each farm defines

    def write_out(self, value: Any, key: Key) -> Any:
        """`value`, or the content of the file that it names."""
        if (named := naming_a_file(value)) is None:
            return value
        settings, files = {"layout": self._layout, "demand": self._demand}[str(key[-1])](named, key)
        self.files.update(files)
        return settings.model_dump(mode="json", exclude_defaults=True)

    def write_out_turbine(self, value: Any, key: Key) -> Any:
        """`value`, with the curve of the file that it names, and that file's figures where the config states none."""
        if not isinstance(value, Mapping) or (named := naming_a_file(value.get("power_curve"))) is None:
            return value
        settings = self.document.validate(PowerCurve, named, [*key, "power_curve"])
        read, files = read_turbine(self._path(settings.file, [*key, "power_curve"]), settings.table)
        self.files.update(files)
        filled = {name: figure for name, figure in read.stated.items() if name not in SPEEDS}
        if "extends" in value:
            filled.pop("rated_mw", None)
        if "extends" in value or (self.site_states_a_hub and key[-1] == "turbine"):
            filled.pop("hub_height_m", None)
        if "rotor_diameter_m" in filled:  # The turbine takes it from `from_file`, so that it lapses with the curve.
            filled["rotor_diameter_m"] = None
        if filled:  # A null keeps out the figure of an earlier file.
            filled["from_file"] = (
                dict.fromkeys([*SPEEDS, "rotor_diameter_m"]) | read.stated | {"power_mw": read.curve.power_mw}
            )
        return filled | {**value, "power_curve": read.settings["power_curve"]}

    def with_types_of_its_layout(self, farm: Any, key: Key) -> Any:
        """What the config states of a type wins over the file."""
        stated = farm.get("turbine_types") if isinstance(farm, Mapping) else None
        layers = [self._sites_types, {"turbine_types": stated or {}}]
        if key == self.farm_key:  # It comes first, and what it states holds in its scenarios.
            self._sites_types = layers[1]
        if not (types := self._types.get(tuple(key))):
            return farm
        return {**farm, **reduce(merge, layers, dict[str, Any](turbine_types=types))}

    def _layout(self, value: Mapping[str, Any], key: Key) -> tuple[Layout, list[Path]]:
        settings = self.document.validate(Layout, value, key)
        path = self._path(settings.file, key)
        read = read_layout(path, settings)
        build_network(read.layout, str(path))  # so that a fault in the network is blamed on its file
        self._types[tuple(key[:-1])] = read.turbine_types
        return read.layout, read.files

    def _demand(self, value: Mapping[str, Any], key: Key) -> tuple[DemandTable, list[Path]]:
        from seaworth.readers.turbines.demand_table import read_demand_table  # which imports pandas

        settings = self.document.validate(DemandTable, value, key)
        path = self._path(settings.file, key)
        return read_demand_table(path, settings.table), [path]

    def _path(self, name: str | None, key: Key) -> Path:
        for spelling in (str(name), str(name).replace("\\", "/")):
            make_example_if_named(Path(spelling))
            if os.path.isfile(path := os.path.expanduser(spelling)):  # noqa: PTH111, PTH113 - neither raises
                return Path(path)
        mend = "Correct it; paths start at the project folder"
        raise InputError(self.document.where([*key, "file"]), f"there is no file {name!r}", mend)


def make_example_if_named(path: Path) -> None:
    if path.parent == EXAMPLE and not EXAMPLE.exists():
        from seaworth.example.files import write_example_files

        write_example_files(EXAMPLE)


def check_site_exists(config: Config, name: str, where: Path) -> None:
    if name not in config.sites:
        raise InputError(where, f"there is no site {name!r}", f"Name one of {', '.join(config.sites)}")
