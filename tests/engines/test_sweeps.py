"""Sweeps against the search without them. With no pacing, every subtree is swept."""

import pytest

from cpcoil.codes.isometry import Isometry
from cpcoil.codes.permutation import identity
from cpcoil.constructions.class_case import ClassCase
from cpcoil.native import _core
from cpcoil.native._core import ALL_RULES, Rule
from cpcoil.question import Question

from quotients import ENOUGH, all_classes, tree_of

EAGER, NEVER = ALL_RULES ^ Rule.PACING, ALL_RULES ^ Rule.SWEEPS


def codes(case, rules, lengths):
    done = tree_of(case, _core.Mode(rules, True)).advance(*lengths, ENOUGH)
    return sorted((found.initial, found.power) for found in done.found)


def entered(case, rules, length):
    """The nodes that the search itself enters: with no effort to spare, one in each slice."""
    tree, slices = tree_of(case, _core.Mode(rules, False)), 1
    while not tree.advance(length, 99, 1).finished:
        slices += 1
    return slices


def small_cases(d, k, periods):
    """Each with the length of its longest copy."""
    for case in all_classes(d, k, periods):
        done = tree_of(case, _core.Mode(NEVER, False)).advance(case.shortest, 99, 2_000_000)
        if done.finished and done.found and done.found[0].length > 2 * k + 2:
            yield case, done.found[0].length


@pytest.mark.parametrize(
    ("d", "k", "periods"),
    [
        (7, 2, range(3, 8)),
        (8, 2, [5, 6, 8]),
        (9, 2, [9, 10]),
        (9, 3, [3, 4]),
        (10, 3, [7, 8]),
        (10, 4, [2, 3]),
        (12, 5, [3]),
    ],
)
def test_no_longest_code_is_lost(d, k, periods):
    kinds = set()
    for case, most in small_cases(d, k, periods):
        for lengths in [(most, most + 2), (most - 2, most - 2)]:
            assert codes(case, EAGER, lengths) == codes(case, NEVER, lengths), case
        kinds.add(case.twisted)
    assert kinds == {False, True} or (d, k) == (10, 3)


@pytest.mark.parametrize(("d", "k"), [(6, 2), (7, 3), (8, 4)])
@pytest.mark.parametrize(
    "rule", [0, Rule.COUNTING, Rule.DEAD_ENDS, Rule.DEGREE_SUM, Rule.COMPONENT, Rule.VECTORS]
)
def test_the_whole_cube_without_each_rule(d, k, rule):
    case = ClassCase(Question(dimension=d, spread=k), Isometry(identity(d), 0), 1, 2 * k)
    most = tree_of(case, _core.Mode(NEVER, False)).advance(2 * k, 99, ENOUGH).found[0].length
    assert codes(case, EAGER ^ rule, (most, 99)) == codes(case, NEVER, (most, 99)) != []


@pytest.mark.parametrize(("d", "k", "periods"), [(8, 2, [5, 6]), (9, 3, [3])])
def test_a_sweep_takes_over_a_subtree_with_no_code(d, k, periods):
    cases = list(small_cases(d, k, periods))
    swept, plain = (
        sum(entered(case, rules, most + 2) for case, most in cases) for rules in (EAGER, NEVER)
    )
    assert swept < plain / 2


def test_a_stop_within_a_sweep_loses_nothing():
    (case, most), stop = max(small_cases(9, 3, [3]), key=lambda pair: pair[1]), _core.StopFlag()
    blank = tree_of(case, _core.Mode(EAGER, True))
    tree, found, finished, cuts = blank.resume(blank.remaining()), [], False, 0
    stop.set()
    while not finished:
        done = tree.advance(most, most, 100_000)
        with stop:
            cut = tree.advance(most, most, ENOUGH)
        found += [(code.initial, code.power) for code in done.found + cut.found]
        finished, cuts = cut.finished, cuts + 1
        tree = blank.resume(tree.remaining())
    assert {(tuple(initial), power) for initial, power in found} == {
        (tuple(initial), power) for initial, power in codes(case, NEVER, (most, most))
    }
    assert cuts > 3


def test_a_graph_too_large_to_sweep_costs_no_more():
    case = ClassCase(Question(dimension=14, spread=4), Isometry(identity(14), (1 << 14) - 1), 2, 8)
    swept, plain = (
        tree_of(case, _core.Mode(rules, False), cache_bytes=1 << 25).advance(61, 999, 10**8).nodes
        for rules in (ALL_RULES, NEVER)
    )
    assert swept > plain / 2
