"""Settings and their values in a reader's words."""

import calendar
from collections.abc import Mapping, Sequence
from typing import Any

from seaworth.config.base import as_list
from seaworth.config.merging import key_paths

_GROUPS = ("farm", "logistics", "vessels", "services", "spares", "failures", "on_call", "jobs", "finance")
_TITLES = {
    "count": "vessels",
    "after_requests": "open jobs before a call",
    "after_stopped_share": "share stopped before a call",
    "inspection_years": "years between inspections",
    "inspections_per_year": "inspections a year",
    "every_years": "years between services",
}
_PHRASES = {
    "count": "{words} {owner} vessel{s}",
    "technicians": "{words} technician{s}",
    "charter_days": "{owner} charters of {words} day{s}",
    "after_requests": "{owner} called for {words} open job{s}",
    "months": "{owner} in {words}",
    "stock": "{words} {owner} in stock",
    "every_years": "{owner} every {words} year{s}",
    "inspection_years": "{owner} inspected every {words} year{s}",
    "inspections_per_year": "{words} {owner} inspection{s} a year",
}
_UNITS = {"_h": "h", "_m": "m", "_ms": "m/s", "_km": "km"}


def title_of(path: Sequence[str]) -> str:
    """`farm.logistics.vessels.ctv.count` is "ctv: vessels"."""
    last = path[-1] if path[-1] == "count" and "vessels" not in path else _TITLES.get(path[-1], path[-1])
    for ending, unit in _UNITS.items():
        if last.endswith(ending) and "_per_" not in last:
            last = f"{last.removesuffix(ending)} in {unit}"
    owner = " ".join(part for part in path[:-1] if part not in _GROUPS)
    return (f"{owner}: {last}" if owner else last).replace("_", " ")


def phrase(path: Sequence[str], words: str, has_parts: bool = False) -> str:
    """A setting with its value, for a sentence: "2 ctv vessels"."""
    if has_parts:
        return f"{title_of(path).replace(':', '')} {words if words == 'unchanged' else f'({words})'}"
    if path[-1] == "inspection_years" and words == "none":
        return "no blade inspections"
    owner, _, title = title_of(path).rpartition(": ")
    is_usual = words != "none" and title != "count" and not (title == "technicians" and owner)
    form = _PHRASES.get(path[-1] if is_usual else "", "{owner} {title} set to {words}")
    return form.format(owner=owner, title=title, words=words, s="s" * (words != "1")).strip()


def in_words(value: Any, key: str) -> str:
    if isinstance(value, Mapping):
        if {"first_day", "last_day"} <= value.keys():
            return f"{value['first_day']} to {value['last_day']}"
        parts = (f"{title_of(path)} {in_words(inner, path[-1])}" for path, inner in key_paths(value))
        return ", ".join(parts) or "unchanged"
    if key == "months":
        return _months([*map(int, as_list(value))]) if value else "any month"
    if isinstance(value, list | tuple):
        return ", ".join(in_words(inner, key) for inner in value) or "none"
    if value is None or isinstance(value, bool):
        return {None: "none", True: "yes", False: "no"}[value]
    return f"{value:,.10g}" if isinstance(value, int | float) else str(value).replace("_", " ")


def _months(months: list[int]) -> str:
    names = [calendar.month_abbr[month] for month in months]
    is_run = len(months) > 2 and all((month - months[0]) % 12 == place for place, month in enumerate(months))
    return f"{names[0]} to {names[-1]}" if is_run else ", ".join(names)
