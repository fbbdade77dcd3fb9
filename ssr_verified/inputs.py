"""What callers pass to the API, turned into exact numbers or refused."""

import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import SupportsFloat

from ssr_verified.numerals import Rational, abbreviate, parse_number, simplest

NumberLike = SupportsFloat | str
"""An `int`, `Fraction`, `Decimal`, `float` or numeric `str`, numpy's included."""


def exact_number(value: object) -> Rational:
    """The value itself; a float means the decimal that Python prints for it."""
    if isinstance(value, bool):
        raise TypeError(f"{value} is a bool, not a number")
    if isinstance(value, numbers.Rational):
        return simplest(Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, str | Decimal | numbers.Real):
        return parse_number(str(value))
    raise TypeError(f"a {type(value).__name__} is not a number")


def exact_items(items: Iterable[NumberLike]) -> list[Rational]:
    """At least two positive numbers."""
    if isinstance(items, str | bytes | Mapping):
        raise TypeError(f"items must be a list of numbers, not a {type(items).__name__}")
    values = []
    for index, item in enumerate(items):
        try:
            value = item if type(item) is int else exact_number(item)
        except (TypeError, ValueError) as error:
            raise type(error)(f"items[{index}]: {error}") from None
        if value <= 0:
            raise ValueError(f"items[{index}]: {abbreviate(value)} is not positive")
        values.append(value)
    if len(values) < 2:
        raise ValueError(f"at least two items are needed, got {len(values)}")
    return values


def exact_eps(eps: NumberLike, *, allow_zero: bool = False) -> Fraction:
    """An ε in (0, 1), or in [0, 1)."""
    value = Fraction(exact_number(eps))
    if not (0 < value < 1 or (allow_zero and value == 0)):
        raise ValueError(f"eps must lie between 0 and 1, got {abbreviate(value)}")
    return value


def check_limits(time_limit: float | None, memory_limit: float | None = None) -> None:
    """Refuse a limit that is not a positive number."""
    for name, limit in ("time_limit", time_limit), ("memory_limit", memory_limit):
        if limit is not None and not limit > 0:
            raise ValueError(f"{name} must be positive, got {limit}")
