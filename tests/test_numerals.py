"""Numbers as text, held against `Fraction` and `Decimal`, which parse and round on their own."""

import random
from decimal import Context, Decimal
from fractions import Fraction

import pytest

from ssr_verified.numerals import (
    abbreviate,
    format_decimal,
    format_number,
    format_scientific,
    parse_number,
)


@pytest.mark.parametrize(
    "text",
    ["12", "12.50", "1.2e-7", "3/7", "-3/7", "+.5", "5.", "1E+3", "007", " 4 ", "0", "1e-0005"],
)
def test_it_reads_what_fraction_reads(text):
    value = parse_number(text)
    assert value == Fraction(text)
    assert (type(value) is int) == (Fraction(text).denominator == 1)


@pytest.mark.parametrize(
    "text", ["", ".", "e5", "1e", "1.2.3", "1,5", "1_0", "0x10", "1/2/3", "1.5/2", "--1", "²", "١"]
)
def test_it_refuses_the_rest(text):
    with pytest.raises(ValueError, match="is not a number"):
        parse_number(text)


@pytest.mark.parametrize("digits", [599, 600, 601, 4300, 4301, 20_000])
def test_long_numbers_agree_with_decimal(digits):
    text = "7" + "".join(random.Random(digits).choices("0000123456789", k=digits - 1))
    value = int(Decimal(text))
    assert parse_number(text) == value
    assert format_number(-value) == f"-{text}"
    assert parse_number(f"0.{text}") == Fraction(value, 10**digits)
    assert abbreviate(value).endswith(f"({digits} characters)")


def test_the_limits_are_inclusive():
    assert parse_number("1e100000") == 10**100_000
    assert parse_number("1e-100000") == Fraction(1, 10**100_000)
    assert parse_number("99999", max_digits=5) == 99_999


@pytest.mark.parametrize(
    "text",
    ["1e100001", "1e-999999999", "1" * 200_001, "1/" + "1" * 200_001, "1" * 150_000 + "e99999"],
    ids=len,
)
def test_past_a_limit(text):
    with pytest.raises(ValueError, match="limit") as refusal:
        parse_number(text)
    assert len(str(refusal.value)) < 200


def test_two_significant_digits_agree_with_decimal():
    rng = random.Random(0)
    for _ in range(2000):
        above, below = (rng.randint(1, 10 ** rng.randint(1, 30)) for _ in range(2))
        expected = Context(prec=2).divide(above, below)
        assert Decimal(format_scientific(Fraction(above, below))) == expected
    assert format_scientific(Fraction(995, 10**5003)) == "1e-5000"


def test_a_decimal_is_printed_only_where_it_is_exact():
    for below in range(1, 200):
        value = Fraction(-12345, below)
        assert Fraction(format_decimal(value)) == value
        assert ("/" in format_decimal(value)) == ((value * 10**8).denominator != 1)
