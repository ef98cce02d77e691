"""Which designs to try next. Only the order of designs is used, so the last digits of a cost change no choice."""

import math
import random
from collections.abc import Iterator, Sequence
from itertools import combinations, count, product

from seaworth.studies.optimise.space import Design

_PARENTS = 12
_LISTED = 100_000  # a space of up to this many designs can be shuffled whole


class Proposals:
    def __init__(self, sizes: Sequence[int], is_ordered: Sequence[bool], seed: int) -> None:
        self._sizes, self._is_ordered = sizes, is_ordered
        self._free = [number for number, size in enumerate(sizes) if size > 1] or [0]
        self._random = random.Random(seed).random  # the one method whose numbers Python promises to keep

    def spread(self, each: int) -> Iterator[Design]:
        """Latin hypercubes of `each` designs; and then, of a small space, all that they may have missed."""
        is_small = math.prod(self._sizes) <= _LISTED
        for _ in range(3) if is_small else count():
            orders = [sorted(range(each), key=lambda _: self._random()) for _ in self._sizes]
            for cells in zip(*orders, strict=True):
                yield tuple(int((n + self._random()) / each * size) for n, size in zip(cells, self._sizes, strict=True))
        yield from sorted(product(*map(range, self._sizes)), key=lambda _: self._random())

    def neighbours(self, design: Design) -> Iterator[Design]:
        """One step away on one axis. Any other choice of a list is one step away."""
        for number, size in enumerate(self._sizes):
            here = design[number]
            for place in (here - 1, here + 1) if self._is_ordered[number] else range(size):
                if 0 <= place < size and place != here:
                    yield (*design[:number], place, *design[number + 1 :])

    def diagonals(self, design: Design) -> Iterator[Design]:
        """One step away on two axes. More boats may pay only with more technicians."""
        ordered = [number for number in self._free if self._is_ordered[number]]
        for pair, steps in product(combinations(ordered, 2), product((-1, 1), repeat=2)):
            moves = dict(zip(pair, steps, strict=True))
            places = tuple(place + moves.get(number, 0) for number, place in enumerate(design))
            if all(0 <= places[number] < self._sizes[number] for number in pair):
                yield places

    def offspring(self, ranked: Sequence[Design], front: Sequence[Design]) -> Iterator[Design]:
        """Without end: of the best designs, and now and then of one on the front."""
        parents = ranked[:_PARENTS]
        while True:
            kind, parent = self._random(), parents[int(self._random() ** 3 * len(parents))]
            if kind < 0.15 and front:
                yield self._moved(self._any(front))
            elif kind < 0.5:
                yield self._crossed(parent, self._any(parents), self._any(parents))
            else:
                yield self._moved(parent)

    def _any(self, designs: Sequence[Design]) -> Design:
        return designs[int(self._random() * len(designs))]

    def _crossed(self, parent: Design, one: Design, other: Design) -> Design:
        """As in differential evolution, so that it follows a valley."""
        share = 0.4 + 0.6 * self._random()
        return tuple(
            min(max(round(own + share * (a - b)), 0), size - 1) if is_ordered else a if self._random() < 0.3 else own
            for own, a, b, size, is_ordered in zip(parent, one, other, self._sizes, self._is_ordered, strict=True)
        )

    def _moved(self, parent: Design) -> Design:
        """On one axis or a few, mostly by a short way and at times by half the range."""
        places = list(parent)
        for _ in range(1 + int(3 * self._random() ** 1.5)):
            number = self._free[int(self._random() * len(self._free))]
            size = self._sizes[number]
            if self._is_ordered[number]:
                step = round((size / 2) ** self._random()) * (1 if self._random() < 0.5 else -1)
                places[number] = min(max(places[number] + step, 0), size - 1)
            else:
                places[number] = int(self._random() * size)
        return tuple(places)
