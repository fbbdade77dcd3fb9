"""The definitions that claims are stated in. They share nothing with the shipped contracts."""

from collections.abc import Iterator, Sequence
from itertools import product

from proofs.machinery.symbols import Operand, Symbol
from ssr_verified.problem import Pair

Sums = tuple[Symbol, Symbol]
"""ΣX and ΣY, in either order."""


def within(sums: Sums, bound: Operand) -> bool:
    """R(X, Y) ≤ bound, for sums that are not both zero."""
    x, y = sums
    return x <= y * bound and y <= x * bound


def under(sums: Sums, bound: Operand) -> bool:
    """R(X, Y) < bound."""
    x, y = sums
    return x < y * bound and y < x * bound


def no_worse(sums: Sums, rival: Sums) -> bool:
    """R of the first is at most R of the rival, where an empty side gives ∞."""
    return max(sums) * min(rival) <= max(rival) * min(sums)


def placings(items: Sequence[Symbol]) -> Iterator[tuple[Sequence[str], Sums]]:
    """All 3^n ways to put each item in X, in Y or in neither, with their sums."""
    for places in product("-XY", repeat=len(items)):
        x, y = ([i for i, place in enumerate(places) if place == side] for side in "XY")
        yield places, sums_of(items, x, y)


def sums_of(items: Sequence[Symbol], x: Sequence[int], y: Sequence[int]) -> Sums:
    zero = items[0] * 0
    return sum((items[i] for i in x), zero), sum((items[i] for i in y), zero)


def unmask(mask: int) -> tuple[list[int], list[int]]:
    """X and Y, from bit 2i and bit 2i+1."""
    x, y = ([i for i in range(mask.bit_length()) if mask >> 2 * i + side & 1] for side in (0, 1))
    return x, y


def is_pair_with_largest(items: Sequence[Symbol], pair: Pair[Symbol]) -> bool:
    used = pair.x + pair.y
    return (
        len(set(used) & set(range(len(items)))) == len(used)
        and len(items) - 1 in used
        and sums_of(items, pair.x, pair.y) == (pair.sum_x, pair.sum_y)
        and pair.sum_x >= pair.sum_y > 0
    )
