"""Lemma 13. Seen from `ps[rival_p]`, some corner of the hull stays as steep as `qs[rival_q]`.

Only `turn`, `chord` and `higher_is_steeper` multiply. All the rest compares slopes.
"""

from collections.abc import Sequence
from fractions import Fraction

from proofs.language import (
    after,
    after_loop,
    before,
    defined,
    ensures,
    forget,
    implies,
    invariant,
    lemma,
    loop,
    proves,
    requires,
)
from proofs.theorems import Rational
from ssr_verified.paper.geometry import _tangent, _turn, steepest_to_the_right

XY = tuple[Rational, Rational]


@defined
def slope(p: XY, q: XY) -> Fraction:
    return Fraction(q[1] - p[1], max(q[0] - p[0], p[0] - q[0]))


@proves(_turn)
def turn(a: XY, b: XY, c: XY, result: Rational) -> None:
    ensures(implies(a[0] < b[0] and a[0] < c[0], (result > 0) == (slope(a, b) < slope(a, c))))
    ensures(implies(a[0] < b[0] and a[0] < c[0], (result < 0) == (slope(a, b) > slope(a, c))))


@lemma
def chord(a: XY, b: XY, c: XY) -> None:
    """The slope of a triangle's widest side lies between those of the other two."""
    requires(a[0] < b[0] < c[0])
    ensures((slope(a, b) < slope(a, c)) == (slope(a, c) < slope(b, c)))
    ensures((slope(a, b) > slope(a, c)) == (slope(a, c) > slope(b, c)))


@lemma
def higher_is_steeper(p: XY, a: XY, b: XY) -> None:
    requires(p[0] < a[0] == b[0], a[1] <= b[1])
    ensures(slope(p, a) <= slope(p, b))


@lemma
def dent(p: XY, a: XY, b: XY, c: XY) -> None:
    """A point on or below the line between two others is never steeper than both."""
    requires(p[0] < a[0] < b[0] < c[0], slope(a, b) <= slope(a, c))
    ensures(slope(p, b) <= slope(p, a) or slope(p, b) <= slope(p, c))
    chord(a, b, c)
    chord(p, a, b)
    chord(p, b, c)


def are_places(qs: Sequence[XY], places: Sequence[int]) -> bool:
    return all(0 <= j < len(qs) for j in places)


def is_concave(qs: Sequence[XY], hull: Sequence[int]) -> bool:
    """Three names for neighbours keep Z3 from walking along the hull without end."""
    places = range(len(hull))
    return all(
        slope(qs[hull[a]], qs[hull[b]]) > slope(qs[hull[b]], qs[hull[c]])
        for a in places
        for b in places
        for c in places
        if a == b + 1 == c + 2
    )


def goes_left(qs: Sequence[XY], hull: Sequence[int]) -> bool:
    return all(qs[hull[j]][0] > qs[hull[k]][0] for k in range(len(hull)) for j in range(k))


def is_hull(qs: Sequence[XY], hull: Sequence[int]) -> bool:
    return are_places(qs, hull) and goes_left(qs, hull) and is_concave(qs, hull)


def rises(qs: Sequence[XY], hull: Sequence[int], p: XY, k: int) -> bool:
    return slope(p, qs[hull[k]]) < slope(p, qs[hull[k + 1]])


@lemma
def one_peak(qs: Sequence[XY], hull: Sequence[int], p: XY, k: int) -> None:
    """Along the hull, slopes from p that have stopped rising never rise again."""
    requires(is_hull(qs, hull), 0 <= k < len(hull) - 2, p[0] < qs[hull[-1]][0])
    ensures(implies(rises(qs, hull, p, k + 1), rises(qs, hull, p, k)))
    chord(p, qs[hull[k + 2]], qs[hull[k + 1]])
    chord(p, qs[hull[k + 1]], qs[hull[k]])


@lemma
def peak_is_highest(qs: Sequence[XY], hull: Sequence[int], p: XY, peak: int, corner: int) -> None:
    requires(is_hull(qs, hull), 0 <= peak < len(hull), 0 <= corner < len(hull))
    requires(p[0] < qs[hull[-1]][0])
    requires(peak == 0 or rises(qs, hull, p, peak - 1))
    requires(peak == len(hull) - 1 or not rises(qs, hull, p, peak))
    ensures(slope(p, qs[hull[corner]]) <= slope(p, qs[hull[peak]]))
    for k in range(peak, corner):
        invariant(slope(p, qs[hull[k]]) <= slope(p, qs[hull[peak]]))
        invariant(k == len(hull) - 1 or not rises(qs, hull, p, k))
        if k < len(hull) - 2:
            one_peak(qs, hull, p, k)
    for k in range(peak - corner):
        invariant(slope(p, qs[hull[peak - k]]) <= slope(p, qs[hull[peak]]))
        invariant(k == peak or rises(qs, hull, p, peak - k - 1))
        if k <= peak - 2:
            one_peak(qs, hull, p, peak - k - 2)


@proves(_tangent)
def tangent(
    qs: Sequence[XY], hull: list[int], p: XY, result: int, corner: int, *, low: int, high: int
) -> None:
    requires(is_hull(qs, hull), len(hull) > 0, p[0] < qs[hull[-1]][0])
    ensures(0 <= result < len(qs), p[0] < qs[result][0])
    ensures(implies(0 <= corner < len(hull), slope(p, qs[hull[corner]]) <= slope(p, qs[result])))
    with loop(1):
        invariant(0 <= low <= high < len(hull))
        invariant(low == 0 or rises(qs, hull, p, low - 1))
        invariant(high == len(hull) - 1 or not rises(qs, hull, p, high))
    with after_loop(1):
        if 0 <= corner < len(hull):
            peak_is_highest(qs, hull, p, low, corner)


def key(q: XY) -> XY:
    return q[0], -q[1]


def is_queue(qs: Sequence[XY], waiting: Sequence[int]) -> bool:
    places = range(len(waiting))
    return are_places(qs, waiting) and all(
        key(qs[waiting[j]]) <= key(qs[waiting[k]]) for k in places for j in range(k)
    )


def is_popped(stack: Sequence[int], old: Sequence[int]) -> bool:
    """All that is needed of a `pop`. The table's row for a slice costs Z3 more work."""
    return len(stack) == len(old) - 1 and all(stack[k] == old[k] for k in range(len(stack)))


def answers(qs: Sequence[XY], p: XY, j: int | None) -> bool:
    return j is None or (0 <= j < len(qs) and p[0] < qs[j][0])


def reaches(qs: Sequence[XY], p: XY, j: int | None, q: XY) -> bool:
    return j is not None and slope(p, q) <= slope(p, qs[j])


@proves(steepest_to_the_right)
def lemma_13(
    ps: Sequence[XY],
    qs: Sequence[XY],
    result: list[int | None],
    rival_p: int,
    rival_q: int,
    *,
    waiting: list[int],
    hull: list[int],
    steepest: list[int | None],
    i: int,
    q: XY,
) -> None:
    """The rival's p has its turn in round `due`. Its q waits at `place`, then has a `corner`."""
    ensures(len(result) == len(ps), all(answers(qs, ps[k], result[k]) for k in range(len(ps))))
    ensures(
        implies(
            0 <= rival_p < len(ps) and 0 <= rival_q < len(qs) and ps[rival_p][0] < qs[rival_q][0],
            reaches(qs, ps[rival_p], result[rival_p], qs[rival_q]),
        )
    )
    p, rival, corner = ps[rival_p], qs[rival_q], 0
    live = 0 <= rival_p < len(ps) and 0 <= rival_q < len(qs) and p[0] < rival[0]
    order = sorted(range(len(ps)), key=lambda i: ps[i][0], reverse=True)
    assert are_places(ps, order) and len(order) == len(ps)
    assert implies(live, range(len(ps))[rival_p] == rival_p)
    assert implies(live, rival_p in order)
    due = order.index(rival_p)
    with after("waiting", 1):
        assert implies(live, range(len(qs))[rival_q] == rival_q)
        assert implies(live, rival_q in waiting)
        assert is_queue(qs, waiting)
        place = waiting.index(rival_q)
        forget(waiting)
    with loop(1) as seen:
        invariant(len(steepest) == len(ps))
        invariant(all(answers(qs, ps[k], steepest[k]) for k in range(len(ps))))
        invariant(implies(live and due < seen, reaches(qs, p, steepest[rival_p], rival)))
        invariant(implies(len(hull) > 0 and seen < len(ps), ps[order[seen]][0] < qs[hull[-1]][0]))
    with loop(2):
        invariant(implies(hull, ps[i][0] < qs[hull[-1]][0]))
    with loop(1) as seen, loop(2):
        invariant(is_queue(qs, waiting), is_hull(qs, hull))
        invariant(
            implies(len(waiting) > 0 and len(hull) > 0, key(qs[waiting[-1]]) <= key(qs[hull[-1]]))
        )
        invariant(implies(live and place < len(waiting), waiting[place] == rival_q))
        invariant(implies(live and place >= len(waiting), hull))
        invariant(
            implies(
                live and place >= len(waiting) and p[0] < qs[hull[-1]][0],
                0 <= corner < len(hull) and reaches(qs, p, hull[corner], rival),
            )
        )
    with before("hull.pop", 1):
        if p[0] < q[0]:
            higher_is_steeper(p, qs[hull[-1]], q)
    with loop(3):
        invariant(is_hull(qs, hull), implies(hull, q[0] < qs[hull[-1]][0]))
        invariant(
            implies(
                live and place >= len(waiting) - 1 and p[0] < q[0],
                slope(p, rival) <= slope(p, q)
                or (0 <= corner < len(hull) and reaches(qs, p, hull[corner], rival)),
            )
        )
        if p[0] < q[0]:
            dent(p, q, qs[hull[-1]], qs[hull[-2]])
        corner = min(corner, len(hull) - 2)
    with after_loop(3):
        if len(hull) > 1:
            chord(q, qs[hull[-1]], qs[hull[-2]])
        corner = len(hull) if slope(p, rival) <= slope(p, q) else corner
    with before("hull.pop", 1), before("hull.pop", 2):
        old = hull
    with after("hull.pop", 1), after("hull.pop", 2):
        assert is_popped(hull, old)
        forget(hull)
    with before("waiting.pop"):
        old = waiting
    with after("waiting.pop"):
        assert is_popped(waiting, old)
        forget(waiting)
