"""Calibrate the energy to the meter, against the weather of the same periods.

The meter is set beside what the farm could have made, less the downtime of that period: the log's where it has one,
and else the simulated. The factor that remains thus holds no downtime, which each life adds once, by itself.
"""

import math
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from seaworth.arrays import FloatArray
from seaworth.calendar import MONTH_H, month_label, month_number, month_numbers
from seaworth.config.experience import Calibration
from seaworth.config.uncertainty import Source
from seaworth.economics.net_energy import energy_mwh, share_of
from seaworth.energy.output import mean_output_mw
from seaworth.energy.uncertainty import narrowing_of, pooled_sd
from seaworth.energy.wake_table import WakeTable
from seaworth.engine.lives import simulate
from seaworth.engine.model import Model
from seaworth.engine.results import Totals
from seaworth.errors import InputError
from seaworth.farm.tasks import is_logged
from seaworth.operating.records import Records
from seaworth.operating.state import absences

_LEAST_COVERAGE = 0.8  # of a period's hours, in the weather record
_MOST_ABSENT = 0.02  # of a period's turbine-hours
_LIVES = 200
_OF_AVAILABILITY: tuple[Source, ...] = ("failure_rates", "repair_times")
_FAR_SDS = 3.0


@dataclass(frozen=True)
class _Downtime:
    """As simulated. Shares are by calendar month."""

    logged_share: FloatArray  # of energy, lost to the failures that a log shows
    other_share: FloatArray
    energy_per_time: FloatArray  # the logged share of energy over that of time
    yearly_sds: tuple[float, float]  # of the whole loss, and of the other share alone
    slopes: dict[Source, float]  # of availability on each draw, as shares
    wake_loss: float


def chosen_periods(records: Records, where: str) -> pd.DataFrame:
    """Those that may calibrate, with `first` as `month_number` counts."""
    assert records.meter
    assert records.production
    periods, years = records.meter.periods, records.production.years
    periods = periods.assign(first=month_numbers(periods["first_month"]))
    chosen = periods[(periods["first"] // 12).isin(years)] if years else periods
    chosen = chosen[chosen["first"] + chosen["months"] <= month_number(records.as_of or date.max)]
    if chosen.empty:
        span = f"{periods['first_month'].iloc[0]} to {month_label((periods['first'] + periods['months']).max() - 1)}"
        problem = f"no metered period lies in `production.years` and ends by `as_of`; the meter covers {span}"
        raise InputError(where, problem, "Correct them")
    return chosen


def calibrate(
    records: Records, model: Model, wakes: WakeTable | None, seed: int, where: str
) -> tuple[Calibration, dict[str, Any]]:
    """`model` is the uncalibrated farm over the metered years, with all its errors drawn."""
    assert records.production
    assert records.meter
    assert model.unknowns
    downtime = _simulated_downtime(model, seed)
    periods, warnings = _modelled(chosen_periods(records, where), records, model, wakes, downtime, where)
    is_whole = _absent_share(periods, records, model) <= _MOST_ABSENT
    if not is_whole.all():
        fate = "They are left out" if is_whole.any() else "There are no others, so the calibration is too low"
        warnings.append(
            f"In {(~is_whole).sum()} metered periods from {periods['first_month'][~is_whole].iloc[0]} on, turbines "
            f"were not yet in service, or stood for a fault in the journal. {fate}."
        )
        periods = periods[is_whole] if is_whole.any() else periods
    if not 0.5 < (ratio := periods["energy_mwh"].sum() / periods["modelled_mwh"].sum()) < 1.5:
        problem = f"the meter shows {ratio:.3g} times the modelled energy of the same periods"
        raise InputError(where, problem, "Check `production.unit`, the farm's turbines and the height of the wind")
    years = periods.groupby(periods["first"] // 12).sum(numeric_only=True)
    whole = years[(years["months"] >= 9) & (years["energy_mwh"] > 0)]
    gaps = np.log(whole["energy_mwh"] / whole["modelled_mwh"])
    unlogged = 1 - periods["logged_months"].sum() / periods["months"].sum()
    of_downtime = math.sqrt(unlogged * downtime.yearly_sds[0] ** 2 + (1 - unlogged) * downtime.yearly_sds[1] ** 2)
    expected = math.hypot(records.production.yearly_error, of_downtime)
    scatter = pooled_sd(gaps.to_numpy(), expected)
    noise = scatter / narrowing_of(periods["months"].sum() / 12)
    errors, slopes = model.unknowns.errors, {name: unlogged * slope for name, slope in downtime.slopes.items()}
    of_energy = [sd for name, sd in errors.gross.items() if name != "record"] + [*errors.net.values()]
    of_wakes = [sd * downtime.wake_loss / (1 - downtime.wake_loss) for sd in errors.wake_loss.values()]
    prior, gap = math.hypot(*of_energy, *of_wakes, *slopes.values()), math.log(ratio)
    is_far = abs(gap) > _FAR_SDS * math.hypot(prior, noise)
    believed = max(prior, abs(gap)) if is_far else prior  # stated errors that cannot explain the gap were too small
    gain = believed**2 / (believed**2 + noise**2)
    narrowing = min(math.sqrt(gain) * noise / prior, 1.0) if prior else 1.0
    calibration = Calibration(
        level=round(math.exp(gain * gap), 6),
        narrowing=round(narrowing, 5),
        offsets={name: round((narrowing - 1) * slope, 6) for name, slope in slopes.items()},
        added_yearly=round(math.sqrt(max(scatter**2 - expected**2, 0.0)), 6),
    )
    if is_far:
        warnings.append(
            f"The meter is {ratio - 1:+.0%} from the model, more than the stated errors explain. The energy follows "
            "the meter; look for the cause in the wind's height, the power curve, curtailment or downtime."
        )
    if len(odd := gaps.index[(gaps - gaps.median()).abs() > _FAR_SDS * expected]):
        warnings.append(
            f"Metered production in {', '.join(map(str, odd))} is far from that of the other years, for its weather. "
            "If the cause will not recur, leave such a year out with production.years."
        )
    shown = ["months", "logged_months", "energy_mwh", "possible_mwh", "modelled_mwh"]
    return calibration, {
        "years": years[shown].rename_axis("year").reset_index().to_dict("records"),
        "ratio": ratio,
        "gain": gain,
        "scatter": scatter,
        "sd_before": prior,
        "sd_after": prior * narrowing,
        "warnings": records.meter.warnings + warnings,
    }


def _simulated_downtime(model: Model, seed: int) -> _Downtime:
    lives, farm = simulate(model, seed, range(_LIVES), controlled=False), model.farm

    def shares(ledger: Totals) -> tuple[FloatArray, FloatArray]:
        possible = energy_mwh(ledger, farm)["potential_energy"] / farm.losses.net_share
        logged = sum((ledger[f"lost_mwh:{cause}"] for cause in causes), ledger.zero)
        return share_of(logged, possible), share_of(ledger.total("lost_mwh") - logged, possible)

    months = Totals(lives.columns, lives.by_month.sum(axis=0))
    causes = [cause for cause in months.each("failures") if is_logged(cause, farm)]
    (logged, other), by_year = shares(months), shares(Totals(lives.columns, lives.by_year))
    down_h = sum((months[f"down_h:{cause}"] for cause in causes), months.zero)
    of_time = down_h / (months["hours"] * len(lives.turbines))
    available = 1 - sum(by_year)
    mean = float(np.mean(available)) or 1.0
    sources = [source for source in _OF_AVAILABILITY if source in lives.sources]
    draws = np.column_stack([*(lives.draws[:, lives.sources.index(name)] for name in sources), np.ones(_LIVES)])
    slopes = np.linalg.lstsq(draws, np.mean(available, axis=1) / mean)[0]
    whole_sd, other_sd = (math.sqrt(np.var(x, axis=1, ddof=1).mean()) / mean for x in (available, by_year[1]))
    return _Downtime(
        logged,
        other,
        np.divide(logged, of_time, out=np.ones(12), where=of_time > 0),
        (whole_sd, other_sd),
        dict(zip(sources, slopes.tolist(), strict=False)),
        float(months.total("wake_mwh").sum() / months["gross_mwh"].sum()),
    )


def _modelled(
    periods: pd.DataFrame, records: Records, model: Model, wakes: WakeTable | None, downtime: _Downtime, where: str
) -> tuple[pd.DataFrame, list[str]]:
    """The periods that the weather record covers, each with its modelled energy; and warnings."""
    each = periods.loc[periods.index.repeat(periods["months"])]
    months = (each["first"] + each.groupby(level=0).cumcount()).to_numpy()
    possible_mwh, coverage = _possible_mwh(model, wakes, months)
    entered = records.in_service[0] or date.max
    age_years = np.maximum(months + 0.5 - month_number(entered) - (entered.day - 1) / 30, 0) / 12
    possible_mwh *= model.farm.losses.net_share * (1 - model.farm.losses.degradation_per_year) ** age_years
    logged = _logged_share(records, months, len(model.network.turbines)) * downtime.energy_per_time[months % 12]
    lost = downtime.other_share[months % 12] + np.where(np.isnan(logged), downtime.logged_share[months % 12], logged)
    by_month = {"possible_mwh": possible_mwh, "modelled_mwh": possible_mwh * np.maximum(1 - lost, 0)}
    by_month |= {"coverage": coverage / each["months"].to_numpy(), "logged_months": 1.0 * ~np.isnan(logged)}
    periods = periods.join(pd.DataFrame(by_month, each.index).groupby(level=0).sum())
    is_covered = periods["coverage"] >= _LEAST_COVERAGE
    if not is_covered.any():
        first, last = model.climate.epoch_h[[0, -1]].astype("datetime64[h]").astype("datetime64[M]")
        problem = f"the weather record ({first} to {last}) has {_LEAST_COVERAGE:.0%} of the hours of no metered period"
        raise InputError(where, problem, "Add weather for the metered years, such as a reanalysis under `long_term`")
    left_out = periods.loc[~is_covered, "first_month"].tolist()
    warning = f"Metered periods that the weather record does not cover, and so calibrate nothing: {len(left_out)}"
    return periods[is_covered], [f"{warning}, from {left_out[0]} to {left_out[-1]}."] if left_out else []


def _absent_share(periods: pd.DataFrame, records: Records, model: Model) -> FloatArray:
    """Of each period's turbine-hours. A fault of the network is taken to stop the whole farm."""
    first = np.array(periods["first_month"], "datetime64[M]")
    first, end = (months.astype("datetime64[D]") for months in (first, first + periods["months"].to_numpy()))
    days, is_logged_then = np.zeros(len(periods)), (periods["logged_months"] == periods["months"]).to_numpy()
    for since, until, share, is_shown in absences(records, model):
        within = np.minimum(end, np.datetime64(until)) - np.maximum(first, np.datetime64(since))
        days += share * np.maximum(within.astype(float), 0) * ~(is_shown & is_logged_then)
    return np.asarray(days / (end - first).astype(float))


def _possible_mwh(model: Model, wakes: WakeTable | None, months: np.ndarray) -> tuple[FloatArray, FloatArray]:
    """After wakes; and the share of each month's hours that are recorded. The others have that season's mean."""
    farm, climate, starts = model.farm, model.climate, (months - 12 * 1970).astype("datetime64[M]")
    first_h, end_h = ((starts + step).astype("datetime64[h]").astype(np.int64) for step in (0, 1))
    if farm.main_turbine.monthly_mwh:
        of_types = [np.array(farm.types[name].monthly_mwh) for name in farm.layout.type_names]
        return (sum(of_types) / MONTH_H)[months % 12] * (end_h - first_h), np.ones(len(months))
    output_mw = len(model.network.turbines) * mean_output_mw(climate, farm, wakes)
    running, (first, end) = np.append(0, np.cumsum(output_mw)), np.searchsorted(climate.epoch_h, [first_h, end_h])
    missing_mwh = (end_h - first_h - (end - first)) * climate.monthly_mean(output_mw)[months % 12]
    return running[end] - running[first] + missing_mwh, (end - first) / (end_h - first_h)


def _logged_share(records: Records, months: np.ndarray, turbines: int) -> FloatArray:
    """Of each month's time, lost to failures. NaN unless the farm's own log watched most of it."""
    if not (records.log and records.log_is_own):
        return np.full(len(months), np.nan)
    logged = pd.DataFrame(records.log.logbook["months"]).set_index("month").reindex([*map(month_label, months)])
    share = logged["downtime_h"].astype(float) / (logged["turbine_months"] * MONTH_H[months % 12])
    return np.asarray(share.where(logged["turbine_months"] >= 0.9 * turbines), float)
