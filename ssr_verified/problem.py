"""Items, pairs and the ratio R(X, Y): the words that every other file uses.

Items are known by their index, never by their value: inputs repeat values, and rounding makes ties.
"""

import math
import typing
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Protocol, Self

from ssr_verified.numerals import Rational, format_number

Indices = tuple[int, ...]

INFINITY = math.inf
"""The ratio of a pair with an empty side. It is only ever compared, which is exact."""


class Number(Protocol):
    """All that Lemmas 10, 13 to 16 and 21 ask of a number: no division and no hashing.

    It lets a type checker see that they give `int` for `int`, and `Fraction` for `Fraction`.
    """

    # Any: the other operand may be a plain int, and each number type declares its own overloads.
    def __add__(self, other: Any, /) -> Self: ...  # Any: as above
    def __sub__(self, other: Any, /) -> Self: ...  # Any: as above
    def __mul__(self, other: Any, /) -> Self: ...  # Any: as above
    def __lt__(self, other: Any, /) -> bool: ...  # Any: as above
    def __le__(self, other: Any, /) -> bool: ...  # Any: as above
    def __gt__(self, other: Any, /) -> bool: ...  # Any: as above
    def __ge__(self, other: Any, /) -> bool: ...  # Any: as above
    def __neg__(self) -> Self: ...
    def __abs__(self) -> Self: ...


N = typing.TypeVar("N", bound=Number)

if TYPE_CHECKING:  # The default lets users write a bare `Pair`; Python 3.11 has no syntax for it.
    from typing_extensions import TypeVar

    N_co = TypeVar("N_co", bound=Number, covariant=True, default=Rational)
else:
    N_co = typing.TypeVar("N_co", bound=Number, covariant=True)


@dataclass(frozen=True)
class Pair(Generic[N_co]):
    """Two disjoint, non-empty sets of indices, each ascending, with `sum_x >= sum_y`."""

    x: Indices
    y: Indices
    sum_x: N_co
    sum_y: N_co

    @cached_property
    def ratio(self: "Pair[Rational]") -> Fraction:
        return Fraction(self.sum_x, self.sum_y)

    def __repr__(self) -> str:
        sum_x, sum_y = (
            format_number(value) if isinstance(value, int | Fraction) else value
            for value in (self.sum_x, self.sum_y)
        )
        return f"Pair(x={self.x}, y={self.y}, sum_x={sum_x}, sum_y={sum_y})"


def total(values: Iterable[N]) -> N:
    """Σ of at least one number."""
    first, *others = values
    return sum(others, first)


def distance(a: N, b: N) -> N:
    return (a - b).__abs__()  # abs() would lose the type


def make_pair(items: Sequence[N], x: Iterable[int], y: Iterable[int]) -> Pair[N]:
    """The pair of two non-empty sets of indices, the heavier one first.

    >>> make_pair([3, 5, 9], [1, 0], [2])
    Pair(x=(2,), y=(0, 1), sum_x=9, sum_y=8)
    """
    x, y = tuple(sorted(x)), tuple(sorted(y))
    sum_x, sum_y = total(items[i] for i in x), total(items[i] for i in y)
    return Pair(x, y, sum_x, sum_y) if sum_x >= sum_y else Pair(y, x, sum_y, sum_x)


def relabel(pair: Pair[N], indices: Sequence[int]) -> Pair[N]:
    """The same pair in a list where what was item `i` is item `indices[i]`."""
    x, y = (tuple(sorted(indices[i] for i in side)) for side in (pair.x, pair.y))
    return Pair(x, y, pair.sum_x, pair.sum_y)


def better(first: Pair[N], second: Pair[N]) -> Pair[N]:
    """The pair with the smaller ratio; the first on a tie."""
    return second if second.sum_x * first.sum_y < first.sum_x * second.sum_y else first


def ratio(items: Sequence[Rational], x: Iterable[int], y: Iterable[int]) -> Fraction | float:
    """R(X, Y): the larger sum over the smaller, where z/0 = ∞.

    >>> ratio([3, 5, 9], [0, 1], [2]), ratio([3, 5, 9], [], [])
    (Fraction(9, 8), inf)
    """
    smaller, larger = sorted(sum(items[i] for i in side) for side in (x, y))
    return Fraction(larger, smaller) if smaller else INFINITY
