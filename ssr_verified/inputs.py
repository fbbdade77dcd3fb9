"""What callers pass to the API, turned into exact numbers or refused."""

import numbers
import sys
from collections.abc import Hashable, Iterable, Mapping, Sized
from decimal import Decimal
from fractions import Fraction
from math import gcd
from typing import Any, SupportsFloat

from ssr_verified.numerals import (
    MAX_DIGITS,
    MAX_ITEMS,
    MAX_TOTAL_DIGITS,
    TOO_MANY_DIGITS,
    TOO_MANY_ITEMS,
    Rational,
    abbreviate,
    parse_number,
    simplest,
    written_digits,
)

NumberLike = SupportsFloat | str
"""An `int`, `Fraction`, `Decimal`, `float` or numeric `str`, numpy's included."""

# Any: a Mapping's type of key is invariant, so nothing narrower admits every dict.
Items = Iterable[NumberLike] | Mapping[Any, NumberLike]
"""A list, an array, a pandas Series or any other iterable of numbers, or a mapping to numbers."""

_SAFE_BITS = MAX_DIGITS * 3  # so few bits are within the limit on digits


def exact_number(value: object) -> Rational:
    """The value itself; a float means the decimal that Python prints for it.

    >>> exact_number(0.1), exact_number(Decimal("2.00"))
    (Fraction(1, 10), 2)
    """
    kind = type(value).__name__
    if isinstance(value, str | Decimal):
        return parse_number(str(value))
    if isinstance(value, float):
        return parse_number(float.__repr__(value))
    if kind in ("bool", "bool_"):  # numpy's is no subclass of Python's
        raise TypeError(f"{value} is a bool, not a number; is this a mask instead of the values?")
    if isinstance(value, numbers.Rational):
        above, below = int(value.numerator), int(value.denominator)
        longer = max(abs(above), abs(below))
        if longer.bit_length() > _SAFE_BITS and longer >= 10**MAX_DIGITS:
            raise ValueError(f"the number has more than {MAX_DIGITS:,} digits, which is the limit")
        if below == 1:
            return above
        if below == 0:
            raise ValueError("the denominator is 0")
        plain = type(value.numerator) is type(value.denominator) is int and below > 0
        if type(value) is Fraction and plain and gcd(above, below) == 1:
            return value
        return simplest(Fraction(above, below))  # numpy's integers overflow, even in a Fraction
    if isinstance(value, numbers.Real):
        return parse_number(str(value))
    hint = "; pass one flat list of numbers" if isinstance(value, Iterable) else ""
    raise TypeError(f"expected a number, got {'None' if value is None else kind}{hint}")


def exact_items(items: Items) -> list[Rational]:
    """At least two positive numbers, within the limits. Those of a mapping are its values."""
    _require_flat_iterable(items)
    if isinstance(items, Sized) and _too_long(items):
        raise ValueError(TOO_MANY_ITEMS)
    if isinstance(items, list | tuple | range):
        whole: list[Rational] = [item for item in items if type(item) is int]
        if len(whole) == len(items) >= 2 and min(whole) > 0:
            bits = max(whole).numerator.bit_length()
            if bits <= _SAFE_BITS and bits * len(whole) <= 3 * MAX_TOTAL_DIGITS:
                return whole
    values = []
    for index, item in enumerate(_gather(_numbers_of(items))):
        try:
            values.append(require_positive(exact_number(item)))
        except TypeError as error:
            raise TypeError(f"{_place(items, index)}: {error}") from None
        except ValueError as error:
            raise ValueError(f"{_place(items, index)}: {error}") from None
    if len(values) < 2:
        raise ValueError(f"at least two items are needed, got {len(values)}")
    return values


def labels_of(items: Items) -> list[Hashable] | None:
    """The keys of a mapping, or the index of a pandas Series."""
    labels = items if isinstance(items, Mapping) else getattr(items, "index", None)
    return list(labels) if isinstance(labels, Iterable) else None


def require_positive(value: Rational) -> Rational:
    if value.numerator <= 0:
        which = f"{abbreviate(value)} is negative" if value else "this is zero"
        raise ValueError(f"{which}, and items must be positive")
    return value


def exact_eps(eps: NumberLike, *, allow_zero: bool = False) -> Fraction:
    """An ε in (0, 1), or in [0, 1).

    >>> exact_eps("1%"), exact_eps(1e-3)
    (Fraction(1, 100), Fraction(1, 1000))
    """
    try:
        if isinstance(eps, str) and eps.rstrip().endswith("%"):
            value = Fraction(parse_number(eps.rstrip()[:-1]), 100)
        else:
            value = Fraction(exact_number(eps))
    except TypeError as error:
        raise TypeError(f"eps: {error}") from None
    except ValueError as error:
        raise ValueError(f"eps: {error}") from None
    if not (0 < value < 1 or (allow_zero and value == 0)):
        bounds = "0 <= eps < 1" if allow_zero else "0 < eps < 1"
        raise ValueError(f"eps must lie between 0 and 1 ({bounds}), got {abbreviate(value)}")
    return value


def check_limits(time_limit: float | None, memory_limit: float | None = None) -> None:
    """Refuse a limit that is not a positive, finite `int` or `float`."""
    limits: dict[str, object] = {"time_limit": time_limit, "memory_limit": memory_limit}
    for name, limit in limits.items():
        if limit is None:
            continue
        if not isinstance(limit, numbers.Real) or isinstance(limit, bool | Fraction):
            raise TypeError(f"{name} must be an int, a float or None, got {type(limit).__name__}")
        size = int(limit) if isinstance(limit, numbers.Integral) else float(limit)
        if not 0 < size <= sys.float_info.max:
            shown = abbreviate(size) if isinstance(size, int) else size
            raise ValueError(f"{name} must be positive and finite, or None, got {shown}")


def _require_flat_iterable(items: object) -> None:
    """Refuse what would be iterated as something other than the caller's numbers."""
    if isinstance(items, str | bytes | bytearray):
        hint = "; split it first, as in text.split()"
    elif getattr(items, "ndim", 1) != 1:
        hint = "; pass one row or column of it"
    elif not isinstance(items, Iterable):
        hint = ""
    else:
        return
    raise TypeError(f"items must be a list of numbers, not a {type(items).__name__}{hint}")


def _numbers_of(items: Items) -> Iterable[object]:
    """Iterating a pandas column widens a `float32`, and 0.1 would become 0.10000000149011612."""
    if isinstance(items, Mapping):
        return items.values()
    if hasattr(items, "to_numpy"):
        array = items.to_numpy()
        if array.dtype.kind == "f" and array.dtype.itemsize < 8:
            return list(array)
    return items


def _place(items: Items, index: int) -> str:
    return f"items[{list(items)[index] if isinstance(items, Mapping) else index!r}]"


def _too_long(items: Sized) -> bool:
    try:
        return len(items) > MAX_ITEMS
    except OverflowError:  # range(10**30)
        return True


def _gather(items: Iterable[object]) -> list[object]:
    """The items as they are, measured before any is converted: they may be endless or immense."""
    gathered: list[object] = []
    digits = 0
    for item in items:
        gathered.append(item)
        if isinstance(item, int):
            size = item.bit_length() * 3 // 10
        elif isinstance(item, str | Decimal):
            size = written_digits(str(item))
        elif type(item) is Fraction:
            size = (abs(int(item.numerator)) | int(item.denominator)).bit_length() * 3 // 10
        else:
            size = 0
        if size > 3 * MAX_DIGITS and not isinstance(item, str | Decimal):
            break  # it is refused by its index, and the next one may take for ever to make
        digits += min(size, 3 * MAX_DIGITS)
        if digits > MAX_TOTAL_DIGITS:
            raise ValueError(TOO_MANY_DIGITS)
        if len(gathered) > MAX_ITEMS:
            raise ValueError(TOO_MANY_ITEMS)
    return gathered
