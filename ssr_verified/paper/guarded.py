"""The helpers that `ssr_verified.paper` exports, behind a guard against inexact numbers.

They are no lemmas, and take numpy's integers anywhere, as `int`. The lemmas call the bare
functions, on numbers that their own hypotheses have let in.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from ssr_verified import exhaustive, problem
from ssr_verified.arguments import integer, integers
from ssr_verified.contracts import converts, exact, exact_points, positive, requires, whole
from ssr_verified.numerals import Rational
from ssr_verified.paper import rounding, sumsets
from ssr_verified.paper.sumsets import Point
from ssr_verified.problem import Indices, N, Pair

_requires_exact = requires("every item is exact", exact)


@converts(items=integers)
@_requires_exact
def opt(items: Sequence[Rational]) -> Fraction | float:
    """OPT: the least ratio of two disjoint subsets, in 3^n steps; ∞ for fewer than two items.

    >>> opt([5, 6, 30])
    Fraction(6, 5)
    """
    return exhaustive.opt(items)


@converts(items=integers)
@_requires_exact
def opt_largest(items: Sequence[Rational]) -> Fraction | float:
    """OPT_L: the least ratio of two disjoint subsets, one of which holds the largest item.

    >>> opt_largest([5, 6, 30])
    Fraction(30, 11)
    """
    return exhaustive.opt_largest(items)


def _chosen(
    items: Sequence[N], x: Iterable[int], y: Iterable[int]
) -> tuple[list[N], Iterable[int], Iterable[int]]:
    """The items of X and Y alone, and X and Y among them. A call reads no other item."""
    in_x, in_y = ([integer(items[i]) for i in side] for side in (x, y))
    return in_x + in_y, range(len(in_x)), range(len(in_x), len(in_x) + len(in_y))


def _are_exact_sides(items: Sequence[N], x: Indices, y: Indices) -> bool:
    return whole(x + y) and exact(_chosen(items, x, y)[0])


_converts_sides = converts(items=lambda items: items, x=integers, y=integers)
_requires_exact_sides = requires("X and Y hold indices of exact items", _are_exact_sides)


@_converts_sides
@_requires_exact_sides
def make_pair(items: Sequence[N], x: Iterable[int], y: Iterable[int]) -> Pair[N]:
    """Pair: two non-empty sets of indices with their sums, the heavier one first.

    >>> make_pair([5, 6, 30], [0, 1], [2])
    Pair(x=(2,), y=(0, 1), sum_x=30, sum_y=11)
    """
    return problem.relabel(problem.make_pair(*_chosen(items, x, y)), [*x, *y])


@_converts_sides
@_requires_exact_sides
def ratio(items: Sequence[Rational], x: Iterable[int], y: Iterable[int]) -> Fraction | float:
    """R(X, Y): the larger sum over the smaller, where z/0 = ∞.

    >>> ratio([5, 6, 30], [0], [2]), ratio([5, 6, 30], [0], [])
    (Fraction(6, 1), inf)
    """
    return problem.ratio(*_chosen(items, x, y))


def _is_step(delta: Rational) -> bool:
    return positive([delta])


@converts(items=integers, delta=integer)
@requires("δ is exact and positive", _is_step)
@_requires_exact
def round_up(items: Sequence[Rational], delta: Rational) -> list[int]:
    """Section 4.5: each item rounded up to a multiple of δ, as its number of δs.

    >>> round_up([5, 6, 30], delta=5)
    [1, 2, 6]
    """
    return rounding.round_up(items, delta)


def _is_mask(mask: int) -> bool:
    return whole([mask]) and mask >= 0


@converts(mask=integer)
@requires("the mask is an integer, and not negative", _is_mask)
def sides(mask: int) -> tuple[Indices, Indices]:
    """Definition 9: the X and Y behind a point, from its mask.

    >>> sides(0b01_10_10)
    ((2,), (0, 1))
    """
    return sumsets.sides(mask)


@converts(points=lambda points: tuple(map(integers, points)))
@requires("the points are exact", exact_points)
def undominated(points: Sequence[Point[N]]) -> list[Point[N]]:
    """Definition 9: U(P), the highest point at each x, from left to right.

    >>> undominated([(1, 1, 0b01), (-1, 3, 0b1001), (1, 3, 0b0110)])
    [(-1, 3, 9), (1, 3, 6)]
    """
    return sumsets.undominated(points)
