"""Read metered production from any tables, as whole months, quarters and years."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from seaworth.config.production import Production


@dataclass(frozen=True, eq=False)
class MeteredEnergy:
    periods: pd.DataFrame
    """`first_month` (YYYY-MM), `months` (1, 3 or 12) and `energy_mwh`, in order of time. No two overlap."""
    warnings: list[str]
    synthetic: bool


def read_production(paths: Sequence[Path], settings: Production, where: str) -> MeteredEnergy:
    raise NotImplementedError
