"""Section 4.4: steepest lines between two sets of points in the plane.

Slopes are compared by cross-multiplying. Each lemma returns the indices of the points that attain
its optimum.
"""

from collections.abc import Sequence
from itertools import pairwise, product

from ssr_verified.budget import UNLIMITED, Budget
from ssr_verified.contracts import ensures, exact_points, requires, too_costly
from ssr_verified.problem import N, distance

XY = tuple[N, N]
Match = tuple[int, int]
"""The index of a point in P and of one in Q."""

_PAIRS = 400  # paranoid mode tries all pairs, up to this many
_TICK = 2**14  # points between two looks at the clock


def _are_exact(ps: Sequence[XY[N]], qs: Sequence[XY[N]]) -> bool:
    return exact_points(ps) and exact_points(qs)


_requires_exact = requires("the points are exact", _are_exact)


def _turn(a: XY[N], b: XY[N], c: XY[N]) -> N:
    """For b and c to the right of a: positive if the line from a to c is steeper than that to b."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _are_tangents(ps: Sequence[XY[N]], qs: Sequence[XY[N]], result: list[int | None]) -> bool:
    if len(result) != len(ps):
        return False
    rightmost = [max(q[0] for q in qs)] if qs else []
    for p, j in zip(ps, result, strict=True):
        if any(p[0] < x for x in rightmost) if j is None else qs[j][0] <= p[0]:
            return False
    return too_costly(len(ps) * len(qs), _PAIRS) or all(
        q[0] <= p[0] or _turn(p, qs[j], q) <= 0
        for (p, j), q in product(zip(ps, result, strict=True), qs)
        if j is not None
    )


@_requires_exact
@ensures("each p gets the steepest q to its right, or None if there is none", _are_tangents)
def steepest_to_the_right(
    ps: Sequence[XY[N]], qs: Sequence[XY[N]], *, budget: Budget = UNLIMITED
) -> list[int | None]:
    """Lemma 13: for each p, the q to its right with the greatest slope from p, in O(n log n).

    Scans from right to left, keeping the upper hull of the qs passed so far.

    >>> steepest_to_the_right([(0, 0), (2, 0), (9, 0)], [(1, 3), (3, 4), (5, 6)])
    [0, 1, None]
    """
    waiting = sorted(range(len(qs)), key=lambda j: (qs[j][0], -qs[j][1]))
    hull: list[int] = []  # from right to left
    steepest: list[int | None] = [None] * len(ps)
    for count, i in enumerate(sorted(range(len(ps)), key=lambda i: ps[i][0], reverse=True)):
        while waiting and qs[waiting[-1]][0] > ps[i][0]:
            q = qs[waiting[-1]]
            if hull and qs[hull[-1]][0] <= q[0]:  # of points with one x, the highest comes last
                hull.pop()
            while len(hull) > 1 and _turn(q, qs[hull[-1]], qs[hull[-2]]) >= 0:
                hull.pop()
            hull.append(waiting[-1])
            waiting.pop()
            if not len(waiting) % _TICK:
                budget.tick()
        if hull:
            steepest[i] = _tangent(qs, hull, ps[i])
        if not count % _TICK:
            budget.tick()
    return steepest


def _tangent(qs: Sequence[XY[N]], hull: list[int], p: XY[N]) -> int:
    """Seen from a p on its left, slopes along the hull rise and then fall. Find the peak."""
    low, high = 0, len(hull) - 1
    while low < high:
        middle = (low + high) // 2
        if _turn(p, qs[hull[middle]], qs[hull[middle + 1]]) > 0:
            low = middle + 1
        else:
            high = middle
    return hull[low]


def _slope(p: XY[N], q: XY[N]) -> XY[N]:
    """(q_y − p_y) / |q_x − p_x|, as its two terms."""
    return q[1] - p[1], distance(q[0], p[0])


def _has_slope(p: XY[N], q: XY[N]) -> bool:
    return p[0] != q[0] or q[1] > p[1]


def _is_steepest(ps: Sequence[XY[N]], qs: Sequence[XY[N]], result: Match | None) -> bool:
    if result and not _has_slope(ps[result[0]], qs[result[1]]):
        return False
    if too_costly(len(ps) * len(qs), _PAIRS):
        return True
    slopes = [_slope(p, q) for p, q in product(ps, qs) if _has_slope(p, q)]
    if result is None:
        return not slopes
    rise, run = _slope(ps[result[0]], qs[result[1]])
    return all(other_rise * run <= rise * other_run for other_rise, other_run in slopes)


@_requires_exact
@ensures("the match has the greatest slope, or no match has a slope", _is_steepest)
def steepest_match(
    ps: Sequence[XY[N]], qs: Sequence[XY[N]], *, budget: Budget = UNLIMITED
) -> Match | None:
    """Lemma 14: the p and q that maximise (q_y − p_y) / |q_x − p_x|, in O(n log n).

    Unlike in the paper, a q with p's x gives ∞ only if it is higher; otherwise it is ignored.

    >>> steepest_match([(0, 5)], [(0, 1), (1, 7)]), steepest_match([(0, 5)], [(0, 1)])
    ((0, 1), None)
    """
    if vertical := _vertical_match(ps, qs):
        return vertical
    mirrored_ps, mirrored_qs = ([(-x, y) for x, y in points] for points in (ps, qs))
    best: tuple[N, N, Match] | None = None
    for left, right in (ps, qs), (mirrored_ps, mirrored_qs):
        for i, j in enumerate(steepest_to_the_right(left, right, budget=budget)):
            if j is not None:
                rise, run = right[j][1] - left[i][1], right[j][0] - left[i][0]
                if best is None or rise * best[1] > best[0] * run:
                    best = rise, run, (i, j)
    return best[2] if best else None


def _vertical_match(ps: Sequence[XY[N]], qs: Sequence[XY[N]]) -> Match | None:
    """A q straight above a p. If there is one, such a q follows such a p in this order."""
    tagged = [(x, y, 1, i) for i, (x, y) in enumerate(ps)]
    tagged += [(x, y, 0, j) for j, (x, y) in enumerate(qs)]
    tagged.sort()
    for lower, upper in pairwise(tagged):
        if lower[2] > upper[2] and lower[0] == upper[0]:
            return lower[3], upper[3]
    return None


def _sums(p: XY[N], q: XY[N]) -> XY[N]:
    """Twice the larger and twice the smaller sum, for the pair that p and q make together."""
    height, imbalance = p[1] + q[1], abs(p[0] + q[0])
    return height + imbalance, height - imbalance


def _in_cone(ps: Sequence[XY[N]], qs: Sequence[XY[N]]) -> bool:
    return all(y >= abs(x) for points in (ps, qs) for x, y in points)


def _is_smallest(ps: Sequence[XY[N]], qs: Sequence[XY[N]], result: Match | None) -> bool:
    if result and _sums(ps[result[0]], qs[result[1]])[1] <= 0:
        return False
    if too_costly(len(ps) * len(qs), _PAIRS):
        return True
    ratios = [_sums(p, q) for p, q in product(ps, qs)]
    if result is None:
        return all(below <= 0 for _, below in ratios)
    above, below = _sums(ps[result[0]], qs[result[1]])
    return all(above * other_below <= other_above * below for other_above, other_below in ratios)


@requires("every point has y ≥ |x|", _in_cone)
@_requires_exact
@ensures("the match has the least ratio, or every ratio is ∞", _is_smallest)
def smallest_ratio_match(
    ps: Sequence[XY[N]], qs: Sequence[XY[N]], *, budget: Budget = UNLIMITED
) -> Match | None:
    """Lemma 15: the p and q that minimise (s + d) / (s − d), for s = p_y + q_y, d = |p_x + q_x|.

    That ratio is 1 + 2/(μ − 1), where μ = s/d is the slope from −p to q. The paper asks only for
    y ≥ x, which is not enough.

    >>> smallest_ratio_match([(-3, 3), (-5, 5), (-8, 8)], [(9, 9)])
    (2, 0)
    """
    match = steepest_match([(-x, -y) for x, y in ps], qs, budget=budget)
    return match if match and _sums(ps[match[0]], qs[match[1]])[1] > 0 else None
