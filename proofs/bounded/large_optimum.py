"""Lemma 21, as shipped."""

from fractions import Fraction
from itertools import pairwise

from proofs.definitions import is_pair_with_largest, no_worse, sums_of, within
from proofs.machinery.harness import Claim, up_to
from proofs.machinery.paths import assume
from proofs.machinery.symbols import Draw
from ssr_verified.paper.large_optimum import root_two_approximation


@up_to("Lemma 21", range(2, 13))
def root_two_approximation_runs(draw: Draw, n: int) -> Claim:
    """R ≤ √2, or no rival is better. The rival may even split the items below the largest."""
    # Any items, drawn as the differences of their tail sums, which keeps Z3's products short.
    tails = draw.positive("tail " * (n - 1))
    items = [a - b for a, b in pairwise(tails)] + tails[-1:] + draw.positive("largest")
    assume(items[0] > 0)
    for smaller, larger in pairwise(items):
        assume(smaller <= larger)
    pair = root_two_approximation(items)
    sums = x, y = pair.sum_x, pair.sum_y
    rival_x, rival_y = draw.positive("rival_x rival_y")
    assume(rival_x >= items[-1], rival_x + rival_y <= sums_of(items, range(n), [])[0])
    return Claim(
        is_pair_with_largest(items, pair)
        and (x * x <= 2 * y * y or no_worse(sums, (rival_x, rival_y))),
        twin=lambda: within(sums, Fraction(7, 5)) or no_worse(sums, (rival_x, rival_y)),
    )
