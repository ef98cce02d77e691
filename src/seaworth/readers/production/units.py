"""The unit of a column of energy."""

import re

from seaworth.errors import InputError
from seaworth.readers.tables.table import Table

_MWH = {"wh": 1e-6, "kwh": 1e-3, "mwh": 1.0, "gwh": 1e3, "twh": 1e6}
_ENERGY = r"(?i)(?<![a-z])[kmgt]?wh(?![a-z])|(?<=[a-z])[kmg]wh$"
_POWER = r"(?i)(?<![a-z])[kmg]w(?![a-z])"
_SCALED = r"(?i)(?<![a-z\d])x?(?:1[,. ]?000|'?000s?|10\^\d|thousands?|millions?|mio|tsd)(?!\d)"


def mwh_per_unit(table: Table, column: str, labels: list[str], stated: str | None) -> float:
    """The column's heading decides, then a column of units, the setting, and last the title or a grid's corner."""
    heading = f"{column} {table.unit(column)}".strip()
    if re.search(_POWER, heading) and not _units_in(heading):
        problem = f"the column {column!r} holds power, not energy"
        raise InputError(table.where, problem, "Give the energy of each period, in kWh, MWh or GWh")
    beside = " ".join(table.text("unit").unique()) if table.names.count("unit") == 1 else ""
    for text in (heading, beside, stated or "", " ".join([*labels, *table.preamble])):
        if len(units := _units_in(text)) == 1 and not re.search(_SCALED, text):
            return _MWH[units.pop()]
        if units and text in (heading, beside):
            problem = f"the unit of {column!r} is not plain from {text[:60]!r}"
            raise InputError(table.where, problem, "Give the whole column in one of kWh, MWh and GWh")
    mend = "Set `unit` to kWh, MWh or GWh, or write it in the heading"
    raise InputError(table.where, f"the unit of {column!r} is not given", mend)


def _units_in(text: str) -> set[str]:
    return {unit.lower() for unit in re.findall(_ENERGY, text)}
