"""Read the journal of a running farm: what was replaced and serviced, what is broken, and what is in store."""

import re
from collections import Counter
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from seaworth.config.farm_state import FarmState
from seaworth.errors import InputError
from seaworth.readers.tables.documents import Document, open_documents
from seaworth.readers.tables.grid import plain_name
from seaworth.readers.tables.options import TableOptions
from seaworth.readers.tables.table import MISSING, Table, find_table
from seaworth.readers.tables.times import wall_clock

# As `plain_name` writes them. The others serve only if the first is not there.
_HEADINGS = {
    "event": "event eventtype type kind action",
    "asset": "asset assetid assetname turbine turbineid turbinename turbineno wtg wtgid",
    "name": "name component part partname item spare sparepart service mode failuremode task",
    "date": "date day eventdate since from start startdate time timestamp datetime due duedate",
    "until": "until to end enddate mended repaired",
    "units": "units quantity qty count number amount",
}
_SPELLINGS = {
    "in_service": "inservice commissioned commissioning",
    "replaced": "replaced replacement replace exchanged",
    "serviced": "serviced service",
    "fault": "fault failure failed",
    "stock": "stock instock",
    "on_order": "onorder",
}
_EVENTS = {spelling: event for event, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_NEEDS = {
    "in_service": {"date": "the day on which it entered service"},
    "replaced": {"name": "the part", "date": "the day of the replacement"},
    "serviced": {"name": "the service", "date": "the day of the service"},
    "fault": {"asset": "the one asset that has it", "name": "the failure mode", "date": "the day on which it began"},
    "stock": {"name": "the spare", "units": "the number in store"},
    "on_order": {"name": "the spare", "units": "the number ordered", "date": "the day on which they are due"},
}
_EVERY_TURBINE = ("*", "all", "allturbines")
_NO_END = ("open", "ongoing", "unknown", "tbd", "?")
_MAX_UNITS = 1_000_000


class StateRow(NamedTuple):
    where: str
    """The file and the line."""
    event: str
    asset: str
    """Empty for every turbine, and for spares."""
    name: str
    day: date | None
    until: date | None
    units: int | None
    """Only for `stock` and `on_order`."""


def read_farm_state(paths: Sequence[Path], settings: FarmState, where: str) -> list[StateRow]:
    """In the order written. A row that an earlier file also has counts once."""
    rows: list[StateRow] = []
    for document in (document for path in paths for document in open_documents(path)):
        earlier = Counter(row[1:] for row in rows)
        for row in _read(document, TableOptions.of(settings), where):
            earlier[row[1:]] -= 1
            if earlier[row[1:]] < 0:
                rows.append(row)
    return rows


def _read(document: Document, options: TableOptions, where: str) -> list[StateRow]:
    table = find_table(document, lambda names: "event" in _roles(names) and len(_roles(names)) > 1, options)
    if table is None:
        mend = f"Head the table with `{', '.join(_HEADINGS)}`, or those of them in use; or check the files of {where}"
        raise InputError(document, "no row names a column `event` and another column of the journal", mend)
    columns = {role: _column(table, role) for role in _roles(table.names)}
    cells = pd.DataFrame({role: table.text(name) for role, name in columns.items()})
    cells = cells.reindex(columns=list(_HEADINGS), fill_value="").astype("str")
    for role in cells:
        blanks = MISSING + _NO_END * (role == "until")
        cells[role] = cells[role].mask(cells[role].str.lower().isin(blanks), "")
    cells, _ = table.sound_rows(cells[cells.ne("").any(axis=1)], strict=True)
    if cells.empty:
        return []
    # Both columns together settle the order of day and month.
    written = pd.concat({role: cells[role] for role in ("date", "until")})
    days = wall_clock(written, options, table.where).dt.date.astype(object)
    days = days.where(days.notna(), None)
    return [
        _row(f"{table.where}, line {line}", dict(row), days["date", line], days["until", line])
        for line, row in cells.iterrows()
    ]


def _roles(names: list[str]) -> list[str]:
    return [role for role, known in _HEADINGS.items() if not set(known.split()).isdisjoint(names)]


def _column(table: Table, role: str) -> str:
    found = [role] if role in table else [name for name in table.heading if plain_name(name) in _HEADINGS[role].split()]
    if found[1:]:
        problem = f"the columns {', '.join(map(repr, found))} may each hold the {role}"
        raise InputError(table.where, problem, f"Keep it in one column, headed `{role}`")
    return found[0]


def _row(where: str, cells: dict[str, str], day: date | None, until: date | None) -> StateRow:
    if (event := _EVENTS.get(plain_name(cells["event"]))) is None:
        problem = f"the event {cells['event'][:60]!r} is not known" if cells["event"] else "the event is missing"
        raise InputError(where, problem, f"Write one of {', '.join(_NEEDS)}")
    # A spreadsheet may write turbine 12 as 12.0.
    asset = "" if plain_name(cells["asset"]) in _EVERY_TURBINE else re.sub(r"^(\d+)[.,]0$", r"\1", cells["asset"])
    for role, meaning in _NEEDS[event].items():
        if not (cells | {"asset": asset})[role]:
            raise InputError(where, f"this `{event}` row has no {role}", f"Give {meaning} in the column `{role}`")
    for role, read in (("date", day), ("until", until)):
        if cells[role] and read is None:
            mend = "Write it as 2024-02-01, or set `date_format` (`excel` reads day numbers)"
            raise InputError(where, f"{cells[role][:60]!r} under `{role}` is not a date", mend)
    if until and event != "fault":
        raise InputError(where, "only a fault has an `until`", "Leave it empty, and give the row's day under `date`")
    if until and day and until < day:
        problem = f"the fault is mended on {until}, before it began on {day}"
        raise InputError(where, problem, "Mend the dates, or leave `until` empty")
    is_of_spares = "units" in _NEEDS[event]
    if is_of_spares and asset:
        mend = "Leave the asset empty, as the farm has one store, and give the spare under `name`"
        raise InputError(where, f"this `{event}` row names the asset {asset[:60]!r}", mend)
    name = cells["name"] if "name" in _NEEDS[event] else ""
    return StateRow(where, event, asset, name, day, until, _units(cells["units"], where) if is_of_spares else None)


def _units(cell: str, where: str) -> int:
    # 1.000 may be one or a thousand.
    match = re.fullmatch(r"(\d{1,9})(?:[.,]00?)?", cell)
    if not match or int(match[1]) > _MAX_UNITS:
        problem = f"the units {cell[:60]!r} are not a whole number from 0 to {_MAX_UNITS:,}"
        raise InputError(where, problem, "Write digits alone, such as 2")
    return int(match[1])
