"""The copies that a lemma works on, chosen by each argument's name.

A sequence is read once, into a tuple. So the conditions and the body see the very same numbers,
even of an iterator or a pandas Series, and no callback can change them in between. An index of
numpy's becomes an `int`. No value changes, and nothing is refused here: the hypotheses do that.
"""

import operator
from collections.abc import Callable, Iterable
from typing import Any

from ssr_verified.problem import Pair

Converter = Callable[[Any], object]  # Any: it takes whatever the caller passed


def _index(value: Any) -> Any:  # Any: what is no integer stays as it is, to be refused
    try:
        return operator.index(value)
    except TypeError:
        return value


def indices(values: Iterable[object] | None) -> tuple[object, ...] | None:
    return None if values is None else tuple(map(_index, values))


def _points(points: Iterable[Iterable[object]]) -> tuple[tuple[object, ...], ...]:
    return tuple(map(tuple, points))


def _pair(pair: Pair) -> Pair:
    return Pair(tuple(map(_index, pair.x)), tuple(map(_index, pair.y)), pair.sum_x, pair.sum_y)


CONVERTERS: dict[str, Converter] = {
    "items": tuple,
    "window": tuple,
    "bottom": tuple,
    "ps": _points,
    "qs": _points,
    "points": _points,
    "part": indices,
    "top": indices,
    "tau": _index,
    "width": _index,
    "count": _index,
    "mask": _index,
    "pair": _pair,
    "rounded_pair": _pair,
}
