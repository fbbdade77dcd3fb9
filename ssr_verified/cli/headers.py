"""Which row of a table is its header, and which column holds the items."""

import re
import unicodedata
from collections.abc import Sequence

from ssr_verified.cli.errors import UsageError
from ssr_verified.cli.notation import is_amount, is_number
from ssr_verified.cli.rows import SHEET_ERROR, Row
from ssr_verified.numerals import quote

_YEAR = re.compile(r"19[5-9]\d|20[0-4]\d")
_NO_YEAR = rf"(?!(?:{_YEAR.pattern}) )"
_MISSING = re.compile(rf"(?i:[-+]?(?:nan|inf|infinity)|n/?a|null|none)|[-–?]|\.\.|{SHEET_ERROR}")
_FAILED_NUMBER = re.compile(
    rf"{_MISSING.pattern}|(?i:true|false)|\W*+\d\S*+(?:\s++\W?\d.*)?|{_NO_YEAR}\d[\d.,]*+ \w++"
)


def cell(row: Row, index: int) -> str:
    return row.cells[index] if index < len(row.cells) else ""


def numeric_columns(rows: Sequence[Row]) -> list[int]:
    """Those where a third of the cells are amounts. A few bad cells must not hide a column."""
    amounts: dict[int, list[bool]] = {}
    for row in rows:
        if amounts or any(map(is_amount, row.cells)):
            for index, text in enumerate(row.cells):
                if text and not _MISSING.fullmatch(text):
                    amounts.setdefault(index, []).append(is_amount(text))
    return sorted(index for index, found in amounts.items() if 3 * sum(found) >= len(found))


def find_header(rows: Sequence[Row], column: str | None) -> tuple[Row | None, int]:
    """The header, if there is one, and how many rows stand above the data."""
    numeric = numeric_columns(rows)
    width = max(len(row.cells) for row in rows)

    def is_wordy(row: Row) -> bool:
        texts = filter(None, (cell(row, index) for index in numeric))
        return any(not (is_amount(text) or _FAILED_NUMBER.fullmatch(text)) for text in texts)

    def is_data(row: Row) -> bool:
        return not is_wordy(row) and any(cell(row, index) for index in numeric)

    if column is not None and not is_position(column, width):
        named = [at for at, row in enumerate(rows) if named_columns(row, column)]
        if is_amount(column):  # a number among the data is no name
            named = [at for at in named if not any(map(is_data, rows[:at]))]
            named = [at for at in named if not at or _YEAR.fullmatch(column)]
        for at in named:
            if at == named[-1] or len(rows[at].cells) > 1 or width == 1:
                if sum(map(is_data, rows[:at])) <= 1 or _stands_out(rows, at):
                    return rows[at], at + 1
                break
    data = [at for at, row in enumerate(rows) if is_data(row)] or [len(rows)]
    start = data[0]
    for at, row in enumerate(rows[:20]):  # details of an export, such as "Rows,27", are no data
        apart = at > 0 and row.line > rows[at - 1].line + 1 and len(row.cells) > 1
        if at > start and at + 1 in data and is_wordy(row):
            if _stands_out(rows, at) or (apart and data[1] > at and row.cells != rows[0].cells):
                return row, at + 1
            break
    if width == 1:
        return rows[start - 1] if start else None, start
    wordy = [at for at in range(start) if is_wordy(rows[at]) and len(rows[at].cells) > 1]
    if wordy:
        fullest = max(_filled(rows[at]) for at in wordy)
        best, *others = (at for at in wordy if _filled(rows[at]) == fullest)
        for at in others:
            if rows[at].line > rows[at - 1].line + 1:  # a blank line ends a title
                best = at
        return rows[best], best + 1
    if start < len(rows) and _is_numbered_header(rows, start, column):
        return rows[start], start + 1
    return None, start if numeric else 0


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def _stands_out(rows: Sequence[Row], at: int) -> bool:
    return all(_filled(row) < _filled(rows[at]) for row in rows[:at])


def _is_numbered_header(rows: Sequence[Row], at: int, column: str | None) -> bool:
    """A row such as `Country,2019,2020` looks like data."""
    row = rows[at]
    if is_amount(row.cells[0]):
        return False
    if column and any(str(index + 1) != column for index in named_columns(row, column)):
        return True
    years = [text for text in row.cells if is_amount(text)]
    if not years or not all(map(_YEAR.fullmatch, years)):
        return False
    if len(years) > 1:
        return list(map(int, years)) == list(range(int(years[0]), int(years[0]) + len(years)))
    index = row.cells.index(years[0])
    if column is None and not any(_YEAR.fullmatch(cell(other, index)) for other in rows[at + 1 :]):
        raise UsageError(
            f"line {row.line}: {years[0]} could be an item or a header; "
            f"use --column {index + 1} if it is an item, or --column {years[0]}"
        )
    return False


def is_position(column: str, width: int) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,6}", column)) and 1 <= int(column) <= width


def named_columns(header: Row, name: str) -> list[int]:
    """The columns of exactly that name or, failing that, of that name in any case and spacing."""

    def folded(text: str) -> str:
        return " ".join(unicodedata.normalize("NFC", text).casefold().split())

    cells = list(enumerate(header.cells))
    return [index for index, text in cells if text == name] or [
        index for index, text in cells if folded(text) == folded(name)
    ]


def choose_column(
    header: Row | None, rows: Sequence[Row], column: str | None, separator: str
) -> int:
    """The column asked for, where a name wins over a number; or else the only numeric one."""
    width = max(len(row.cells) for row in ([header, *rows] if header else rows))

    def listed(indices: Sequence[int]) -> str:
        names = (
            f"{i + 1} {quote(cell(header, i))}" if header else str(i + 1) for i in indices[:30]
        )
        return ", ".join(names) + ", ..." * (len(indices) > 30)

    if column is not None:
        named = named_columns(header, column) if header else []
        if len(named) > 1:
            raise UsageError(f"several columns have that name: {listed(named)}; give its number")
        if named or is_position(column, width):
            return named[0] if named else int(column) - 1
        known = f"the columns are {listed(range(width))}" + " (there is no header)" * (not header)
        raise UsageError(f"no column {quote(column)}; {known}")
    numeric = numeric_columns(rows)
    if len(numeric) == 1 or width == 1:
        return numeric[0] if numeric else 0
    if not numeric:
        raise UsageError(
            f"line {rows[0].line}: found no column of numbers among {listed(range(width))}; "
            "name one with --column"
        )
    if header or not all(is_amount(text) for text in rows[0].cells if text):
        raise UsageError(
            f"line {(header or rows[0]).line}: several columns hold numbers: {listed(numeric)}; "
            "choose one with --column NAME or --column N"
        )
    row = next((row for row in rows if _filled(row) > 1), rows[0])
    message = (
        f"line {row.line}: there are several rows of several numbers. Use --column N for one "
        "column, or `ssr solve --each-line` for an instance a line; "
        "for a single instance, put [ ] around them all"
    )
    if is_number(joined := separator.join(row.cells)):
        message += (
            f". If {quote(joined)} is one number, it is ambiguous as it stands: "
            "write it with a decimal point and no thousands separator"
        )
    raise UsageError(message)
