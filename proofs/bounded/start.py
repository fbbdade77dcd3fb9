"""Differencing, as shipped."""

from proofs.definitions import sums_of, under, within
from proofs.machinery.harness import Claim, up_to
from proofs.machinery.paths import assume
from proofs.machinery.shipped import shipped
from proofs.machinery.symbols import Draw
from ssr_verified.budget import Budget
from ssr_verified.search import start


@up_to("Differencing", range(2, 5))
def balanced_group_runs(draw: Draw, n: int) -> Claim:
    """For every ε ≥ 0, a group that it returns is a pair with R ≤ 1+ε. Twin: R < 1+ε."""
    items, [eps] = draw.ascending(n), draw.reals("eps")
    assume(0 <= eps < 1)
    if not (group := shipped(start._balanced_group)(items, eps, Budget())):
        return Claim(not within((items[-1], items[-2]), 1 + eps), twin=lambda: True)
    x, y = ([i for i in range(n) if side >> i & 1] for side in group[2:])
    sums = sums_of(items, x, y)
    return Claim(
        bool(x) and set(x).isdisjoint(y) and within(sums, 1 + eps),
        twin=lambda: under(sums, 1 + eps),
    )
