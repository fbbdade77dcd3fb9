"""The definitions, written out a second time, and instances to try them on."""

from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import inf

from ssr_verified.budget import Budget
from tests.instances import ratio_of, small

EPSILONS = [Fraction(99, 100), Fraction(13, 20), Fraction(1, 3), Fraction(1, 10), Fraction(1, 997)]

TIES = [[1, 1], [1, 2], [1, 3], [2, 2, 2], [1, 2, 3], [1, 1, 4], [1, 5, 5], [2, 3, 4], [1, 2, 4, 8]]
INSTANCES = [*TIES, *(sorted(small(seed, most=6)) for seed in range(90))]
"""Ascending, with repeats, fractions and n = 2 among them."""

SMALL_OPTIMUM = [items for items in INSTANCES if items[-1] <= 2 * sum(items[:-1])]


def subsets(indices):
    return [subset for size in range(len(indices) + 1) for subset in combinations(indices, size)]


def sums(items):
    return {sum(subset) for subset in subsets(items)}


def placings(indices):
    """Every two disjoint subsets, empty ones too."""
    for signs in product((0, 1, -1), repeat=len(indices)):
        yield [[i for i, s in zip(indices, signs, strict=True) if s == side] for side in (1, -1)]


def opt(items):
    return min(opt_largest(items[:end]) for end in range(2, len(items) + 1))


def opt_largest(items):
    return _opt_largest(tuple(items))


@cache
def _opt_largest(items):
    totals = ((sum(x) + items[-1], sum(y)) for x, y in placings(items[:-1]) if y)
    return min(Fraction(max(both), min(both)) for both in totals)


def slope(p, q):
    """None where Lemma 14 ignores the pair."""
    if p[0] == q[0]:
        return inf if q[1] > p[1] else None
    return Fraction(q[1] - p[1], abs(q[0] - p[0]))


def match_ratio(p, q):
    """What Lemma 15 minimises."""
    height, imbalance = p[1] + q[1], abs(p[0] + q[0])
    return Fraction(height + imbalance, height - imbalance) if height > imbalance else inf


def true_ratio(items, pair):
    """A pair's ratio by adding up its items, which must be what the pair says."""
    assert pair.ratio == ratio_of(items, pair.x, pair.y)
    return pair.ratio


def steps_of(lemma, *args, **options):
    """What a lemma reports on its way, as {(statement, action): facts}."""
    steps = []
    lemma(*args, **options, budget=Budget(on_step=steps.append))
    return {(step.statement, step.action): step.facts for step in steps}
