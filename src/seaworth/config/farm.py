"""Settings for the farm: turbines, network, repair and prices."""

import math
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PrivateAttr, ValidationError, model_validator
from pydantic.fields import FieldInfo

from seaworth.calendar import Span
from seaworth.config import ranges as usual
from seaworth.config.base import (
    NOT_SIMULATED,
    Count,
    Currency,
    Fraction,
    Name,
    NonNegative,
    Number,
    Positive,
    Price,
    Prices,
    Settings,
)
from seaworth.config.experience import Experience, Start
from seaworth.config.farm_risks import BLADE_BREAK, RISK_JOBS, TOWER_COLLAPSE, Blades, Overspeed, Typhoons
from seaworth.config.finance import Finance, FixedCost
from seaworth.config.layout import UNTYPED, Layout
from seaworth.config.logistics import Logistics
from seaworth.config.losses import Losses
from seaworth.config.ranges import KeyPath, Likely, exchange_range
from seaworth.config.spares import Spare
from seaworth.config.tasks import FailureMode, Service
from seaworth.config.turbine import Turbine
from seaworth.config.wakes import Wakes

_ByMonth = Annotated[list[NonNegative], Field(min_length=12, max_length=12)]


class SeasonFactors(Settings):
    spring: Annotated[Positive, Likely(0.3, 5, usual.SHARE)] = 1.0
    """Factor on work time in spring."""
    summer: Annotated[Positive, Likely(0.3, 5, usual.SHARE)] = 1.0
    """Factor on work time in summer."""
    autumn: Annotated[Positive, Likely(0.3, 5, usual.SHARE)] = 1.0
    """Factor on work time in autumn."""
    winter: Annotated[Positive, Likely(0.3, 5, usual.SHARE)] = 1.0
    """Factor on work time in winter."""


class Repair(Settings):
    rule: Literal["accumulate", "unbroken_window"] = "accumulate"
    """Work adds up over weather windows, or each job needs one unbroken window, as Chao et al. publish it."""
    window_h: Annotated[Count, Likely(1, 2200, usual.HOURS)] | None = None
    """Shortest usable window. Default: 12 for `accumulate`; travel plus mean work for `unbroken_window`."""
    max_wind_ms: Annotated[Positive, usual.WIND_LIMIT] = 15.0
    """Highest wind for travel and work."""
    wind_height_m: Annotated[Positive, Field(le=400), usual.WIND_HEIGHT] = 10.0
    """Height at which `max_wind_ms` and `slow_above_ms` apply."""
    max_wave_m: Annotated[Positive, usual.WAVE_LIMIT] = 2.0
    """Highest significant wave height for travel and work."""
    travel_h: Annotated[NonNegative, Field(le=240), Likely(0.1, 12, usual.HOURS)] = 1.0
    """Time to reach the farm."""
    slow_above_ms: Annotated[NonNegative, Likely(2, 15, usual.M_PER_S, is_limit=True)] = 8.0
    """Wind above which work slows."""
    slowdown_per_ms: Annotated[NonNegative, usual.ANY_SHARE] = 0.0
    """Work takes this share longer for each m/s above that."""
    season_factors: SeasonFactors = SeasonFactors()

    def usual_ranges(self) -> dict[KeyPath, Likely]:
        return (
            {("window_h",): Likely(1, 72, usual.HOURS, case="where work adds up")} if self.rule == "accumulate" else {}
        )


class WeatherEffects(Settings):
    wind_failures: bool = True
    """Strong wind raises failure rates."""
    lightning_failures: bool = True
    """Lightning causes failures."""
    repair_delay: bool = True
    """Travel, weather and season lengthen repairs. With `logistics`, this switches the weather limits alone."""


class Stops(Settings):
    """Simulators differ most over these rules."""

    paused_repair: Literal["as_failed", "stopped", "running"] = "as_failed"
    """A turbine between two visits of one repair: stopped or derated as by its fault, always stopped, or running."""
    service: Literal["during_work", "until_done", "never"] = "during_work"
    """When a service stops the turbine: while a team works, from first visit to last, or never."""
    fail_while_stopped: bool = True
    """Whether a turbine that stands still can suffer further failures."""
    fail_while_open: bool = False
    """Whether a mode can fail again while its job is open. Each such failure opens its job when the last has closed."""


class Protection(Settings):
    wind: Annotated[NonNegative, Field(le=3), Likely(0, 2, usual.SHARE)] = 1.0
    """Factor on every wind fragility b, for a stronger turbine. It also changes rates fitted to a log."""
    lightning: Annotated[NonNegative, Field(le=3), Likely(0, 2, usual.SHARE)] = 1.0
    """Factor on every k, likewise."""


class Farm(Settings):
    source: Annotated[str, NOT_SIMULATED] = ""
    """Where the figures come from. The report prints it."""
    turbine: Turbine
    turbine_types: dict[str, Turbine] = Field(default_factory=dict)
    """Further turbines, by the names in `layout.types`. A layout file that defines its types brings them."""
    layout: Layout
    wakes: Wakes | None = None
    """Model the wakes, hour by hour and for each turbine. `{}` takes the defaults."""
    air_density: Literal["record", "standard"] = "record"
    """Correct the power curve for the air's density where the record has temperature, or take 1.225 kg/m³."""
    failures: dict[Name, FailureMode] = Field(default_factory=dict)
    """Failure modes by name."""
    failure_rate_factor: Annotated[NonNegative, Field(le=100), usual.FACTOR] = 1.0
    """Factor on the rate of every failure mode."""
    work_time_factor: Annotated[Positive, Field(le=100), usual.FACTOR] = 1.0
    """Factor on the work time of every job, as for another level of preparedness."""
    lead_time_factor: Annotated[NonNegative, Field(le=100), usual.FACTOR] = 1.0
    """Factor on every wait for parts."""
    job_price_factor: Annotated[NonNegative, NOT_SIMULATED, usual.FACTOR] = 1.0
    """Factor on the parts and hourly costs of every job."""
    services: dict[Name, Service] = Field(default_factory=dict)
    """Scheduled services by name."""
    spares: dict[Name, Spare] = Field(default_factory=dict)
    """Stores of spare parts, by the names that jobs ask for."""
    blades: Blades | None = None
    """Cracks that grow in each blade, with their inspections and repairs. `{}` takes the defaults."""
    overspeed: Overspeed | None = None
    """Hidden faults of the safety system, their inspections, and the loss of turbines."""
    typhoons: Typhoons | None = None
    """Storms that break blades and towers. With it, cascades may lead to `blade_break` and `tower_collapse`."""
    logistics: Logistics | None = None
    """Vessels and crews that jobs queue for. Without it, each job has its own, under the rules of `repair`."""
    repair: Repair = Repair()
    """Used only without `logistics`."""
    stops: Stops = Stops()
    weather_effects: WeatherEffects = WeatherEffects()
    protection: Protection = Protection()
    losses: Annotated[Losses, NOT_SIMULATED] = Losses()
    currency: Annotated[Currency | None, NOT_SIMULATED] = None
    """Code of the currency of all prices, such as EUR. Without it, no costs are reported."""
    exchange_rates: Annotated[dict[Currency, Positive], NOT_SIMULATED] = Field(default_factory=dict)
    """What one unit of each other currency is in this one. Nothing is converted without a stated rate."""
    price_per_mwh: Annotated[Price, usual.ENERGY_PRICE] = 0.0
    """What the farm is paid for energy, in each year for which `price_by_year` gives no price."""
    price_by_year: Annotated[Prices, usual.ENERGY_PRICE] = Field(default_factory=list)
    """The price of a MWh in each year of the life, from the first. Without `price_per_mwh`, the last holds on."""
    price_month_factors: Annotated[_ByMonth | None, NOT_SIMULATED, Likely(0.2, 3, usual.SHARE)] = None
    """Twelve factors on the price of every year, from January."""
    fixed_costs: Annotated[dict[Name, FixedCost], NOT_SIMULATED] = Field(default_factory=dict)
    """Running costs that are not simulated, such as insurance or a lease, by name. They are no part of `opex`."""
    escalation_per_year: Annotated[Number, Field(ge=-0.5, le=0.5), NOT_SIMULATED, Likely(0, 0.1, usual.SHARE)] = 0.0
    """Growth of every running cost from the second year on, beyond inflation if the discount rate is real."""
    parts_paid: Annotated[Literal["when_opened", "when_done"], NOT_SIMULATED] = "when_opened"
    """`when_done`: a job that a replacement ends, or that is still open when the life ends, pays for no parts."""
    finance: Finance | None = None
    """Investment, discounting and the reserve. With it, LCoE, NPV, tail loss and resilience are reported."""
    gra_threshold: Annotated[Fraction, Field(lt=1), Likely(0.1, 1, usual.SHARE)] = 0.8
    """GRA is the share of time in which more than this share of capacity is working and connected."""
    warm_up_years: Annotated[int, Field(ge=0, le=10), Likely(0, 10, usual.YEARS)] = 0
    """Years run and discarded before each life. 0 starts with nothing broken; 1 or more gives long-run figures."""
    _experience: Experience = PrivateAttr(Experience())

    @property
    def experience(self) -> Experience:
        return self._experience

    @property
    def start(self) -> Start | None:
        """Of a farm that is already running."""
        return self._experience.start

    def with_experience(self, experience: Experience) -> Self:
        update, level = experience.update, experience.calibration.level if experience.calibration else 1.0
        failures = self.failures | (update.added if update else {})
        farm = self.model_copy(update={"failures": failures, "losses": self.losses.at_level(level)})
        farm._experience = experience
        return farm

    def years_left(self, years: int) -> int:
        return self.start.years_left(years) if self.start else years

    def span(self, years: int) -> Span:
        return self.start.span(years) if self.start else Span(years, 12 * self.warm_up_years, self.warm_up_years)

    @property
    def first_calendar_month(self) -> int:
        """Of the ledger. 0 is January."""
        return self.start.first_month % 12 if self.start else 0

    @property
    def types(self) -> dict[str, Turbine]:
        """The types that stand in the layout, the one with the most capacity first."""
        counts = Counter(self.layout.type_names or [UNTYPED])
        known = {name: self.turbine_types.get(name, self.turbine) for name in counts}
        return {name: known[name] for name in sorted(counts, key=lambda name: -counts[name] * known[name].rated_mw)}

    @property
    def undefined_types(self) -> list[str]:
        """Those that the layout names, and that are taken as `turbine` for want of a definition."""
        return sorted(set(self.layout.types.values()) - {UNTYPED, *self.turbine_types})

    @property
    def main_turbine(self) -> Turbine:
        """Whose hub and speeds the failures by wind and lightning, the blade loads and the typhoons follow."""
        return next(iter(self.types.values())) if self.layout.types else self.turbine

    @property
    def ratings_mw(self) -> list[float]:
        """Of each turbine."""
        types = self.types
        return [types[name].rated_mw for name in self.layout.type_names]

    @property
    def capacity_mw(self) -> float:
        return math.fsum(self.ratings_mw)

    @property
    def sells_energy(self) -> bool:
        return bool(self.price_per_mwh or any(self.price_by_year))

    @property
    def later_price_per_mwh(self) -> float:
        """Once `price_by_year` has ended."""
        return self.price_per_mwh or [0.0, *self.price_by_year][-1]

    @property
    def priced_risks(self) -> dict[str, str]:
        """The currency of each risk that is switched on."""
        risks = {
            "blades": self.blades if self.blades and self.blades.in_farm else None,
            "overspeed": self.overspeed,
            "typhoons": self.typhoons,
        }
        return {name: risk.jobs.currency for name, risk in risks.items() if risk}

    def exchange_rate(self, currency: str) -> float:
        """What one unit of `currency` is in the farm's; 0 if the farm reports no costs."""
        return 1.0 if currency == self.currency else self.exchange_rates.get(currency, 0.0)

    def rate_factor(self, mode: FailureMode) -> float:
        """On a mode's rate: less what a model of its own now covers."""
        covered = sum(share for risk, share in mode.includes.items() if risk in self.priced_risks)
        return self.failure_rate_factor * (1 - covered)

    @property
    def sails_between_turbines(self) -> bool:
        return bool(self.logistics and any(vessel.site_speed_knots for vessel in self.logistics.vessels.values()))

    def _changed(self, mark: object, change: Callable[[FieldInfo, Any], Any]) -> Self:
        """Positions are simulated only where vessels sail between them."""
        farm = super()._changed(mark, change)
        if not self.sails_between_turbines:
            return farm
        return farm.model_copy(
            update={"layout": farm.layout.model_copy(update={"positions_km": self.layout.positions_km})}
        )

    def usual_ranges(self) -> dict[KeyPath, Likely]:
        ranges: dict[KeyPath, Likely] = {}
        for other, rate in self.exchange_rates.items():
            if self.currency and (likely := exchange_range(self.currency, other, rate)):
                ranges["exchange_rates", other] = likely
        if self.finance and (capacity_mw := self.capacity_mw):
            case, least_per_mw = f"for a farm of {capacity_mw:g} MW", 2000.0
            if not self.finance.capex_per_mw:
                case, least_per_mw = f"{case} with no capex_per_mw", usual.COST_PER_MW.low
            low, high = least_per_mw * capacity_mw, usual.COST_PER_MW.high * capacity_mw
            ranges["finance", "capex_fixed"] = usual.FIXED_INVESTMENT.between(low, high, case)
        return ranges

    @model_validator(mode="before")
    @classmethod
    def _types_may_stand_alone(cls, given: Any) -> Any:
        """`turbine` is not needed where every turbine has a type."""
        if not isinstance(given, dict) or "turbine" in given or not isinstance(given.get("turbine_types"), dict):
            return given
        with suppress(ValidationError, StopIteration):
            if set(Layout.model_validate(given.get("layout")).type_names) <= given["turbine_types"].keys():
                return {**given, "turbine": next(iter(given["turbine_types"].values()))}
        return given

    @model_validator(mode="after")
    def _types_are_defined(self) -> Self:
        known = {UNTYPED, *self.turbine_types, *self.layout.types.values()}
        if self.undefined_types and not self.layout.source:  # those of a file are warned of
            raise ValueError(f"the layout has the type {self.undefined_types[0]!r}; define it under turbine_types")
        if len({bool(turbine.monthly_mwh) for turbine in self.types.values()}) > 1:
            raise ValueError("only some types of turbine have monthly_mwh; give it for all or for none")
        for name, task in {**self.failures, **self.services}.items():
            if unknown := set(task.turbine_types or ()) - known:
                raise ValueError(f"{name} is for the type {min(unknown)!r}; name some of {', '.join(sorted(known))}")
        for name, mode in self.failures.items():
            for target in mode.cascades.keys() & self.failures.keys():
                if not set(mode.turbine_types or known) <= set(self.failures[target].turbine_types or known):
                    raise ValueError(f"{name} cascades to {target}, which fewer types have; give both the same types")
        return self

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if self.wakes and self.losses.wake:
            raise ValueError("wakes and losses.wake would count the same loss twice; remove one of the two")
        if self.sails_between_turbines and not self.layout.positions_km:
            raise ValueError("site_speed_knots needs each turbine's position; give a layout with them, or remove it")
        if shared := self.failures.keys() & self.services.keys():
            raise ValueError(f"{min(shared)} is both a failure and a service; rename one")
        if reserved := {*self.failures, *self.services} & set(RISK_JOBS):
            raise ValueError(f"{min(reserved)} is the name of a built-in job; rename yours")
        for name, mode in self.failures.items():
            if mode.at == "export_cable" and mode.per_km_of_layout and self.layout.export_km is None:
                raise ValueError(f"{name} has a rate per km of export cable; give layout.export_km")
            on_turbine = {other for other in self.failures if self.failures[other].at == "turbine" and other != name}
            if unknown := mode.cascades.keys() - on_turbine - {BLADE_BREAK, TOWER_COLLAPSE}:
                raise ValueError(f"{name} cascades to {min(unknown)}; name another failure mode of the turbine")
        return self

    @model_validator(mode="after")
    def _prices_have_one_currency(self) -> Self:
        if self.currency is None:
            own = self.model_copy(update=dict.fromkeys(("blades", "overspeed", "typhoons")))
            if own.converted(0).model_dump() != own.model_dump():
                raise ValueError("prices are given in no currency; add currency, such as EUR")
            return self
        for risk, currency in self.priced_risks.items():
            if not self.exchange_rate(currency):
                raise ValueError(
                    f"the jobs of {risk} are priced in {currency} and the farm in {self.currency}; state the rate, "
                    f"as `exchange_rates: {{{currency}: N}}` with N in {self.currency} for one {currency}"
                )
        return self

    @model_validator(mode="after")
    def _fleet_fits_the_layout(self) -> Self:
        if self.logistics:
            self.__dict__["logistics"] = self.logistics.scaled_to(self.layout.turbine_count)
        return self
