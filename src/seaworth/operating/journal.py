"""What the journal of a running farm tells of its state on a day."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from difflib import get_close_matches

from seaworth.config.experience import Days, OpenFault, Stock
from seaworth.config.farm_risks import BLADE_REPLACEMENT
from seaworth.config.tasks import Service
from seaworth.engine.model import Model
from seaworth.errors import InputError
from seaworth.failures.turbines import pair_turbines
from seaworth.readers.farm_state.read import StateRow

_LONG_OPEN = timedelta(days=180)


@dataclass
class Found:
    names: dict[str, str] = field(default_factory=dict)  # the layout's, for the log's
    in_service: dict[str, date] = field(default_factory=dict)
    replaced: Days = field(default_factory=lambda: defaultdict(dict))
    serviced: Days = field(default_factory=lambda: defaultdict(dict))
    faults: list[OpenFault] = field(default_factory=list)
    stock: dict[str, Stock] = field(default_factory=dict)
    stops: list[tuple[str, date, date]] = field(default_factory=list)  # the journal's faults, from and until
    warnings: list[str] = field(default_factory=list)


def note(days: Days, assets: Iterable[str], name: str, day: date) -> None:
    for asset in filter(None, assets):
        days[asset][name] = max(day, days[asset].get(name, day))


def from_journal(found: Found, rows: list[StateRow], model: Model, day: date) -> bool:
    """Returns whether it tells more than ages. Rows after `day` are checked, and have not yet happened."""
    faults, told = dict[tuple[str, str], OpenFault](), False

    def close(keys: list[tuple[str, str]], until: date) -> None:
        found.stops += [(key[0], faults.pop(key).since, until) for key in keys]

    def restock(spare: str | None, units: int) -> None:
        """What came or went since the last count."""
        if spare and (stock := found.stock.get(spare)) and stock.units is not None:
            found.stock[spare] = stock.model_copy(update={"units": max(stock.units + units, 0)})

    # A day's count of the stock comes after its deliveries and repairs.
    for row in sorted(
        rows, key=lambda row: (row.day or day, row.event == "stock", row.event != "fault", bool(row.until))
    ):
        (name, assets), when = _resolved(row, model, found.names), row.day or day
        stock = found.stock.get(name, Stock())
        if row.event == "on_order" and when >= day:
            found.stock[name] = stock.model_copy(update={"due": stock.due + [when] * (row.units or 0)})
        elif when > day:
            continue
        elif row.event == "on_order":
            restock(name, row.units or 0)
        elif row.event == "stock":
            found.stock[name] = stock.model_copy(update={"units": row.units})
        elif row.event == "serviced":
            note(found.serviced, assets, name, when)
        elif row.event == "fault":
            if (assets[0], name) not in faults:
                restock(model.tasks[name].spare, -1)
            faults[assets[0], name] = OpenFault(asset=assets[0], since=when, chances={name: 1.0}, not_before=row.until)
            if row.until and row.until < day:
                close([(assets[0], name)], row.until)
                note(found.replaced, assets * model.tasks[name].replacement, name, row.until)
        elif name:
            mended = [key for key in faults if key[0] in assets and _part(model, key[1]) == _part(model, name)]
            restock(model.tasks[name].spare if name in model.tasks else None, min(len(mended) - len(assets), 0))
            close(mended, when)
            note(found.replaced, assets, name, when)
        else:
            found.in_service |= {asset: max(when, found.in_service.get(asset, when)) for asset in assets}
            close([key for key in faults if key[0] in assets], when)
        told |= row.event not in ("in_service", "replaced")
    found.stops += [(fault.asset, fault.since, day) for fault in faults.values()]
    for fault in (fault for fault in faults.values() if day - fault.since > _LONG_OPEN and not fault.not_before):
        found.warnings.append(
            f"The journal's fault of {fault.asset} from {fault.since} is taken as still open. If it is not, give until."
        )
    found.faults = [fault for fault in found.faults if all(fault.asset != key[0] for key in faults)] + [
        *faults.values()
    ]
    return told


def _part(model: Model, name: str) -> str:
    return (name in model.tasks and model.tasks[name].subassembly) or name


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
