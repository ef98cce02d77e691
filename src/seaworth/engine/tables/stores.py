"""Build the engine's tables of spare parts."""

import numpy as np

from seaworth.arrays import FloatArray, Records
from seaworth.calendar import Span
from seaworth.config.farm import Farm
from seaworth.config.spares import Spare
from seaworth.engine.compiled import state
from seaworth.engine.tables.rows import records


def store_tables(farm: Farm, span: Span, columns: list[str]) -> tuple[Records, FloatArray]:
    """The stores, and their rings of units with the time from which each is there."""
    rows, due_h = [], list[float]()
    for name, spare in farm.spares.items():
        units_h = _units_at_start_h(name, spare, farm, span)
        places = max(len(units_h), spare.stock) + 1
        row = {"stock": spare.stock, "free": len(units_h), "reorder_point": spare.reorder_point, "places": places}
        row |= {"first_unit": len(due_h), "column": columns.index(f"stock_h:{name}")}
        rows.append({**row, "lead_h": spare.lead_time_h * farm.lead_time_factor})
        due_h += units_h + [0.0] * (places - len(units_h))
    return records(state.STORE, rows), np.array(due_h, np.float64)


def _units_at_start_h(name: str, spare: Spare, farm: Farm, span: Span) -> list[float]:
    """A store that is found at its reorder point orders at once."""
    if not (stock := farm.start.stock.get(name) if farm.start else None):
        return [0.0] * spare.stock
    in_store = max(spare.stock - len(stock.due), 0) if stock.units is None else stock.units
    units_h = [0.0] * in_store + [max(span.hour_of(day), span.start_h) for day in stock.due]
    if len(units_h) <= spare.reorder_point:
        units_h += [span.start_h + spare.lead_time_h * farm.lead_time_factor] * (spare.stock - len(units_h))
    return sorted(units_h)
