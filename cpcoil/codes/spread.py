"""The spread checker. Every code passes through `find_fault` before anyone sees it.

A *shortcut* is a pair of vertices that are closer in the cube than along the code. A code has
spread k exactly when no shortcut is shorter than k.
"""

from dataclasses import dataclass

from cpcoil.codes.code import Code
from cpcoil.codes.isometry import leap_of, vertices_of
from cpcoil.codes.shortcut import Shortcut

_LONGEST_PLAIN = 400  # Up to here, comparing all pairs takes less time than importing numpy.
_LONGEST_LOOKED_UP = 5000


@dataclass(frozen=True, kw_only=True)
class Fault:
    """Why a code is not valid. `vertices` holds the positions of the offending pair, if any."""

    message: str
    vertices: tuple[int, int] | None = None


def find_fault(code: Code) -> Fault | None:
    """None if the code is a valid one of its kind, dimension and spread."""
    for position, coordinate in enumerate(code.transitions):
        if not 0 <= coordinate < code.dimension:
            return Fault(
                message=f"transition {position} changes coordinate {coordinate}, "
                f"but dimension {code.dimension} has only 0 to {code.dimension - 1}"
            )
    if code.kind == "coil":
        if gap := leap_of(code.transitions).bit_count():
            return Fault(
                message=f"it does not close: vertices 0 and {code.length} are at distance {gap}",
                vertices=(0, code.length),
            )
        if code.length < 4:
            return Fault(message=f"a coil has at least 4 transitions, not {code.length}")
    shortcut = shortest_shortcut(code, below=code.spread)
    if shortcut is None:
        return None
    return Fault(
        message=f"vertices {shortcut.first} and {shortcut.second} are {shortcut.steps} steps apart "
        f"along the {code.kind} but at distance {shortcut.distance}, and spread {code.spread} "
        f"needs {min(code.spread, shortcut.steps)}",
        vertices=(shortcut.first, shortcut.second),
    )


def largest_spread(code: Code) -> int:
    """At most the dimension, and 0 if a vertex repeats."""
    shortcut = shortest_shortcut(code, below=code.dimension)
    return code.dimension if shortcut is None else shortcut.distance


def shortest_shortcut(code: Code, below: int) -> Shortcut | None:
    """One of the shortest shortcuts, if it is shorter than `below`."""
    if code.length <= _LONGEST_PLAIN:
        return compare_all_pairs(code, below)
    if below <= 2 and code.length <= _LONGEST_LOOKED_UP:
        return look_up_neighbours(code, below)
    from cpcoil.codes.long_codes import compare_near_pairs

    return compare_near_pairs(code, below)


def look_up_neighbours(code: Code, below: int) -> Shortcut | None:
    """Sees only the shortcuts at distance 0 or 1."""
    closed = code.kind == "coil"
    vertices = vertices_of(code.transitions)[: code.length + (not closed)]
    # If a vertex repeats, its last place differs from its first, so distance 0 ends the search.
    places = {vertex: place for place, vertex in enumerate(vertices)}
    for distance, changes in enumerate([[0], [1 << c for c in set(code.transitions)]][:below]):
        for first, vertex in enumerate(vertices):
            for second in (places.get(vertex ^ change, first) for change in changes):
                steps = (
                    min(second - first, code.length - second + first) if closed else second - first
                )
                if distance < steps:
                    return Shortcut(distance, first, second, steps)
    return None


def compare_all_pairs(code: Code, below: int) -> Shortcut | None:
    """The definition itself."""
    closed = code.kind == "coil"
    vertices = vertices_of(code.transitions)[: code.length + (not closed)]
    shortest = None
    for first, vertex in enumerate(vertices):
        for second in range(first + 1, len(vertices)):
            if (distance := (vertex ^ vertices[second]).bit_count()) < below:
                steps = second - first
                steps = min(steps, code.length - steps) if closed else steps
                if distance < steps:
                    shortest, below = Shortcut(distance, first, second, steps), distance
    return shortest
