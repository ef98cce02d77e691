"""Read metered production from any tables, as whole months, quarters and years."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from seaworth.config.production import Production
from seaworth.errors import InputError
from seaworth.readers.production import periods as calendar
from seaworth.readers.production.registers import check_not_cumulative
from seaworth.readers.production.sums import listed, shortest, whole_farm, whole_months, with_steps
from seaworth.readers.production.table import read_table
from seaworth.readers.tables.documents import open_documents

_MAX_IMPORT_SHARE = 0.05  # of the best month; idle turbines draw about a hundredth of it


@dataclass(frozen=True, eq=False)
class MeteredEnergy:
    periods: pd.DataFrame
    """`first_month` (YYYY-MM), `months` (1, 3 or 12) and `energy_mwh`, in order of time. No two overlap."""
    warnings: list[str]
    synthetic: bool


def read_production(paths: Sequence[Path], settings: Production, where: str) -> MeteredEnergy:
    """Every whole period, whatever `settings.years` says. `where` names the settings in messages about all files."""
    files = [read_table(document, settings) for path in paths for document in open_documents(path)]
    if not files:
        raise InputError(where, "there is no file of metered production", "Check `files`")
    warnings = [warning for file in files for warning in file.warnings]
    notes: list[str] = []
    parts, fine = [], []
    for rows in _series([file.rows for file in files]):
        is_dated = rows["months"].iloc[0] == 0
        if is_dated and calendar.are_fine(rows["time"]):
            rows = with_steps(rows)
            fine.append(rows)
        else:
            rows = _placed(rows, is_dated, warnings)
            parts.append(rows)
        warnings += check_not_cumulative(rows)
    if fine:
        months, notes = whole_months(pd.concat(fine))
        parts.append(months)
    farm, lacking = whole_farm(pd.concat(parts))
    periods, overlaps = shortest(farm)
    notes += lacking + overlaps + listed("Exactly zero, which counts as a standstill", periods.query("energy_mwh == 0"))
    if periods.empty:
        problem = " ".join(["no whole month, quarter or year is metered.", *warnings[:3], *notes])
        raise InputError(where, problem, "Give at least one whole month of every turbine")
    _refuse_imports(periods)
    table = pd.DataFrame(
        {
            "first_month": [calendar.month_name(first) for first in periods["first"]],
            "months": periods["months"].to_numpy(int),
            "energy_mwh": periods["energy_mwh"].to_numpy(float),
        }
    )
    return MeteredEnergy(
        table, warnings + [f"{where}: {note}" for note in notes], any(file.synthetic for file in files)
    )


def _series(tables: list[pd.DataFrame]) -> Iterator[pd.DataFrame]:
    """Rows of one kind of period. Files that hold a single period each make one series together."""
    single: dict[tuple[int, int, bool], list[pd.DataFrame]] = {}
    for table in tables:
        for _, rows in table.groupby("months"):
            if rows["time"].nunique() > 1:
                yield rows
            else:
                kind = rows["months"].iloc[0], rows["headed_months"].iloc[0], "end" in rows
                single.setdefault(kind, []).append(rows)
    yield from (pd.concat(rows, ignore_index=True) for rows in single.values())


def _placed(rows: pd.DataFrame, is_dated: bool, warnings: list[str]) -> pd.DataFrame:
    """With `first` and `months`."""
    if "end" not in rows:
        return calendar.dated_periods(rows) if is_dated else rows.assign(first=calendar.month_number(rows["time"]))
    rows = calendar.spanned_periods(rows)
    if len(parts := rows[rows["months"] == 0]):
        place, count = calendar.place_of(parts.iloc[0]), parts["line"].nunique()
        warnings.append(f"{place}: this is no whole month, quarter or year. Rows left out for that: {count:,}.")
    return rows[rows["months"] > 0]


def _refuse_imports(periods: pd.DataFrame) -> None:
    monthly_mwh = periods["energy_mwh"] / periods["months"]
    if (is_large := monthly_mwh < -_MAX_IMPORT_SHARE * monthly_mwh.abs().max()).any():
        row = periods[is_large].iloc[0]
        name = calendar.period_name(row["first"], row["months"])
        problem = f"{name} has {row['energy_mwh']:,.10g} MWh, more than an idle farm draws"
        mend = "Give energy sent out as positive, and leave a period that was not metered empty"
        raise InputError(calendar.place_of(row), problem, mend)
