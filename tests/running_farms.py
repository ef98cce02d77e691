"""A synthetic running farm whose rates are known, and a log of it that is made without the engine."""

from functools import cache

import numpy as np
import pandas as pd

from seaworth import Site
from tests.builders import synthetic_record

FIRST_DAY = pd.Timestamp("2001-01-01", tz="UTC")
MODES = {  # a turbine-year, and mean hours
    "reset": (7.0, 2.0, "fixed"),
    "minor_repair": (6.81, 6.67, "exponential"),
    "major_repair": (1.17, 17.64, "exponential"),
    "replacement": (0.08, 116.0, "exponential"),
}
STATED = np.array([rate for rate, _, _ in MODES.values()])
BY_CAUSE = {name: {"causes": name} for name in MODES} | {"other": {}}
BY_LENGTH = {"any": {}}


@cache
def new_farm(turbines):
    farm = {
        "turbine": "nrel_5mw",
        "layout": {"strings": 1, "turbines_per_string": turbines, "span_km": 1, "feeder_km": 1},
        "weather_effects": {"repair_delay": False},
        "failures": {
            name: {"rate_per_year": r, "work_h": h, "work_distribution": d} for name, (r, h, d) in MODES.items()
        },
    }
    farm["failures"]["replacement"] |= {"replacement": True, "subassembly": "drive"}
    farm["failures"]["major_repair"]["subassembly"] = "drive"
    return Site({"weather": {"files": synthetic_record(), "wind_height_m": 10}, "farm": farm})


def synthetic_log(rng, turbines, rates, month_factors):
    """Each turbine runs until its next failure, stands for that mode's time, and runs again."""
    edges = pd.date_range(FIRST_DAY, periods=len(month_factors) + 1, freq="MS")
    edges_h = (edges - FIRST_DAY).total_seconds().to_numpy() / 3600
    hazard, rows = np.append(0, np.cumsum(np.diff(edges_h) * month_factors)) * rates.sum() / 8760, []
    for turbine in range(turbines):
        now_h = 0.0
        while (due := np.interp(now_h, edges_h, hazard) + rng.exponential()) < hazard[-1]:
            name = list(MODES)[np.searchsorted(np.cumsum(rates), rng.random() * rates.sum())]
            start_h, (_, work_h, form) = np.interp(due, hazard, edges_h), MODES[name]
            now_h = start_h + work_h * (1 if form == "fixed" else rng.exponential())
            rows.append((f"T{turbine + 1}", start_h, now_h, name, "fault"))
    log = pd.DataFrame(rows, columns=["turbine", "start", "end", "message", "category"])
    return log.assign(**{name: FIRST_DAY + pd.to_timedelta(log[name], "h").dt.round("s") for name in ("start", "end")})


def with_log(turbines, log, months, classes=BY_CAUSE, **settings):
    """The farm as of the end of so many months of this log."""
    as_of = (FIRST_DAY + pd.DateOffset(months=months)).date()
    period = {"first_day": FIRST_DAY.date(), "last_day": as_of - pd.Timedelta(days=1)}
    scada = {"files": log, "period": period, "turbine_count": turbines, "classes": classes, "merge_within_h": 0}
    return new_farm(turbines).override({"scada": scada | {"model": "constant"}, "as_of": as_of}).override(settings)
