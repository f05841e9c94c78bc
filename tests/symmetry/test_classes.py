from itertools import permutations

import pytest

from cpcoil.codes.isometry import Isometry
from cpcoil.codes.permutation import with_cycle_lengths
from cpcoil.symmetry.classes import classes, normalizer, orbit_sizes, unit_generators, units
from cpcoil.symmetry.partitions import partitions

from brute_force import move, period_of

GROUP = [Isometry(p, leap) for p in permutations(range(4)) for leap in range(16)]


def all_classes(d):
    return [
        g for parts in partitions(d, range(1, d + 1)) for g in classes(with_cycle_lengths(parts))
    ]


def conjugate(g, n):
    return n.after(g).after(n.inverse())


def test_isometries_compose_as_maps():
    for g, n in zip(GROUP[::7], GROUP[::-5], strict=False):
        assert all(g.after(n)(x) == move(n(x), g.permutation, g.leap) for x in range(16))
        assert all(g.power(-2)(g(g(x))) == x for x in range(16))


def test_each_isometry_is_in_exactly_one_class():
    members = [h for g in all_classes(4) for h in {conjugate(g, n) for n in GROUP}]
    assert len(members) == len(set(members)) == len(GROUP)


def test_orbit_sizes_are_those_of_the_vertices():
    for g in all_classes(7):
        sizes = {period_of(g.permutation, x ^ g(x)) for x in range(128)}
        assert orbit_sizes(g) == sorted(sizes)


@pytest.mark.parametrize("chosen", [units, unit_generators])
def test_the_generators_give_the_whole_normalizer(chosen):
    for g in all_classes(4):
        exponents = [1, *units(orbit_sizes(g)[-1])]
        generators = normalizer(g, chosen(orbit_sizes(g)[-1]))
        reached = newest = {g.power(0)}
        while newest := {a.after(b) for a in newest for b in generators} - reached:
            reached = reached | newest
        powers = {g.power(exponent) for exponent in exponents}
        assert reached == {n for n in GROUP if conjugate(g, n) in powers}
