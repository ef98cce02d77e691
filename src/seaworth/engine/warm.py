"""Compile the engine before any data is there."""

from collections.abc import Iterable
from contextlib import suppress

import numpy as np

from seaworth.calendar import month_edges_h
from seaworth.config.scenario import Scenario
from seaworth.engine.lives import simulate
from seaworth.engine.model import build_model
from seaworth.errors import InputError
from seaworth.weather.climate import Climate


def compile_for(scenarios: Iterable[Scenario]) -> None:
    """Compile or load the kernels that these scenarios need, by one short life in made-up weather."""
    month = np.repeat(np.arange(12), np.diff(month_edges_h(1)))
    hours, swing = np.arange(len(month)), np.sin(np.arange(len(month)) / 20)
    state, transitions = np.zeros(len(month), np.int64), np.ones((4, 1, 1))
    climate = Climate(hours, month, 6 + 4 * swing, 0.6 + 0.4 * swing, state, transitions, "north", 0.11)
    for scenario in scenarios:
        with suppress(InputError):
            simulate(build_model(scenario, climate, None, 1), 0, range(1))
            return
