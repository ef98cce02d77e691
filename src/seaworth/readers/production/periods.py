"""Read the period of each row: a year, a quarter, a month, or a time whose neighbours tell its length."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from seaworth.errors import InputError
from seaworth.readers.tables.dates import MONTH_RESPELT, MONTHS
from seaworth.readers.tables.options import TableOptions
from seaworth.readers.tables.times import wall_clock

_NAME = "|".join(MONTHS)
_RESPELT = {
    r"^(\d{4})[.,]0$": r"\1",
    r"^q([1-4])[-/ ]*(\d{4})$": r"\2q\1",
    r"^(\d{4})[-/ ]*q([1-4])$": r"\1q\2",
    # A spreadsheet shows January 2020 as Jan-20.
    rf"^({_NAME})[-. ']+([0-6]\d)$": r"\1 20\2",
    rf"^({_NAME})[-. ']+([7-9]\d)$": r"\1 19\2",
    **MONTH_RESPELT,
}
_MONTH = rf"\d{{4}}[-/. 年] ?\d\d?月?|(?:{_NAME})[-/., ]*\d{{4}}"
_AS_PERIODS = "Write years as 2024, quarters as 2024-Q1 and months as 2024-02, or give a row for each day or less"


def with_year(years: pd.Series, parts: pd.Series, are_quarters: bool) -> pd.Series:
    """One label from a year and its month or quarter. A part that names its own year stands alone."""
    years = years.str.replace(r"[.,]0$", "", regex=True)
    parts = parts.str.lower().str.replace(r"\.$|[.,]0$", "", regex=True)
    if are_quarters:
        parts = parts.str.replace(r"^([1-4])$", r"q\1", regex=True)
    return (years + " " + parts).str.strip().mask(parts.str.contains(r"\d{4}|[a-zä]{3}[- ]\d\d$"), parts)


def read_periods(labels: pd.Series, options: TableOptions, are_months: bool, where: str) -> pd.DataFrame:
    """`time` (NaT if unreadable), and `months` where the spelling tells them, else 0."""
    places, distinct = pd.factorize(labels)
    cells = pd.Series(distinct, dtype="str")
    months = pd.Series(0, cells.index)
    if not options.date_format:
        cells = cells.str.normalize("NFKC").str.lower()
        for pattern, spelling in _RESPELT.items():
            cells = cells.str.replace(pattern, spelling, regex=True)
        for length, pattern in ((12, r"\d{4}"), (3, r"\d{4}q[1-4]"), (1, _MONTH)):
            months[cells.str.fullmatch(pattern)] = length
        cells = cells.mask(months == 12, cells + "-1")
        for quarter in range(4):
            cells = cells.str.replace(rf"^(\d{{4}})q{quarter + 1}$", rf"\1-{3 * quarter + 1}", regex=True)
        options = _with_day_order(cells[months == 0], options, are_months)
    elif "%" in options.date_format and not re.search("%[dej]", options.date_format):
        months[:] = 1 if re.search("%[mbB]", options.date_format) else 12
    periods = pd.DataFrame({"time": wall_clock(cells, options, where), "months": months})
    return periods.take(places).set_axis(labels.index)


def _with_day_order(cells: pd.Series, options: TableOptions, are_months: bool) -> TableOptions:
    """The part that is always 1 is the day, unless the dates may be the first days of one January."""
    parts = cells.str.extract(r"^([0-9]{1,2})[-/]([0-9]{1,2})[-/]([0-9]+)").dropna().astype(int)
    if options.day_first is None and len(parts) and (are_months or parts[2].nunique() > 1):
        for day, month in ((0, 1), (1, 0)):
            if parts[day].eq(1).all() and parts[month].le(12).all():
                return replace(options, day_first=day == 0)
    return options


def last_days(periods: pd.DataFrame) -> pd.Series:
    """An end that is written as a month, quarter or year includes it."""
    after = periods["time"].to_numpy().astype("datetime64[M]") + periods["months"].to_numpy().astype("timedelta64[M]")
    return periods["time"].mask(periods["months"] > 0, pd.Series(after - np.timedelta64(1, "D"), periods.index))


def month_number(times: pd.Series) -> pd.Series:
    """Counted from January of the year 0."""
    return pd.Series(12 * times.dt.year.astype(int) + times.dt.month - 1)


def month_name(number: int) -> str:
    return f"{number // 12}-{number % 12 + 1:02}"


def period_name(first: int, months: int) -> str:
    if months == 12 and first % 12 == 0:
        return str(first // 12)
    return month_name(first) if months == 1 else f"{month_name(first)} to {month_name(first + months - 1)}"


def are_fine(times: pd.Series) -> bool:
    """Whether they are a day or less apart."""
    gaps = times.drop_duplicates().sort_values().diff()
    return bool(gaps.quantile(0.25, interpolation="lower") <= pd.Timedelta(hours=25))


def dated_periods(rows: pd.DataFrame) -> pd.DataFrame:
    """`first` and `months` of rows that are dated on the first or last day of their period.

    The gaps between the dates tell its length, unless the heading has, as `headed_months`.
    """
    times, number = rows["time"], month_number(rows["time"])
    if (is_within := ~(times.dt.is_month_start | times.dt.is_month_end)).any():
        row = rows[is_within].iloc[0]
        problem = f"{row['time']:%Y-%m-%d} is neither the first nor the last day of a month, and the rows are not daily"
        raise InputError(place_of(row), problem, _AS_PERIODS)
    gap = int(np.gcd.reduce(np.diff(np.unique(number))))
    headed = int(rows["headed_months"].iloc[0])
    months = headed or {1: 1, 3: 3, 12: 12}.get(gap, 0)
    if not months or gap % months:
        raise InputError(place_of(rows.iloc[0]), "the dates do not tell how long each period is", _AS_PERIODS)
    return rows.assign(first=number - (months - 1) * times.dt.is_month_end, months=months)


def spanned_periods(rows: pd.DataFrame) -> pd.DataFrame:
    """`first` and `months` of rows with an `end`: their last day or the next. 0 months if that is no whole period."""
    after = rows["end"].dt.normalize() + pd.to_timedelta(rows["end"].dt.is_month_end.astype(int), unit="D")
    first = month_number(rows["time"])
    months = month_number(after) - first
    is_whole = rows["time"].dt.is_month_start & after.dt.is_month_start & months.isin([1, 3, 12])
    return rows.assign(first=first, months=months.where(is_whole, 0))


def place_of(row: pd.Series) -> str:
    return f"{row['file']}, line {row['line']}"
