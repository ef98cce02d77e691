"""A job that is never done costs little, so a design that falls behind with its work looks cheap."""

import math
from collections.abc import Iterator

from seaworth.calendar import YEAR_H
from seaworth.config.farm import Farm
from seaworth.config.tasks import Service, Task
from seaworth.farm.tasks import farm_tasks
from seaworth.outcomes.operations import overload
from seaworth.outcomes.outcome import Outcome

_MONTH_H = YEAR_H / 12
_GRACE_MONTHS = 6  # a sound fleet too may end its life with a winter's queue
_DOUBT = 3.0  # standard errors
_SERVICES_UNDONE = 0.02  # as in `overload`, for a yearly service
_REPAIRS_UNDONE = 0.5
_PUT_OFF_SHARE = 0.1
_FEWEST_REPAIRS = 30  # over all lives, for a share of them to be worth a warning


def undone(outcome: Outcome, caution: float = 1.0) -> float:
    """Above 0 if the design leaves work undone. `caution` is a factor on all that counts against it."""
    excess, ledger, farm = [0.0], outcome.mean_ledger, outcome.farm
    if farm.logistics:
        # The cheapest fleet is a busy one, and its growth is noisy. Bad luck alone must not put it out for good.
        growth, growth_se, backlog, turbines = _queue(outcome)
        excess.append(overload(caution * (growth - _DOUBT * growth_se), 0.0, caution * backlog, turbines))
    # A short life shows no growth, and nor does a rare job, so each kind is counted too.
    tasks = farm_tasks(farm)
    for name in (name for name, task in tasks.items() if isinstance(task, Service)):
        if due := float(ledger[f"due:{name}"][:-_GRACE_MONTHS].sum()):
            excess.append(caution * (1 - float(ledger[f"jobs:{name}"].sum()) / due) - _SERVICES_UNDONE)
    for name, left in _repairs_left(outcome):
        opened, months = ledger[f"ordered:{name}"], _GRACE_MONTHS + _lead_months(tasks.get(name), farm)
        if early := float(opened[:-months].sum()):
            share = (left - float(opened[-months:].sum())) / early
            doubt = 1 / math.sqrt(early * outcome.lives)  # two standard errors of a share near a half
            excess.append(caution * (share - doubt) - _REPAIRS_UNDONE)
    return max(excess)


def may_be_overloaded(outcome: Outcome) -> bool:
    """By the rule of the report's warning, which gives no benefit of the doubt."""
    return bool(outcome.farm.logistics) and overload(*_queue(outcome)) > 0


def put_off(outcome: Outcome, other: Outcome) -> Iterator[tuple[str, float, float]]:
    """The repairs of which it ends the life with far more open than `other`, and the share of them open in each."""

    def shares(one: Outcome) -> dict[str, float]:
        opened = {name: float(months.sum()) for name, months in one.mean_ledger.each("ordered").items()}
        left = _repairs_left(one)
        return {name: jobs / opened[name] for name, jobs in left if opened[name] * one.lives >= _FEWEST_REPAIRS}

    own, others = shares(outcome), shares(other)
    return ((name, own[name], share) for name, share in others.items() if own.get(name, 0) > share + _PUT_OFF_SHARE)


def _queue(outcome: Outcome) -> tuple[float, float, float, int]:
    """The arguments of `overload`."""
    growth_se = outcome.weighting.se(outcome.metrics["backlog_growth"].values)
    return outcome.mean("backlog_growth"), growth_se, outcome.mean("backlog"), outcome.farm.layout.turbine_count


def _repairs_left(outcome: Outcome) -> Iterator[tuple[str, float]]:
    """Of those opened in a mean life, the number still open at its end."""
    ledger, tasks = outcome.mean_ledger, farm_tasks(outcome.farm)
    for name, opened in ledger.each("ordered").items():
        if not isinstance(tasks.get(name), Service):
            # The first count also holds jobs that a replacement ended, and the second those open from before the life.
            counts = opened.sum() - ledger[f"jobs:{name}"].sum(), ledger[f"open_h:{name}"][-1] / _MONTH_H
            yield name, max(0.0, float(min(counts)))


def _lead_months(task: Task | None, farm: Farm) -> int:
    """No fleet can mend a fault before its parts have come."""
    if not task:
        return 0
    restock_h = farm.spares[task.spare].lead_time_h * farm.lead_time_factor if task.spare else 0.0
    return round((task.lead_time_h + restock_h) / _MONTH_H)
