"""Stores of spare parts. Orders come in turn after a fixed time, so a job knows at once when its unit will be there."""

from seaworth.engine.compiled.columns import STOCK_H, STOCK_WAIT_H, STOCKOUTS
from seaworth.engine.compiled.state import Life
from seaworth.jit import seldom


@seldom
def take_spare(life: Life, number: int) -> float:
    """Promise the next unit of a store to a job, and order more if that is due. Returns when the unit is there."""
    store, farm = life.stores[number], life.farm[0]
    places, accounts = store["places"], life.accounts
    if store["free"] - 1 <= store["reorder_point"]:
        for place in range(store["free"], store["stock"] + 1):
            life.units_due_h[store["first_unit"] + (store["next"] + place) % places] = farm["now_h"] + store["lead_h"]
        store["free"] = store["stock"] + 1
    due_h = life.units_due_h[store["first_unit"] + store["next"]]
    store["next"], store["free"] = (store["next"] + 1) % places, store["free"] - 1
    if due_h > farm["now_h"]:
        accounts[store["column"] + STOCKOUTS]["booked"] += 1
        accounts[store["column"] + STOCK_WAIT_H]["booked"] += min(due_h, life.hours) - farm["now_h"]
    else:
        accounts[store["column"] + STOCK_H]["booked"] += farm["now_h"] - max(due_h, life.month_edges_h[farm["month"]])
    return float(max(due_h, farm["now_h"]))


@seldom
def take_stock(life: Life) -> None:
    """At a month's end, book the hours in it of the units that are still in store."""
    farm = life.farm[0]
    for number in range(len(life.stores)):
        store = life.stores[number]
        for place in range(store["free"]):
            due_h = life.units_due_h[store["first_unit"] + (store["next"] + place) % store["places"]]
            held_h = farm["now_h"] - max(due_h, life.month_edges_h[farm["month"]])
            life.accounts[store["column"] + STOCK_H]["booked"] += max(held_h, 0.0)
