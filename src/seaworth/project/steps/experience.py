"""Work out what a site's own records add to its settings: its state, its updated rates and its calibration."""

from collections.abc import Mapping, Sequence
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from seaworth.calendar import first_day_of
from seaworth.config.experience import Experience, Start
from seaworth.config.farm_state import FarmState
from seaworth.config.production import Production
from seaworth.config.scada import FittedRates
from seaworth.config.scenario import Scenario
from seaworth.config.uncertainty import Uncertainty
from seaworth.energy.wake_table import WakeTable
from seaworth.engine.model import Model, build_model
from seaworth.operating.archive import read_forecasts
from seaworth.operating.calibration import calibrate, chosen_periods
from seaworth.operating.rates import update_farm
from seaworth.operating.records import Log, Records
from seaworth.operating.state import find_start
from seaworth.readers.farm_state.read import read_farm_state
from seaworth.readers.production.read import read_production
from seaworth.weather.climate import Climate

_TRIAL_YEARS = 10


def read_records(
    as_of: date | None,
    log: Log | None,
    state: FarmState | None,
    state_files: Sequence[Path],
    production: Production | None,
    production_files: Sequence[Path],
    where: str,
) -> Records:
    state = state or FarmState()
    journal = read_farm_state(state_files, state, f"{where}, farm_state") if state_files else []
    meter = read_production(production_files, production, f"{where}, production") if production else None
    return Records(as_of, log, state, journal, production, meter)


def learn(
    baseline: Scenario,
    updating: FittedRates | None,
    records: Records,
    forecast_files: Sequence[Path],
    climate: Climate,
    fit: Mapping[str, Any] | None,
    wakes: WakeTable | None,
    seed: int,
    where: str,
) -> dict[str, Any]:
    """As JSON: the `experience`, the account of each part, and what happened beside the `earlier` forecasts."""

    def build(scenario: Scenario, experience: Experience, years: int = _TRIAL_YEARS) -> Model:
        farm = scenario.farm.with_experience(experience)
        return build_model(scenario.model_copy(update={"farm": farm}), climate, fit, years, where, wakes)

    found: dict[str, Any] = dict.fromkeys(("rates", "state", "meter"))
    updated = start = calibration = None
    with threadpool_limits(1):
        if updating and records.log:
            stated = baseline.model_copy(update={"fitted_rates": updating})
            updated = update_farm(updating, records, partial(build, stated), seed)
            found["rates"] = updated.account if updated else None
        own = updated if baseline.fitted_rates.updates else None
        known = Experience(update=own.update if own else None)
        if records.as_of:
            start, found["state"] = find_start(records, build(baseline, known), own.chances if own else None, where)
        if records.meter:
            then, years = _metered_span(records, where)
            every_error = (baseline.uncertainty or Uncertainty()).model_copy(update={"only": None})
            model = build(
                baseline.model_copy(update={"uncertainty": every_error}),
                known.model_copy(update={"start": then}),
                years,
            )
            calibration, found["meter"] = calibrate(records, model, wakes, seed, f"{where}, production")
    experience = Experience(start=start, update=updated.update if updated else None, calibration=calibration)
    return found | {
        "experience": experience.model_dump(mode="json", exclude_unset=True),
        "earlier": read_forecasts(forecast_files),
        "happened": {
            "log": records.log.logbook["months"] if records.log and records.as_of else None,
            "meter": records.meter.periods.to_dict("list") if records.meter else None,
        },
        "synthetic_meter": bool(records.meter and records.meter.synthetic),
    }


def _metered_span(records: Records, where: str) -> tuple[Start, int]:
    """The farm as the metered years begin, and their number. Two at least show how years vary."""
    periods = chosen_periods(records, f"{where}, production")
    first, months = periods["first"].min(), (periods["first"] + periods["months"]).max() - periods["first"].min()
    day = first_day_of(first)
    return Start(day=day, in_service=min(records.in_service[0] or day, day)), min(max(-(-int(months) // 12), 2), 10)
