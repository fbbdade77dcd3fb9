"""Observation 7 and section 4.3: where sums outnumber their possible values, two are equal."""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction
from math import floor

from ssr_verified.budget import UNLIMITED, Budget
from ssr_verified.contracts import (
    are_indices,
    ensures,
    is_pair,
    is_tau,
    positive,
    requires,
    requires_instance,
)
from ssr_verified.numerals import Rational
from ssr_verified.paper.sumsets import (
    growing_subset_sums,
    has_subset_sums,
    nonempty_point_set,
    point_set,
    point_size,
    sides,
    subset_sums,
)
from ssr_verified.problem import Pair, make_pair


def _without_overlap(items: Sequence[Rational], x: set[int], y: set[int]) -> Pair:
    return make_pair(items, x - y, y - x)


def _positive_integers(items: Sequence[Rational]) -> bool:
    return positive(items) and all(item % 1 == 0 for item in items)


def _has_equal_sums(items: Sequence[Rational], result: Pair) -> bool:
    return is_pair(items, result) and result.sum_x == result.sum_y


def _too_many_subsets(items: Sequence[Rational]) -> bool:
    return bool(2 ** len(items) > sum(items) + 1)


@requires("2^n > Σ(I) + 1", _too_many_subsets)
@requires("the items are positive integers", _positive_integers)
@ensures("the two sums are equal", _has_equal_sums)
def basic_pigeonhole(items: Sequence[Rational], *, budget: Budget = UNLIMITED) -> Pair:
    """Observation 7: if there are more subsets than possible sums, then OPT = 1.

    The paper allows a zero among the items, but {0, 1} has OPT = ∞.

    >>> basic_pigeonhole([2, 3, 4, 5])
    Pair(x=(3,), y=(0, 1), sum_x=5, sum_y=5)
    """
    growing = zip(enumerate(items), growing_subset_sums(items, budget), strict=False)
    return next(
        _without_overlap(items, {index, *sides(mask)[0]}, {*sides(sums[value + item])[0]})
        for (index, item), sums in growing
        for value, mask in sums.items()
        if value + item in sums
    )


def _is_top(items: Sequence[Rational], top: Sequence[int]) -> bool:
    return are_indices(items, top)


def _too_many_sums(items: Sequence[Rational], top: Sequence[int]) -> bool:
    bottom = [item for index, item in enumerate(items) if index not in top]
    return has_subset_sums(
        bottom, (sum(items) + 1) // len(subset_sums([items[i] for i in top])) + 1
    )


def _has_equal_sums_and_top(items: Sequence[Rational], top: Sequence[int], result: Pair) -> bool:
    return _has_equal_sums(items, result) and not set(top).isdisjoint(result.x + result.y)


@requires("|S(B)|·|S(T)| > Σ(I) + 1", _too_many_sums)
@requires("T is a set of indices", _is_top)
@requires("the items are positive integers", _positive_integers)
@ensures("the two sums are equal, and use an item of T", _has_equal_sums_and_top)
def refined_pigeonhole(
    items: Sequence[Rational], top: Sequence[int], *, budget: Budget = UNLIMITED
) -> Pair:
    """Lemma 11: if S(B) × S(T) outnumbers the possible sums, equal sums exist that use T.

    `top` is T, and B is the rest. Two of the first Σ(I) + 2 combinations have one sum.

    >>> refined_pigeonhole([1, 2, 4, 5], top=[3])
    Pair(x=(3,), y=(0, 2), sum_x=5, sum_y=5)
    """
    bottom = [index for index in range(len(items)) if index not in top]
    top_sums, bottom_sums = (
        {
            value: {part[i] for i in subset}
            for value, subset in subset_sums([items[i] for i in part], budget=budget).items()
        }
        for part in (top, bottom)
    )
    seen: dict[Rational, set[int]] = {}
    for top_sum, top_subset in top_sums.items():
        budget.reserve(len(bottom_sums), len(seen) * point_size(items))
        for bottom_sum, bottom_subset in bottom_sums.items():
            subset = top_subset | bottom_subset
            if (earlier := seen.setdefault(top_sum + bottom_sum, subset)) is not subset:
                return _without_overlap(items, subset, earlier)
    raise AssertionError("unreachable: the hypothesis leaves too few sums")


def sums_needed(items: Sequence[Rational], tau: int, beta: Rational = 1) -> int:
    """The least whole number above n·max(I) / (β·2^τ) + 1."""
    return floor(Fraction(len(items) * items[-1], beta * 2**tau)) + 2


def _are_multiples(items: Sequence[Rational], tau: int, beta: Rational) -> bool:
    return is_tau(items, tau) and positive([beta]) and all(item % beta == 0 for item in items)


def _bottom_has_many_sums(
    items: Sequence[Rational], tau: int, beta: Rational, budget: Budget
) -> bool:
    return has_subset_sums(items[:-tau], sums_needed(items, tau, beta), budget=budget)


def _has_equal_sums_and_large(items: Sequence[Rational], tau: int, result: Pair) -> bool:
    return _has_equal_sums_and_top(items, range(len(items) - tau, len(items)), result)


@requires("|S(B)| > n·max(I)/(β·2^τ) + 1", _bottom_has_many_sums)
@requires("1 ≤ τ ≤ n, and the items are multiples of β > 0", _are_multiples)
@requires_instance
@ensures("the two sums are equal, and use one of the τ largest items", _has_equal_sums_and_large)
def find_equal_sums(
    items: Sequence[Rational], tau: int, beta: Rational = 1, *, budget: Budget = UNLIMITED
) -> Pair:
    """Lemma 12: find Lemma 11's pair, for T the τ largest items, by meeting in the middle.

    >>> find_equal_sums([1, 2, 4, 8, 16, 17, 19, 23], tau=3)
    Pair(x=(0, 1, 6, 7), y=(2, 3, 4, 5), sum_x=45, sum_y=45)
    """
    size = len(items) - tau
    qs = nonempty_point_set(items, range(size, len(items)), budget=budget)
    ps = point_set(items, [])
    if all(x != 0 for x, _, _ in qs):  # step 1 finds nothing, so T has 2^τ different sums
        needed = sums_needed(items, tau, beta)
        growing = enumerate(growing_subset_sums(items[:size], budget))
        j = next(j for j, sums in growing if len(sums) >= needed)
        ps = point_set(items, range(j), budget=budget)
    budget.note("Lemma 12", "met in the middle for equal sums", {"|P|": len(ps), "|Q|": len(qs)})
    xs = [x for x, _, _ in qs]
    return next(
        make_pair(items, *sides(mask | qs[at][2]))
        for x, _, mask in ps
        if (at := bisect_left(xs, -x)) < len(xs) and xs[at] == -x
    )
