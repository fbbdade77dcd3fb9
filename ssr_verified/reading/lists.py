"""Stage 2 for items that stand along a line, and which lines are comments."""

import re
from collections.abc import Iterator
from itertools import islice

from ssr_verified.numerals import MAX_ITEMS, quote
from ssr_verified.reading.decoding import split_lines
from ssr_verified.reading.grid import Choices, Dialect, Grid, Row, Unreadable
from ssr_verified.reading.notation import SHEET_ERROR, is_amount, marks_of

Line = tuple[int, str]
COMMENT = re.compile(rf"\s*+(?://|(?!{SHEET_ERROR})#)")
MARKED_ROW = re.compile(r"^(?:#|//)[^\s#/][^,;\t\n]*+[,;\t][^\d\n]*+\d.*", re.MULTILINE)
COUNT = re.compile(r"\s*+(?:[A-Za-z_]\w*+ *[=:] *)?([0-9]{1,9})(?![^\s,;])")  # `3 …` or `n = 3`
_AFTER_NUMBERS = re.compile(rf"([-+\d\s.,;/eE]*?\d *)(?:(?!{SHEET_ERROR})#|[,;\t]\s*#(?!\S))")
_AFTER_ROW = re.compile(r'(?<=\d) ++# [^,;\t"]*+$')
_SPACE = re.compile(r" ++|[\xa0\u2009\u202f](?!\d{3}(?!\d))\s*+")
_ZERO_GROUP = r"(?<![\d.])[1-9]\d?\d?{}0\d\d(?!\d)"  # `1 050` is more likely one number than two
_SEVERAL = re.compile(r"[\d, ]*+|[\d. ]*+")
_ONE_OR_TWO = "line {}: {} is ambiguous: one number or two? Put a semicolon between the items"


def content_lines(text: str) -> Iterator[Line]:
    """The numbered lines that hold more than a comment."""
    for number, line in enumerate(split_lines(text), 1):
        if not COMMENT.match(line) and (line := without_comment(line)).strip(" \t\xa0\f,;"):
            yield number, line


def without_comment(line: str) -> str:
    if "#" not in line:
        return line
    return match[1] if (match := _AFTER_NUMBERS.match(line)) else _AFTER_ROW.sub("", line)


def list_grid(text: str, choices: Choices, notes: list[str]) -> Grid | None:
    """A list is titles, perhaps a count, and one line of items. With --counted it may wrap."""
    lines = content_lines(text)
    top = list(islice(lines, 6))
    start = next((at for at, (_, line) in enumerate(top) if re.match(r"\W*\d", line)), len(top) - 1)
    start -= choices.counted and start > 0 and "=" in top[start - 1][1]
    titles, body = top[:start], top[start:]
    if choices.need_table() or not body or not re.search(r"\d", body[-1][1]):
        return None
    if choices.counted:
        count = int(match[1]) if (match := COUNT.match(body[0][1])) else 0
        if len(body := [*body, *islice(lines, count)]) > count:  # so many rows follow
            return None
    elif (top[1:] or MARKED_ROW.search(text)) and (top[5:] or not _is_list(titles, body, choices)):
        return None
    notes += (f"line {number}: skipped the title {quote(title)}" for number, title in titles)
    grid, (number, line) = line_grid(body, choices), body[-1]
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}(\.\d+)?", line := line.strip()):
        raise Unreadable(_ONE_OR_TWO.format(number, quote(line)))
    if re.fullmatch(r"[1-9]\d?(,\d{3})++", line):
        notes.append(f"line {number}: {quote(line)} was read as several items")
    return grid


def _is_list(titles: list[Line], body: list[Line], choices: Choices) -> bool:
    """Whether the last line is a list, and not the last row of a short table."""
    cells, _, zero_group = _split(line := body[-1][1].strip(), choices)
    if choices.column or len(body) > 2 or len(cells) < 2 or not all(map(is_amount, cells[:2])):
        return False
    if len(body) == 2:  # `3` above `1,234` is a column, since it does not count what is below
        count = re.fullmatch(r"[\s,;]*+([0-9]{1,9})[\s,;]*+", body[0][1])
        fits = count and (int(count[1]) == len(cells) or not is_amount(line))
        return bool(fits and not zero_group)
    parted = (_split(title, choices)[0] for _, title in titles if re.search(r"[,;\t]", title))
    return len(cells) not in map(len, parted)  # or a title is its header


def line_grid(lines: list[Line], choices: Choices) -> Grid:
    rows, dialect = [], Dialect.BARE
    for number, line in lines:
        cells, dialect, zero_group = _split(line, choices)
        if zero_group and not choices.counted:
            raise Unreadable(_ONE_OR_TWO.format(number, quote(zero_group[0])))
        rows.append(Row(number, cells))
    return Grid(iter(rows), dialect, is_list=True, counted=len(rows) > 1)


def _split(line: str, choices: Choices) -> tuple[list[str], Dialect, re.Match[str] | None]:
    """Part a line by its strongest separator, so that a weaker one stays inside a cell."""
    line = re.sub(r"^\s*[A-Za-z_]\w*+ *[=:]", "", line).strip().strip(",;")
    dialect, zero_group = Dialect.BARE, None
    if '"' in line:
        texts = list(map(unquoted, re.findall(r'"[^"]*+"(?![^,;\s])|[^,;\s]++', line)))
        dialect = Dialect.OTHER
    elif separator := next(filter(line.__contains__, (";", "\t", ", ")), ""):
        texts = [text.rstrip(", ") for text in line.split(separator, MAX_ITEMS)]
        dialect = Dialect.SEMICOLONS if separator == ";" else dialect
    elif _SPACE.search(line := re.sub(r"(?<! ) ++(?=[,/])|(?<=/) ++", "", line)):
        texts, zero_group = _SPACE.split(line, MAX_ITEMS), re.search(_ZERO_GROUP.format(" "), line)
    elif choices.decimal == "comma" and "comma" in marks_of(line):
        texts = [line]
    else:
        texts, zero_group = line.split(",", MAX_ITEMS), re.search(_ZERO_GROUP.format(","), line)
    if dialect is Dialect.BARE and "," in line and " " in line:  # in `3, 5 9`, `5 9` is no number
        several = {text for text in texts if _SEVERAL.fullmatch(text) and not marks_of(text)}
        texts = [part for t in texts for part in (re.split("[, ]", t) if t in several else [t])]
    return [cell for text in texts if (cell := text.strip())], dialect, zero_group


def unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"').strip() if cell[:1] == cell[-1:] == '"' != cell else cell
