"""The C++ core. Each name is documented in the header that declares it."""

from collections.abc import Sequence
from enum import IntEnum
from typing import Final

import numpy as np
from numpy.typing import NDArray

MAX_QUOTIENT_DIMENSION: int
CONFLICT_CACHE_BYTES: int
SWEEP_BYTES: int

class StoppedError(Exception): ...

class StopFlag:
    def set(self) -> None: ...
    def is_set(self) -> bool: ...
    def __enter__(self) -> None: ...
    def __exit__(self, *exception: object) -> None: ...

def heed_stop() -> None: ...

class Isometry:
    def __init__(self, permutation: Sequence[int], leap: int, /) -> None: ...

class Quotient:
    def __init__(
        self, g: Isometry, period: int, spread: int, seed: int, stop: StopFlag, /
    ) -> None: ...
    @property
    def size(self) -> int: ...

class Starts:
    def edges(self, graph: Quotient, /) -> list[tuple[int, int | None]]: ...

def starts_at_steps(
    graph: Quotient, symmetries: Sequence[Isometry], stop: StopFlag, /
) -> Starts: ...
def commonest_first(graph: Quotient, starts: Starts, /) -> Starts: ...
def starts_at_skeletons(graph: Quotient, origins: Sequence[int], /) -> Starts: ...
def skeleton_origins(
    graph: Quotient, symmetries: Sequence[Isometry], stop: StopFlag, /
) -> list[int]: ...

class Rule(IntEnum):
    FIRST_USE = ...
    LOWEST_WINDOW = ...
    STEP_CLASSES = ...
    COUNTING = ...
    DEAD_ENDS = ...
    DEGREE_SUM = ...
    NARROW_END = ...
    INDUCED = ...
    VECTORS = ...
    ANCHORS = ...
    WHOLE_CUBE = ...
    WORDS = ...
    PACKING = ...
    WIDE_VECTORS = ...
    REACH = ...
    SWEEPS = ...
    COMPONENT = ...
    START_ORDER = ...
    PACING = ...
    LOOK_AHEAD = ...

ALL_RULES: int

class Prefix:
    def __init__(self, changes: Sequence[int], along: Isometry, names_leap: bool, /) -> None: ...

class Mode:
    rules: Final[int]
    def __init__(self, rules: int, collect: bool, prefix: Prefix = ..., /) -> None: ...

class Found:
    initial: Final[list[int]]
    power: Final[int]
    length: Final[int]

class Slice:
    found: Final[list[Found]]
    nodes: Final[int]
    finished: Final[bool]

_Piece = tuple[list[int], list[tuple[int, int]]]

class Search:
    def advance(self, shortest: int, longest: int, effort: int, /) -> Slice: ...
    def remaining(self) -> _Piece: ...
    def split(self) -> _Piece | None: ...
    def resume(self, piece: _Piece, /) -> Search: ...
    def estimate(self, shortest: int, longest: int, effort: int, seed: int, /) -> float: ...

class SnakeTrie:
    def __init__(self, snakes: Sequence[Sequence[int]], /) -> None: ...

def search_from_anchors(dimension: int, spread: int, snake: bool, mode: Mode, /) -> Search: ...
def suits_cube_search(dimension: int, spread: int, /) -> bool: ...
def search_cube(dimension: int, spread: int, snake: bool, mode: Mode, /) -> Search: ...
def search_directly(dimension: int, spread: int, snake: bool, mode: Mode, /) -> Search: ...
def search_joins(
    firsts: Sequence[Sequence[int]],
    seconds: SnakeTrie,
    added: int,
    spread: int,
    snake: bool,
    mode: Mode,
    /,
) -> Search: ...
def search_quotient(
    graph: Quotient, starts: Starts, snake: bool, mode: Mode, cache_bytes: int, /
) -> Search: ...
def search_skeleton(g: Isometry, period: int, spread: int, first: int, mode: Mode, /) -> Search: ...
def search_truncated(g: Isometry, period: int, spread: int, mode: Mode, /) -> Search: ...

class Readings:
    lowest: Final[list[int]]
    ties: Final[list[tuple[int, bool]]]

def read_lowest(transitions: Sequence[int], closed: bool, /) -> Readings: ...

class Propagator:
    conflicts: Final[int]
    def start_log(self) -> None: ...
    def take_log(self) -> str: ...

class OrbitPropagator(Propagator):
    def restrict(self, shortest: int, longest: int, /) -> None: ...

def orbit_propagator(
    distances: NDArray[np.uint8], gains: NDArray[np.uint16], period: int, spread: int, /
) -> OrbitPropagator: ...

class PositionPropagator(Propagator):
    def __init__(self, period: int, spread: int, snake: bool, /) -> None: ...
    def aim(
        self,
        g: Isometry,
        transitions: Sequence[Sequence[int]],
        skeleton: int,
        reached: int,
        closed: int,
        /,
    ) -> None: ...
    def rest(self) -> None: ...

MAX_HUNT_DIMENSION: int
MAX_REFILL_DIMENSION: int
MAX_REFILL_PERIOD: int

class Copies:
    def __init__(self, g: Isometry, period: int, spread: int, /) -> None: ...

class BeamOptions:
    def __init__(
        self,
        *,
        stride: int,
        dense: bool,
        width: int,
        most_levels: int,
        expected_levels: int,
        seconds: float,
        memory: int,
        seed: int,
    ) -> None: ...

class BeamResult:
    best: Final[Found]
    levels: Final[int]
    states: Final[int]
    ended: Final[bool]
    exhausted: Final[bool]

def run_beam(
    copies: Copies, arc: Sequence[int], options: BeamOptions, stop: StopFlag, /
) -> BeamResult: ...

class ContactRule:
    def __init__(
        self, *, reach: int, decay: float, vectorized: bool = ..., indexed_from: int = ...
    ) -> None: ...

class ContactOptions:
    def __init__(
        self,
        *,
        snake: bool,
        width: int,
        most_levels: int,
        expected_levels: int,
        beyond: int,
        guard: float,
        seconds: float,
        memory: int,
        seed: int,
        rule: ContactRule,
    ) -> None: ...

def run_contact_beam(
    copies: Copies,
    mirror: Isometry | None,
    arc: Sequence[int],
    options: ContactOptions,
    stop: StopFlag,
) -> BeamResult: ...

class AnnealingOptions:
    def __init__(
        self,
        *,
        length: int,
        snake: bool,
        moves: int,
        seconds: float,
        seed: int,
        hot: float = ...,
        vectorized: bool = ...,
    ) -> None: ...

class Annealed:
    initial: Final[list[int]]
    energy: Final[int]
    moves: Final[int]

def anneal(
    copies: Copies,
    start: Sequence[int],
    options: AnnealingOptions,
    stop: StopFlag,
    mirror: Isometry | None = ...,
) -> Annealed: ...

class RefillOptions:
    def __init__(
        self, *, snake: bool, width: int, most_windows: int, seconds: float, memory: int, seed: int
    ) -> None: ...

class Refilled:
    best: Final[Found]
    states: Final[int]

class LayerOptions:
    def __init__(
        self, slow: int, most_length: int, moves: int, starts: int, seconds: float, seed: int
    ) -> None: ...

class Layered:
    transitions: Final[list[int]]
    moves: Final[int]

class PathOptions:
    def __init__(
        self, snake: bool, path_cost: float, hot: float, cold: float, seconds: float, seed: int
    ) -> None: ...

class AnnealedPaths:
    best: Final[Found]
    moves: Final[int]

MAX_PATHS_DIMENSION: Final[int]

def anneal_paths(
    g: Isometry, period: int, start: Sequence[int], options: PathOptions, stop: StopFlag, /
) -> AnnealedPaths: ...
def layered_coil(fast: Sequence[int], options: LayerOptions, stop: StopFlag, /) -> Layered: ...
def refill(
    copies: Copies, start: Sequence[int], options: RefillOptions, stop: StopFlag, /
) -> Refilled: ...
def usable_share(copies: Copies, samples: int, mirror: Isometry | None = ...) -> float: ...
def reroute(
    copies: Copies, initial: Sequence[int], seconds: float, seed: int, stop: StopFlag, /
) -> Found: ...
