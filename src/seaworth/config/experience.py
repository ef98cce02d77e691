"""What a running farm's own records add to its settings. No user writes these; a step works them out."""

from datetime import date
from typing import Annotated, Self

from pydantic import Field

from seaworth.calendar import Span, month_number
from seaworth.config.base import NOT_SIMULATED, Settings
from seaworth.config.tasks import FailureMode
from seaworth.config.uncertainty import Source

USUAL_LIFE_YEARS = 25
Days = dict[str, dict[str, date]]  # by asset, and then by the name of a job


class OpenFault(Settings):
    asset: str
    since: date
    chances: dict[str, float]  # of the jobs that it may need
    not_before: date | None = None


class Stock(Settings):
    units: int | None = None  # in store; all that it holds if this is not known
    due: list[date] = Field(default_factory=list)  # of each unit on order


class Start(Settings):
    """The farm on the day `as_of`."""

    day: date
    in_service: date
    known_on: date | None = None  # the day of `faults` and `stock`; None if nothing tells them
    life_years: int | None = None
    turbines_in_service: dict[str, date] = Field(default_factory=dict)
    replaced: Days = Field(default_factory=dict)
    serviced: Days = Field(default_factory=dict)
    faults: list[OpenFault] = Field(default_factory=list)
    stock: dict[str, Stock] = Field(default_factory=dict)
    reserve: Annotated[float | None, NOT_SIMULATED] = None

    @property
    def first_month(self) -> int:
        """The first whole month from `day` on, as `month_number` counts."""
        return month_number(self.day) + (self.day.day > 1)

    @property
    def age_years(self) -> float:
        return max((self.day - self.in_service).days, 0) / 365.25

    @property
    def year_one(self) -> int:
        """Settings that count the years of the life start on the 1 January nearest to its entry into service."""
        return self.in_service.year + (self.in_service.month > 6)

    def years_left(self, years: int) -> int:
        """Of the `years` asked for, those within the farm's life; whole, and at least one."""
        return min(years, max(1, round((self.life_years or max(USUAL_LIFE_YEARS, years)) - self.age_years)))

    def span(self, years: int) -> Span:
        """A farm whose state is not known runs for a year unbooked, since a sound one would flatter the forecast."""
        origin = self.first_month // 12 - 1
        first_month = self.first_month - 12 * origin
        return Span(
            years, first_month, self.year_one - origin, origin, self.known_on or date(origin, first_month - 11, 1)
        )


class RateUpdate(Settings):
    """Equally likely factors on the stated figures, by [draw, mode], from the least downtime to the most."""

    modes: list[str]
    rates: list[list[float]]
    work_times: list[list[float]]
    timed: list[str]  # the modes whose work time the log shows
    month_variances: list[float]  # by draw: of a month's factor on all of them
    month_factors: list[list[float]]  # by draw, from January
    added: dict[str, FailureMode] = Field(default_factory=dict)  # for stops that no stated mode can be
    priors: dict[str, tuple[float, float]] = Field(default_factory=dict)  # the rate and work time that were updated

    def on_settings_of(self, other: "RateUpdate") -> Self:
        """The same rates and work times, as factors on those that were stated for `other`."""

        def rescaled(table: list[list[float]], part: int, modes: list[str]) -> list[list[float]]:
            both = {name for name in modes if name in self.priors and other.priors.get(name, (0, 0))[part]}
            by = [self.priors[name][part] / other.priors[name][part] if name in both else 1 for name in self.modes]
            return [[value * factor for value, factor in zip(row, by, strict=True)] for row in table]

        tables = {"rates": rescaled(self.rates, 0, self.modes), "work_times": rescaled(self.work_times, 1, self.timed)}
        return self.model_copy(update=tables)


class Calibration(Settings):
    level: float  # factor on net energy
    narrowing: float  # factor on the errors that the meter checks
    offsets: dict[Source, float]  # a drawn error of availability, that the meter shows to be made up elsewhere
    added_yearly: float  # by which metered years scatter beyond the simulated ones


class Experience(Settings):
    start: Start | None = None
    update: RateUpdate | None = None
    calibration: Calibration | None = None
