"""Lemma 16: OPT_L exactly, by meeting in the middle."""

from collections.abc import Sequence
from fractions import Fraction
from typing import overload

from ssr_verified import exhaustive
from ssr_verified.budget import UNLIMITED, Budget
from ssr_verified.contracts import (
    ensures,
    holds_largest,
    positive,
    requires,
    requires_instance,
    too_costly,
    whole,
)
from ssr_verified.numerals import Rational
from ssr_verified.paper.geometry import smallest_ratio_match
from ssr_verified.paper.pruning import pruned_point_sets
from ssr_verified.paper.sumsets import Point, point_set, point_set_with_largest, point_size, sides
from ssr_verified.problem import N, Pair, better, make_pair


def _is_top(items: Sequence[N], top: Sequence[int] | None) -> bool:
    return top is None or (
        whole(top) and len(items) - 1 in top and set(top) <= set(range(len(items)))
    )


def _is_bound(below: Fraction | None) -> bool:
    return below is None or positive([below])


def _is_below(pair: Pair[N], below: Fraction | None) -> bool:
    return below is None or pair.sum_x * below.denominator < pair.sum_y * below.numerator


def _realises_opt_largest(
    items: Sequence[Rational], below: Fraction | None, result: Pair | None
) -> bool:
    if result is None:
        return below is not None and (
            too_costly(len(items)) or exhaustive.opt_largest(items) >= below
        )
    return (
        holds_largest(items, result)
        and _is_below(result, below)
        and (too_costly(len(items)) or result.ratio == exhaustive.opt_largest(items))
    )


@overload
def optimum_with_largest(
    items: Sequence[N], top: Sequence[int] | None = None, *, budget: Budget = UNLIMITED
) -> Pair[N]: ...
@overload
def optimum_with_largest(
    items: Sequence[N],
    top: Sequence[int] | None = None,
    *,
    below: Fraction | None,
    budget: Budget = UNLIMITED,
) -> Pair[N] | None: ...
@requires("`below` is exact and positive", _is_bound)
@requires_instance
@requires("T is a set of indices that holds the largest item's", _is_top)
@ensures("the pair realises OPT_L, or is None as OPT_L is not `below`", _realises_opt_largest)
def optimum_with_largest(
    items: Sequence[N],
    top: Sequence[int] | None = None,
    *,
    below: Fraction | None = None,
    budget: Budget = UNLIMITED,
) -> Pair[N] | None:
    """Lemma 16: a pair that holds the largest item and has ratio OPT_L.

    `top` is T, and B is the rest. Two things are ours: without `top`, `pruning.py` chooses the
    split and thins both point sets; and with `below`, the result is None unless OPT_L is less.

    >>> optimum_with_largest([2, 3, 4], top=[1, 2])
    Pair(x=(0, 1), y=(2,), sum_x=5, sum_y=4)
    >>> optimum_with_largest([2, 3, 4], below=Fraction(5, 4)) is None
    True
    """
    settled: list[Point[N]] = []  # points that stand for a whole pair
    if top is None:
        ps, qs, settled = pruned_point_sets(items, below, budget)
    else:
        ps = point_set(items, [i for i in range(len(items)) if i not in top], budget=budget)
        qs = point_set_with_largest(items, list(set(top)), budget=budget)
    masks = [mask for x, y, mask in settled if y > abs(x)]
    if ps and qs:
        budget.reserve(0, 3 * (len(ps) + len(qs)) * point_size(items))
        budget.note("Lemma 16", "joined the point sets", {"|P(B)|": len(ps), "|P_L(T)|": len(qs)})
        if match := smallest_ratio_match([p[:2] for p in ps], [q[:2] for q in qs], budget=budget):
            masks.append(ps[match[0]][2] | qs[match[1]][2])
    pairs = [make_pair(items, *sides(mask)) for mask in masks]
    pairs = [pair for pair in pairs if _is_below(pair, below)]
    return better(pairs[0], pairs[-1]) if pairs else None
