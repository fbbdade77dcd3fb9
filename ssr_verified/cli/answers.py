"""The ANSWER file of `ssr check` and `ssr certify`."""

import argparse
import re
from dataclasses import dataclass

from ssr_verified.cli.errors import UsageError
from ssr_verified.cli.files import about_file, read_bytes, read_file
from ssr_verified.numerals import SHORT, PastLimit, Rational, parse_number, quote
from ssr_verified.reading import Instance, Unreadable
from ssr_verified.reading.decoding import decode
from ssr_verified.reading.grid import Plain
from ssr_verified.reading.literals import Value, is_literal, parse_values
from ssr_verified.verdict import flaw

MAX_RATIO_DIGITS = 2_000_000
"""A ratio of sums is longer than the items."""

HELP = 'JSON such as {"x": [0], "y": [1, 2]}, with indices from 0; - is standard input'
_EXAMPLE = 'an answer is a JSON object such as {"x": [0], "y": [1, 2]}'


@dataclass(frozen=True)
class Answer:
    """What the file claims. Judging what is inside the lists is left to the verdict."""

    x: list[object]
    y: list[object]
    ratio: Rational | None = None
    defect: str | None = None
    """Why the claimed ratio is false whatever the items are."""

    def defect_on(self, instance: Instance) -> str | None:
        return flaw(instance.items, self.x, self.y, self.ratio) or self.defect


def read_both(args: argparse.Namespace) -> tuple[Instance, Answer]:
    if args.file == args.answer == "-":
        raise UsageError("FILE and ANSWER cannot both be standard input; put one in a file")
    instance = read_file(args)
    with about_file(args.answer) as notes:
        data = read_bytes(args.answer)
        if not data.strip():
            raise Unreadable(f"it is empty; {_EXAMPLE}")
        return instance, parse_answer(decode(data, notes))


def parse_answer(text: str) -> Answer:
    try:
        (_, value), *more = parse_values(text) if is_literal(text) else [(1, None)]
    except Unreadable as error:
        raise Unreadable(f"{str(error).partition(';')[0]}; {_EXAMPLE}") from None
    if more:
        raise Unreadable(f"line {more[0][0]}: more follows the answer; give one at a time")
    if not isinstance(value, dict):
        raise Unreadable(f"this is not an answer; {_EXAMPLE}")
    x, y = value.get("x"), value.get("y")
    if not isinstance(x, list) or not isinstance(y, list):
        missing = "y" if isinstance(x, list) else "x"
        raise Unreadable(f'this is not an answer: it has no list "{missing}"; {_EXAMPLE}')
    sides = list(map(_index, x)), list(map(_index, y))
    if "ratio" not in value:
        return Answer(*sides)
    if not isinstance(claim := value["ratio"], str):
        return Answer(*sides, defect="the claimed ratio is not a number")
    try:
        return Answer(*sides, ratio=parse_number(claim, max_digits=MAX_RATIO_DIGITS))
    except PastLimit as error:
        raise Unreadable(f'its "ratio": {error}') from None
    except ValueError:
        return Answer(*sides, defect=f"the claimed ratio {quote(claim)} is not a number")


def _index(value: Value) -> object:
    """An `int` where JSON has an integer. Anything else stays as it is, and is a defect."""
    if type(value) is Plain and re.fullmatch(r"-?(0|[1-9][0-9]*)", value):
        return int(value[:SHORT])  # a longer one is out of range just the same
    return value
