"""The helpers that `ssr_verified.paper` exports, behind a guard against inexact numbers.

The lemmas call the bare functions, on numbers that their own hypotheses have let in.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from ssr_verified import exhaustive, problem
from ssr_verified.arguments import indices
from ssr_verified.contracts import converts, exact, exact_points, positive, requires, whole
from ssr_verified.numerals import Rational
from ssr_verified.paper import rounding, sumsets
from ssr_verified.paper.sumsets import Point
from ssr_verified.problem import Indices, N, Pair


def _are_sides(x: Sequence[object], y: Sequence[object]) -> bool:
    return whole(x) and whole(y)


def _is_step(delta: Rational) -> bool:
    return positive([delta])


def _is_mask(mask: int) -> bool:
    return whole([mask]) and mask >= 0


def _have_exact_coordinates(points: Sequence[Point[N]]) -> bool:
    return exact_points([point[:2] for point in points])


_requires_exact = requires("every item is exact", exact)
_requires_sides = requires("X and Y hold integers", _are_sides)


@_requires_exact
def opt(items: Sequence[Rational]) -> Fraction | float:
    """OPT: the least ratio of two disjoint subsets, in 3^n steps; ∞ for fewer than two items."""
    return exhaustive.opt(items)


@_requires_exact
def opt_largest(items: Sequence[Rational]) -> Fraction | float:
    """OPT_L: the least ratio of two disjoint subsets, one of which holds the largest item."""
    return exhaustive.opt_largest(items)


@converts(x=indices, y=indices)
@_requires_sides
@_requires_exact
def make_pair(items: Sequence[N], x: Iterable[int], y: Iterable[int]) -> Pair[N]:
    """Pair: two non-empty sets of indices with their sums, the heavier one first."""
    return problem.make_pair(items, x, y)


@converts(x=indices, y=indices)
@_requires_sides
@_requires_exact
def ratio(items: Sequence[Rational], x: Iterable[int], y: Iterable[int]) -> Fraction | float:
    """R(X, Y): the larger sum over the smaller, where z/0 = ∞."""
    return problem.ratio(items, x, y)


@requires("δ is exact and positive", _is_step)
@_requires_exact
def round_up(items: Sequence[Rational], delta: Rational) -> list[int]:
    """Section 4.5: each item rounded up to a multiple of δ, as its number of δs."""
    return rounding.round_up(items, delta)


@requires("the mask is an integer, and not negative", _is_mask)
def sides(mask: int) -> tuple[Indices, Indices]:
    """Definition 9: the X and Y behind a point, from its mask."""
    return sumsets.sides(mask)


@requires("the points are exact", _have_exact_coordinates)
def undominated(points: Sequence[Point[N]]) -> list[Point[N]]:
    """Definition 9: U(P), the highest point at each x, from left to right."""
    return sumsets.undominated(points)
