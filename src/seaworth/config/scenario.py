"""The settings that decide a farm's lives."""

from collections.abc import Callable
from typing import Annotated, Self, TypeVar

from pydantic import AfterValidator

from seaworth.config.base import Settings
from seaworth.config.farm import Farm
from seaworth.config.scada import FittedRates
from seaworth.config.time_zones import ZONE_FORMS, find_zone
from seaworth.config.uncertainty import UncertaintyOrOff
from seaworth.config.weather import Generator, Lightning


def _is_a_zone(name: str) -> str:
    if find_zone(name) is None:
        raise ValueError(f"the time zone {name!r:.60} cannot be interpreted; give it as {ZONE_FORMS}")
    return name


class Scenario(Settings):
    """The settings of a site that a scenario may override."""

    farm: Farm
    """A preset's name, or a mapping. With `extends: NAME`, the mapping holds only what differs from that preset."""
    generator: Generator = Generator()
    lightning: Lightning | None = None
    """Without it there is no lightning, and the report says that it was not assessed."""
    fitted_rates: FittedRates = FittedRates()
    uncertainty: UncertaintyOrOff = None
    time_zone: Annotated[str, AfterValidator(_is_a_zone)] | None = None
    """The clock of the shifts: `America/New_York` follows daylight saving, `UTC-05:00` does not. UTC if left out. It
    does not say how files are read; each source has a `time_zone` of its own."""

    @property
    def needs_fit(self) -> bool:
        """Of a log, if the site has one."""
        feed = self.fitted_rates
        return feed.use and (not feed.updates or any(mode.rate_from_log for mode in self.farm.failures.values()))

    def as_published(self) -> Self:
        """The papers take their inputs as exact, and the air as standard."""
        farm = self.farm.model_copy(update={"air_density": "standard"})
        return self.model_copy(update={"uncertainty": None, "farm": farm})


Studies = dict[str, dict[str, Scenario]]  # the first scenario of a study is the one that the others are compared with
Made = TypeVar("Made")


def each_scenario(studies: Studies, make: Callable[[Scenario], Made]) -> dict[str, dict[str, Made]]:
    return {study: {name: make(scenario) for name, scenario in cases.items()} for study, cases in studies.items()}
