"""Requests and answers as lines of JSON, or of plain integers for `scanf`, from either end."""

import json
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

from ssr_verified.conformance.cases import Case
from ssr_verified.conformance.replies import Answer, Fault, Reply, Skip
from ssr_verified.inputs import exact_eps, exact_items
from ssr_verified.numerals import Rational, format_number, parse_number

TEXT_BITS = 62
"""The default range of the text protocol: two sums still add up within a signed 64-bit integer."""

_INTEGER = re.compile(r"-?\d+", re.ASCII)


def request_fields(case: Case) -> dict[str, object]:
    items = [format_number(item) for item in case.items]
    return {"id": case.id, "items": items, "eps": format_number(case.eps)}


def write_request(case: Case, text: bool) -> str:
    """
    >>> write_request(Case(1, "", (3, 5, 9), Fraction(1, 100)), text=True)
    '1 100 3 3 5 9'
    """
    if text:
        numbers = case.eps.numerator, case.eps.denominator, len(case.items), *case.items
        return " ".join(map(format_number, numbers))
    return json.dumps(request_fields(case))


def read_request(line: str, text: bool) -> Case:
    """Raises ValueError, with the reason, for anything but a request."""
    if not text:
        return case_from(read_object(line))
    numbers = _integers(line)
    if len(numbers) < 3 or numbers[2] != len(numbers) - 3:
        raise ValueError("expected the numerator and denominator of eps, n, and then n items")
    if numbers[1] == 0:
        raise ValueError("the denominator of eps is 0")
    eps = exact_eps(Fraction(numbers[0], numbers[1]), allow_zero=True)
    return Case(0, "", tuple(exact_items(numbers[3:])), eps)


def case_from(fields: Mapping[str, object]) -> Case:
    id, items, eps, family = (fields.get(key) for key in ("id", "items", "eps", "family"))
    if type(id) is not int or not 0 <= id < 2**53:
        raise ValueError('"id" must be a whole number below 2^53')
    if not isinstance(items, list) or not all(isinstance(item, str) for item in items):
        raise ValueError('"items" must be a list of strings, such as ["3", "5", "9"]')
    if not isinstance(eps, str):
        raise ValueError('"eps" must be a string, such as "1/100"')
    name = family if isinstance(family, str) else ""
    return Case(id, name, tuple(exact_items(items)), exact_eps(eps, allow_zero=True))


def write_answer(id: int, x: Sequence[int], y: Sequence[int], text: bool) -> str:
    if text:
        return " ".join(map(str, (len(x), *x, len(y), *y)))
    return json.dumps({"id": id, "x": x, "y": y})


def write_skip(id: int, reason: str, text: bool) -> str:
    return "skip" if text else json.dumps({"id": id, "skip": reason})


def read_reply(line: str, id: int, text: bool) -> Reply:
    """
    >>> read_reply("1 2 2 0 1", 1, text=True)
    Answer(x=[2], y=[0, 1], stderr='')
    """
    try:
        return _text_reply(line) if text else _json_reply(read_object(line), id)
    except ValueError as error:
        return Fault("protocol", f"printed {excerpt(line)}: {error}")


def read_object(line: str) -> dict[str, object]:
    try:
        fields = json.loads(line, parse_int=parse_number)
    except (ValueError, RecursionError):
        raise ValueError("not one line of JSON") from None
    if not isinstance(fields, dict):
        raise ValueError("not a JSON object")
    return fields


def excerpt(line: str) -> str:
    line = line.strip()
    return f"`{line}`" if len(line) <= 120 else f"`{line[:120]}…`"


def _json_reply(fields: Mapping[str, object], id: int) -> Reply:
    if type(fields.get("id")) is not int or fields["id"] != id:
        raise ValueError(f'"id" must be the number {id}, as in the request')
    x, y, skip = (fields.get(key) for key in ("x", "y", "skip"))
    if isinstance(skip, str) and not (x or y):
        return Skip(skip.strip()[:200] or "no reason given")
    if not isinstance(x, list) or not isinstance(y, list):
        raise ValueError('expected the lists "x" and "y", or the string "skip"')
    return Answer(x, y)


def _text_reply(line: str) -> Reply:
    word, *why = line.split(maxsplit=1)
    if word == "skip":
        return Skip("".join(why).strip()[:200] or "no reason given")
    size, *numbers = _integers(line)
    if not 0 <= size < len(numbers) or numbers[int(size)] != len(numbers) - size - 1:
        raise ValueError("expected the size of X, its indices, the size of Y and its indices")
    return Answer(numbers[: int(size)], numbers[int(size) + 1 :])


def _integers(line: str) -> list[Rational]:
    words = line.split()
    if not all(map(_INTEGER.fullmatch, words)):
        raise ValueError("expected integers separated by spaces")
    return [parse_number(word) for word in words]
