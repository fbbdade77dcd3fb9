"""Lemmas 14 and 15. The rival is the match of `ps[rival_p]` with `qs[rival_q]`."""

from collections.abc import Sequence

from proofs.language import (
    after,
    before,
    end_of_round,
    ensures,
    forget,
    implies,
    invariant,
    lemma,
    loop,
    proves,
    requires,
)
from proofs.paper.hull import slope
from proofs.theorems import Rational
from ssr_verified.paper.geometry import Match, _vertical_match, smallest_ratio_match, steepest_match

XY = tuple[Rational, Rational]
Tagged = tuple[Rational, Rational, int, int]
Candidate = tuple[Rational, Rational, Match]


def high(p: XY, q: XY) -> Rational:
    """Twice the larger sum of the pair that p and q make together."""
    return p[1] + q[1] + max(p[0] + q[0], -p[0] - q[0])


def low(p: XY, q: XY) -> Rational:
    return p[1] + q[1] - max(p[0] + q[0], -p[0] - q[0])


def is_finite(ps: Sequence[XY], qs: Sequence[XY], i: int, j: int) -> bool:
    return 0 <= i < len(ps) and 0 <= j < len(qs) and low(ps[i], qs[j]) > 0


def is_no_worse(p: XY, q: XY, other_p: XY, other_q: XY) -> bool:
    return high(p, q) * low(other_p, other_q) <= high(other_p, other_q) * low(p, q)


def is_match(ps: Sequence[XY], qs: Sequence[XY], i: int, j: int) -> bool:
    return 0 <= i < len(ps) and 0 <= j < len(qs)


def is_vertical(ps: Sequence[XY], qs: Sequence[XY], i: int, j: int) -> bool:
    return is_match(ps, qs, i, j) and ps[i][0] == qs[j][0] and ps[i][1] < qs[j][1]


def is_slanted(ps: Sequence[XY], qs: Sequence[XY], i: int, j: int) -> bool:
    return is_match(ps, qs, i, j) and ps[i][0] != qs[j][0]


def is_tagged(ps: Sequence[XY], qs: Sequence[XY], point: Tagged) -> bool:
    x, y, tag, k = point
    if tag == 1:
        return 0 <= k < len(ps) and ps[k] == (x, y)
    return tag == 0 and 0 <= k < len(qs) and qs[k] == (x, y)


@proves(_vertical_match)
def vertical_match(
    ps: Sequence[XY],
    qs: Sequence[XY],
    result: Match | None,
    rival_p: int,
    rival_q: int,
    *,
    tagged: list[Tagged],
) -> None:
    """From the rival's p on, the points are ps with its x, until a q comes."""
    ensures(result is None or is_vertical(ps, qs, *result))
    ensures(implies(is_vertical(ps, qs, rival_p, rival_q), result is not None))
    live = is_vertical(ps, qs, rival_p, rival_q)
    p = ps[rival_p][0], ps[rival_p][1], 1, rival_p
    q = qs[rival_q][0], qs[rival_q][1], 0, rival_q
    with before("tagged", 3):
        assert implies(live, tagged[rival_p] == p and tagged[len(ps) + rival_q] == q)
        assert all(is_tagged(ps, qs, point) for point in tagged)
        assert len(tagged) == len(ps) + len(qs)
        forget(tagged)
    with after("tagged", 3):
        start, stop = tagged.index(p), tagged.index(q)
        assert implies(live, p in tagged and q in tagged and start < stop)
    with loop(1) as seen:
        invariant(implies(live and start <= seen, seen < stop and tagged[seen][2] == 1))


@lemma
def cross_multiply(a: Rational, b: Rational, c: Rational, d: Rational) -> None:
    ensures(implies(b > 0 and d > 0, (a * d > c * b) == (a / b > c / d)))


def is_candidate(ps: Sequence[XY], qs: Sequence[XY], best: Candidate) -> bool:
    rise, run, (i, j) = best
    return is_slanted(ps, qs, i, j) and run > 0 and rise / run == slope(ps[i], qs[j])


@proves(steepest_match)
def lemma_14(
    ps: Sequence[XY],
    qs: Sequence[XY],
    result: Match | None,
    rival_p: int,
    rival_q: int,
    *,
    left: Sequence[XY],
    right: Sequence[XY],
    best: Candidate | None,
    rise: Rational,
    run: Rational,
) -> None:
    """A vertical match has the slope ∞. A slanted one is `ahead` in one of the two passes."""
    ensures(result is None or is_vertical(ps, qs, *result) or is_slanted(ps, qs, *result))
    ensures(
        implies(
            is_vertical(ps, qs, rival_p, rival_q),
            result is not None and is_vertical(ps, qs, *result),
        )
    )
    ensures(
        implies(
            is_slanted(ps, qs, rival_p, rival_q),
            result is not None
            and (
                is_vertical(ps, qs, *result)
                or slope(ps[result[0]], qs[result[1]]) >= slope(ps[rival_p], qs[rival_q])
            ),
        )
    )
    goal, passed = slope(ps[rival_p], qs[rival_q]), False
    with loop(1):
        ahead = is_match(ps, qs, rival_p, rival_q) and left[rival_p][0] < right[rival_q][0]
        assert implies(ahead, slope(left[rival_p], right[rival_q]) == goal)
    with loop(2) as seen:
        invariant(best is None or is_candidate(ps, qs, best))
        invariant(
            implies(
                passed or (ahead and rival_p < seen), best is not None and best[0] / best[1] >= goal
            )
        )
    with after("rise"):
        if best is not None:
            cross_multiply(rise, run, best[0], best[1])
    with end_of_round(1):
        passed = passed or ahead


def flip(p: XY) -> XY:
    return -p[0], -p[1]


@lemma
def steeper_is_no_worse(p: XY, q: XY, other_p: XY, other_q: XY) -> None:
    """The line from −p to q is vertical, or at least as steep as that of a finite match."""
    requires(low(other_p, other_q) > 0)
    requires(
        p[1] + q[1] > 0
        if p[0] + q[0] == 0
        else other_p[0] + other_q[0] != 0 and slope(flip(p), q) >= slope(flip(other_p), other_q)
    )
    ensures(low(p, q) > 0, is_no_worse(p, q, other_p, other_q))


@proves(smallest_ratio_match)
def lemma_15(
    ps: Sequence[XY],
    qs: Sequence[XY],
    result: Match | None,
    rival_p: int,
    rival_q: int,
    *,
    match: Match | None,
) -> None:
    ensures(result is None or is_finite(ps, qs, *result))
    ensures(
        implies(
            is_finite(ps, qs, rival_p, rival_q),
            result is not None
            and is_no_worse(ps[result[0]], qs[result[1]], ps[rival_p], qs[rival_q]),
        )
    )
    with after("match"):
        if match is not None and is_finite(ps, qs, rival_p, rival_q):
            steeper_is_no_worse(ps[match[0]], qs[match[1]], ps[rival_p], qs[rival_q])
