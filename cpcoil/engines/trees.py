"""The native search trees of each kind of case."""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial

from cpcoil.codes.code import Code
from cpcoil.codes.isometry import Isometry
from cpcoil.codes.permutation import identity
from cpcoil.constructions.direct import DirectCase
from cpcoil.constructions.join import JoinCase
from cpcoil.constructions.permuted import ClassCase, SkeletonCase, given_skeleton
from cpcoil.engines.protocol import Settings
from cpcoil.native import _core
from cpcoil.question import Halves, Span
from cpcoil.symmetry.classes import normalizer, unit_generators

TreeCase = ClassCase | SkeletonCase | DirectCase | JoinCase
Grow = Callable[[_core.Mode, _core.StopFlag], _core.Search]

# Above this dimension, a table of the whole cube costs a direct search more than it saves.
LARGEST_DIRECT_TABLE = 13


def trees(case: TreeCase, settings: Settings, wanted: Span) -> Iterator[Grow | None]:
    """A way to build each tree. The places in this list stay the same as `wanted` shrinks.

    None holds the place of a leap that needs no tree.
    """
    if isinstance(case, ClassCase):
        yield partial(class_tree, case, settings.seed)
    elif isinstance(case, DirectCase):
        yield partial(_direct_tree, case, settings.seed)
    elif isinstance(case, JoinCase):
        yield partial(_join_tree, case)
    else:
        first = case.lengths(settings.asked)[0]
        for g in case.skeletons(wanted):
            yield None if g is None else partial(_skeleton_tree, case, g, first)


def tree_lengths(case: TreeCase, wanted: Span) -> range:
    """The lengths as the native search counts them."""
    lengths = case.lengths(wanted)
    return case.question.lengths(wanted) if lengths and case.question.truncated else lengths


def code_of(case: TreeCase, found: _core.Found) -> Code:
    if isinstance(case, ClassCase):
        return case.code(found.initial, found.power)
    if isinstance(case, SkeletonCase):
        return case.code(found.initial, found.length if case.question.truncated else None)
    return case.question.plain_code(found.initial)


def class_tree(
    case: ClassCase,
    seed: int,
    mode: _core.Mode,
    stop: _core.StopFlag,
    cache_bytes: int = _core.CONFLICT_CACHE_BYTES,
) -> _core.Search:
    g, question = case.g, case.question
    graph = _core.Quotient(native(g), case.period, question.search_spread, seed, stop)
    if given_skeleton(question):
        starts = _core.starts_at_skeletons(graph, [0])
    elif case.twisted or question.leap is not None:
        origins = _core.skeleton_origins(graph, list(map(native, normalizer(g, (-1,)))), stop)
        if question.leap is not None:
            origins = [x for x in origins if (x ^ g(x)).bit_count() == question.leap.bit_count()]
        starts = _core.starts_at_skeletons(graph, origins)
    elif g.permutation == identity(g.dimension):
        # Every translation commutes with g, so a code can be moved to start at 0.
        starts = _core.starts_at_skeletons(graph, [0])
    else:
        symmetries = list(map(native, normalizer(g, unit_generators(case.period))))
        starts = _core.starts_at_steps(graph, symmetries, stop)
    return _core.search_quotient(graph, starts, question.snake, mode, cache_bytes)


def _direct_tree(
    case: DirectCase, seed: int, mode: _core.Mode, stop: _core.StopFlag
) -> _core.Search:
    question = case.question
    d, spread = question.dimension, question.search_spread
    if d > LARGEST_DIRECT_TABLE or spread == 1:
        return _core.search_directly(d, spread, question.snake, mode)
    return class_tree(ClassCase(question, Isometry(identity(d), 0), 1, 0), seed, mode, stop)


def _skeleton_tree(
    case: SkeletonCase, g: Isometry, first: int, mode: _core.Mode, stop: _core.StopFlag
) -> _core.Search:
    spread = case.question.search_spread
    if case.question.truncated:
        return _core.search_truncated(native(g), case.period, spread, mode)
    return _core.search_skeleton(native(g), case.period, spread, first, mode)


def _join_tree(case: JoinCase, mode: _core.Mode, stop: _core.StopFlag) -> _core.Search:
    question = case.question
    added, spread = question.dimension - 1, question.search_spread
    return _core.search_joins(case.firsts, _trie(case.halves), added, spread, question.snake, mode)


@lru_cache(1)
def _trie(halves: Halves) -> _core.SnakeTrie:
    return _core.SnakeTrie(halves.seconds)


def native(g: Isometry) -> _core.Isometry:
    return _core.Isometry(g.permutation, g.leap)
