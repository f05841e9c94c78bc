"""The answers of searches, for people."""

from cpcoil.codes.code import Code
from cpcoil.codes.isometry import leap_of
from cpcoil.formats.reading.text import REPORT_HEADING
from cpcoil.formats.symbols import spell
from cpcoil.formats.tables import counted, duration, table
from cpcoil.question import leap_bits
from cpcoil.results.hunt import Hunt
from cpcoil.results.search import Comparison, Result

_LONGEST_SHOWN = 100_000


def result_report(result: Result) -> str:
    if isinstance(result, Hunt):
        cases = counted(result.cases_done, "job")
    elif result.cases_total is None:
        cases = "no case begun"
    else:
        cases = f"{result.cases_done:,} of {result.cases_total:,} cases finished"
    engine = f"{result.engine}, {result.encoding} encoding" if result.encoding else result.engine
    effort = f"{engine}: {cases}, {result.work:,} {result.work_unit}, {result.seconds:.2f} s"
    summary = result.summary
    if result.estimate is not None:
        work, seconds = result.estimate
        summary += f"\nEstimate for the whole search: {work:.1e} nodes, {duration(seconds)}."
    return "\n\n".join([summary, *code_report(result.code), effort])


def comparison_report(comparison: Comparison) -> str:
    rows = [
        [
            result.engine,
            result.encoding or "-",
            result.status,
            str(result.code.length) if result.code else "-",
            f"{result.seconds:.2f}",
            f"{result.work:,} {result.work_unit}",
            f"{result.variables:,}" if result.encoding else "-",
            f"{result.constraints:,}" if result.encoding else "-",
        ]
        for result in comparison.results
    ]
    headings = ["engine", "encoding", "verdict", "length", "seconds", "work"]
    parts = [table([*headings, "variables", "constraints"], rows)]
    parts += [f"Skipped {name}: {reason}." for name, reason in comparison.skipped.items()]
    return "\n\n".join([comparison.summary, *parts, *code_report(comparison.code)])


def code_report(code: Code | None) -> list[str]:
    if code is None:
        return []
    d = code.dimension
    if code.length > _LONGEST_SHOWN:
        return ["The code has been checked, and is too long to show: -o FILE or --json gives it."]
    width = len(code.initial) if code.initial and 8 < len(code.initial) <= 100 else 100
    copies = [code.transitions[i : i + width] for i in range(0, code.length, width)]
    parts = [f"{REPORT_HEADING}\n" + "\n".join(f"  {spell(copy, d)}" for copy in copies)]
    if code.initial and code.permutation:
        parts.append(
            f"Permutation:       {spell(code.permutation, d)} (the images of 0 to {d - 1})\n"
            f"Initial sequence:  {spell(code.initial, d)}\n"
            f"Leap:              {spell(leap_bits(leap_of(code.initial), d), 2)}\n"
            f"Period:            {code.period}"
        )
    return parts
