"""Designs compared on the lives that they share. Each has climbed some way up a ladder of ever more lives."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from seaworth.arrays import FloatArray
from seaworth.studies.optimise.samples import Limit, Sample, share_that_shows
from seaworth.studies.optimise.space import Design

Measure = Callable[[Sequence[Design], int], Mapping[Design, Sample]]  # it leaves out designs that cannot work


class Standing(NamedTuple):
    """The lower the better, field by field."""

    undone: float
    shortfall: float  # from the limits
    excess: float  # of cost, over the design that it is compared with


class Race:
    def __init__(self, measure: Measure, limits: Sequence[Limit], rungs: Sequence[int]) -> None:
        """`rungs` are rising numbers of lives. A limit counts as met if the last of them would show it."""
        self.rungs, self.samples, self.lives_run = rungs, dict[Design, list[Sample]](), 0
        self._measure, self._shares = measure, [share_that_shows(limit.chance, rungs[-1]) for limit in limits]

    def rung(self, design: Design) -> int:
        return len(self.samples.get(design, ())) - 1

    def step_lives(self, rung: int) -> int:
        """That a design needs to reach this rung from the one below."""
        return self.rungs[rung] - (self.rungs[rung - 1] if rung else 0)

    def climb(self, designs: Sequence[Design], top: int) -> None:
        for rung in range(top + 1):
            if due := [design for design in designs if self.rung(design) == rung - 1]:
                for design, sample in self._measure(due, self.rungs[rung]).items():
                    self.samples.setdefault(design, []).append(sample)
                    self.lives_run += self.step_lives(rung)

    def leader(self, rung: int | None = None) -> Design:
        """The best of those that have reached this rung, or else the highest."""
        top = max(map(self.rung, self.samples))
        highest = [design for design in self.samples if self.rung(design) == top]
        best = self.ranked(highest, highest[0])[0]
        if rung is None or rung >= top:
            return best
        return self.ranked((design for design in self.samples if self.rung(design) >= rung), best)[0]

    def ranked(self, designs: Iterable[Design], other: Design, doubt: float = 0.0) -> list[Design]:
        return sorted(designs, key=lambda design: (self.standing(design, other, doubt), -self.rung(design), design))

    def standing(self, design: Design, other: Design, doubt: float = 0.0) -> Standing:
        """Against `other`, with the benefit of `doubt` standard errors.

        Few lives may be lucky for all designs alike. So a design's distance from a limit is that of `other`, which has
        more lives, plus the difference between the two on the lives that they share.
        """
        own, shared = self.shared(design, other)
        shortfall = 0.0
        for number, share in enumerate(self._shares):
            slacks = [sample.slacks[number] for sample in (own, shared, self.samples[other][-1])]
            here, there, level = (float(np.quantile(slack, share, method="nearest")) for slack in slacks)
            shortfall += max(0.0, there - level - here - doubt * _se(slacks[0] - slacks[1]))
        change = own.cost - shared.cost
        return Standing(self.samples[design][-1].undone, shortfall, float(change.mean()) - doubt * _se(change))

    def shared(self, design: Design, other: Design) -> tuple[Sample, Sample]:
        rung = min(self.rung(design), self.rung(other))
        return self.samples[design][rung], self.samples[other][rung]

    def offsets(self, other: Design) -> dict[Design, tuple[float, float]]:
        """Each design's cost and availability, less those of `other` on the same lives."""
        pairs = {design: self.shared(design, other) for design in self.samples}
        return {d: (float((a.cost - b.cost).mean()), a.availability - b.availability) for d, (a, b) in pairs.items()}

    def front(self, other: Design) -> list[Design]:
        """From the cheapest up, those that do their work and that no other beats in both cost and availability."""
        offsets, front = self.offsets(other), list[Design]()
        for design in sorted(offsets, key=lambda design: (offsets[design][0], -offsets[design][1], design)):
            if not self.samples[design][-1].undone and (not front or offsets[design][1] > offsets[front[-1]][1]):
                front.append(design)
        return front


def _se(values: FloatArray) -> float:
    return float(values.std(ddof=1)) / math.sqrt(len(values))
