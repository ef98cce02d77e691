"""The farm as it is on `as_of`: from the table where that tells, and else from the log."""

from collections.abc import Mapping
from datetime import date, datetime, timedelta
from typing import Any

import numpy as np
import pandas as pd

from seaworth.config.experience import USUAL_LIFE_YEARS, OpenFault, Start
from seaworth.engine.model import Model
from seaworth.errors import InputError
from seaworth.failures.classes import class_members, hours_open
from seaworth.failures.turbines import pair_turbines
from seaworth.operating.journal import Found, from_journal, note
from seaworth.operating.records import Log, Records

_STALE_LOG = timedelta(days=365)
_LATE_LOG = timedelta(days=7)
_SERVICE_DAYS = 45  # within which the visits of one service fall
_MOST_INTERVALS = 1.25
_SURE = 0.9  # that a logged failure was a replacement, for its part to count as new


def find_start(
    records: Records, model: Model, chances: pd.DataFrame | None, where: str
) -> tuple[Start, dict[str, Any]]:
    """The state, and its account. `chances` are those of each logged failure's mode, where the log updates rates."""
    day, (in_service, told_by), log = records.as_of, records.in_service, records.log
    assert day
    if in_service and in_service > day:
        raise InputError(where, f"`as_of` is before the farm entered service on {in_service}", "Correct one of the two")
    found, known_on = Found(), None
    if log:
        known_on = _from_log(found, log, model, chances, day)
    from_log, logged_faults = _counts(found), found.faults
    if from_journal(found, records.journal, model, day):
        if known_on and known_on < day - _LATE_LOG:  # what was open then has most likely been mended
            found.faults, known_on = [fault for fault in found.faults if fault not in logged_faults], None
        if not known_on and not found.faults:
            found.warnings.append("The journal lists no open fault, so each life starts with every turbine running.")
        known_on = day
    start = Start(
        day=day,
        in_service=in_service or day,
        known_on=known_on,
        life_years=records.state.life_years,
        turbines_in_service=found.in_service,
        replaced={asset: days for asset, days in found.replaced.items() if days},
        serviced={asset: days for asset, days in found.serviced.items() if days},
        faults=found.faults,
        stock=found.stock,
        reserve=records.state.reserve,
    )
    warnings = [*found.warnings, *_age_warnings(start, told_by, model)]
    if late := sorted({name for name, since in _entries(records) if since > day}):
        warnings.append(f"{', '.join(late[:5])} enter service after as_of, but are simulated as running from as_of on.")
    return start, {"in_service_from": told_by, "from_log": from_log, "in_all": _counts(found), "warnings": warnings}


def absences(records: Records, model: Model) -> list[tuple[date, date, float, bool]]:
    """When parts of the farm were known not to run: from, until, their share, and whether a log would show it."""
    turbines, found = model.network.turbines, Found()
    if records.log:
        found.names = pair_turbines([name for name in records.log.logbook["turbines"] if name], turbines)[0]
    from_journal(found, records.journal, model, records.as_of or date.max)
    entered, told_by = records.in_service
    known = [(date.min, entered, 1.0, False)] if entered and not told_by.startswith("the start") else []
    known += [(date.min, since, 1 / len(turbines), False) for since in dict(_entries(records)).values()]
    return known + [(a, b, 1 / len(turbines) if at in turbines else 1.0, at in turbines) for at, a, b in found.stops]


def _entries(records: Records) -> list[tuple[str, date]]:
    """Of single turbines into service."""
    listed = [(row.asset, row.day) for row in records.journal if row.event == "in_service" and row.asset and row.day]
    return [*(records.log.settings.in_service.items() if records.log and records.log_is_own else ()), *listed]


def _counts(found: Found) -> dict[str, int]:
    dated = {name: sum(map(len, getattr(found, name).values())) for name in ("replaced", "serviced")}
    return dated | {"faults": len(found.faults)}


def _from_log(found: Found, log: Log, model: Model, chances: pd.DataFrame | None, day: date) -> date | None:
    """Returns the day for which it tells the open faults, if any."""
    names, warning = pair_turbines([name for name in log.logbook["turbines"] if name], model.network.turbines)
    found.names, found.warnings = names, warning
    found.in_service = {names[name]: since for name, since in log.settings.in_service.items() if name in names}
    events, modes = log.events, _chances_of_modes(log, model, chances)
    for mode in (mode for mode in modes.columns if model.tasks[mode].replacement):
        for turbine, end in events[modes[mode] >= _SURE].groupby("turbine")["end"].max().dropna().items():
            note(found.replaced, [names.get(str(turbine), "")], mode, end.date())
    for turbine, hours in log.logbook["service_h"].items():
        for name, service in model.farm.services.items():
            done = _last_service(hours, model.tasks[name].work_h or 0, day) if service.at == "turbine" else None
            # If the last one seen is long ago, later ones were more likely logged otherwise than left undone.
            if done and (day - done).days < 365 * _MOST_INTERVALS * service.every_years:
                note(found.serviced, [names.get(turbine, "")], name, done)
    # A log that ends in a day's last hours covers that day, whatever its clock.
    ends = min((datetime.fromisoformat(log.logbook["ends"]) + timedelta(hours=14)).date(), day)
    if ends < day - _LATE_LOG:
        found.warnings.append(f"The log ends on {ends}, before as_of. What has failed since is simulated, not known.")
    if (
        ends < day - _STALE_LOG
        or not any(log.logbook["turbines"])
        or (len(events) and events["end"].isna().all() and len(events) > len(names))
    ):
        return None
    if len(doubted := events[events["open_h"].notna() & np.isnan(hours_open(events))]):
        found.warnings.append(
            f"The last failure of {', '.join(doubted['turbine'][:5])} has no end. The log often loses ends, so it is "
            "taken as mended. If it is still open, list it in the journal."
        )
    for row in np.flatnonzero(hours_open(events) > 0):
        own = {str(mode): float(chance) for mode, chance in modes.iloc[row].items() if chance > 1e-3}
        if (asset := names.get(events["turbine"].iloc[row])) and own:
            found.faults.append(OpenFault(asset=asset, since=events["start"].iloc[row].date(), chances=own))
    return ends


def _chances_of_modes(log: Log, model: Model, updated: pd.DataFrame | None) -> pd.DataFrame:
    """By [failure, mode]. A class that is fitted has a mode of its own."""
    members = class_members(log.events, log.settings.classes)
    fitted = {h.name: members[h.mode.rate_from_log] for h in model.hazards if h.fitted and h.mode.rate_from_log}
    table = pd.DataFrame(fitted, log.events.index, dtype=float)
    return table if updated is None else table.join(updated).fillna(0.0)


def _last_service(hours_by_day: Mapping[str, float], work_h: float, before: date) -> date | None:
    """The last day of a spell with at least half of the service's hours. Shorter visits are not taken for it."""
    days = sorted((date.fromisoformat(day), hours) for day, hours in hours_by_day.items() if day < before.isoformat())
    for last, _ in reversed(days):
        spell = [(day, hours) for day, hours in days if 0 <= (last - day).days < _SERVICE_DAYS]
        if sum(hours for _, hours in spell) >= work_h / 2:
            return max(spell, key=lambda visit: (visit[1], visit[0]))[0]
    return None


def _age_warnings(start: Start, told_by: str, model: Model) -> list[str]:
    warnings = []
    if not told_by:
        warnings.append("Nothing tells the farm's age, so it is taken as new on as_of. Set farm_state.in_service.")
    elif told_by.startswith("the start"):
        warnings.append(
            f"The farm's age is counted from {told_by}, {start.in_service}. If it is older, set farm_state.in_service."
        )
    if start.age_years > (life_years := start.life_years or USUAL_LIFE_YEARS) - 1:
        warnings.append(
            f"The farm has reached its life of {life_years} years. Set farm_state.life_years to look further."
        )
    worn = [
        name
        for name, mode in model.farm.failures.items()
        if mode.weibull and mode.replacement and mode.weibull.shape > 1 and start.age_years > mode.weibull.scale_years
        if not any(name in days for days in start.replaced.values())
    ]
    if worn:
        warnings.append(
            f"No replacement of {', '.join(worn)} is on record, so all are taken to be original, though most would "
            "have failed by now. List the replacements in the table of farm_state."
        )
    return warnings
