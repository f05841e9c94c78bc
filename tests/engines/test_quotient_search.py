"""The quotient search against the plain search, which the brute force tests in turn.

A whole question hides a lost code when another case has one of the same length. These compare the
codes themselves, class by class, in cubes too large for the brute force.
"""

import json
import random

import pytest

import cpcoil
from cpcoil.codes.isometry import Isometry
from cpcoil.codes.permutation import identity, power, with_cycle_lengths
from cpcoil.constructions.class_case import ClassCase
from cpcoil.native import _core
from cpcoil.question import Question
from cpcoil.symmetry.native import native
from cpcoil.symmetry.skeletons import canonical_form

import brute_force
from quotients import COLLECT, ENOUGH, all_classes, tree_of

# Which subtrees are swept depends on those before them, and so do the counts of nodes.
UNSWEPT = _core.Mode(_core.ALL_RULES ^ _core.Rule.SWEEPS, True)


def forms(tree, g, period, lengths, closed=True):
    """The codes up to isometry."""
    done = tree.advance(lengths[0], lengths[-1], ENOUGH)
    assert done.finished
    codes = (
        brute_force.expand(f.initial, power(g.permutation, f.power), period) for f in done.found
    )
    return {tuple(_core.read_lowest(code, closed).lowest) for code in codes}


def plain_forms(g, period, k, lengths):
    first = lengths[0] + (lengths[0] + g.leap.bit_count()) % 2
    return forms(_core.search_skeleton(native(g), period, k, first, COLLECT), g, period, lengths)


def quotient_forms(case, lengths, **keywords):
    return forms(tree_of(case, **keywords), case.g, case.period, lengths, not case.question.snake)


def skeletons_in_class(g, period):
    moved = (Isometry(g.permutation, x ^ g(x)) for x in range(1 << g.dimension))
    distinct = {h for h in moved if len(h.skeleton()) == period}
    return {canonical_form(h): h for h in distinct}.values()


def one_skeleton(g, period, k):
    question = Question(dimension=g.dimension, spread=k, permutation=g.permutation, leap=g.leap)
    return ClassCase(question, g, period, 2 * k)


CUBES = [(6, 2, range(2, 13)), (7, 2, range(4, 15)), (8, 3, range(2, 9)), (9, 4, range(2, 5))]


@pytest.mark.parametrize(("d", "k", "periods"), CUBES)
def test_every_class_and_skeleton(d, k, periods):
    kinds_with_codes, lengths = set(), range(2 * k, 2 * k + 12 // k + 2)
    for case in all_classes(d, k, periods):
        in_class = set()
        for h in skeletons_in_class(case.g, case.period):
            expected = plain_forms(h, case.period, k, lengths)
            assert quotient_forms(one_skeleton(h, case.period, k), lengths) == expected, h
            in_class |= expected
        assert quotient_forms(case, lengths, seed=case.period) == in_class, case
        kinds_with_codes |= {case.twisted} if in_class else set()
    assert kinds_with_codes == {True, False}


RULES = [r for r in _core.Rule if r < _core.Rule.ANCHORS]
RULES += [_core.Rule.COMPONENT, _core.Rule.START_ORDER]


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_no_rule_loses_a_longest_code(rule):
    """The bounds bite only near the longest length of a class."""
    without, saved = _core.Mode(_core.ALL_RULES ^ rule, True), False
    cases = [*all_classes(6, 2, [2]), *all_classes(8, 2, [6, 8]), *all_classes(9, 3, [4, 6])]
    for d, k, snake in [(6, 2, False), (6, 2, True), (7, 3, False), (7, 3, True), (8, 4, False)]:
        if d < 8 or rule != _core.Rule.FIRST_USE:
            question = Question(dimension=d, spread=k, snake=snake)
            cases.append(ClassCase(question, Isometry(identity(d), 0), 1, 2 * k))
    for case in cases:
        longest = tree_of(case, _core.Mode(_core.ALL_RULES, False)).advance(
            case.shortest, 99, ENOUGH
        )
        if not longest.found or (rule == _core.Rule.FIRST_USE and longest.nodes > 1500):
            continue
        most = longest.found[0].length
        lengths = range(max(case.shortest, most - 2 * (case.period > 1)), most + 3)
        assert quotient_forms(case, lengths, mode=without) == quotient_forms(case, lengths), case
        nodes = [tree_of(case, m).advance(most, most, ENOUGH).nodes for m in (COLLECT, without)]
        saved |= nodes[0] < nodes[1]
    assert saved != (rule == _core.Rule.VECTORS)


@pytest.mark.parametrize(("d", "k"), [(5, 2), (6, 3), (7, 4), (8, 5)])
@pytest.mark.parametrize("snake", [False, True])
def test_direct_searches_give_the_brute_force_codes(d, k, snake):
    g, lengths = Isometry(identity(d), 0), range(1 if snake else 2 * k, 99)
    codes = (brute_force.snakes if snake else brute_force.coils)(d, k)
    expected = {brute_force.canonical(code, not snake) for code in codes if len(code) in lengths}
    case = ClassCase(Question(dimension=d, spread=k, snake=snake), g, 1, 0)
    assert quotient_forms(case, lengths) == expected
    for rule in [0, _core.Rule.LOWEST_WINDOW, _core.Rule.NARROW_END, _core.Rule.DEAD_ENDS]:
        tree = _core.search_directly(d, k, snake, _core.Mode(_core.ALL_RULES ^ rule, True))
        assert forms(tree, g, 1, lengths, not snake) == expected


@pytest.mark.parametrize("cache_bytes", [1, 1 << 20])
@pytest.mark.parametrize(("d", "least"), [(11, 512), (13, 2048)])
def test_wide_graphs(d, least, cache_bytes):
    rng, with_codes, lengths = random.Random(d), 0, range(8, 10)
    while with_codes < 2:
        parts = rng.choice([(2,) * (d // 2) + (1,), (3, 3, 3, 2) + (1,) * (d - 11)])
        g = Isometry(with_cycle_lengths(parts), rng.getrandbits(d))
        period = len(g.skeleton())
        if (
            1 < period < 5
            and _core.Quotient(native(g), period, 4, 0, _core.StopFlag()).size > least
        ):
            found = quotient_forms(one_skeleton(g, period, 4), lengths, cache_bytes=cache_bytes)
            assert found == plain_forms(g, period, 4, lengths)
            with_codes += bool(found)


def sample_trees(mode):
    shift = Isometry(with_cycle_lengths([5]), 0b00111)
    yield tree_of(
        ClassCase(Question(dimension=9), Isometry(with_cycle_lengths([4, 4, 1]), 1), 8, 4), mode
    )
    yield tree_of(ClassCase(Question(dimension=8, spread=3), Isometry(identity(8), 31), 2, 6), mode)
    yield _core.search_directly(6, 2, False, mode)
    yield _core.search_skeleton(native(Isometry(identity(5), 7)), 2, 2, 3, mode)
    yield _core.search_truncated(native(shift), 2, 2, mode)
    trie = _core.SnakeTrie(brute_force.snakes(4, 2))
    yield _core.search_joins(brute_force.snakes(4, 2), trie, 4, 2, True, mode)


@pytest.mark.parametrize("rise", [0, 2])
def test_pieces_that_are_split_saved_and_resumed_lose_nothing(rise):
    """With `rise`, the wanted length goes up between slices, as it does when a code is found."""
    for blank in sample_trees(UNSWEPT):
        whole = blank.resume(blank.remaining())
        most = max(found.length for found in whole.advance(4, 21, ENOUGH).found)
        expected = blank.resume(blank.remaining()).advance(most - 2 + rise, most, ENOUGH)
        pieces, codes, nodes, turns = [blank.remaining()], set(), 0, 0
        while pieces:
            tree, turns = blank.resume(json.loads(json.dumps(pieces.pop(0)))), turns + 1
            done = tree.advance(most - 2 + rise * (turns > 3), most, 200 * min(turns, 1000))
            codes |= {
                tuple(found.initial) for found in done.found if found.length >= most - 2 + rise
            }
            nodes += done.nodes
            if not done.finished:
                pieces += filter(None, [tree.split(), tree.remaining()])
        assert codes == {tuple(found.initial) for found in expected.found}
        assert turns > 3
        assert rise or nodes == expected.nodes


def test_a_stop_within_a_node_loses_nothing():
    stop, cuts = _core.StopFlag(), 0
    stop.set()
    for blank in sample_trees(COLLECT):
        tree, codes, finished = blank.resume(blank.remaining()), set(), False
        expected = blank.resume(blank.remaining()).advance(16, 21, ENOUGH).found
        while not finished:
            done = tree.advance(16, 21, 30_000)
            with stop:
                cut = tree.advance(16, 21, ENOUGH)
            codes |= {tuple(found.initial) for found in done.found + cut.found}
            finished, cuts = cut.finished, cuts + (not cut.finished)
            tree = blank.resume(tree.remaining())
        assert codes == {tuple(found.initial) for found in expected}
    assert cuts > 100


def test_estimates_are_close():
    for blank in sample_trees(UNSWEPT):
        nodes = blank.resume(blank.remaining()).advance(10, 21, ENOUGH).nodes
        assert 0.7 < blank.estimate(10, 21, 10**8, 1) / nodes < 1.4


@pytest.mark.parametrize(("d", "k"), [(7, 2), (8, 2), (9, 3)])
def test_a_class_that_cannot_close_has_no_code(d, k):
    """The rule drops starts at once, so a class with no node at all has lost every one."""
    without, dropped = _core.Mode(_core.ALL_RULES ^ _core.Rule.REACH, True), set()
    for case in all_classes(d, k, range(4, 31)):
        if tree_of(case).advance(2 * k, 99, 1).nodes == 0:
            done = tree_of(case, without).advance(2 * k, 99, ENOUGH)
            assert not done.found, case
            dropped |= {case.twisted} if done.nodes else set()
    assert dropped == {True, False}


def test_a_period_that_no_steps_allow_is_refuted_at_once():
    result = cpcoil.longest(dimension=12, period=36, engine="backtrack", time_limit=60)
    assert result.status == "refuted"
    assert result.work < 1000
