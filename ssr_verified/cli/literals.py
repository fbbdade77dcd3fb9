"""JSON, and lists, sets and dictionaries as Python prints them.

The `json` module would lose the line of each number, and refuses a comment or a trailing comma.
Nothing is evaluated, and numbers stay text.
"""

import json
import re
from dataclasses import dataclass, field

from ssr_verified.cli.errors import UsageError
from ssr_verified.numerals import MAX_ITEMS, TOO_MANY_ITEMS, quote

MAX_NESTING = 100


class String(str):
    """Text that stood in quotes. Any other `str` is a bare word, such as `12` or `null`."""


@dataclass
class Array:
    values: list["Value"] = field(default_factory=list)
    offsets: list[int] = field(default_factory=list)


Value = str | Array | dict[str, "Value"]

_SKIP = r"\s*+(?>(?:(?:\#|//)[^\n]*+\s*+)*)"
_NAME = r"(?:[A-Za-z_][\w.]*+ *[=:] *)?"
_WRAPPER = r"(?:(?:np\.|numpy\.)?array|list|tuple|set|frozenset)\("
_START = re.compile(rf"{_SKIP}{_NAME}(?P<wrapper>{_WRAPPER})?(?=[\[{{(])")
_OPENING = re.compile(rf"[\[{{(]{_SKIP}(?:[-+.\d\"'\[\]{{}}()]|[\w.]++[(,]|$)")
_END = re.compile(rf";?{_SKIP}")
_END_OF_WRAPPER = re.compile(rf"(?:, *dtype=[\w.]++)?\);?{_SKIP}")
_TOKEN = re.compile(
    _SKIP
    + r"""(?:
      Fraction\((?P<quotient>-?\d++,\ *\d++)\)
    | (?:Fraction|Decimal|(?:np|numpy)\.(?:u?int|float)\d++)\(['"]?(?P<call>[^()'",]++)['"]?\)
    | (?P<word>(?>(?:[^\s\[\]{}(),:"'\#/]++|/(?!/))+))
    | (?P<string>"(?:[^"\\\n]++|\\.)*"|'(?:[^'\\\n]++|\\.)*')
    | (?P<mark>.|\Z))""",
    re.VERBOSE,
)
_COMMA = re.compile(_SKIP + ",")
_CLOSERS = {"[": "]", "{": "}", "(": ")"}


def is_literal(text: str) -> bool:
    """Whether the text opens a list or an object, rather than a title in brackets."""
    start = _START.match(text)
    return bool(start and _OPENING.match(text, start.end()))


def parse_literal(text: str, first_line: int = 1) -> Value:
    """Read the one value that the text holds.

    >>> parse_literal("{'items': (0.1, Fraction(1, 3),)}  # pasted")["items"].values
    ['0.1', '1/3']
    """
    if text.count(",") > MAX_ITEMS:
        raise UsageError(TOO_MANY_ITEMS)
    start = _START.match(text)
    parser = _Parser(text, first_line, start.end() if start else 0)
    value = parser.value(parser.token(), 1)
    end = _END_OF_WRAPPER if start and start["wrapper"] else _END
    if not end.fullmatch(text, parser.position):
        parser.token()
        raise parser.error(
            "more follows the closing bracket; for an instance a line, use --each-line"
        )
    return value


@dataclass
class _Parser:
    text: str
    first_line: int
    position: int
    count: int = 0

    def error(self, message: str) -> UsageError:
        line = self.first_line + self.text.count("\n", 0, self.position)
        return UsageError(f"line {line}: {message}")

    def token(self) -> re.Match[str]:
        match = _TOKEN.match(self.text, self.position)
        assert match  # the last alternative matches anything
        self.position = match.end()
        return match

    def value(self, token: re.Match[str], depth: int) -> Value:
        if word := token["word"] or token["call"]:
            return word
        if quotient := token["quotient"]:
            return quotient.replace(" ", "").replace(",", "/")
        if string := token["string"]:
            try:
                return String(json.loads(string) if "\\" in string else string[1:-1])
            except ValueError:  # an escape that only Python knows
                return String(string[1:-1])
        if not token["mark"]:
            raise self.error("the text ends before its closing bracket; is it cut short?")
        if token["mark"] not in _CLOSERS:
            raise self.error(f"expected a value, found {quote(token['mark'])}")
        if depth > MAX_NESTING:
            raise self.error(
                f"brackets are nested more than {MAX_NESTING} deep, which is the limit"
            )
        return self.collection(_CLOSERS[token["mark"]], depth)

    def collection(self, closer: str, depth: int) -> Value:
        """Values are parted all by commas or, as numpy prints them, all by spaces."""
        array = Array()
        members: dict[str, Value] = {}
        commas: set[bool] = set()
        while (token := self.token())["mark"] != closer:
            value = self.value(token, depth + 1)
            if len(commas) > 1:
                raise self.error("a comma is missing between two values")
            self.count += 1
            if self.count > MAX_ITEMS + 1000:  # room for an object's other members
                raise self.error(TOO_MANY_ITEMS)
            if closer == "}" and isinstance(value, str) and self.colon():
                if value in members:
                    raise self.error(f"the key {quote(value)} appears twice; keep one")
                members[value] = self.value(self.token(), depth + 1)
            else:
                array.values.append(value)
                array.offsets.append(self.position)
            if comma := _COMMA.match(self.text, self.position):
                self.position = comma.end()
            commas.add(bool(comma))
        if members and array.values:
            raise self.error("these braces hold both keys and values without a key")
        return array if array.values or closer != "}" else members

    def colon(self) -> bool:
        before = self.position
        if self.token()["mark"] == ":":
            return True
        self.position = before
        return False
