"""Split each failure mode into its causes: normal, wind and lightning (Chao et al. 2019, eq. 1)."""

from dataclasses import dataclass, replace

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.calendar import MONTH_H, YEAR_H
from seaworth.config.scenario import Scenario
from seaworth.config.tasks import Service, Task
from seaworth.config.turbine import Turbine
from seaworth.engine.compiled.state import PLAIN_TIME
from seaworth.engine.tables.weather_sums import WeatherSums
from seaworth.failures.hazards import Hazard, lightning_failures_per_flash_km2, wind_hazard_factor
from seaworth.farm.tasks import Consequence
from seaworth.weather.climate import Climate
from seaworth.weather.lightning import monthly_flashes_per_km2


@dataclass(frozen=True)
class Cause:
    name: str
    task: str
    weather_sum: int
    rate: FloatArray  # by month of the life, for each unit of the running sum
    follows_age: bool = True  # if its mode does
    is_failure: bool = True
    set_off: bool = False  # by something else in the life, not by a rate
    mean_growth: FloatArray | None = None  # of its weather's running sum in an hour, by month of the year


def added_cause(name: str, task: Task, months: int) -> Cause:
    """Of a service, or of a job that is set off."""
    if isinstance(task, Consequence):
        return Cause(name, name, PLAIN_TIME, np.zeros(months), is_failure=task.is_failure, set_off=True)
    assert isinstance(task, Service)
    return Cause(name, name, PLAIN_TIME, np.full(months, 1 / (task.every_years * YEAR_H)), is_failure=False)


def cascade_cause(target: str, months: int) -> Cause:
    return Cause(f"{target}_cascade", target, PLAIN_TIME, np.zeros(months), set_off=True)


def causes_of(
    hazard: Hazard, scenario: Scenario, climate: Climate, recorded: Climate, sums: WeatherSums
) -> list[Cause]:
    """`climate` is the weather that lives meet, and `recorded` the same before any scaling."""
    name, mode, farm, months = hazard.name, hazard.mode, scenario.farm, len(hazard.rate_per_h)
    causes, expected_per_h = [Cause(name, name, PLAIN_TIME, hazard.rate_per_h)], hazard.rate_per_h
    if farm.weather_effects.wind_failures and mode.wind_fragility_per_ms:
        fragility_per_ms = farm.protection.wind * mode.wind_fragility_per_ms
        excess = _excess(climate, farm.main_turbine, fragility_per_ms)
        wind_sum = sums.of_wind(("wind", fragility_per_ms), excess)
        causes.append(
            Cause(f"{name}_wind", name, wind_sum, hazard.rate_per_h, mean_growth=climate.monthly_mean(excess))
        )
        if hazard.fitted:
            mean_excess = recorded.monthly_mean(_excess(recorded, farm.main_turbine, mode.wind_fragility_per_ms))
            expected_per_h = expected_per_h * (1 + np.resize(mean_excess, months))
    if farm.weather_effects.lightning_failures and mode.failures_per_strike and scenario.lightning:
        rate = np.full(
            months, lightning_failures_per_flash_km2(farm.main_turbine.hub_height_m, mode.failures_per_strike)
        )
        struck = Cause(f"{name}_lightning", name, sums.of_flashes(), farm.protection.lightning * rate, False)
        causes.append(replace(struck, mean_growth=monthly_flashes_per_km2(scenario.lightning) / MONTH_H))
        expected_per_h = expected_per_h + rate * np.resize(
            monthly_flashes_per_km2(scenario.lightning) / MONTH_H, months
        )
    if not hazard.fitted:
        return causes
    # A fitted rate already holds the weather's effect. For the turbine and the climate as they were recorded, weather
    # moves failures within a month and adds none; protection and a scaled climate then change the total.
    scale = np.divide(hazard.rate_per_h, expected_per_h, out=np.zeros(months), where=expected_per_h > 0)
    return [replace(cause, rate=cause.rate * scale) for cause in causes]


def _excess(climate: Climate, turbine: Turbine, fragility_per_ms: float) -> FloatArray:
    """Chao et al. 2019, eq. 6."""
    return wind_hazard_factor(climate.wind_at(turbine.hub_height_m), turbine.rated_ms, fragility_per_ms) - 1
