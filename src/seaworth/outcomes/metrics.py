"""The figures of each life, from its ledger."""

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.calendar import YEAR_H
from seaworth.economics.net_energy import energy_mwh, share_of, waterfall_mwh
from seaworth.outcomes.ledgers import Ledgers
from seaworth.outcomes.metric import A_YEAR, FRACTION, MWH_A_YEAR, TURBINE_H_A_YEAR, Metric, Ratio
from seaworth.outcomes.operations import operation_metrics, waiting_times

SPAN_YEARS = {"one_year": 1, "ten_years": 10}


def life_metrics(ledgers: Ledgers) -> dict[str, Metric]:
    """Yearly means over each life. A name with a dot is one part of a whole."""
    year, farm, turbines = ledgers.year, ledgers.farm, len(ledgers.digest.turbines)
    energy, cash = energy_mwh(year, farm), ledgers.cash
    metrics = {
        "time_availability": Metric(FRACTION, 1 - year.total("down_h") / (turbines * YEAR_H)),
        "turbine_availability": Metric(FRACTION, 1 - year["own_down_h"] / (turbines * YEAR_H)),
        "energy_availability": Metric(FRACTION, 1 - share_of(energy["lost_energy"], energy["potential_energy"])),
        "gra": Metric(FRACTION, year["gra_h"] / YEAR_H),
        "eens": Metric(MWH_A_YEAR, farm.capacity_mw * YEAR_H - energy["energy"]),  # Chao et al., eq. 23
        **{name: Metric(MWH_A_YEAR, values) for name, values in energy.items()},
        "failures": Metric(A_YEAR, year.total("failures")),
        **{name: Metric(f"{farm.currency}/year", values.mean(axis=1)) for name, values in cash.items()},
        "capacity_factor": Metric(FRACTION, energy["energy"] / (farm.capacity_mw * YEAR_H)),
        "wake_loss": Metric(FRACTION, share_of(year.total("wake_mwh"), year["gross_mwh"]) + farm.losses.wake),
        **{f"loss.{name}": Metric(MWH_A_YEAR, mwh) for name, mwh in waterfall_mwh(year, farm).items()},
    }
    for column, name, unit, factor in (
        ("lost_mwh", "lost_energy", MWH_A_YEAR, farm.losses.net_share),
        ("down_h", "downtime", TURBINE_H_A_YEAR, 1.0),
        ("failures", "failures", A_YEAR, 1.0),
        ("jobs", "jobs", A_YEAR, 1.0),
    ):
        metrics |= {f"{name}.{cause}": Metric(unit, factor * values) for cause, values in year.each(column).items()}
    if farm.overspeed:
        metrics["safety_faults_found"] = Metric(A_YEAR, year["exposures_found"])
    if cash:
        per_kw = metrics["running_cost"].values / (1000 * farm.capacity_mw)
        metrics["running_cost_per_kw"] = Metric(f"{farm.currency}/kW/year", per_kw)
    return metrics | _shorter_spans(ledgers, metrics) | operation_metrics(ledgers.years, year, farm)


def life_ratios(ledgers: Ledgers, metrics: dict[str, Metric]) -> dict[str, Ratio]:
    ratios, farm = waiting_times(ledgers.year), ledgers.farm
    if farm.currency:
        terms = (metrics[name].values for name in ("running_cost", "energy"))
        ratios["running_cost_per_mwh"] = Ratio(f"{farm.currency}/MWh", *terms)
    return ratios


def _shorter_spans(ledgers: Ledgers, whole: dict[str, Metric]) -> dict[str, Metric]:
    """Energy and cost in one year, and over ten. Each life gives one such span, and lives take the spans in turn."""
    yearly, years, metrics = energy_mwh(ledgers.years, ledgers.farm) | ledgers.cash, ledgers.life_years, {}
    for title, span in SPAN_YEARS.items():
        for name in (name for name in ("energy", "opex") if name in whole and span <= years):
            metrics[f"{name}_{title}"] = Metric(whole[name].unit, span_means(yearly[name], ledgers.digest.first, span))
    return metrics


def span_means(yearly: FloatArray, first_life: int, span: int) -> FloatArray:
    """Each life's mean over its own span of years. `yearly` is by [life, year, ...]."""
    lives = np.arange(len(yearly))
    starts = (first_life + lives) % (yearly.shape[1] - span + 1)
    return np.asarray(sum(yearly[lives, starts + year] for year in range(span)) / span)
