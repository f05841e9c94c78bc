"""The paper's chain of joins: long 7-snakes, joined to 8-snakes, joined in dimension 9.

The paper does not say which of the very many snakes it kept. Here the first 7-snakes are all the
long joins of 6-snakes. A narrow beam finds a partner for each, and good partners get partners in
turn. Last, each 8-snake is joined to itself.
"""

import itertools
import time
from collections.abc import Iterator

import cpcoil
from cpcoil.codes.code import Kind
from cpcoil.codes.permutation import identity, in_order_of_first_use
from cpcoil.native import _core

Snake = tuple[int, ...]

# Each is three or four steps short of the longest snake of its dimension.
_LEAST_SIX, _LEAST_SEVEN, _LEAST_EIGHT = 22, 47, 95
_FIRST_WIDTH, _WIDTH = 24, 200
_MOST_TRIMMED = 2  # from each end, to leave room for the step into the next dimension
_STOP = _core.StopFlag()


def chain(lengths: dict[Kind, int], seconds: float) -> Iterator[cpcoil.Code]:
    """Yields a checked 9-code of each kind, as soon as a join has at least that length."""
    deadline, wanted = time.monotonic() + seconds, dict(lengths)
    for snake in eight_snakes(seven_snakes(seconds), deadline):
        forms = _trimmed_forms(snake)
        for kind, length in list(wanted.items()):
            if _can_join(forms, kind, length):
                codes = [_as_code(form) for form in forms]
                joined = cpcoil.join(codes, codes, snake=kind == "snake").code
                if joined is not None and joined.length >= length:
                    del wanted[kind]
                    yield joined
        if not wanted:
            return


def seven_snakes(seconds: float) -> list[Snake]:
    six = cpcoil.census(dimension=6, snake=True, at_least=_LEAST_SIX, time_limit=seconds).codes
    if not six:
        return []
    seven = cpcoil.census(join=[six, six], snake=True, at_least=_LEAST_SEVEN, time_limit=seconds)
    return [code.transitions for code in seven.codes]


def eight_snakes(sevens: list[Snake], deadline: float) -> Iterator[Snake]:
    """After the first round, only the halves of those go on, with wider beams and new seeds."""
    seen: set[Snake] = set()
    halves = [form for snake in sevens for form in _both_ways(snake)]
    good: dict[Snake, None] = {}
    for seed in itertools.count():
        for half in halves:
            if time.monotonic() > deadline:
                return
            snake = _with_partner(half, seed)
            if len(snake) < _LEAST_EIGHT or snake.count(7) != 1 or snake in seen:
                continue
            seen.add(snake)
            yield snake
            good |= dict.fromkeys(_halves(snake))
        if not (halves := list(good)):
            return


def _with_partner(half: Snake, seed: int) -> Snake:
    """The 8-snake that a beam makes of `half` and a step along the new coordinate."""
    nothing = _core.Copies(_core.Isometry(identity(8), 0), 1, 2)
    options = _core.RefillOptions(
        snake=True,
        width=_WIDTH if seed else _FIRST_WIDTH,
        most_windows=0,
        seconds=1,
        memory=1 << 24,
        seed=seed,
    )
    return tuple(_core.refill(nothing, [*half, 7], options, _STOP).best.initial)


def _both_ways(snake: Snake) -> list[Snake]:
    return [in_order_of_first_use(snake), in_order_of_first_use(snake[::-1])]


def _halves(snake: Snake) -> list[Snake]:
    """Those that are long enough, each read towards the joint."""
    joint = snake.index(7)
    halves = snake[:joint], snake[:joint:-1]
    return [in_order_of_first_use(half) for half in halves if len(half) >= _LEAST_SEVEN]


def _trimmed_forms(snake: Snake) -> list[Snake]:
    cuts = itertools.product(range(_MOST_TRIMMED + 1), repeat=2)
    return sorted({form for a, b in cuts for form in _both_ways(snake[a : len(snake) - b])})


def _can_join(forms: list[Snake], kind: Kind, length: int) -> bool:
    """`cpcoil.join` would first check every snake, which takes far longer than this."""
    mode = _core.Mode(_core.ALL_RULES, False)
    search = _core.search_joins(forms, _core.SnakeTrie(forms), 8, 2, kind == "snake", mode)
    while not (part := search.advance(length, 1 << 9, 1 << 20)).found:
        if part.finished:
            return False
    return True


def _as_code(snake: Snake) -> cpcoil.Code:
    return cpcoil.Code(kind="snake", dimension=8, spread=2, transitions=snake)
