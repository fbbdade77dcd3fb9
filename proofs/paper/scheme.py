"""Theorems 22 and 1, and Lemma 21 by its contract."""

from fractions import Fraction

from proofs import theorems
from proofs.language import after, ensures, first_sum, implies, lemma, proves, requires
from proofs.paper.pairs import is_near, is_rival, is_usable, worth
from proofs.ratios import bound_ratio, ratio_of
from proofs.sums import compare_sums, shift_sum, sums_grow
from proofs.theorems import Items, Rational, Side
from ssr_verified.contracts import _solves, is_eps, is_instance
from ssr_verified.paper.large_optimum import (
    _root_two_or_optimal,
    root_two_approximation,
    within_root_two,
)
from ssr_verified.paper.scheme import approximation_scheme, solve_largest
from ssr_verified.problem import Pair


@lemma
def _heavier(top: Rational, rest: Rational, a: Rational, b: Rational) -> None:
    requires(0 < b <= rest <= top <= a)
    ensures(ratio_of(top, rest) <= ratio_of(a, b))


@proves(root_two_approximation, contracts=[is_instance, _root_two_or_optimal], body="skipped")
def lemma_21(items: Items, result: Pair, xs: Items, ys: Items) -> None:
    ensures(is_usable(result))
    ensures(
        implies(
            is_rival(items, xs, ys) and not within_root_two(result),
            worth(result) <= ratio_of(sum(xs), sum(ys)),
        )
    )
    n = len(items)
    if is_rival(items, xs, ys) and not within_root_two(result):
        shift_sum(items[:-1], items, 0, n - 1)
        compare_sums(ys, items, n - 1)
        sums_grow(xs, n - 1, n)
        assert sum(ys) == first_sum(ys, n - 1)
        _heavier(result.sum_x, result.sum_y, sum(xs), sum(ys))


@proves(solve_largest, contracts=[is_instance, is_eps])
def theorem_22(
    items: Items, eps: Fraction, result: Pair, xs: Items, ys: Items, *, rough: Pair
) -> None:
    ensures(is_usable(result), implies(is_rival(items, xs, ys), is_near(result, eps, xs, ys)))
    with after("rough"):
        assert implies(within_root_two(rough), worth(rough) <= 2)
        if is_rival(items, xs, ys):
            bound_ratio(sum(xs), sum(ys), 1)
            assert (1 + eps) * ratio_of(sum(xs), sum(ys)) >= ratio_of(sum(xs), sum(ys))


@proves(approximation_scheme, contracts=[is_instance, is_eps, _solves], theorem=theorems.theorem_1)
def theorem_1(px: Side, py: Side) -> None:
    """Theorem 5 is read in place, with Theorem 22 for its solver."""
