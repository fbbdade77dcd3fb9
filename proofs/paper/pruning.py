"""No rule of the pruning drops a point that matters. The ghost `rival` is that point's index.

The loop of `pruned_point_sets` is not read, so nothing proves that it meets these hypotheses.
"""

from collections.abc import Sequence
from fractions import Fraction

from proofs.arithmetic import scale_both, sign_of_product
from proofs.language import (
    after,
    ensures,
    first_sum,
    implies,
    invariant,
    lemma,
    loop,
    proves,
    requires,
    result,
    returning,
)
from proofs.sums import is_positive, is_split
from proofs.theorems import Items, Rational
from ssr_verified.paper.pruning import (
    _most_balanced,
    _near_lattice,
    _settle,
    _tolerance,
    _with_partner,
)

Point = tuple[Rational, Rational, int]
Points = Sequence[Point]
Tolerance = tuple[Rational, int]


def size(x: Rational) -> Rational:
    return max(x, -x)


def is_tolerated(x: Rational, tolerance: Tolerance) -> bool:
    return -tolerance[0] < x * tolerance[1] < tolerance[0]


def go_right(points: Points) -> bool:
    return all(points[j][0] < points[k][0] for k in range(len(points)) for j in range(k))


def is_part(kept: Points, points: Points) -> bool:
    return go_right(kept) and all(point in points for point in kept)


def is_no_worse(point: Point, x: Rational, y: Rational) -> bool:
    """The ratio of a point is (y + |x|) / (y − |x|), which grows with |x| / y."""
    return size(point[0]) * y <= size(x) * point[1]


@proves(_tolerance)
def good_pairs_are_tolerated(
    everything: Rational, below: Fraction | None, result: Tolerance, x: Rational, y: Rational
) -> None:
    """Here x and y are the sums of a pair."""
    requires(x > 0, y > 0, x + y <= everything, below is None or max(x, y) < below * min(x, y))
    ensures(result[1] > 0, is_tolerated(x - y, result))


def completes(point: Point, old: Point, rest: Rational, outside: int) -> bool:
    """All the rest joins X, or all of it joins Y."""
    x, y, mask = old
    in_x, in_y = (x + rest, y + rest, mask | outside), (x - rest, y + rest, mask | outside << 1)
    return point in (in_x, in_y)


@proves(_settle)
def rule_1(
    top: Points, rest: Rational, outside: int, result: tuple[Points, Points],
    rival: int, to_x: Rational, to_y: Rational, *, start: int, stop: int,
) -> None:  # fmt: skip
    """The rival stays, or a settled point is as good as its completion by `to_x` and `to_y`."""
    requires(go_right(top), all(size(x) <= y for x, y, _ in top), 0 <= rival < len(top))
    requires(to_x >= 0, to_y >= 0, to_x + to_y <= rest)
    ensures(all(any(completes(point, old, rest, outside) for old in top) for point in result[0]))
    ensures(is_part(result[1], top))
    ensures(
        top[rival] in result[1]
        or any(
            is_no_worse(point, top[rival][0] + to_x - to_y, top[rival][1] + to_x + to_y)
            for point in result[0]
        )
    )
    with returning():
        x, y = top[rival][0] + to_x - to_y, top[rival][1] + to_x + to_y
        if start <= rival < stop:
            assert result[1][rival - start] == top[rival]
        else:
            point = result[0][rival if rival < start else start + rival - stop]
            assert size(point[0]) <= size(x) and point[1] >= y >= 0
            assert is_no_worse(point, x, y)


@proves(_most_balanced)
def the_best_is_kept(
    points: Points, result: Points, rival: int, *, best: Points, point: Point
) -> None:
    requires(all(y > 0 for _, y, _ in points), 0 <= rival < len(points))
    ensures(len(result) == 1, result[0] in points)
    ensures(is_no_worse(result[0], points[rival][0], points[rival][1]))
    x, y, _ = points[rival]
    with loop(1) as count:
        invariant(len(best) == 1, best[0] in points)
        invariant(implies(rival <= count, is_no_worse(best[0], x, y)))
        assert point == points[count + 1] and point[1] > 0 and best[0][1] > 0 and y > 0
        assert implies(
            rival <= count and is_no_worse(point, best[0][0], best[0][1]), is_no_worse(point, x, y)
        )


@lemma
def nearest_multiple(items: Items, pivot: Rational, xs: Items, ys: Items) -> int:
    requires(is_positive(items), is_split(items, xs, ys))
    ensures(size(result) <= len(items))
    ensures(
        size(sum(xs) - sum(ys) + pivot * result)
        <= sum(min(item, max(item - pivot, pivot - item)) for item in items)
    )
    errors, k = [min(item, max(item - pivot, pivot - item)) for item in items], 0
    sign_of_product(pivot, 0)
    for i in range(len(items)):
        invariant(size(k) <= i)
        invariant(size(first_sum(xs, i) - first_sum(ys, i) + pivot * k) <= first_sum(errors, i))
        step = 0 if errors[i] == items[i] or xs[i] == ys[i] else -1 if xs[i] > 0 else 1
        assert pivot * (k + step) == pivot * k + (pivot if step > 0 else -pivot if step < 0 else 0)
        k += step
    return k


@proves(_near_lattice)
def rule_2(
    top: Points, outside: Items, tolerance: Tolerance, result: Points,
    rival: int, xs: Items, ys: Items,
    *, pivot: Rational, spread: Rational, reach: Rational, scale: int, kept: Points, k: int,
    centre: Rational, start: int, stop: int,
) -> None:  # fmt: skip
    """The rival stays if some placing of `outside` brings it within the tolerance."""
    requires(go_right(top), 0 <= rival < len(top), tolerance[1] > 0)
    requires(is_positive(outside), is_split(outside, xs, ys))
    requires(is_tolerated(top[rival][0] + sum(xs) - sum(ys), tolerance))
    ensures(top[rival] in result, is_part(result, top))
    with after("reach"):
        near = nearest_multiple(outside, pivot, xs, ys)
        assert size(sum(xs) - sum(ys) + pivot * near) <= spread
        assert (
            pivot * (near * scale) - reach < top[rival][0] * scale < pivot * (near * scale) + reach
        )
        stay_in_order(top, scale)
    with loop(1):
        invariant(implies(near < k, top[rival] in kept), is_part(kept, top))
        invariant(all(x * scale < pivot * (k * scale) - reach for x, _, _ in kept))
        assert pivot * ((k + 1) * scale) == pivot * (k * scale) + pivot * scale
    with after("start"):
        assert all(x * scale >= centre - reach for x, _, _ in top[start:stop])
        assert go_right(top[start:stop])
        for old in kept:
            for new in top[start:stop]:
                scale_both(scale, old[0], new[0])


@lemma
def stay_in_order(points: Points, scale: int) -> None:
    requires(go_right(points), scale > 0)
    ensures(
        all(
            points[j][0] * scale < points[k][0] * scale
            for k in range(len(points))
            for j in range(k)
        )
    )
    for k in range(len(points)):
        for j in range(k):
            scale_both(scale, points[j][0], points[k][0])


@proves(_with_partner)
def rule_3(
    points: Points, others: Points, tolerance: Tolerance, result: Points, rival: int, partner: int,
    *, kept: Points, xs: Items,
) -> None:  # fmt: skip
    """The rival stays if one of the others brings it within the tolerance."""
    requires(go_right(points), 0 <= rival < len(points), tolerance[1] > 0)
    requires(go_right(others), 0 <= partner < len(others))
    requires(is_tolerated(points[rival][0] + others[partner][0], tolerance))
    ensures(points[rival] in result, is_part(result, points))
    stay_in_order(others, tolerance[1])
    x, scale = points[rival][0], tolerance[1]
    assert (x + others[partner][0]) * scale == others[partner][0] * scale - x * -scale
    with loop(1) as count:
        invariant(implies(rival < count, points[rival] in kept), is_part(kept, points))
        invariant(all(old[0] < points[k][0] for old in kept for k in range(count, len(points))))
        assert xs[partner] == others[partner][0] * scale
