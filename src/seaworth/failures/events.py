"""From the rows of event logs to failures, with every row accounted for."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import pandas as pd

from seaworth.config.scada import Scada
from seaworth.errors import InputError
from seaworth.failures import counts, monthly, sense
from seaworth.failures.classify import classify
from seaworth.failures.exposure import entry_times, find_watched
from seaworth.failures.gather import end_states, gather_rows, is_spent, pair_alarms
from seaworth.failures.logbook import HOUR, failures_before, logbook_of
from seaworth.failures.outages import failures_of, is_downtime, number_outages
from seaworth.failures.states import RUNNING
from seaworth.failures.timeline import NO_OUTAGE, build_timeline, hours_by_state
from seaworth.failures.turbines import name_turbines
from seaworth.readers.logs import schema as log_schema
from seaworth.readers.logs.file import (
    FAILURE_LIST,
    FORCED_STOP,
    MONTHLY_COUNTS,
    OTHER_STOP,
    SIGNALS,
    LogFile,
    spans_table,
)

LATER = "stop that is not before `as_of`"
OUTSIDE = "forced stop outside the period that the files cover"


@dataclass(frozen=True, eq=False)
class FailureLog:
    events: pd.DataFrame
    """One row an outage: turbine, start, end, duration_h, hands_on_h, cause, category, open_h.

    `duration_h` is the time stopped: overlaps count once, and neither running between re-trips nor external stops
    count. `hands_on_h` is the part of it with a crew at work, if the log shows one. `cause` and `category` are the
    first fault's. If the last stop has no end, `end` is missing and `duration_h` holds the time that is known, if any.
    If the turbine then shows no sign of running again, `open_h` is the time from the start to the end of its log.
    """
    monthly: pd.DataFrame
    """month, failures, turbine_months; and exposure by month of entry into service, if that differs."""
    stops: pd.DataFrame
    """Every distinct stop before merging: turbine, start, end, cause, is_failure (whether it counts in an outage)."""
    quality: dict[str, Any]
    timeline: pd.DataFrame
    """All the time stopped in the files, watched or not, as `build_timeline` gives it."""
    logbook: dict[str, Any]
    """Of the whole log, whatever `as_of` cuts off."""


def extract_failures(files: Sequence[LogFile], scada: Scada, where: str, as_of: date | None = None) -> FailureLog:
    """Failures and exposure of a site's logs, before `as_of`. They do not depend on the order of the files."""
    files, name_warnings = name_turbines(files, scada)
    rows, row_warnings = _classified_rows(files, scada, where)
    found = (_from_counts if files[0].format == MONTHLY_COUNTS else _from_events)(files, rows, scada, where, as_of)
    reason, failures = found.reason, log_schema.FAILURES.validate(found.failures)
    entered = monthly.entry_months(found.watched, scada.in_service)
    by_month = log_schema.MONTHLY.validate(monthly.count_by_month(failures, found.watched, found.lost, entered))
    failures = failures.assign(open_h=_open_h(failures, found.stops, rows, found.watched))
    logbook = logbook_of(by_month, failures, found.timeline, found.watched)
    if as_of:
        moment, first = pd.Timestamp(as_of, tz="UTC"), found.watched["start"].min()
        if moment <= first:
            raise InputError(where, f"`as_of` is not after the log's start on {first:%Y-%m-%d}", "Give a later day")
        if files[0].format == MONTHLY_COUNTS and moment.replace(day=1) > first:  # a month's count cannot be split
            moment = moment.replace(day=1)
        watched, lost = (monthly.clipped(spans, first, moment) for spans in (found.watched, found.lost))
        failures, reason = (
            failures_before(failures, moment),
            reason.mask((reason == "") & (rows["start"] >= moment), LATER),
        )
        by_month = log_schema.MONTHLY.validate(monthly.count_by_month(failures, watched, lost, entered))
    dropped = sum((Counter(file.dropped) for file in files), Counter(reason[reason != ""]))
    quality = {
        "files": [{"name": file.name, "format": file.format, "rows": file.rows} for file in files],
        "turbines": len(entered)
        if "" not in entered
        else scada.turbine_count or round(by_month["turbine_months"].max()),
        "rows_read": sum(file.rows for file in files),
        "rows_kept": int((reason == "").sum()),
        "rows_dropped": dict(sorted(dropped.items(), key=lambda item: (-item[1], item[0]))),
        "failures": len(failures),
        "months": len(by_month),
        "turbine_months": float(by_month["turbine_months"].sum()),
        "synthetic": any(file.synthetic for file in files),
        "downtime": _downtime(failures),
        "stopped_h": hours_by_state(found.timeline),
        "longest_other_stops": _longest(found.others, found.watched),
        "warnings": [*_file_warnings(files, dropped[OUTSIDE]), *name_warnings, *row_warnings, *found.warnings],
    }
    stops = found.stops[["turbine", "start", "end", "cause"]].assign(is_failure=is_downtime(found.stops))
    return FailureLog(failures, by_month, stops.reset_index(drop=True), quality, found.timeline, logbook)


def _classified_rows(files: Sequence[LogFile], scada: Scada, where: str) -> tuple[pd.DataFrame, list[str]]:
    rows, pair_warnings = pair_alarms(gather_rows(files, where), scada, where)
    rows, rule_warnings = classify(rows, scada.rules, where)
    rows = end_states(rows, scada, where)
    # The latest end comes first among equal starts, so that it is the one kept of duplicates.
    order = ["turbine", "start", "end", "kind", "code", "cause", "category", "repeats"]
    rows = rows.sort_values(order, ascending=[name != "end" for name in order], ignore_index=True)
    return rows, pair_warnings + rule_warnings


@dataclass(frozen=True, eq=False)
class _Found:
    failures: pd.DataFrame
    reason: pd.Series
    watched: pd.DataFrame
    lost: pd.DataFrame
    warnings: list[str]
    stops: pd.DataFrame
    timeline: pd.DataFrame

    @property
    def others(self) -> pd.DataFrame:
        """The stops that are not forced, and count towards no failure."""
        return self.stops[(self.stops["kind"] == OTHER_STOP) & ~is_downtime(self.stops)]


def _from_events(files: Sequence[LogFile], rows: pd.DataFrame, scada: Scada, where: str, as_of: date | None) -> _Found:
    watched, warnings = find_watched(files, rows, scada, where, as_of)
    # The end is no part of the key: an export made during a stop has none, and the next export has it.
    again = rows["repeats"] | rows.duplicated(["turbine", "start", "kind", "code", "cause"])
    reason = _reasons_to_drop(rows, again, watched, scada)
    stops = rows.assign(is_fault=reason == "")[rows["kind"].isin([FORCED_STOP, OTHER_STOP]) & ~again]
    runs = rows.loc[rows["state"] == RUNNING, ["turbine", "start"]]
    stops = stops.assign(outage=number_outages(stops, runs, scada.merge_within_h))
    reason.loc[stops.index[is_downtime(stops)]] = ""
    timeline = build_timeline(stops)
    failures, lost = failures_of(stops, timeline), monthly.lost_spans(rows, watched)
    # Months of silence are usual where only failures have a row.
    if any(file.format not in (FAILURE_LIST, SIGNALS) for file in files):
        warnings += sense.exposure_warnings(rows, watched, lost)
    if not (scada.operating_since or scada.in_service):
        warnings += sense.commissioning_warnings(failures, watched)
    warnings += [
        *sense.downtime_warnings(failures, timeline, watched),
        *sense.standing_alarm_warnings(stops, runs),
        *sense.long_failure_warnings(failures, stops),
        *sense.outage_warnings(stops, timeline),
        *sense.twin_warnings(rows[rows["kind"] == FORCED_STOP], [file.name for file in files]),
    ]
    return _Found(failures, reason, watched, lost, warnings, stops, timeline)


def _from_counts(files: Sequence[LogFile], rows: pd.DataFrame, scada: Scada, where: str, as_of: date | None) -> _Found:
    counts.check_counts(rows, where)
    scada = scada.model_copy(update={"time_zone": None})  # a month has no clock
    if counts.states_exposure(rows):
        watched, warnings = counts.stated_exposure(rows, scada, where), list[str]()
    else:
        spans, warnings = find_watched(files, rows, scada, where, as_of)
        watched, month_warnings = counts.whole_months(spans, rows)
        warnings += month_warnings
    if watched.empty:
        raise InputError(where, "no whole month with a count is left", "Check `operating_since` and `period`")
    rows = rows.sort_values("failures", kind="stable")
    again = rows.duplicated(counts.KEY)
    reason = _reasons_to_drop(rows, again, watched, scada).mask(rows["failures"].isna(), "no count").sort_index()
    failures, stops = counts.one_row_a_failure(rows.sort_index()[reason == ""]), rows[:0].assign(outage=NO_OUTAGE)
    return _Found(failures, reason, watched, spans_table([]), warnings, stops, build_timeline(stops))


def _downtime(failures: pd.DataFrame) -> dict[str, float]:
    """Hours of all failures, and how those split in which the log shows a crew."""
    told = failures[failures["hands_on_h"].notna()]
    return {
        "total_h": float(failures["duration_h"].sum()),
        "failures_with_crew": len(told),
        "hands_on_h": float(told["hands_on_h"].sum()),
        "waiting_h": float((told["duration_h"] - told["hands_on_h"]).sum()),
    }


def _open_h(failures: pd.DataFrame, stops: pd.DataFrame, rows: pd.DataFrame, watched: pd.DataFrame) -> pd.Series:
    """For a failure that may still be going on when its turbine's log ends, how long it has lasted by then."""
    unended = failures.drop_duplicates("turbine", keep="last").loc[lambda last: last["end"].isna()]
    if unended.empty or stops.empty:
        return pd.Series(float("nan"), failures.index)

    def last(table: pd.DataFrame, column: str) -> pd.Series:
        return table.groupby("turbine")[column].max().reindex(unended["turbine"]).set_axis(unended.index)

    # Its own stops show nothing. A later one outside the outage shows that the turbine ran.
    went_on = (stops[stops["outage"] == NO_OUTAGE], rows[rows["state"] == RUNNING])
    signs = pd.concat([table[["turbine", "start"]] for table in went_on])
    ran_again = last(signs, "start") > last(stops[is_downtime(stops)], "start")
    open_h = pd.Series(pd.to_timedelta(last(watched, "end") - unended["start"]) / HOUR)
    return open_h.mask(ran_again).reindex(failures.index)


def _reasons_to_drop(rows: pd.DataFrame, again: pd.Series, watched: pd.DataFrame, scada: Scada) -> pd.Series:
    """The first reason that applies to each row; empty for the forced stops that count."""
    reasons = {
        "duplicate": again,
        "row that clears or acknowledges an alarm": is_spent(rows),
        "stop that is not a forced outage": rows["kind"] == OTHER_STOP,
        "not a stop": rows["kind"] != FORCED_STOP,
    }
    if scada.operating_since is not None:
        reasons["forced stop before operating_since"] = rows["start"] < pd.Timestamp(scada.operating_since, tz="UTC")
    if scada.in_service:
        entered = entry_times(rows["turbine"], scada).set_axis(rows.index)
        reasons["forced stop before the turbine entered service"] = rows["start"] < entered
    inside = monthly.starts_within(rows[rows["kind"] == FORCED_STOP], watched)
    reasons[OUTSIDE] = ~inside.reindex(rows.index, fill_value=False)
    reason = pd.Series("", index=rows.index)
    for text, applies in reversed(reasons.items()):
        reason = reason.mask(applies, text)
    return reason


def _longest(stops: pd.DataFrame, watched: pd.DataFrame) -> list[dict[str, Any]]:
    """The longest of the stops that have an end and start in watched time. Alarms raised together show once."""
    stops = stops[stops["end"].notna() & monthly.starts_within(stops, watched)].drop_duplicates(["turbine", "start"])
    stops = stops.assign(duration_h=(stops["end"] - stops["start"]).dt.total_seconds() / 3600).nlargest(
        10, "duration_h"
    )
    stops["start"] = stops["start"].dt.strftime("%Y-%m-%d %H:%M")
    return [dict(row) for _, row in stops[["turbine", "start", "duration_h", "cause", "category"]].iterrows()]


def _file_warnings(files: Sequence[LogFile], stops_outside: int) -> list[str]:
    warnings = [f"{file.name}: {warning}" for file in files for warning in file.warnings]
    if stops_outside:
        warnings.append(f"Forced stops left out, as they start outside the period covered: {stops_outside}.")
    if any(file.format == SIGNALS for file in files):
        warnings.append(
            "Stops are derived from signals, as times with wind and no power, so their causes are unknown. All count "
            "as failures, though some will be service, curtailment, icing or the grid: the failure rate is overstated."
        )
    if len({file.synthetic for file in files}) > 1:
        warnings.append("Synthetic and real logs are mixed. Remove the synthetic files.")
    return warnings
