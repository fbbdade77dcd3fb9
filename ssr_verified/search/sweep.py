"""The sweep of the default method: the paper's lemmas in a practical order.

docs/algorithm.md shows why it keeps the paper's running time. Here ε = 0 asks for the optimum.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from math import lcm

from ssr_verified import exhaustive
from ssr_verified.budget import UNLIMITED, Budget
from ssr_verified.contracts import (
    ensures,
    ensures_near_opt,
    exact,
    holds_largest,
    near_opt_largest,
    requires,
    requires_instance,
    too_costly,
)
from ssr_verified.numerals import Rational
from ssr_verified.paper.large_optimum import outweighs_the_rest, root_two_approximation
from ssr_verified.paper.meet_in_the_middle import optimum_with_largest
from ssr_verified.paper.rounding import (
    optimum_step,
    power_of_two_below,
    round_to_mantissa,
    round_up,
    unround_optimum,
)
from ssr_verified.problem import Pair, better, make_pair, relabel, total
from ssr_verified.search.start import closest_neighbours

DROPPING_SHARE = Fraction(1, 8)
ROUNDING_SHARE = Fraction(1, 4)
"""The parts of ε spent. Together they lose at most 1 + 3ε/7; the rest is the judge's room."""


def _is_eps_or_zero(eps: Fraction) -> bool:
    return isinstance(eps, Fraction) and exact([eps]) and 0 <= eps < 1


@requires_instance
@requires("ε is a Fraction with 0 ≤ ε < 1", _is_eps_or_zero)
@ensures_near_opt
def sweep(
    items: Sequence[Rational],
    eps: Fraction,
    *,
    start: Callable[[], Pair | None] = lambda: None,
    budget: Budget = UNLIMITED,
) -> Pair:
    """Default method: try each top item, from small to large, until a ratio is at most 1+ε.

    `start` has a turn before each window, and may offer any pair of the items.

    >>> sweep([2, 3, 4, 100], Fraction(1, 10))
    Pair(x=(0, 1), y=(2,), sum_x=5, sum_y=4)
    """
    best = closest_neighbours(items, eps)
    budget.note("Start", "took the best pair of neighbours", {"ratio": best.ratio})
    enough, below = _standing(best, eps)
    share = eps * ROUNDING_SHARE
    for window in windows(items, eps * DROPPING_SHARE):
        if not enough and (offer := start()) and better(best, offer) is offer:
            best = offer
            enough, below = _standing(best, eps)
        if enough:
            break
        budget.reach(window[-1], best)
        budget.note("Window", "took a top item", {"ℓ": window.stop, "dropped": window.start})
        pair = improve(items[window.start : window.stop], share, below, budget)
        if pair and better(best, pair) is pair:
            best = relabel(pair, window)
            enough, below = _standing(best, eps)
            if budget.on_step:
                budget.note("Window", "holds a better pair", {"ratio": best.ratio})
    reason = "the ratio is at most 1+ε, and OPT ≥ 1" if enough else "every top item was tried"
    budget.note("Stop", reason, {})
    return best


def _standing(best: Pair, eps: Fraction) -> tuple[bool, Fraction]:
    """Whether the best ratio is at most 1+ε, and a number just above it that has few digits."""
    excess = best.ratio - 1
    if excess <= eps:
        return True, 1 + eps
    return False, Fraction(1 + round_to_mantissa(excess, Fraction(1, 1024)))


def windows(items: Sequence[Rational], share: Fraction) -> Iterator[range]:
    """For each top item, the items up to it, less a total of at most `share` times the one before.

    Both sums of an optimal pair reach that item (Lemma 4, case 2), so OPT_L grows by at most a
    factor 1/(1 − share). The total is counted in whole units, rounded up, so that fractions do not
    pile up their denominators.
    """
    unit = power_of_two_below(items[0])
    allowance, start, dropped = share / unit, 0, 0
    p, q = allowance.numerator, allowance.denominator
    for top in range(1, len(items)):
        before = items[top - 1]
        limit = p * before.numerator // (q * before.denominator)  # no long fraction is reduced
        while (with_next := dropped + round_up([items[start]], unit)[0]) <= limit:
            start, dropped = start + 1, with_next
        yield range(start, top + 1)


def _may_get_below(window: Sequence[Rational], below: Fraction) -> bool:
    """Whether the top item over the sum of the others, which OPT_L is at least, is below."""
    return window[-1] * below.denominator < total(window[:-1]) * below.numerator


def _improves(
    window: Sequence[Rational], eps: Fraction, below: Fraction, result: Pair | None
) -> bool:
    if result is None:
        return too_costly(len(window)) or below / (1 + eps) <= exhaustive.opt_largest(window)
    return holds_largest(window, result) and near_opt_largest(window, result, eps)


@ensures("the pair's ratio is at most (1+ε)·OPT_L, or there is none and `below` is", _improves)
def improve(
    window: Sequence[Rational], eps: Fraction, below: Fraction, budget: Budget
) -> Pair | None:
    """One window: solve SSR_L, or return None if a ratio of `below` does that already."""
    if outweighs_the_rest(window):
        budget.note("Lemma 21", "is exact, as the top item outweighs the rest", {})
        return root_two_approximation(window) if _may_get_below(window, below) else None
    # By Lemma 21's other case OPT_L ≤ √2, so Lemma 18 applies.
    if eps:
        delta = power_of_two_below(optimum_step(window, eps))  # keeps small integers exact
        budget.note("Lemma 18", "rounded up to multiples of δ", {"δ": delta})
    else:
        delta = Fraction(1, lcm(*(item.denominator for item in window)))
    found = optimum_with_largest(round_up(window, delta), below=below, budget=budget)
    if found is None:
        budget.note("Lemma 16", "found nothing better than the best so far", {})
        return None
    if eps:
        return unround_optimum(window, eps, delta, found)
    return make_pair(window, found.x, found.y)
