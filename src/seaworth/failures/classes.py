"""Split failures into classes, each with its share and the moments of its time stopped."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from seaworth.arrays import BoolArray, FloatArray
from seaworth.config.scada import FailureClass
from seaworth.errors import InputError
from seaworth.failures.classify import matches

# Logs count whole seconds, and a lognormal needs a positive mean.
MIN_MEAN_H = 1 / 3600
FEW_FAILURES = 10
_STATE_THEM = (
    "Export the log with end times, or state each class's repair time and share under `scada`, in the form "
    "`classes: {minor: {share: 0.9, repair_h: 8}, major: {share: 0.1, repair_h: 50}}`"
)


@dataclass(frozen=True)
class FittedClass:
    """Moments rather than a fit to logarithms, so that a lognormal with them keeps the logged downtime."""

    name: str
    failures: int
    share: float
    mean_h: float
    cv: float
    """Sample standard deviation over the mean; 0 for a single failure."""
    remote: bool
    timed: int
    """How many of its failures have a logged end."""
    work_h: float
    """The mean time less the logged waits: a failure in which the log shows no crew counts in full."""
    work_cv: float
    with_crew: int
    """How many of its failures show a crew at work."""


def fit_classes(
    events: pd.DataFrame, classes: Mapping[str, FailureClass], where: str
) -> tuple[list[FittedClass], list[str]]:
    """The classes that take any failure, and warnings.

    A failure with no end is either still going on, and so known to be long, or its end was lost. One of the second
    kind counts in shares, and in moments only with the part of its time that is known.
    """
    timed, described = events["duration_h"].notna().to_numpy(), _described(events, classes)
    duration_h, warnings = _with_open_failures(events, described)
    ended = ~np.isnan(duration_h)
    hands_on_h = events["hands_on_h"].to_numpy(float) if "hands_on_h" in events else np.full(len(events), np.nan)
    has_crew = ~np.isnan(hands_on_h)
    stated_total = sum(rule.share or 0 for rule in classes.values())
    if not ended.any() and not stated_total and any(rule.max_duration_h for rule in classes.values()):
        raise InputError(where, "no failure has an end, so repair times are unknown", _STATE_THEM)
    fitted = []
    if ended.any() and not ended.all():
        warnings.append(f"Failures with no end, taken to last as long as the others do: {(~ended).sum()}.")
    for name, members in _members(_fill_unknown(duration_h) if ended.any() else duration_h, described, classes).items():
        rule, known_h = classes[name], duration_h[members & ended]
        share = (rule.share or 0) / stated_total if stated_total else float(members.mean())
        if not share:
            warnings.append(f"Class {name} takes no logged failure, so none of its kind is simulated.")
            continue
        if rule.repair_h is None and 0 < len(known_h) < FEW_FAILURES:
            warnings.append(f"The repair time of class {name} is uncertain: few failures ({len(known_h)}) show it.")
        stop = _moments(name, rule, known_h, where)
        work = _moments(name, rule, np.where(has_crew, hands_on_h, duration_h)[members & ended], where)
        count, with_end, with_crew = round(share * len(events)), int(timed[members].sum()), int(has_crew[members].sum())
        fitted.append(FittedClass(name, count, share, *stop, rule.remote, with_end, *work, with_crew))
    if stated := [kind.name for kind in fitted if classes[kind.name].repair_h]:
        warnings.append(f"Repair times come from the config, not from the log, for: {', '.join(stated)}.")
    if stated_total:
        warnings.append("The classes' shares come from the config, not from the log.")
    return fitted, warnings


def class_members(events: pd.DataFrame, classes: Mapping[str, FailureClass]) -> dict[str, BoolArray]:
    """Which failures each class takes. One with no end counts with the time that it is known to have lasted."""
    duration_h = np.fmax(events["duration_h"].to_numpy(float), hours_open(events))
    filled_h = duration_h if np.isnan(duration_h).all() else _fill_unknown(duration_h)
    return _members(filled_h, _described(events, classes), classes)


def draw_classes(
    fitted: Sequence[FittedClass], classes: Mapping[str, FailureClass], number: int, rng: np.random.Generator
) -> tuple[FloatArray, FloatArray]:
    """Equally likely shares and mean times, by [draw, class], whose means are the estimates. Stated ones are exact."""
    rules, estimated = [classes[kind.name] for kind in fitted], np.array([kind.share for kind in fitted])
    by_duration = any(rule.max_duration_h for rule in classes.values())
    evidence = sum(kind.timed if by_duration else kind.failures for kind in fitted)
    stated = any(rule.share for rule in rules)
    shares = np.tile(estimated, (number, 1)) if stated else rng.dirichlet(evidence * estimated, number)
    sigma = np.array([_log_error(kind, rule) for kind, rule in zip(fitted, rules, strict=True)])
    factors = rng.lognormal(0, sigma, shares.shape)
    return shares, factors / factors.mean(axis=0) * [kind.mean_h for kind in fitted]


def _log_error(kind: FittedClass, rule: FailureClass) -> float:
    """The error of the logarithm of the mean time. A few failures hide their spread: it is taken as 1 or more."""
    if rule.repair_h is not None:
        return 0.0
    cv = kind.cv if kind.timed >= FEW_FAILURES and rule.repair_cv is None else max(kind.cv, 1.0)
    return float(np.sqrt(np.log1p(cv**2 / max(kind.timed, 1))))


def hours_open(events: pd.DataFrame) -> FloatArray:
    """How long each failure that is still going on has lasted. NaN for the others."""
    open_h, known_h = events["open_h"].to_numpy(float), np.sort(events["duration_h"].dropna().to_numpy(float))
    lost = (events["end" if "end" in events else "duration_h"].isna() & np.isnan(open_h)).sum()
    if lost and {"turbine", "start"} <= {*events}:
        turbine_h = events["turbine"].nunique() * (events["start"].max() - events["start"].min()).total_seconds() / 3600
        lost = lost * np.exp(-open_h * len(events) / turbine_h) if turbine_h else lost
    # Which is likelier: a stop so long, or a lost end and then no further failure of a turbine that ran?
    return np.where(len(known_h) - np.searchsorted(known_h, open_h, "right") + 0.5 >= lost, open_h, np.nan)


def _with_open_failures(events: pd.DataFrame, described: BoolArray) -> tuple[FloatArray, list[str]]:
    """Durations, in which a failure still going on has the mean of the like failures that outlasted it; and warnings.

    Taken longest first, this gives the Kaplan-Meier mean (Efron 1967).
    """
    duration_h = events["duration_h"].to_numpy(float, copy=True)
    if "open_h" not in events or np.isnan(duration_h).all():
        return duration_h, []
    going_on = np.flatnonzero((open_h := hours_open(events)) > 0).tolist()
    for row in sorted(going_on, key=lambda row: -open_h[row]):
        longer_h = duration_h[(described == described[row]).all(axis=1) & (duration_h > open_h[row])]
        duration_h[row] = longer_h.mean() if len(longer_h) else open_h[row]
    if not going_on:
        return duration_h, []
    return duration_h, [
        f"Failures still going on when the log ends: {len(going_on)}, the longest for {open_h[going_on].max():,.0f} h. "
        "Each is taken to last as long as those that outlasted it, or else to end then, which understates it."
    ]


def _moments(name: str, rule: FailureClass, known_h: FloatArray, where: str) -> tuple[float, float]:
    if rule.repair_h is not None:
        return rule.repair_h, rule.repair_cv or 0.0
    if not len(known_h):
        problem = f"no failure of class {name} has an end, so its repair time is unknown"
        raise InputError(where, problem, "Give that class a `repair_h`, or widen it")
    mean_h = max(float(known_h.mean()), MIN_MEAN_H)
    cv = float(known_h.std(ddof=1)) / mean_h if len(known_h) > 1 else 0.0
    return mean_h, cv if rule.repair_cv is None else rule.repair_cv


def _fill_unknown(duration_h: FloatArray) -> FloatArray:
    """Give unknown durations evenly spaced quantiles of the known ones, so that they shift no class's share."""
    unknown = np.isnan(duration_h)
    levels = (np.arange(unknown.sum()) + 0.5) / max(int(unknown.sum()), 1)
    filled_h = duration_h.copy()
    filled_h[unknown] = np.quantile(duration_h[~unknown], levels, method="inverted_cdf")
    return filled_h


def _described(events: pd.DataFrame, classes: Mapping[str, FailureClass]) -> BoolArray:
    """[failure, class]: whether its cause and category suit the class."""
    suits = np.ones((len(events), len(classes)), dtype=bool)
    for column, rule in enumerate(classes.values()):
        if rule.causes:
            suits[:, column] &= matches(events["cause"], rule.causes, anywhere=True).to_numpy()
        if rule.categories:
            suits[:, column] &= matches(events["category"], rule.categories).to_numpy()
    return suits


def _members(duration_h: FloatArray, described: BoolArray, classes: Mapping[str, FailureClass]) -> dict[str, BoolArray]:
    """Each failure joins the first class whose conditions it all meets."""
    free = np.ones(len(duration_h), dtype=bool)
    members = {}
    for suits, (name, rule) in zip(described.T, classes.items(), strict=True):
        members[name] = free & suits & ~(duration_h > (rule.max_duration_h or np.inf))
        free &= ~members[name]
    return members
