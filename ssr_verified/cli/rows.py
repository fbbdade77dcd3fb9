"""From text to rows of cells: comments, quotes, and which character parts the cells.

The `csv` module is not used: its limit on a cell's length is below ours and is interpreter-wide.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypeVar

from ssr_verified.cli.decoding import split_lines
from ssr_verified.cli.errors import UsageError
from ssr_verified.cli.notation import is_amount, is_number

SAMPLE = 1000
"""A table's layout is judged from this many rows."""
MAX_COLUMNS = 100_000

ONE_COLUMN = "\n"
SPACES = " "

SHEET_ERROR = r"#(?:N/A|N/D|NV|[A-ZÀ-Ý/0¡¿]{3,12}[!?])"
_COMMENT = re.compile(rf"\s*+(?://|(?!{SHEET_ERROR})#)")
_AFTER_NUMBERS = re.compile(rf"([-+\d\s.,;/eE]*?\d *)(?:(?!{SHEET_ERROR})#|[,;\t]\s*#(?!\S))")
_AFTER_ROW = re.compile(r'(?<=\d) ++# [^,;\t"]*+$')
MARKED_ROW = re.compile(r"^#[^\s#][^,;\t\n]*+[,;\t][^\d\n]*+\d.*", re.MULTILINE)
_RULE = re.compile(r"[-=|+:\s]*+")
_DECLARED = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)

T = TypeVar("T")


class Row(NamedTuple):
    line: int
    cells: list[str]


def take_sample(source: Iterator[T], size: Callable[[T], int]) -> list[T]:
    """The first lines or rows: fewer if they are long, so that a refusal comes at once."""
    sample, total = [], 0
    for entry in islice(source, SAMPLE):
        sample.append(entry)
        total += size(entry)
        if total > 100 * SAMPLE and len(sample) >= 4:
            break
    return sample


def content_lines(text: str) -> Iterator[tuple[int, str]]:
    """The numbered lines that hold more than a comment."""
    for number, line in enumerate(split_lines(text), 1):
        if not _COMMENT.match(line) and (line := _without_comment(line)).strip(" \t\xa0\f,;"):
            yield number, line


def _without_comment(line: str) -> str:
    if "#" not in line:
        return line
    numbers = _AFTER_NUMBERS.match(line)
    return numbers[1] if numbers else _AFTER_ROW.sub("", line)


def table_rows(text: str, separator: str, comments: list[Row]) -> Iterator[Row]:
    """The rows that are not blank. `#1001,25` is a row and `# 1001,25` is a comment."""
    lines = enumerate(split_lines(text), 1)
    for number, line in lines:
        if "#" in line or "//" in line:
            marked = line.lstrip()
            is_row = separator != SPACES and separator in line and re.match(r"#[^ #]", marked)
            if _COMMENT.match(line) and not is_row:
                comments.append(Row(number, split_cells(marked.lstrip("#/ "), separator)))
                continue
            line = _without_comment(line)
        if '"' in line:
            line = _with_continuation(line, separator, number, lines)
        cells = split_cells(line, separator)
        if len(cells) > MAX_COLUMNS:
            raise UsageError(
                f"line {number}: more than {MAX_COLUMNS:,} columns, which is the limit"
            )
        if any(cells) and not (("---" in line or "===" in line) and _RULE.fullmatch(line)):
            yield Row(number, cells)


def split_cells(line: str, separator: str) -> list[str]:
    """Part a line, outside quotes. With spaces, the words before the first number are one cell.

    >>> split_cells('"Korea, Rep.", 12', ","), split_cells("New York  12 5", SPACES)
    (['Korea, Rep.', '12'], ['New York', '12', '5'])
    """
    if separator == SPACES:
        words = re.finditer(r'"[^"]*+"(?!\S)|[^ \t]++', line)
        cells = [_unquoted(word[0]) for word in islice(words, MAX_COLUMNS + 1)]
        first = next((index for index, cell in enumerate(cells) if is_amount(cell)), 0)
        return [" ".join(cells[:first]), *cells[first:]] if first else cells
    if '"' not in line:
        return list(map(str.strip, line.split(separator, MAX_COLUMNS)))
    mark = re.escape(separator)
    found = re.finditer(rf'( *+"(?:[^"]++|"")*" *+|[^{mark}]*+){mark}', line + separator)
    return [_unquoted(cell[1].strip()) for cell in islice(found, MAX_COLUMNS + 1)]


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"').strip() if cell[:1] == cell[-1:] == '"' != cell else cell


def _with_continuation(
    line: str, separator: str, number: int, lines: Iterator[tuple[int, str]]
) -> str:
    """Join the lines that a quoted cell spans."""

    def is_open(text: str) -> bool:
        mark = re.escape(separator)
        closed = rf' *+"(?>(?:[^"]++|"")*)"[^{mark}]*+|(?! *")[^{mark}]*+'
        return not re.fullmatch(rf"(?>(?:(?>{closed}){mark})*)", text + separator)

    if not is_open(line):
        return line
    parts = [line]
    for _, following in islice(lines, SAMPLE):
        parts.append(following)
        if '"' in following.replace('""', ""):
            joined = " ".join(parts)
            if not re.match(rf'(?>(?:[^"]++|"")*)" *+(?:{re.escape(separator)}|$)', following):
                break
            if not is_open(joined):
                return joined
    raise UsageError(f'line {number}: a quote (") is never closed; close or remove it')


def declared_separator(text: str) -> tuple[str | None, str]:
    """Excel's first line `sep=;`, and the text with that line blank."""
    declared = _DECLARED.match(text)
    return (declared[1], text[declared.end() - 1 :]) if declared else (None, text)


def find_separator(text: str, column_asked: bool) -> str:
    """The strongest separator that parts most lines, unless each line is just one number."""
    lines = take_sample((line[:10_000] for _, line in content_lines(text)), len)
    if sum(bool(re.search(r"\d", line)) for line in lines) < 2:
        lines += take_sample((row[0][:10_000] for row in MARKED_ROW.finditer(text)), len)
    numeric = [line for line in lines if re.search(r"\d", line)] or lines
    if not lines:
        return ONE_COLUMN
    if len(lines) > 1 and not re.search(r"\d|, ", lines[0]):  # a header shows the separator
        shown = set(re.findall(r"[,;\t]", re.sub(r'"[^"]*+"', "", lines[0].strip().rstrip(",;"))))
        if len(shown) == 1:
            return str(shown.pop())
    widths = {len(split_cells(line, ",")) for line in lines}
    if len(widths) == 1 and min(widths) > 1 and not re.search(r"[\t;|]", lines[0]):
        return _commas_or_spaces(",", lines, column_asked)
    for separator in "\t;|":
        parted = [split_cells(line, separator) for line in numeric]
        if 2 * sum(len(cells) > 1 for cells in parted) > len(numeric):
            cells = [cell for row in parted for cell in row if cell]
            if any(map(is_amount, cells)) or (separator != "|" and len(cells) > len(parted)):
                return separator
    for separator in ",", SPACES:
        parted = [split_cells(line, separator) for line in numeric]
        if 2 * sum(len(row) > 1 and any(map(is_amount, row)) for row in parted) >= len(numeric):
            return _commas_or_spaces(separator, lines, column_asked)
    if all(len(split_cells(line, ",")) > 1 for line in lines[len(lines) // 2 :]):
        return _commas_or_spaces(",", lines, column_asked)
    return ONE_COLUMN


def _commas_or_spaces(separator: str, lines: Sequence[str], column_asked: bool) -> str:
    """`12,5` and `1 234` are two cells or one number. A header, or a line without, tells which."""
    whole = [is_number(_unquoted(line.strip())) for line in lines]
    rows = [split_cells(line, separator) for line in lines]
    if not any(whole):
        first, *others = rows[-1] or [""]
        units = is_amount(first) and not any(map(is_amount, others))
        if separator == SPACES and not column_asked and (units or first in "-−–"):
            return ONE_COLUMN  # "12 kg" and "500 g" are not 12 and 500, nor is "- 5" 5
        return separator
    start = whole.index(True)
    parted = [row for row, one in zip(rows, whole, strict=True) if len(row) > 1 and not one]
    if any(is_amount(cell) for row in parted for cell in row if cell) and (
        len(parted) > 1 or not start
    ):
        return separator
    if any(line.rstrip().endswith(",") for line in lines[start:]):
        return separator
    if start:
        width = max(map(len, rows[start:]))
        header = len(rows[start - 1])
        return separator if header > 1 and (separator == "," or header == width) else ONE_COLUMN
    alone = any(len(row) == 1 for row in rows)
    zero_group = any(re.fullmatch(r"0\d\d(\.\d*)?", cell) for row in rows for cell in row[1:])
    return ONE_COLUMN if alone or (zero_group and not column_asked) else separator
