"""Compile the engine before any data is there."""

from collections.abc import Iterable
from contextlib import suppress

import numpy as np

from seaworth.config.scenario import Scenario
from seaworth.engine.lives import simulate
from seaworth.engine.model import build_model
from seaworth.errors import InputError
from seaworth.weather.climate import Climate
from seaworth.weather.generators import MONTH_OF_HOUR


def compile_for(scenarios: Iterable[Scenario]) -> None:
    """Compile or load the kernels that these scenarios need, by one short life in made-up weather."""
    hours = np.arange(len(MONTH_OF_HOUR))
    swing, state, transitions = np.sin(hours / 20), np.zeros_like(hours), np.ones((4, 1, 1))
    climate = Climate(hours, MONTH_OF_HOUR, 6 + 4 * swing, 0.6 + 0.4 * swing, state, transitions, "north", 0.11)
    for scenario in scenarios:
        with suppress(InputError):
            simulate(build_model(scenario, climate, None, 1), 0, range(1))
            return
