"""What is proved. Each theorem holds whenever its function returns, for every input and every P.

`px` and `py` are the sides of any rival placing P. Nothing is said of exceptions or of termination.
"""

from collections.abc import Sequence
from fractions import Fraction

from proofs.language import Anything
from ssr_verified.problem import Pair

Rational = int | Fraction
Items = Sequence[Rational]
Side = Sequence[int]


def is_side(n: int, side: Side) -> bool:
    distinct = all(side[j] != side[k] for k in range(len(side)) for j in range(k))
    return len(side) > 0 and all(0 <= i < n for i in side) and distinct


def is_placing(n: int, x: Side, y: Side) -> bool:
    return is_side(n, x) and is_side(n, y) and all(i != j for i in x for j in y)


def total(items: Items, side: Side) -> Rational:
    return sum(items[i] for i in side)


def ratio(items: Items, x: Side, y: Side) -> Fraction:
    return Fraction(max(total(items, x), total(items, y)), min(total(items, x), total(items, y)))


def is_within(items: Items, x: Side, y: Side, eps: Rational, px: Side, py: Side) -> bool:
    return is_placing(len(items), x, y) and (
        not is_placing(len(items), px, py) or ratio(items, x, y) <= (1 + eps) * ratio(items, px, py)
    )


def judge(
    items: Items, x: Sequence[Anything], y: Sequence[Anything], eps: Rational, px: Side, py: Side,
    result: tuple[str, str, tuple[Side, Side] | None],
) -> bool:  # fmt: skip
    """Of `judge.judge`, for arguments of any type."""
    (status, _, witness), n = result, len(items)
    valid = all(type(i) is int for side in (x, y) for i in side) and is_placing(n, x, y)
    if status == "accepted":
        return valid and witness is None and is_within(items, x, y, eps, px, py)
    if witness is not None:
        better = (1 + eps) * ratio(items, *witness) < ratio(items, x, y)
        return status == "rejected" and valid and is_placing(n, *witness) and better
    return status == "undecided" or (status == "rejected" and not valid)


def theorem_1(items: Items, eps: Fraction, px: Side, py: Side, result: Pair) -> bool:
    """Of `approximation_scheme`, on exact numbers. It raises unless they ascend and 0 < ε < 1."""
    sums = result.sum_x == total(items, result.x) and result.sum_y == total(items, result.y)
    return sums and is_within(items, result.x, result.y, eps, px, py)
