"""The log's own downtime beside what the simulation makes of it."""

from typing import NamedTuple

from seaworth.report.assessment import Assessment

_STUDY = "log_durations"
_MUCH_LONGER = 1.5


class Stop(NamedTuple):
    """Of one class of the log: the mean hours that a failure stops a turbine."""

    name: str
    share: float
    logged_h: float
    simulated_h: float


def logged_stops(assessment: Assessment) -> list[Stop]:
    assert assessment.failures
    modes = {mode["rate_from_log"]: mode["name"] for mode in assessment.baseline_review["modes"] if mode["fitted"]}
    downtime, failures, stops = assessment.each("downtime"), assessment.each("failures"), []
    for kind in assessment.failures.fit["classes"]:
        name = modes.get(kind["name"])
        causes = [
            cause for cause in failures if cause in (name, f"{name}_wind", f"{name}_lightning", f"{name}_cascade")
        ]
        if count := sum(failures[cause].mean for cause in causes):
            simulated_h = sum(downtime[cause].mean for cause in causes) / count
            stops.append(Stop(kind["name"], kind["share"], kind["mean_h"], simulated_h))
    return stops


def stretched_stops_caution(assessment: Assessment) -> str | None:
    if _STUDY not in assessment.studies or not (stops := logged_stops(assessment)):
        return None
    logged_h = sum(stop.share * stop.logged_h for stop in stops)
    simulated_h = sum(stop.share * stop.simulated_h for stop in stops)
    is_split, is_longer = _waits_are_replaced(assessment), simulated_h >= _MUCH_LONGER * logged_h
    if not is_longer and not (is_split and logged_h >= _MUCH_LONGER * simulated_h):
        return None
    worst = max(stops, key=lambda stop: stop.share * abs(stop.simulated_h - stop.logged_h))
    as_work, as_downtime = (
        assessment.estimate("time_availability", _STUDY, name) for name in assessment.studies[_STUDY]
    )
    mend = "if its stops hold waits for parts or crews, give each class its true work_h"
    if not is_longer:
        mend = "if its waits were for parts, give each class a lead_time_h, or set durations to work"
    return (
        f"The log's stops{', less the waits that it shows,' * is_split} are taken as hands-on work, and this site's "
        f"travel and waiting are added: a {worst.name} "
        f"failure stops a turbine for {worst.logged_h:,.0f} h in the log, and for {worst.simulated_h:,.0f} h here. "
        f"Time availability is {100 * as_work.mean:.1f} % so, and {100 * as_downtime.mean:.1f} % with the stops as "
        f"logged. If the log is from a site like this one, set fitted_rates.durations to downtime; {mend}."
    )


def _waits_are_replaced(assessment: Assessment) -> bool:
    assert assessment.failures
    shows_crews = any(kind["with_crew"] for kind in assessment.failures.fit["classes"])
    return shows_crews and assessment.baseline.fitted_rates.durations == "hands_on"
