"""The backtracker's search of one case: its native trees, one after another.

A piece is [place, part, onward, rules]: a part of the tree at that place (None for all of it),
whether the later trees belong to the piece too, and the rules that gave the tree its shape.
"""

import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from cpcoil.bounds.rough import longest_path
from cpcoil.constructions.protocol import Case, Grow
from cpcoil.engines.protocol import Estimate, Piece, Settings, Step
from cpcoil.errors import InputError
from cpcoil.native import _core
from cpcoil.question import Span
from cpcoil.symmetry.prefixes import Prefix

SLICE_EFFORT = 10_000_000  # word operations: about 10 ms, but a rare sweep runs on for a second
_SLICES_PER_ESTIMATE = 50
_MAX_NATIVE_LENGTH = 1 << 30
_FIRST_RULES = (1 << 9) - 1  # of the first release, whose pieces do not name theirs


class ForestSearch:
    def __init__(self, case: Case, settings: Settings, rules: int, piece: Piece) -> None:
        self._case, self._settings = case, settings
        place, part, onward, *named = piece or (0, None, True)
        self._own_rules = rules
        self._rules: int = rules if part is None else named[0] if named else _FIRST_RULES
        if self._rules & ~_core.ALL_RULES:
            raise InputError("this search was begun by a later version of cpcoil: upgrade")
        self._place: int = place
        self._part: Piece = part
        self._onward: bool = onward
        self._trees: Iterator[Grow | None] | None = None
        self._tree: _core.Search | None = None
        self._slices = self._nodes = 0
        self._seconds = 0.0
        self._nodes_left: float | None = None

    def advance(self, wanted: Span, stop: _core.StopFlag, share: bool) -> Step:
        with stop:
            return self._advance(wanted, stop, share)

    def estimate(self, wanted: Span, stop: _core.StopFlag, effort: int) -> Estimate:
        """Of all that remains, on one core. `effort` is for each tree. It ends the search."""
        with stop:
            return self._estimate(wanted, stop, effort)

    def close(self) -> None:
        self._tree = self._trees = None

    def _advance(self, wanted: Span, stop: _core.StopFlag, share: bool) -> Step:
        lengths = self._lengths(wanted)
        if lengths is None or (tree := self._current_tree(wanted, stop)) is None:
            return Step(finished=True)
        began = time.thread_time()
        done = tree.advance(*lengths, SLICE_EFFORT)
        self._seconds += time.thread_time() - began
        self._slices, self._nodes = self._slices + 1, self._nodes + done.nodes
        shared = None
        if done.finished:
            self._next_tree()
        elif share and (half := tree.split()):
            shared, self._nodes_left = [self._place, half, False, self._rules], None
        elif self._slices % _SLICES_PER_ESTIMATE == 0:
            with suppress(_core.StoppedError):  # The slice's codes must still get out.
                self._nodes_left = tree.estimate(*lengths, SLICE_EFFORT // 2, self._slices)
        return Step(
            codes=tuple(self._case.code_of(found) for found in done.found),
            work=done.nodes,
            finished=done.finished and not self._onward,
            rest=self._rest() if self._settings.durable else None,
            shared=shared,
            left=None if self._nodes_left is None else self._timed(self._nodes_left),
        )

    def _estimate(self, wanted: Span, stop: _core.StopFlag, effort: int) -> Estimate:
        nodes, lengths = 0.0, self._lengths(wanted)
        began = time.thread_time()
        while lengths and (tree := self._current_tree(wanted, stop)):
            # A slice settles a small tree, and shows how fast the nodes of a large one go.
            before = time.thread_time()
            done = tree.advance(*lengths, effort)
            self._seconds += time.thread_time() - before
            self._nodes += done.nodes
            before = time.thread_time()
            if not done.finished:
                nodes += tree.estimate(*lengths, 2 * effort, self._settings.seed)
            began += time.thread_time() - before
            self._next_tree()
        return Estimate(
            self._nodes + nodes, time.thread_time() - began + self._timed(nodes).seconds
        )

    def _lengths(self, wanted: Span) -> tuple[int, int] | None:
        if not (lengths := self._case.tree_lengths(wanted)):
            return None
        question = self._case.question
        longest = min(lengths[-1], longest_path(question.dimension, question.search_spread))
        if longest > _MAX_NATIVE_LENGTH:
            raise MemoryError
        return (lengths[0], longest) if lengths[0] <= longest else None

    def _current_tree(self, wanted: Span, stop: _core.StopFlag) -> _core.Search | None:
        if self._trees is None:
            trees = self._case.trees(self._settings.seed, self._settings.asked, wanted)
            self._trees = islice(trees, self._place, None)
        while self._tree is None:
            if stop.is_set():
                raise _core.StoppedError
            if (grow := next(self._trees, False)) is False:
                return None
            if callable(grow):
                prefix = Prefix.of(self._case.question).native()
                tree = grow(_core.Mode(self._rules, self._settings.collect, prefix), stop)
                self._tree = tree if self._part is None else tree.resume(self._part)
            else:
                self._next_tree()
        return self._tree

    def _next_tree(self) -> None:
        self._place, self._part, self._tree, self._nodes_left = self._place + 1, None, None, None
        self._rules = self._own_rules
        if not self._onward:
            self._trees = iter(())

    def _rest(self) -> Piece:
        return [self._place, self._tree and self._tree.remaining(), self._onward, self._rules]

    def _timed(self, nodes: float) -> Estimate:
        return Estimate(nodes, nodes * self._seconds / max(1, self._nodes))
