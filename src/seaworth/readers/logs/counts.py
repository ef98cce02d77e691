"""Tables of failures a month, for the whole farm or by turbine and cause."""

from dataclasses import replace

import pandas as pd

from seaworth.readers.logs.columns import Columns
from seaworth.readers.logs.file import TIME
from seaworth.readers.tables.dates import MONTH_RESPELT
from seaworth.readers.tables.options import TableOptions
from seaworth.readers.tables.table import Table
from seaworth.readers.tables.times import parse_cells

MAX_FAILURES = MAX_TURBINE_MONTHS = 1_000_000


def read_counts(table: Table, columns: Columns, options: TableOptions, labels: pd.DataFrame) -> pd.DataFrame:
    """`labels` with `start`, `failures` and `turbine_months` (NaN if not given). A row holds too much to be dropped."""
    rows = labels.assign(
        start=_months(table, columns["month"], options),
        end=pd.Series(pd.NaT, labels.index, TIME),
        failures=table.numbers(columns["failures"][0]),
        turbine_months=table.numbers(columns["turbine_months"][0]) if "turbine_months" in columns else float("nan"),
    )
    rows, _ = table.sound_rows(rows, strict=True)
    failures, exposure = rows["failures"].fillna(0), rows["turbine_months"]
    faults = {
        "the month is unreadable, or is a day within a month": rows["start"].isna(),
        "the count is not a whole number from 0 up": (failures < 0) | (failures % 1 != 0),
        f"the counts pass the limit of {MAX_FAILURES:,}": failures.cumsum() > MAX_FAILURES,
        "the turbine-months are missing or do not fit the count": ("turbine_months" in columns)
        & rows["failures"].notna()
        & ~((exposure > 0) | ((exposure == 0) & (failures == 0))),
        f"the turbine-months pass the limit of {MAX_TURBINE_MONTHS:,}": exposure > MAX_TURBINE_MONTHS,
        "the turbine is missing": ("turbine" in columns) & (rows["turbine"] == ""),
        "a second row for the same month": rows.duplicated([*labels.columns, "start"]),
    }
    mend = "Give one row a month, such as 2024-02,3, and no totals; check `columns` and `date_format`"
    for problem, applies in faults.items():
        table.refuse_rows(applies, problem, mend)
    return rows


def _months(table: Table, names: list[str], options: TableOptions) -> pd.Series:
    """A month may be written as its first or its last day."""
    cells = table.text(names[0]) + " " + table.text(names[1]) if names[1:] else table.text(names[0])
    for pattern, spelling in () if options.date_format else MONTH_RESPELT.items():
        cells = cells.str.replace(pattern, spelling, regex=True)
    if options.day_first is None:
        # In a table of months, the part that is always 1 is the day.
        day_leads, day_follows = (cells.str.match(start).all() for start in (r"0?1[-/.]", r"\d\d?[-/]0?1[-/]"))
        options = replace(options, day_first=True if day_leads else False if day_follows else None)
    times = parse_cells(cells, replace(options, time_zone=None), f"{table.where}, column {names[0]!r}")
    first = times.dt.normalize() - pd.to_timedelta(times.dt.day - 1, unit="D")
    return pd.Series(first.where((times == first) | times.dt.is_month_end).array, cells.index, TIME)
