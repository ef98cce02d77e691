"""When each turbine was watched, and failures and exposure by calendar month (UTC).

A table of spans has the columns turbine, start and end. A span holds its start and not its end.
"""

from collections.abc import Iterator, Mapping
from datetime import date

import numpy as np
import pandas as pd

from seaworth.readers.logs.file import LINK_DOWN, Span, spans_table

# A turbine usually hands over its events once the link is back, so a link outage alone loses nothing.
# In steady wind a Kelmarsh turbine logs only its weekly self-test: a longer silence in an outage means lost events.
LOST_AFTER = pd.Timedelta(days=8)
# Begins the name of a column that holds the exposure of the turbines that entered service in one month.
COHORT = "turbine_months_since_"


def watched_spans(coverage: pd.DataFrame, since: pd.Series) -> pd.DataFrame:
    """The union of the files' periods, each from its `since` on."""
    coverage = coverage.assign(start=coverage["start"].mask(coverage["start"] < since, since))
    return _union(coverage[coverage["start"] < coverage["end"]])


def clipped(spans: pd.DataFrame, start: pd.Timestamp, end: pd.Timestamp) -> pd.DataFrame:
    spans = spans.assign(
        start=spans["start"].mask(spans["start"] < start, start), end=spans["end"].mask(spans["end"] > end, end)
    )
    return spans[spans["start"] < spans["end"]]


def lost_spans(events: pd.DataFrame, watched: pd.DataFrame) -> pd.DataFrame:
    """Watched time for which the events never arrived."""
    outages = _union(events[(events["kind"] == LINK_DOWN) & events["end"].notna()])
    if outages.empty:
        return spans_table([])
    both = outages.merge(watched, on="turbine", suffixes=("", "_watched"))
    both["start"] = both[["start", "start_watched"]].max(axis=1)
    both["end"] = both[["end", "end_watched"]].min(axis=1)
    return silences(events[events["kind"] != LINK_DOWN], both, LOST_AFTER)


def silences(events: pd.DataFrame, spans: pd.DataFrame, least: pd.Timedelta) -> pd.DataFrame:
    """The stretches of `spans`, at least `least` long, inside which no event starts."""
    found: list[Span] = []
    places = events.groupby("turbine").indices
    for turbine, start, end in each_span(spans[spans["end"] - spans["start"] >= least]):
        times = events["start"].iloc[places.get(turbine, [])]
        times = times[times.between(start, end)]
        marks = pd.concat([pd.Series([start, end]), times]).sort_values(ignore_index=True)
        long = marks.diff() >= least
        found += [(turbine, before, after) for before, after in zip(marks.shift()[long], marks[long], strict=True)]
    return spans_table(found)


def starts_within(events: pd.DataFrame, spans: pd.DataFrame) -> pd.Series:
    """An event with no turbine is the whole farm's."""
    inside, starts, joined = np.zeros(len(events), bool), microseconds(events["start"]), _union(spans)
    places = joined.groupby("turbine").indices
    for turbine, at in events.groupby("turbine").indices.items():
        own = joined.iloc[places.get(turbine, [])] if turbine else _union(spans.assign(turbine=""))
        opened, closed = (microseconds(own[name]).searchsorted(starts[at], "right") for name in ("start", "end"))
        inside[at] = opened > closed
    return pd.Series(inside, events.index)


def microseconds(times: pd.Series) -> np.ndarray:
    return np.asarray(times.array, "datetime64[us]").astype(np.int64)


def entry_months(watched: pd.DataFrame, in_service: Mapping[str, date]) -> dict[str, str]:
    """The month from which each turbine's age counts. One with no date is as old as the oldest that can be told."""
    oldest = min([watched["start"].min().date(), *in_service.values()])
    return {turbine: f"{in_service.get(turbine, oldest):%Y-%m}" for turbine in watched["turbine"].unique()}


def count_by_month(
    failures: pd.DataFrame, watched: pd.DataFrame, lost: pd.DataFrame, entered: Mapping[str, str]
) -> pd.DataFrame:
    """`month`, `failures` and `turbine_months`. A month without failures is a zero; one not watched has no row.

    If turbines `entered` service in different months, further columns split the exposure by that month.
    """
    first = watched["start"].min().normalize().replace(day=1)
    edges = pd.date_range(first, watched["end"].max() + pd.offsets.MonthBegin(), freq="MS")
    exposure_s = seconds_by_month(watched, edges) - seconds_by_month(lost, edges)
    months = edges[:-1].strftime("%Y-%m")
    counts = failures["start"].dt.strftime("%Y-%m").value_counts().reindex(months, fill_value=0).to_numpy()
    # A failure proves that its month was watched, if only for the second in which it was logged.
    exposure_s = exposure_s.clip(lower=(counts > 0).astype(float))
    month_s = (edges[1:] - edges[:-1]).total_seconds()
    turbine_months = exposure_s / month_s
    table = pd.DataFrame({"month": months, "failures": counts.astype("int64"), "turbine_months": turbine_months})
    cohorts = sorted(set(entered.values()))
    for cohort in cohorts if cohorts[1:] else ():
        seen_s, lost_s = (seconds_by_month(s[s["turbine"].map(entered) == cohort], edges) for s in (watched, lost))
        table[COHORT + cohort] = (seen_s - lost_s).clip(lower=0) / month_s
    return table[exposure_s >= 1].reset_index(drop=True)


def seconds_by_month(spans: pd.DataFrame, edges: pd.DatetimeIndex) -> pd.Series:
    """A span with a `weight` stands for that many turbines."""
    weight = spans["weight"].to_numpy()[:, None] if "weight" in spans else 1
    start_s, end_s = ((spans[name] - edges[0]).dt.total_seconds().to_numpy()[:, None] for name in ("start", "end"))
    edges_s = (edges - edges[0]).total_seconds().to_numpy()
    return pd.Series((weight * np.diff(np.clip(edges_s, start_s, end_s))).sum(axis=0))


def _union(spans: pd.DataFrame) -> pd.DataFrame:
    if len(spans) < 2:
        return spans[["turbine", "start", "end"]].reset_index(drop=True)
    spans = spans.sort_values(["turbine", "start"])
    opens = ~(spans["start"] <= latest_end_before(spans))
    ends = spans["end"].groupby(opens.cumsum().to_numpy()).max()
    return spans.loc[opens, ["turbine", "start"]].assign(end=ends.array).reset_index(drop=True)


def latest_end_before(spans: pd.DataFrame) -> pd.Series:
    """For spans sorted by turbine and start, the latest end among the same turbine's earlier rows."""
    return spans.groupby("turbine")["end"].cummax().groupby(spans["turbine"]).shift()


def each_span(spans: pd.DataFrame) -> Iterator[Span]:
    return zip(spans["turbine"], spans["start"], spans["end"], strict=True)
