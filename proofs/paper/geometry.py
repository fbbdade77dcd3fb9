"""Lemmas 13 to 15. The rival is the match of `ps[rival_p]` with `qs[rival_q]`."""

from collections.abc import Sequence

from proofs.language import ensures, implies, proves
from proofs.theorems import Rational
from ssr_verified.paper.geometry import Match, smallest_ratio_match

XY = tuple[Rational, Rational]


def high(p: XY, q: XY) -> Rational:
    """Twice the larger sum of the pair that p and q make together."""
    return p[1] + q[1] + max(p[0] + q[0], -p[0] - q[0])


def low(p: XY, q: XY) -> Rational:
    return p[1] + q[1] - max(p[0] + q[0], -p[0] - q[0])


def is_finite(ps: Sequence[XY], qs: Sequence[XY], i: int, j: int) -> bool:
    return 0 <= i < len(ps) and 0 <= j < len(qs) and low(ps[i], qs[j]) > 0


def is_no_worse(p: XY, q: XY, other_p: XY, other_q: XY) -> bool:
    return high(p, q) * low(other_p, other_q) <= high(other_p, other_q) * low(p, q)


@proves(smallest_ratio_match, body="assumed")
def lemma_15(
    ps: Sequence[XY], qs: Sequence[XY], result: Match | None, rival_p: int, rival_q: int
) -> None:
    ensures(result is None or is_finite(ps, qs, *result))
    ensures(
        implies(
            is_finite(ps, qs, rival_p, rival_q),
            result is not None
            and is_no_worse(ps[result[0]], qs[result[1]], ps[rival_p], qs[rival_q]),
        )
    )
