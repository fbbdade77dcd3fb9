"""The best pair of some items and the runner-up, by meeting in the middle.

This steers the choice of cases and measures margins, and takes no part in a pass. Its pair can be
the witness of a failure in the hunt, once the two ratios have been compared exactly.
Its effort is counted in points, never on the clock, so that a seed always gives the same cases.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import isqrt

from ssr_verified.problem import Pair

EFFORT = 3_000_000
"""Points and pairs looked at: enough for 24 items of one size."""


class DoesNotFit(Exception):
    """This draw needs more items, bits or effort than there is room for."""


@dataclass(frozen=True)
class Survey:
    """`signs` has 1, −1 or 0 for each item: its side in a pair of ratio `best`, 1 the heavier."""

    best: Fraction
    decoy: Fraction
    signs: list[int]


def survey(
    items: Sequence[int],
    floor: Fraction | None,
    effort: int = EFFORT,
    with_largest: bool = False,
    known: Sequence[int] = (),
) -> Survey:
    """OPT or OPT_L, and the least ratio above 1+`floor` times that, or twice it if that is less.

    Without a floor no decoy is sought, which is faster. The signs of a `known` pair give a start,
    and come back if nothing beats them.

    >>> survey([2, 4, 3], floor=Fraction(0))
    Survey(best=Fraction(5, 4), decoy=Fraction(4, 3), signs=[1, -1, 1])
    """
    n = len(items)
    order = sorted(range(n), key=items.__getitem__)
    values = [items[i] for i in order]
    # A point is one integer, with ΣX − ΣY above ΣX + ΣY above a mask, so that points add and sort.
    y_unit = 4**n
    x_unit = y_unit << sum(values).bit_length()
    moves = [
        (a * (y_unit + x_unit) + 4**k, a * (y_unit - x_unit) + 2 * 4**k)
        for k, a in enumerate(values)
    ]
    best, mask = Fraction(values[-1], values[0]), 4 ** (n - 1) + 2
    if known:
        best = ratio_of(items, known)
        mask = sum(known[i] % 3 << 2 * k for k, i in enumerate(order))
    decoy, band = (best, best) if floor is None else (2 * best, best * (1 + floor))
    close: list[tuple[int, int]] = []

    def reach(total: int) -> int:
        """No pair below the decoy has a larger |ΣX − ΣY|, and nor has its point."""
        p, q = decoy.numerator, decoy.denominator
        return (total * (p - q) // (p + q) + 1) * x_unit if p > q else 0

    for top in range(n - 1 if with_largest else 1, n):
        total = sum(values[: top + 1])
        if decoy == 1 or values[top] * decoy.denominator >= (total - values[top]) * decoy.numerator:
            continue
        width = reach(total)
        large, small, first, last, rest = [moves[top][0]], [0], 0, top - 1, total - values[top]
        while first <= last and large:
            if len(small) < len(large):
                small, first = _grown(small, moves[first]), first + 1
            else:
                large, rest, last = _grown(large, moves[last]), rest - values[last], last - 1
                edge = rest * x_unit + width
                large = large[bisect_left(large, -edge) : bisect_left(large, edge)]
            if (effort := effort - max(len(small), len(large))) < 0:
                raise DoesNotFit
        small.append(4 * total * x_unit)  # ends every scan
        for point in large:
            at = bisect_left(small, -width - point)
            while (both := point + small[at]) < width:
                at += 1
                if (effort := effort - 4) < 0:
                    raise DoesNotFit
                x, y = both // x_unit, both % x_unit // y_unit
                heavy, light = y + abs(x), y - abs(x)
                if heavy * decoy.denominator >= decoy.numerator * light:
                    continue
                close.append((heavy, light))
                if heavy * best.denominator < best.numerator * light:
                    best, mask = Fraction(heavy, light), both % y_unit
                    band = best * (1 + (floor or 0))
                    decoy = best if floor is None else _least_ratio(close, band, 2 * best)
                    p, q = decoy.as_integer_ratio()
                    close = [pair for pair in close if pair[0] * q <= p * pair[1]]
                    effort -= len(close)
                elif heavy * band.denominator > band.numerator * light:
                    decoy = Fraction(heavy, light)
                width = reach(total)
    signs = {i: (0, 1, -1)[mask >> 2 * k & 3] for k, i in enumerate(order)}
    heavier = 1 if sum(sign * items[i] for i, sign in signs.items()) >= 0 else -1
    return Survey(best, decoy, [heavier * signs[i] for i in range(n)])


def effort_for(n: int) -> int:
    """Points for one survey: what so many close items need. More must lie far apart."""
    return 20_000 + 4 * isqrt(3**n) if n <= 24 else 200_000


def signs_of(pair: Pair, n: int) -> list[int]:
    signs = dict.fromkeys(pair.x, 1) | dict.fromkeys(pair.y, -1)
    return [signs.get(i, 0) for i in range(n)]


def ratio_of(items: Sequence[int], signs: Sequence[int]) -> Fraction:
    x, y = (sum(a for a, sign in zip(items, signs, strict=True) if sign == s) for s in (1, -1))
    return Fraction(max(x, y), min(x, y))


def _grown(points: list[int], move: tuple[int, int]) -> list[int]:
    in_x, in_y = move
    return sorted(points + [p + in_x for p in points] + [p + in_y for p in points])


def _least_ratio(pairs: Iterable[tuple[int, int]], floor: Fraction, cap: Fraction) -> Fraction:
    """The least ratio above `floor`, or `cap` if that is less."""
    p, q = cap.numerator, cap.denominator
    for larger, smaller in pairs:
        if larger * q < p * smaller and larger * floor.denominator > floor.numerator * smaller:
            p, q = larger, smaller
    return Fraction(p, q)
