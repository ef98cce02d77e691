"""A running farm's own records, as they have been read."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

import pandas as pd

from seaworth.config.farm_state import FarmState
from seaworth.config.production import Production
from seaworth.config.scada import Scada
from seaworth.readers.farm_state.read import StateRow
from seaworth.readers.production.read import MeteredEnergy


@dataclass(frozen=True)
class Log:
    """Its `events` and `monthly` end at `as_of`. The `logbook` does not."""

    settings: Scada
    events: pd.DataFrame
    monthly: pd.DataFrame
    logbook: dict[str, Any]


@dataclass(frozen=True)
class Records:
    as_of: date | None = None
    log: Log | None = None
    state: FarmState = field(default_factory=FarmState)
    journal: list[StateRow] = field(default_factory=list)
    production: Production | None = None
    meter: MeteredEnergy | None = None

    @property
    def log_is_own(self) -> bool:
        """Whether its stops hold this site's waits."""
        return bool(self.log and (self.as_of or self.log.settings.at_this_site))

    @property
    def in_service(self) -> tuple[date | None, str]:
        """When the farm entered service, and what tells it. The first month with a record is only a latest date."""
        if self.state.in_service:
            return self.state.in_service, "the settings"
        if days := [row.day for row in self.journal if row.event == "in_service" and row.day]:
            return min(days), "the table"
        scada = self.log.settings if self.log and self.log_is_own else None
        if scada and scada.operating_since:
            return scada.operating_since, "the settings"
        firsts = {"the start of the log": self.log.monthly["month"]} if self.log and scada else {}
        firsts |= {"the start of the meter": self.meter.periods["first_month"]} if self.meter else {}
        found = [(date.fromisoformat(f"{min(months)}-01"), told) for told, months in firsts.items() if len(months)]
        found += [(day, "the settings") for day in (scada.in_service.values() if scada else ())]
        return min(found, key=lambda pair: pair[0]) if found else (None, "")
