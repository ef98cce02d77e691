"""Update a farm's stated failure rates, and the work times that a log shows, mode by mode."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import gammaincinv

from seaworth.arrays import FloatArray
from seaworth.calendar import YEAR_H, month_number, month_numbers
from seaworth.config.experience import Experience, RateUpdate
from seaworth.config.scada import FittedRates
from seaworth.config.tasks import FailureMode
from seaworth.engine.model import Model
from seaworth.failures.classes import hours_open
from seaworth.failures.update import Evidence, Posterior, mode_shares, update_rates
from seaworth.operating.assigning import Failures, assign
from seaworth.operating.expectations import failures_a_turbine_month
from seaworth.operating.records import Log, Records
from seaworth.operating.sorting import Sorting, sort_failures
from seaworth.operating.stop_times import has_waits, simulated_stops_h, work_times_h
from seaworth.operating.work_times import work_factors

_ADDED_CV = 1.0  # of a mode that is added: its rate is the log's own, and the prior counts as one failure
Build = Callable[[Experience], Model]  # of the baseline


@dataclass(frozen=True)
class Updated:
    update: RateUpdate
    chances: pd.DataFrame  # [failure of the log, mode]: that it was of this mode. Those of a fitted class have no row.
    account: dict[str, Any]


def update_farm(feed: FittedRates, records: Records, build: Build, seed: int) -> Updated | None:
    """None if the log bears on no stated rate."""
    log, stated = records.log, build(Experience())
    assert log
    has_waits_in = records.log_is_own or feed.durations == "downtime"
    logged = month_numbers(log.monthly["month"])
    ages_months = logged - min(month_number(records.in_service[0] or date.max), logged[0])
    months = ages_months, (logged + 6 * bool(feed.flip_seasons)) % 12
    modes = [name for name, mode in stated.farm.failures.items() if mode.is_updated]
    modes = [name for name in modes if failures_a_turbine_month(stated, name, *months).any()]
    failures, pooled, added = assign(log, stated, modes, feed.durations == "hands_on" and not has_waits_in)
    modes = [name for name in [*modes, *added] if name in pooled or name in log.settings.classes or name in added]
    if not modes:
        return None
    model = build(Experience(update=_as_stated(added)))
    running = log.monthly["turbine_months"].to_numpy() * _running_share(log)
    by_month = np.array([failures_a_turbine_month(model, name, *months) * running for name in modes])
    counts = failures.events["start"].dt.strftime("%Y-%m").value_counts().reindex(log.monthly["month"], fill_value=0)
    prior_cv = np.array([_ADDED_CV if name in added else feed.prior_cv for name in modes])
    waiting = [name for name in modes if has_waits_in and has_waits(model.tasks[name], model.farm)]
    timed = [name for name in modes if name not in waiting]
    stops_h = {name: work_times_h(model.tasks[name]) + model.tasks[name].test_h for name in modes}
    waiting = [name for name in waiting if model.farm.failures[name].output_lost == 1]  # the others stop only for work
    stops_h |= {name: stops_h[name] + model.tasks[name].lead_time_h for name in waiting}
    # Waits depend on the load of jobs, and so are simulated a second time, at the updated rates.
    for is_last in (False, True) if waiting else (True,):
        stops_h |= simulated_stops_h(model, waiting, seed)
        rng = np.random.default_rng([seed, 4])
        sorting = sort_failures(failures.times_h, failures.open_h, failures.named, stops_h, pooled)
        kinds, kind_of, kind_counts = np.unique(sorting.chances, axis=0, return_inverse=True, return_counts=True)
        exposure = by_month.sum(axis=0) / by_month.sum()
        evidence = Evidence(
            counts.to_numpy(float), logged % 12, exposure, by_month.sum(axis=1), kind_counts.astype(float), kinds
        )
        posterior = update_rates(evidence, prior_cv, rng)
        shares = mode_shares(evidence, posterior.factors.mean(axis=0))[kind_of.ravel()]
        weights = posterior.factors.mean(axis=0) * evidence.expected
        times = work_factors(failures, sorting, stops_h, pooled, weights, feed.prior_cv, rng)
        times[:, [name not in timed for name in modes]] = 1.0
        update = _ordered(posterior, times, stops_h, evidence, timed, added)
        model = model if is_last else build(Experience(update=update))
    update = update.model_copy(update={"priors": {name: _stated(model, name, name in added) for name in modes}})
    account = _account(update, evidence, shares, prior_cv, running.sum() / 12, stops_h, failures, sorting, pooled)
    return Updated(update, pd.DataFrame(shares, failures.events.index, modes), account | {"has_waits": has_waits_in})


def _stated(model: Model, name: str, is_added: bool) -> tuple[float, float]:
    """In proportion to the rate and the work time that the settings give this mode, whatever the log."""
    if is_added:
        return model.farm.failure_rate_factor, model.farm.work_time_factor
    months = np.arange(120)
    failures = failures_a_turbine_month(model, name, months, months % 12).sum()
    return _rounded(failures), model.tasks[name].work_h or 0


def _rounded(value: float) -> float:
    """So that the last digits of a product rename no shard."""
    return float(f"{value:.5g}")


def _running_share(log: Log) -> float:
    """A log cannot show the failure of a turbine that already stands."""
    down_h = log.events["duration_h"].fillna(pd.Series(hours_open(log.events))).sum()
    return max(1 - float(down_h / (log.monthly["turbine_months"].sum() * YEAR_H / 12)), 0.1)


def _as_stated(added: dict[str, FailureMode]) -> RateUpdate:
    return RateUpdate(modes=[], rates=[], work_times=[], timed=[], month_variances=[], month_factors=[], added=added)


def _ordered(
    posterior: Posterior,
    times: FloatArray,
    stops_h: Mapping[str, FloatArray],
    evidence: Evidence,
    timed: list[str],
    added: dict[str, FailureMode],
) -> RateUpdate:
    down_h = evidence.expected * [own_h.mean() for own_h in stops_h.values()]
    order = np.argsort((posterior.factors * times) @ down_h, kind="stable")

    def listed(table: FloatArray) -> Any:
        return np.vectorize(_rounded)(table).tolist()

    return RateUpdate(
        modes=list(stops_h),
        rates=listed(posterior.factors[order]),
        work_times=listed(times[order]),
        timed=timed,
        month_variances=listed(posterior.month_variances[order]),
        month_factors=listed(posterior.month_factors[order]),
        added=added,
    )


def _account(
    update: RateUpdate,
    evidence: Evidence,
    shares: FloatArray,
    prior_cv: FloatArray,
    turbine_years: float,
    stops_h: Mapping[str, FloatArray],
    failures: Failures,
    sorting: Sorting,
    pooled: list[str],
) -> dict[str, Any]:
    """Prior, evidence and result. Rates are a turbine-year, each as its mean and the ends of its 90 % interval."""

    def interval(draws: FloatArray) -> list[float]:
        return [float(draws.mean()), *np.quantile(draws, [0.05, 0.95]).tolist()]

    rates, times, stated = np.array(update.rates), np.array(update.work_times), evidence.expected / turbine_years
    mean_stops_h = np.array([own_h.mean() for own_h in stops_h.values()])
    modes = [
        {
            "name": name,
            "prior": None
            if name in update.added
            else (rate * np.array([1, *cv**2 * gammaincinv(cv**-2, [0.05, 0.95])])).tolist(),
            "failures": float(shares[:, place].sum()),
            "by_length": name in pooled,
            "result": interval(rate * rates[:, place]),
            "stated_stop_h": float(mean_stops_h[place]),
            "stop_h": interval(mean_stops_h[place] * times[:, place]) if name in update.timed else None,
        }
        for place, (name, rate, cv) in enumerate(zip(update.modes, stated, prior_cv, strict=True))
    ]
    is_done = failures.is_done
    return {
        "modes": modes,
        "failures": len(shares),
        "turbine_years": turbine_years,
        "band_edges_h": sorting.edges_h.tolist(),
        "band_failures": np.bincount(sorting.band + 1, minlength=len(sorting.edges_h) + 2)[1:].tolist(),
        "burst_sd": float(np.sqrt(np.mean(update.month_variances))),
        "logged_h": float(failures.times_h[is_done].sum()),
        "implied_h": float(shares[is_done].sum(axis=0) @ (mean_stops_h * times.mean(axis=0))),
    }
