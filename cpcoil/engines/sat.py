"""Incremental CaDiCaL through PySAT, alone or with a propagator. Learnt clauses are kept."""

from collections.abc import Iterable, Sequence

import pysolvers
from pysat.solvers import Cadical195

from cpcoil.encodings.cnf import Cnf
from cpcoil.encodings.formula import Lemma
from cpcoil.engines.solver import Outcome, ProofStreams
from cpcoil.native._core import Propagator

_CONFLICTS_PER_CALL = 10_000
_LAZY_CONFLICTS_PER_CALL = 2000  # Each stands for more work.
# CaDiCaL counts no conflict for a propagator's clause that has one literal at the latest level, so
# that budget alone might never run out.
_LAZY_DECISIONS_PER_CALL = 20_000  # beyond those that one whole assignment may take

# The first two remove clauses that a later call may put back, which a DRAT proof cannot say.
_FOR_PROOFS = {"elim": 0, "decompose": 0, "binary": 0}

# The propagator makes the decisions, so restarts and the work on phases and scores would be wasted.
# It also expects assignments in the order of their levels, and none that it has not heard of.
_FOR_PROPAGATORS = {
    **dict.fromkeys(["restart", "rephase", "stabilize", "walk", "inprocessing", "bump"], 0),
    **dict.fromkeys(["chrono", "ilb", "lucky"], 0),
}


class SatSolver(Cnf):
    incremental = True

    def __init__(self, seed: int, proof: ProofStreams | None, lazy: bool) -> None:
        self._cadical = Cadical195()
        self._proof = proof
        self._propagator: Propagator | None = None
        if seed:
            self._cadical.configure({"seed": seed, "shuffle": 1, "shufflerandom": 1})
        if lazy:
            self._cadical.configure(_FOR_PROPAGATORS)
        if proof is not None:
            self._cadical.configure(_FOR_PROOFS)
            # PySAT's own `with_proof` writes to a nameless file and reads it all into memory.
            self._stream = pysolvers.cadical195_tracepr(self._cadical.cadical, proof.drat)
        super().__init__(self._cadical.add_clause)
        self._true: set[int] = set()
        self.conflicts = 0

    def connect(self, propagator: Propagator) -> None:
        self._propagator = propagator
        self._cadical.connect_propagator(propagator)
        if self._proof is not None:
            propagator.start_log()

    def observe(self, variables: Iterable[int]) -> None:
        """Call this before the variables appear in a unit clause."""
        for variable in variables:
            self._cadical.observe(variable)

    def solve(self, assumptions: Sequence[int], attempt: int) -> Outcome:
        lazy = self._propagator
        self._cadical.conf_budget(_LAZY_CONFLICTS_PER_CALL if lazy else _CONFLICTS_PER_CALL)
        if lazy:
            self._cadical.dec_budget(_LAZY_DECISIONS_PER_CALL + 2 * self.variable_count)
        satisfiable = self._cadical.solve_limited(list(assumptions))
        self.conflicts = max(
            self._cadical.accum_stats()["conflicts"], lazy.conflicts if lazy else 0
        )
        if self._proof is not None:
            pysolvers.flushpr(self._stream)
            if self._propagator is not None:
                self._proof.add_lines(self._propagator.take_log())
        if satisfiable is None:
            return Outcome.UNKNOWN
        if not satisfiable:
            return Outcome.UNSATISFIABLE
        self._true = set(self._cadical.get_model())
        return Outcome.SATISFIABLE

    def is_true(self, variable: int) -> bool:
        return variable in self._true

    def lemma(self, lemma: Lemma) -> None:
        if self._proof is not None:
            self._proof.add_lemma(lemma)
        self.clause(lemma.clause)

    def learn(self, clause: Sequence[int]) -> None:
        if self._proof is not None:
            self._proof.drat.write(" ".join(map(str, [*clause, "0\n"])).encode())
        self._cadical.add_clause(clause)

    def close(self) -> None:
        self._cadical.delete()
