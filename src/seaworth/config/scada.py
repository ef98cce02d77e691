"""Settings for a site's SCADA log, and for how its fit enters the simulation."""

import re
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from seaworth.config.base import Count, Fraction, Name, NonNegative, Patterns, Positive, Settings, as_list
from seaworth.config.ranges import ANY_SHARE, HOURS, M_PER_S, SHARE, Likely
from seaworth.config.signals import SIGNALS_WIND_MS
from seaworth.config.tables import TableSettings

Texts = Annotated[list[Annotated[str, Field(min_length=1)]], BeforeValidator(as_list)]
Heading = Annotated[Texts, Field(max_length=1)]
Headings = Annotated[Texts, Field(max_length=2)]
Day = Annotated[date, Field(ge=date(1971, 1, 1), le=date(2199, 1, 1))]
RateForm = Literal["constant", "weibull", "quarterly", "monthly"]


class LogColumns(Settings):
    turbine: Heading | None = None
    """The turbine's name or number."""
    start: Headings | None = None
    """When the event began: one column, or a date and a time as `[Date, Time]`."""
    end: Headings | None = None
    """When it ended. Empty cells and zeros mean that this is unknown."""
    duration: Heading | None = None
    """In place of an end: `h:mm:ss` or a number."""
    status: Heading | None = None
    """Such as stop, warning or running."""
    category: Heading | None = None
    """Such as fault, maintenance or grid."""
    component: Heading | None = None
    """What failed. Rules and classes see it as the category, if there is no other."""
    code: Heading | None = None
    """The alarm's code."""
    message: Heading | None = None
    """The alarm's text, which is reported as the cause."""
    farm: Heading | None = None
    """The farm's name, which tells apart the turbines of two farms that name them alike."""
    transition: Heading | None = None
    """Whether the row raises or clears its alarm, such as `raised` and `cleared`, `on` and `off`, or 1 and 0."""
    power: Heading | None = None
    """For a table of signals: the turbine's power, in any unit."""
    wind: Heading | None = None
    """For a table of signals: its wind speed in m/s."""
    month: Headings | None = None
    """For monthly counts: one column, or two as `[Year, Month]`."""
    failures: Heading | None = None
    """For monthly counts: the count. An empty cell marks a month that was not watched."""
    turbine_months: Heading | None = None
    """For monthly counts: how many turbines were watched in the month."""


class Rule(Settings):
    code: Texts = Field(default_factory=list)
    """Takes rows with one of these codes. In all four conditions `*` stands for any text, and case is ignored."""
    category: Texts = Field(default_factory=list)
    """Takes rows of one of these categories."""
    message: Texts = Field(default_factory=list)
    """Takes rows whose message holds one of these texts."""
    status: Texts = Field(default_factory=list)
    """Takes rows of one of these statuses. Without it, a rule passes over rows whose status says they are no stop."""
    count_as: Literal["failure", "other_stop", "repair", "waiting", "external_stop", "no_stop", "warning", "no_data"]
    """What the rows that meet all its conditions are. After a fault, `repair` and `waiting` are its downtime."""


class Period(Settings):
    first_day: Day
    """On the log's clock."""
    last_day: Day
    """This day is included."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.last_day < self.first_day:
            raise ValueError("the period ends before it starts; swap its days")
        return self


class FailureClass(Settings):
    max_duration_h: Annotated[Positive, Likely(0.01, 2200, HOURS, is_limit=True)] | None = None
    """Takes failures that lasted at most this long."""
    causes: Texts = Field(default_factory=list)
    """Takes failures whose message holds one of these texts, in any letter case."""
    categories: Texts = Field(default_factory=list)
    """Takes failures of one of these categories or components; `*` stands for any text."""
    remote: bool = False
    """Mended from shore: no trip, and no wait for weather."""
    repair_h: Annotated[Positive, Likely(0.01, 2200, HOURS)] | None = None
    """The mean time stopped, in place of the log's. Needed if the log has no ends."""
    repair_cv: Annotated[NonNegative, Likely(0, 8, SHARE)] | None = None
    """The standard deviation of that time over its mean. The log's if left out, or 0 beside `repair_h`."""
    share: Annotated[Fraction, ANY_SHARE] | None = None
    """Its share of all failures, in place of the log's. Give one for every class or for none."""

    @property
    def has_conditions(self) -> bool:
        return bool(self.max_duration_h or self.causes or self.categories)


def _default_classes() -> dict[str, FailureClass]:
    return {
        "reset": FailureClass(max_duration_h=1, remote=True),
        "minor": FailureClass(max_duration_h=24),
        "major": FailureClass(),
    }


class Scada(TableSettings):
    files: Patterns
    """Path or glob pattern, or a list of them."""
    columns: LogColumns = Field(default_factory=LogColumns)
    """The heading of each column whose name is not obvious; `[]` ignores an obvious one."""
    duration_unit: Literal["s", "min", "h", "d"] | None = None
    """Of durations written as numbers, if the heading does not give it."""
    state_changes: bool | None = None
    """Whether each row is a state that lasts to the turbine's next row. Assumed if rows with no end say `running`."""
    turbine_in_name: str | None = None
    """For files with no turbine column: a regular expression that finds the turbine in the file's name."""
    signals_min_wind_ms: Annotated[Positive, Likely(3, 10, M_PER_S)] = SIGNALS_WIND_MS[0]
    """In a table of signals, no power is a stop from this wind up. Keep it clear of the turbine's cut-in."""
    signals_max_wind_ms: Annotated[Positive, Likely(15, 40, M_PER_S)] = SIGNALS_WIND_MS[1]
    """In a table of signals, no power is a stop only below this wind: the turbine's cut-out, or a little less."""
    rules: Annotated[list[Rule], BeforeValidator(as_list)] = Field(default_factory=list)
    """Which rows are failures. The first rule that takes a row decides; other rows keep the reader's verdict."""
    period: Annotated[list[Period], BeforeValidator(as_list)] = Field(default_factory=list)
    """The time that the logs cover, or a list of such. It also cuts the periods that files state themselves."""
    turbine_count: Annotated[Count, Field(le=10_000)] | None = None
    """How many turbines the logs cover, with those that have no row."""
    operating_since: Day | None = None
    """End of commissioning. Earlier events and exposure are left out."""
    in_service: dict[str, Day] = Field(default_factory=dict)
    """For each turbine that has its own, the day it entered service. Its events, exposure and age count from then."""
    merge_within_h: Annotated[NonNegative, Field(le=720), Likely(0, 48, HOURS)] = 1.0
    """A forced stop that starts this soon after the last outage ended is the same failure."""
    classes: Annotated[dict[Name, FailureClass], Field(min_length=1)] = Field(default_factory=_default_classes)
    """Each failure joins the first class that takes it. Default: `reset` to 1 h (remote), `minor` to 24 h, `major`."""
    model: Literal["auto", RateForm] = "auto"
    """The form of the failure rate. `auto` shrinks the seasons and chooses by back-test; the rest are as published."""
    at_this_site: bool = False
    """Whether the site's weather record is the log's own. If so, the wind fragility is estimated from the two."""

    @field_validator("turbine_in_name")
    @classmethod
    def _is_a_pattern(cls, pattern: str | None) -> str | None:
        try:
            re.compile(pattern or "")
        except re.error as error:
            raise ValueError(f"not a regular expression ({error}); write it like WTG[0-9]+") from None
        return pattern

    @model_validator(mode="after")
    def _classes_take_every_failure(self) -> Self:
        name, last = list(self.classes.items())[-1]
        if last.has_conditions:
            raise ValueError(f"the last class ({name}) must take all other failures; add one with no conditions")
        shares = [kind.share for kind in self.classes.values() if kind.share is not None]
        if shares and (len(shares) < len(self.classes) or abs(sum(shares) - 1) > 0.011):
            raise ValueError("the classes' shares are incomplete; give every class a `share`, adding up to 1")
        return self

    @model_validator(mode="after")
    def _signals_have_a_range_of_wind(self) -> Self:
        if self.signals_min_wind_ms >= self.signals_max_wind_ms:
            raise ValueError("no wind could show a stop; set `signals_min_wind_ms` below `signals_max_wind_ms`")
        return self

    def reading(self) -> dict[str, Any]:
        """The settings that affect how one file is parsed, as JSON."""
        keys = {*TableSettings.model_fields, "columns", "duration_unit", "state_changes"}
        stated = self.model_dump(mode="json", include=keys, exclude_none=True)
        if (wind_ms := (self.signals_min_wind_ms, self.signals_max_wind_ms)) != SIGNALS_WIND_MS:
            stated["signals_wind_ms"] = list(wind_ms)
        if not stated["columns"]:
            del stated["columns"]
        return stated | ({"turbine_in_name": True} if self.turbine_in_name else {})


class FittedRates(Settings):
    use: bool = True
    """Whether the log has a say in the farm's failure rates."""
    method: Literal["replace", "update"] = "replace"
    """The log's fit replaces the farm's `logged` modes; or it updates each mode's rate, which is the default with
    `as_of`."""
    prior_cv: Annotated[Positive, Field(ge=0.01, le=2), Likely(0.1, 1.5, SHARE)] = 0.6
    """`update`: how far a stated rate or work time may be out before the log is seen, as a share (one sd)."""
    age_trend: Literal["hold", "extrapolate"] = "hold"
    """Past the ages that the log covers, hold the rate flat or follow the fitted trend."""
    parameters: Literal["drawn", "fixed"] = "drawn"
    """Each life draws the fit's parameters from their uncertainty, or takes the best estimates."""
    wind_fragility: Literal["estimated", "farm"] = "estimated"
    """Where the log gives an estimate of b, whether its classes use that or the farm's."""
    flip_seasons: bool | None = None
    """Set it to true if the log comes from the other hemisphere: its months then move by six."""
    durations: Literal["hands_on", "work", "downtime"] = "hands_on"
    """`work` adds this site's travel and weather to logged stop times. `hands_on` first takes out the waiting, where
    the log tells it from a crew's work. `downtime` takes travel and weather as already in."""

    @property
    def updates(self) -> bool:
        return self.use and self.method == "update"
