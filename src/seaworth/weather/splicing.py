"""The default generator: long runs of the record, joined where the weather state, date and hour agree.

A life follows a track through the record's calendar, which wraps round from its last year to its first. Now and then
the track jumps to another hour of the same state, half-month and time of day, so that sea breezes still meet the
shifts. Runs about a season long keep both calm spells and good and bad years. The track runs on through a gap, while
stand-in hours fill it; if it jumped away instead, the hours after each gap would be drawn too seldom.
"""

from typing import NamedTuple

import numpy as np

from seaworth.arrays import IntArray, Records
from seaworth.calendar import MONTH_H, YEAR_H
from seaworth.jit import inline, kernel
from seaworth.streams import exponential, substream, uniform
from seaworth.weather.climate import Climate
from seaworth.weather.groups import Groups, group_rows
from seaworth.weather.life_weather import STEP_H

_HALF_MONTHS = 24
_SECOND_HALF_H = 15 * 24
_HALF_MONTH_OF_HOUR = np.concatenate([2 * m + (np.arange(hours) >= _SECOND_HALF_H) for m, hours in enumerate(MONTH_H)])
# What a jump reads lies together, since its time goes in fetching from memory.
_PLACE = np.dtype(
    [
        ("row", "i4"),  # -1 in a gap
        ("stretch_end", "i4"),  # where its gap, or its unbroken run, ends
        ("state", "i4"),
    ]
)


class Tape(NamedTuple):
    """The record laid out over whole calendar years. A place is an hour of those."""

    places: Records
    year_starts: IntArray
    targets: Groups  # places, by state, half-month and hour of the day
    first_states: IntArray  # those of January's rows


class Spliced:
    def __init__(self, climate: Climate, mean_run_h: float) -> None:
        time = climate.epoch_h.astype("datetime64[h]")
        years = np.arange(time[0].astype("datetime64[Y]"), time[-1].astype("datetime64[Y]") + 2)
        year_starts = years.astype("datetime64[h]").astype(np.int64)
        place = climate.epoch_h - year_starts[0]
        places = np.full(year_starts[-1] - year_starts[0], -1, _PLACE)
        places["row"][place], places["state"][place] = np.arange(len(place)), climate.state
        ends = np.append(np.flatnonzero(np.diff(places["row"] >= 0)) + 1, len(places))
        places["stretch_end"] = np.repeat(ends, np.diff(ends, prepend=0))
        hour_of_month = (time - time.astype("datetime64[M]")).astype(np.int64)
        targets = _targets(climate, 2 * climate.month + (hour_of_month >= _SECOND_HALF_H))
        self.mean_run_h = float(mean_run_h)
        self.tape = Tape(
            places=places,
            year_starts=year_starts[:-1] - year_starts[0],
            targets=targets._replace(rows=place[targets.rows].astype(np.int32)),
            first_states=climate.state[climate.month == 0],
        )

    def draw(self, key: int, wind_row: IntArray, wave_row: IntArray) -> None:
        _splice(key, self.mean_run_h, self.tape, wind_row)
        wave_row[:] = wind_row

    def outline(self, key: int, rows: IntArray) -> None:
        _outline(key, self.mean_run_h, self.tape, rows)


def _targets(climate: Climate, half_month: IntArray) -> Groups:
    """States are sorted by severity, so one that was never seen at such a time borrows from its nearest neighbour."""
    states = climate.transitions.shape[1]
    group = 24 * (climate.state * _HALF_MONTHS + half_month) + climate.epoch_h % 24
    targets = group_rows(group, 24 * states * _HALF_MONTHS)
    first, size = (array.reshape(states, _HALF_MONTHS, 24) for array in (targets.first, targets.size))
    is_seen = size > 0
    for half, hour in np.argwhere(~is_seen.all(axis=0)).tolist():
        # Where the record lacks this time altogether: the month's other half, and only then another hour.
        near = ((h, (hour + step) % 24) for step in sorted(range(-11, 13), key=abs) for h in (half, half ^ 1))
        source = next(time for time in near if is_seen[:, *time].any())
        seen = np.flatnonzero(is_seen[:, *source])
        nearest = seen[np.abs(np.arange(states)[:, None] - seen).argmin(axis=1)]
        first[:, half, hour], size[:, half, hour] = first[nearest, *source], size[nearest, *source]
    return targets


@inline
def _like(tape: Tape, state: int, hour: int, draw: float, unlike: int) -> int:
    """The place of a recorded hour of this state, at this time of year and day; not `unlike`, if there is another."""
    group = 24 * (_HALF_MONTHS * state + _HALF_MONTH_OF_HOUR[hour % YEAR_H]) + hour % 24
    first, size = tape.targets.first[group], tape.targets.size[group]
    chosen = int(draw * size)
    if tape.targets.rows[first + chosen] == unlike:
        chosen = (chosen + 1 + int((draw * size - chosen) * (size - 1))) % size
    return int(tape.targets.rows[first + chosen])


@kernel
def _outline(key: int, mean_run_h: float, tape: Tape, rows: IntArray) -> None:
    for life in range(len(rows)):
        _lay_track(substream(key, 3 + life) if life else key, mean_run_h, tape, STEP_H, rows[life])


@kernel
def _splice(key: int, mean_run_h: float, tape: Tape, rows: IntArray) -> None:
    _lay_track(key, mean_run_h, tape, 1, rows)


@inline
def _lay_track(key: int, mean_run_h: float, tape: Tape, step_h: int, rows: IntArray) -> None:
    """Note the row in the middle of each step."""
    jumps, lengths, places = substream(key, 0), substream(key, 1), tape.places
    track = tape.year_starts[int(uniform(key, 2) * len(tape.year_starts))]
    state = tape.first_states[int(uniform(key, 3) * len(tape.first_states))]
    hour, step, piece, run_left_h = 0, 0, 0, 0
    while step < len(rows):
        if run_left_h == 0:
            run_left_h = max(1, int(0.5 + mean_run_h * exponential(lengths, piece)))
            if places[track]["row"] >= 0:  # the hour that would have come next is swapped for its like
                track = _like(tape, places[track]["state"], hour, uniform(jumps, piece), track)
        source = track if places[track]["row"] >= 0 else _like(tape, state, hour, uniform(jumps, piece), track)
        length_h = min(run_left_h, places[track]["stretch_end"] - track, places[source]["stretch_end"] - source)
        noted = rows[step : (hour + length_h + (step_h - 1) // 2) // step_h]
        first = places[source]["row"] + step * step_h + step_h // 2 - hour
        for offset in range(len(noted)):
            noted[offset] = first + offset * step_h
        state, step = places[source + length_h - 1]["state"], step + len(noted)
        track = track + length_h if track + length_h < len(places) else 0
        hour, piece, run_left_h = hour + length_h, piece + 1, run_left_h - length_h
