"""Settings of the optimise study."""

from typing import Annotated, Any, Literal

from pydantic import Field

from seaworth.config import ranges as usual
from seaworth.config.base import Fraction, Settings, Whole
from seaworth.config.ranges import Likely

_Availability = Annotated[Fraction, Field(gt=0, lt=1), Likely(0.5, 1, usual.SHARE)]


class OptimiseStudy(Settings):
    ranges: dict[str, Any] = Field(default_factory=dict)
    """By the dotted path of a setting under `farm`: `{from: 1, to: 6}`, perhaps with a `step`, or a list of choices."""
    aim: Literal["cost", "lcoe"] = "cost"
    """What is minimised: expected running cost plus lost revenue, or LCoE."""
    min_time_availability_p90: _Availability | None = None
    """Nine lives in ten must reach this time availability."""
    min_energy_availability_p90: _Availability | None = None
    """Likewise, energy availability."""
    max_resilience_failure: Annotated[Fraction, Field(gt=0, lt=1), usual.RISK_TARGET] | None = None
    """Limit on the chance that the reserve runs out."""
    search_lives: Annotated[Whole, Field(ge=1)] = 20_000
    """The most lives that the search may run, over all designs. The finalists' come on top."""
    first_lives: Annotated[Whole, Field(ge=4, le=100_000)] = 16
    """Lives that every design tried gets. Promising ones get 4 and then 16 times as many."""
    finalists: Annotated[Whole, Field(ge=1, le=50)] = 4
    """Designs that get `simulation.lives` to choose the winner, and as many fresh ones to measure it."""
