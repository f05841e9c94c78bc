"""Component, rings and cells must lose no code, even where they leave it no slack."""

import random

import pytest
from checker.certificates import class_lines, leaps_of, line, permutation_of, question, run, write

import brute_force


def denies_a_code(program, folder, asked):
    done = run(program, write(folder, asked))
    assert done.stdout.startswith(("VALID", "NOT VALID: a code of length")), (asked, done.stdout)
    return done.returncode == 1


# The longest coil for each permutation, as -DCOILCHECK_NO_TABLES finds it with no counts.
SYMMETRIC = [
    (3, 2, (1, 1, 1, 1, 1, 1, 1), 24),
    (3, 3, (3, 3, 1), 24),
    (3, 4, (2, 2, 2, 2), 32),
    (3, 3, (3, 3, 3), 60),
    (4, 3, (3, 3, 3), 30),
    (4, 3, (3, 3, 3, 1), 42),
]
TWISTED = [
    (3, 2, (6, 1), 16),
    (3, 3, (6, 1, 1), 24),
    (3, 3, (3, 3, 2, 1), 48),
    (3, 4, (5, 4), 36),
    (4, 2, (4, 3, 1, 1), 22),
    (4, 3, (6, 3, 1), 36),
    (4, 4, (4, 3, 3), 32),
]


@pytest.mark.parametrize(("spread", "period", "parts", "longest"), SYMMETRIC + TWISTED)
def test_the_longest_coil_of_a_permutation(program, tmp_path, spread, period, parts, longest):
    asked = question(sum(parts), spread, period, permutation=permutation_of(parts))
    lines = [line("plain", period, "short", *parts)]
    for leap in leaps_of(parts):
        lines += class_lines(asked, period, parts, leap, spread)
    write(tmp_path, asked, lines)
    assert denies_a_code(program, tmp_path, asked | {"length": longest})
    assert denies_a_code(program, tmp_path, asked | {"at_least": longest})
    assert not denies_a_code(program, tmp_path, asked | {"at_least": longest + 1})


@pytest.mark.parametrize(
    ("spread", "period", "parts", "initial"),
    [
        (2, 2, (3, 2, 1), "0312450430"),  # It reaches the far end of its component.
        (2, 2, (4, 2), "4021032042"),  # It holds both x and g^P(x), which no cell may join.
        (2, 2, (3, 1, 1, 1), "01342043504"),  # Dead ends leave just m cells, here and below.
        (3, 2, (7, 1), "02316243502370"),
        (4, 2, (4, 4, 1, 1), "04572013765047259482"),
        (4, 2, (2, 2, 2, 2, 2), "8019260789352694581275"),
        (4, 2, (4, 3, 1, 1), "01728356784"),  # Its rings reach behind the start of the path.
        (3, 3, (6, 3), "0153624156013586"),  # Its orbits run over the ends of a set's words.
    ],
)
def test_a_coil_that_is_the_only_one(program, tmp_path, spread, period, parts, initial):
    """Its first copy is the prefix, so it must pass every count. Renumbering cuts other cells."""
    rng = random.Random(7)
    d, images = sum(parts), permutation_of(parts)
    for _ in range(30):
        names = rng.sample(range(d), d)
        pi = [names[images[names.index(c)]] for c in range(d)]
        prefix = [names[int(c)] for c in initial]
        assert brute_force.is_coil(brute_force.expand(prefix, pi, period), spread)
        leap = brute_force.vertices(prefix)[-1]
        asked = question(d, spread, period, permutation=pi, leap=[leap >> c & 1 for c in range(d)])
        asked |= {"prefix": prefix, "length": period * len(prefix)}
        write(tmp_path, asked, [line("class", period, *pi, leap), "origin 0"])
        assert denies_a_code(program, tmp_path, asked)
