"""Failure rates through a life: the farm's own, or those fitted to a log, and what weather adds to them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.calendar import MONTH_H, YEAR_H, Span
from seaworth.config.farm import Farm
from seaworth.config.scada import FittedRates
from seaworth.config.tasks import FailureMode
from seaworth.errors import InputError
from seaworth.failures.seasonal import SeasonalWeibull


def wind_hazard_factor(hub_wind_ms: FloatArray, rated_ms: float, fragility_per_ms: float) -> FloatArray:
    """Factor on the normal failure rate: 1 up to rated wind, exponential above (Chao et al. 2019, eq. 5)."""
    return np.exp(fragility_per_ms * np.maximum(hub_wind_ms - rated_ms, 0.0))


def lightning_failures_per_flash_km2(height_m: float, failures_per_strike: float) -> float:
    """Failures of one turbine for each ground flash a square km (Chao et al. 2019, eq. 9)."""
    return float(failures_per_strike * 24e-6 * height_m**2.05)


@dataclass(frozen=True)
class Hazard:
    """A failure mode with its rate in each month of a life: per km on a cable, and zero if it follows age."""

    name: str
    mode: FailureMode
    rate_per_h: FloatArray
    fitted: bool = False
    work_is_fitted: bool = False


def replaced_modes(farm: Farm) -> dict[str, FailureMode]:
    """The modes whose place a SCADA fit takes."""
    modes = farm.failures.items()
    return {name: mode for name, mode in modes if mode.at == "turbine" and mode.logged and not mode.rate_from_log}


def fit_in_use(farm: Farm, fit: Mapping[str, Any] | None, feed: FittedRates) -> Mapping[str, Any] | None:
    """Where the log updates the stated rates, only the classes that a mode takes for its own are fitted."""
    if not (fit and feed.updates):
        return fit if fit and feed.use else None
    claimed = {mode.rate_from_log for mode in farm.failures.values()}
    kept = [place for place, kind in enumerate(fit["classes"]) if kind["name"] in claimed]
    draws = [
        draw | {key: [draw[key][place] for place in kept] for key in ("shares", "mean_h")}
        for draw in fit.get("draws", [])
    ]
    return {**fit, "classes": [fit["classes"][place] for place in kept], "draws": draws} if claimed - {None} else None


def life_hazards(farm: Farm, fit: Mapping[str, Any] | None, feed: FittedRates, years: int, where: str) -> list[Hazard]:
    """Every failure mode of the farm, over the warm-up and then `years`."""
    span, fit = farm.span(years), fit_in_use(farm, fit, feed)
    replaced = replaced_modes(farm) if fit and not feed.updates else {}
    classes = {kind["name"]: kind for kind in fit["classes"]} if fit else {}
    claims = _claims(farm, classes, where)
    hazards = [
        Hazard(name, mode, np.full(span.months, _rate_per_year(mode) / YEAR_H))
        for name, mode in farm.failures.items()
        if not mode.rate_from_log and name not in replaced
    ]
    if not fit:
        return hazards
    for name, mode in farm.failures.items():
        if mode.at == "turbine" and mode.logged is None and not (mode.rate_from_log or feed.updates):
            mend = "Give it `logged: true` if the log holds such failures, so that they count once, or `logged: false`"
            raise InputError(where, f"it is not said whether the SCADA log covers the failure mode {name}", mend)
    rate_per_h, fitted = fitted_rate_per_h(fit, feed, span), []
    for class_name, kind in classes.items():
        name = claims.get(class_name, f"scada_{class_name}")
        mode = farm.failures[name] if class_name in claims else _class_mode(kind, farm)
        work_is_fitted = mode.work_h is None
        if feed.wind_fragility == "estimated" and (estimate := fit.get("wind_fragility")):
            mode = mode.model_copy(update={"wind_fragility_per_ms": estimate["per_ms"]})
        mode = mode.model_copy(update=_how_it_is_mended(mode, kind["remote"], work_is_fitted, feed))
        if work_is_fitted:
            mode = mode.model_copy(update=_fitted_work(kind, feed.durations == "hands_on" and not mode.remote))
        fitted.append(Hazard(name, mode, kind["share"] * rate_per_h, True, work_is_fitted))
    return fitted + hazards


def _fitted_work(kind: Mapping[str, Any], waits_are_simulated: bool) -> dict[str, Any]:
    """The log's waits give way to the simulated ones. A job done from shore has none, and keeps the whole stop."""
    is_split = waits_are_simulated and kind.get("with_crew")
    work_h, cv = (kind["work_h"], kind["work_cv"]) if is_split else (kind["mean_h"], kind["cv"])
    return {"work_h": work_h, "work_distribution": "lognormal" if cv else "fixed", "work_cv": cv or None}


def _how_it_is_mended(mode: FailureMode, class_is_remote: bool, is_timed: bool, feed: FittedRates) -> dict[str, Any]:
    """`is_timed`: the job lasts as long as the log's stops. Otherwise the mode has a work time of its own."""
    if is_timed and feed.durations == "downtime":  # those stops hold every wait already
        return {"remote": True, "vessel": [], "lead_time_h": 0.0, "test_h": 0.0}
    if mode.remote is None and class_is_remote and (is_timed or not mode.vessel):
        return {"remote": True, "vessel": []}
    return {}


def _claims(farm: Farm, classes: Mapping[str, Any], where: str) -> dict[str, str]:
    """For each class of the log, the farm's mode that takes its rate."""
    claims: dict[str, str] = {}
    for name, mode in farm.failures.items():
        if not mode.rate_from_log:
            continue
        if mode.rate_from_log not in classes:
            known = f"Name one of {', '.join(classes)}" if classes else "Give the site a log, or the mode a rate"
            raise InputError(where, f"{name} takes its rate from a class {mode.rate_from_log!r} that no fit has", known)
        if claims.setdefault(mode.rate_from_log, name) != name:
            raise InputError(where, f"two modes take the rate of class {mode.rate_from_log}", "Leave it to one")
    return claims


def fitted_rate_per_h(fit: Mapping[str, Any], feed: FittedRates, span: Span) -> FloatArray:
    """A new farm starts at the age at which the log does. A running one goes on from where it is."""
    age_zero = fit["first_month"] - 12 * span.origin if span.origin else span.first_month
    age_months = np.maximum(np.arange(span.months) - age_zero, 0)
    if feed.age_trend == "hold":
        age_months = np.minimum(age_months, fit["observed_months"] - 1)
    model = SeasonalWeibull(**fit["model"])
    per_month_h = np.resize(np.roll(model.month_factors, 6 if feed.flip_seasons else 0) / MONTH_H, span.months)
    return np.asarray(model.baseline_failures(age_months.astype(np.float64)) * per_month_h)


def _rate_per_year(mode: FailureMode) -> float:
    return mode.rate_per_year or (mode.rate_per_km_year or 0.0) * (mode.length_km or 1.0)


def _class_mode(kind: Mapping[str, Any], farm: Farm) -> FailureMode:
    """A class that no mode claims: as sensitive to weather as the modes that it replaces."""
    modes = list(replaced_modes(farm).values())
    rates = [mode.count * (1 / mode.weibull.scale_years if mode.weibull else _rate_per_year(mode)) for mode in modes]
    fragility = sum(rate * mode.wind_fragility_per_ms for rate, mode in zip(rates, modes, strict=True))
    return FailureMode.model_construct(
        rate_from_log=kind["name"],
        wind_fragility_per_ms=fragility / sum(rates) if any(rates) else 0.0,
        failures_per_strike=kind["share"] * sum(mode.count * mode.failures_per_strike for mode in modes),
    )
