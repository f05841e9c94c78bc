"""Makes the atlas.

Every cell gets a short exhaustive search. Those that resist get a hunt for a good code, and an
estimate of the search that would prove it the longest. The rest of the time goes to those searches,
the cheapest first. Each proved cell is put to the stand-alone checker.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Literal

from cpcoil.campaigns.witnesses import with_best_witness
from cpcoil.codes.code import Code
from cpcoil.codes.compact import compact
from cpcoil.constructions.class_case import ClassCase
from cpcoil.constructions.permutations import permutations_and_periods
from cpcoil.constructions.protocol import Case
from cpcoil.engines.backtrack import Backtrack
from cpcoil.errors import SearchError, TooLargeError
from cpcoil.hunting.run import run_hunt
from cpcoil.native._core import StoppedError
from cpcoil.proofs.tree.standing import check_longest
from cpcoil.question import Question, Span
from cpcoil.results.search import Result
from cpcoil.results.tables import Cell
from cpcoil.runs import machine
from cpcoil.runs.estimate import probe_cases
from cpcoil.runs.limits import Clock, Options
from cpcoil.runs.search import search
from cpcoil.runs.tally import Tally
from cpcoil.symmetry.partitions import Order

Key = tuple[int, int, int]  # the dimension, spread and period
Scope = Literal["permuted", "symmetric"]

_FIRST_SECONDS, _SECOND_SECONDS = 1.0, 8.0
_SHORT_COPY = 3  # spreads
_HUNT_SHARE = 1 / 1000  # of the whole time, for each cell
_PROBE_SECONDS = 3.0
_CHECK_RATIO = 10  # A check takes at most this many times as long as its search.
_PATIENCE = 3  # times the estimate


def all_cells(dimensions: Iterable[int], spreads: list[int], periods: Span) -> Iterator[Key]:
    """Every period that a skeleton can have. A spread above d asks nothing new."""
    for d in dimensions:
        pairs = permutations_and_periods(Question(dimension=d, periods=Span(2, None)), "lex")
        possible = sorted({period for _, period in pairs if period in periods})
        yield from ((d, k, period) for k in spreads if k <= d for period in possible)


class _TwistedOnly(Backtrack):
    """For a cell whose symmetric classes are known to hold no longer coil."""

    def cases(self, question: Question, wanted: Span, order: Order, memory: int) -> Iterator[Case]:
        cases = super().cases(question, wanted, order, memory)
        return (case for case in cases if not isinstance(case, ClassCase) or case.twisted)


class Survey:
    def __init__(
        self, known: Iterable[Cell], options: Options, on_change: Callable[[list[Cell]], None]
    ) -> None:
        self.cells = {(cell.dimension, cell.spread, cell.period): cell for cell in known}
        self._options, self._on_change = options, on_change
        self._clock = Clock(options.time_limit)

    def run(self, keys: list[Key]) -> None:
        """Ctrl-C raises KeyboardInterrupt. Each change has been passed on by then."""
        with suppress(StoppedError):
            self._share(list(self.cells.values()))
            for key in keys:
                if key not in self.cells or self._meets_a_bound(key):
                    self._prove(key, "permuted", _FIRST_SECONDS)
            self._check_all(keys, _FIRST_SECONDS * _CHECK_RATIO, thorough=False)
            # The shorter its copies, the likelier a cell is to have needed just a little longer.
            hard = sorted(filter(self._is_open, keys), key=self._spreads_in_a_copy)
            for key in (key for key in hard if self._spreads_in_a_copy(key) <= _SHORT_COPY):
                self._prove(key, "permuted", _SECOND_SECONDS)
            costs = [cost for key in hard if self._is_open(key) for cost in self._size_up(key)]
            for seconds, key, scope in sorted(costs):
                if self._is_open(key) and self.cells[key].scope != scope:
                    self._prove(key, scope, _SECOND_SECONDS + _PATIENCE * seconds)
            self._check_all(keys, self._options.time_limit or 0, thorough=True)

    def _check_all(self, keys: list[Key], seconds: float, thorough: bool) -> None:
        """Gives each this long. The checker's verdict against a cell is a fault in cpcoil."""
        for key in keys:
            if (cell := self.cells[key]).checked or not cell.scope:
                continue
            options = self._limited(seconds)
            workers, clock = options.workers or machine.cores(), Clock(options.time_limit)
            with suppress(StoppedError):
                verdict = check_longest(
                    _question(key, cell.scope), cell.code, workers, clock, thorough
                )
                if verdict.reason is not None:
                    raise SearchError(f"the checker rejects the atlas at {key}: {verdict.reason}")
                self.cells[key] = replace(cell, checked=True)
                self._on_change([self.cells[key] for key in sorted(self.cells)])

    def _spreads_in_a_copy(self, key: Key) -> float:
        return self._length(key) / key[2] / key[1]

    def _is_open(self, key: Key) -> bool:
        return self.cells[key].scope != "permuted"

    def _meets_a_bound(self, key: Key) -> bool:
        return self._is_open(key) and self._tally(key, "permuted").closed

    def _size_up(self, key: Key) -> Iterator[tuple[float, Key, Scope]]:
        """Yields the searches that are worth trying later. Cheap ones are done at once."""
        question, whole = _question(key, "permuted"), self._options.time_limit or 0
        options = self._limited(max(_FIRST_SECONDS, whole * _HUNT_SHARE))
        self._note(key, run_hunt(question, question, options, machine.memory(), None, None), None)
        scopes: tuple[Scope, ...] = ("symmetric", "permuted")
        for scope in scopes:
            try:
                seconds = probe_cases(
                    self._tally(key, scope), options, Clock(_PROBE_SECONDS), 10
                ).seconds
            except (StoppedError, TooLargeError, MemoryError):
                return
            if seconds > whole:
                return
            if seconds > _SECOND_SECONDS:
                yield seconds, key, scope
            elif self.cells[key].scope != scope:
                self._prove(key, scope, _SECOND_SECONDS + _PATIENCE * seconds)

    def _prove(self, key: Key, scope: Scope, seconds: float) -> None:
        half_done = key in self.cells and self.cells[key].scope == "symmetric"
        engine = _TwistedOnly() if half_done else Backtrack()
        result = search(self._tally(key, scope), [engine], self._limited(seconds))
        self._note(key, result, None if result.status == "unknown" else scope)

    def _tally(self, key: Key, scope: Scope) -> Tally:
        wanted = Span(self._length(key) + 1, None)
        return Tally(_question(key, scope), wanted, "longest", bounded=True)

    def _length(self, key: Key) -> int:
        return self.cells[key].length or 0 if key in self.cells else 0

    def _limited(self, seconds: float) -> Options:
        self._clock.check()
        left = (self._options.time_limit or 0) - self._clock.seconds
        return replace(self._options, time_limit=min(seconds, left))

    def _note(self, key: Key, result: Result, proved: Scope | None) -> None:
        d, k, period = key
        cell = self.cells.get(key) or Cell(
            dimension=d, spread=k, period=period, scope=None, _stored=None
        )
        code: Code | None = result.code
        if code is not None and code.length > self._length(key):
            cell = replace(cell, _stored=compact(code))
        if proved not in (None, cell.scope):
            cell = replace(cell, scope=proved, checked=False)
        self.cells[key] = with_best_witness(cell, self.cells.values())
        self._share([self.cells[key]])
        if result.stopped_by == "interrupt":
            raise KeyboardInterrupt

    def _share(self, sources: list[Cell]) -> None:
        """Gives the open cells any longer witness that these have for them."""
        for key in filter(self._is_open, self.cells):
            self.cells[key] = with_best_witness(self.cells[key], sources)
        self._on_change([self.cells[key] for key in sorted(self.cells)])


def _question(key: Key, scope: Scope) -> Question:
    d, k, period = key
    return Question(
        dimension=d, spread=k, periods=Span(period, period), symmetric=scope == "symmetric"
    )
