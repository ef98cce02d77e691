"""The calendar of a simulated life: years of 365 days, from 1 January."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Literal

import numpy as np

from seaworth.arrays import IntArray

Hemisphere = Literal["north", "south"]

YEAR_H = 8760
MONTH_H = 24 * np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
MONTH_NAMES = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
SEASONS = ("spring", "summer", "autumn", "winter")


def month_edges_h(years: int) -> IntArray:
    """The hour at which each month of a life starts, and the hour at which the last one ends."""
    return np.concatenate([[0], np.cumsum(np.tile(MONTH_H, years))])


def month_number(day: date) -> int:
    return 12 * day.year + day.month - 1


def month_numbers(labels: Iterable[str]) -> IntArray:
    """Of months written as `month_label` does."""
    return np.array(list(labels), "datetime64[M]").astype(np.int64) + 12 * 1970


def first_day_of(number: int) -> date:
    return date(number // 12, number % 12 + 1, 1)


def month_label(number: int) -> str:
    return f"{number // 12}-{number % 12 + 1:02}"


@dataclass(frozen=True)
class Span:
    """Where a life lies in the engine's calendar. The months before `first_month` are run, and not counted."""

    years: int
    first_month: int = 0
    year_one: int = 0  # of the farm's life, among the calendar's; negative if the farm is older
    origin: int | None = None  # for a running farm: the real year in which the calendar starts,
    begins: date | None = None  # and the day before which nothing fails

    @property
    def months(self) -> int:
        return self.first_month + 12 * self.years

    @property
    def calendar_years(self) -> int:
        return -(-self.months // 12)

    @property
    def edges_h(self) -> IntArray:
        return month_edges_h(self.calendar_years)[: self.months + 1]

    @property
    def first_h(self) -> int:
        return int(self.edges_h[self.first_month])

    @property
    def start_h(self) -> float:
        return max(self.hour_of(self.begins), 0.0) if self.begins else 0.0

    def hour_of(self, day: date) -> float:
        assert self.origin
        into_month_h = min(24 * (day.day - 1), MONTH_H[day.month - 1])
        return float(YEAR_H * (day.year - self.origin) + MONTH_H[: day.month - 1].sum() + into_month_h)


def season_of_month(hemisphere: Hemisphere) -> IntArray:
    """Index into SEASONS for January to December. Northern spring is March to May."""
    months_since_spring = np.arange(12) - (2 if hemisphere == "north" else 8)
    return months_since_spring % 12 // 3
