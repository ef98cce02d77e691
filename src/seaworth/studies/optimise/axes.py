"""One range of the user's: the setting that it moves, and the values that it takes."""

import difflib
import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import count
from typing import Any, Literal, get_args, get_origin

from seaworth.config.base import Settings
from seaworth.config.merging import key_paths
from seaworth.config.scenario import Scenario
from seaworth.errors import InputError

_MOST_VALUES = 10_000
_DEFAULT_STEPS = 20
_FORMS = "Give `{from: 1, to: 6}`, perhaps with a `step`, or a list of choices"


@dataclass(frozen=True)
class Axis:
    path: tuple[str, ...]
    values: list[Any]
    current: Any
    number: type | None  # int or float, if the values are numbers in rising order
    where: str

    @property
    def name(self) -> str:
        return ".".join(self.path)

    @property
    def keys(self) -> set[tuple[str, ...]]:
        """All that it sets. A choice that is a mapping may set several."""
        return {key for value in self.values for key, _ in key_paths(value, self.path)}

    @property
    def has_parts(self) -> bool:
        return any(isinstance(value, Mapping) for value in self.values)

    @property
    def start(self) -> int:
        """The place of the current value, or of the nearest."""
        if self.number and _is_number(self.current):
            return min(range(len(self.values)), key=lambda place: abs(self.values[place] - self.current))
        return next((place for place, value in enumerate(self.values) if value in (self.current, {})), 0)

    def beyond(self, place: int) -> float | None:
        """A value just outside the range, if this place is one of its ends."""
        if not self.number or len(self.values) < 2 or 0 < place < len(self.values) - 1:
            return None
        nudge = 1 if self.number is int else (self.values[1] - self.values[0]) / 100
        return self.number(self.values[place] + (nudge if place else -nudge))  # type: ignore[no-any-return]


def read_axis(dotted: str, given: Any, scenario: Scenario, where: str) -> Axis:
    path, current, number = _find(dotted, scenario, where)
    if isinstance(given, Mapping):
        return Axis(path, _grid(given, number, where), current, number, where)
    if not isinstance(given, list | tuple) or not given:
        raise InputError(where, f"{given!r:.60} is no range", _FORMS)
    values = [value for place, value in enumerate(given) if value not in given[:place]]
    if number and all(map(_is_number, values)):
        return Axis(path, sorted(values), current, number, where)
    return Axis(path, values, current, None, where)


def _find(dotted: str, scenario: Scenario, where: str) -> tuple[tuple[str, ...], Any, type | None]:
    """The parts of the path, the setting's value, and the kind of number that it is, if any."""
    path, rest, annotation = tuple[str, ...](), dotted, None
    value: Any = scenario
    if dotted.partition(".")[0] != "farm":
        raise InputError(where, "only settings of the farm can be searched", "Start the path with `farm.`")
    while rest:
        if value is None:
            mend = "Give it in the site's settings first, or list choices for it as a whole"
            raise InputError(where, f"the site has no {'.'.join(path)}", mend)
        if not isinstance(value, Settings | dict):
            raise InputError(where, f"{'.'.join(path)} has no parts", "End the path there, and list choices for it")
        inner = dict(value)
        # A user's name may itself hold dots.
        name = max((name for name in inner if f"{rest}.".startswith(f"{name}.")), key=len, default=None)
        if name is None:
            close = difflib.get_close_matches(part := rest.partition(".")[0], list(inner), n=1)
            mend = f"Write `{close[0]}`" if close else f"It has {', '.join(inner) or 'nothing yet'}"
            raise InputError(where, f"{'.'.join(path)} has no {part!r}", mend)
        annotation = type(value).model_fields[name].annotation if isinstance(value, Settings) else type(inner[name])
        path, rest, value = (*path, name), rest[len(name) + 1 :], inner[name]
    return path, value, _kind_of_number(annotation)


def _kind_of_number(annotation: Any) -> type | None:
    if annotation is int or annotation is float:
        return annotation
    options = () if get_origin(annotation) in (list, dict, tuple, Literal) else get_args(annotation)
    return next(filter(None, map(_kind_of_number, options)), None)


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e100


def _grid(given: Mapping[str, Any], number: type | None, where: str) -> list[Any]:
    """Both ends belong to it."""
    if not {"from", "to"} <= given.keys() <= {"from", "to", "step"}:
        raise InputError(where, f"a range cannot be made of {', '.join(map(str, given)) or 'nothing'}", _FORMS)
    if not number:
        raise InputError(where, "this setting is not a number", "List its choices, such as `[[5, 6, 7], [6, 7, 8]]`")
    for key, value in given.items():
        if not _is_number(value) or (number is int and value % 1):
            kind = "whole number" if number is int else "number"
            raise InputError(where, f"`{key}` is {value!r:.60}, which is no {kind}", f"Give a {kind}")
    low, high = given["from"], given["to"]
    if high < low:
        raise InputError(where, f"the range from {low:g} to {high:g} is empty", "Put the lower number first")
    step = given.get("step", 1 if number is int or high == low else _round_step((high - low) / _DEFAULT_STEPS))
    if step <= 0:
        raise InputError(where, f"a step of {step:g} leads nowhere", "Give a `step` above 0")
    if (steps := (high - low) / step) > _MOST_VALUES:
        raise InputError(where, f"the range has over {_MOST_VALUES:,} values", "Give a larger `step`")
    inner = (float(f"{low + place * step:.12g}") for place in range(math.ceil(steps - 1e-9)))
    return [number(value) for value in (*inner, high)]


def _round_step(least: float) -> float:
    """1, 2 or 5 times a power of ten."""
    steps = (digit * 10.0**power for power in count(math.floor(math.log10(least))) for digit in (1, 2, 5))
    return next(step for step in steps if step >= least * (1 - 1e-9))
