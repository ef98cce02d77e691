"""One life's trace as a table for people."""

import numpy as np
import pandas as pd

from seaworth.calendar import YEAR_H
from seaworth.engine.compiled.trace import EVENTS
from seaworth.engine.lives import Simulator
from seaworth.engine.model import Model
from seaworth.farm.fleet import fleets_of


def trace_table(model: Model, seed: int, number: int) -> pd.DataFrame:
    """Every event in order. Hours count from the start of the life, so those of a warm-up are negative."""
    simulator, climate = Simulator(model, seed), model.climate
    entries, weather = simulator.trace(number), simulator.life.weather
    hour = np.minimum(entries["time_h"].astype(np.int64), len(weather.wind_row) - 1)
    fleets = fleets_of(model.farm.logistics) if model.farm.logistics else {}
    vessels = [f"{name} {copy + 1}" for name, vessel in fleets.items() for copy in range(vessel.count)]

    def named(field: str, names: list[str]) -> pd.Series:
        return pd.Series(np.array([*names, ""])[entries[field]])

    span = model.span
    clock = pd.Timestamp("2001") + pd.to_timedelta(entries["time_h"] % YEAR_H, unit="h")
    table = pd.DataFrame(
        {
            "time_h": entries["time_h"] - span.first_h,
            "year": (hour - span.first_h) // YEAR_H + 1,
            "date": (clock + pd.Timedelta(milliseconds=10)).strftime("%m-%d %H:%M"),
            "event": named("event", [name for name, _ in EVENTS]),
            "asset": named("asset", model.network.asset_names),
            "cause": named("cause", [cause.name for cause in model.causes]),
            "vessel": named("vessel", vessels),
        }
    )
    for column in ("work_h", "technicians", "output_share"):
        table[column] = pd.Series(entries["value"]).where(named("event", [f"{c}" for _, c in EVENTS]) == column)
    return table.assign(
        wind_ms=climate.wind_ms[weather.wind_row[hour]].round(2),
        wave_m=climate.wave_m[weather.wave_row[hour]].round(2),
        copy=pd.Series(entries["copy"] + 1, dtype="Int64").where(entries["copy"] >= 0),
    )
