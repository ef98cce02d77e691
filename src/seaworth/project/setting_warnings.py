"""Warnings about what a user wrote: values in an unlikely unit, and settings that have no effect."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from seaworth.config.merging import key_paths
from seaworth.config.ranges import KeyPath, unlikely_values
from seaworth.config.scenario import Scenario, Studies
from seaworth.config.turbine import LOWEST_CUT_OUT_MS
from seaworth.project.config import SiteConfig
from seaworth.project.idle.settings import idle_settings
from seaworth.studies.registry import STUDIES


class Stated(NamedTuple):
    """Keys that a user wrote in one place, and the scenarios in which they could act."""

    place: KeyPath  # under the site
    inside: KeyPath  # of a scenario
    keys: list[KeyPath]
    study: str | None = None  # None for all
    scenario: str | None = None


def stated_keys(site: SiteConfig, given: Mapping[str, Any]) -> list[Stated]:
    """`given` is the site as it was written, without its presets."""
    own = {key: value for key, value in given.items() if key in Scenario.model_fields}
    if isinstance(farm := own.get("farm"), Mapping) and {"extends", "currency"} <= farm.keys():
        own["farm"] = {**farm, "exchange_rates": None}  # they may have converted the preset
    stated = [Stated((), (), _keys(own))]
    if isinstance(given.get("scenarios"), Mapping):
        stated += [Stated(("scenarios", n), (), _keys(one), "baseline", n) for n, one in given["scenarios"].items()]
    for study in (study for study in site.chosen if study.farms_at):
        farms: list[tuple[KeyPath, Any]] = [
            ((study.key, study.farms_at[0]), getattr(study.settings_of(site), study.farms_at[0]))
        ]
        for _ in study.farms_at[1:]:
            farms = [((*place, name), inner) for place, named in farms for name, inner in named.items()]
        stated += [Stated(place, ("farm",), _keys(farm), study.name) for place, farm in farms]
    used = tuple(key for study in site.chosen for key in study.uses)
    own_keys = [key for key in stated[0].keys if not any(key[: len(start)] == start for start in used)]
    return [stated[0]._replace(keys=own_keys), *stated[1:]]


def _keys(settings: Mapping[str, Any]) -> list[KeyPath]:
    return [key for key, value in key_paths(settings) if value is not None and value != [] and key[-1] != "extends"]


def early_warnings(site: SiteConfig, studies: Studies) -> list[str]:
    """Those that need no data file. What a scenario inherits from the site is said once."""
    found = dict(_doubtful_values(site))
    warnings = [f"{_dotted(key)}: {doubt}." for key, doubt in found.items()]
    seen = set(found.items())
    for written_in in ("baseline", *(study.name for study in site.chosen if study.farms_at)):
        for name, scenario in studies[written_in].items():
            fresh = [pair for pair in _doubtful_values(scenario) if pair not in seen]
            warnings += [f"Scenario {name}, {_dotted(key)}: {doubt}." for key, doubt in fresh]
            seen.update(fresh)
    for study in STUDIES.values():
        if study.key in site.model_fields_set and study not in site.chosen:
            warnings.append(f"{study.key} has no effect: `{study.name}` is not under `studies`.")
    has_blades = any("blades" in one.farm.priced_risks for scenarios in studies.values() for one in scenarios.values())
    if site.blade_loads and not has_blades and not any(("blade_loads",) in study.uses for study in site.chosen):
        warnings.append("blade_loads has no effect: the farm has no `blades`, and no study uses them.")
    if site.farm_state and not site.as_of:
        idle = sorted(site.farm_state.model_fields_set - ({"in_service", "files"} if site.production else set()))
        warnings += [f"farm_state.{key} has no effect: the site has no `as_of`." for key in idle]
    elif site.farm_state and site.farm_state.reserve is not None and not site.farm.finance:
        warnings.append("farm_state.reserve has no effect: the farm has no `finance`.")
    return warnings


def _doubtful_values(scenario: Scenario) -> Iterator[tuple[KeyPath, str]]:
    yield from unlikely_values(scenario)
    if names := ", ".join(scenario.farm.undefined_types):
        doubt = f"the layout names types that are not defined here, and so are all taken as `farm.turbine`: {names}"
        yield ("farm", "turbine_types"), doubt
    turbine = scenario.farm.turbine
    curve = turbine.power_curve if "cut_out_ms" not in turbine.model_fields_set else None
    if curve and curve.power_mw[-1] and LOWEST_CUT_OUT_MS <= curve.wind_ms[-1] < turbine.cut_out_ms:
        doubt = f"it ends at {curve.wind_ms[-1]:g} m/s, and its last value is held up to the preset's cut-out of"
        yield ("farm", "turbine", "power_curve"), f"{doubt} {turbine.cut_out_ms:g} m/s. State cut_out_ms"


def idle_warnings(stated: list[Stated], studies: Studies, fit: Mapping[str, Any] | None) -> list[str]:
    """One for each reason, naming every key that it leaves without effect in all of that key's scenarios."""
    idle = {
        (study, name): dict(reversed(list(idle_settings(scenario, fit))))
        for study, scenarios in studies.items()
        for name, scenario in scenarios.items()
    }
    by_reason = defaultdict(list)
    for one in stated:
        cases = [idle[case] for case in idle if one.study in (None, case[0]) and one.scenario in (None, case[1])]
        for key in one.keys:
            reasons = [_reason(case, (*one.inside, *key)) for case in cases]
            if reasons and all(reasons):
                by_reason[reasons[0]].append(_dotted((*one.place, *key)))
    return [
        f"{', '.join(keys)} {'has' if len(keys) == 1 else 'have'} no effect: {reason}."
        for reason, keys in by_reason.items()
    ]


def _reason(idle: Mapping[KeyPath, str], key: KeyPath) -> str | None:
    return next((idle[key[:end]] for end in range(1, len(key) + 1) if key[:end] in idle), None)


def _dotted(key: KeyPath) -> str:
    return ".".join(map(str, key))
