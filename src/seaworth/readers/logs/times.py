"""When each event of a log starts and ends."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from seaworth.errors import InputError
from seaworth.readers.logs.columns import Columns
from seaworth.readers.logs.file import TIME
from seaworth.readers.tables.grid import plain_name
from seaworth.readers.tables.options import TableOptions
from seaworth.readers.tables.table import MISSING, Table, is_much_damage
from seaworth.readers.tables.times import parse_cells, time_zone

_UNIT_NAMES = {
    1: "s sec secs seconds mm:ss",
    60: "min mins minutes",
    3600: "h hr hrs hours hh:mm h:mm",
    86_400: "d days",
}
_UNIT_S = {name: seconds for seconds, names in _UNIT_NAMES.items() for name in names.split()}
_MAX_DURATION_S = 50 * 365 * 86_400
_CLOCK = r"^(?:(?P<d>[0-9]+)(?: ?days?,? | ?d ?|[. ]))?(?P<h>[0-9]+):(?P<m>[0-5][0-9]):(?P<s>[0-5][0-9](?:\.[0-9]+)?)$"
# What databases and spreadsheets write for "not yet": zeros, the origin of their clock, or its last day.
_NO_END = (
    r"[-0/.:, TZ+]*|(?:- )?(?:open|active|ongoing)|(?:1970|1900|0001|1753|1601)[-/.]0?[01][-/.]0?[01]\b.*"
    r"|0?[01][-/.]0?[01][-/.](?:1970|1900|0001|1753|1601)\b.*|(?:1899|9999)[-/.].*|\d\d[-/.]\d\d[-/.](?:1899|9999)\b.*"
)


def with_date_order(table: Table, columns: Columns, options: TableOptions) -> TableOptions:
    """Settle the order of day and month from starts and ends together, since one column alone may not tell."""
    if "end" not in columns or options.day_first is not None or options.date_format:
        return options
    cells = pd.concat([_joined(table, columns["start"]), _written_ends(table, columns)])
    parts = _extract(cells, r"^(?P<first>[0-9]{1,2})(?P<rest>[-/.][0-9]{1,2}[-/.][0-9]{2,4})\b").dropna()
    if parts.empty:
        return options
    times = parse_cells(parts["first"] + parts["rest"], replace(options, time_zone=None), table.where)
    first = parts["first"].astype(int)
    by_day, by_month = (times.dt.day == first).sum(), (times.dt.month == first).sum()
    return replace(options, day_first=bool(by_day >= by_month)) if max(by_day, by_month) == times.count() else options


def read_spans(table: Table, columns: Columns, options: TableOptions, duration_unit: str | None = None) -> pd.DataFrame:
    """`start`, `end` (NaT if unknown), and `false_end` where one is written that cannot be right."""
    start = table.times(*columns["start"])
    length = _durations(table, columns, duration_unit)
    if "end" not in columns:
        end = (start + length).astype(TIME)
        is_written = _is_written(table.text(columns["duration"][0])) if "duration" in columns else False
        return pd.DataFrame({"start": start, "end": end, "false_end": end.isna() & is_written})
    written = _written_ends(table, columns)
    end = parse_cells(written, options, f"{table.where}, column {columns['end'][0]!r}")
    end = _in_later_pass(start, end, length, options)
    # A logger may count its duration on the local clock, across a clock change.
    sound = (end >= start) & ~((end - start - length).abs() > pd.Timedelta(minutes=63))
    from_length = (start + length).where((written == "") & (length > pd.Timedelta(0)))
    end = end.where(sound).fillna(from_length).astype(TIME)
    return pd.DataFrame({"start": start, "end": end, "false_end": ~sound & (written != "")})


def false_end_warnings(rows: pd.DataFrame, where: str) -> list[str]:
    """A few false ends leave their events without one. Many mean that the column is not what it was taken for."""
    lines, problem = rows.index[rows["false_end"]], "unreadable or at odds with the start or the duration"
    if is_much_damage(len(lines), len(rows)):
        mend = "Check `columns` and `date_format`; leave an unknown end empty, and set `duration: []` to ignore that"
        raise InputError(f"{where}, line {lines[0]}", f"{len(lines):,} of {len(rows):,} ends are {problem}", mend)
    return at_lines(f"Events kept without an end, as it is {problem}", lines)


def at_lines(text: str, lines: pd.Index) -> list[str]:
    """A warning, if there are any lines."""
    shown = ", ".join(map(str, lines[:5])) + (", ..." if len(lines) > 5 else "")
    return [f"{text}: {len(lines)} (line {shown})."] if len(lines) else []


def _extract(cells: pd.Series, pattern: str) -> pd.DataFrame:
    """As `str.extract`, which is slow as it goes cell by cell."""
    found = pa.Table.from_struct_array(pc.extract_regex(pa.array(cells, pa.large_string()), pattern))
    parts: pd.DataFrame = found.to_pandas().set_axis(cells.index)
    return parts.mask(parts == "")


def _joined(table: Table, names: Sequence[str]) -> pd.Series:
    first = table.text(names[0])
    return (first + " " + table.text(names[1])).str.strip() if names[1:] else first


def _is_written(cells: pd.Series) -> pd.Series:
    return ~cells.str.lower().isin(MISSING)


def _written_ends(table: Table, columns: Columns) -> pd.Series:
    cells = _joined(table, columns["end"])
    return cells.where(_is_written(table.text(columns["end"][0])) & ~cells.str.fullmatch(_NO_END, case=False), "")


def _in_later_pass(start: pd.Series, end: pd.Series, length: pd.Series, options: TableOptions) -> pd.Series:
    """An end in the hour that autumn repeats is in its second pass, if the start or the duration says so."""
    zone = time_zone(options.time_zone or "UTC", "time_zone")
    clock = end.dt.tz_convert(zone).dt.tz_localize(None)
    later = clock.dt.tz_localize(zone, ambiguous=np.zeros(len(end), bool)).astype(TIME)
    return end.mask((end < start) | ((later - start - length).abs() < (end - start - length).abs()), later)


def _durations(table: Table, columns: Columns, stated_unit: str | None) -> pd.Series:
    """NaT where none is given. Beside an end column, only those written as h:mm:ss are read, as a check."""
    if "duration" not in columns:
        lines = table.text(columns["start"][0]).index
        return pd.Series(np.full(len(lines), "NaT", "timedelta64[us]"), lines)  # pandas 3.0 makes pd.NaT 292 years
    name = columns["duration"][0]
    cells = table.text(name)
    parts = _extract(cells, _CLOCK).astype(float)
    seconds = parts["d"].fillna(0) * 86_400 + parts["h"] * 3600 + parts["m"] * 60 + parts["s"]
    if "end" not in columns and seconds.count() < _is_written(cells).sum() / 2:
        pairs = cells.str.extract(r"^([0-9]+):([0-5][0-9])$").astype(float)
        unit_s = _unit_s(table, name, stated_unit)
        if pairs[0].count():
            seconds = seconds.fillna((60 * pairs[0] + pairs[1]) * (60 if unit_s >= 3600 else 1))
        else:
            # A failure with a garbled duration is still a failure, so its row is not to count as damaged.
            garbled = set(cells[~cells.str.fullmatch(r"[-+]?[.,]?[0-9][0-9.,' ]*(?:[eE][-+]?[0-9]+)?")])
            seconds = table.numbers(name, missing=garbled) * unit_s
    return pd.to_timedelta(seconds.where(seconds.between(0, _MAX_DURATION_S)).round(), unit="s").dt.as_unit("us")


def _unit_s(table: Table, name: str, stated: str | None) -> int:
    unit = stated or table.unit(name).lower() or re.sub("^(duration|downtime|dauer)", "", plain_name(name))
    if unit not in _UNIT_S:
        raise InputError(table.where, f"the unit of {name!r} is not given", "Set `duration_unit` to s, min, h or d")
    return _UNIT_S[unit]
