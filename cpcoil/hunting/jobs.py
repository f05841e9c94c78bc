"""The jobs of a hunt. Each is a plain function of its arguments, so it can run on any machine."""

import time
from dataclasses import dataclass
from math import comb
from typing import Any

from cpcoil.codes.isometry import Isometry
from cpcoil.codes.permutation import identity, power
from cpcoil.engines.backtrack import Backtrack
from cpcoil.engines.protocol import Settings
from cpcoil.hunting.classes import Symmetry
from cpcoil.hunting.copy import Copy
from cpcoil.native import _core
from cpcoil.question import SHORTEST_COIL, Span
from cpcoil.symmetry.native import native

_HOPELESS = 20  # times the time that an exhaustive search has


@dataclass(frozen=True, kw_only=True)
class Allowance:
    spread: int
    seconds: float
    memory: int
    most_length: int  # A longer code could not be held and checked within the limits.
    seed: int
    most_symmetric_length: int = 0  # A coil of period d or more is far quicker to check.

    def longest(self, symmetry: Symmetry) -> int:
        quick = symmetry.period >= symmetry.g.dimension
        return max(self.most_length, quick * self.most_symmetric_length)


@dataclass(frozen=True)
class Outcome:
    found: Copy | None
    work: int = 0
    levels: int = 0  # that a beam reached, whether or not it closed a coil there
    finished: bool = False
    exhausted: bool = False  # A beam had room for every path, so a wider one would find no more.
    seconds: float = 0  # of the processor
    energy: int = 0  # the least that annealing reached, at the length where it failed


def rough_length(dimension: int, spread: int) -> int:
    """What a good code reaches: each step closes about a fifth of the sphere ahead of it."""
    sphere = comb(max(dimension - 2, spread - 1), spread - 1)
    return max(2 * dimension, (1 << dimension) // max(2, sphere // 5))


def no_symmetry(dimension: int) -> Symmetry:
    return Symmetry(Isometry(identity(dimension), 0), 1)


def reroute(copy: Copy, allowance: Allowance, stop: _core.StopFlag) -> Outcome:
    symmetry = copy.symmetry
    copies = _core.Copies(native(symmetry.g), symmetry.period, allowance.spread)
    found = _core.reroute(copies, copy.initial, allowance.seconds, allowance.seed, stop)
    return Outcome(copy_of(found, symmetry, snake=False))


def exhaust(case: Any, beyond: int, allowance: Allowance, stop: _core.StopFlag) -> Outcome:
    """The backtracker on one case. It gives up early on one that is far too large."""
    wanted, best, work = Span(beyond + 1, allowance.most_length), None, 0
    deadline, engine = time.monotonic() + allowance.seconds, Backtrack()
    if not case.lengths(wanted):
        return Outcome(None)
    if (spare := allowance.memory - engine.bytes_needed(case, wanted)) < 0:
        return Outcome(None)
    if spare < _core.SWEEP_BYTES:
        engine = Backtrack(engine.rules & ~_core.Rule.SWEEPS)
    settings = Settings(seed=0, memory=allowance.memory, asked=wanted)
    search = engine.start(case, settings, None)
    try:
        while time.monotonic() < deadline:
            step = search.advance(wanted, stop, share=False)
            work += step.work
            for code in step.codes:
                best, wanted = Copy.of(code), Span(code.length + 1, wanted.high)
            if step.finished:
                return Outcome(best, work, finished=True)
            if stop.is_set() or (step.left and step.left.seconds > _HOPELESS * allowance.seconds):
                break
    except (_core.StoppedError, MemoryError):
        pass
    return Outcome(best, work)


def copy_of(found: _core.Found, symmetry: Symmetry, snake: bool) -> Copy | None:
    permutation = power(symmetry.g.permutation, found.power)
    copy = Copy("snake" if snake else "coil", tuple(found.initial), permutation, symmetry.period)
    return copy if copy.length >= (1 if snake else SHORTEST_COIL) else None
