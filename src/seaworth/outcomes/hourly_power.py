"""One life's output, hour by hour."""

import numpy as np
import pandas as pd

from seaworth.arrays import FloatArray, Records
from seaworth.calendar import YEAR_H
from seaworth.economics.net_energy import aged, energy_mwh, share_of
from seaworth.engine.compiled import trace
from seaworth.engine.compiled.state import Life
from seaworth.engine.lives import Simulator
from seaworth.engine.results import Totals
from seaworth.execution.experiment import FarmExperiment


def hourly_power(experiment: FarmExperiment, number: int) -> pd.DataFrame:
    """Each hour's mean at the meter, with nothing broken and as delivered. The warm-up is left out."""
    farm, years, model = experiment.scenario.farm, experiment.years, experiment.model()
    simulator = Simulator(model, experiment.seed)
    entries = simulator.trace(number)
    life, first_h = simulator.life, model.span.first_h
    possible_mw, delivered_mw = (mw[first_h : life.hours] for mw in _at_the_turbines_mw(life, entries))
    # Stated losses, degradation and drawn errors are each one factor on a month's output.
    months = Totals(*aged(model.columns, life.ledger[model.span.first_month :], np.arange(12 * years) // 12, farm))
    edges_h = model.span.edges_h[model.span.first_month :] - first_h
    by_month = share_of(energy_mwh(months, farm)["potential_energy"], np.add.reduceat(possible_mw, edges_h[:-1]))
    to_meter, hours = np.repeat(by_month, np.diff(edges_h)), np.arange(edges_h[-1])
    rows = life.weather.wind_row[first_h : life.hours]
    return pd.DataFrame(
        {
            "time_h": hours,
            "year": hours // YEAR_H + 1,
            "date": pd.date_range("2001", periods=YEAR_H, freq="h").strftime("%m-%d %H:%M")[(first_h + hours) % YEAR_H],
            "wind_ms": model.climate.wind_ms[rows].round(2),
            "hub_wind_ms": model.climate.wind_at(farm.main_turbine.hub_height_m)[rows].round(2),
            "possible_mw": (to_meter * possible_mw).round(6),
            "delivered_mw": (to_meter * delivered_mw).round(6),
        }
    )


def _at_the_turbines_mw(life: Life, entries: Records) -> tuple[FloatArray, FloatArray]:
    """The farm's possible and delivered output in its wakes, before any other loss."""
    changes, hours = entries[entries["event"] == trace.OUTPUT], len(life.weather.wind_row)
    possible_mw, delivered_mw = np.zeros((2, hours))
    for turbine in range(life.grid.turbines):
        kind = life.assets["energy_sum"][turbine]
        output_mw = np.diff(life.sums[kind])
        if len(life.wakes.cell):
            output_mw *= 1 - life.wakes.shortfall[life.wakes.cell[kind, life.weather.wind_row], turbine].astype(float)
        possible_mw += output_mw
        delivered_mw += output_mw * _running_share(changes[changes["asset"] == turbine], hours)
    return possible_mw, delivered_mw


def _running_share(changes: Records, hours: int) -> FloatArray:
    """Each hour's mean of one turbine's output share, which starts at 1."""
    times_h = np.concatenate([[0], np.minimum(changes["time_h"], hours), [hours]])
    lost_h = np.concatenate([[0], np.cumsum(np.diff(times_h) * np.concatenate([[0], 1 - changes["value"]]))])
    return np.asarray(np.clip(1 - np.diff(np.interp(np.arange(hours + 1), times_h, lost_h)), 0, 1))
