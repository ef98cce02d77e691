"""Settings for the metered production of a running farm."""

from typing import Annotated, Literal

from pydantic import Field

from seaworth.config.base import Patterns, Positive, Settings
from seaworth.config.ranges import SHARE, Likely
from seaworth.config.tables import TableSettings
from seaworth.config.weather import ColumnNames, Years


class ProductionColumns(Settings):
    time: Annotated[ColumnNames, Field(max_length=3)] | None = None
    """The column of periods or times; or a list: `[year, month]`, `[year, quarter]`, `[date, time]` or
    `[year, month, day]`."""
    energy: ColumnNames | None = None
    """The column of energy; or a list of columns to add up, such as one for each turbine."""
    turbine: Annotated[str, Field(min_length=1)] | None = None
    """The column that names the turbine or meter, where each has its own rows."""


class Production(TableSettings):
    files: Patterns
    """Path or glob pattern, or a list of them: the farm's metered energy by year, quarter, month, day or finer."""
    years: Years | None = None
    """The calendar years that calibrate the energy: one year, a range such as `2005-2008`, or a list. All if left
    out."""
    columns: ProductionColumns | None = None
    """Which columns to read, where their names do not tell."""
    unit: Literal["kWh", "MWh", "GWh"] | None = None
    """The unit of energy, where the file does not state it."""
    yearly_error: Annotated[Positive, Field(le=0.3), Likely(0.005, 0.1, SHARE)] = 0.02
    """By how much a year's modelled energy misses the true one by chance, as a share."""
