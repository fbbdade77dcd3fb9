"""Section 4.2: subset sums, and the point sets of Definition 9."""

import operator
import sys
from collections.abc import Iterator, Sequence
from itertools import compress, islice, pairwise

from ssr_verified.budget import UNLIMITED, Budget
from ssr_verified.contracts import (
    are_indices,
    ensures,
    exact,
    is_ascending,
    positive,
    requires,
    too_costly,
)
from ssr_verified.numerals import Rational
from ssr_verified.paper.bounds import most_points
from ssr_verified.problem import Indices, N

Point = tuple[N, N, int]
"""(ΣX − ΣY, ΣX + ΣY, mask). Bit 2i of the mask puts item i in X, and bit 2i+1 puts it in Y."""


def sides(mask: int) -> tuple[Indices, Indices]:
    """The X and Y behind a point.

    >>> sides(0b10_00_01)
    ((0,), (2,))
    """
    places = range((mask.bit_length() + 1) // 2)
    x, y = (tuple([i for i in places if mask >> 2 * i + side & 1]) for side in (0, 1))
    return x, y


def point_size(items: Sequence[N]) -> int:
    """About how many bytes a point takes, with its share of the lists, on ascending integers."""
    return 150 + 2 * sum(map(sys.getsizeof, items[-1:])) + len(items) // 3


def growing_subset_sums(items: Sequence[Rational], budget: Budget) -> Iterator[dict[Rational, int]]:
    """Equation (6): S of each prefix, the empty one first, as ascending sums with X's mask."""
    sums: dict[Rational, int] = {0: 0}
    yield sums
    for index, item in enumerate(items):
        budget.reserve(len(sums), 3 * len(sums) * point_size(items))
        shifted = [(value + item, mask | 1 << 2 * index) for value, mask in sums.items()]
        sums = dict(sorted([*sums.items(), *shifted]))  # two sorted runs, so this is one merge
        yield sums


def _all_sums(items: Sequence[Rational]) -> set[Rational]:
    masks = range(2 ** len(items))
    return {sum(item for i, item in enumerate(items) if mask >> i & 1) for mask in masks}


def _are_subset_sums(items: Sequence[Rational], result: dict[Rational, Indices]) -> bool:
    return (
        all(a < b for a, b in pairwise(result))
        and all(sum(items[i] for i in set(subset)) == value for value, subset in result.items())
        and (too_costly(len(items)) or result.keys() == _all_sums(items))
    )


@requires("the items are exact and positive", positive)
@ensures("the result is S(Z), ascending, each sum with a subset that has it", _are_subset_sums)
def subset_sums(
    items: Sequence[Rational], *, budget: Budget = UNLIMITED
) -> dict[Rational, Indices]:
    """Lemma 8, first half: S(Z), in time proportional to its size.

    >>> subset_sums([2, 2, 3])
    {0: (), 2: (1,), 3: (2,), 4: (0, 1), 5: (1, 2), 7: (0, 1, 2)}
    """
    sums = next(islice(growing_subset_sums(items, budget), len(items), None))
    return {value: sides(mask)[0] for value, mask in sums.items()}


def _is_count(count: int) -> bool:
    return exact([count])


def _decides_size(items: Sequence[Rational], count: int, result: bool) -> bool:
    return too_costly(len(items)) or result == (len(_all_sums(items)) >= count)


@requires("the count is exact", _is_count)
@requires("the items are exact and positive", positive)
@ensures("the result says whether |S(Z)| ≥ count", _decides_size)
def has_subset_sums(items: Sequence[Rational], count: int, *, budget: Budget = UNLIMITED) -> bool:
    """Lemma 8, second half: whether |S(Z)| ≥ count, stopping as soon as that is so.

    >>> has_subset_sums([2**k for k in range(1000)], 500), has_subset_sums([2, 2, 3], 7)
    (True, False)
    """
    return any(len(sums) >= count for sums in growing_subset_sums(items, budget))


def undominated(points: Sequence[Point[N]]) -> list[Point[N]]:
    """Definition 9: U(P), the highest point at each x, from left to right.

    Sorting finds the runs that are in order already, so for a few runs it is a linear merge.

    >>> undominated([(1, 5, 0), (0, 2, 0), (1, 1, 0)])
    [(0, 2, 0), (1, 5, 0)]
    """
    merged = sorted(points)
    xs = [point[0] for point in merged]
    return [*compress(merged, map(operator.lt, xs, xs[1:])), *merged[-1:]]


def origin(items: Sequence[N]) -> list[Point[N]]:
    """P(∅), in the items' type of number."""
    return [(items[0] * 0, items[0] * 0, 0)]


def add_item(
    items: Sequence[N],
    index: int,
    kept: list[Point[N]],
    moved: list[Point[N]],
    budget: Budget,
    held: int = 0,
) -> list[Point[N]]:
    """The step of Lemma 10: U of `kept`, of `moved` with the item in X, and with it in Y.

    `held` counts the caller's other points, for the memory limit.
    """
    item, in_x, in_y = items[index], 1 << 2 * index, 2 << 2 * index
    budget.reserve(2 * len(moved), (held + 3 * len(moved)) * point_size(items))
    points = kept + [(x + item, y + item, mask | in_x) for x, y, mask in moved]
    budget.tick()
    points += [(x - item, y + item, mask | in_y) for x, y, mask in moved]
    budget.tick()
    return undominated(points)


def _part(items: Sequence[N], part: Sequence[int] | None) -> Sequence[int]:
    return range(len(items)) if part is None else sorted(part)


def _is_part(items: Sequence[N], part: Sequence[int] | None) -> bool:
    return is_ascending(items) and (part is None or are_indices(items, part))


def _is_point_set(
    items: Sequence[N], part: Sequence[int], points: list[Point[N]], one_of: Sequence[int] | None
) -> bool:
    """The points go from left to right. In paranoid mode, Definition 9 by enumeration, on the
    placings that use some item of `one_of`, or on all.
    """
    xs = [point[0] for point in points]
    if not all(map(operator.lt, xs, xs[1:])):
        return False
    if too_costly(len(part), 5):
        return True
    every = origin(items)
    for i in part:
        every += [
            (x + items[i] * sign, y + items[i], mask | bit << 2 * i)
            for sign, bit in ((1, 1), (-1, 2))
            for x, y, mask in every
        ]
    allowed = [p for p in every if one_of is None or any(p[2] >> 2 * i & 3 for i in one_of)]
    return all(point in allowed for point in points) and all(
        x in xs and y <= points[xs.index(x)][1] for x, y, _ in allowed
    )


def _is_p(items: Sequence[N], part: Sequence[int] | None, result: list[Point[N]]) -> bool:
    return _is_point_set(items, _part(items, part), result, None)


def _is_p_l(items: Sequence[N], part: Sequence[int] | None, result: list[Point[N]]) -> bool:
    return _is_point_set(items, _part(items, part), result, _part(items, part)[-1:])


def _is_p_n(items: Sequence[N], part: Sequence[int] | None, result: list[Point[N]]) -> bool:
    return _is_point_set(items, _part(items, part), result, _part(items, part))


def _is_small(
    items: Sequence[Rational], part: Sequence[int] | None, result: list[Point[N]]
) -> bool:
    return len(result) <= most_points([items[i] for i in _part(items, part)])


_PART = "the items are exact, positive and ascending, and `part` holds distinct indices"
_SIZE = "there are at most min(3^n, |S|², 2·Σ/gcd + 1) points"


@requires(_PART, _is_part)
@ensures("the result is P, from left to right", _is_p)
@ensures(_SIZE, _is_small)
def point_set(
    items: Sequence[N], part: Sequence[int] | None = None, *, budget: Budget = UNLIMITED
) -> list[Point[N]]:
    """Lemma 10: P of the items at the indices `part`, by default of all.

    >>> [(x, y, sides(mask)) for x, y, mask in point_set([1, 2]) if x >= 0]
    [(0, 0, ((), ())), (1, 3, ((1,), (0,))), (2, 2, ((1,), ())), (3, 3, ((0, 1), ()))]
    """
    points = origin(items)
    for index in _part(items, part):
        points = add_item(items, index, points, points, budget)
    return points


@requires(_PART, _is_part)
@ensures("the result is P_L, from left to right", _is_p_l)
@ensures(_SIZE, _is_small)
def point_set_with_largest(
    items: Sequence[N], part: Sequence[int] | None = None, *, budget: Budget = UNLIMITED
) -> list[Point[N]]:
    """Lemma 10: P_L, where the largest item of `part` must be used.

    >>> [(x, y) for x, y, _ in point_set_with_largest([1, 2])]
    [(-3, 3), (-2, 2), (-1, 3), (1, 3), (2, 2), (3, 3)]
    """
    if not (indices := _part(items, part)):
        return []
    return add_item(items, indices[-1], [], point_set(items, indices[:-1], budget=budget), budget)


@requires(_PART, _is_part)
@ensures("the result is P_N, from left to right", _is_p_n)
@ensures(_SIZE, _is_small)
def nonempty_point_set(
    items: Sequence[N], part: Sequence[int] | None = None, *, budget: Budget = UNLIMITED
) -> list[Point[N]]:
    """Lemma 10: P_N, where some item of `part` must be used.

    The paper builds it beside P. It is P without the origin: any other point at x = 0 is higher.

    >>> [(x, y) for x, y, _ in nonempty_point_set([2, 2])]
    [(-4, 4), (-2, 2), (0, 4), (2, 2), (4, 4)]
    """
    return [point for point in point_set(items, part, budget=budget) if point[2]]
