"""The lines of `cases.txt` for each kind of case that the backtracker has."""

from collections.abc import Iterator
from functools import singledispatch
from math import isqrt

from cpcoil.codes.isometry import Isometry
from cpcoil.codes.permutation import cycles, identity
from cpcoil.constructions.class_case import ClassCase
from cpcoil.constructions.direct import DirectCase
from cpcoil.constructions.protocol import Case
from cpcoil.constructions.skeleton_case import SkeletonCase
from cpcoil.engines.backtrack import Backtrack
from cpcoil.engines.protocol import Settings
from cpcoil.native._core import StopFlag, commonest_first
from cpcoil.proofs.tree.words import covering_words
from cpcoil.question import Span

Line = tuple[str | int, ...]

_MOST_WORDS = 20_000
_EFFORT = 1_000_000  # of an estimate: a few milliseconds


@singledispatch
def case_lines(case: Case, wanted: Span, stop: StopFlag) -> list[Line]:
    raise NotImplementedError(f"the checker has no rules for the case {case.name}")


@case_lines.register
def _skeletons(case: SkeletonCase, wanted: Span, stop: StopFlag) -> list[Line]:
    shape = sorted(map(len, cycles(case.permutation)), reverse=True)
    return [("plain", case.period, "short" if case.limit else "all", *shape)]


@case_lines.register
def _all_codes(case: DirectCase, wanted: Span, stop: StopFlag) -> list[Line]:
    g = Isometry(identity(case.question.dimension), 0)
    starts = () if case.anchored else _starts_at_zero(case, g, wanted, stop)
    return [("class", 1, *g.permutation, 0), *starts]


@case_lines.register
def _class(case: ClassCase, wanted: Span, stop: StopFlag) -> list[Line]:
    g = case.g
    lines: list[Line] = [("class", case.period, *g.permutation, g.leap)]
    if g.permutation == identity(g.dimension):
        return [*lines, *_starts_at_zero(case, g, wanted, stop)]
    graph, starts, symmetries = case.starts(0, stop)
    lines += [("symmetry", *n.permutation, n.leap) for n in symmetries]
    edges = commonest_first(graph, starts).edges(graph)
    return lines + [("origin", x) if c is None else ("step", x, c) for x, c in edges]


def _starts_at_zero(case: Case, g: Isometry, wanted: Span, stop: StopFlag) -> Iterator[Line]:
    question = case.question
    if question.snake or question.prefix:
        return iter([("origin", 0)])
    # A small tree is soon exhausted, and does not repay a long list.
    search = Backtrack().start(case, Settings(seed=0, memory=0, asked=wanted), None)
    count = isqrt(int(min(search.estimate(wanted, stop, _EFFORT).work, _MOST_WORDS**2)))
    spread = question.search_spread
    words = covering_words(g, spread, case.lengths(wanted)[0] - spread, count)
    return (("word", *word) for word in words)
