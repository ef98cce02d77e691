import math

import numpy as np
import pytest

from seaworth.engine.compiled import events
from seaworth.jit import kernel


@kernel
def step(queue, times_h, clocks):
    """Take the next event, and set these clocks while it is being dealt with."""
    time_h, (_, clock) = events.next_time_h(queue), events.take_next(queue)
    for place in range(len(clocks)):
        events.schedule(queue, times_h[place], events.ARRIVAL, clocks[place])
    events.finish(queue)
    return time_h, clock


@pytest.mark.parametrize("clocks", [1, 2, 7, 33])
def test_the_next_event_is_the_earliest_and_then_the_lowest(clocks):
    rng, queue, due_h = np.random.default_rng(clocks), events.no_events(3, 1, 1, clocks), {}
    for _ in range(2000):
        count = rng.integers(3)
        times_h, chosen = rng.choice([0, 0.5, 1, 2e5, math.inf], count), rng.integers(clocks, size=count)
        expected = min(((time_h, clock) for clock, time_h in due_h.items()), default=(math.inf, None))
        time_h, clock = step(queue, times_h, chosen)
        assert time_h == expected[0]
        if time_h < math.inf:
            assert clock == expected[1]
            del due_h[clock]
        due_h |= zip(chosen.tolist(), times_h.tolist(), strict=True)
