"""Settings for the state of a running farm."""

from datetime import date
from typing import Annotated

from pydantic import Field

from seaworth.config.base import Count, NonNegative, Patterns
from seaworth.config.ranges import LIFE, MONEY, Likely
from seaworth.config.tables import TableSettings


class FarmState(TableSettings):
    files: Patterns | None = None
    """Path or glob pattern, or a list of them: the journal of replaced parts, services, faults and stock."""
    in_service: date | None = None
    """When the farm entered service. Default: from the table, the log or the meter."""
    life_years: Annotated[Count, Field(le=100), LIFE] | None = None
    """The farm's whole life from then. Default: 25, or `simulation.years` if that is longer."""
    reserve: Annotated[NonNegative, Likely(1e4, 5e9, MONEY)] | None = None
    """Money in the reserve on `as_of`, in the farm's currency."""
