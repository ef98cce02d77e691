"""Give each turbine of a site's logs one name, and no two turbines the same."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import PurePath

import pandas as pd

from seaworth.config.scada import Scada
from seaworth.errors import InputError
from seaworth.readers.logs.file import LogFile

UNNAMED = "(unnamed "  # how the name begins of one that is watched, and has no row
_WORDS_FOR_TURBINE = {"t", "wt", "wtg", "wea", "wec", "turbine"}
Key = tuple[str, ...]


def name_turbines(files: Sequence[LogFile], scada: Scada) -> tuple[list[LogFile], list[str]]:
    """The files with their turbines' settled names, and warnings."""
    files, farm_warnings = _with_farms([_named_by_file(file, scada) for file in files])
    rows = Counter[str]()
    for file in files:
        rows.update(_counted(file.events["turbine"]))
        rows.update(file.coverage["turbine"].unique())
    # Two spellings would double a turbine's exposure. That of the settings wins, and then the commonest.
    spellings = _grouped(sorted(rows, key=lambda name: (name not in scada.in_service, -rows[name], name)), _key)
    settled = {name: names[0] for names in spellings for name in names[1:]}
    warnings = [
        *farm_warnings,
        *_listed("Spellings taken for one turbine: {}.", spellings),
        *_listed(
            "Names taken for different turbines, though they may be one: {}. If so, spell them alike.",
            _grouped(sorted(rows.keys() - settled.keys()), _bare_key),
        ),
    ]
    return [_renamed(file, settled) for file in files] if settled else files, warnings


def _counted(names: pd.Series) -> dict[str, int]:
    return {str(name): count for name, count in names.value_counts().items()}


def _key(name: str) -> Key:
    """Its words and numbers: `WTG01` is `wtg-1`, but `A1-1` is not `A11`."""
    parts = re.findall(r"\d+|[^\d\s_.#/:–-]+", unicodedata.normalize("NFKC", name).casefold())
    return tuple(part.lstrip("0") for part in parts) or (name, "")


def _bare_key(name: str) -> Key:
    return tuple(part for part in _key(name) if part not in _WORDS_FOR_TURBINE)


def _grouped(names: Iterable[str], key: Callable[[str], Key]) -> list[list[str]]:
    """The groups of two or more names that share a key."""
    groups = defaultdict(list)
    for name in names:
        groups[key(name)].append(name)
    return sorted(group for group in groups.values() if group[1:])


def _listed(sentence: str, groups: list[list[str]]) -> list[str]:
    shown = "; ".join(" and ".join(repr(name[:40]) for name in group[:4]) for group in groups[:5])
    return [sentence.format(shown + (f"; and {len(groups) - 5:,} more" if groups[5:] else ""))] if groups else []


def _renamed(file: LogFile, names: dict[str, str]) -> LogFile:
    def renamed(table: pd.DataFrame) -> pd.DataFrame:
        return table.assign(turbine=table["turbine"].map(names).fillna(table["turbine"]).astype("str"))

    return replace(file, events=renamed(file.events), coverage=renamed(file.coverage))


def _named_by_file(file: LogFile, scada: Scada) -> LogFile:
    if not scada.turbine_in_name or not any(table["turbine"].eq("").any() for table in (file.events, file.coverage)):
        return file
    match = re.search(scada.turbine_in_name, PurePath(file.name).name)
    if not match or not match[0]:
        problem = f"the file's name does not hold `turbine_in_name` ({scada.turbine_in_name})"
        raise InputError(file.name, problem, "Give a regular expression that finds the turbine, such as WTG[0-9]+")
    return _renamed(file, {"": match[0]})


def _with_farms(files: list[LogFile]) -> tuple[list[LogFile], list[str]]:
    """Where two farms share a turbine's name, every turbine is called by its farm as well."""
    pairs = {
        (farm, turbine)
        for file in files
        if "farm" in file.events
        for farm, turbine in file.events[["farm", "turbine"]].drop_duplicates().to_numpy()
    }
    farms = sorted({_key(farm): farm for farm, _ in sorted(pairs) if farm}.values())
    if len(farms) < 2:
        return files, []
    warning = f"The logs hold {len(farms)} farms ({', '.join(farms)[:200]}), which are fitted as one fleet"
    distinct = {(_key(farm), _key(turbine)) for farm, turbine in pairs if farm}
    if len(distinct) == len({turbine for _, turbine in distinct}):
        return files, [f"{warning}. To fit one farm, give only its rows."]
    return [_prefixed(file) for file in files], [
        f"{warning}. They share turbines' names, so each turbine is called by its farm too. To fit one farm, give only "
        "its rows; if the column names no farm, set `columns: {farm: []}`."
    ]


def _prefixed(file: LogFile) -> LogFile:
    farm = file.events.get("farm", pd.Series("", file.events.index))
    if farm.eq("").any():
        problem = "several farms share their turbines' names, and rows of this file name no farm"
        raise InputError(file.name, problem, "Name the farm in every row, or give one farm's logs")
    return replace(file, events=file.events.assign(turbine=farm + " " + file.events["turbine"]))


def pair_turbines(
    names: Sequence[str], layout: Sequence[str], in_order: bool = True
) -> tuple[dict[str, str], list[str]]:
    """The layout's turbine for each name, and warnings. They pair by spelling, by number, or else in order."""

    def number(name: str) -> Key:
        return tuple(part for part in _key(name) if not part or part.isdecimal())

    watched, names = len(names), [name for name in names if not name.startswith(UNNAMED)]
    for key in (lambda name: (name,)), _key, _bare_key, *([number] if in_order else []):
        known = Counter(map(key, layout))
        by_key = {key(name): name for name in layout if known[key(name)] == 1}
        paired = {name: by_key[key(name)] for name in names if key(name) in by_key}
        if len(set(paired.values())) == len(names):
            break
    else:
        ordered = sorted(names, key=lambda name: [part.zfill(9) for part in _key(name)])
        places = {name: int(digits[-1]) for name in names if (digits := [part for part in number(name) if part])}
        paired = dict(zip(ordered, layout, strict=False)) if in_order else {}
        if in_order and len({*places.values()} & {*range(1, len(layout) + 1)}) == len(names):
            paired = {name: layout[place - 1] for name, place in places.items()}
    if watched in (0, len(layout)):
        return paired, []
    return paired, [
        f"The log covers {watched} turbines and the farm has {len(layout)}. Open faults and ages are known only of "
        "those in both, and the forecast of failures cannot be scored."
    ]
