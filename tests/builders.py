"""Small synthetic inputs for tests."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from seaworth.config.document import Document
from seaworth.config.merging import merge
from seaworth.config.overrides import expand_farm
from seaworth.config.scenario import Scenario
from seaworth.energy.wake_table import WakeTable
from seaworth.engine.lives import simulate
from seaworth.engine.model import build_model
from seaworth.execution.digest import Digest
from seaworth.outcomes.ledgers import Ledgers
from seaworth.outcomes.metrics import life_metrics
from seaworth.resources import PRESETS
from seaworth.weather.climate import Climate
from seaworth.weather.states import cluster_states
from seaworth.weather.transitions import transition_matrices

NO_WEATHER_EFFECTS = {"wind_failures": False, "lightning_failures": False, "repair_delay": False}


def synthetic_record(years=4, seed=0, wind_ms=7.5, wave_m=1.4):
    """Persistent, correlated wind and waves with about these means, rougher in January."""
    time = pd.date_range("2001", str(2001 + years), freq="h", tz="UTC", inclusive="left")
    noise = np.random.default_rng(seed).normal(size=(3, len(time)))
    east, north, swell = lfilter([np.sqrt(1 - 0.97**2)], [1, -0.97], noise)
    season = 1 + 0.2 * np.cos(2 * np.pi * (time.day_of_year.to_numpy() - 15) / 365)
    wind = season * np.hypot(east, north) / np.sqrt(np.pi / 2)
    wave = (0.5 * season + 0.5 * wind) * np.exp(0.3 * swell - 0.045)
    return pd.DataFrame({"time": time, "wind_ms": wind_ms * wind, "wave_m": wave_m * wave})


def climate_of(record, states=8, hemisphere="north"):
    record = cluster_states(record, states, 1, "test")
    return Climate.from_record(record, transition_matrices(record, hemisphere), hemisphere, 0.11)


@cache
def synthetic_climate(years=4, seed=0, wind_ms=7.5, wave_m=1.4):
    return climate_of(synthetic_record(years, seed, wind_ms, wave_m))


def with_air(climate):
    """With a wandering direction that a tenth of the hours lack, and cold, dense air."""
    noise = np.random.default_rng(0).normal(size=(2, len(climate.wind_ms)))
    direction_deg = np.where(noise[1] > 1.28, np.nan, np.cumsum(8 * noise[0]) % 360)
    return replace(climate, direction_deg=direction_deg, temperature_c=2 + 3 * noise[1])


@cache
def climate_with_air():
    return with_air(synthetic_climate())


def made_up_wakes(farm):
    """A table in which every cell differs, of eight directions and whole speeds."""
    efficiency = np.random.default_rng(0).uniform(0.5, 1, (farm.layout.turbine_count, 8, 41))
    return WakeTable(np.arange(41.0), efficiency.astype(np.float32)) if farm.wakes else None


@cache
def steady_climate(wind_ms=5.0, wave_m=1.0):
    """One year of the same hour."""
    return climate_of(synthetic_record(1).assign(wind_ms=wind_ms, wave_m=wave_m), states=1)


def scenario(preset="chao2019", **overrides):
    farm = expand_farm(preset, Document(PRESETS / "farms" / f"{preset}.yaml"), [])
    return Scenario.model_validate(merge({"farm": farm}, overrides))


def with_experience(case, experience):
    return case.model_copy(update={"farm": case.farm.with_experience(experience)})


def only_modes(**modes):
    """`failures` for `scenario`: these modes in place of the preset's."""
    return {**dict.fromkeys(scenario().farm.failures), **modes}


def run(case, climate=None, lives=200, years=10, fit=None, seed=1, wakes=None, controlled=False):
    """Each metric's value for each life."""
    model = build_model(case, climate or synthetic_climate(), fit, years, wakes=wakes)
    metrics = life_metrics(Ledgers(Digest.of(simulate(model, seed, range(lives), controlled)), case.farm))
    return {name: metric.values for name, metric in metrics.items()}


def z_score(values, expected):
    """How many standard errors the mean lies from what is expected."""
    return abs(np.mean(values) - expected) / (np.std(values, ddof=1) / np.sqrt(len(values)))
