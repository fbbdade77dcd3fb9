"""Requests and answers as lines of JSON, or of plain integers for `scanf`, from either end."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from ssr_verified.conformance.cases import LEMMA_FIELDS, Case, LemmaCase, Point
from ssr_verified.conformance.replies import Answer, Fault, Reply, Result, Skip
from ssr_verified.inputs import exact_eps, exact_items
from ssr_verified.numerals import Rational, format_number, parse_number

RESULT_KEYS = {"log": "log", "10": "points", "13": "steepest", "15": "match"}
"""Where the answer stands, for each lemma that gives no pair."""

_INTEGER = re.compile(r"-?\d+", re.ASCII)


def request_fields(case: Case) -> dict[str, object]:
    items = [format_number(item) for item in case.items]
    fields: dict[str, object] = {"items": items, "eps": format_number(case.eps)}
    if not isinstance(case, LemmaCase):
        return {"id": case.id, **fields}
    fields |= {"x": format_number(case.x), "p": write_points(case.p), "q": write_points(case.q)}
    asked = {key: fields[key] for key in LEMMA_FIELDS[case.lemma]}
    return {"id": case.id, "lemma": case.lemma, **asked}


def write_points(points: Iterable[Point]) -> list[list[str]]:
    return [[format_number(x), format_number(y)] for x, y in points]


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
    id, family, lemma = (fields.get(key) for key in ("id", "family", "lemma"))
    if type(id) is not int or not 0 <= id < 2**53:
        raise ValueError('"id" must be a whole number below 2^53')
    name = family if isinstance(family, str) else ""
    if lemma is None:
        return Case(id, name, tuple(exact_items(_items(fields))), _eps(fields))
    if not isinstance(lemma, str) or lemma not in LEMMA_FIELDS:
        raise ValueError(f'"lemma" must be one of the strings {", ".join(LEMMA_FIELDS)}')
    asked = LEMMA_FIELDS[lemma]
    items = tuple(map(parse_number, _items(fields))) if "items" in asked else ()
    eps = _eps(fields) if "eps" in asked else Fraction(0)
    x = read_number(fields.get("x"), '"x"') if "x" in asked else 1
    p, q = (read_points(fields.get(key), key) if key in asked else () for key in "pq")
    case = LemmaCase(id, name, items, eps, lemma, x, p, q)
    if reason := false_hypothesis(case):
        raise ValueError(reason)
    return case


def false_hypothesis(case: LemmaCase) -> str | None:
    """Why the lemma does not apply to this request, if it does not."""
    least = 1 if case.lemma == "10" else 2 * ("items" in LEMMA_FIELDS[case.lemma])
    if len(case.items) < least:
        return f'"items" must hold at least {least}'
    if min(case.items, default=1) <= 0 or list(case.items) != sorted(case.items):
        return '"items" must be positive and ascending'
    if case.x < 1:
        return '"x" must be at least 1'
    if case.lemma == "15" and any(y < max(x, -x) for x, y in case.p + case.q):
        return "every point must have y ≥ |x|"
    return None


def read_number(value: object, what: str) -> Rational:
    if type(value) is int:
        return value
    if not isinstance(value, str):
        raise ValueError(f'{what} must be an exact number, such as "40"')
    return parse_number(value)


def read_points(value: object, key: str) -> tuple[Point, ...]:
    if not isinstance(value, list) or any(type(p) is not list or len(p) != 2 for p in value):
        raise ValueError(f'"{key}" must be a list of points, such as [["-3", "3"], ["0", "0"]]')
    what = f'a coordinate in "{key}"'
    return tuple((read_number(x, what), read_number(y, what)) for x, y in value)


def _items(fields: Mapping[str, object]) -> list[str]:
    items = fields.get("items")
    if not isinstance(items, list) or not all(isinstance(item, str) for item in items):
        raise ValueError('"items" must be a list of strings, such as ["3", "5", "9"]')
    return items


def _eps(fields: Mapping[str, object]) -> Fraction:
    if not isinstance(eps := fields.get("eps"), str):
        raise ValueError('"eps" must be a string, such as "1/100"')
    return exact_eps(eps, allow_zero=True)


def write_answer(id: int, x: Sequence[int], y: Sequence[int], text: bool) -> str:
    if text:
        return " ".join(map(str, (len(x), *x, len(y), *y)))
    return json.dumps({"id": id, "x": x, "y": y})


def write_skip(id: int, reason: str, text: bool) -> str:
    return "skip" if text else json.dumps({"id": id, "skip": reason})


def read_reply(line: str, id: int, text: bool, lemma: str | None = None) -> Reply:
    """
    >>> read_reply("1 2 2 0 1", 1, text=True)
    Answer(x=[2], y=[0, 1], stderr='')
    """
    try:
        return _text_reply(line) if text else _json_reply(read_object(line), id, lemma)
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


def _json_reply(fields: Mapping[str, object], id: int, lemma: str | None) -> Reply:
    if type(fields.get("id")) is not int or fields["id"] != id:
        raise ValueError(f'"id" must be the number {id}, as in the request')
    x, y, skip = (fields.get(key) for key in ("x", "y", "skip"))
    key = RESULT_KEYS.get(lemma or "")
    if isinstance(skip, str) and not (fields.get(key) if key else x or y):
        return Skip(skip.strip()[:200] or "no reason given")
    if key:
        if key not in fields:
            raise ValueError(f'expected "{key}", or the string "skip"')
        return Result(fields)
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
