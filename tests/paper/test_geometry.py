"""The oracle tries all pairs. Small grids are full of equal, vertical and collinear points."""

import random
from fractions import Fraction
from itertools import product
from math import inf, log2

import pytest

from ssr_verified.budget import Budget
from ssr_verified.paper import smallest_ratio_match, steepest_match, steepest_to_the_right
from tests.paper.oracles import match_ratio, slope


def point_sets():
    rng = random.Random(13)
    for size, reach, _ in product((1, 3, 9, 24), (1, 3, 40), range(12)):
        unit = rng.choice([1, 1, Fraction(1, 999)]) if size < 24 else 1
        yield [
            [
                (unit * rng.randint(-reach, reach), rng.randint(-reach, reach))
                for _ in range(rng.randint(0, size))
            ]
            for _ in "PQ"
        ]


def test_lemma_13_finds_the_steepest_point_to_the_right():
    for ps, qs in point_sets():
        for p, j in zip(ps, steepest_to_the_right(ps, qs), strict=True):
            best = max((slope(p, q) for q in qs if q[0] > p[0]), default=None)
            assert best is None if j is None else qs[j][0] > p[0] and slope(p, qs[j]) == best


def test_lemma_13_skips_a_dent_in_the_hull_however_small():
    unit = Fraction(1, 1000)
    qs = [(x * unit, y * unit) for x, y in [(1, 5), (2, 1), (3, 2), (4, 6), (5, 9)]]
    assert steepest_to_the_right([(0, 0)], qs) == [0]


def test_lemma_13_reaches_every_vertex_of_a_hull():
    qs = [(x, -x * x) for x in range(1, 38)]  # the tangent at x meets the y-axis at x²
    assert steepest_to_the_right([(0, x * x) for x in range(1, 38)], qs) == list(range(37))


def test_lemma_14_finds_the_steepest_pair():
    for ps, qs in point_sets():
        slopes = {slope(p, q) for p, q in product(ps, qs)} - {None}
        match = steepest_match(ps, qs)
        assert (match and slope(ps[match[0]], qs[match[1]])) == max(slopes, default=None)


def test_lemma_15_finds_the_smallest_ratio():
    for both in point_sets():
        ps, qs = ([(x, abs(x) + max(y, 0)) for x, y in points] for points in both)
        match = smallest_ratio_match(ps, qs)
        best = min((match_ratio(p, q) for p, q in product(ps, qs)), default=inf)
        assert match is None if best == inf else match_ratio(ps[match[0]], qs[match[1]]) == best


class Counted(int):
    """An integer that counts how often it, or anything made from it, is compared."""

    comparisons = 0


def _counting(name):
    def method(self, *others):
        result = getattr(int, name)(self, *others)
        Counted.comparisons += isinstance(result, bool)
        return result if isinstance(result, bool) else Counted(result)

    return method


for _name in ("add", "sub", "mul", "neg", "abs", "lt", "le", "gt", "ge", "eq", "ne"):
    setattr(Counted, f"__{_name}__", _counting(f"__{_name}__"))


@pytest.mark.parametrize(
    ("lemma", "constant"),
    [(steepest_to_the_right, 5), (steepest_match, 12), (smallest_ratio_match, 12)],
)
@pytest.mark.parametrize("bend", [-1, 1], ids=["every q on the hull", "two qs on the hull"])
def test_comparisons_grow_as_n_log_n(lemma, constant, bend):
    for n in 64, 512:
        ps = [(Counted(x), Counted(n * n + x * x)) for x in range(n)]
        qs = [(Counted(x), Counted(2 * n * n + bend * x * x)) for x in range(1, n + 1)]
        if lemma is not smallest_ratio_match:
            ps = [(-x, y) for x, y in ps]
        random.Random(n).shuffle(ps)
        random.Random(-n - 1).shuffle(qs)
        Counted.comparisons = 0
        lemma(ps, qs)
        assert n < Counted.comparisons <= constant * n * log2(n)


@pytest.mark.parametrize("sizes", [(1, 40000), (40000, 0)])
def test_a_long_scan_looks_at_the_clock_now_and_then(sizes):
    ticks = []
    ps, qs = [(0, 0)] * sizes[0], [(1, 0)] * sizes[1]
    steepest_to_the_right(ps, qs, budget=Budget(on_tick=ticks.append))
    assert 3 <= len(ticks) <= 10
