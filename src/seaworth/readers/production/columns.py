"""Find a table of production, and which of its columns hold what."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from seaworth.config.production import ProductionColumns
from seaworth.errors import InputError
from seaworth.readers.tables.dates import MONTHS
from seaworth.readers.tables.documents import Document
from seaworth.readers.tables.grid import name_at, plain_name, unit_in
from seaworth.readers.tables.options import TableOptions
from seaworth.readers.tables.table import Table, find_table, open_table

# All as `plain_name` writes them.
YEARS = ("year", "yr", "calendaryear", "jahr", "år", "jaar", "année")
QUARTERS = ("quarter", "qtr", "quartal")
OF_MONTHS = ("month", "yearmonth", "monthyear", "monthname", "monthending", "monat", "måned", "maand", "mois")
TOTAL = r"(?:grand|sub)?totals?|sum|summe|gesamt|all|allturbines|farm|windfarm|(?:farm|year|annual)total|annual"
_DAYS, _CLOCKS = ("date", "datum", "day", "tag"), ("time", "hour", "zeit", "uhrzeit")
_STARTS = ("start", "startdate", "starttime", "periodstart", "from", "datefrom", "von")
_ENDS = ("end", "enddate", "endtime", "periodend", "to", "dateto", "bis")
_STAMPS = ("timestamp", "datetime", "dateandtime", "timeutc", *_DAYS, *_CLOCKS, "period", "zeitraum")
_TIMES = (*_STARTS, *_STAMPS, *OF_MONTHS, *QUARTERS, *YEARS, *_ENDS)
_TURBINES = (
    "turbine",
    "turbineid",
    "turbinename",
    "turbineno",
    "turbinenumber",
    "windturbine",
    "wtg",
    "wtgid",
    "wt",
    "wea",
    "anlage",
    "asset",
    "assetid",
    "unitid",
    "meterid",
)
_ENERGY = r"energy|energie|production|produktion|produced|generation|generated|output|yield|ertrag|erzeugung|export"
_ENERGY += r"|meter(?:ed)?|einspeisung|[kmgt]wh"
_AT_THE_METER = r"net|meter|export|actual|einspeisung"
_OTHER = r"budget|forecast|expect|target|plan(?!t)|soll"
_OTHER += r"|p(?:50|75|9[059])(?!\d)|los[st]|curtail|potential|possible|theoret|model"
_OTHER += r"|import|consum|price|revenue|cost|reactive|avail|speed|wind\d|wave|temp|factor|gross|brutto"
_OTHER += r"|%|m/s|[€£$]|(?:eur|gbp|usd|dkk)$"
REGISTER = r"cumul|kumul|register|counter|reading|zähler|ytd|todate|lifetime|runningtotal"
_NUMBERED = r"[^\W\d]*[\d./]+[a-z]?\d*"  # as turbines are named
_YEAR, _QUARTER = r"(?:19|20)\d\d", r"q[1-4]"
_MONTH = "|".join(MONTHS)
_PERIOD = rf"{_YEAR}(?:[/m]?\d\d.*|{_QUARTER})?|(?:{_MONTH}|{_QUARTER}|\d\d?[/.]?){_YEAR}|(?:{_MONTH})\d\d"
MAPPING = "Name them, as in `columns: {time: NAME, energy: NAME}`"


@dataclass(frozen=True)
class Columns:
    time: list[str]
    energy: list[str]
    turbine: str | None = None
    end: str | None = None
    across: Literal["turbines", "periods"] | None = None
    """What the headings of several columns of energy name. Periods may be completed by `time`, as months by a year."""


def find_production(document: Document, given: ProductionColumns, options: TableOptions) -> Table:
    if named := [*(given.time or ()), *(given.energy or ()), *filter(None, [given.turbine])]:
        return open_table(document, named, options)
    # The later tests also find a header to show in a refusal.
    tables = []
    for is_header in (_names_production, _has_time, lambda names: len(names) > 1 and any(map(_is_energy, names))):
        if table := find_table(document, is_header, options):
            # A title such as `Energy by month` passes for a header, but the rows do not fit it.
            if 2 * table.shapely_rows > table.rows:
                return table
            tables.append(table)
    if tables:
        return tables[0]
    raise InputError(document, "no row names a column of periods and one of energy", MAPPING)


def columns_of(table: Table, given: ProductionColumns) -> Columns:
    # A blank name cannot be numbered, but a space can.
    heading = [name or " " for name in table.heading]
    names = {name_at(place, heading): plain for place, plain in enumerate(table.names)}
    turbine = given.turbine or _first(names, _TURBINES)
    time = given.time or _time_columns(names)
    free = {name: plain for name, plain in names.items() if plain not in map(plain_name, [*time, turbine or "?"])}
    if not given.energy and (periods := _period_headings(table.names)):
        energy = [name for name, plain in free.items() if plain in periods]
        before = list(names)[: list(names).index(energy[0])]
        corner = [name for name in before if name != turbine and table.text(name).ne("").any()]
        is_whole = not re.fullmatch(rf"{_MONTH}|{_QUARTER}|\d\d?|{_YEAR}", periods[0])
        return Columns([] if is_whole else time or corner[-1:], energy, turbine, across="periods")
    if not time:
        raise InputError(table.where, f"no column is known to hold the periods; {_header(table)}", MAPPING)
    energy = given.energy or _energy_columns(table, free)
    end = _first(names, _ENDS) if len(time) == 1 and plain_name(time[0]) in _STARTS else None
    return Columns(time, energy, turbine, end, "turbines" if energy[1:] else None)


def _has_time(names: list[str]) -> bool:
    return len(names) > 1 and not set(_TIMES).isdisjoint(names)


def _is_energy(name: str) -> bool:
    return bool(re.search(_ENERGY, name))


def _names_production(names: list[str]) -> bool:
    periods = _period_headings(names)
    if _has_time(names):
        return bool(periods) or any(map(_is_energy, names)) or sum(bool(re.fullmatch(_NUMBERED, n)) for n in names) > 1
    return bool(periods) and (periods[0] in MONTHS or not names[0] or names[0] in _TURBINES or _is_energy(names[0]))


def _period_headings(names: list[str]) -> list[str]:
    """Those of a grid. Bare numbers are months only if they are 1 to 12 and the rows are years."""
    numbers = [name for name in names if re.fullmatch(r"[0-9]{1,3}", name)]
    if list(map(int, numbers)) == list(range(1, 13)) and set(_TIMES).intersection(names) <= set(YEARS):
        return numbers
    for pattern in (_MONTH, _QUARTER, _PERIOD):
        if len(found := [name for name in names if re.fullmatch(pattern, name)]) > 1:
            return found
    return [] if set(OF_MONTHS).isdisjoint(names) else [name for name in names if re.fullmatch(_YEAR, name)]


def _first(names: dict[str, str], known: Sequence[str]) -> str | None:
    return next((name for wanted in known for name, plain in names.items() if plain == wanted), None)


def _time_columns(names: dict[str, str]) -> list[str]:
    year, part = _first(names, YEARS), _first(names, (*OF_MONTHS, *QUARTERS))
    if year and part and (day := _first(names, ("day", "tag"))) and not _first(names, ("date", "datum", *_CLOCKS)):
        return [year, part, day]
    if (day := _first(names, _DAYS)) and (clock := _first(names, _CLOCKS)):
        return [day, clock]
    if year and part and not _first(names, (*_STARTS, *_STAMPS)):
        return [year, part]
    return list(filter(None, [_first(names, _TIMES)]))


def _energy_columns(table: Table, free: dict[str, str]) -> list[str]:
    """The farm's own column; or else a column for each turbine, since a spreadsheet's total takes a gap for zero."""
    words = {name: plain + plain_name(unit_in(name)) for name, plain in free.items() if plain}
    words = {name: word for name, word in words.items() if not re.search(_OTHER, word)}
    rest = {name: re.sub(rf"{_ENERGY}|net|[()\[\]]", "", word) for name, word in words.items()}
    numbered = [name for name in words if re.fullmatch(_NUMBERED, rest[name])]
    totals = [name for name in words if re.fullmatch(TOTAL, rest[name])]
    numbered = [name for name in numbered if _is_energy(words[name])] or numbered
    turbines = numbered if numbered[1:] else []
    found = [name for name in words if _is_energy(words[name] + table.unit(name).lower()) and name not in turbines]
    if turbines and not set(found) - set(totals):
        return turbines
    found = found or totals or [name for name in words if len(free) == 1 or re.search(REGISTER, words[name])]
    found = [name for name in found if not re.search(REGISTER, words[name])] or found
    found = [name for name in found if re.search("[kmg]wh", words[name] + table.unit(name).lower())] or found
    found = [name for name in found if re.search(_AT_THE_METER, words[name])] or found
    if not found:
        raise InputError(table.where, f"no column is known to hold the energy; {_header(table)}", MAPPING)
    if found[1:]:
        mend = "Name one as `columns: {energy: NAME}`, or list those to add up"
        raise InputError(table.where, f"several columns may hold the energy: {', '.join(found)[:300]}", mend)
    return found


def _header(table: Table) -> str:
    return f"the header has {', '.join(table.heading)[:300]}"
