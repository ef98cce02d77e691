"""How much kinder or harsher a life's weather is than usual.

Lost energy is far from linear in the weather: jobs pile up through a bad winter. A fluid queue stands in for the farm.
Its mean has no closed form, so each life is compared with peers of its own, and the difference averages exactly zero.
"""

import numpy as np
from numpy.typing import NDArray

from seaworth.arrays import FloatArray, IntArray
from seaworth.calendar import YEAR_H
from seaworth.energy.output import lone_output_mw
from seaworth.engine.compiled.state import NONE
from seaworth.engine.model import Model
from seaworth.jit import kernel
from seaworth.weather.life_weather import STEP_H

NAMES = ("output", "access", "light_queue", "queue", "heavy_queue")
_LOADS = (0.2, 0.45, 0.7)  # of the three queues: the share of the usable hours that their jobs need
_KEPT = 1 - STEP_H / (YEAR_H / 6)  # of a queue in each step. It saturates, since a stopped part does not fail again.
_PEERS = 32
_OUTPUT, _ACCESS = range(2)


class WeatherLuck:
    def __init__(self, model: Model, fleet: int) -> None:
        """`fleet` is the one that does most jobs, or NONE."""
        by_row = np.column_stack([lone_output_mw(model.climate, model.farm), _usable(model, fleet)])
        starts = np.arange(0, len(by_row), STEP_H)
        by_block = np.add.reduceat(by_row, starts) / np.diff(starts, append=len(by_row))[:, None]
        self._blocks = (by_block / np.maximum(by_row.mean(axis=0), 1e-9)).astype(np.float32)
        self._generator, self._first_step = model.generator, model.span.first_h // STEP_H
        steps = model.span.calendar_years * YEAR_H // STEP_H
        self._rows, self._states = np.empty((1 + _PEERS, steps), np.uint32), np.empty((10, 1 + _PEERS), np.float32)
        self._harm = np.empty(steps)

    def excess(self, key: int) -> FloatArray:
        """Of each of `NAMES`."""
        self._generator.outline(key, self._rows)
        _run_queues(self._rows, self._blocks, self._first_step, self._states)
        totals = self._states[: len(NAMES)].astype(np.float64)
        return np.asarray((totals[:, :1] - totals[:, 1:]).sum(axis=1) / self._rows[1:].size)

    def harm(self, key: int) -> FloatArray:
        """That one more job would do, in each step."""
        self._generator.outline(key, self._rows[:1])
        _trace_harm(self._rows[0], self._blocks, self._first_step, self._harm)
        return self._harm


def _usable(model: Model, fleet: int) -> FloatArray:
    """By row: whether crews could be at work, the way there and back allowed for."""
    climate, port = model.climate, model.port
    if not model.sums.allowed:
        return np.ones(len(climate.wind_ms))
    wind_allows, wave_allows = climate.within(model.sums.allowed[max(fleet, 0)].limits)
    is_open, travel_h = wind_allows & wave_allows, 0.0
    if fleet != NONE:
        is_open &= (port.duty[fleet].reshape(-1, 24) == NONE).any(axis=0)[climate.epoch_h % 24]
        travel_h = port.fleets["travel_h"][fleet]
    rows = np.arange(len(is_open))
    return np.asarray(rows - np.maximum.accumulate(np.where(is_open, -1, rows)) > round(2 * travel_h), np.float64)


@kernel
def _run_queues(rows: IntArray, blocks: FloatArray, first_step: int, states: NDArray[np.float32]) -> None:
    """For each life, `states` has the totals of `NAMES`, the three queues, and the present output and access."""
    states[:] = 0.0
    output, access = states[8], states[9]
    for step in range(rows.shape[1]):
        if step == first_step:
            states[: len(NAMES)] = 0.0
        for life in range(len(rows)):
            block = rows[life, step] // np.uint32(STEP_H)
            output[life], access[life] = blocks[block, _OUTPUT], blocks[block, _ACCESS]
        for life in range(len(rows)):
            states[0, life] += output[life]
            states[1, life] += access[life]
        for number in range(len(_LOADS)):
            lost, queued, pace = states[2 + number], states[5 + number], np.float32(1 / _LOADS[number])
            for life in range(len(rows)):
                after = max(np.float32(_KEPT) * queued[life] + np.float32(1) - pace * access[life], np.float32(0))
                lost[life] += (queued[life] + after) * output[life]
                queued[life] = after


@kernel
def _trace_harm(rows: IntArray, blocks: FloatArray, first_step: int, harm: FloatArray) -> None:
    """One more job costs the output until the heaviest queue is next empty."""
    queued = ahead = 0.0
    for step in range(len(rows)):
        harm[step] = queued = max(_KEPT * queued + 1 - blocks[rows[step] // STEP_H, _ACCESS] / _LOADS[-1], 0.0)
    for step in range(len(rows) - 1, -1, -1):
        output = blocks[rows[step] // STEP_H, _OUTPUT] * (step >= first_step)
        harm[step] = ahead = (_KEPT * ahead + output) * (harm[step] > 0)
