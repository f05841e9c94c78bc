"""Says in plain words what an answer proves, and over which codes."""

from cpcoil.codes.code import Code
from cpcoil.constructions.permuted import given_skeleton
from cpcoil.formats.symbols import spell
from cpcoil.question import Question, Span, leap_bits

_LIMITS = {
    "time": "the time limit came",
    "interrupt": "the run was interrupted",
    "memory": "memory ran out",
}


def claim(
    question: Question, asked: Span | None, status: str, code: Code | None, limit: str | None
) -> str:
    family, scope = _family(question), _scope(question)
    lengths = (
        "" if asked is None else f" has length {asked.low}{'' if asked.single else ' or more'}"
    )
    if status == "refuted":
        return f"Refuted: no {family}{lengths or ' exists'}{scope}."
    if code is not None and status == "found" and asked is None:
        return f"Found: the longest {family} has length {code.length}{scope}."
    if code is not None and status == "found":
        return f"Found: there is a {family} with length {code.length}."
    if code is not None and status == "optimal":
        return f"Optimal: the longest {family} has length {code.length}, and none is longer{scope}."
    matter = f"whether a {family}{lengths}" if asked else f"the longest {family}"
    cause = f"{_LIMITS[limit]} before the search settled" if limit else "the search has not settled"
    best = f"the best so far has length {code.length}" if code else "no code was found so far"
    return f"Unknown: {cause} {matter}; {best}."


def hunt_claim(question: Question, code: Code) -> str:
    return f"Found: a {_family(question)} with length {code.length}. Longer ones may exist."


def census_claim(question: Question, lengths: Span, count: int, limit: str | None) -> str:
    """`limit` is what cut the census short, if anything did."""
    length = f"length {lengths.low}{'' if lengths.single else ' or more'}"
    counted = f"{count:,} {_family(question, plural=count != 1)} with {length}, up to isometry"
    if limit:
        return f"Unknown: {_LIMITS[limit]} after {counted}; there may be more."
    return f"There {'is' if count == 1 else 'are'} exactly {counted}{_scope(question)}."


def _family(question: Question, plural: bool = False) -> str:
    adjectives = {"all": "", "symmetric": "symmetric permuted "}
    traits = [f"dimension {question.dimension}", f"spread {question.spread}"]
    if question.scope in ("permuted", "symmetric", "truncated"):
        traits.append(_periods(question.periods))
        if question.permutation is not None:
            traits.append(f"permutation {spell(question.permutation, question.dimension)}")
    if question.leap is not None:
        traits.append(f"leap {spell(leap_bits(question.leap, question.dimension), 2)}")
    listed = f"{', '.join(traits[:-1])} and {traits[-1]}"
    adjective = adjectives.get(question.scope, f"{question.scope} ")
    return f"{adjective}{question.kind}{'s' * plural} of {listed}"


def _periods(periods: Span) -> str:
    if periods.single:
        return f"period {periods.low}"
    return f"period {periods.low} " + ("or more" if periods.high is None else f"to {periods.high}")


def _scope(question: Question) -> str:
    if question.scope == "joined":
        return " (over every pair of the snakes, either way round, and every renumbering)"
    if question.scope == "truncated":
        return " (the period counts the last copy, which is cut short)"
    if (g := given_skeleton(question)) and (period := len(g.skeleton())) not in question.periods:
        return f" (that permutation and leap have period {period})"
    if question.scope == "all":
        return f" (over all {question.kind}s)"
    if question.scope == "symmetric":
        return " (twisted skeletons were left out)"
    if question.permutation is None and question.leap is None:
        return " (over every permutation and leap, symmetric or twisted)"
    return ""
