"""Which of a log's failures bear on which stated modes, and which need a mode of their own."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from seaworth.arrays import BoolArray, FloatArray
from seaworth.config.tasks import FailureMode
from seaworth.engine.model import Model
from seaworth.failures.classes import MIN_MEAN_H, class_members, hours_open
from seaworth.operating.records import Log
from seaworth.operating.stop_times import work_times_h


@dataclass(frozen=True)
class Failures:
    """Those of the log that bear on the stated rates."""

    events: pd.DataFrame
    named: pd.Series  # the mode that its class is named for, or ""
    times_h: FloatArray  # NaN where it has no end
    open_h: FloatArray  # NaN unless it is still going on

    @property
    def is_done(self) -> BoolArray:
        return ~np.isnan(self.times_h) & np.isnan(self.open_h)


def assign(
    log: Log, model: Model, modes: list[str], hands_on: bool
) -> tuple[Failures, list[str], dict[str, FailureMode]]:
    """The failures; the modes that share those which no class tells; and modes for stops that no stated one can be."""
    farm, classes, events = model.farm, log.settings.classes, log.events
    claimed, open_h = {mode.rate_from_log for mode in farm.failures.values()}, hours_open(events)
    # Stated shares say nothing of any one failure, and nor do limits of length in a log without ends.
    has_signs = events["duration_h"].notna().any() or not any(rule.max_duration_h for rule in classes.values())
    is_told = has_signs and not any(rule.share for rule in classes.values())
    members = class_members(events, classes) if is_told else {"": np.full(len(events), not claimed - {None})}
    left_out = claimed | (farm.failures.keys() - set(modes))
    free = {name: own for name, own in members.items() if name not in left_out and name not in modes}
    pooled = [name for name in modes if name not in members] if free and (is_told or not claimed - {None}) else []
    times_h = (events["hands_on_h"].fillna(events["duration_h"]) if hands_on else events["duration_h"]).to_numpy(float)
    named, added = pd.Series(None, events.index, object), {}
    for name, own in members.items():
        if name in modes or (name in free and pooled):
            named[own] = name if name in modes else ""
        known_h = times_h[own & ~np.isnan(times_h)]
        if name in free and len(known_h) and _needs_a_mode(name, known_h, own, log, model, pooled):
            added[f"scada_{name}"] = _mode_of(known_h, own, classes[name].remote, log, model)
            named[own] = "" if pooled else f"scada_{name}"
    kept = named.notna().to_numpy()
    failures = Failures(events[kept], named[kept].astype(str), times_h[kept], open_h[kept])
    return failures, [*pooled, *added] if pooled else [], added


def _needs_a_mode(name: str, known_h: FloatArray, own: BoolArray, log: Log, model: Model, pooled: list[str]) -> bool:
    """Resets would otherwise be taken for visits, and given a boat each."""
    if not pooled or not name:
        return bool(name)
    tasks = [model.tasks[mode] for mode in pooled]
    if not log.settings.classes[name].remote or any(task.remote for task in tasks):
        return False
    return bool(own.mean() > 0.02 + 2 * max((work_times_h(task) <= known_h.max()).mean() for task in tasks))


def _mode_of(known_h: FloatArray, own: BoolArray, remote: bool, log: Log, model: Model) -> FailureMode:
    farm, mean_h = model.farm, max(float(known_h.mean()), MIN_MEAN_H)
    cv = min(float(known_h.std() / mean_h), 10)
    return FailureMode(
        rate_per_year=min(12 * own.sum() / log.monthly["turbine_months"].sum() / (farm.failure_rate_factor or 1), 1000),
        work_h=mean_h / farm.work_time_factor,
        work_distribution="lognormal" if cv else "fixed",
        work_cv=cv or None,
        remote=remote,
        logged=True,
    )
