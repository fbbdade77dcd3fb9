"""Pairs, and what the shared predicates of the contracts mean.

The rival of an SSR_L solver is two lists `xs` and `ys`, spread out, with the largest item in `xs`.
"""

from collections.abc import Iterable
from fractions import Fraction

from proofs.language import after, ensures, implies, invariant, proves, requires, returning
from proofs.ratios import compare_ratios, ratio_of
from proofs.sums import (
    are_indices,
    is_positive,
    is_sorted,
    is_split,
    shift_sum,
    sort_side,
    total_is_positive,
)
from proofs.theorems import Items, Rational, Side, is_placing, total
from ssr_verified import contracts, problem
from ssr_verified.problem import Pair


def worth(pair: Pair) -> Fraction:
    return ratio_of(pair.sum_x, pair.sum_y)


def has_ratio(pair: Pair) -> bool:
    return pair.sum_x >= pair.sum_y > 0


def is_valid(items: Items, pair: Pair) -> bool:
    sums = pair.sum_x == total(items, pair.x) and pair.sum_y == total(items, pair.y)
    return is_placing(len(items), pair.x, pair.y) and sums and has_ratio(pair)


def is_usable(pair: Pair) -> bool:
    """All that the lemmas need of each other's pairs. The last contract vouches for the rest."""
    return has_ratio(pair) and all(i >= 0 for side in (pair.x, pair.y) for i in side)


def is_rival(items: Items, xs: Items, ys: Items) -> bool:
    return is_split(items, xs, ys) and xs[-1] == items[-1] and sum(xs) > 0 and sum(ys) > 0


def is_near(pair: Pair, eps: Fraction, xs: Items, ys: Items) -> bool:
    return worth(pair) <= (1 + eps) * ratio_of(sum(xs), sum(ys))


@proves(problem.total)
def total_is_the_sum(values: Iterable[Rational], result: Rational, *, others: Items) -> None:
    ensures(result == sum(values))
    terms = list(values)
    with after("others"):
        shift_sum(others, terms, 1, len(others))
        shift_sum(terms, terms, 0, 0)


@proves(problem.make_pair)
def make_pair_adds_up(items: Items, x: Side, y: Side, result: Pair) -> None:
    requires(are_indices(len(items), x), are_indices(len(items), y))
    ensures(result.sum_x == max(total(items, x), total(items, y)))
    ensures(result.sum_y == min(total(items, x), total(items, y)))
    sort_side(items, x)
    sort_side(items, y)


@proves(problem.better)
def better_is_no_worse(first: Pair, second: Pair, result: Pair) -> None:
    ensures(result in (first, second))
    ensures(
        implies(
            has_ratio(first) and has_ratio(second),
            worth(result) <= worth(first) and worth(result) <= worth(second),
        )
    )
    if has_ratio(first) and has_ratio(second):
        compare_ratios(first.sum_x, first.sum_y, second.sum_x, second.sum_y)


@proves(contracts.is_pair)
def is_pair_means_valid(items: Items, pair: Pair, result: bool, *, used: Side) -> None:
    ensures(implies(result and is_positive(items), is_valid(items, pair)))
    with after("used"):
        assert all(used[k] == pair.x[k] for k in range(len(pair.x)))
        assert all(used[len(pair.x) + k] == pair.y[k] for k in range(len(pair.y)))
    with returning():
        if result and is_positive(items):
            assert is_placing(len(items), pair.x, pair.y)
            total_is_positive(items, pair.y)


@proves(contracts.is_ascending)
def is_ascending_means_sorted(items: Items, result: bool) -> None:
    ensures(implies(result, len(items) > 0 and is_positive(items) and is_sorted(items)))
    with returning():
        if result:
            for stop in range(1, len(items)):
                invariant(all(items[j] <= items[k] for k in range(stop) for j in range(k)))
                assert items[stop - 1] <= items[1:][stop - 1]


@proves(contracts.is_eps)
def is_eps_means_below_one(eps: Fraction, result: bool) -> None:
    ensures(implies(result, 0 < eps < 1))
    with returning():
        assert implies(result, [eps][0] > 0)
