"""Hours, energy, jobs and money add up. Each rule takes a traced life, and asserts."""

import math
from collections import Counter, defaultdict
from itertools import groupby

import numpy as np
import pytest

from seaworth.calendar import MONTH_H, YEAR_H
from seaworth.config.tasks import FailureMode, Service
from seaworth.economics.cash_flow import cash_flow, monthly_cash, monthly_sales
from seaworth.energy.density import density_kg_m3
from seaworth.energy.power import power_mw
from seaworth.farm.fleet import QUAY
from tests.audit.life import CLOSINGS, WAITING_BEHIND
from tests.builders import made_up_wakes


def close(value):
    return pytest.approx(value, rel=1e-9, abs=1e-3)


def time_runs_forward_within_the_horizon(life):
    hours = [0, *(row.time_h for row in life.rows), life.end_h]
    assert np.diff(hours).min() >= 0
    assert life.ledger["hours"] == life.end_h - life.start_h


def _output_mw(life):
    """By [turbine, hour]: alone, and in the wakes of `made_up_wakes`."""
    farm, names = life.farm, life.model.network.turbines
    by_type = {name: _as_type(life, one) for name, one in {None: farm.turbine, **farm.turbine_types}.items()}
    own = [by_type[farm.layout.types.get(name)] for name in names]
    return np.array([lone for lone, _ in own]), np.array([waked[n] for n, (_, waked) in enumerate(own)])


def _as_type(life, turbine):
    farm, climate, rows = life.farm, life.model.climate, life.rows_of_weather
    every = np.ones((farm.layout.turbine_count, 1))
    if turbine.monthly_mwh:
        lone_mw = (np.array(turbine.monthly_mwh) / MONTH_H)[life.month - 1]
        return lone_mw, every * lone_mw
    true_ms = wind_ms = life.wind_at(turbine.hub_height_m)
    if farm.air_density == "record":
        wind_ms = true_ms * (density_kg_m3(climate, turbine.hub_height_m)[rows] / 1.225) ** (1 / 3)
        wind_ms = np.minimum(wind_ms, turbine.cut_out_ms - 1e-9)
    lone_mw = power_mw(wind_ms, turbine) * (true_ms < turbine.cut_out_ms)
    if not farm.wakes:
        return lone_mw, every * lone_mw
    sectors = np.rint(climate.direction_deg / 45) % 8
    rose = np.array(farm.wakes.wind_rose or [np.sum(sectors == sector) for sector in range(8)])
    weights = np.where(np.isnan(sectors[rows, None]), rose / rose.sum(), sectors[rows, None] == np.arange(8))
    at_speed = made_up_wakes(farm).efficiency[:, :, np.rint(np.minimum(wind_ms, 40)).astype(int)]
    return lone_mw, lone_mw * np.einsum("tdh,hd->th", at_speed, weights)


def hours_and_energy_add_up_by_turbine_cause_and_phase(life):
    (lone_mw, waked_mw), months, hours = _output_mw(life), life.months, np.arange(life.end_h + 1)
    edges = life.edges_h
    gross_mwh, waked_mwh = (np.add.reduceat(mw, edges[:-1]) for mw in (lone_mw.sum(axis=0), waked_mw.sum(axis=0)))
    possible_mwh = months["gross_mwh"] - months.total("wake_mwh") + months.total("error_mwh")
    if life.scenario.uncertainty:  # a year's months share one factor, and what is lost follows what was possible
        assert np.ptp((months["gross_mwh"] / gross_mwh).reshape(-1, 12), axis=1).max() < 1e-6
        waked_mw[:, life.start_h :] *= np.repeat(possible_mwh / waked_mwh, np.diff(edges))
    else:
        assert (months["gross_mwh"], possible_mwh) == (close(gross_mwh), close(waked_mwh))
    changes = {name: [(0.0, 1.0, "")] for name in life.model.network.turbines}
    for row in life.rows:
        if row.event == "output_changed":
            changes[row.asset].append((row.time_h, row.output_share, row.cause))
    down_h, lost_mwh = Counter(), Counter()
    for history, (booked_h, booked_mwh), own_mw in zip(changes.values(), life.by_turbine, waked_mw, strict=True):
        energy_mwh = np.cumsum([0, *own_mw])
        start_h, share, cause = map(np.array, zip(*history, strict=True))
        edges_h = np.maximum([*start_h, life.end_h], life.start_h)
        span_h, lost = np.diff(edges_h), (1 - share) * np.diff(np.interp(edges_h, hours, energy_mwh))
        assert span_h[share > 0].sum() + booked_h == close(life.end_h - life.start_h)
        assert lost.sum() == (pytest.approx(booked_mwh, rel=0.3) if life.scenario.uncertainty else close(booked_mwh))
        for name in set(cause):
            down_h[name] += span_h[(cause == name) & (share == 0)].sum()
            lost_mwh[name] += lost[cause == name].sum()
    for column, (name, found) in enumerate({"down_h": down_h, "lost_mwh": lost_mwh}.items()):
        assert life.ledger.each(name) == close({cause.name: found[cause.name] for cause in life.model.causes})
        assert life.ledger.total(name) == close(life.by_turbine[:, column].sum())
    assert life.ledger.total("phase_h") == close(down_h.total())
    assert min(life.ledger.each("phase_h").values()) >= 0


def _share_lost(life, task, row):
    """By the manual, after this event of a job."""
    stops, stated = life.farm.stops, task.output_lost_working
    if isinstance(task, Service):
        waiting = task.output_lost
        working = stated if stated is not None else waiting if stops.service == "never" else 1
        paused = working if stops.service == "until_done" else waiting
    elif getattr(task, "is_failure", False):
        waiting = working = paused = 1
    else:
        waiting, working = task.output_lost if isinstance(task, FailureMode) else 0, 1 if stated is None else stated
        paused = {"as_failed": waiting, "stopped": max(waiting, working), "running": 0}[stops.paused_repair]
    in_test = row.event == "work_paused" and not row.work_h
    return (
        working
        if in_test
        else {"job_opened": waiting, "work_started": working, "work_paused": paused}.get(row.event, 0)
    )


def _expected_output(network, lost, exporting):
    worst = defaultdict(float)
    for (asset, *_), share in lost.items():
        worst[asset] = max(worst[asset], share)
    output = dict.fromkeys(network.turbines, 0.0)
    for allowed in sorted({0, *worst.values()} - {1}, reverse=True):  # ever less derating on the way to the shore
        for name in _connected(network, {name for name, share in worst.items() if share > allowed}, exporting):
            output[name] = 1 - max(allowed, worst[name])
    return output


def _connected(network, out, exporting):
    sound, turbines = set(network.substations) - out, set(network.turbines)
    live = sound & set(exporting or sound)
    names = network.asset_names[-len(network.cables) :]
    whole = [{start, end} for (start, end, _), name in zip(network.cables, names, strict=True) if name not in out]
    for _ in turbines | sound:
        live |= {name for ends in whole if ends & live for name in ends & (turbines | sound)}
    return live & turbines


def output_follows_from_the_jobs_and_the_network(life):
    network, lost, known = life.model.network, {}, {}
    output = dict.fromkeys(network.turbines, 1.0)
    for time_h, rows in groupby(life.rows, lambda row: row.time_h):
        for row in rows:
            if row.event == "output_changed":
                output[row.asset] = row.output_share
            elif row.event in ("job_opened", "work_started", "work_paused", *CLOSINGS):
                lost[row.asset, row.task, row.copy] = _share_lost(life, life.tasks[row.task], row)
        for name, stays in life.stays.items():
            lost[name, "away"] = any(stay.tow_in.start_h <= time_h < stay.tow_back.end_h for stay in stays)
        state = frozenset(item for item in lost.items() if item[1])
        if state not in known:
            known[state] = _expected_output(network, lost, life.farm.layout.export_from)
        assert output == known[state], time_h


def each_job_ends_or_is_in_the_final_backlog(life):
    waiting, is_open, backlog_h, arrived = Counter(), set(), 0.0, Counter()
    for row in life.rows:
        key, rest_h = (row.asset, row.task, row.copy), life.counted_h(row.time_h, life.end_h)
        is_new = row.event == "failure_stacked" or (row.event == "job_opened" and not waiting[key])
        arrived[row.cause] += is_new and row.time_h >= life.start_h
        if row.event == "stacked_failure_ended":
            backlog_h -= rest_h * bool(waiting[key])
            waiting[key] -= bool(waiting[key])
        elif row.event in WAITING_BEHIND:
            assert key in is_open
            waiting[key] += 1
            backlog_h += rest_h
        elif row.event in CLOSINGS:
            is_open.remove(key)
            backlog_h -= rest_h
        elif row.event == "job_opened":
            is_open.add(key)
            backlog_h += 0 if waiting[key] else rest_h
            waiting[key] -= bool(waiting[key])
            if getattr(life.tasks[row.task], "destroys_turbine", False):
                backlog_h -= rest_h * sum(waiting.pop(other) for other in list(waiting) if other[0] == row.asset)
    assert set(+waiting) <= is_open
    assert life.ledger["final_backlog"] == len(is_open) + waiting.total()
    assert life.ledger["open_job_h"] == close(backlog_h)
    done = Counter(job.name for job in life.jobs if life.start_h <= job.closed_h < np.inf and not job.is_superseded)
    assert life.ledger.each("jobs") == {name: done[name] for name in life.tasks}
    assert life.ledger.total("open_h") == close(backlog_h)
    for name, failures in life.ledger.each("failures").items():
        assert failures == arrived[name]


def stores_hold_what_was_ordered_and_not_yet_taken(life):
    for name, shelf in life.shelves.items():
        held_h = sum(life.counted_h(due_h, max(due_h, end_h)) for due_h, end_h in life.taken[name])
        assert life.ledger[f"stock_h:{name}"] == close(held_h + sum(life.counted_h(h, np.inf) for h in shelf))
        waits_h = [min(due_h, life.end_h) - h for due_h, h in life.taken[name] if due_h > h >= life.start_h]
        assert (life.ledger[f"stockouts:{name}"], life.ledger[f"stock_wait_h:{name}"]) == (
            len(waits_h),
            close(sum(waits_h)),
        )
    if not any(life.ledger.each("stockouts").values()) and not life.start_h:
        assert life.ledger["phase_h:stock"] == 0


def tows_and_days_in_port_are_counted(life):
    stays, days = [stay for stays in life.stays.values() for stay in stays], set()
    for stay in (stay for stay in stays if stay.tow_in.end_h < np.inf):
        days |= set(range(int(stay.tow_in.end_h / 24), math.ceil(min(stay.tow_back.assigned_h, life.end_h) / 24)))
    assert life.ledger["port_days"] == sum(24 * day >= life.start_h for day in days)
    tows = [tow for stay in stays for tow in (stay.tow_in, stay.tow_back) if life.start_h <= tow.assigned_h < np.inf]
    assert life.ledger["tows"] == len(tows)


def money_adds_up(life):
    farm, items = life.farm, Counter()
    for job in (job for job in life.jobs if job.opened_h >= life.start_h and job.name in life.tasks):
        items["parts"] += job.task.parts_cost * (farm.parts_paid == "when_opened")
        items["work"] += job.task.cost_per_work_h * job.work_h
    for name, task in life.tasks.items() if farm.parts_paid == "when_done" else ():
        items["parts"] += task.parts_cost * life.count("job_done", task=name)
    for job in (job for job in life.jobs if job.is_superseded and job.closed_h >= life.start_h):
        items["work"] -= job.task.cost_per_work_h * job.undone_h
        assert job.undone_h == job.work_h or job.parts_h < np.inf
    if logistics := life.logistics:
        items["labour"] = (
            logistics.technicians * logistics.technician_cost_per_year * (life.end_h - life.start_h) / YEAR_H
        )
    priced = [
        ("vessel_hired", "vessel_released", "day_rate", 24),
        ("vessel_left", "vessel_returned", "cost_per_trip_h", 1),
    ]
    for opening, closing, price, hours in priced:
        for vessel, start_h, end_h in life.spells(opening, closing):
            name = vessel.split()[0]
            items[f"vessel_{name}"] += getattr(life.fleets[name], price) * life.counted_h(start_h, end_h) / hours
    for name, vessel in life.fleets.items():
        items[f"vessel_{name}"] += vessel.mobilisation_cost * life.count("vessel_called", fleet=name)
    assert not items.pop(f"vessel_{QUAY}", 0)
    cash = cash_flow(life.ledger, farm, {name: sums.sum() for name, sums in monthly_sales(life.months, farm).items()})
    assert {item: cash.get(f"opex.{item}", 0) for item in items} == close(dict(items))
    assert cash["opex"] == close(items.total())
    flat = [1 - share for name, share in farm.losses if name not in ("source", "degradation_per_year")]
    net_mwh = np.prod(flat) * (
        life.months["gross_mwh"] - life.months.total("wake_mwh") + life.months.total("error_mwh")
    )
    by_year, by_month = farm.price_by_year + [farm.price_per_mwh] * 20, farm.price_month_factors or [1] * 12
    of_life = enumerate(net_mwh, life.first_month - 12 * life.year_one)
    worth = sum(by_year[max(month // 12, 0)] * by_month[month % 12] * mwh for month, mwh in of_life)
    assert cash["revenue"] + cash["lost_revenue"] == close(worth)
    assert cash["total_cost"] == close(items.total() + cash["lost_revenue"])
    _running_cost_adds_up(life, items.total())


def _running_cost_adds_up(life, opex):
    farm, logistics, cash = life.farm, life.logistics, monthly_cash(life.months, life.farm)
    a_year = sum(cost.per_year + cost.per_mw_year * farm.capacity_mw for cost in farm.fixed_costs.values())
    a_year += farm.finance.fixed_opex_per_mw_year * farm.capacity_mw if farm.finance else 0
    beside = (a_year + (logistics.port_fee_per_year if logistics else 0)) * life.months["hours"] / YEAR_H
    beside += logistics.port_fee_per_day * life.months["port_days"] if logistics else 0
    for name, spare in farm.spares.items():
        beside += spare.holding_cost_per_year * life.months[f"stock_h:{name}"] / YEAR_H
    assert cash["opex"].sum() == close(opex)
    level = [(1 + farm.escalation_per_year) ** (month // 12) for month in range(len(beside))]
    assert cash["running_cost"] == close(level * (cash["opex"] + beside))
    assert cash["running_cost"] == close(sum(cost for name, cost in cash.items() if name.startswith("running_cost.")))
