"""Stage 2 for JSON: a list, a mapping or records. What Python prints is first spelled as JSON."""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, islice, zip_longest

from ssr_verified.numerals import MAX_ITEMS, TOO_MANY_ITEMS, quote
from ssr_verified.reading.grid import MAX_CELLS, MAX_COLUMNS, Grid, Plain, Row, Unreadable

Value = str | bool | float | None | list["Value"] | dict[str, "Value"]  # float: NaN or Infinity
MAX_NESTING = 100
_SKIP = r"\s*+(?>(?:(?:\#|//)[^\n]*+\s*+)*)"  # spaces and comments
_WRAPPER = r"(?:(?:np\.|numpy\.)?array|list|tuple|set|frozenset)\("
_START = re.compile(rf"{_SKIP}(?:[A-Za-z_][\w.]*+ *[=:] *)?({_WRAPPER})?(?=[\[{{(])")
_OPENING = re.compile(rf"[\[{{(]{_SKIP}(?:[-+.\d\"'\[\]{{}}()]|[\w.]++[(,]|$)")
_NO_LIST = re.compile(r"[\[(][^\n\])]*+[\])] ++[^\W\d].*\n.|\([^\s()]++\)[\s,;]++[^#/]", re.DOTALL)
_TOKEN = re.compile(
    r"""(?:\#|//)[^\n]*+
    | (?:Fraction|Decimal|(?:np|numpy)\.(?:u?int|float)\d++)\(['"]?(?P<call>[^()'"\n]++)['"]?\)
    | (?P<word>(?>(?:[^\s\[\]{}(),:;"'\#/]++|/(?!/))+))(?P<key>(?=\s*+:))?
    | (?P<string>"(?:[^"\\\n]++|\\.)*"|'(?:[^'\\\n]++|\\.)*') | (?P<unclosed>["'].*)""",
    re.VERBOSE,
)
_ALL_BUT_BRACKETS = re.compile(r'(?:[^"\[\]{}]++|"(?:[^"\\]++|\\.)*+"?)++')
_JSON_WORD = re.compile(r"-?(?:0|[1-9]\d*+)(?:\.\d++)?(?:[eE][-+]?\d++)?|null", re.ASCII)
_ESCAPED = {ord(mark): f"\\u{ord(mark):04x}" for mark in "[]{}(),:; "}
_FORMS = '[3, 5], {"items": [3, 5]}, {"a": 3, "b": 5} or [{"mass": 3}, {"mass": 5}]'


def is_literal(text: str) -> bool:
    """`(2020) Sales` is a title and `(4.35)` an amount, though each opens a bracket."""
    start = _START.match(text)
    return bool(start and _OPENING.match(text, start.end()) and not _NO_LIST.match(text))


def literal_grid(text: str, notes: list[str], first_line: int = 1) -> Grid:
    lines, values = zip(*parse_values(text, first_line), strict=True)
    value: Value = list(values) if values[1:] else values[0]
    if values[1:] and (records := _records(value)) and type(records[0].get("items")) is not list:
        return _record_grid(records, lines, "line")
    if values[1:]:
        raise Unreadable(f"line {lines[1]}: more follows; for a list a line, use solve --each-line")
    if isinstance(value, dict) and isinstance(value.get("items"), list | dict):
        notes += ['skipped its "eps"; only --eps sets that'] * ("eps" in value)
        value = value["items"]
    elif isinstance(value, dict) and len(keys := [k for k in value if _records(value[k])]) == 1:
        notes.append(f"read the records under {quote(keys[0])}")
        value = value[keys[0]]
    if records := _records(value):
        return _record_grid(records, range(1, len(records) + 1), "record")
    entries = list(value.values()) if isinstance(value, dict) else value
    if not isinstance(entries, list) or {list, dict} & set(map(type, entries)):
        raise Unreadable(f"line {lines[0]}: this is no flat list of items; write {_FORMS}")
    row = Row(0 if "\n" in text.strip() else lines[0], list(map(_text, entries)))
    return Grid(iter([row]), is_list=True, header=Row(0, [*value] if type(value) is dict else []))


def _records(value: Value) -> list[dict[str, Value]]:
    entries = value if isinstance(value, list) and set(map(type, value)) == {dict} else []
    return [entry for entry in entries if isinstance(entry, dict)]


def _text(value: Value) -> str:
    if isinstance(value, str):
        return value if type(value) is Plain else value.strip()
    return "[...]" if isinstance(value, list | dict) else json.dumps(value)


def _record_grid(records: list[dict[str, Value]], numbers: Sequence[int], unit: str) -> Grid:
    """The keys are the header. A key that a record lacks, or that is null, is an empty cell."""
    keys = list({key: None for record in records for key in record})
    if len(keys) > MAX_COLUMNS or len(keys) * len(records) > MAX_CELLS:
        raise Unreadable(f"over {MAX_COLUMNS:,} keys or {MAX_CELLS:,} cells, which is the limit")
    cells = (["" if v is None else _text(v) for v in map(record.get, keys)] for record in records)
    return Grid(map(Row, numbers, cells), unit=unit, header=Row(numbers[0], keys))


def parse_values(text: str, first_line: int = 1) -> list[tuple[int, Value]]:
    """The values that follow each other, each with its line. Numbers stay text."""
    try:
        with suppress(json.JSONDecodeError):
            return list(_json_values(text, first_line))
        return list(_json_values(_as_json(text), first_line))
    except json.JSONDecodeError as error:
        line, cut = first_line + error.lineno - 1, error.pos >= len(error.doc)
        cause = "it is cut short" if cut else error.msg.lower().removesuffix(" at")
        raise Unreadable(f"line {line}: this is not valid JSON ({cause}); correct it") from None


def _json_values(text: str, line: int) -> Iterator[tuple[int, Value]]:
    if text.count(",") > MAX_ITEMS:
        raise Unreadable(TOO_MANY_ITEMS)
    steps = (1 if mark in "[{" else -1 for mark in _ALL_BUT_BRACKETS.sub("", text))
    if any(depth > MAX_NESTING for depth in accumulate(steps)):
        raise Unreadable(f"it is nested more than {MAX_NESTING} deep, which is the limit")
    decoder = json.JSONDecoder(parse_int=Plain, parse_float=Plain, object_pairs_hook=_members)
    start, end, visible = 0, 0, re.compile(r"\S")
    while following := visible.search(text, end):
        line, start = line + text.count("\n", start, following.start()), following.start()
        value, end = decoder.raw_decode(text, start)
        yield line, value


def _members(pairs: list[tuple[str, Value]]) -> dict[str, Value]:
    if len(members := dict(pairs)) < len(pairs):
        key = next(key for (key, _), kept in zip_longest(pairs, members) if key != kept)
        raise Unreadable(f"the key {quote(key)} appears twice; keep one")
    return members


def _as_json(text: str) -> str:
    """Nothing is evaluated, and lines stay. After the tokens, no string holds any punctuation."""
    if len(text) > 4 * MAX_ITEMS and any(islice(_TOKEN.finditer(text), 2 * MAX_ITEMS, None)):
        raise Unreadable(TOO_MANY_ITEMS)
    if start := _START.match(text):
        text = "\n" * start[0].count("\n") + text[start.end() :]
    text = _TOKEN.sub(_spelled, text).rstrip().removesuffix(";")
    if start and start[1]:
        text = re.sub(r'(, *"dtype=[\w.]++")?\)$', "", text)
    text = re.sub(r"\{(\s*+[^{}:]++)\}", r"[\1]", text).replace("(", "[").replace(")", "]")
    text = re.sub(r"(?<![\[{]),(?=\s*+[\]}])", "", text)  # a last comma
    spaced = r"(?<=\[)[^\[\],:]++(?=\])"  # numpy prints no commas
    return re.sub(spaced, lambda row: re.sub(r"(?<=\S)(?=\s++\S)", ",", row[0]), text)


def _spelled(token: re.Match[str]) -> str:
    if token["string"]:
        text = token["string"][1:-1]
        with suppress(ValueError):  # an escape that only Python knows
            text = json.loads(f'"{text}"')
    else:
        text = token["word"] or re.sub(", *", "/", token["call"] or "")
        if not text or (token["key"] is None and _JSON_WORD.fullmatch(text)):
            return token["unclosed"] or text
    return "null" if token["word"] == "None" else json.dumps(text).translate(_ESCAPED)
