"""Which turbines a site's logs watch, and when."""

from collections.abc import Sequence
from datetime import date

import pandas as pd

from seaworth.config.scada import Scada
from seaworth.errors import InputError
from seaworth.failures import monthly
from seaworth.failures.turbines import UNNAMED
from seaworth.readers.logs.file import FAILURE_LIST, MONTHLY_COUNTS, LogFile, spans_table
from seaworth.readers.tables.times import time_zone

Period = tuple[pd.Timestamp, pd.Timestamp]
_DAY = pd.Timedelta(days=1)
_MOST_QUIET = pd.Timedelta(days=27)  # so that a month's missing file is not taken for a quiet month


def stated_periods(scada: Scada, where: str) -> list[Period]:
    """`period` in UTC. Its days are those of the log's clock."""
    zone = time_zone(scada.time_zone or "UTC", where)

    def midnight(day: pd.Timestamp) -> pd.Timestamp:
        return day.tz_localize(zone, ambiguous=True, nonexistent="shift_forward").tz_convert("UTC")

    return [(midnight(pd.Timestamp(p.first_day)), midnight(pd.Timestamp(p.last_day) + _DAY)) for p in scada.period]


def find_watched(
    files: Sequence[LogFile], rows: pd.DataFrame, scada: Scada, where: str, as_of: date | None
) -> tuple[pd.DataFrame, list[str]]:
    """The spans in which a failure would have been logged and counted, and warnings."""
    coverage = pd.concat([file.coverage for file in files], ignore_index=True)
    periods, warnings = stated_periods(scada, where), list[str]()
    if periods:
        coverage = pd.concat([monthly.clipped(coverage, *period) for period in periods])
    open_rows = rows[~rows["has_period"]]
    logged = {*coverage["turbine"], *rows["turbine"].unique(), *(t for f in files for t in f.coverage["turbine"])} - {
        ""
    }
    silent = _silent_turbines(logged, scada, where)
    if any(file.coverage.empty for file in files):
        if not periods:
            periods, warnings = _period_of_rows(open_rows, where, as_of)
        turbines = [*sorted(set(open_rows["turbine"].unique()) - {""}), *silent]
        coverage = pd.concat([coverage, spans_table([(name, *period) for name in turbines for period in periods])])
        if scada.turbine_count is None and rows["format"].isin([FAILURE_LIST, MONTHLY_COUNTS]).any():
            warnings.append(
                f"Only the {len(logged)} turbines that the log names count as watched. "
                "Set `turbine_count`: turbines without a failure lower the rate."
            )
    elif silent:
        problem = f"`turbine_count` is {scada.turbine_count}, but the exports are of {len(logged)} turbines"
        raise InputError(where, problem, "Add the other turbines' exports, or remove `turbine_count`")
    watched = monthly.watched_spans(coverage.reset_index(drop=True), entry_times(coverage["turbine"], scada))
    if watched.empty:
        ending = f"the logs end on {coverage['end'].max():%Y-%m-%d}" if len(coverage) else "the logs miss the period"
        mend = "Check `operating_since`, `in_service`, `period` and `turbine_count`, or add later logs"
        raise InputError(where, f"{ending}, so no time in service is left", mend)
    return watched, warnings


def entry_times(turbines: pd.Series, scada: Scada) -> pd.Series:
    """When each turbine's rows begin to count; NaT if from the first."""
    days = {
        name: max(scada.in_service.get(name, date.min), scada.operating_since or date.min) for name in set(turbines)
    }
    known = {name: day for name, day in days.items() if day != date.min}
    return pd.to_datetime(turbines.map(known), utc=True).dt.as_unit("us").reset_index(drop=True)


def _silent_turbines(logged: set[str], scada: Scada, where: str) -> list[str]:
    """Names for the turbines that are watched and have no row."""
    count, named = scada.turbine_count or len(logged), sorted(set(scada.in_service) - logged)
    known = ", ".join(sorted(logged))[:300]
    if len(logged) > count:
        problem = f"`turbine_count` is {count}, but the logs name {len(logged)} turbines: {known}"
        raise InputError(where, problem, "Correct the count, or the names in the logs")
    if len(logged) + len(named) > count:
        mend = f"Spell it as the logs do ({known}), or set `turbine_count` to include turbines without a row"
        raise InputError(where, f"`in_service` names {named[0]!r}, which the logs do not", mend)
    if not count:
        raise InputError(where, "the logs do not tell how many turbines they cover", "Set `turbine_count`")
    return [*named, *(f"{UNNAMED}{number + 1})" for number in range(count - len(logged) - len(named)))]


def _period_of_rows(rows: pd.DataFrame, where: str, as_of: date | None) -> tuple[list[Period], list[str]]:
    if rows.empty:
        raise InputError(where, "the log has no rows, and does not state its period", "Set `period`, or leave it out")
    first, last = rows["start"].min().normalize(), rows["start"].max().normalize()
    if (rows["format"] == MONTHLY_COUNTS).all():
        return [(first, last + pd.offsets.MonthBegin())], []
    usual_quiet = min(rows["start"].sort_values().diff().max(), _MOST_QUIET)
    if as_of and pd.Timedelta(0) < (end := pd.Timestamp(as_of, tz="UTC")) - last <= usual_quiet + _DAY:
        return [(first, end)], [
            "The log does not state its period, so it is taken from the first event's day to as_of."
        ]
    warning = (
        "The log does not state its period, so it is taken from the first event's day to the last's. Quiet time "
        "before and after is missed, which overstates the failure rate. "
        f"Correct and set `period: {{first_day: {first:%Y-%m-%d}, last_day: {last:%Y-%m-%d}}}`."
    )
    return [(first, last + _DAY)], [warning]
