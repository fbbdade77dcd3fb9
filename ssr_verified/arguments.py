"""The copies that a lemma works on, chosen by each argument's name.

A sequence is read once, into a tuple. So the conditions and the body see the very same numbers,
even of an iterator or a pandas Series, and no callback can change them in between. An index of
numpy's becomes an `int`. Nothing is rounded or refused here: the hypotheses refuse.
"""

import math
import operator
import sys
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

from ssr_verified.problem import Pair

Converter = Callable[[Any], object]  # Any: it takes whatever the caller passed


def integer(value: Any) -> Any:  # Any: what is no integer stays as it is, to be refused
    """An integer of another type, such as numpy's, as an `int`."""
    try:
        return operator.index(value)
    except TypeError:
        return value


def integers(values: Iterable[object] | None) -> tuple[object, ...] | None:
    return None if values is None else tuple(map(integer, values))


def plain_pair(pair: Pair) -> Pair:
    x, y = (tuple(map(integer, side)) for side in (pair.x, pair.y))
    return Pair(x, y, integer(pair.sum_x), integer(pair.sum_y))


def list_or_tuple(items: Iterable[object]) -> list[object] | tuple[object, ...]:
    """For a body that hands slices to a callback, which may change a list or hash a tuple."""
    return list(items) if isinstance(items, list) else tuple(items)


def _width(width: object) -> object:
    """A whole `Fraction` is its numerator, and ∞ is a width that no list reaches."""
    if isinstance(width, Fraction) and width.denominator == 1:
        width = width.numerator
    return sys.maxsize if isinstance(width, float) and width == math.inf else integer(width)


def _points(points: Iterable[Iterable[object]]) -> tuple[tuple[object, ...], ...]:
    return tuple(map(tuple, points))


CONVERTERS: dict[str, Converter] = {
    "items": tuple,
    "window": tuple,
    "bottom": tuple,
    "ps": _points,
    "qs": _points,
    "part": integers,
    "top": integers,
    "tau": integer,
    "width": _width,
    "count": integer,
    "pair": plain_pair,
    "rounded_pair": plain_pair,
}
