"""Every setting of a running farm's records is moved, through the step that learns from them."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

from seaworth.config.farm_state import FarmState
from seaworth.config.production import Production
from seaworth.config.scada import FittedRates
from seaworth.config.tables import TableSettings
from tests.running_farms import STATED, synthetic_log, with_log

LOG = synthetic_log(np.random.default_rng(0), 4, STATED, np.resize([2, 2, 2, 1, 1, 0.5, 0.2, 0.2, 0.5, 1, 1, 2], 24))
METER = pd.DataFrame({"year": [2001, 2002], "energy": [80e3, 90e3], "sold": [78e3, 88e3]})
SETTINGS = {
    "production": {"files": METER, "columns": {"energy": "energy"}, "unit": "MWh"},
    "farm": {"currency": "EUR", "price_per_mwh": 50, "finance": {"capex_per_mw": 1e6}},
}
SETTINGS["farm"]["losses"] = {"degradation_per_year": 0.01}
MOVES = {
    ("as_of",): "2002-06-01",
    ("farm_state", "files"): pd.DataFrame(
        {"event": ["fault"], "asset": "T2", "name": "replacement", "date": "2002-12-30"}
    ),
    ("farm_state", "in_service"): "1995-01-01",
    ("farm_state", "life_years"): 3,
    ("farm_state", "reserve"): 5e5,
    ("production", "files"): METER.assign(energy=70e3),
    ("production", "years"): 2002,
    ("production", "columns"): {"energy": "sold"},
    ("production", "yearly_error"): 0.08,
    ("fitted_rates", "use"): False,
    ("fitted_rates", "prior_cv"): 0.2,
    ("fitted_rates", "parameters"): "fixed",
    ("fitted_rates", "flip_seasons"): True,
    ("farm", "failures", "major_repair", "updated"): False,
}
IDLE = {"age_trend": "extrapolate", "wind_fragility": "farm", "durations": "work"}


@cache
def site():
    return with_log(4, LOG, 24, **SETTINGS)


@cache
def forecast(key=()):
    change = MOVES.get(key, {})
    for name in reversed(key):
        change = {name: change}
    return site().override(change).simulate(4, years=2, progress=False).forecast


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("key", MOVES, ids=".".join)
def test_each_setting_moves_the_forecast(key):
    assert not forecast(key).equals(forecast())


def test_those_of_the_fit_are_warned_of_and_move_nothing():
    with pytest.warns(UserWarning, match="no effect") as warned:
        assert site().override({"fitted_rates": IDLE}).simulate(4, years=2, progress=False).forecast.equals(forecast())
    assert all(any(f"fitted_rates.{name}" in str(one.message) for one in warned) for name in IDLE)


def test_every_field_is_moved():
    tested_elsewhere = {*TableSettings.model_fields, "unit", "method"}
    for key, model in {"farm_state": FarmState, "production": Production, "fitted_rates": FittedRates}.items():
        assert {name for name in model.model_fields if (key, name) not in MOVES} <= tested_elsewhere | {*IDLE}
