"""One table of production, whatever its shape, as a row for each turbine and period."""

import re
from dataclasses import dataclass

import pandas as pd

from seaworth.config.production import Production, ProductionColumns
from seaworth.errors import InputError
from seaworth.readers.production.columns import (
    OF_MONTHS,
    QUARTERS,
    REGISTER,
    TOTAL,
    YEARS,
    Columns,
    columns_of,
    find_production,
)
from seaworth.readers.production.periods import last_days, read_periods, with_year
from seaworth.readers.production.registers import AS_DIFFERENCES
from seaworth.readers.production.units import mwh_per_unit
from seaworth.readers.tables.documents import Document
from seaworth.readers.tables.grid import plain_name, unit_in
from seaworth.readers.tables.options import TableOptions
from seaworth.readers.tables.table import MISSING, Table, is_much_damage
from seaworth.readers.tables.text import is_synthetic

_SUMMARY = r"(?i)\b(?:(?:sub)?totals?|sum|summe|gesamt\w*|average|avg|mean|mittel\w*|ytd|all|annual)\b|^year$"
_NO_READING = (-999, -9999, -99999, -999999)
_FARMS = ("farm", "windfarm", "windpark", "site", "plant", "project")
_PER_PERIOD = r"(?i)(?:hour|dai|month|quarter|year)ly|annual|(?:per|/)[ _]?(?:period|hour|day|month|quarter|year)"


@dataclass(frozen=True, eq=False)
class MeteredFile:
    rows: pd.DataFrame
    """`file`, `line`, `turbine` (empty for the farm), `time`, `months` (0 for a date), `energy_mwh` (NaN if not
    metered), and perhaps `end`. `headed_months` and `is_per_period` are what the headings say of every row."""
    warnings: list[str]
    synthetic: bool


def read_table(document: Document, settings: Production) -> MeteredFile:
    options, given = TableOptions.of(settings), settings.columns or ProductionColumns()
    table = find_production(document, given, options)
    columns = columns_of(table, given)
    _refuse_others(table, columns)
    table = _without_summaries(table, columns)
    values = pd.DataFrame({name: table.numbers(name) for name in columns.energy})
    values, damage = table.sound_rows(values)
    notes = [*table.notes, *damage.notes, *_unread_columns(table, columns, given)]
    if (is_code := values.isin(_NO_READING)).any(axis=None):
        notes.append(
            f"values such as -999 were taken as not metered, the first at line {is_code.any(axis=1).idxmax()}."
        )
    rows = _stacked(table, columns, values.mask(is_code), settings.unit)
    if rows["energy_mwh"].isna().all():
        raise InputError(table.where, "the table holds no energy", "Give a row for each period, or leave the file out")
    headed = _headed_months(columns)
    # Starts and ends together settle the order of day and month.
    ends = rows["line"].map(table.text(columns.end)) if columns.end else rows["label"][:0]
    read = read_periods(pd.concat([rows["label"], ends], ignore_index=True), options, headed == 1, table.where)
    rows = rows.join(read)
    if headed > 1 and columns.across != "periods":  # a quarter or a year may go by its first month
        rows["months"] = rows["months"].replace(1, 0)
    if columns.end:
        rows["end"] = last_days(read[len(rows) :]).to_numpy()
    rows = _with_periods(rows, table.where, notes)
    rows = _with_turbines(rows, table.where).assign(
        file=table.where, headed_months=headed, is_per_period=bool(re.search(_PER_PERIOD, columns.energy[0]))
    )
    return MeteredFile(rows, [f"{table.where}: {note}" for note in notes], is_synthetic(table.preamble))


def _refuse_others(table: Table, columns: Columns) -> None:
    for name in columns.energy:
        if re.search(REGISTER, plain_name(name) + unit_in(name).lower()):
            raise InputError(table.where, f"the column {name!r} is a cumulative register", AS_DIFFERENCES)
    for name in _FARMS:
        if table.names.count(name) == 1 and name not in map(plain_name, [*columns.energy, columns.turbine or ""]):
            farms = table.text(name)
            farms = farms[farms.ne("") & ~farms.str.contains(_SUMMARY) & farms.str.contains(r"[^-+\d., ]")]
            if farms.nunique() > 1:
                problem = f"the table holds several farms, such as {' and '.join(map(repr, farms.unique()[:2]))}"
                raise InputError(table.where, problem, "Keep the rows of one farm")


def _without_summaries(table: Table, columns: Columns) -> Table:
    """Totals and means over time, whose label may stand in the turbine's column."""
    labels = [table.text(name) for name in columns.time]
    is_summary = pd.Series(False, table.text(columns.energy[0]).index)
    for cells in labels:
        is_summary |= cells.str.contains(_SUMMARY)
    if columns.turbine and labels:
        is_summary |= table.text(columns.turbine).str.contains(_SUMMARY) & labels[0].eq("")
    return table.only(~is_summary)


def _unread_columns(table: Table, columns: Columns, given: ProductionColumns) -> list[str]:
    """Beside a column for each turbine, one whose name was not understood may be another turbine."""
    known = {plain_name(name) for name in (*columns.time, *columns.energy, columns.end or "")}
    unread = [name for name in table.heading if plain_name(name) not in known and not re.search(_SUMMARY, name)]
    if columns.across != "turbines" or given.energy or not unread:
        return []
    return [f"{len(columns.energy)} columns were added up as turbines, but not {', '.join(unread)[:200]}."]


def _stacked(table: Table, columns: Columns, values: pd.DataFrame, unit: str | None) -> pd.DataFrame:
    label = _labels(table, columns)
    turbine = table.text(columns.turbine) if columns.turbine else pd.Series("", label.index, "str")
    parts = []
    for name in columns.energy:
        part = pd.DataFrame({"label": label, "turbine": turbine}).loc[values.index]
        if columns.across == "turbines":
            part["turbine"] += " " + name
        elif columns.across == "periods":
            heading = pd.Series(name if not unit_in(name) else re.sub(r"\s*[(\[].*", "", name), part.index, "str")
            is_year = bool(re.fullmatch(r"\d{4}", heading.iloc[0])) if len(heading) else False
            years, within = (heading, part["label"]) if is_year else (part["label"], heading)
            part["label"] = with_year(years, within, _headed_months(columns) == 3) if columns.time else heading
        labels = [*columns.time, *filter(None, [columns.turbine])]
        parts.append(part.assign(energy_mwh=values[name] * mwh_per_unit(table, name, labels, unit)))
    return pd.concat(parts).rename_axis("line").reset_index()


def _labels(table: Table, columns: Columns) -> pd.Series:
    cells = [table.text(name) for name in columns.time]
    if not cells:
        return pd.Series("", table.text(columns.energy[0]).index, "str")
    cells = [column.mask(column.str.lower().isin(MISSING), "") for column in cells]
    if len(cells) == 1:
        return cells[0]
    # A spreadsheet names the year only in the first of its rows.
    first = cells[0].mask(cells[0].eq("") & cells[1].ne("")).ffill().fillna("")
    if cells[2:]:
        return first + "-" + cells[1] + "-" + cells[2]
    if plain_name(columns.time[1]) == "hour":
        cells[1] = cells[1].str.replace(r"^(\d\d?)$", r"\1:00", regex=True)
    if cells[1].str.contains(r"^\d\d?:\d\d").any():
        return first + " " + cells[1]
    return with_year(first, cells[1], plain_name(columns.time[1]) in QUARTERS)


def _headed_months(columns: Columns) -> int:
    name = plain_name(columns.time[-1]) if columns.time else ""
    return 1 if name in OF_MONTHS else 3 if name in QUARTERS else 12 if name in YEARS else 0


def _with_periods(rows: pd.DataFrame, where: str, notes: list[str]) -> pd.DataFrame:
    """Without the few rows whose period cannot be read, such as a total that has no label."""
    is_unread = rows[[name for name in ("time", "end") if name in rows]].isna().any(axis=1)
    lost = rows[is_unread & rows["energy_mwh"].notna()]
    if len(lost):
        label, line, count = lost["label"].iloc[0], lost["line"].iloc[0], lost["line"].nunique()
        problem = f"the period {label[:60]!r} cannot be read" if label else "the period is missing"
        if is_unread.all() or is_much_damage(count, rows["line"].nunique()):
            mend = "Write periods as 2024, 2024-Q1, 2024-02 or 2024-02-01 13:00, or set `columns` or `date_format`"
            raise InputError(f"{where}, line {line}", problem, mend)
        notes.append(f"at line {line} {problem}. Rows left out for that: {count:,}.")
    return rows[~is_unread].drop(columns="label")


def _with_turbines(rows: pd.DataFrame, where: str) -> pd.DataFrame:
    """Each turbine under one spelling, and without the farm's total where its turbines have rows."""
    keys = {name: _turbine_key(name) for name in rows["turbine"].unique()}
    is_total = rows["turbine"].isin([name for name, key in keys.items() if re.fullmatch(TOTAL, key)])
    is_named = ~is_total & rows["turbine"].ne("")
    has_turbines = is_named.groupby([rows["time"], rows["months"]]).transform("any")
    if (is_nameless := has_turbines & rows["turbine"].eq("") & rows["energy_mwh"].notna()).any():
        line = rows.loc[is_nameless, "line"].iloc[0]
        raise InputError(f"{where}, line {line}", "the turbine is missing", "Name it, or write `total` for the farm")
    named = rows.assign(turbine=rows["turbine"].map(keys).where(is_named, ""))
    return named[is_named | ~has_turbines]


def _turbine_key(name: str) -> str:
    """`T01`, `t 1` and `T1 (kWh)` are one turbine."""
    plain = re.sub(r"[kmg]wh$", "", plain_name(re.sub(r"(?<=\d)[-_ ](?=\d)", "/", name)))
    return re.sub(r"(?<!\d)0+(?=\d)|(?<=\d)[.,]0$", "", plain)
