"""The designs that the ranges span, which may be far too many to list."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from seaworth.config.document import Given, Key
from seaworth.config.overrides import override
from seaworth.config.scenario import Scenario
from seaworth.errors import InputError
from seaworth.farm.fleet import check_tasks
from seaworth.farm.network import build_network
from seaworth.farm.tasks import farm_tasks
from seaworth.studies.optimise.axes import read_axis

Design = tuple[int, ...]  # its place on each axis


class Space:
    def __init__(self, ranges: Mapping[str, Any], current: Scenario, where: Callable[[Key], str]) -> None:
        """`where` names the place of a key of the study's settings."""
        self.current, self.where = current, where
        self.axes = [read_axis(path, given, current, where(["ranges", path])) for path, given in ranges.items()]
        self._network = build_network(current.farm.layout, where([]))

    @property
    def size(self) -> int:
        return math.prod(len(axis.values) for axis in self.axes)

    @property
    def start(self) -> Design:
        """The nearest to the current design."""
        return tuple(axis.start for axis in self.axes)

    def values(self, design: Design) -> list[Any]:
        return [axis.values[place] for axis, place in zip(self.axes, design, strict=True)]

    def changes(self, values: Sequence[Any]) -> dict[str, Any]:
        """As they would stand under `scenarios`."""
        changes: dict[str, Any] = {}
        for axis, value in zip(self.axes, values, strict=True):
            _put(changes, axis.path, value)
        return changes

    def scenario(
        self, values: Sequence[Any], windows_h: Callable[[Scenario], Mapping[str, float]] = lambda _: {}
    ) -> Scenario:
        """Raises `InputError` if the config refuses it, or if one of its jobs could never be done."""
        scenario = override(self.current, self.changes(values), Given("the design", {}), [])
        if logistics := scenario.farm.logistics:
            check_tasks(farm_tasks(scenario.farm), logistics, self._network, "the design", windows_h(scenario))
        return scenario

    def is_current(self, design: Design) -> bool:
        return self.scenario(self.values(design)).model_dump() == self.current.model_dump()

    def edges(self, design: Design) -> list[int]:
        """The axes at whose end it lies, where a value beyond that end would work."""
        found, values = [], self.values(design)
        for number, axis in enumerate(self.axes):
            if (beyond := axis.beyond(design[number])) is not None:
                try:
                    self.scenario([*values[:number], beyond, *values[number + 1 :]])
                except InputError:
                    continue
                found.append(number)
        return found


def _put(settings: dict[str, Any], path: Sequence[str], value: Any) -> None:
    """Unlike `merge`, it keeps every null, since each is yet to take something away."""
    for part in path[:-1]:
        settings = settings.setdefault(part, {})
    if isinstance(value, Mapping):
        inner = settings.setdefault(path[-1], {})
        for key, part in value.items():
            _put(inner, [key], part)
    else:
        settings[path[-1]] = value
