"""Working files that several steps read."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from seaworth.config.blade_loads import LoadTable
from seaworth.config.scenario import Studies
from seaworth.config.weather import Lightning
from seaworth.project.completion import completed
from seaworth.project.steps.wakes import WakeTables, load_wake_tables
from seaworth.storage import read_json, read_parquet
from seaworth.weather.climate import Climate


def load_climate(files: Sequence[Any]) -> Climate:
    """`files` are as in `CLIMATE_FILES`."""
    (record, facts), matrices = read_parquet(files[0]), read_json(files[1])
    probabilities = np.array(matrices["probabilities"])
    return Climate.from_record(record, probabilities, matrices["hemisphere"], **facts["wind"])


def load_if_any(files: Sequence[Any]) -> dict[str, Any] | None:
    return (read_json(files[0]) or None) if files else None


def load_blade_loads(files: Sequence[Any]) -> LoadTable | None:
    return LoadTable(**read_json(files[0])["table"]) if files else None


def load_wakes(files: Sequence[Any]) -> WakeTables:
    return load_wake_tables(files[0]) if files else {}


def load_studies(studies: Studies, files: Any) -> Studies:
    """Completed from the job's inputs `lightning`, `blade_loads` and `experience`."""
    lightning = (load_if_any(files.lightning) or {}).get("lightning")
    loads, learnt = load_blade_loads(files.blade_loads), load_if_any(getattr(files, "experience", []))
    return completed(studies, Lightning(**lightning) if lightning else None, loads, learnt)
