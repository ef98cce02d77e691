"""The monthly ledger of one life, in physical quantities."""

import math

from seaworth.engine.compiled import trace
from seaworth.engine.compiled.columns import (
    CAUSE_COLUMNS,
    DOWN_H,
    FINAL_BACKLOG,
    GRA_H,
    GROSS_MWH,
    HOURS,
    LOST_MWH,
    OPEN_H,
    OPEN_JOB_H,
    OWN_DOWN_H,
    PORT_DAYS,
)
from seaworth.engine.compiled.output import possible_mwh
from seaworth.engine.compiled.spares import take_stock
from seaworth.engine.compiled.state import NONE, QUEUED, Life
from seaworth.farm.connectivity import CONNECTED
from seaworth.jit import inline


@inline
def book(life: Life, column: int, amount: float) -> None:
    life.accounts[column]["booked"] += amount


@inline
def book_cause(life: Life, cause: int, column: int, amount: float) -> None:
    book(life, life.farm[0]["cause_column"] + len(CAUSE_COLUMNS) * cause + column, amount)


@inline
def change_level(life: Life, column: int, change: int) -> None:
    level, now_h = life.accounts[column], life.farm[0]["now_h"]
    book(life, column, level["count"] * (now_h - level["since_h"]))
    level["count"] += change
    level["since_h"] = now_h


@inline
def count_open(life: Life, number: int, change: int) -> None:
    """Add to the open jobs of a part's kind."""
    change_level(life, OPEN_JOB_H, change)
    change_level(life, life.jobs[life.parts[number]["first_job"]]["column"] + OPEN_H, change)


@inline
def count_in_port(life: Life, change: int) -> None:
    """Add to the turbines in port. Each day on which there is any is booked once."""
    farm = life.farm[0]
    until = math.ceil(farm["now_h"] / 24) if farm["in_port"] else int(farm["now_h"] / 24)
    if until > farm["port_paid_days"]:
        book(life, PORT_DAYS, (until - farm["port_paid_days"]) * (farm["in_port"] > 0))
        farm["port_paid_days"] = until
    farm["in_port"] += change


@inline
def _count_stopped(life: Life, number: int, change: int) -> None:
    """Add stopped turbines to whatever this part's job is doing. Queued jobs of one kind all wait for the same."""
    part = life.parts[number]
    phase = part["phase"]
    if phase == QUEUED:
        life.jobs[part["job"]]["stopped"] += change
        phase = life.jobs[part["job"]]["waiting_for"]
    change_level(life, phase, change)


@inline
def set_phase(life: Life, number: int, phase: int) -> None:
    part = life.parts[number]
    if part["stopped"]:
        _count_stopped(life, number, -part["stopped"])
    part["phase"] = phase
    if part["stopped"]:
        _count_stopped(life, number, part["stopped"])


@inline
def _book_turbine(life: Life, turbine: int) -> None:
    """Bring a turbine's account up to now."""
    farm, asset, now_mwh = life.farm[0], life.assets[turbine], possible_mwh(life, turbine)
    if asset["blamed"] != NONE:
        down_h = farm["now_h"] - asset["booked_h"] if asset["lost"] == 1.0 else 0.0
        lost_mwh = asset["lost"] * (now_mwh - asset["booked_mwh"])
        book_cause(life, asset["cause"], DOWN_H, down_h)
        book_cause(life, asset["cause"], LOST_MWH, lost_mwh)
        book(life, OWN_DOWN_H, down_h if life.parts[asset["blamed"]]["asset"] == turbine else 0.0)
        if farm["month"] >= farm["first_month"]:
            asset["down_h"] += down_h
            asset["lost_mwh"] += lost_mwh
    asset["booked_h"], asset["booked_mwh"] = farm["now_h"], now_mwh


@inline
def review_turbine(life: Life, turbine: int) -> None:
    """Book a turbine's loss from now on to the fault that stops it, or else cuts it off, or else derates it."""
    farm, asset, blamed = life.farm[0], life.assets[turbine], life.grid.fault[turbine]
    if life.grid.cut_by[turbine] != CONNECTED and (blamed == NONE or life.parts[blamed]["lost"] < 1.0):
        blamed = life.grid.cut_by[turbine]
    lost = 0.0 if blamed == NONE else life.parts[blamed]["lost"]
    if lost < asset["path_lost"] < 1.0:
        blamed, lost = asset["derated_by"], asset["path_lost"]
    if blamed == asset["blamed"] and lost == asset["lost"]:
        return
    _book_turbine(life, turbine)
    if asset["lost"] == 1.0:
        life.parts[asset["blamed"]]["stopped"] -= 1
        _count_stopped(life, asset["blamed"], -1)
    if lost == 1.0:
        life.parts[blamed]["stopped"] += 1
        _count_stopped(life, blamed, 1)
    farm["capacity"] += asset["size"] * (asset["lost"] - lost)
    farm["hires_due"] |= farm["calls_on_loss"]
    # Chao et al. 2019, eq. 24, on capacity rather than output, so that it is defined in a calm.
    change_level(life, GRA_H, int(farm["capacity"] > farm["gra_capacity"]) - life.accounts[GRA_H]["count"])
    asset["blamed"], asset["lost"] = blamed, lost
    asset["cause"] = NONE if blamed == NONE else life.parts[blamed]["cause"]
    trace.note(life, trace.OUTPUT, turbine, asset["cause"], NONE, 1.0 - lost, NONE)


@inline
def close_month(life: Life) -> None:
    farm = life.farm[0]
    start_h, end_h = life.month_edges_h[farm["month"]], life.month_edges_h[farm["month"] + 1]
    gross_mwh = waked_mwh = 0.0
    for turbine in range(life.grid.turbines):
        asset = life.assets[turbine]
        _book_turbine(life, turbine)
        gross_mwh += life.sums[asset["energy_sum"], end_h] - life.sums[asset["energy_sum"], start_h]
        waked_mwh += asset["booked_mwh"] - asset["month_start_mwh"]
        asset["month_start_mwh"] = asset["booked_mwh"]
    for column in range(farm["cause_column"]):
        change_level(life, column, 0)
    count_in_port(life, 0)
    if len(life.stores):
        take_stock(life)
    book(life, GROSS_MWH, gross_mwh)
    if len(life.wakes.cell):
        book(life, farm["wake_column"], gross_mwh - waked_mwh)
    book(life, HOURS, end_h - start_h)
    if farm["month"] == len(life.ledger) - 1:
        book(life, FINAL_BACKLOG, life.accounts[OPEN_JOB_H]["count"])
    for column in range(len(life.accounts)):
        life.ledger[farm["month"], column], life.accounts[column]["booked"] = life.accounts[column]["booked"], 0.0
    farm["month"] += 1
    farm["month_bit"] = 1 << (farm["month"] % 12)
