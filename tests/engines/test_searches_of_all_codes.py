"""The searches from anchors and of the whole cube, against brute force and the quotient search."""

import json

import pytest

from cpcoil.constructions.direct import DirectCase
from cpcoil.engines.backtrack import Backtrack
from cpcoil.engines.protocol import Settings
from cpcoil.native import _core
from cpcoil.question import Question, Span

import brute_force
from quotients import all_classes

ENOUGH = 10**15
Rule = _core.Rule
GROWING = Rule.ANCHORS | Rule.WHOLE_CUBE


def tree_of(d, k, snake, without=0, collect=True):
    case = DirectCase(Question(dimension=d, spread=k, snake=snake))
    grow = next(case.trees(0, Span(0, None), Span(0, None)))
    return grow(_core.Mode(_core.ALL_RULES & ~without, collect), _core.StopFlag())


def forms(found, snake):
    return {tuple(_core.read_lowest(code.initial, not snake).lowest) for code in found}


def census(d, k, snake, low, high=200, without=0):
    done = tree_of(d, k, snake, without).advance(low, high, ENOUGH)
    assert done.finished
    return forms(done.found, snake), done.nodes


@pytest.mark.parametrize(("d", "k"), [(2, 2), (3, 3), (4, 2), (5, 3), (6, 3), (7, 4), (8, 5)])
@pytest.mark.parametrize("snake", [False, True])
def test_anchors_give_the_brute_force_codes(d, k, snake):
    codes = (brute_force.snakes if snake else brute_force.coils)(d, k)
    everything = {brute_force.canonical(code, not snake) for code in codes}
    for low in range(1 if snake else 2 * k, max(map(len, everything)) + 3):
        assert census(d, k, snake, low)[0] == {code for code in everything if len(code) >= low}
        assert census(d, k, snake, low, low)[0] == {code for code in everything if len(code) == low}


@pytest.mark.parametrize(
    ("d", "k", "snake", "low", "high"),
    [
        *[(8, 4, False, 8, 99), (10, 5, False, 24, 99), (12, 7, False, 28, 99)],
        *[(8, 4, True, 15, 99), (11, 6, True, 24, 99)],
        *[(7, 2, False, 4, 14), (8, 2, False, 14, 14), (8, 3, False, 34, 99), (8, 3, False, 6, 16)],
        *[(9, 4, False, 28, 99), (10, 4, False, 16, 18), (11, 5, False, 20, 20)],
        *[(12, 5, False, 20, 20), (13, 6, False, 22, 22), (13, 6, True, 14, 14)],
        *[(7, 2, True, 1, 13), (8, 3, True, 9, 13), (9, 4, True, 26, 99), (11, 5, True, 14, 14)],
    ],
)
def test_the_same_codes_as_the_quotient_search(d, k, snake, low, high):
    expected = census(d, k, snake, low, high, without=GROWING)[0]
    assert expected
    assert census(d, k, snake, low, high)[0] == expected


@pytest.mark.parametrize(
    ("rule", "d", "k", "snake", "low"),
    [
        *[(Rule.ANCHORS, 14, 8, False, 38), (Rule.FIRST_USE, 6, 3, True, 13)],
        *[(rule, 9, 4, False, 30) for rule in (Rule.WORDS, Rule.COUNTING, Rule.NARROW_END)],
        *[(rule, 8, 3, False, 36) for rule in (Rule.WHOLE_CUBE, Rule.PACKING, Rule.DEAD_ENDS)],
        *[(Rule.PACKING, 9, 4, False, 30), (Rule.PACKING, 9, 4, True, 28)],
    ],
)
def test_each_rule_saves_work_and_loses_no_longest_code(rule, d, k, snake, low):
    codes, nodes = census(d, k, snake, low)
    expected, more_nodes = census(d, k, snake, low, without=rule)
    assert codes == expected != set()
    assert nodes < more_nodes


@pytest.mark.parametrize(
    ("d", "k", "snake", "low", "high"),
    [(8, 3, False, 34, 99), (9, 4, False, 28, 99), (7, 2, False, 16, 16), (7, 2, True, 13, 13)],
)
def test_looking_ahead_and_the_order_of_words_lose_no_code(d, k, snake, low, high):
    codes, nodes = census(d, k, snake, low, high)
    rule = Rule.START_ORDER if snake else Rule.LOOK_AHEAD
    expected, other_nodes = census(d, k, snake, low, high, without=rule)
    assert codes == expected != set()
    assert nodes != other_nodes


@pytest.mark.parametrize(("snake", "low"), [(False, 44), (True, 46)])
@pytest.mark.parametrize("rule", [Rule.DEGREE_SUM, Rule.COUNTING])
def test_the_counts_of_spread_2_lose_no_code_in_a_part_of_the_7_cube(rule, snake, low):
    """The whole tree is too large. This part holds a long code, where the counts bite."""
    finder = tree_of(7, 2, snake, collect=False)
    while not finder.advance(low, 99, 2000).found:
        pass
    path = finder.remaining()[0]
    depth = 14
    piece = (path[:depth], [(depth, path[depth])])
    ours, theirs = (
        tree_of(7, 2, snake, without).resume(piece).advance(low - 4, 99, ENOUGH)
        for without in (0, rule)
    )
    assert forms(ours.found, snake) == forms(theirs.found, snake) != set()
    assert ours.nodes < theirs.nodes


@pytest.mark.parametrize(
    ("d", "k", "snake", "most"),
    [(8, 4, False, 22), (10, 5, True, 25), (9, 4, False, 30), (9, 4, True, 28)],
)
@pytest.mark.parametrize("rise", [0, 4])
def test_pieces_lose_nothing_when_the_wanted_length_rises(d, k, snake, most, rise):
    blank, found, turns = tree_of(d, k, snake), [], 0
    pieces = [blank.remaining()]
    while pieces:
        tree, turns = blank.resume(json.loads(json.dumps(pieces.pop(0)))), turns + 1
        done = tree.advance(most - 2 - rise * (turns < 30), 99, 500 * min(turns, 1000))
        found += [code for code in done.found if code.length >= most - 2]
        if not done.finished:
            pieces += filter(None, [tree.split(), tree.remaining()])
    assert turns > 30
    assert forms(found, snake) == census(d, k, snake, most - 2)[0]


def test_a_piece_is_resumed_under_the_rules_that_cut_it():
    case, wanted = DirectCase(Question(dimension=9, spread=4)), Span(28, None)
    old = tree_of(9, 4, False, without=GROWING)
    found = {tuple(code.initial) for code in old.advance(28, 99, 10**5).found}
    rest = old.remaining()
    expected = {tuple(code.initial) for code in old.advance(28, 99, ENOUGH).found} - found
    settings = Settings(seed=0, memory=0, asked=wanted, collect=True)
    for piece in ([0, rest, True], [0, rest, True, _core.ALL_RULES & ~GROWING]):
        search, steps = Backtrack().start(case, settings, piece), []
        while not steps or not steps[-1].finished:
            steps.append(search.advance(wanted, _core.StopFlag(), False))
        codes = {tuple(code.transitions) for step in steps for code in step.codes}
        assert codes == expected != set()


@pytest.mark.parametrize(
    ("d", "k", "snake", "low"),
    [
        *[(7, 2, False, 44), (7, 2, True, 46), (8, 2, False, 80), (8, 3, False, 34)],
        *[(9, 3, False, 56), (10, 4, False, 42), (11, 5, True, 36), (13, 6, False, 44)],
    ],
)
def test_every_set_of_instructions_walks_the_same_tree(d, k, snake, low):
    walks = []
    for without in (0, Rule.WIDE_VECTORS, Rule.VECTORS):
        tree = tree_of(d, k, snake, without)
        done = tree.advance(low, 999, 5 * 10**6)
        walks.append((done.nodes, [code.initial for code in done.found], tree.remaining()))
    assert walks[0] == walks[1] == walks[2]
    assert walks[0][0] > 1000


def test_the_numbers_of_starts_and_words_are_those_that_ledgers_hold():
    """A change of order needs a new bit in rules.hpp, or a resumed search would skip subtrees."""
    snakes = tree_of(7, 2, True).resume(([], [(0, 100)]))
    assert snakes.advance(10, 10, ENOUGH).found[0].initial == [0, 1, 2, 3, 4, 1, 5, 0, 2, 1]
    case = next(case for case in all_classes(8, 2, [6]) if case.name == "orbit-P6-6_2")
    graph, starts, _ = case.starts(0, _core.StopFlag())
    edges = _core.commonest_first(graph, starts).edges(graph)
    assert edges[::3] == [(65, 6), (11, 0), (75, 0), (67, 2), (73, 0)]
