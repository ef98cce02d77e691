"""A site's settings, without those of its studies; and how many lives are run."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from seaworth.config.base import Count, Name, NonNegative, Positive, Settings, Whole, as_list
from seaworth.config.blade_loads import BladeLoads
from seaworth.config.farm_state import FarmState
from seaworth.config.handover import Handover
from seaworth.config.lightning import LightningSeries
from seaworth.config.production import Production
from seaworth.config.ranges import LIFE, SHARE, SHEAR, Likely
from seaworth.config.scada import Day, Scada
from seaworth.config.scenario import Scenario
from seaworth.config.uncertainty import Uncertainty, UncertaintyOrOff
from seaworth.config.weather import Cleaning, WeatherSource


def _states_or_auto(value: Any) -> Any:
    if value not in ("auto", *range(2, 65)):
        raise ValueError(f"should be a number of states, not {value!r:.60}; write a whole number from 2 to 64, or auto")
    return value


class Simulation(Settings):
    lives: Annotated[Whole, Field(ge=2, le=10_000_000)] = 1000
    """Simulated lives of the farm for each scenario."""
    target_se: Annotated[Positive, Field(lt=1), Likely(0, 0.02, SHARE)] | None = None
    """In place of `lives`: run until the baseline's `target_metric` has this standard error, as a fraction.
    That is the error of its mean: P50 and P90 may need more lives."""
    target_metric: Literal["time_availability", "energy_availability", "gra"] = "energy_availability"
    max_lives: Annotated[Whole, Field(ge=2, le=10_000_000)] = 100_000
    """Where `target_se` gives up."""
    years: Annotated[Count, Field(le=100), LIFE] = 25
    """Length of one life. With `as_of`, the years from then on, as far as the farm's life reaches."""
    lives_per_shard: Annotated[Count, Field(le=10_000)] = 100
    """Lives in one unit of parallel work. Results do not depend on it."""
    control_variates: bool = True
    """Weigh lives so that their luck in weather, draws and failures cancels. Without it, means are plain."""

    @model_validator(mode="after")
    def _one_way_to_stop(self) -> Self:
        if self.target_se is not None and "lives" in self.model_fields_set:
            raise ValueError("lives and target_se both say when to stop; give one, and max_lives for a limit")
        return self


class SiteSettings(Scenario):
    weather: Annotated[list[WeatherSource], BeforeValidator(as_list), Field(min_length=1)]
    """One or more sources, merged by time. Where they overlap, the earlier one wins."""
    long_term: Annotated[list[WeatherSource], BeforeValidator(as_list)] = Field(default_factory=list)
    """A long reference record, read like `weather`. It is related to the site's record, and extends it."""
    shear_exponent: Annotated[NonNegative, Field(le=0.5), SHEAR] | None = None
    """Exponent of the power law that takes wind from one height to another. If left out, it is from the record where
    that has wind at two heights, and else 0.11."""
    hemisphere: Literal["north", "south"] = "north"
    """Decides which months are which season."""
    cleaning: Cleaning = Cleaning()
    weather_states: Annotated[int | Literal["auto"], BeforeValidator(_states_or_auto)] = 8
    """Number of K-means weather states, from 2 to 64, or `auto` for the elbow of the curve in the report."""
    scada: Scada | None = None
    """An event log. Without it, the farm's own failure rates apply."""
    as_of: Day | None = None
    """For a farm that is running: lives start from its state on this day. Later records only score the forecast."""
    farm_state: FarmState | None = None
    """What the log does not tell of the farm on `as_of`."""
    production: Production | None = None
    """Metered energy, which calibrates the model against the weather of the same periods."""
    lightning_series: LightningSeries | None = None
    """Recorded lightning, from which `lightning` is worked out where that is not given."""
    blade_loads: BladeLoads | None = None
    """OpenFAST runs of the turbine. Without them, blades bear the loads of the NREL 5 MW."""
    uncertainty: UncertaintyOrOff = Uncertainty()
    """What each life draws of what is not known. `false` takes the record and all stated figures as exact."""
    handover: Handover | None = None
    """With it, the assessment is also written as `eya_def.json`, in the exchange format of IEC 61400-15-2."""
    scenarios: dict[Name, dict[str, Any]] = Field(default_factory=dict)
    """Named overrides of `farm`, `generator`, `lightning`, `fitted_rates`, `uncertainty` and `time_zone`; or a
    preset."""

    @model_validator(mode="before")
    @classmethod
    def _a_running_farm_updates_its_rates(cls, given: Any) -> Any:
        if not (isinstance(given, Mapping) and given.get("as_of") and given.get("scada")):
            return given
        feed = given.get("fitted_rates", {})
        return {**given, "fitted_rates": {"method": "update", **feed}} if isinstance(feed, Mapping) else given

    @property
    def weather_sources(self) -> list[WeatherSource]:
        """The site's own, and then the reference's."""
        return [*self.weather, *self.long_term]
