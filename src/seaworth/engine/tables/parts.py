"""Build the engine's tables of parts, clocks and assets."""

import math
from collections.abc import Mapping
from typing import Any

from seaworth.arrays import Records
from seaworth.calendar import MONTH_H, YEAR_H
from seaworth.config.dates import day_of_year
from seaworth.config.farm import Farm
from seaworth.config.tasks import FailureMode, Service, Task
from seaworth.engine.compiled import state
from seaworth.engine.compiled.state import NONE
from seaworth.engine.tables.causes import Cause
from seaworth.engine.tables.rows import Row, records
from seaworth.farm.network import Network
from seaworth.streams import stream_key

_SIZE_STEPS = 2**36  # so that sizes add and subtract exactly


def place_parts(
    farm: Farm, network: Network, tasks: Mapping[str, Task], first_job: Mapping[str, int], causes: list[Cause]
) -> tuple[Records, Records, Records]:
    """The parts of each asset in turn, their clocks, and the assets."""
    parts, clocks, assets, subassemblies = list[Row](), list[Row](), list[Row](), dict[Any, int]()
    causes_of = {name: [(n, cause) for n, cause in enumerate(causes) if cause.task == name] for name in tasks}
    places = {name: {asset: n for n, asset in enumerate(network.assets_of(task))} for name, task in tasks.items()}
    for asset, asset_name in enumerate(network.asset_names):
        first = {"first_part": len(parts), "first_clock": len(clocks)}
        for name, task in tasks.items():
            for copy in range(task.count if asset in network.assets_at(task.at) else 0):
                first_clock = len(clocks)
                for number, cause in causes_of[name]:
                    clock = {"part": len(parts), "cause": number, "stream": stream_key(cause.name, asset_name, copy)}
                    if (timing := _timing(task, cause, farm, network, asset, places[name]))["size"]:
                        clocks.append(clock | timing)
                subassembly = subassemblies.setdefault((task.subassembly or name, copy), len(subassemblies))
                part = {"first_job": first_job[name], "asset": asset, "subassembly": subassembly, "cause": NONE}
                parts.append(
                    part | {"copy": copy, "calling_at": NONE, "first_clock": first_clock, "end_clock": len(clocks)}
                )
        assets.append({**first, "end_part": len(parts), "blamed": NONE, "towed_by": NONE, "derating": NONE})
    for row, (east_km, north_km) in zip(assets, positions_km(farm, network), strict=False):
        row |= {"east_km": east_km, "north_km": north_km}
    types, mean_mw = list(farm.types), farm.capacity_mw / len(network.turbines)
    for row, name, rated_mw in zip(assets, network.types, farm.ratings_mw, strict=False):
        row |= {"energy_sum": types.index(name), "size": round(rated_mw / mean_mw * _SIZE_STEPS) / _SIZE_STEPS}
    return records(state.PART, parts), records(state.CLOCK, clocks), records(state.ASSET, assets)


def positions_km(farm: Farm, network: Network) -> list[tuple[float, float]]:
    """Of each asset, if any vessel needs them. A cable is worked on at its middle."""
    if not farm.sails_between_turbines:
        return []
    at_km = farm.layout.positions_km
    ends = [(at_km[start], at_km[end]) for start, end, _ in network.cables]
    middles = [((start[0] + end[0]) / 2, (start[1] + end[1]) / 2) for start, end in ends]
    return [*(at_km[name] for name in (*network.turbines, *network.substations)), *middles]


def _timing(task: Task, cause: Cause, farm: Farm, network: Network, asset: int, places: Mapping[int, int]) -> Row:
    if asset not in places:  # every turbine has the same clocks, but this one never runs
        return {"kind": state.SET_OFF, "size": float(cause.set_off or _size(task, cause, farm) > 0)}
    if cause.set_off or (isinstance(task, Service) and task.at_random):
        return {"kind": state.SET_OFF if cause.set_off else state.BY_MONTH, "size": 1.0}
    if isinstance(task, Service):
        interval_h = task.every_years * YEAR_H
        spread_h = interval_h if task.campaign_days is None else min(24 * task.campaign_days, interval_h)
        first_h = interval_h - spread_h * (1 - (places[asset] + 0.5) / len(places))
        if task.months:
            first_h = interval_h - YEAR_H + MONTH_H[: task.months[0] - 1].sum()
        if task.on_date:
            year = (0 if farm.start else farm.warm_up_years) + (task.first_year or math.ceil(task.every_years))
            first_h = (year - 1) * YEAR_H + 24 * day_of_year(task.on_date)
        return {"kind": state.PERIODIC, "size": 1.0, "scale_h": interval_h, "first_h": first_h}
    assert isinstance(task, FailureMode)
    size = _size(task, cause, farm)
    if task.weibull and cause.follows_age:
        weibull = {"shape": task.weibull.shape, "scale_h": task.weibull.scale_years * YEAR_H}
        return {"kind": state.BY_AGE, "size": size, **weibull}
    if task.per_km_of_layout:
        cable = asset - network.assets_at("cable").start
        size *= network.cables[cable][2] if task.at == "cable" else farm.layout.export_km or 0.0
    return {"kind": state.BY_MONTH, "size": size}


def _size(task: Task, cause: Cause, farm: Farm) -> float:
    if not isinstance(task, FailureMode):
        return 1.0
    return farm.rate_factor(task) if cause.follows_age else farm.failure_rate_factor  # no risk model has lightning
