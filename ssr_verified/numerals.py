"""Exact numbers as text, at any length, and the limits on what is read.

Python refuses to convert an `int` of more than 4,300 digits, and lifting that limit would change
the whole interpreter. These functions convert in pieces instead.
"""

import re
import unicodedata
from fractions import Fraction

Rational = int | Fraction

MAX_ITEMS = 10_000_000
MAX_DIGITS = 200_000
"""In a numerator or a denominator, with the exponent written out."""
MAX_EXPONENT = 100_000
MAX_TOTAL_DIGITS = 200_000_000
"""In all items together, with the exponents written out."""

TOO_MANY_ITEMS = f"there are more than {MAX_ITEMS:,} items, which is the limit"
TOO_MANY_DIGITS = f"the items have more than {MAX_TOTAL_DIGITS:,} digits in all, which is the limit"

SHORT = 600
"""This many digits always convert: the interpreter's limit cannot be set below 640."""

_DECIMAL = re.compile(r"([+-]?)(?=\.?\d)(\d*+)\.?(\d*+)(?:[eE]([+-]?)(\d++))?", re.ASCII)
_QUOTIENT = re.compile(r"([+-]?)(\d++) */ *(\d++)", re.ASCII)
_EXPONENT = re.compile(r"[eE][+-]?0*+(\d{1,6})(?!\d)", re.ASCII)


class PastLimit(ValueError):
    """The text is a number, but too long a one."""


def format_number(value: Rational) -> str:
    """Write `17` or `17/16`.

    >>> format_number(Fraction(34, 32)), len(format_number(10**5000))
    ('17/16', 5001)
    """
    text = "-" * (value < 0) + _digits(abs(value.numerator))
    return text if value.denominator == 1 else f"{text}/{_digits(value.denominator)}"


def format_decimal(value: Rational) -> str:
    """Write a decimal where one is exact, and otherwise a fraction.

    >>> format_decimal(Fraction(17, 16)), format_decimal(Fraction(1, 3))
    ('1.0625', '1/3')
    """
    places = value.denominator.bit_length() - 1  # enough for any product of twos and fives
    scale, remainder = divmod(10**places, value.denominator)
    if remainder or not places:
        return format_number(value)
    digits = _digits(abs(value.numerator) * scale).zfill(places + 1)
    return f"{'-' * (value < 0)}{digits[:-places]}.{digits[-places:].rstrip('0')}"


def format_scientific(value: Rational) -> str:
    """Round a positive number to two significant digits, half to even.

    >>> format_scientific(Fraction(1, 2_222_222)), format_scientific(999)
    ('4.5e-7', '1e3')
    """
    exponent = (value.numerator.bit_length() - value.denominator.bit_length()) * 30103 // 100000 - 2
    tenths = value / Fraction(10) ** (exponent - 1)
    while round(tenths) >= 100:
        tenths, exponent = tenths / 10, exponent + 1
    return format_decimal(Fraction(round(tenths), 10)) + (f"e{exponent}" if exponent else "")


def abbreviate(value: Rational) -> str:
    """Write a number for a message, leaving out the middle of a long one."""
    text = format_number(value)
    return text if len(text) <= 60 else f"{text[:24]}…{text[-24:]} ({len(text)} characters)"


def quote(text: str) -> str:
    """Write the start of some text for a message, with control characters spelled out."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def inert(text: str) -> str:
    r"""Spell out every character that a terminal obeys or XML forbids.

    >>> inert("ε\x1b[2J\x00")
    'ε\\x1b[2J\\x00'
    """
    return "".join(
        ascii(character)[1:-1] if unicodedata.category(character)[0] == "C" else character
        for character in text.expandtabs()
    )


def parse_number(text: str, *, max_digits: int = MAX_DIGITS) -> Rational:
    """Read `12`, `12.50`, `1.2e-7` or `3/7` exactly.

    >>> parse_number("12.50"), parse_number("6/3")
    (Fraction(25, 2), 2)
    """
    text = text.strip()
    whole, _, decimals = text.partition(".")
    if len(text) <= min(SHORT, max_digits) and text.isascii() and (whole + decimals).isdigit():
        digits = int(whole + decimals)  # most are this plain
        return simplest(Fraction(digits, 10 ** len(decimals))) if decimals else digits
    if match := _DECIMAL.fullmatch(text):
        sign, whole, decimals, exponent_sign, exponent = match.groups("")
        shift = -len(decimals)
        if exponent := exponent.lstrip("0"):
            if len(exponent) > SHORT or int(exponent) > MAX_EXPONENT:
                raise PastLimit(f"{quote(text)} has an exponent past the limit, {MAX_EXPONENT:,}")
            shift += int(exponent_sign + exponent)
        _limit(text, max(len(whole) + len(decimals) + max(shift, 0), 1 - shift), max_digits)
        above, below = _integer(whole + decimals) * 10 ** max(shift, 0), 10 ** max(-shift, 0)
    elif match := _QUOTIENT.fullmatch(text):
        _limit(text, max(len(match[2]), len(match[3])), max_digits)
        sign, above, below = match[1], _integer(match[2]), _integer(match[3])
        if not below:
            raise ValueError(f"{quote(text)} divides by zero")
    elif re.fullmatch(r"[+-]?inf(inity)?", text, re.IGNORECASE):
        raise ValueError(f"{quote(text)} is infinite")
    elif re.fullmatch(r"[+-]?s?nan", text, re.IGNORECASE):
        raise ValueError(f"{quote(text)} is NaN, not a number")
    else:
        raise ValueError(f"{quote(text)} is not a number")
    above = -above if sign == "-" else above
    return simplest(Fraction(above, below) if below != 1 else above)


def written_digits(text: str) -> int:
    """About how many digits the numbers in `text` have with their exponents written out.

    It converts none of them, so a limit can be enforced before the work is done.
    """
    exponents = (int(match[1]) for match in _EXPONENT.finditer(text))
    return len(text) + sum(exponents)


def simplest(value: Rational) -> Rational:
    """An `int` where the value is whole, since those are far faster."""
    return value.numerator if value.denominator == 1 else value


def _limit(text: str, digits: int, max_digits: int) -> None:
    if digits > max_digits:
        raise PastLimit(f"{quote(text)} has more than {max_digits:,} digits, which is the limit")


def _digits(value: int) -> str:
    if value.bit_length() <= 3 * SHORT:
        return str(value)
    half = value.bit_length() * 3 // 20
    high, low = divmod(value, 10**half)
    return _digits(high) + _digits(low).zfill(half)


def _integer(digits: str) -> int:
    if len(digits) <= SHORT:
        return int(digits)
    half = len(digits) // 2
    shift: int = 10**half
    return _integer(digits[:-half]) * shift + _integer(digits[-half:])
