"""Exact numbers as text, at any length.

Python refuses to convert an `int` of more than 4,300 digits, and lifting that limit would change
the whole interpreter. These functions convert in pieces instead.
"""

import re
from fractions import Fraction

Rational = int | Fraction

_PIECE = 600  # digits; the interpreter's limit cannot be set below 640
_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:[eE]([+-]?\d+))?", re.ASCII)
_QUOTIENT = re.compile(r"([+-]?)(\d+) */ *(\d+)", re.ASCII)


def format_number(value: Rational) -> str:
    """Write `17` or `17/16`.

    >>> format_number(Fraction(34, 32)), len(format_number(10**5000))
    ('17/16', 5001)
    """
    text = "-" * (value < 0) + _digits(abs(value.numerator))
    return text if value.denominator == 1 else f"{text}/{_digits(value.denominator)}"


def abbreviate(value: Rational) -> str:
    """Write a number for a message, leaving out the middle of a long one."""
    text = format_number(value)
    return text if len(text) <= 60 else f"{text[:24]}…{text[-24:]} ({len(text)} characters)"


def parse_number(text: str) -> Rational:
    """Read `12`, `12.50`, `1.2e-7` or `3/7` exactly.

    >>> parse_number("12.50"), parse_number("6/3")
    (Fraction(25, 2), 2)
    """
    text = text.strip()
    if match := _QUOTIENT.fullmatch(text):
        sign, above, below = match.groups()
        if not _integer(below):
            raise ValueError(f"{text[:40]!r} divides by zero")
        value = Fraction(_integer(above), _integer(below))
    elif match := _DECIMAL.fullmatch(text):
        sign, whole, decimals, exponent = match.groups()
        value = _integer(whole + decimals) * Fraction(10) ** (int(exponent or 0) - len(decimals))
    else:
        raise ValueError(f"{text[:40]!r} is not a number")
    return simplest(-value if sign == "-" else value)


def simplest(value: Rational) -> Rational:
    """An `int` where the value is whole, since those are far faster."""
    return value.numerator if value.denominator == 1 else value


def _digits(value: int) -> str:
    if value.bit_length() <= 3 * _PIECE:
        return str(value)
    half = value.bit_length() * 3 // 20
    high, low = divmod(value, 10**half)
    return _digits(high) + _digits(low).zfill(half)


def _integer(digits: str) -> int:
    if len(digits) <= _PIECE:
        return int(digits)
    half = len(digits) // 2
    shift: int = 10**half
    return _integer(digits[:-half]) * shift + _integer(digits[-half:])
