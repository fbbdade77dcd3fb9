"""Ours, not the paper's: cheap pairs for the default method to start from.

Any pair is a correct start. One with a ratio of at most 1+ε ends the run, since OPT ≥ 1.
"""

from collections.abc import Sequence
from fractions import Fraction
from heapq import heapify, heappop, heapreplace
from itertools import pairwise

from ssr_verified.budget import UNLIMITED, Budget
from ssr_verified.contracts import ensures, is_pair, ratio_at_most
from ssr_verified.numerals import Rational
from ssr_verified.problem import N, Pair, make_pair

FEWEST = 32
"""On fewer items differencing seldom succeeds where the search is slow."""

BLOCK = 4096
"""Differencing takes this many items at a time, which keeps its cost linear."""

Group = tuple[N, N, int, int]
"""ΣY − ΣX, which is at most 0; ΣX + ΣY; and X and Y, each with a bit for an item."""


def closest_neighbours(items: Sequence[Rational], eps: Fraction) -> Pair:
    """The two neighbours with the least ratio. They are told apart to 64 bits beyond ε, which
    avoids multiplying long numbers.
    """
    bits = 64 + (int(1 / eps).bit_length() if eps else 0)
    quotients = (
        (-b.numerator * a.denominator << bits) // (a.numerator * b.denominator)
        for a, b in pairwise(items)
    )
    _, i = max(zip(quotients, range(len(items)), strict=False))
    return make_pair(items, [i + 1], [i])


def _is_balanced(items: Sequence[Rational], eps: Fraction, result: Pair | None) -> bool:
    return result is None or (is_pair(items, result) and ratio_at_most(result, 1 + eps))


@ensures("a pair, if one is found, has R ≤ 1+ε", _is_balanced)
def differencing(
    items: Sequence[Rational], eps: Fraction, *, budget: Budget = UNLIMITED
) -> Pair | None:
    """Differencing: Karmarkar and Karp's heuristic, which balances many close items at once.

    None proves nothing. Fractions are left out, as a sum of thousands of them can be very long.

    >>> differencing([k**3 for k in range(1, 100)], Fraction(0)).ratio
    Fraction(1, 1)
    """
    for first in range(0, len(items) - FEWEST + 1, BLOCK):
        block = items[first : first + BLOCK]
        if set(map(type, block)) == {int} and (group := _balanced_group(block, eps, budget)):
            x, y = ([first + i for i in range(len(block)) if side >> i & 1] for side in group[2:])
            return make_pair(items, x, y)
    return None


def _balanced_group(items: Sequence[N], eps: Fraction, budget: Budget) -> Group[N] | None:
    """Each item starts as a group. Set the two least balanced against each other, and repeat."""
    p, q = eps.numerator, 2 * eps.denominator + eps.numerator  # R ≤ 1+ε is gap/weight ≤ p/q
    heap = [(-item, item, 1 << i, 0) for i, item in enumerate(items)]
    heapify(heap)
    while len(heap) > 1:
        budget.tick()
        group = _oppose(heappop(heap), heap[0])
        if group[0] * -q <= group[1] * p:
            return group
        heapreplace(heap, group)
    return None


def _oppose(worse: Group[N], other: Group[N]) -> Group[N]:
    """The heavier side of each group joins the lighter side of the other."""
    return worse[0] - other[0], worse[1] + other[1], worse[2] | other[3], worse[3] | other[2]
