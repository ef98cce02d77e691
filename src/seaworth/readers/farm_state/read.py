"""Read the journal of a running farm."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from seaworth.config.farm_state import FarmState


class StateRow(NamedTuple):
    where: str
    event: str
    asset: str
    name: str
    day: date | None
    until: date | None
    units: int | None


def read_farm_state(paths: Sequence[Path], settings: FarmState, where: str) -> list[StateRow]:
    raise NotImplementedError
