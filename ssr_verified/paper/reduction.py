"""Section 3: one instance of n items becomes n instances of polylog(1/ε) items."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import floor
from typing import Protocol

from ssr_verified.arguments import list_or_tuple
from ssr_verified.budget import UNLIMITED, Budget
from ssr_verified.contracts import (
    beats_top_two,
    converts,
    ensures,
    ensures_near_opt,
    exact,
    holds_largest,
    is_pair,
    near_opt,
    ratio_at_most,
    requires,
    requires_eps,
    requires_instance,
    whole,
)
from ssr_verified.numerals import Rational
from ssr_verified.paper.bounds import CountedSolver, few_short_windows
from ssr_verified.paper.meet_in_the_middle import optimum_with_largest
from ssr_verified.paper.pigeonhole import basic_pigeonhole
from ssr_verified.paper.rounding import round_up
from ssr_verified.problem import Pair, better, make_pair, relabel

DENSITY = 4
"""Lemma 4 is stated for Log(4/ε)."""

REDUCTION_DIVISOR = 3
"""Theorem 5 gives ε/3 to Lemma 4 and ε/3 to the SSR_L solver."""


class LargestItemSolver(Protocol):
    """Definition 3, SSR_L: for at least two ascending items, a pair with R ≤ (1+ε)·OPT_L.

    The pair need not hold the largest item. `make_pair` builds one from two sets of indices.
    """

    def __call__(self, items: Sequence[Rational], eps: Fraction, /) -> Pair: ...


def _at_least_one(x: Rational) -> bool:
    return exact([x]) and x >= 1


def _is_least_log(x: Rational, result: int) -> bool:
    return [k for k in range(1, result + 1) if 2**k > k * x + 1] == [result]


@requires("x is exact and at least 1", _at_least_one)
@ensures("the result is the least positive L with 2^L > L·x + 1", _is_least_log)
def pigeonhole_log(x: Rational) -> int:
    """Log: how many integers from [1, x] are sure to have two equal subset sums.

    The paper asks for the least integer; we take the least positive one, as negative ones qualify.

    >>> [pigeonhole_log(x) for x in (1, 4, 40, 400)]
    [2, 5, 9, 13]
    """
    log = 1
    while 2**log <= log * x + 1:
        log += 1
    return log


def window_width(eps: Fraction) -> int:
    """Log²(4/ε): how many items below its top a window holds."""
    return pigeonhole_log(DENSITY / eps) ** 2


def best_over_windows(
    items: Sequence[Rational],
    width: int,
    solve: Callable[[Sequence[Rational]], Pair],
    budget: Budget,
) -> Pair:
    """The best that `solve` finds on I[ℓ − width .. ℓ], for each ℓ but 1, which is alone."""
    best = make_pair(items, [0], [1])
    for top in range(1, len(items)):
        budget.reach(top, best)
        window = range(max(0, top - width), top + 1)
        budget.note("Section 3", "took a window", {"ℓ": top + 1, "items": len(window)})
        best = better(best, relabel(solve(items[window.start : window.stop]), window))
    return best


def _is_optimal(items: Sequence[Rational], result: Pair) -> bool:
    return is_pair(items, result) and near_opt(items, result, 0)


@requires_instance
@ensures("the result is a pair with ratio OPT", _is_optimal)
def best_over_prefixes(items: Sequence[Rational], *, budget: Budget = UNLIMITED) -> Pair:
    """Equation (1): OPT is the least OPT_L of any prefix.

    >>> best_over_prefixes([2, 3, 4, 100])
    Pair(x=(0, 1), y=(2,), sum_x=5, sum_y=4)
    """
    return best_over_windows(
        items, len(items), lambda prefix: optimum_with_largest(prefix, budget=budget), budget
    )


def dense_run(items: Sequence[Rational], eps: Fraction) -> range | None:
    """The first Log(4/ε) consecutive items that lie within a factor 2, if there are any."""
    log = pigeonhole_log(DENSITY / eps)
    runs = (range(start, start + log) for start in range(len(items) - log + 1))
    return next((run for run in runs if items[run[-1]] <= 2 * items[run[0]]), None)


def dense_step(z: Rational, eps: Fraction) -> Fraction:
    """The β of case 1, for a run whose largest item is z."""
    return Fraction(z, floor(DENSITY / eps))


def _is_dense(items: Sequence[Rational], eps: Fraction) -> bool:
    return dense_run(items, eps) is not None


def _is_close_and_balanced(items: Sequence[Rational], eps: Fraction, result: Pair) -> bool:
    used = result.x + result.y
    return (
        is_pair(items, result)
        and ratio_at_most(result, 1 + eps)
        and max(used) - min(used) < pigeonhole_log(DENSITY / eps)
    )


@requires("some Log(4/ε) items lie within a factor 2", _is_dense)
@requires_instance
@requires_eps
@ensures("R ≤ 1+ε, within Log(4/ε) consecutive items", _is_close_and_balanced)
def dense_case(items: Sequence[Rational], eps: Fraction, *, budget: Budget = UNLIMITED) -> Pair:
    """Lemma 4, case 1: where items are dense, Observation 7 gives a nearly balanced pair.

    Rounds to multiples of z/⌊4/ε⌋. With the paper's εz/4, rounded items can exceed 4/ε.

    >>> dense_case([101, 113, 127, 149, 163, 191], Fraction(1, 2)).ratio
    Fraction(113, 101)
    """
    run = dense_run(items, eps) or range(0)
    beta = dense_step(items[run[-1]], eps)
    budget.note("Lemma 4", "found a dense run (case 1)", {"items": len(run), "β": beta})
    pair = relabel(basic_pigeonhole(round_up([items[i] for i in run], beta), budget=budget), run)
    return make_pair(items, pair.x, pair.y)


def _is_nowhere_dense(items: Sequence[Rational], eps: Fraction) -> bool:
    return dense_run(items, eps) is None


def _loses_little(items: Sequence[Rational], eps: Fraction, pair: Pair, result: Pair) -> bool:
    return (
        holds_largest(items, result)
        and min(result.x + result.y) >= len(items) - 1 - window_width(eps)
        and ratio_at_most(result, (1 + eps) * pair.ratio)
    )


@requires("the pair holds the largest item, and is no worse than the top two", beats_top_two)
@requires("no Log(4/ε) items lie within a factor 2", _is_nowhere_dense)
@requires_instance
@requires_eps
@ensures("the result lies in the last window, and is worse by at most 1+ε", _loses_little)
def sparse_case(items: Sequence[Rational], eps: Fraction, pair: Pair) -> Pair:
    """Lemma 4, case 2: where items are nowhere dense, a good pair can be cut down to its window.

    The paper cuts an optimal pair, and uses of it only that the two largest items do not beat it.

    >>> items = [3**k for k in range(40)]
    >>> len(sparse_case(items, Fraction(9, 10), make_pair(items, [39], range(39))).y)
    25
    """
    start = len(items) - 1 - window_width(eps)
    return make_pair(items, *([i for i in side if i >= start] for side in (pair.x, pair.y)))


def _is_width(width: int | None) -> bool:
    return width is None or (whole([width]) and width >= 1)


@requires("the width is an integer, and at least 1", _is_width)
@requires_instance
@requires_eps
@ensures_near_opt
def best_window_pair(
    items: Sequence[Rational],
    eps: Fraction,
    width: int | None = None,
    *,
    budget: Budget = UNLIMITED,
) -> Pair:
    """Lemma 4: some window I[ℓ − Log²(4/ε) .. ℓ] holds a pair within 1+ε of OPT. This finds one.

    With a smaller `width` than Log²(4/ε) the conclusion can fail.

    >>> best_window_pair([2, 3, 4, 100], Fraction(1, 2))
    Pair(x=(0, 1), y=(2,), sum_x=5, sum_y=4)
    """
    width = width or window_width(eps)
    if (run := dense_run(items, eps)) and len(run) <= width + 1:
        return dense_case(items, eps, budget=budget)
    budget.note("Lemma 4", "solves every window exactly (case 2)", {"width": width})
    return best_over_windows(
        items, width, lambda window: optimum_with_largest(window, budget=budget), budget
    )


def _answers_exactly(solver: CountedSolver) -> bool:
    return solver.all_exact


@converts(items=list_or_tuple, solver=CountedSolver)
@requires("the width is an integer, and at least 1", _is_width)
@requires_instance
@requires_eps
@ensures("there are fewer than n windows, each within the width", few_short_windows)
@ensures("every sum that the solver gave is exact", _answers_exactly)
@ensures_near_opt
def reduce_to_windows(
    items: Sequence[Rational],
    eps: Fraction,
    solver: LargestItemSolver,
    width: int | None = None,
    *,
    budget: Budget = UNLIMITED,
) -> Pair:
    """Theorem 5: any SSR_L solver, run on each window at ε/3, solves SSR.

    >>> reduce_to_windows([2, 3, 4, 100], Fraction(1, 2), lambda w, eps: optimum_with_largest(w))
    Pair(x=(0, 1), y=(2,), sum_x=5, sum_y=4)
    """
    share = eps / REDUCTION_DIVISOR
    width = width or window_width(share)
    budget.note("Theorem 5", "solves SSR_L on every window", {"ε/3": share, "width": width})
    return best_over_windows(items, width, lambda window: solver(window, share), budget)
