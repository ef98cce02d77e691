"""How many lives reach a target standard error."""

import math
from collections.abc import Callable

from seaworth.config.site import Simulation

_STEP_LIVES = 100


def lives_needed(simulation: Simulation, se_of: Callable[[int], float]) -> int:
    """`se_of(n)` gives the target metric's standard error from the first n lives.

    The error is looked at only at counts that follow from the lives themselves, so the answer does not depend on
    workers, shards, or what is already stored.
    """
    if simulation.target_se is None:
        return simulation.lives
    lives = min(_STEP_LIVES, simulation.max_lives)
    while lives < simulation.max_lives and (se := se_of(lives)) > simulation.target_se:
        wanted = min(1.05 * lives * (se / simulation.target_se) ** 2, 10 * lives)
        lives = min(_STEP_LIVES * math.ceil(wanted / _STEP_LIVES), simulation.max_lives)
    return lives
