"""`check`."""

import json
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from cpcoil.api.arguments import read_lengths, read_question
from cpcoil.api.values import integer, one_of
from cpcoil.codes.code import Code, permuted_coil
from cpcoil.codes.permutation import identity
from cpcoil.constructions.families import solver_cases
from cpcoil.constructions.join import JoinCase
from cpcoil.engines.solvers import SolverEngine
from cpcoil.errors import InputError, SearchError, TooLargeError
from cpcoil.formats.files import PathLike, read_text
from cpcoil.formats.permutation_text import checked_permutation
from cpcoil.formats.sentences import claim as sentence
from cpcoil.proofs.checking import check_claim
from cpcoil.proofs.formulas import Claim
from cpcoil.proofs.lemmas import BadProofError
from cpcoil.proofs.writing import FORMAT, FORMAT_VERSION, MANIFEST
from cpcoil.question import Question, Span
from cpcoil.results.proofs import Check
from cpcoil.runs import machine
from cpcoil.runs.tally import Tally


def check(directory: PathLike, *, progress: Callable[[int, int], None] | None = None) -> Check:
    """Checks a certificate that `prove` or `longest` wrote with `proof=directory`.

    `progress` is called with the cases checked so far and their total.
    """
    began, folder = time.monotonic(), Path(directory)
    if folder.name == MANIFEST and folder.is_file():
        folder = folder.parent
    manifest = _read_manifest(folder)
    summary, fault, done = None, None, 0
    try:
        summary, claims = _read_claims(manifest)
        for claim in claims:
            if progress is not None:
                progress(done, len(claims))
            check_claim(claim, folder)
            done += 1
    except BadProofError as error:
        fault = str(error)
    except OSError as error:
        raise InputError(f"cannot read {error.filename}: {error.strerror}") from error
    return Check(reason=fault, claim=summary, cases_checked=done, seconds=time.monotonic() - began)


def _read_manifest(folder: Path) -> dict[str, Any]:
    path = folder / MANIFEST
    if not path.is_file():
        raise InputError(
            f"{folder} is no certificate: it has no {MANIFEST}; name a folder that --proof wrote"
        )
    try:
        manifest = json.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid JSON: {error}") from error
    if not isinstance(manifest, dict) or manifest.get("format") != FORMAT:
        raise InputError(f"{path} is not the manifest of a {FORMAT}")
    if (version := manifest.get("format_version")) != FORMAT_VERSION:
        raise InputError(
            f"{path} has format version {version!r}, and this cpcoil reads version {FORMAT_VERSION}"
        )
    return manifest


def _read_claims(manifest: dict[str, Any]) -> tuple[str, list[Claim]]:
    """What the certificate says in words, and what its files must prove for that."""
    try:
        question, asked = _question(manifest["question"])
        tally = Tally(question, asked or Span(0, None), "any" if asked else "longest")
        if manifest["code"] is not None:
            tally.offer(_code(manifest["code"], question))
        status = "found" if tally.satisfied else "optimal" if tally.best else "refuted"
        if manifest["status"] != status or manifest["code"] != (
            tally.best and tally.best.to_dict()
        ):
            raise BadProofError("the status, the code and the question do not fit together")
        claims = [] if tally.satisfied else _claims(manifest, question, tally)
    except SearchError as error:
        raise BadProofError(f"its code fails: {error}") from error
    except TooLargeError:
        raise
    except (InputError, LookupError, TypeError, AttributeError) as error:
        raise BadProofError(f"the manifest is malformed: {error!r}") from error
    return sentence(question, asked, status, tally.best, None), claims


def _question(stored: dict[str, Any]) -> tuple[Question, Span | None]:
    keys = ["dimension", "spread", "permutation", "leap"]
    keys += ["symmetric", "natural", "truncated", "snake"]
    periods = stored["periods"]
    arguments: Any = {key: stored[key] for key in keys}
    question = read_question(arguments | {"period": periods and (periods["low"], periods["high"])})
    return question, read_lengths(stored["length"], stored["at_least"])


def _code(stored: dict[str, Any], question: Question) -> Code:
    d = question.dimension
    initial = [
        integer("a transition", c, 0, d - 1) for c in stored["initial"] or stored["transitions"]
    ]
    if question.snake:
        return question.plain_code(initial)
    period = integer("the period", stored["period"] or 1, 1, len(stored["transitions"]))
    permutation = checked_permutation(list(stored["permutation"] or identity(d)), d)
    return permuted_coil(initial, permutation, period, question.spread, len(stored["transitions"]))


def _claims(manifest: dict[str, Any], question: Question, tally: Tally) -> list[Claim]:
    engine = SolverEngine(
        one_of("the engine", manifest["engine"], ["sat", "propagator"]),
        one_of("the encoding", manifest["encoding"], ["orbit", "position"]),
    )
    stored, claims = dict(manifest["cases"]), []
    for case in solver_cases(question, "reverse-lex", engine.encoding):
        assert not isinstance(case, JoinCase)
        if not case.lengths(tally.wanted):
            continue
        if (entry := stored.pop(case.name, None)) is None:
            raise BadProofError(f"the case {case.name} is missing")
        low = integer("low", entry["low"], tally.asked.low)
        if low > tally.wanted.low:
            raise BadProofError(
                f"the case {case.name} refutes lengths from {low}, not from {tally.wanted.low}"
            )
        tried = tuple(integer("a length", length, 1) for length in entry["tried"])
        reach = Span(max(tried, default=0) * case.period, None)
        if case.lengths(reach) and engine.bytes_needed(case, reach) > machine.memory():
            raise TooLargeError(f"the formula for {case.name} will not fit in memory")
        claims.append(Claim(case, tally.asked, engine.is_lazy(question), low, tried))
    if stored:
        raise BadProofError(f"the case {min(stored)[:80]!r} does not belong to this question")
    return claims
