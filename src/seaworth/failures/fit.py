"""All that the simulation and the report take from a failure log."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from seaworth.calendar import MONTH_NAMES
from seaworth.config.scada import Scada
from seaworth.errors import InputError
from seaworth.failures.choice import MIN_BACK_TEST_MONTHS
from seaworth.failures.classes import draw_classes, fit_classes
from seaworth.failures.count_table import FACTOR_OF_MONTH, MIN_TREND_MONTHS, factor_count
from seaworth.failures.fragility import MAX_PER_MS, NoEstimateError, estimate_wind_fragility
from seaworth.failures.goodness import goodness_of_fit, month_categories
from seaworth.failures.rate_fit import RateFit, fit_rate, forecast
from seaworth.failures.seasonal import SeasonalWeibull
from seaworth.failures.seasonal_fit import SHAPE_BOUNDS, fit_published
from seaworth.weather.heights import RECORD_HEIGHT_M, wind_at_height


class SiteWind(NamedTuple):
    hub_ms: pd.Series  # indexed by the hour
    rated_ms: float


def fit_failures(
    events: pd.DataFrame, monthly: pd.DataFrame, scada: Scada, seed: int, where: str, wind: SiteWind | None = None
) -> dict[str, Any]:
    """The rate, its checks and the failure classes, as JSON. `SeasonalWeibull(**fit["model"])` rebuilds the rate."""
    rate = fit_rate(monthly, scada.model, seed, where)
    classes, class_warnings = fit_classes(events, scada.classes, where)
    shares, mean_h = draw_classes(classes, scada.classes, len(rate.draws), np.random.default_rng([seed, 3]))
    times_h = [_interval(kind.mean_h, drawn) for kind, drawn in zip(classes, mean_h.T, strict=True)]
    fragility, wind_warnings = _fragility(events, monthly, wind)
    ahead = forecast(rate, seed=seed)
    goodness = goodness_of_fit(rate.model, monthly, rate.form, rate.month_variance, rate.parameters, seed)
    return {
        "form": rate.form,
        "model": _fields(rate.model),
        "observed_months": len(rate.counts.ages),
        "first_month": 12 * 1970 + int(rate.counts.month[-1]) + 1 - len(rate.counts.ages),  # in which age is 0
        "expected": rate.counts.expected(rate.model).tolist(),
        "month_variance": rate.month_variance,
        "intervals": {**_rate_intervals(rate), "mean_h": times_h},
        "month_categories": month_categories(rate.model) if factor_count(rate.form) > 1 else None,
        "back_test": asdict(rate.back_test) if rate.back_test else None,
        "goodness": asdict(goodness),
        "published": dict(_published(rate, monthly, seed)),
        "forecast": {**ahead._asdict(), "months": ahead.months.to_dict("list")},
        "classes": [asdict(fitted) for fitted in classes],
        "wind_fragility": fragility,
        "warnings": [*_rate_warnings(rate, scada), *class_warnings, *wind_warnings],
        "draws": [
            {"model": _fields(model), "shares": share, "mean_h": hours}
            for model, share, hours in zip(rate.draws, shares.tolist(), mean_h.tolist(), strict=True)
        ],
    }


def fit_if_possible(is_needed: bool, *given: Any) -> dict[str, Any]:
    """A log that only updates the stated rates may be too short for a fit, which is then empty."""
    try:
        return fit_failures(*given)
    except InputError:
        if is_needed:
            raise
        return {}


def _fields(model: SeasonalWeibull) -> dict[str, Any]:
    return {**vars(model), "month_factors": list(model.month_factors)}


def _rate_intervals(rate: RateFit) -> dict[str, Any]:
    """Rates are a turbine-year."""

    def figures(model: SeasonalWeibull) -> dict[str, Any]:
        return {
            "mean_rate": 12 * rate.counts.expected(model).sum() / rate.counts.exposure.sum(),
            "last_rate": 12 * model.baseline_failures(rate.counts.ages[-1]),
            "shape": model.shape,
            "offset_months": model.offset_months,
            "month_factors": model.month_factors,
        }

    drawn = [figures(draw) for draw in rate.draws]
    return {name: _interval(best, [each[name] for each in drawn]) for name, best in figures(rate.model).items()}


def _interval(best: Any, drawn: Any) -> Any:
    """The best estimate, and the two ends of its 90 % interval."""
    return np.array([best, *np.quantile(drawn, [0.05, 0.95], axis=0)]).tolist()


def _published(rate: RateFit, monthly: pd.DataFrame, seed: int) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each form that the log allows, fitted as published."""
    for form in FACTOR_OF_MONTH:
        too_short = form == "weibull" and not rate.counts.fits_trend(form)
        if not (too_short or (factor_count(form) > 1 and rate.counts.unseen_months())):
            model = fit_published(monthly, form, seed)
            yield form, {"model": _fields(model), "goodness": asdict(goodness_of_fit(model, monthly, form, seed=seed))}


def _fragility(
    events: pd.DataFrame, monthly: pd.DataFrame, wind: SiteWind | None
) -> tuple[dict[str, Any] | None, list[str]]:
    if wind is None:
        return None, []
    try:
        estimate = estimate_wind_fragility(events["start"], monthly, *wind)
    except NoEstimateError as reason:
        return None, [f"The wind fragility was not estimated, so the farm's own applies: {reason}."]
    bound = (
        f"The interval of the wind fragility reaches its bound of {MAX_PER_MS:g} per m/s. "
        "Check that stops for high wind are not counted as failures."
    )
    return asdict(estimate), [bound] * (estimate.high == MAX_PER_MS)


def _rate_warnings(rate: RateFit, scada: Scada) -> Iterator[str]:
    if scada.model == "auto" and not rate.back_test:
        yield (
            f"The log covers under {MIN_BACK_TEST_MONTHS} months, too short to show seasons or a trend with age. "
            "The rate is taken as constant, and its interval does not allow for either."
        )
    if unseen := rate.counts.unseen_months():
        yield f"The log does not cover {', '.join(unseen)}, where the rate is taken to be that of the other months."
    if rate.form != "constant" and not rate.counts.fits_trend(rate.form):
        yield (
            f"The log covers under {MIN_TREND_MONTHS} months, too few to tell a trend with age from the seasons. "
            "The shape is fixed at 1 (no trend)."
        )
    if np.isclose(rate.model.shape, SHAPE_BOUNDS, rtol=0.05).any():
        yield (
            f"The Weibull shape ({rate.model.shape:.3g}) is at the bound of its search: the log does not pin the "
            "trend down. Do not extrapolate it."
        )
    if empty := [name for name, factor in zip(MONTH_NAMES, rate.model.month_factors, strict=True) if factor == 0]:
        yield (
            f"No failure was logged in {', '.join(empty)}, so the fit allows none then. The log is too sparse for "
            f"{rate.form} factors."
        )
    if rate.back_test and rate.back_test.winner != rate.form:
        yield f"`scada.model` asks for the {rate.form} model, but the back-test chooses {rate.back_test.winner}."


def site_wind(
    record: pd.DataFrame, hub_height_m: float, shear_exponent: float, rated_ms: float, is_extended: bool = False
) -> SiteWind:
    """Wind that is predicted from a long-term reference would blur its effect on failures, and is left out."""
    record = record[~record["wind_filled"]] if is_extended else record
    hub_ms = wind_at_height(record["wind_ms"].to_numpy(float), RECORD_HEIGHT_M, hub_height_m, shear_exponent)
    return SiteWind(pd.Series(hub_ms, record["time"]), rated_ms)
