"""A scenario as the rules on idle settings see it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from seaworth.config.farm import Farm
from seaworth.config.logistics import Vessel
from seaworth.config.ranges import KeyPath
from seaworth.config.scenario import Scenario
from seaworth.config.tasks import FailureMode, Task
from seaworth.failures.hazards import replaced_modes

Idle = Iterator[tuple[KeyPath, str]]  # a key stands for all that is under it


@dataclass(frozen=True)
class Case:
    scenario: Scenario
    fit: Mapping[str, Any] | None  # if it is in use
    tasks: dict[str, Task]  # as they are simulated

    @property
    def farm(self) -> Farm:
        return self.scenario.farm

    @property
    def replaced(self) -> dict[str, FailureMode]:
        """The modes whose place the fit takes."""
        return replaced_modes(self.farm) if self.fit and not self.scenario.fitted_rates.updates else {}

    @property
    def modes(self) -> list[FailureMode]:
        return [task for task in self.tasks.values() if isinstance(task, FailureMode)]

    @property
    def visited(self) -> list[Task]:
        return [task for task in self.tasks.values() if not task.remote]

    @property
    def vessels_in_use(self) -> dict[str, Vessel]:
        vessels = self.farm.logistics.vessels if self.farm.logistics else {}
        return {name: v for name, v in vessels.items() if v.count and any(name in t.vessel for t in self.visited)}

    @property
    def wind_fails(self) -> bool:
        fragile = any(mode.wind_fragility_per_ms for mode in self.modes)
        return fragile and self.farm.weather_effects.wind_failures

    @property
    def lightning_fails(self) -> bool:
        struck = bool(self.scenario.lightning) and any(mode.failures_per_strike for mode in self.modes)
        return struck and self.farm.weather_effects.lightning_failures

    @property
    def weather_delays(self) -> bool:
        return self.farm.weather_effects.repair_delay and bool(self.visited)

    @property
    def waves_delay(self) -> bool:
        limited = not self.farm.logistics or any(vessel.max_wave_m for vessel in self.vessels_in_use.values())
        return self.weather_delays and limited

    def is_split(self, task: Task) -> bool:
        """Whether the job may take several visits, with the turbine on site between them."""
        if task.remote or not self.farm.logistics:
            return not task.remote and self.weather_delays and self.farm.repair.rule == "accumulate"
        vessels = [self.farm.logistics.vessels[name] for name in task.vessel]
        return not task.unbroken and any(vessel.type != "tug" and self.must_return(vessel) for vessel in vessels)

    def fears_weather(self, vessel: Vessel) -> bool:
        return bool(vessel.max_wave_m or vessel.max_wind_ms or self.scenario.lightning)

    def must_return(self, vessel: Vessel) -> bool:
        """Whether anything can end its trip: the shift, the weather or its hire."""
        assert self.farm.logistics
        has_shift = self.farm.logistics.shift_of(vessel).length_h < 24
        hire_ends = vessel.closed or (has_an_end(vessel) and not vessel.finishes_jobs)
        return bool(has_shift or hire_ends or (self.weather_delays and self.fears_weather(vessel)))


def has_an_end(vessel: Vessel) -> bool:
    """Whether its hire ends at a set time."""
    return vessel.is_hired and not (vessel.on_call and vessel.on_call.extend)


def under(start: KeyPath, idle: Idle) -> Idle:
    return (((*start, *key), reason) for key, reason in idle)


def idle_if(condition: object, reason: str, *keys: str) -> Idle:
    """Keys are dotted here, and so hold no user's names."""
    return ((tuple(key.split(".")), reason) for key in keys if condition)
