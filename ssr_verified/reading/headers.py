"""Stage 3: what stands above the data (titles, a header, units), and what the columns are."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import islice

from ssr_verified.numerals import quote
from ssr_verified.reading.grid import NO_NUMBERS, Grid, Row, Unreadable
from ssr_verified.reading.notation import CURRENCY, SHEET_ERROR, is_amount

_MISSING = re.compile(rf"(?i:[-+]?(?:nan|inf|infinity)|n/?a|null|none)|[-–?]|\.\.|{SHEET_ERROR}")
_YEAR = re.compile(r"19[5-9]\d|20[0-4]\d")
_FAILED_NUMBER = re.compile(
    rf"{_MISSING.pattern}|(?i:true|false)|\W*+\d\S*+(?:\s++\W?\d.*)?"  # n/a, true, 1O0
    rf"|(?!(?:{_YEAR.pattern}) )\d[\d.,]*+ \w++"  # `12 kilograms`, but not `2020 weights`
)
_NO_NAME = re.compile(r"|[-–]|[(\[].*[)\]]|(?i:units?):?")
_UNIT = re.compile(rf"[(\[].*[^\d.,].*[)\]]|[kmc]?[gmls][²³]?|[th%{CURRENCY}]|lbs?|oz|EUR|USD|GBP")


def split_top(grid: Grid, column: str | None, notes: list[str]) -> list[Row]:
    """Set the grid's header, and return the data among its first rows. The rest gets a note."""
    rows = list(islice(grid.rows, 4))  # 1,000 of them, or fewer if they are wide
    rows += islice(grid.rows, min(996, 100_000 // max([1, *(len(row.cells) for row in rows)])))
    digits = ((row.line, text) for row in rows for text in row.cells if re.search(r"\d", text))
    if not (digit := next(digits, None)):
        raise Unreadable(NO_NUMBERS)
    if grid.header:
        return rows
    header, start = _find_header(rows, numeric := numeric_columns(rows), column)
    units = rows[start] if header and rows[start:] and _is_units(rows[start], numeric) else None
    above, rows = rows[: start + bool(units)], rows[start + bool(units) :]
    if not rows:
        cause = f"{quote(digit[1])} is not a number, and none follows; correct it"
        raise Unreadable(f"{grid.unit} {digit[0]}: {cause}")
    width = len(rows[0].cells)
    grid.header = None if header and grid.spaced and len(header.cells) != width else header
    for row in above[:10]:
        kind = "header" if row is grid.header else "units" if row is units else "title"
        if kind != "header" or column is None or any(map(is_amount, row.cells)):
            notes.append(f"{grid.unit} {row.line}: skipped the {kind} {quote(row.text)}")
    if len(above) > 10 or (grid.header is None and width > 1 and column):
        notes.append(f"the data start on {grid.unit} {rows[0].line}")
    if grid.header is None and width > 1 and column:  # numpy and gnuplot write it as a comment
        fitting = (row for row in grid.comments if row.line == rows[0].line - 1)
        grid.header = next((row for row in fitting if len(row.cells) == width), None)
    return rows


def _find_header(rows: list[Row], numeric: list[int], column: str | None) -> tuple[Row | None, int]:
    """The header, if any, and how many rows stand above the data. The first rule that fits wins."""
    wordy, data = list[int](), list[int]()  # a wordy row has a word where a number belongs
    for at, row in enumerate(rows):
        if texts := list(filter(None, map(row.cell, numeric))):
            words = any(not (is_amount(t) or _FAILED_NUMBER.fullmatch(t)) for t in texts)
            (wordy if words else data).append(at)
    start, width = min(data, default=len(rows)), max(len(row.cells) for row in rows)
    filled = [sum(map(bool, row.cells)) for row in rows]
    fullest = {at for at in range(len(rows)) if all(n < filled[at] for n in filled[:at])}
    after_blank = {at for at in range(1, len(rows)) if rows[at].line > rows[at - 1].line + 1}
    # The row with the name that was asked for, unless it lies among the data.
    if column is not None and column.lstrip("0") not in map(str, range(1, width + 1)):
        named = [at for at, row in enumerate(rows) if _matches(row.cells, column)]
        if is_amount(column):
            named = [at for at in named if not at or (at <= start and _YEAR.fullmatch(column))]
        for at in [at for at in named if rows[at].cells[1:] or width == 1][:1] or named[-1:]:
            if sum(row < at for row in data) <= 1 or at in fullest:
                return rows[at], at + 1
    # Words below the details of an export, such as `Rows,27`, which only look like data.
    for at in [at for at in wordy if start < at < 20 and at + 1 in data][:1]:
        is_new = rows[at].cells[1:] and rows[at].cells != rows[0].cells
        if at in fullest or (is_new and at in after_blank and data[1] > at):
            return rows[at], at + 1
    if width == 1:
        return rows[start - 1] if start else None, start
    # The fullest row of words above the data. A blank line before it ends a title.
    if above := [at for at in wordy if at < start and rows[at].cells[1:]]:
        at = max(above, key=lambda at: (filled[at], at if at in after_blank else -at))
        return rows[at], at + 1
    if data and not is_amount(rows[start].cells[0]) and _is_years(rows[start:], column):
        return rows[start], start + 1
    return None, start if numeric else 0


def _is_years(rows: list[Row], column: str | None) -> bool:
    """A header such as `Country,2019,2020` looks like data."""
    line, cells = rows[0]
    years = list(filter(is_amount, cells))
    named = bool(column and any(str(i + 1) != column for i in _matches(cells, column)))
    if named or not years or not all(map(_YEAR.fullmatch, years)):
        return named
    index, first = cells.index(years[0]), int(years[0])
    if not years[1:] and not column and not any(_YEAR.fullmatch(r.cell(index)) for r in rows[1:]):
        way = f"use --column {index + 1} if it is an item, or --column {first}"
        raise Unreadable(f"line {line}: {first} could be an item or a header; {way}")
    return len(years) > 1 and list(map(int, years)) == list(range(first, first + len(years)))


def _is_units(row: Row, numeric: list[int]) -> bool:
    """`,kg` and `name,kg` are units, but `axle,tbd` is an item without its number."""
    texts = [text for text in map(row.cell, numeric) if text not in "-–"]
    if not texts or any(is_amount(text) or _MISSING.fullmatch(text) for text in texts):
        return False
    names = [text for index, text in enumerate(row.cells) if index not in numeric]
    unnamed = all(map(_NO_NAME.fullmatch, names)) and not any(map(_FAILED_NUMBER.fullmatch, texts))
    return unnamed or all(map(_UNIT.fullmatch, texts))


def numeric_columns(rows: list[Row]) -> list[int]:
    """Those where a third of the cells are amounts. A few bad cells must not hide a column."""
    amounts: dict[int, list[bool]] = {}
    for row in rows:
        if amounts or any(map(is_amount, row.cells)):
            for index, text in enumerate(row.cells):
                if text and not _MISSING.fullmatch(text):
                    amounts.setdefault(index, []).append(is_amount(text))
    return sorted(index for index, found in amounts.items() if 3 * sum(found) >= len(found))


def _matches(names: list[str], name: str) -> list[int]:
    """The places of exactly that name or, failing that, of that name in any case and spacing."""
    *folded, wanted = (unicodedata.normalize("NFC", t).casefold().split() for t in [*names, name])
    exact = [index for index, text in enumerate(names) if text == name != ""]
    return exact or [index for index, words in enumerate(folded) if words and words == wanted]


def find_name(names: list[str], name: str, kind: str = "column") -> int:
    """The index of a column or a sheet, where a name wins over a number."""
    if len(found := _matches(names, name)) > 1:
        raise Unreadable(f"several {kind}s have that name: {numbered(names, found)}; give a number")
    if found or name.lstrip("0") in map(str, range(1, len(names) + 1)):
        return found[0] if found else int(name.lstrip("0")) - 1
    known = numbered(names, range(len(names))) + " (there is no header)" * (not any(names))
    raise Unreadable(f"no {kind} {quote(name)}; the {kind}s are {known}")


def numbered(names: list[str], indices: Sequence[int]) -> str:
    shown = (f"{i + 1} {quote(names[i])}" if names[i] else str(i + 1) for i in indices[:30])
    return ", ".join(shown) + ", ..." * (len(indices) > 30)


def item_column(names: list[str], numeric: list[int], column: str | None, place: str) -> int | None:
    """The column asked for, or else the only numeric one. None stands for all of them."""
    if column is not None:
        return None if column == "all" and not _matches(names, column) else find_name(names, column)
    if len(numeric) == 1 or len(names) == 1:
        return numeric[0] if numeric else 0
    if not numeric:
        raise Unreadable(f"{place}: no column holds mostly numbers; name one with --column")
    way = "take all with --column all, one with --column N, or each row with solve --each-line"
    if any(names) or len(numeric) < len(names):
        way = "choose one with --column NAME or --column N"
    raise Unreadable(f"{place}: several columns hold numbers: {numbered(names, numeric)}; {way}")
