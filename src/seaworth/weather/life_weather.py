"""The weather of one life, apart from any settings so that compiled code does not depend on those."""

from typing import NamedTuple

from seaworth.arrays import FloatArray, IntArray

STEP_H = 72  # of an outline, which has only the row in the middle of each step


class LifeWeather(NamedTuple):
    """One value for each hour of a life."""

    wind_row: IntArray
    wave_row: IntArray
    flashes_per_km2: FloatArray
