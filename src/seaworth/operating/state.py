"""The farm as it is on `as_of`: from the table where that tells, and else from the log."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from difflib import get_close_matches
from typing import Any

import numpy as np
import pandas as pd

from seaworth.config.experience import Days, OpenFault, Start, Stock
from seaworth.config.farm_risks import BLADE_REPLACEMENT
from seaworth.config.tasks import Service
from seaworth.engine.model import Model
from seaworth.errors import InputError
from seaworth.failures.classes import class_members, hours_open
from seaworth.failures.turbines import pair_turbines
from seaworth.operating.records import Log, Records
from seaworth.readers.farm_state.read import StateRow

_STALE_LOG = timedelta(days=365)
_SERVICE_DAYS = 45  # within which the visits of one service fall
_SURE = 0.9  # that a logged failure was a replacement, for its part to count as new


@dataclass
class _Found:
    names: dict[str, str] = field(default_factory=dict)  # the layout's, for the log's
    in_service: dict[str, date] = field(default_factory=dict)
    replaced: Days = field(default_factory=lambda: defaultdict(dict))
    serviced: Days = field(default_factory=lambda: defaultdict(dict))
    faults: list[OpenFault] = field(default_factory=list)
    stock: dict[str, Stock] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def find_start(
    records: Records, model: Model, chances: pd.DataFrame | None, where: str
) -> tuple[Start, dict[str, Any]]:
    """The state, and its account. `chances` are those of each logged failure's mode, where the log updates rates."""
    day, (in_service, told_by), log = records.as_of, records.in_service, records.log
    assert day
    if in_service and in_service > day:
        raise InputError(where, f"`as_of` is before the farm entered service on {in_service}", "Correct one of the two")
    found, known_on = _Found(), None
    if log:
        known_on = _from_log(found, log, model, chances, day)
    from_log = _counts(found)
    if _from_journal(found, records.journal, model, day):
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
    warnings = [*found.warnings, *_age_warnings(start, told_by, model, log)]
    return start, {"in_service_from": told_by, "from_log": from_log, "in_all": _counts(found), "warnings": warnings}


def _counts(found: _Found) -> dict[str, int]:
    dated = {name: sum(map(len, getattr(found, name).values())) for name in ("replaced", "serviced")}
    return dated | {"faults": len(found.faults)}


def _from_log(found: _Found, log: Log, model: Model, chances: pd.DataFrame | None, day: date) -> date | None:
    """Returns the day for which it tells the open faults, if any."""
    names, warning = pair_turbines([name for name in log.logbook["turbines"] if name], model.network.turbines)
    found.names, found.warnings = names, warning
    found.in_service = {names[name]: since for name, since in log.settings.in_service.items() if name in names}
    events, modes = log.events, _chances_of_modes(log, model, chances)
    for mode in (mode for mode in modes.columns if model.tasks[mode].replacement):
        for turbine, end in events[modes[mode] >= _SURE].groupby("turbine")["end"].max().dropna().items():
            _note(found.replaced, [names.get(str(turbine), "")], mode, end.date())
    for turbine, hours in log.logbook["service_h"].items():
        for name, service in model.farm.services.items():
            if service.at == "turbine" and (done := _last_service(hours, model.tasks[name].work_h or 0, day)):
                _note(found.serviced, [names.get(turbine, "")], name, done)
    # A log that ends in a day's last hours covers that day, whatever its clock.
    ends = min((datetime.fromisoformat(log.logbook["ends"]) + timedelta(hours=14)).date(), day)
    if ends < day - timedelta(days=7):
        found.warnings.append(f"The log ends on {ends}, before as_of. What has failed since is simulated, not known.")
    if (
        ends < day - _STALE_LOG
        or not any(log.logbook["turbines"])
        or (len(events) and events["end"].isna().all() and len(events) > len(names))
    ):
        return None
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


def _note(days: Days, assets: Iterable[str], name: str, day: date) -> None:
    for asset in filter(None, assets):
        days[asset][name] = max(day, days[asset].get(name, day))


def _from_journal(found: _Found, rows: list[StateRow], model: Model, day: date) -> bool:
    """Returns whether it tells more than ages. Rows after `day` are checked, and have not yet happened."""
    faults, told, serviced = list[OpenFault](), False, defaultdict[str, dict[str, date]](dict)
    for row in sorted(rows, key=lambda row: (row.day or day, bool(row.asset))):
        name, assets = _resolved(row, model, found.names)
        if row.event == "on_order" and row.day and row.day >= day:
            stock = found.stock.get(name, Stock())
            found.stock[name] = stock.model_copy(update={"due": stock.due + [row.day] * (row.units or 0)})
        elif (when := row.day or day) > day or row.event == "on_order":
            continue
        elif row.event == "stock":
            found.stock[name] = found.stock.get(name, Stock()).model_copy(update={"units": row.units})
        elif row.event == "in_service" or (row.event == "replaced" and not name):
            found.in_service |= {asset: max(when, found.in_service.get(asset, when)) for asset in assets}
        elif row.event == "serviced":
            _note(serviced, assets, name, when)
        elif row.event == "replaced" or (row.until and row.until < day and model.tasks[name].replacement):
            _note(found.replaced, assets, name, (row.until or when) if row.event == "fault" else when)
        elif not row.until or row.until >= day:
            faults.append(OpenFault(asset=assets[0], since=when, chances={name: 1.0}, not_before=row.until))
        told |= row.event in ("fault", "stock", "on_order")
    for asset, days in serviced.items():
        for name, when in days.items():
            _note(found.serviced, [asset], name, when)
    found.faults = [fault for fault in found.faults if all(fault.asset != one.asset for one in faults)] + faults
    return told


def _resolved(row: StateRow, model: Model, of_the_log: Mapping[str, str]) -> tuple[str, list[str]]:
    """The row's job or spare, which is "" for a whole turbine, and its assets, as the farm names them."""
    network, tasks = model.network, model.tasks
    if row.event in ("stock", "on_order"):
        return _one_of(row.name, {name: name for name in model.farm.spares}, "spare", row), []
    known = {name: name for name, task in tasks.items() if isinstance(task, Service) == (row.event == "serviced")}
    if row.event == "replaced":
        known = {"turbine": ""} | {"blades": BLADE_REPLACEMENT} | {name: name for name in tasks}
        known |= {task.subassembly: name for name, task in tasks.items() if task.subassembly}
    kind = {"serviced": "service", "fault": "failure mode"}.get(row.event, "part")
    name = "" if row.event == "in_service" else _one_of(row.name, known, kind, row)
    places = (
        [network.asset_names[asset] for asset in network.assets_of(tasks[name])] if name in tasks else network.turbines
    )
    if not row.asset:
        return name, places
    known = {place: place for place in places}
    known |= {logged: place for logged, place in of_the_log.items() if place in known and logged not in known}
    spelt = pair_turbines([row.asset], list(known), in_order=False)[0].get(row.asset, row.asset)
    return name, [_one_of(spelt, known, f"asset with {name or 'an age'}", row)]


def _one_of(name: str, known: Mapping[str, str], kind: str, row: StateRow) -> str:
    def plain(text: str) -> str:
        return "_".join(text.casefold().replace("-", " ").replace("–", " ").split())

    if found := [value for key, value in known.items() if plain(key) == plain(name)]:
        return found[0]
    listed = ", ".join(get_close_matches(name, known, 8, 0))
    mend = f"Name one such as {listed}" if listed else "Add it to the farm, or remove the row"
    raise InputError(row.where, f"the farm has no {kind} called {name!r:.60}", mend)


def _age_warnings(start: Start, told_by: str, model: Model, log: Log | None) -> list[str]:
    warnings = []
    if not told_by:
        warnings.append("Nothing tells the farm's age, so it is taken as new on as_of. Set farm_state.in_service.")
    elif told_by.startswith("the start"):
        warnings.append(
            f"The farm's age is counted from {told_by}, {start.in_service}. If it is older, set farm_state.in_service."
        )
    if not start.life_years and start.age_years > 24:
        warnings.append("The farm has reached its usual life of 25 years. Set farm_state.life_years to look further.")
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
