"""Lemmas 10 and 16: every point stands for its mask, and some point covers the rival."""

from collections.abc import Sequence

from proofs.language import (
    after,
    before,
    bit,
    defined,
    ensures,
    first_sum,
    forget,
    implies,
    invariant,
    lemma,
    loop,
    naturals,
    proves,
    requires,
    result,
    returning,
)
from proofs.sums import are_indices, is_split, shift_sum, sort_side, spread_out
from proofs.theorems import Items, Rational, Side, total
from ssr_verified.paper import sumsets

Point = tuple[Rational, Rational, int]


@defined
def masked(items: Items, mask: int, side: int, k: int) -> Rational:
    """The sum of those of the first k items that the mask puts in X (side 0) or in Y (side 1)."""
    if k <= 0:
        return 0
    return masked(items, mask, side, k - 1) + (items[k - 1] if bit(mask, 2 * (k - 1) + side) else 0)


def is_true_to_mask(items: Items, point: Point) -> bool:
    a, b = masked(items, point[2], 0, len(items)), masked(items, point[2], 1, len(items))
    return point[0] == a - b and point[1] == a + b


@defined
def stands(items: Items, point: Point, part: Side, stop: int) -> bool:
    """The point is that of its mask, which uses only indices of `part` below `stop`."""
    inside = all(b // 2 < stop and b // 2 in part for b in naturals() if bit(point[2], b))
    return inside and is_true_to_mask(items, point)


def all_stand(items: Items, points: Sequence[Point], part: Side, stop: int) -> bool:
    return all(stands(items, point, part, stop) for point in points)


def covers(points: Sequence[Point], a: Rational, b: Rational) -> bool:
    """Some point has the difference of the sums a and b, and is at least as high."""
    return any(point[0] == a - b and point[1] >= a + b for point in points)


@lemma
def masks_add(items: Items, first: int, second: int) -> None:
    requires(all(not (bit(first, b) and bit(second, b)) for b in naturals()))
    ensures(
        all(
            masked(items, first | second, side, len(items))
            == masked(items, first, side, len(items)) + masked(items, second, side, len(items))
            for side in (0, 1)
        )
    )
    for side in 0, 1:
        for k in range(len(items)):
            invariant(
                masked(items, first | second, side, k)
                == masked(items, first, side, k) + masked(items, second, side, k)
            )


@lemma
def place_item(items: Items, point: Point, part: Side, index: int, side: int) -> None:
    requires(
        0 <= index < len(items), index in part, 0 <= side <= 1, stands(items, point, part, index)
    )
    ensures(
        stands(
            items,
            (
                point[0] + items[index] if side == 0 else point[0] - items[index],
                point[1] + items[index],
                point[2] | (1 + side) << 2 * index,
            ),
            part,
            index + 1,
        )
    )
    mask = (1 + side) << 2 * index
    assert all(bit(mask, b) == (b == 2 * index + side) for b in naturals())
    for k in range(len(items)):
        invariant(masked(items, mask, side, k) == (items[index] if index < k else 0))
        invariant(masked(items, mask, 1 - side, k) == 0)
    masks_add(items, point[2], mask)


@proves(sumsets.sides)
def sides_are_the_bits(mask: int, result: tuple[Side, Side], numbers: Items) -> None:
    requires(all(b < 2 * len(numbers) for b in naturals() if bit(mask, b)))
    ensures(are_indices(len(numbers), result[0]), are_indices(len(numbers), result[1]))
    ensures(total(numbers, result[0]) == masked(numbers, mask, 0, len(numbers)))
    ensures(total(numbers, result[1]) == masked(numbers, mask, 1, len(numbers)))
    assert not bit(mask, max(mask.bit_length(), 2 * len(numbers)))
    with returning():
        for side, indices in (0, result[0]), (1, result[1]):
            assert all(i >= 0 and bit(mask, 2 * i + side) for i in indices)
            spread = spread_out(numbers, indices)
            for k in range(len(numbers)):
                invariant(first_sum(spread, k) == masked(numbers, mask, side, k))
                places = range((mask.bit_length() + 1) // 2)
                assert implies(k < len(places), [i for i in places][k] == k)
                assert (k in indices) == bit(mask, 2 * k + side)


@lemma
def highest_at(merged: Sequence[Point], a: Rational, b: Rational) -> int:
    requires(covers(merged, a, b))
    requires(all(merged[j][:2] <= merged[k][:2] for k in range(len(merged)) for j in range(k)))
    ensures(0 <= result < len(merged), merged[result][0] == a - b, merged[result][1] >= a + b)
    ensures(result == len(merged) - 1 or merged[result][0] < merged[result + 1][0])
    first = next(k for k in range(len(merged)) if merged[k][0] == a - b and merged[k][1] >= a + b)
    last = first
    for k in range(first, len(merged) - 1):
        invariant(first <= last <= k, merged[last][0] == a - b, merged[last][1] >= a + b)
        invariant(last == k or merged[last][0] < merged[last + 1][0])
        last = k + 1 if last == k and merged[k][0] == merged[k + 1][0] else last
    return last


@proves(sumsets.undominated)
def nothing_higher_is_lost(
    points: Sequence[Point],
    result: list[Point],
    a: Rational,
    b: Rational,
    *,
    merged: list[Point],
) -> None:
    ensures(all(point in points for point in result))
    ensures(implies(covers(points, a, b), covers(result, a, b)))
    with after("merged"):
        assert all(point in points for point in merged)
        live, last = covers(points, a, b), 0
        if live:
            last = highest_at(merged, a, b)
        forget(merged)
    with returning():
        if live and last == len(merged) - 1:
            assert result[-1] == merged[last]
        elif live:
            assert merged[last] in result


@proves(sumsets.add_item)
def step_of_lemma_10(
    items: Items,
    index: int,
    kept: list[Point],
    moved: list[Point],
    result: list[Point],
    allowed: Side,
    had: tuple[Rational, Rational],
    gets: tuple[Rational, Rational],
    *,
    points: list[Point],
) -> None:
    requires(0 <= index < len(items), index in allowed)
    requires(all_stand(items, kept, allowed, index), all_stand(items, moved, allowed, index))
    ensures(all_stand(items, result, allowed, index + 1))
    ensures(
        implies(
            (covers(kept, *had) and gets == (0, 0))
            or (covers(moved, *had) and gets in ((items[index], 0), (0, items[index]))),
            covers(result, had[0] + gets[0], had[1] + gets[1]),
        )
    )
    a, b = had[0] + gets[0], had[1] + gets[1]
    for k in range(len(moved)):
        for side in 0, 1:
            place_item(items, moved[k], allowed, index, side)
    with before("undominated"):
        assert all_stand(items, points, allowed, index + 1)
        j = next(
            j
            for j in range(len(moved))
            if moved[j][0] == had[0] - had[1] and moved[j][1] >= had[0] + had[1]
        )
        if covers(moved, *had) and gets in ((items[index], 0), (0, items[index])):
            new = points[len(kept) + j + (0 if gets[1] == 0 else len(moved))]
            assert new[0] == a - b and new[1] >= a + b


@proves(sumsets.point_set)
def lemma_10(
    items: Items,
    part: Side | None,
    result: list[Point],
    allowed: Side,
    stop: int,
    xs: Items,
    ys: Items,
    *,
    points: list[Point],
    index: int,
) -> None:
    requires(
        part is not None
        and are_indices(len(items), part)
        and all(i < stop and i in allowed for i in part)
    )
    ensures(all_stand(items, result, allowed, stop))
    ensures(
        part is not None
        and implies(is_split(items, xs, ys), covers(result, total(xs, part), total(ys, part)))
    )
    assert part is not None
    order, live, done = sorted(part), is_split(items, xs, ys), 0
    sort_side(items, part)
    if live:
        sort_side(xs, part)
        sort_side(ys, part)
    assert all(i < stop and i in allowed for i in order)
    assert all(order[j] < order[k] for k in range(len(order)) for j in range(k))
    with after("points", 1):
        for k in range(len(items)):
            invariant(masked(items, 0, 0, k) == 0 == masked(items, 0, 1, k))
        assert stands(items, points[0], allowed, 0)
    with loop(1) as count:
        invariant(
            done == (order[count - 1] + 1 if count > 0 else 0),
            all_stand(items, points, allowed, done),
        )
        invariant(
            implies(
                live,
                covers(
                    points,
                    first_sum([xs[i] for i in order], count),
                    first_sum([ys[i] for i in order], count),
                ),
            )
        )
        had = first_sum([xs[i] for i in order], count), first_sum([ys[i] for i in order], count)
        gets, done = (xs[index], ys[index]), index + 1


@proves(sumsets.point_set_with_largest)
def lemma_10_with_largest(
    items: Items, part: Side | None, result: list[Point], xs: Items, ys: Items, *, indices: Side
) -> None:
    requires(
        part is not None and are_indices(len(items), part) and (not part or len(items) - 1 in part)
    )
    ensures(part is not None and all_stand(items, result, part, len(items)))
    ensures(
        part is not None
        and implies(
            is_split(items, xs, ys) and xs[-1] == items[-1] and len(part) > 0,
            covers(result, total(xs, part), total(ys, part)),
        )
    )
    assert part is not None
    sort_side(items, part)
    with before("add_item"):
        allowed, stop = list(part), indices[-1]
        assert all(i in allowed for i in indices)
        assert stop == len(items) - 1
        had, gets = (total(xs, indices[:-1]), total(ys, indices[:-1])), (xs[-1], ys[-1])
        if is_split(items, xs, ys):
            for side in xs, ys:
                sort_side(side, part)
                shift_sum(
                    [side[i] for i in indices[:-1]], [side[i] for i in indices], 0, len(indices) - 1
                )
