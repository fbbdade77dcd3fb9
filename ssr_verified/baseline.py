"""The approach before Bringmann's paper, in the manner of Melissinos and Pagourtzis.

For each top item: round, then fill a table indexed by the difference of the two sums.
"""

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
from ssr_verified.paper.large_optimum import outweighs_the_rest, root_two_approximation
from ssr_verified.paper.reduction import best_over_windows, reduce_to_windows
from ssr_verified.paper.rounding import optimum_step, round_up, unround_optimum
from ssr_verified.paper.sumsets import point_size, sides
from ssr_verified.problem import Pair, make_pair


@requires_instance
@requires_eps
@ensures_near_opt_largest
def difference_table(
    items: Sequence[Rational], eps: Fraction, *, budget: Budget = UNLIMITED
) -> Pair:
    """Baseline for SSR_L: a table of O(n²/ε) differences, filled once for each item.

    >>> difference_table([199, 301, 402], Fraction(1, 10))
    Pair(x=(0, 1), y=(2,), sum_x=500, sum_y=402)
    """
    if outweighs_the_rest(items):
        return root_two_approximation(items)
    delta = optimum_step(items, eps)
    rounded = round_up(items, delta)
    last = len(items) - 1
    table = {rounded[last]: (rounded[last], 1 << 2 * last)}  # ΣX − ΣY → the most ΣX + ΣY, its mask
    for index, item in enumerate(rounded[:last]):
        budget.reserve(2 * len(table), 4 * len(table) * point_size(rounded))
        entries = list(table.items())
        for step, bit in (item, 1 << 2 * index), (-item, 2 << 2 * index):
            for difference, (weight, mask) in entries:
                if table.get(difference + step, (0, 0))[0] < weight + item:
                    table[difference + step] = weight + item, mask | bit
            budget.tick()
    budget.note("Baseline", "filled the table", {"δ": delta, "differences": len(table)})
    best = rounded[last]
    for difference, (weight, _) in table.items():
        if abs(difference) * table[best][0] < abs(best) * weight:
            best = difference
    return unround_optimum(items, eps, delta, make_pair(rounded, *sides(table[best][1])))


@requires_instance
@requires_eps
@ensures_near_opt
def baseline(items: Sequence[Rational], eps: Fraction, *, budget: Budget = UNLIMITED) -> Pair:
    """Baseline alone: the table for every prefix, in time O(n⁴/ε).

    >>> baseline([2, 3, 4, 100], Fraction(1, 10)).ratio
    Fraction(5, 4)
    """
    solve = partial(difference_table, eps=eps, budget=budget)
    return best_over_windows(items, len(items), solve, budget)


def windowed_baseline(
    items: Sequence[Rational], eps: Fraction, *, budget: Budget = UNLIMITED
) -> Pair:
    """The table inside Theorem 5, which is the paper's Õ(n/ε) algorithm.

    >>> windowed_baseline([2, 3, 4, 100], Fraction(1, 10)).ratio
    Fraction(5, 4)
    """
    return reduce_to_windows(items, eps, partial(difference_table, budget=budget), budget=budget)
