"""Ours: the differencing that the default method tries first."""

from proofs.machinery.harness import Claim, for_all_sizes
from proofs.machinery.paths import assume
from proofs.machinery.shipped import shipped
from proofs.machinery.symbols import Draw
from ssr_verified.search import start


@for_all_sizes("Differencing")
def opposed_groups_keep_their_sums(draw: Draw) -> Claim:
    """The step of an induction over the merges. One bit stands for each of the four sides."""
    sums = x, y, other_x, other_y = draw.reals("x y other_x other_y")
    assume(y >= 0, other_y >= 0, x - y >= other_x - other_y >= 0)
    gap, weight, *masks = shipped(start._oppose)(
        (y - x, x + y, 1, 2), (other_y - other_x, other_x + other_y, 4, 8)
    )
    new_x, new_y = (sum(sums[k] for k in range(4) if mask >> k & 1) for mask in masks)
    return Claim(
        not masks[0] & masks[1] and gap == new_y - new_x <= 0 and weight == new_x + new_y,
        twin=lambda: gap < 0,
    )
