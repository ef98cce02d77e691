"""What vessels, crews and stores did in each life."""

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.calendar import YEAR_H
from seaworth.config.farm import Farm
from seaworth.config.logistics import Logistics, Vessel
from seaworth.economics.net_energy import share_of
from seaworth.engine.results import Totals
from seaworth.outcomes.metric import A_YEAR, FRACTION, TURBINE_H_A_YEAR, Metric, Ratio

_H_A_YEAR, _DAYS_A_YEAR, _TONNES_A_YEAR = "h/year", "days/year", "t/year"


def phase_hours(ledger: Totals, farm: Farm) -> dict[str, FloatArray]:
    """Downtime by what its job was doing."""
    return {phase: hours for phase, hours in ledger.each("phase_h").items() if phase != "stock" or farm.spares}


def operation_metrics(years: Totals, year: Totals, farm: Farm) -> dict[str, Metric]:
    """`years` is by [life, year], and `year` is each life's mean year."""
    metrics = _of_stores(year, farm) if farm.spares else {}
    if not (logistics := farm.logistics):
        return metrics
    metrics |= _of_the_queue(years, year, logistics)
    metrics |= {f"downtime_phase.{name}": Metric(TURBINE_H_A_YEAR, h) for name, h in phase_hours(year, farm).items()}
    vessels = {name: logistics.vessels[name] for name in year.each("hire_h") if name in logistics.vessels}
    by_vessel = {name: _of_a_vessel(year, name, vessel, logistics) for name, vessel in vessels.items()}
    metrics |= {f"{kind}.{name}": metric for name, own in by_vessel.items() for kind, metric in own.items()}
    for kind in ("fuel", "co2"):
        if parts := [own[kind].values for own in by_vessel.values() if kind in own]:
            metrics[kind] = Metric(_TONNES_A_YEAR, sum(parts, year.zero))
    if any(vessel.type == "tug" for vessel in vessels.values()):
        metrics |= {"tows": Metric(A_YEAR, year["tows"]), "port_days": Metric(_DAYS_A_YEAR, year["port_days"])}
    return metrics


def waiting_times(year: Totals) -> dict[str, Ratio]:
    """By Little's law: the hours for which jobs waited, over the number of those jobs."""
    times = {}
    for title, hours, jobs in (("request_to_finish", "open_h", "ordered"), ("stock_wait", "stock_wait_h", "stockouts")):
        for name, waited_h in year.each(hours).items():
            times[f"{title}.{name}"] = Ratio("h", waited_h, year[f"{jobs}:{name}"])
    return times


def overload(growth: float, growth_se: float, backlog: float, turbines: int) -> float:
    """Above 0 if the backlog grows by 2 jobs a year for each 100 turbines, or is more than one job a turbine."""
    return max(growth - max(3 * growth_se, 0.02 * turbines), backlog - turbines) / turbines


def _of_the_queue(years: Totals, year: Totals, logistics: Logistics) -> dict[str, Metric]:
    backlog = years["open_job_h"] / YEAR_H
    middle = (backlog.shape[1] - 1) // 2
    on_duty_h = logistics.technicians * logistics.shift.length_h * 365
    return {
        "backlog": Metric("jobs", year["open_job_h"] / YEAR_H),
        "final_backlog": Metric("jobs", years["final_backlog"][:, -1]),
        "backlog_growth": Metric(
            "jobs/year", (backlog[:, -1] - backlog[:, middle]) / max(1, len(backlog.T) - 1 - middle)
        ),
        "crew_utilisation": Metric(FRACTION, share_of(year["technician_h"], on_duty_h)),
    }


def _of_a_vessel(year: Totals, name: str, vessel: Vessel, logistics: Logistics) -> dict[str, Metric]:
    hire_h, trip_h, sailing_h = (year[f"{column}:{name}"] for column in ("hire_h", "trip_h", "sailing_h"))
    at_sea_h = hire_h if vessel.based == "farm" else trip_h
    metrics = {
        "vessel_days": Metric(_DAYS_A_YEAR, hire_h / 24),
        "vessel_utilisation": Metric(FRACTION, share_of(trip_h, logistics.shift_of(vessel).length_h / 24 * hire_h)),
        "charters": Metric(A_YEAR, year[f"charters:{name}"]),
        "trips": Metric(A_YEAR, year[f"trips:{name}"]),
        "transfers": Metric(A_YEAR, year[f"transfers:{name}"]),
        "hours_at_sea": Metric(_H_A_YEAR, at_sea_h),
        "hours_sailing": Metric(_H_A_YEAR, sailing_h),
    }
    if vessel.fuel_sailing_kg_per_h or vessel.fuel_waiting_kg_per_h:
        # A trip's sailing is booked as it leaves, so at the life's end it may run ahead of the hours at sea.
        waiting_h = 0.0 if vessel.type == "tug" else np.maximum(at_sea_h - sailing_h, 0)
        fuel_kg = vessel.fuel_sailing_kg_per_h * sailing_h + vessel.fuel_waiting_kg_per_h * waiting_h
        metrics["fuel"] = Metric(_TONNES_A_YEAR, fuel_kg / 1000)
        metrics["co2"] = Metric(_TONNES_A_YEAR, vessel.co2_per_fuel * fuel_kg / 1000)
    if logistics.forecast:
        metrics["turned_back"] = Metric(A_YEAR, year[f"turned_back:{name}"])
    return metrics


def _of_stores(year: Totals, farm: Farm) -> dict[str, Metric]:
    metrics = {"stockout_downtime": Metric(TURBINE_H_A_YEAR, year["phase_h:stock"])}
    for name in farm.spares:
        metrics[f"stock.{name}"] = Metric("units", year[f"stock_h:{name}"] / YEAR_H)
        metrics[f"stockouts.{name}"] = Metric(A_YEAR, year[f"stockouts:{name}"])
    return metrics
