"""At spread 2: climbs to the wanted dimension, one coordinate at a time.

A good coil leaves the other half of the next cube nearly empty, and a path that fills that half
does better than one that has the whole cube to fill. So the best coils of each dimension are cut
open and completed in the next. There they compete with new classes, by successive halving.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import count, cycle

from cpcoil.codes.permutation import cycles
from cpcoil.hunting.budget import Budget
from cpcoil.hunting.classes import Symmetry, ranked_classes
from cpcoil.hunting.copy import Copy
from cpcoil.hunting.crew import Crew, Job
from cpcoil.hunting.jobs import no_symmetry
from cpcoil.hunting.refilling import can_refill, least_refill_seconds, refill
from cpcoil.question import Question

Entrant = tuple[Symmetry, tuple[int, ...]]  # a class, and the part of a copy to begin with

LOWEST_RUNG = 7
_GROWTH = 1.8  # of the time, from rung to rung
_ENTRANTS = 256  # on each rung, if there is time for them
_ROUNDS = 3
_KEPT = 1 / 3  # from round to round
_CLIMBERS = 12
_NEW_CLASS_EVERY = 4  # entrants
_FLIPPING = 0.3  # the chance that the symmetry flips the new coordinate, where it can
_CUT = 3  # transitions
_CROWDING = 0.0015  # of its length, that a coil loses in rank for each better one of its class


class Ladder:
    def __init__(self, coils: Question, crew: Crew, budget: Budget) -> None:
        self._coils, self._crew, self._budget = coils, crew, budget

    def is_in_reach(self) -> bool:
        top, whole = no_symmetry(self._coils.dimension), self._budget.whole
        return can_refill(top, whole) and 2 * least_refill_seconds(top) < whole.seconds

    def climb(self, until: float, start: Copy | None = None) -> None:
        """From a `start`, only its descendants compete."""
        climbers, top = [start] if start else [], self._coils.dimension
        for d in range(start.dimension + 1 if start else LOWEST_RUNG, top + 1):
            fraction = 1 / sum(_GROWTH**above for above in range(top - d + 1))
            end = self._budget.part_way(fraction, until)
            classes = [] if start else self._new_classes(d, end)
            climbers = self._compete(self._entrants(climbers, classes), end)[:_CLIMBERS]

    def _new_classes(self, dimension: int, until: float) -> list[Symmetry]:
        soon = self._budget.part_way(0.1, until)
        question = replace(self._coils, dimension=dimension)
        classes = ranked_classes(question, lambda: self._budget.before(soon))
        self._budget.chance.shuffle(classes)  # That ranking is for beams that have the whole cube.
        return classes

    def _entrants(self, climbers: list[Copy], classes: list[Symmetry]) -> Iterator[Entrant]:
        new = cycle(classes)
        for turn in count() if climbers or classes else ():
            if classes and (not climbers or turn % _NEW_CLASS_EVERY == 0):
                yield next(new), ()
            else:
                yield self._lifted(climbers[int(len(climbers) * self._budget.chance.random() ** 2)])

    def _lifted(self, coil: Copy) -> Entrant:
        chance = self._budget.chance
        coil = coil.turned(chance.randrange(len(coil.initial))).widened(coil.dimension + 1)
        g, period = coil.symmetry
        if period % 2 == 0 and chance.random() < _FLIPPING:
            g = replace(g, leap=g.leap | 1 << g.dimension - 1)
        return Symmetry(g, period), coil.initial[:-_CUT]

    def _compete(self, entrants: Iterator[Entrant], until: float) -> list[Copy]:
        coils = self._round(entrants, _ENTRANTS, self._budget.part_way(1 / _ROUNDS, until))
        size = len(coils)
        for rounds_left in range(_ROUNDS - 1, 0, -1):
            if not self._budget.before(until):
                break
            size = max(self._crew.workers, int(min(size, _ENTRANTS) * _KEPT))
            best = [(coil.symmetry, coil.initial) for coil in coils[:size]]
            longer = self._round(best, size, self._budget.part_way(1 / rounds_left, until))
            # If a round is cut short, some of its coils have had no turn.
            coils = _ranked([*longer, *coils[len(longer) :]])
        return coils

    def _round(self, entrants: Iterable[Entrant], size: int, until: float) -> list[Copy]:
        outcomes = self._crew.run(self._jobs(entrants, size, until))
        return _ranked(outcome.found for outcome in outcomes.values() if outcome.found)

    def _jobs(
        self, entrants: Iterable[Entrant], size: int, until: float
    ) -> Iterator[tuple[int, Job]]:
        """Each worker gets at least one, or a late rung would break the ladder."""
        budget, workers = self._budget, self._crew.workers
        share = (until - budget.spent) * min(1, workers / size)
        for place, (symmetry, start) in enumerate(entrants):
            if place >= workers and not budget.before(until):
                return
            least = least_refill_seconds(symmetry) / budget.whole.seconds
            yield place, partial(refill, symmetry, start, budget.allow(max(share, least)))


def _ranked(coils: Iterable[Copy]) -> list[Copy]:
    """The longest coil need not have the best descendants, so no class may crowd out the rest."""
    better: Counter[object] = Counter()
    worth = {}
    for coil in sorted(coils, key=lambda coil: -coil.length):
        g = coil.symmetry.g
        flips = (
            (len(part), sum(g.leap >> c & 1 for c in part) % 2) for part in cycles(g.permutation)
        )
        name = tuple(sorted(flips))
        worth[coil] = coil.length * (1 - _CROWDING * better[name])
        better[name] += 1
    return sorted(worth, key=lambda coil: -worth[coil])
