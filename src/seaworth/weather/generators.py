"""The weather of one life, as a row of the climate for each hour.

Drawing rows rather than values lets any function of the weather (power, hazard, access) be worked out once for the
record and then looked up.
"""

from typing import Protocol

import numpy as np

from seaworth.arrays import FloatArray, IntArray
from seaworth.calendar import MONTH_H, YEAR_H, season_of_month
from seaworth.config.weather import Generator
from seaworth.errors import InputError
from seaworth.jit import kernel
from seaworth.streams import stream_key, uniform
from seaworth.weather.climate import Climate
from seaworth.weather.groups import Groups, any_row, group_rows
from seaworth.weather.life_weather import STEP_H
from seaworth.weather.splicing import Spliced

MONTH_OF_HOUR = np.repeat(np.arange(12), MONTH_H)


class WeatherGenerator(Protocol):
    def draw(self, key: int, wind_row: IntArray, wave_row: IntArray) -> None:
        """Fill whole years of hours from the stream `key`."""

    def outline(self, key: int, rows: IntArray) -> None:
        """Fill `rows`, by [life, step], for the life `key` and then for independent peers."""


def make_generator(climate: Climate, settings: Generator, where: str, warm_up_years: int = 0) -> WeatherGenerator:
    match settings.kind:
        case "markov":
            return Markov(climate)
        case "spliced":
            return Spliced(climate, settings.mean_run_h)
        case "historical":
            return Historical(climate, settings, where, warm_up_years)


class Markov:
    """As published (Chao et al. 2019, eq. 16-18): a chain of states, each hour drawn afresh inside its state."""

    def __init__(self, climate: Climate) -> None:
        self.cumulative = np.cumsum(climate.transitions, axis=2)
        self.cumulative /= self.cumulative[:, :, -1:]
        self.season_of_hour = season_of_month(climate.hemisphere)[MONTH_OF_HOUR]
        self.members = group_rows(climate.state, self.cumulative.shape[1])
        self.january_states = climate.state[climate.month == 0]

    def draw(self, key: int, wind_row: IntArray, wave_row: IntArray) -> None:
        _walk_chain(key, self.cumulative, self.season_of_hour, self.members, self.january_states, wind_row, wave_row)

    def outline(self, key: int, rows: IntArray) -> None:
        """All alike, since a row says nothing of the days around it."""
        rows[:] = 0


@kernel
def _walk_chain(
    key: int,
    cumulative: FloatArray,
    season_of_hour: IntArray,
    members: Groups,
    january_states: IntArray,
    wind_row: IntArray,
    wave_row: IntArray,
) -> None:
    state = january_states[int(uniform(key, 0) * len(january_states))]
    for hour in range(len(wind_row)):
        wind_row[hour] = any_row(members, state, uniform(key, 3 * hour + 1))
        wave_row[hour] = any_row(members, state, uniform(key, 3 * hour + 2))
        draw, season, following = uniform(key, 3 * hour + 3), season_of_hour[hour % YEAR_H], 0
        for candidate in range(cumulative.shape[2]):
            following += cumulative[season, state, candidate] < draw
        state = following


class Historical:
    """Whole calendar years of the record. An hour that a year lacks comes from the same date of another year."""

    def __init__(self, climate: Climate, settings: Generator, where: str, warm_up_years: int) -> None:
        self.replayed, self.warm_up_years = settings.order == "replayed", warm_up_years
        years, rows = _rows_by_year(climate)
        coverage = (rows >= 0).mean(axis=1)
        whole = np.flatnonzero(coverage >= settings.min_year_coverage)
        if not len(whole):
            raise InputError(
                where,
                f"the historical generator needs a calendar year with {settings.min_year_coverage:.0%} of its hours, "
                f"and the best ({years[coverage.argmax()]}) has {coverage.max():.0%}",
                "Add data, lower generator.min_year_coverage, or use the spliced generator",
            )
        self.years = years[whole]
        self.borrowed_share = float(1 - coverage[whole].mean())
        self.rows = np.array([_patch_year(rows, year) for year in whole.tolist()])

    def draw(self, key: int, wind_row: IntArray, wave_row: IntArray) -> None:
        wind_row[:] = wave_row[:] = self.rows[self._chosen(key, len(wind_row) // YEAR_H)].ravel()

    def outline(self, key: int, rows: IntArray) -> None:
        year, hour = np.divmod(STEP_H * np.arange(rows.shape[1]) + STEP_H // 2, YEAR_H)
        for life in range(len(rows)):
            rows[life] = self.rows[self._chosen(stream_key(key, life) if life else key, year[-1] + 1)[year], hour]

    def _chosen(self, key: int, years: int) -> IntArray:
        if self.replayed:
            return (np.arange(years) - self.warm_up_years) % len(self.rows)
        chosen = np.empty(years, np.int64)
        _choose_years(key, len(self.rows), chosen)
        return chosen


@kernel
def _choose_years(key: int, available: int, chosen: IntArray) -> None:
    for year in range(len(chosen)):
        chosen[year] = int(uniform(key, year) * available)


def _rows_by_year(climate: Climate) -> tuple[IntArray, IntArray]:
    """The calendar years, and the row of each of their hours (-1 if none). 29 February is left out."""
    time = climate.epoch_h.astype("datetime64[h]")
    year = time.astype("datetime64[Y]").astype(np.int64) + 1970
    hour_of_month = (time - time.astype("datetime64[M]")).astype(np.int64)
    kept = np.flatnonzero(hour_of_month < MONTH_H[climate.month])
    hour_of_year = (np.cumsum(MONTH_H) - MONTH_H)[climate.month] + hour_of_month
    rows = np.full((year[-1] - year[0] + 1, YEAR_H), -1, np.int32)
    rows[year[kept] - year[0], hour_of_year[kept]] = kept
    return np.arange(year[0], year[-1] + 1), rows


def _patch_year(rows: IntArray, year: int) -> IntArray:
    patched: IntArray = rows[year].copy()
    for other in np.argsort(np.abs(np.arange(len(rows)) - year), kind="stable"):
        patched = np.where(patched < 0, rows[other], patched)
    # A date that no year holds takes the hours of the week before.
    for shift_h in range(168, 168 * YEAR_H, 168):
        if (patched >= 0).all():
            break
        patched = np.where(patched < 0, np.roll(patched, shift_h + shift_h // YEAR_H), patched)
    return patched
