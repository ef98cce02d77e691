"""Read a column of times, and take them from the file's clock to UTC."""

import re
from dataclasses import replace
from datetime import UTC, timedelta, tzinfo
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from seaworth.config.time_zones import ZONE_FORMS, find_zone, utc_offset
from seaworth.errors import InputError
from seaworth.readers.tables.dates import FIRST_YEAR, LAST_YEAR, parse_dates
from seaworth.readers.tables.numbers import parse_numbers
from seaworth.readers.tables.options import TableOptions

_LOCAL = "datetime64[us]"
_ISO = r"^\d{4}-\d\d-\d\d[ T]\d\d:\d\d(?::\d\d)?$"
_PARTS = (
    r"^(?P<date>\d{8}|.*?)"
    r"(?P<clock>(?:[Tt_,\s\xa0]+\d\d?(?::|[.h]\d\d(?:\.\d\d)?$|\s*[AaPp]\.?[Mm]|\d\d(?:\d\d)?Z$).*|T\d{2,6}Z?)?)$"
)
_COMPACT = r"^(\d{8})[ _]?(\d\d(?:\d\d){0,2}Z?)$"
_CLOCK = re.compile(
    r"[t_,\s]*(?P<h>\d\d?)(?:[:.h]?(?P<m>\d\d)(?:[:.]?(?P<s>\d\d(?:[.,]\d+)?)(?:(?<=:\d\d):(?P<ms>\d{1,3}))?)?)?"
    r"\s*(?:(?P<half>[ap])\.?m\.?)?\s*(?P<zone>z|utc|gmt|(?:utc|gmt)?[+-][\d:]+)?",
    re.IGNORECASE,
)
_COUNTS = {"unix": ("1970-01-01", 1), "excel": ("1899-12-30", 86_400)}  # origin, and seconds a unit


def time_zone(name: str, where: str) -> tzinfo:
    if (zone := find_zone(name)) is None:
        raise InputError(where, f"the time zone {name!r} cannot be interpreted", f"Give `time_zone` as {ZONE_FORMS}")
    return zone


def parse_times(cells: pa.ChunkedArray, options: TableOptions, where: str) -> tuple[pd.Series, list[str]]:
    """UTC times, NaT where a cell holds none or one that the clock skips; and notes of what was assumed."""
    zone = time_zone(options.time_zone or "UTC", where)
    if options.date_format:
        clock, offset = _by_format(cells, options.date_format, options.decimal or ".", where)
    else:
        clock, offset = _as_iso(cells) or _by_parts(cells, options.day_first, where)
    clock = clock.where(clock.dt.year.between(FIRST_YEAR, LAST_YEAR))
    local = clock.where(offset.isna())
    placed, notes = _place(local, zone)
    if options.time_zone is None and local.count() and offset.abs().gt(pd.Timedelta(0)).any():
        problem = "some times carry an offset from UTC and others do not"
        raise InputError(where, problem, "Give the clock of the others as `time_zone`")
    return placed.fillna((clock - offset).dt.tz_localize(UTC)).dt.as_unit("us"), notes


def parse_cells(cells: pd.Series, options: TableOptions, where: str) -> pd.Series:
    times, _ = parse_times(pa.chunked_array([pa.array(cells.tolist(), pa.string())]), options, where)
    return times.set_axis(cells.index)


def wall_clock(cells: pd.Series, options: TableOptions, where: str) -> pd.Series:
    """Times without a zone, as the place's own calendar has them: as written, or from UTC to `time_zone`.

    Without `time_zone`, times in UTC that are a day or more apart are taken for midnights of some other zone.
    """
    if options.date_format:
        is_utc = pd.Series(options.date_format == "unix" or "%z" in options.date_format.lower(), cells.index)
    else:
        is_utc = cells.str.contains(r"(?i)\d ?(?:z|utc|gmt|\+00:?00)$")
        cells = cells.str.replace(r"(?i)(\d:\d\d(?:\.\d+)?) ?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?)$", r"\1", regex=True)
    times = parse_cells(cells, replace(options, time_zone=None), where)
    written: pd.Series = times.dt.tz_localize(None)
    if options.time_zone:
        return written.mask(is_utc, times.dt.tz_convert(time_zone(options.time_zone, where)).dt.tz_localize(None))
    if written.drop_duplicates().sort_values().diff().min() < pd.Timedelta(hours=23):
        return written
    return written.mask(is_utc & written.dt.hour.gt(12) & written.dt.minute.isin([0, 30]), written.dt.ceil("D"))


def _offsets(count: int, utc: bool = False) -> pd.Series:
    return pd.Series(np.full(count, 0 if utc else "NaT", "timedelta64[us]"))


def _as_iso(cells: pa.ChunkedArray) -> tuple[pd.Series, pd.Series] | None:
    """The quick way, for a column of sound ISO times without offsets. Some of its cells may be empty."""
    cells = pc.if_else(pc.equal(cells, ""), None, cells)
    if not pc.all(pc.match_substring_regex(cells, _ISO), min_count=0).as_py():
        return None
    try:
        return pd.Series(cells.cast(pa.timestamp("us")).to_numpy()), _offsets(len(cells))
    except pa.ArrowInvalid:
        return None


def _by_parts(cells: pa.ChunkedArray, day_first: bool | None, where: str) -> tuple[pd.Series, pd.Series]:
    """A column has few distinct dates and few distinct times of day, so each is read once."""
    parts = pc.extract_regex(pc.replace_substring_regex(cells, _COMPACT, r"\1T\2"), _PARTS)
    dates, clocks = (part.fill_null("").combine_chunks().dictionary_encode() for part in parts.flatten())
    days = np.array(parse_dates(dates.dictionary.to_pylist(), day_first, where), "datetime64[D]")
    of_day = np.array([_time_of_day(text) for text in clocks.dictionary.to_pylist()], "timedelta64[us]")
    since_midnight, offset = of_day[clocks.indices.to_numpy()].T
    return pd.Series(days[dates.indices.to_numpy()] + since_midnight), pd.Series(offset)


def _time_of_day(text: str) -> tuple[timedelta | None, timedelta | None]:
    """The time since midnight and the offset from UTC. Spreadsheets leave midnight out; loggers call it 24:00."""
    if not (match := _CLOCK.fullmatch(text or "0")):
        return None, None
    hour, minute, second = int(match["h"]), int(match["m"] or 0), float((match["s"] or "0").replace(",", "."))
    offset = utc_offset(match["zone"] or "")
    if minute > 59 or second >= 60 or (match["half"] and hour > 12) or (match["zone"] and offset is None):
        return None, None
    if match["half"]:
        hour = hour % 12 + (12 if match["half"].lower() == "p" else 0)
    since_midnight = timedelta(hours=hour, minutes=minute, seconds=second, milliseconds=int(match["ms"] or 0))
    return (since_midnight, offset) if since_midnight <= timedelta(days=1) else (None, None)


def _by_format(cells: pa.ChunkedArray, pattern: str, decimal: str, where: str) -> tuple[pd.Series, pd.Series]:
    if pattern in _COUNTS:
        origin, unit_s = _COUNTS[pattern]
        seconds = pd.Series(parse_numbers(cells, decimal)).clip(-1e11 / unit_s, 1e11 / unit_s).mul(unit_s).round()
        clock = pd.Series(np.datetime64(origin, "us") + seconds.to_numpy().astype("timedelta64[s]"))
        return clock, _offsets(len(cells), utc=pattern == "unix")
    try:
        if "%y" not in pattern.lower():
            raise ValueError("it has no year")
        parsed = pd.to_datetime(cells.to_pandas(), format=pattern, errors="coerce", utc=True)
    except (ValueError, re.error) as error:
        mend = "Write it like %d/%m/%Y %H:%M, or as unix or excel"
        raise InputError(where, f"`date_format` {pattern!r} cannot be used ({error})", mend) from None
    return parsed.dt.tz_localize(None).astype(_LOCAL), _offsets(len(cells), utc="%z" in pattern.lower())


def _place(local: pd.Series, zone: tzinfo) -> tuple[pd.Series, list[str]]:
    """In the hour that autumn repeats, the rows after the clock steps back are the second pass."""
    if not isinstance(zone, ZoneInfo):
        return local.dt.tz_localize(zone).dt.tz_convert(UTC), []
    first, second = (
        local.dt.tz_localize(zone, ambiguous=np.full(len(local), summer), nonexistent="NaT").dt.tz_convert(UTC)
        for summer in (True, False)
    )
    twice = local[first.notna() & first.ne(second)]
    if twice.empty:
        return first, []
    step = local.dropna().diff().dt.total_seconds()
    if step.lt(0).sum() > step.gt(0).sum():
        twice = twice.iloc[::-1]
    for _, night in twice.groupby(twice.dt.year):
        gap_s = night.diff().dt.total_seconds()
        # Hourly rows repeat their time instead of going back.
        back = gap_s.lt(0) if gap_s.lt(0).any() or len(night) != 2 else gap_s.eq(0)
        if back.sum() == 1:
            later = night.index[back.cummax()]
            first.loc[later] = second.loc[later]
    return first, [
        f"{len(twice):,} times fall in an hour that the clock in {zone} repeats. "
        "They were placed by the order of the rows, or else in the first pass."
    ]
