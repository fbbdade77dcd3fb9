"""Decide whether an answer to Subset Sum Ratio keeps its guarantee, at any size.

This file needs only the standard library and shares no code with the solver: copy it, call `judge`.

An answer with ratio R is right exactly when no pair has a ratio below L = R/(1+ε). A pair (X, Y)
has such a ratio exactly when both u = L·ΣY − ΣX > 0 and v = L·ΣX − ΣY > 0.

An item a adds its *gain* L·a to one of these and takes its *loss* a from the other. More is better
in both, so among the ways to place some of the items only the Pareto front in (u, v) matters.
The search's whole numbers never understate u or v, so it misses nothing. A find is checked exactly.
"""

import time
from bisect import bisect_left
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import ceil, gcd, inf, lcm
from typing import Any, Literal

Status = Literal["accepted", "rejected", "undecided"]
Rational = int | Fraction
Items = Sequence[Rational]
Side = Sequence[Any]  # Any: an answer may hold anything, until `defect` has passed it
Sides = tuple[list[int], list[int]]
Move = tuple[int, int]  # an item's gain and loss
Point = tuple[int, int, int]  # u, v and a mask: bit 2k puts move k in X, bit 2k+1 puts it in Y
Watch = Callable[[int], None]  # takes the bytes about to be in use, and may raise Undecided

SPARE_BITS = 10  # how much finer than L − 1 the first grid is; any positive number is sound


class Undecided(Exception):
    """Time or memory ran out."""


def judge(
    items: Items,
    x: Side,
    y: Side,
    eps: Rational,
    seconds: float = inf,
    megabytes: float = inf,
) -> tuple[Status, str, Sides | None]:
    """The verdict on R(x, y) ≤ (1+ε)·OPT, its reason, and a better pair if that is the reason."""
    deadline = time.monotonic() + seconds
    items, x, y = list(items), list(x), list(y)  # a pandas Series reads differently by index
    if not (all(map(_is_exact, [eps, *items])) and eps >= 0 and min(items, default=1) > 0):
        raise ValueError("the judge takes items > 0 and an eps >= 0, each an int or a Fraction")
    if reason := defect(len(items), x, y):
        return "rejected", reason, None
    limit = Fraction(max(sums := _sums(items, x, y)), min(sums)) / (1 + eps)
    try:
        witness = pair_below(items, limit, deadline, megabytes)
    except Undecided as stop:
        return "undecided", str(stop), None
    margin = " by more than a factor 1+ε" if eps else ""
    if not witness:
        return "accepted", f"no pair is better{margin}", None
    if defect(len(items), *witness) or not _beats(limit, *_sums(items, *witness)):
        raise AssertionError("the judge found a pair that is no better")
    return "rejected", f"another pair is better{margin}", witness


def _is_exact(value: object) -> bool:
    """Floats round. A Fraction keeps any parts that it is made from, such as numpy's or -2/-2."""
    if type(value) is Fraction:
        p, q = value.numerator, value.denominator
        return type(p) is type(q) is int and q > 0 and gcd(p, q) == 1
    return type(value) is int


def defect(n: int, x: Side, y: Side) -> str | None:
    """Why x and y are not two non-empty, disjoint sets of indices below n, if they are not."""
    seen: set[int] = set()
    for name, side in ("x", x), ("y", y):
        if not side:
            return f"{name} is empty"
        for place, index in enumerate(side):
            if type(index) is not int:
                return f"{name}[{place}] is not an integer"
            if index < 0:
                return f"{name}[{place}] is negative"
            if index >= n:
                return f"{name}[{place}] is out of range: the indices are 0 to {n - 1}"
            if index in seen:
                return f"index {index} is used twice"
            seen.add(index)
    return None


def pair_below(
    items: Items, limit: Fraction, deadline: float = inf, megabytes: float = inf
) -> Sides | None:
    """A pair whose ratio is below `limit`, or None if there is none. May raise Undecided.

    Every pair has a largest item, its top, and by symmetry that is in X. So try each top in turn,
    the small ones first, since a dense input has a witness among its smallest items.
    """
    if limit <= 1:
        return None

    def watch(size: int) -> None:
        if time.monotonic() >= deadline:
            raise Undecided("the judge reached the time limit")
        if size > megabytes * 1_000_000:
            raise Undecided("the judge reached the memory limit")

    order = sorted(range(len(items)), key=lambda i: (_steps(items[i], -64), items[i]))  # ints: fast
    values = [items[i] for i in order]
    for top in range(1, len(values)):
        watch(0)
        if _beats(limit, values[top], values[top - 1]):
            return [order[top]], [order[top - 1]]
    scale = max((value.denominator for value in values), default=1)  # any would be sound
    under = 0  # at least `scale` times the sum of the items below the top
    for top in range(1, len(values)):
        watch(0)
        under += ceil(values[top - 1] * scale)
        if values[top] * scale * limit.denominator >= under * limit.numerator:
            continue  # u ≤ 0 even with every smaller item in Y
        if found := _pair_with_top(values, top, limit, watch):
            return sorted(order[i] for i in found[0]), sorted(order[i] for i in found[1])
    return None


def _sums(items: Items, x: Sequence[int], y: Sequence[int]) -> tuple[Rational, Rational]:
    return sum(items[i] for i in x), sum(items[i] for i in y)


def _beats(limit: Fraction, sum_x: Rational, sum_y: Rational) -> bool:
    """Whether u > 0 and v > 0, exactly. With an empty side one of them is not."""
    p, q = limit.numerator, limit.denominator
    return p * sum_y > q * sum_x and p * sum_x > q * sum_y


def _steps(value: Rational, shift: int) -> int:
    """⌊value / 2^shift⌋."""
    above = value.numerator
    return (above >> shift if shift > 0 else above << -shift) // value.denominator


def _gain(loss: int, p: int, q: int) -> int:
    """More than p/q times any item that rounds down to `loss`."""
    return p * (loss + 1) // q + 1


def _pair_with_top(values: Items, top: int, limit: Fraction, watch: Watch) -> Sides | None:
    """Search on ever finer grids, of step about values[top] / 2^bits, and in the end exactly.

    On a grid, losses are rounded down and gains up. An item below one step is negligible: it is
    not placed, and both u and v are credited with the most that it could add, which is L steps.
    A pair that ties with L passes on every grid. So once no item is negligible, which doubling the
    bits brings about, the last search is exact. Move k is the item at top − k.
    """

    def sides(mask: int) -> Sides:
        x, y = ([top - k for k in range(top + 1) if mask >> 2 * k + side & 1] for side in (0, 1))
        return x, y

    p, q, negligible = limit.numerator, limit.denominator, top
    bits = SPARE_BITS + (top * q // (p - q)).bit_length()
    length = values[top].numerator.bit_length() - values[top].denominator.bit_length()
    while negligible:
        moves: list[Move] = []
        while len(moves) <= top and (loss := _steps(values[top - len(moves)], length - bits)):
            watch(len(moves) * bits // 3)
            moves.append((_gain(loss, p, q), loss))
        negligible = top + 1 - len(moves)
        if not (mask := _search(moves, negligible * _gain(0, p, q), watch)):
            return None
        if _beats(limit, *_sums(values, *sides(mask))):
            return sides(mask)
        bits *= 2
    scale, moves = lcm(*(value.denominator for value in values[: top + 1])), []
    for value in reversed(values[: top + 1]):
        whole = value.numerator * (scale // value.denominator)
        moves.append((p * whole, q * whole))
        watch(len(moves) * moves[0][0].bit_length() // 3)
    return sides(mask) if (mask := _search(moves, 0, watch)) else None


def _search(moves: Sequence[Move], credit: int, watch: Watch) -> int:
    """The mask of a placing with move 0 in X and u, v > −credit, or 0 if there is none.

    One front grows from the first move and one from the last, always the shorter, until they meet.
    A point of the first goes if even every other gain would leave its u or v at or below zero.
    """
    (gain, loss), first, last = moves[0], 1, len(moves) - 1
    large, small = [(credit - loss, credit + gain, 1)], [(0, 0, 0)]
    point_size = 200 + (gain.bit_length() + len(moves)) // 3
    rest = sum(gain for gain, _ in moves[1:])  # the most that the moves outside `large` can add
    while first <= last:
        watch((len(large) + len(small) + 3 * min(len(large), len(small))) * point_size)
        if len(small) < len(large):
            small = _grow(small, moves[last], last, watch)
            last -= 1
            continue
        rest -= moves[first][0]
        grown, least = _grow(large, moves[first], first, watch), -rest
        large = [point for point in grown if point[0] > least and point[1] > least]
        first += 1
        if not large:
            return 0
        if found := next((mask for u, v, mask in large if u > 0 and v > 0), 0):
            return found  # with the other moves left out
    debts = [-u for u, _, _ in small]  # of those that make u positive, the last has the largest v
    for u, v, mask in large:
        if (count := bisect_left(debts, u)) and v + small[count - 1][1] > 0:
            return mask | small[count - 1][2]
    return 0


def _grow(front: list[Point], move: Move, k: int, watch: Watch) -> list[Point]:
    """The Pareto front once move k may go in X, in Y or in neither: u falls and v rises."""
    (gain, loss), in_x, in_y = move, 1 << 2 * k, 2 << 2 * k
    points = front + [(u - loss, v + gain, mask | in_x) for u, v, mask in front]
    points += [(u + gain, v - loss, mask | in_y) for u, v, mask in front]
    watch(0)
    points.sort(reverse=True)
    grown = points[:1]
    for point in points:
        if point[1] > grown[-1][1]:
            grown.append(point)
    return grown
