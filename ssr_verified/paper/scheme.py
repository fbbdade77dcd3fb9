"""Theorems 22 and 1: the approximation scheme, to the letter."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from ssr_verified.budget import UNLIMITED, Budget
from ssr_verified.contracts import (
    ensures_near_opt,
    ensures_near_opt_largest,
    requires_eps,
    requires_instance,
)
from ssr_verified.numerals import Rational
from ssr_verified.paper.large_optimum import root_two_approximation, within_root_two
from ssr_verified.paper.reduction import reduce_to_windows
from ssr_verified.paper.small_optimum import solve_small_optimum
from ssr_verified.problem import Pair, better


@requires_instance
@requires_eps
@ensures_near_opt_largest
def solve_largest(items: Sequence[Rational], eps: Fraction, *, budget: Budget = UNLIMITED) -> Pair:
    """Theorem 22: SSR_L in time poly(n)/ε^0.93856.

    >>> solve_largest([2, 3, 100], Fraction(1, 10))
    Pair(x=(2,), y=(0, 1), sum_x=100, sum_y=5)
    """
    rough = root_two_approximation(items)
    if not within_root_two(rough):
        budget.note("Lemma 21", "is exact, as its ratio exceeds √2", {"ratio": rough.ratio})
        return rough
    budget.note("Lemma 21", "shows that OPT_L ≤ √2", {"ratio": rough.ratio})
    return better(solve_small_optimum(items, eps, budget=budget), rough)


@requires_instance
@requires_eps
@ensures_near_opt
def approximation_scheme(
    items: Sequence[Rational], eps: Fraction, *, budget: Budget = UNLIMITED
) -> Pair:
    """Theorem 1: SSR in time O(n/ε^0.9386), by Theorem 22 inside Theorem 5.

    >>> approximation_scheme([2, 3, 4, 100], Fraction(1, 10))
    Pair(x=(0, 1), y=(2,), sum_x=5, sum_y=4)
    """
    return reduce_to_windows(items, eps, partial(solve_largest, budget=budget), budget=budget)
