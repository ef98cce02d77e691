"""How well a record and a farm's settings fix its wind, waves and energy."""

import math
from dataclasses import dataclass, field

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.calendar import MONTH_H, YEAR_H
from seaworth.config.scenario import Scenario
from seaworth.config.uncertainty import Source
from seaworth.energy.output import mean_output_mw, wind_sensitivity
from seaworth.energy.wake_table import WakeTable
from seaworth.streams import stream_key
from seaworth.weather.climate import Climate
from seaworth.weather.generators import WeatherGenerator

_PRIOR_DEGREES = 4  # five years
_WHOLE_YEAR_H = 0.8 * YEAR_H
_INSTRUMENT_ERROR, _MODEL_ERROR = 0.03, 0.05
_MEASURED_SHEAR_ERROR, _ASSUMED_SHEAR_ERROR = 0.01, 0.02
_USUAL_WAKE_LOSS = 0.08
# Climates and instruments drift, so the mean of N years has the error N^(H - 1), not the N^-0.5 of independent years.
_HURST = 0.7
_TRIAL_YEARS = 200


@dataclass(frozen=True)
class Errors:
    """Standard deviations by source, each as a share of the quantity's mean."""

    wind: dict[Source, float]  # as vessels meet it
    waves: dict[Source, float]
    gross: dict[Source, float]  # sized by their effect after wakes
    wake_loss: dict[Source, float]
    net: dict[Source, float]  # of energy after wakes
    added_yearly: float  # of gross energy: by which real years vary more than the generator's
    offsets: dict[Source, float] = field(default_factory=dict)  # of net energy, by draws that act on availability


def errors_of(
    scenario: Scenario, climate: Climate, generator: WeatherGenerator, wakes: WakeTable | None = None
) -> Errors:
    stated, farm, basis = scenario.uncertainty, scenario.farm, climate.basis
    assert stated
    output_mw, sensitivity = mean_output_mw(climate, farm, wakes), wind_sensitivity(climate, farm, wakes)
    yearly = added_yearly = 0.0
    if not farm.main_turbine.monthly_mwh and output_mw.any():
        yearly = yearly_variation(climate, output_mw, sensitivity * stated.yearly_wind)
        if (scenario.generator.kind, scenario.generator.order) != ("historical", "replayed"):
            added_yearly = math.sqrt(max(0.0, yearly**2 - _generated_variation(generator, output_mw) ** 2))
    years = record_years(climate)
    narrowing, corrected = narrowing_of(years), basis.long_term_error or 0.0
    measurement = _INSTRUMENT_ERROR + basis.modelled_share * (_MODEL_ERROR - _INSTRUMENT_ERROR)
    measurement = measurement if stated.measurement is None else stated.measurement
    shear = _MEASURED_SHEAR_ERROR if basis.shear_is_measured else _ASSUMED_SHEAR_ERROR
    height = (shear if stated.shear is None else stated.shear) * math.log(
        farm.main_turbine.hub_height_m / basis.height_m
    )
    unmodelled = _USUAL_WAKE_LOSS if farm.layout.turbine_count > 1 and not farm.wakes else 0.0

    metered = farm.experience.calibration

    def drawn(sds: dict[Source, float]) -> dict[Source, float]:
        return {source: sd for source, sd in sds.items() if sd and stated.draws(source)}

    def of_energy(sds: dict[Source, float]) -> dict[Source, float]:
        """The meter says nothing of how far the record's years stand for the long term."""
        return drawn(
            {name: sd * (metered.narrowing if metered and name != "record" else 1) for name, sd in sds.items()}
        )

    wind = math.hypot(yearly_variation(climate, climate.wind_ms, stated.yearly_wind) / narrowing, corrected)
    waves = math.hypot(
        yearly_variation(climate, climate.wave_m, stated.yearly_waves) / narrowing, basis.long_term_wave_error or 0.0
    )
    gross: dict[Source, float] = {
        "record": math.hypot(yearly / narrowing, sensitivity * corrected),
        "measurement": sensitivity * measurement,
        "height": sensitivity * abs(height),
        "power_curve": stated.power_curve,
    }
    return Errors(
        wind=drawn({"record": wind, "measurement": measurement}),
        waves=drawn({"record": waves}),
        gross=of_energy(gross),
        wake_loss=of_energy({"wakes": stated.wakes if farm.wakes else 0.0}),
        net=of_energy({"wakes": stated.wakes * unmodelled, "losses": stated.losses}),
        added_yearly=math.hypot(added_yearly, metered.added_yearly) if metered else added_yearly,
        offsets=drawn(dict(metered.offsets)) if metered else {},
    )


def narrowing_of(years: float) -> float:
    """By how much the mean of so many years errs less than one year."""
    return float(min(years**0.5, years ** (1 - _HURST)))


def pooled_sd(values: FloatArray, expected: float) -> float:
    """A few years say little of their spread, so it is pooled with what was `expected`."""
    if (degrees := len(values) - 1) < 1:
        return expected
    return math.sqrt((_PRIOR_DEGREES * expected**2 + degrees * np.var(values, ddof=1)) / (_PRIOR_DEGREES + degrees))


def record_years(climate: Climate) -> float:
    """Months weigh alike in a life, so the thinnest count most: this is the harmonic mean of their years."""
    return float(1 / np.mean(MONTH_H / np.bincount(climate.month, minlength=12)))


def yearly_variation(climate: Climate, values: FloatArray, expected: float) -> float:
    """Of a year's mean, as a share."""
    year = climate.epoch_h.astype("datetime64[h]").astype("datetime64[Y]").astype(np.int64)
    hours = np.bincount(year - year[0])
    anomalies = np.bincount(year - year[0], values - climate.monthly_mean(values)[climate.month])
    is_whole, mean = hours >= _WHOLE_YEAR_H, climate.mean(values)
    return pooled_sd(anomalies[is_whole] / hours[is_whole] / mean, expected) if mean else expected


def _generated_variation(generator: WeatherGenerator, output_mw: FloatArray) -> float:
    wind_row, wave_row = np.empty((2, _TRIAL_YEARS * YEAR_H), np.uint32)
    generator.draw(stream_key("yearly variation"), wind_row, wave_row)
    years = output_mw[wind_row].reshape(_TRIAL_YEARS, YEAR_H).sum(axis=1)
    return float(years.std(ddof=1) / years.mean()) if years.any() else 0.0
