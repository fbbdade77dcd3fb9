"""Lemmas 13 to 15, as shipped. Here n is |P| + |Q|, split in every way; points may coincide."""

from collections.abc import Sequence
from itertools import product

from proofs.definitions import Sums, no_worse
from proofs.machinery.harness import Claim, up_to
from proofs.machinery.paths import assume
from proofs.machinery.symbols import Draw, Symbol
from ssr_verified.paper.geometry import smallest_ratio_match, steepest_match, steepest_to_the_right

XY = tuple[Symbol, Symbol]


def _two_sets(draw: Draw, n: int) -> tuple[list[XY], list[XY]]:
    points = [(x, y) for x, y in (draw.reals("x y") for _ in range(n))]
    size = draw.one_of(range(n + 1))
    return points[:size], points[size:]


def _no_steeper(p: XY, q: XY, best_p: XY, best_q: XY) -> bool:
    """Compare (q_y − p_y) / |q_x − p_x|, where a rise over no run is ∞."""
    return (q[1] - p[1]) * abs(best_q[0] - best_p[0]) <= (best_q[1] - best_p[1]) * abs(q[0] - p[0])


def _is_steepest(p: XY, qs: Sequence[XY], j: int | None) -> bool:
    right = [q for q in qs if q[0] > p[0]]
    if j is None:
        return not right
    return qs[j][0] > p[0] and all(_no_steeper(p, q, p, qs[j]) for q in right)


@up_to("Lemma 13", range(1, 5), deep=[5])
def steepest_to_the_right_runs(draw: Draw, n: int) -> Claim:
    """Each p gets the steepest q to its right. The twin says that this is the highest one."""
    ps, qs = _two_sets(draw, n)
    found = list(zip(ps, steepest_to_the_right(ps, qs), strict=True))
    return Claim(
        all(_is_steepest(p, qs, j) for p, j in found),
        twin=lambda: all(
            j is None or q[0] <= p[0] or q[1] <= qs[j][1] for (p, j), q in product(found, qs)
        ),
    )


@up_to("Lemma 14", range(1, 5))
def steepest_match_runs(draw: Draw, n: int) -> Claim:
    """No match is steeper. The twin is the printed rule: an equal x always makes the result ∞."""
    ps, qs = _two_sets(draw, n)
    match = steepest_match(ps, qs)
    sloped = [(p, q) for p, q in product(ps, qs) if p[0] != q[0] or p[1] < q[1]]
    if match is None:
        return Claim(not sloped, twin=lambda: True)
    best = ps[match[0]], qs[match[1]]
    return Claim(
        best in sloped and all(_no_steeper(p, q, *best) for p, q in sloped),
        twin=lambda: best[0][0] == best[1][0] or all(p[0] != q[0] for p, q in product(ps, qs)),
    )


def _sums(p: XY, q: XY) -> Sums:
    """2·ΣX and 2·ΣY, if p and q are points of Definition 9."""
    return p[1] + q[1] + p[0] + q[0], p[1] + q[1] - p[0] - q[0]


@up_to("Lemma 15", range(1, 4))
def smallest_ratio_match_runs(draw: Draw, n: int) -> Claim:
    """No match has a smaller ratio. The twin says that none has a smaller difference."""
    ps, qs = _two_sets(draw, n)
    for x, y in ps + qs:
        assume(-y <= x <= y)
    match = smallest_ratio_match(ps, qs)
    finite = [sums for p, q in product(ps, qs) if min(sums := _sums(p, q)) > 0]
    if match is None:
        return Claim(not finite, twin=lambda: True)
    best = _sums(ps[match[0]], qs[match[1]])
    return Claim(
        min(best) > 0 and all(no_worse(best, rival) for rival in finite),
        twin=lambda: all(abs(best[0] - best[1]) <= abs(x - y) for x, y in finite),
    )
