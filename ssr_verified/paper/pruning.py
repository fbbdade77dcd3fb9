"""Ours, not the paper's: Lemma 16's two point sets, without the points that cannot matter.

The split into T and B is chosen on the way, by always growing the side with fewer points. Three
rules drop points. None of them loses the best pair if its ratio is below the bound.

1. *Settled.* If a top point is off balance by at least the sum of the items outside T, its best
   completion is to put them all on its lighter side. Only the best such completion is kept.
2. *Off the lattice.* If the items outside T are all close to one value, or to zero, then they can
   only shift x by about a multiple of that value. A top point far from every multiple can go.
3. *No partner.* At the end, a point can go if no point of the other set nearly cancels its x.

Rules 2 and 3 rest on this: a pair with ratio below p/q has |ΣX − ΣY|·(p + q) < Σ(I)·(p − q).
"""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction

from ssr_verified.budget import Budget
from ssr_verified.paper.sumsets import Point, add_item, origin
from ssr_verified.problem import N, total

GROUP_FACTOR = 3
"""Items are placed out of their order only among those within this factor of each other."""


def pruned_point_sets(
    items: Sequence[N], below: Fraction | None, budget: Budget
) -> tuple[list[Point[N]], list[Point[N]], list[Point[N]]]:
    """What is left of P(B), what is left of P_L(T), and the best settled point if there is one.

    By symmetry the largest item is always in X.
    """
    largest = len(items) - 1
    waiting = placing_order(items[:largest])
    rest = total(items[:largest])
    tolerance = _tolerance(rest + items[largest], below)
    bottom, top = origin(items), [(items[largest], items[largest], 1 << 2 * largest)]
    outside = (4**largest - 1) // 3  # the mask that puts every item outside T in X
    settled: list[Point[N]] = []
    first, end = 0, largest  # waiting[:first] is B, and waiting[end:] is in T
    while True:
        completed, top = _settle(top, rest, outside)
        settled = _most_balanced(settled + completed)
        if len(top) > 2 * end:
            top = _near_lattice(top, [items[i] for i in waiting[:end]], tolerance)
        while first < end and len(bottom) < len(top):
            bottom = add_item(items, waiting[first], bottom, bottom, budget, len(top))
            first += 1
        if first == end or not top:
            break
        end -= 1
        top = add_item(items, waiting[end], top, top, budget, len(bottom))
        rest -= items[waiting[end]]
        outside ^= 1 << 2 * waiting[end]
    facts = {"|T|": len(items) - end, "|B|": first, "|P_L(T)|": len(top), "|P(B)|": len(bottom)}
    budget.note("Lemma 10", "grew the two point sets until they met or one ran out", facts)
    top = _with_partner(top, bottom, tolerance)
    budget.tick()
    return _with_partner(bottom, top, tolerance) if top else [], top, settled


def _tolerance(everything: N, below: Fraction | None) -> tuple[N, int]:
    """`slack` and `scale` such that a pair with ratio under `below` has |ΣX − ΣY|·scale < slack."""
    p, q = (1, 0) if below is None else (below.numerator, below.denominator)
    return everything * (p - q), p + q


def placing_order(items: Sequence[N]) -> list[int]:
    """Ascending, except that within a group the items with the closest neighbours come first.

    B takes items from the front, so near-equal ones meet there, which is what rule 2 needs. The
    order affects only the speed.
    """
    gaps = [b - a for a, b in zip([items[0] * 0, *items], items, strict=False)]
    order: list[int] = []
    end = len(items)
    while end:
        start = end - 1
        while start and items[start - 1] * GROUP_FACTOR >= items[end - 1]:
            start -= 1
        order += sorted(range(start, end), key=lambda i: min(gaps[i : i + 2]), reverse=True)
        end = start
    return order[::-1]


def _settle(top: list[Point[N]], rest: N, outside: int) -> tuple[list[Point[N]], list[Point[N]]]:
    """Rule 1. The best completion of each point with x < −rest or x ≥ rest, and the others."""
    start, stop = (bisect_left(top, edge, key=lambda point: point[0]) for edge in (-rest, rest))
    left = [(x + rest, y + rest, mask | outside) for x, y, mask in top[:start]]
    right = [(x - rest, y + rest, mask | outside << 1) for x, y, mask in top[stop:]]
    return left + right, top[start:stop]


def _most_balanced(points: list[Point[N]]) -> list[Point[N]]:
    """The point with the least |x| / y, and so the least ratio, if there is a point."""
    best = points[:1]
    for point in points[1:]:
        if abs(point[0]) * best[0][1] < abs(best[0][0]) * point[1]:
            best = [point]
    return best


def _near_lattice(
    top: list[Point[N]], outside: list[N], tolerance: tuple[N, int]
) -> list[Point[N]]:
    """Rule 2. A signed sum of `outside` is within `spread` of k·pivot, for a |k| ≤ its size."""
    largest = max(outside)
    large = sorted(item for item in outside if item * 2 >= largest)
    pivot = large[len(large) // 2]
    spread = total(min(item, max(item - pivot, pivot - item)) for item in outside)
    slack, scale = tolerance
    reach = spread * scale + slack
    if reach * 2 >= pivot * scale:
        return top
    kept: list[Point[N]] = []
    for k in range(-len(outside), len(outside) + 1):
        centre = pivot * (k * scale)
        start, stop = (
            bisect_left(top, edge, key=lambda point: point[0] * scale)
            for edge in (centre - reach, centre + reach)
        )
        kept += top[start:stop]
    return kept


def _with_partner(
    points: list[Point[N]], others: list[Point[N]], tolerance: tuple[N, int]
) -> list[Point[N]]:
    """Rule 3. The first of `others` that is not too far left must not be too far right."""
    slack, scale = tolerance
    xs = [other[0] * scale for other in others]
    kept: list[Point[N]] = []
    for point in points:
        low = point[0] * -scale - slack
        at = bisect_left(xs, low)
        if at < len(xs) and xs[at] - low < slack * 2:
            kept.append(point)
    return kept
