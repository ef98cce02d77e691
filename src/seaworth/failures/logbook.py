"""What a log tells of a running farm beyond its failures, and the log as it stood on a day."""

from typing import Any

import numpy as np
import pandas as pd

from seaworth.failures import monthly
from seaworth.failures.classes import hours_open
from seaworth.failures.outages import is_downtime
from seaworth.failures.states import MAINTENANCE
from seaworth.failures.timeline import NO_OUTAGE

HOUR = pd.Timedelta(hours=1)


def logbook_of(
    by_month: pd.DataFrame, failures: pd.DataFrame, timeline: pd.DataFrame, watched: pd.DataFrame
) -> dict[str, Any]:
    """As JSON, of the whole log: when it ends, each month's failures and downtime, and the days of service."""
    edges = pd.date_range(
        pd.Timestamp(by_month["month"].iloc[0], tz="UTC"), watched["end"].max() + pd.offsets.MonthBegin(), freq="MS"
    )
    going_on = failures.assign(open_h=hours_open(failures)).dropna(subset="open_h")
    start, end = (going_on["start"] + going_on[name].fillna(0) * HOUR for name in ("duration_h", "open_h"))
    down = pd.concat(
        [timeline.loc[is_downtime(timeline), ["start", "end"]], pd.DataFrame({"start": start, "end": end})]
    )
    down_s = monthly.seconds_by_month(down, edges).set_axis(edges[:-1].strftime("%Y-%m"))
    has_ends = failures.empty or failures["duration_h"].notna().sum() >= 0.9 * (len(failures) - len(going_on))
    months = by_month[["month", "failures", "turbine_months"]].assign(
        downtime_h=by_month["month"].map(down_s / 3600) if has_ends else None
    )
    serviced = timeline[(timeline["state"] == MAINTENANCE) & (timeline["outage"] == NO_OUTAGE)]
    hours = serviced.groupby(["turbine", serviced["start"].dt.strftime("%Y-%m-%d")])["duration_h"].sum()
    return {
        "ends": watched["end"].max().isoformat(),
        "turbines": sorted(watched["turbine"].unique()),
        "months": months.to_dict("list"),
        "service_h": {name: own.droplevel(0).round(3).to_dict() for name, own in hours.groupby(level=0)},
    }


def failures_before(failures: pd.DataFrame, moment: pd.Timestamp) -> pd.DataFrame:
    """One that was still going on then has no end, as in an export made at that moment."""
    failures = failures[failures["start"] < moment].reset_index(drop=True)
    runs_on = failures["end"] > moment
    so_far_h = (moment - failures["start"]).dt.total_seconds() / 3600
    return failures.assign(
        end=failures["end"].mask(runs_on),
        duration_h=failures["duration_h"].mask(runs_on),
        hands_on_h=failures["hands_on_h"].mask(runs_on),
        open_h=np.minimum(failures["open_h"], so_far_h).mask(runs_on, so_far_h),
    )
