"""The search: rounds of new designs, of which only those that could beat the leader get more lives.

It is a pure function of the seed and the lives' figures. A run that was killed therefore asks for the same shards
again, and goes on where they end.
"""

from collections.abc import Callable, Iterable
from itertools import chain, islice

from seaworth.studies.optimise.proposals import Proposals
from seaworth.studies.optimise.race import Race
from seaworth.studies.optimise.settings import OptimiseStudy
from seaworth.studies.optimise.space import Design

ROUND_DESIGNS = 24
_FIRST_DESIGNS = 48
_PROMOTED = (6, 2)  # in a round, to the second rung and to the third
_DOUBT = 2.0  # standard errors by which a design must lose to be dropped
_PATIENCE = 3  # rounds without a new leader
_TRIES = 100  # for each design wanted, since a proposal may be known already or unable to work
_FRONT_DESIGNS = 12


def rungs_of(study: OptimiseStudy, lives: int) -> list[int]:
    return [*(rung for rung in (study.first_lives * 4**n for n in range(3)) if rung < lives), lives]


class Search:
    def __init__(self, race: Race, proposals: Proposals, works: Callable[[Design], bool], study: OptimiseStudy) -> None:
        self._race, self._proposals, self._works, self._study = race, proposals, works, study
        self._top = len(race.rungs) - 1
        self._high = max(self._top - 1, 0)  # as far as a design climbs unless it is a finalist
        self._tried, self._finals_lives, self._quiet_rounds = set[Design](), 0, 0
        self.is_settled = False  # whether it ended for want of better designs, and not of lives

    def finalists(self, start: Design) -> list[Design]:
        """The winner first. None if no design can work."""
        race, budget = self._race, self._study.search_lives
        first = min(_FIRST_DESIGNS, budget // (3 * race.rungs[0]))
        self._try(chain([start], self._proposals.spread(first)), first)
        if not race.samples:
            return []
        self._explore(2 * budget // 3)
        # Its many lives tell where the limits lie, while there is still time to search along them.
        self._to_the_top(self._leader())
        self._explore(budget)
        self._firm_up_front()
        for _ in range(self._study.finalists):
            if not (others := [design for design in race.samples if race.rung(design) < self._top]):
                break
            self._to_the_top(race.ranked(others, race.leader(), doubt=-1.0)[0])
        done = [design for design in race.samples if race.rung(design) == self._top]
        return race.ranked(done, race.leader())[: self._study.finalists]

    def _left(self, budget: int) -> int:
        return budget - (self._race.lives_run - self._finals_lives)

    def _leader(self) -> Design:
        return self._race.leader(self._high)

    def _try(self, designs: Iterable[Design], most: int) -> None:
        """Give the first lives to so many new designs."""
        fresh = list[Design]()
        for design in islice(designs, _TRIES * most):
            if design not in self._tried:
                self._tried.add(design)
                fresh += [design] * self._works(design)
                if len(fresh) == most:
                    break
        self._race.climb(fresh, 0)

    def _explore(self, budget: int) -> None:
        race, leader = self._race, self._leader()
        while True:
            self._promote(budget)
            self._quiet_rounds *= (new := self._leader()) == leader
            leader = new
            neighbours = [design for design in self._proposals.neighbours(leader) if design not in self._tried]
            diagonals = [design for design in self._proposals.diagonals(leader) if design not in self._tried]
            self.is_settled = self._quiet_rounds >= _PATIENCE and not neighbours
            # New designs are of no use without the lives to follow one of them up.
            room = (self._left(budget) - race.rungs[self._high]) // race.rungs[0]
            if (self.is_settled and not diagonals) or room < 1:
                return
            anchor = race.leader()
            ranked = [leader, *(design for design in race.ranked(race.samples, anchor, -1.0) if design != leader)]
            offspring = self._proposals.offspring(ranked, race.front(anchor))
            near = diagonals if self.is_settled else neighbours[: ROUND_DESIGNS // 2]
            self._try(chain(near, () if self.is_settled else offspring), min(ROUND_DESIGNS, room))
            self._quiet_rounds += 1

    def _promote(self, budget: int) -> None:
        race = self._race
        for rung, most in zip(range(1, self._high + 1), _PROMOTED, strict=False):
            leader, anchor = self._leader(), race.leader()
            to_beat = race.standing(leader, anchor)._replace(excess=0.0)
            hopeful = [
                design
                for design in race.samples
                if race.rung(design) == rung - 1
                and (*race.standing(design, anchor, _DOUBT)[:2], race.standing(design, leader, _DOUBT).excess) < to_beat
            ]
            hopeful = [leader] * (race.rung(leader) < rung) + race.ranked(hopeful, anchor, doubt=0.5)
            room = max(0, self._left(budget) // race.step_lives(rung))
            race.climb([*dict.fromkeys(hopeful)][: min(most, room)], rung)

    def _firm_up_front(self) -> None:
        """With lives to spare, since a design may be on the front by the luck of its first few."""
        race = self._race
        for _ in range(3 if self._high else 0):
            room = min(_FRONT_DESIGNS, max(0, self._left(self._study.search_lives) // race.step_lives(1)))
            race.climb([design for design in race.front(race.leader()) if not race.rung(design)][:room], 1)

    def _to_the_top(self, design: Design) -> None:
        before = self._race.lives_run
        self._race.climb([design], self._top)
        self._finals_lives += self._race.lives_run - before
