"""A vessel's days: when it is hired, when it may sail, and how fast."""

import math
from collections.abc import Iterable

import numpy as np

from seaworth.arrays import BoolArray, FloatArray
from seaworth.calendar import MONTH_H
from seaworth.config.dates import YEAR_DAYS, Season
from seaworth.config.logistics import Logistics, Vessel

MONTH_OF_DAY = np.repeat(np.arange(1, 13), MONTH_H // 24)


def hired_days(vessel: Vessel, years: int, year_one: int = 0) -> BoolArray:
    """By day of a life of so many years, its warm-up among them. One on call may be hired on any."""
    if not vessel.charters:
        return np.tile(np.isin(MONTH_OF_DAY, vessel.months or MONTH_OF_DAY), years)
    hired = np.tile(_within(charter for charter in vessel.charters if not charter.years), years)
    for charter in vessel.charters:
        for year in charter.years or ():
            start = YEAR_DAYS * (year_one + year - 1)
            hired[max(start + charter.days.start, 0) : max(start + charter.days.stop, 0)] = True
    return hired


def open_days(vessel: Vessel) -> BoolArray:
    """By day of the year."""
    return ~_within(vessel.closed)


def usable_days(vessel: Vessel) -> BoolArray:
    """By day of the year: whether it can be both on hire and out, in some year."""
    hired = _within(vessel.charters) if vessel.charters else hired_days(vessel, 1)
    return hired & open_days(vessel)


def travel_by_day_h(vessel: Vessel, logistics: Logistics) -> FloatArray:
    limits_knots = np.full(YEAR_DAYS, math.inf)
    for season in vessel.slow:
        np.minimum(limits_knots, season.speed_knots, out=limits_knots, where=_within([season]))
    travel_h = {limit: logistics.travel_h(vessel, limit) for limit in set(limits_knots)}
    return np.array([travel_h[limit] for limit in limits_knots])


def longest_run_h(days: BoolArray) -> float:
    """Of these days of the year, which may go over the new year."""
    if days.all():
        return math.inf
    return 24.0 * int(np.diff(np.flatnonzero(~np.tile(days, 2))).max() - 1)


def next_change_h(days: BoolArray) -> FloatArray:
    """For each day, the hour at which the first day starts that is otherwise; infinity if none does."""
    changes = np.flatnonzero(np.diff(days)) + 1
    following = np.searchsorted(changes, np.arange(len(days)), side="right")
    return np.asarray(24 * np.append(changes, math.inf)[following], np.float64)


def _within(seasons: Iterable[Season]) -> BoolArray:
    days = np.zeros(YEAR_DAYS, np.bool_)
    for season in seasons:
        days[np.array(season.days) % YEAR_DAYS] = True
    return days
