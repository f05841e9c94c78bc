"""The classes of a cube, and their trees."""

from cpcoil.codes.permutation import with_cycle_lengths
from cpcoil.constructions.class_case import ClassCase, class_tree
from cpcoil.native import _core
from cpcoil.question import Question
from cpcoil.symmetry.classes import classes, orbit_sizes
from cpcoil.symmetry.partitions import partitions

ENOUGH = 10**15
COLLECT = _core.Mode(_core.ALL_RULES, True)


def tree_of(case, mode=COLLECT, seed=0, cache_bytes=1 << 20):
    return class_tree(case, seed, mode, _core.StopFlag(), cache_bytes)


def all_classes(d, k, periods):
    for parts in partitions(d, range(1, d + 1)):
        for g in classes(with_cycle_lengths(parts)):
            for period in sorted(set(periods) & set(orbit_sizes(g))):
                yield ClassCase(Question(dimension=d, spread=k), g, period, 2 * k)
