"""What each life draws of what is not known, and how that changes the life.

A source has one standard normal draw in a life, whatever the scenario. It becomes a lognormal factor with a mean of 1,
so no input is biased.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from statistics import NormalDist
from typing import Any

import numpy as np

from seaworth.arrays import FloatArray, IntArray
from seaworth.config.scenario import Scenario
from seaworth.config.uncertainty import SOURCES, Source
from seaworth.energy.uncertainty import Errors
from seaworth.engine.tables.causes import causes_of
from seaworth.engine.tables.weather_sums import Fill, WeatherSums
from seaworth.failures.hazards import Hazard
from seaworth.streams import stream_key
from seaworth.weather.climate import Climate

Draws = dict[Source, float]
_STRATA = 15  # of the fragility, each of which needs a table as long as the record
_NINETY_PERCENT_SDS = 2 * NormalDist().inv_cdf(0.95)


def _normals(seed: int, life: int, purpose: str, count: int) -> FloatArray:
    return np.random.default_rng(stream_key(seed, life, purpose) % 2**64).standard_normal(count)


def life_draws(seed: int, life: int) -> Draws:
    return dict(zip(SOURCES, _normals(seed, life, "unknowns", len(SOURCES)).tolist(), strict=True))


def _lognormal(sd: float, draw: Any) -> Any:
    log_sd = math.copysign(math.sqrt(math.log1p(sd**2)), sd)
    return np.exp(log_sd * draw - log_sd**2 / 2)


def factor(sds: Mapping[Source, float], draws: Draws) -> float:
    return float(math.prod(_lognormal(sd, draws[source]) for source, sd in sds.items()))


@dataclass(frozen=True)
class Fragility:
    """One drawn value of the fitted wind fragility."""

    rates: dict[str, FloatArray]  # by cause
    fill: Fill  # of the running sum that its wind causes share


@dataclass(frozen=True)
class Unknowns:
    errors: Errors
    rates: dict[Source, float]
    work_times: dict[Source, float]
    stated_clocks: IntArray
    stated_jobs: IntArray
    fragility: Callable[[float], Fragility] | None  # of a standard normal draw

    @property
    def sources(self) -> list[Source]:
        """Those that can change this scenario's lives."""
        e = self.errors
        used = {*e.wind, *e.waves, *e.gross, *e.wake_loss, *e.net, *e.offsets, *self.rates, *self.work_times}
        return [source for source in SOURCES if source in used or (source == "wind_fragility" and self.fragility)]

    def draw(self, seed: int, life: int) -> Draws:
        return life_draws(seed, life)

    def factors(self, seed: int, life: int, years: int) -> dict[str, float]:
        """Each has a mean of 1, since the sources are independent."""
        errors, draws = self.errors, self.draw(seed, life)
        energy = (
            factor(errors.gross, draws)
            * factor(errors.net | errors.offsets, draws)
            * self._yearly(seed, life, years).mean()
        )
        others = {"rates": self.rates, "work": self.work_times, "wakes": errors.wake_loss, "waves": errors.waves}
        return {"energy": float(energy)} | {name: factor(sds, draws) for name, sds in others.items()}

    def _yearly(self, seed: int, life: int, years: int) -> FloatArray:
        return np.asarray(_lognormal(self.errors.added_yearly, _normals(seed, life, "years", years)))

    def scale_energy(self, months: FloatArray, columns: list[str], seed: int, life: int) -> None:
        """Of a life's ledger by [year, month, column]. Energy decides no event, so it can be scaled afterwards."""
        errors, draws = self.errors, self.draw(seed, life)
        gross, error = (months[..., columns.index(name)] for name in ("gross_mwh", "error_mwh:all"))
        wake = months[..., columns.index("wake_mwh:all")] if "wake_mwh:all" in columns else np.zeros_like(gross)
        before = gross - wake
        yearly = self._yearly(seed, life, len(months))[:, None]
        gross *= factor(errors.gross, draws) * yearly
        wake[:] = np.minimum(wake * factor(errors.gross, draws) * yearly * factor(errors.wake_loss, draws), gross)
        error[:] = (gross - wake) * (factor(errors.net | errors.offsets, draws) - 1)
        change = np.divide(gross - wake + error, before, out=np.ones_like(before), where=before > 0)
        months[..., [name.startswith("lost_mwh:") for name in columns]] *= change[..., None]


def drawn_fragility(
    hazards: list[Hazard], estimate: Mapping[str, Any], scenario: Scenario, climate: Climate, recorded: Climate
) -> Callable[[float], Fragility]:
    """The fitted rates hold whatever is drawn: a higher fragility only moves more of them into strong wind."""

    @cache
    def of_stratum(stratum: int) -> Fragility:
        offset = NormalDist().inv_cdf((stratum + 0.5) / _STRATA) * (estimate["high"] - estimate["low"])
        drawn = {"wind_fragility_per_ms": max(1e-9, estimate["per_ms"] + offset / _NINETY_PERCENT_SDS)}
        sums, varied = WeatherSums(), [replace(one, mode=one.mode.model_copy(update=drawn)) for one in hazards]
        causes = [cause for hazard in varied for cause in causes_of(hazard, scenario, climate, recorded, sums)]
        return Fragility({cause.name: cause.rate for cause in causes}, next(iter(sums.fills.values())))

    return lambda draw: of_stratum(min(int(NormalDist().cdf(draw) * _STRATA), _STRATA - 1))
