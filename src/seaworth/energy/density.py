"""Air density, and the wind that gives the same power in the air of a power curve."""

import numpy as np

from seaworth.arrays import FloatArray, IntArray
from seaworth.weather.atmosphere import DRY_AIR_J_PER_KG_K, LAPSE_K_PER_M, SEA_LEVEL_HPA, ZERO_C_K, pressure_share
from seaworth.weather.climate import Climate

REFERENCE_KG_M3 = 1.225


def density_kg_m3(climate: Climate, height_m: float) -> FloatArray | None:
    """Of dry air, for each row of the climate. None without temperature; without pressure, the standard one holds."""
    if (temperature_c := _every_row(climate.temperature_c, climate.month)) is None:
        return None
    sea_level_k, pressure_hpa = temperature_c + ZERO_C_K, _every_row(climate.pressure_hpa, climate.month)
    pressure_pa = (
        100 * (SEA_LEVEL_HPA if pressure_hpa is None else pressure_hpa) * pressure_share(height_m, sea_level_k)
    )
    return np.asarray(pressure_pa / (DRY_AIR_J_PER_KG_K * (sea_level_k - LAPSE_K_PER_M * height_m)))


def equivalent_wind_ms(wind_ms: FloatArray, density_kg_m3: FloatArray | float) -> FloatArray:
    """IEC 61400-12-1's normalisation for a pitch-regulated turbine: the wind of equal power in the reference air."""
    return np.asarray(wind_ms * np.cbrt(density_kg_m3 / REFERENCE_KG_M3))


def _every_row(values: FloatArray | None, month: IntArray) -> FloatArray | None:
    """A row without a reading takes its month's mean. A month without any lies between its neighbours."""
    if values is None or not (known := np.isfinite(values)).any():
        return None
    if known.all():
        return values
    hours, total = np.bincount(month[known], minlength=12), np.bincount(month[known], values[known], 12)
    months = np.flatnonzero(hours)
    return np.where(known, values, np.interp(np.arange(12), months, total[months] / hours[months], period=12)[month])
