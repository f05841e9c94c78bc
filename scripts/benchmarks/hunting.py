"""The lengths that hunts reach, and the limits that they keep to."""

from argparse import Namespace
from collections.abc import Iterator

from benchmarks.measure import Row, cpcoil, question

HUNTED = [(15, 3), (18, 3), (14, 4), (18, 4), (11, 3), (15, 5), (16, 6), (18, 7)]
HUNTED += [(10, 2), (11, 2), (12, 2), (13, 2)]


def targets(options: Namespace) -> Iterator[Row]:
    """Hunts from (d, k) alone, each for --row-limit seconds."""
    yield ["(d, k)", "published", "length", "period", "seconds", "MiB"]
    for d, k in HUNTED:
        run = cpcoil(f"hunt {question(d, k)} --time-limit {options.row_limit}")
        known, period = run.answer["published"]["length"], run.answer["code"].get("period")
        yield [(d, k), known, run.length, period, run.seconds, run.mebibytes]


def hunts(options: Namespace) -> Iterator[Row]:
    """Whether a hunt keeps to its limits."""
    yield ["(d, k)", "length", "time limit", "seconds", "memory limit", "MiB"]
    for d, k in [(12, 2), (22, 4), (30, 3), (30, 9)]:
        run = cpcoil(f"hunt {question(d, k)} --time-limit 10 --memory 300M")
        yield [(d, k), run.length, 10, run.seconds, 300, run.mebibytes]
