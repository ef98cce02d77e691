"""Settings for failure modes and scheduled services, and the job that each makes."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from seaworth.config import ranges as usual
from seaworth.config.base import Count, Fraction, Months, Name, NonNegative, Positive, Price, Settings, Whole, as_list
from seaworth.config.dates import YEAR_OF_LIFE, Day
from seaworth.config.ranges import KeyPath, Likely

_LENGTH = Likely(0.01, 400, usual.KM)
_INTERVAL = Likely(0.08, 10, usual.YEARS)
_MOST_WORK_AT_SEA_H = 500  # for one job at a turbine, and for a year of one mode's jobs


class Task(Settings):
    at: Literal["turbine", "cable", "substation", "export_cable"] = "turbine"
    """Where the component sits, and so what it stops."""
    turbine_types: Annotated[list[str], BeforeValidator(as_list), Field(min_length=1)] | None = None
    """The types of turbine that have it, where the farm has several; `turbine` is the unnamed one. Default: all."""
    count: Annotated[Count, Field(le=100)] = 1
    """Components of this kind in each such place."""
    subassembly: Name | None = None
    """The part that it belongs to, shared with other failures and services. By default a part of its own."""
    replacement: bool = False
    """The job makes its subassembly as new. Otherwise the part is repaired, and keeps its age."""
    work_h: Annotated[Positive, usual.WORK] | None = None
    """Mean time of the work itself, in fair weather. Required, unless it comes from the log."""
    work_distribution: Literal["exponential", "fixed", "lognormal"] = "exponential"
    """How that time varies from job to job."""
    work_cv: Annotated[Positive, Field(le=10), usual.SPREAD] | None = None
    """`lognormal`: standard deviation over mean."""
    remote: bool | None = None
    """Done from shore: no vessel, no crew, and no wait for weather. Default: false, or as its class of the log."""
    vessel: Annotated[list[Name], BeforeValidator(as_list)] = Field(default_factory=list)
    """With `logistics`: the vessel that does the job, or several in order of preference."""
    technicians: Count = 2
    """With `logistics`: the size of the team."""
    unbroken: bool = False
    """With `logistics`: the work cannot be split over shifts or weather windows."""
    priority: Whole | None = None
    """With `logistics`: higher goes first, then older. Default: 1 for a failure, 0 for a service."""
    lead_time_h: Annotated[NonNegative, usual.WAIT] = 0.0
    """Wait for parts."""
    lead_time_cv: Annotated[NonNegative, Field(le=10), usual.SPREAD] = 0.0
    """Standard deviation of that wait over its mean. It is lognormal."""
    spare: Name | None = None
    """One of `farm.spares`, of which each job takes a unit. `lead_time_h` starts once it is in the store."""
    output_lost_working: Annotated[Fraction, usual.ANY_SHARE] | None = None
    """Share of the output lost while a team works. Default: all, or for a service as `stops.service` says."""
    test_h: Annotated[NonNegative, usual.WORK] = 0.0
    """Time after the work, with no crew, before the turbine runs again."""
    parts_cost: Annotated[Price, usual.PARTS_COST] = 0.0
    """Cost of parts for one job."""
    cost_per_work_h: Annotated[Price, Likely(10, 30_000, usual.MONEY_PER_HOUR)] = 0.0
    """Labour or transport that is paid by the hour of work, and is not in `logistics`."""

    @model_validator(mode="after")
    def _work_is_defined(self) -> Self:
        if self.work_h is None and not getattr(self, "rate_from_log", None):
            raise ValueError("work_h is missing; give the mean hours of work")
        if (self.work_distribution == "lognormal") != (self.work_cv is not None):
            raise ValueError("work_cv and work_distribution: lognormal go together; give both or neither")
        if self.unbroken and (self.work_distribution != "fixed" or self.work_h is None):
            raise ValueError("a drawn work time may fit no window; give an unbroken job a fixed work_h")
        if self.turbine_types and self.at != "turbine":
            raise ValueError(f"turbine_types has no meaning at a {self.at}; remove it")
        if self.remote and self.vessel:
            raise ValueError("a remote job needs no vessel; remove one of the two")
        return self


class Weibull(Settings):
    shape: Annotated[Positive, Field(ge=0.2, le=20), Likely(0.3, 10, usual.PLAIN)]
    """Above 1 the part wears out; below 1 it settles in."""
    scale_years: Annotated[Positive, Field(ge=0.01), Likely(0.05, 1000, usual.YEARS)]
    """Age by which 63 % of new parts have failed."""


class FailureMode(Task):
    rate_per_year: Annotated[NonNegative, Field(le=1000), usual.FAILURE_RATE] | None = None
    """Failures a year of one component in normal weather. Give this, or one of the next three."""
    rate_per_km_year: Annotated[NonNegative, Field(le=100), Likely(1e-5, 0.05, usual.PER_KM_YEAR)] | None = None
    """The same, for each km of its length."""
    weibull: Weibull | None = None
    """A rate that follows the age of the subassembly."""
    rate_from_log: Name | None = None
    """A class of the SCADA log, whose fitted seasonal rate this mode takes."""
    length_km: Annotated[Positive, _LENGTH] | None = None
    """Length for `rate_per_km_year`. On a cable it defaults to that cable's length."""
    output_lost: Annotated[Fraction, usual.ANY_SHARE] = 1.0
    """Share of the output lost until work starts: 1 stops it, less derates it. Of a cable, that of all behind it."""
    wind_fragility_per_ms: Annotated[NonNegative, Field(le=1), Likely(0, 0.5, usual.SHARE)] = 0.0
    """Chao's b: the rate grows by exp(b) for each m/s above rated wind."""
    failures_per_strike: Annotated[Fraction, usual.ANY_SHARE] = 0.0
    """Chao's k: failures for each lightning strike on the turbine."""
    includes: Annotated[dict[Literal["blades", "overspeed"], Fraction], usual.ANY_SHARE] = Field(default_factory=dict)
    """Shares of this rate that are blade collapses or overspeed. Each is taken out when that model is switched on."""
    cascades: Annotated[dict[Name, Fraction], Field(max_length=20), usual.ANY_SHARE] = Field(default_factory=dict)
    """Chances that this failure at once causes other failures on its turbine, by their names."""
    logged: bool | None = None
    """Required on a turbine if the site has a log: whether the log covers this mode, so that its fit replaces it."""
    updated: bool | None = None
    """Whether a log updates this rate, under `fitted_rates.method: update`. Default: as `logged`, or else if the
    fault stops its turbine."""

    @property
    def is_updated(self) -> bool:
        said = next((flag for flag in (self.updated, self.logged) if flag is not None), self.output_lost == 1)
        return said and self.at == "turbine" and not self.rate_from_log

    @property
    def per_km_of_layout(self) -> bool:
        return self.rate_per_km_year is not None and self.length_km is None

    def usual_ranges(self) -> dict[KeyPath, Likely]:
        ranges: dict[KeyPath, Likely] = {}
        rates, rate = usual.FAILURE_RATE, self.rate_per_year or 0.0
        if self.replacement:
            ranges["rate_per_year",] = rates = rates.between(rates.low, 2, "for a replacement")
        if self.replacement or (self.work_h or 0) >= 24:
            ranges["parts_cost",] = usual.PARTS_COST.between(500, usual.PARTS_COST.high, "for a major repair")
        if self.at == "turbine":
            ranges["length_km",] = _LENGTH.between(_LENGTH.low, 1, "within a turbine")
            # Without a vessel, work_h is often a published downtime with its waits in it.
            most_h = _MOST_WORK_AT_SEA_H if self.vessel else usual.WORK.high / 2
            if 1 < rate <= rates.high:
                ranges["work_h",] = usual.WORK.between(usual.WORK.low, most_h / rate, f"at a rate_per_year of {rate:g}")
            elif self.vessel:
                ranges["work_h",] = usual.WORK.between(usual.WORK.low, most_h, "for a team at a turbine")
        return ranges

    @model_validator(mode="after")
    def _rate_is_defined(self) -> Self:
        rates = (self.rate_per_year, self.rate_per_km_year, self.weibull, self.rate_from_log)
        if sum(rate is not None for rate in rates) != 1:
            raise ValueError("give one of rate_per_year, rate_per_km_year, weibull and rate_from_log; null removes one")
        if self.per_km_of_layout and self.at in ("turbine", "substation"):
            raise ValueError(f"a rate per km on a {self.at} needs length_km")
        if self.rate_per_km_year is None and self.length_km is not None:
            raise ValueError("length_km goes with rate_per_km_year; remove it, or give the rate per km")
        if self.at != "turbine" and (self.failures_per_strike or self.rate_from_log):
            raise ValueError("lightning and logs apply to turbines only; remove that setting")
        if self.at != "turbine" and (self.cascades or self.includes):
            raise ValueError("cascades and includes apply to turbines only; remove that setting")
        if sum(self.includes.values()) > 1:
            raise ValueError("the shares under includes add up to more than 1; lower them")
        if self.rate_from_log and self.count > 1:
            raise ValueError("a logged rate is for the whole turbine; remove count")
        return self


class Service(Task):
    work_distribution: Literal["exponential", "fixed", "lognormal"] = "fixed"
    """How that time varies from job to job."""
    every_years: Annotated[Positive, Field(ge=0.02), _INTERVAL] = 1.0
    """Interval. The turbines' due dates are spread evenly over it, unless `months` is given."""
    months: Months | None = None
    """A season, such as `[5, 6, 7, 8]`. All fall due as its first month starts, and none is begun outside it."""
    campaign_days: Annotated[NonNegative, Field(le=365), usual.CAMPAIGN] | None = None
    """Spread the due dates over only this many days before each interval ends."""
    at_random: bool = False
    """Let it fall due at random, with that mean interval."""
    on_date: Day | None = None
    """A month and day, such as `05-01`, on which all first fall due. The interval counts from there."""
    first_year: Annotated[Count, YEAR_OF_LIFE] | None = None
    """With `on_date`: the year of the life in which that is. Default: the last year of the first interval."""
    output_lost: Annotated[Fraction, usual.ANY_SHARE] = 0.0
    """Share of the output lost from when it falls due until work starts."""

    def usual_ranges(self) -> dict[KeyPath, Likely]:
        if self.replacement:
            return {("every_years",): _INTERVAL.between(0.5, 30, "for a replacement")}
        return {("work_h",): usual.WORK.between(usual.WORK.low, _MOST_WORK_AT_SEA_H, "for a service")}

    @model_validator(mode="after")
    def _season_recurs(self) -> Self:
        if bool(self.months) + (self.campaign_days is not None) + self.at_random + bool(self.on_date) > 1:
            raise ValueError("months, campaign_days, at_random and on_date each say when it falls due; give one")
        if self.first_year and not self.on_date:
            raise ValueError("first_year goes with on_date; give the date, such as 05-01")
        if self.months and self.every_years % 1:
            raise ValueError("a seasonal service comes every whole number of years; change every_years")
        return self
