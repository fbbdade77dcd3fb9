"""Rules 2 and 3 of the pruning, as shipped. Lemma 16 on a few items never reaches rule 2."""

from itertools import pairwise

from proofs.definitions import placings
from proofs.machinery.harness import Claim, up_to
from proofs.machinery.paths import assume
from proofs.machinery.symbols import Draw, Symbol
from ssr_verified.paper.pruning import _near_lattice, _with_partner
from ssr_verified.paper.sumsets import Point

SCALE = 3
"""Only slack/scale matters and the slack is open, so one scale stands for all."""


def _left_to_right(draw: Draw, n: int) -> list[Point[Symbol]]:
    xs = draw.reals("x " * n)
    for left, right in pairwise(xs):
        assume(left < right)
    return [(x, x, mask) for mask, x in enumerate(xs)]


@up_to("Pruning", range(1, 3), deep=[3])
def near_lattice_runs(draw: Draw, n: int) -> Claim:
    """A top point stays, once, if n outside items in any order can cancel it. Twin: always."""
    outside, top, [slack] = draw.positive("item " * n), _left_to_right(draw, 1), draw.positive("s")
    kept = _near_lattice(top, outside, (slack, SCALE))
    shifts = (top[0][0] + x - y for _, (x, y) in placings(outside))
    return Claim(
        kept == top or (not kept and not any(-slack < x * SCALE < slack for x in shifts)),
        twin=lambda: kept == top,
    )


@up_to("Pruning", range(1, 7))
def with_partner_runs(draw: Draw, n: int) -> Claim:
    """A point stays if one of n others cancels it, and goes if none comes even to a tie."""
    points, others, [slack] = _left_to_right(draw, 1), _left_to_right(draw, n), draw.positive("s")
    kept = _with_partner(points, others, (slack, SCALE))
    sums = [(points[0][0] + x) * SCALE for x, _, _ in others]
    return Claim(
        (kept == points and any(-slack <= x <= slack for x in sums))
        or (not kept and not any(-slack < x < slack for x in sums)),
        twin=lambda: kept == points or not any(-slack <= x <= slack for x in sums),
    )
