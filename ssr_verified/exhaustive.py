"""OPT and OPT_L by their definitions. This is the specification: 3^n steps, about 12 items."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from ssr_verified.numerals import Rational
from ssr_verified.problem import INFINITY


def opt(items: Sequence[Rational]) -> Fraction | float:
    """OPT(I): the least ratio of two disjoint subsets; ∞ for fewer than two items.

    >>> opt([2, 3, 4]), opt([7, 7]), opt([7])
    (Fraction(5, 4), Fraction(1, 1), inf)
    """
    return _least_ratio([(0, 0)], _whole(items))


def opt_largest(items: Sequence[Rational]) -> Fraction | float:
    """OPT_L(I): the least ratio of two disjoint subsets, one of which holds the largest item.

    >>> opt_largest([2, 3, 10])
    Fraction(2, 1)
    """
    if not items:
        return INFINITY
    *others, largest = sorted(_whole(items))
    return _least_ratio([(largest, 0)], others)


def _whole(items: Sequence[Rational]) -> list[int]:
    """The items on one denominator, which changes no ratio."""
    scale = lcm(*(item.denominator for item in items))
    return [int(item * scale) for item in items]


def _least_ratio(sums: list[tuple[int, int]], items: Sequence[int]) -> Fraction | float:
    """Extend (ΣX, ΣY) by putting each item in X, in Y or in neither, and take the least ratio."""
    for item in items:
        sums += [(x + item, y) for x, y in sums] + [(x, y + item) for x, y in sums]
    above, below = 1, 0
    for x, y in sums:
        larger, smaller = (x, y) if x > y else (y, x)
        if larger * below < above * smaller:
            above, below = larger, smaller
    return Fraction(above, below) if below else INFINITY
