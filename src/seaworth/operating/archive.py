"""Forecasts as they are kept, so that a later run can score them and say what has moved."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict

from seaworth.config.experience import Experience
from seaworth.config.merging import leaves
from seaworth.config.scenario import Scenario
from seaworth.errors import InputError
from seaworth.storage import read_json
from seaworth.weather.climate import Climate


class Issued(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)

    as_of: str
    first_month: int
    years: int
    turbines: int
    sums: dict[str, list[list[float]]]  # by figure: the quantiles of its sum over 1 to 12 months
    yearly_energy: list[list[float]]
    figures: dict[str, list[float]]  # by metric: its mean, error, q10, q50 and q90
    currency: str | None
    rates: dict[str, float]  # of the updated modes, a turbine-year
    inputs: dict[str, str]  # a hash of each setting, and of the weather
    evidence: dict[str, float]
    experience: Experience


def read_forecasts(paths: Sequence[Path]) -> list[dict[str, Any]]:
    """The oldest first. Only the last keeps its experience, which is large."""
    found = sorted(map(_read, paths), key=lambda one: one["as_of"])
    return [one | {"experience": {}} for one in found[:-1]] + found[-1:]


def _read(path: Path) -> dict[str, Any]:
    try:
        return Issued(**read_json(path)).model_dump(mode="json", exclude_unset=True)
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(path, "this earlier forecast is damaged", "Restore it, or move it out of its folder") from None


def input_hashes(baseline: Scenario, climate: Climate) -> dict[str, str]:
    """By dotted key. All of a layout or a curve goes under one."""
    settings, added = baseline.as_mapping(), baseline.farm.experience.update
    for name in added.added if added else ():
        settings["farm"]["failures"].pop(name, None)
    grouped: dict[str, list[Any]] = {}
    for key, value in leaves(settings):
        short = next((whole for whole in ("farm.layout", "farm.turbine") if key.startswith(f"{whole}.")), key)
        grouped.setdefault(short, []).append([key, value])
    texts = {key: json.dumps(values, default=str).encode() for key, values in grouped.items()}
    texts["the weather record"] = climate.wind_ms.round(3).tobytes() + climate.wave_m.round(3).tobytes()
    return {key: hashlib.sha256(text).hexdigest()[:8] for key, text in texts.items()}


def changed_inputs(earlier: Mapping[str, str], now: Mapping[str, str]) -> list[str]:
    return sorted(key for key in earlier.keys() | now.keys() if earlier.get(key) != now.get(key))
