"""From a file's bytes to items, or to a message that names the place, the cause and the way out.

The four stages are bytes to text (`decoding`), text to a grid (`lists`, `tables`, `literals`,
`workbooks`), a grid to cells (`counts`, `headers`, `selection`), and cells to numbers (`notation`).
Each adds to `notes` what it skipped or assumed. The form is told from the content.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import dropwhile, islice

from ssr_verified.numerals import MAX_ITEMS, MAX_TOTAL_DIGITS, TOO_MANY_ITEMS, quote
from ssr_verified.reading import counts, lists, literals, tables, workbooks
from ssr_verified.reading.decoding import decode
from ssr_verified.reading.grid import NO_NUMBERS, Choices, Grid, Instance, Row, Unreadable
from ssr_verified.reading.notation import plain_numbers, positive, to_numbers
from ssr_verified.reading.selection import Table, list_cells, without_total

__all__ = ["Choices", "Instance", "LineReader", "Unreadable", "read", "read_each_line"]

LineReader = Callable[[list[str]], Instance]  # it takes the list for its notes
_NUMBERED = re.compile(r"^[^\d\n#]*+\d", re.MULTILINE)
_TITLE_ABOVE_BRACKET = re.compile(r"[^\W\d][^\n\[{(=,;\t]*+(?=\n\s*+[\[{])")


def read(data: bytes, choices: Choices, notes: list[str]) -> Instance:
    if sheet := workbooks.sheet_grid(data, choices.sheet, notes):
        return _instance(sheet, choices, notes)
    text = decode(data, notes)
    if text.count("\n") >= MAX_ITEMS and any(islice(_NUMBERED.finditer(text), MAX_ITEMS, None)):
        raise Unreadable(TOO_MANY_ITEMS)
    if (title := _TITLE_ABOVE_BRACKET.match(text)) and literals.is_literal(text[title.end() :]):
        notes.append(f"line 1: skipped the title {quote(title[0].strip())}")
        text = text[title.end() :]
    if literals.is_literal(text):
        return _instance(literals.literal_grid(text, notes), choices, notes)
    plain = plain_numbers(text) if choices == Choices() and len(text) <= MAX_TOTAL_DIGITS else []
    if len(plain) > 1 and all(plain) and len(plain) - plain[0] not in (1, 2):
        return Instance(plain)  # only for speed: there is no zero, and no count
    grid = lists.list_grid(text, choices, notes) or tables.table_grid(text, choices)
    return _instance(grid, choices, notes)


def read_each_line(data: bytes, choices: Choices, notes: list[str]) -> dict[int, LineReader]:
    """A reader for each line's number, so that one bad line leaves the others alone."""

    def read_line(row: Row, notes: list[str]) -> Instance:
        if sheet:
            grid = replace(sheet, rows=iter([row]), is_list=True, doubts=[])
        elif literals.is_literal(row.text):
            grid = literals.literal_grid(row.text, notes, row.line)
        else:
            grid = lists.line_grid([(row.line, row.text)], choices)
        return _instance(grid, choices, notes, f"line {row.line}: ")

    sheet = workbooks.sheet_grid(data, choices.sheet, notes)
    lines = () if sheet else lists.content_lines(decode(data, notes))
    rows = list(sheet.rows if sheet else (Row(number, [line]) for number, line in lines))
    if not (body := list(dropwhile(lambda row: not re.search(r"\d", row.text), rows))):
        raise Unreadable(NO_NUMBERS)
    notes += (f"line {row.line}: skipped the title {quote(row.text)}" for row in rows[: -len(body)])
    if first := lists.COUNT.fullmatch(body[0].text.strip(" \t,;")):
        fits = int(first[1]) == len(body) - 1 > 0
        if fits and not choices.counted and all(map(counts.counts_itself, body[1:])):
            notes.append("read as with --counted: a count of the lines, then one on each line")
            choices = replace(choices, counted=True)
        if choices.counted and not fits:
            cause = f"{first[1]} is not the count of the {len(body) - 1} lines after it"
            raise Unreadable(f"line {body[0].line}: {cause}; correct or remove it")
        body = body[1:] if choices.counted else body
    return {row.line: partial(read_line, row) for row in body}


def _instance(grid: Grid, choices: Choices, notes: list[str], where: str = "") -> Instance:
    """The grid's other readings are named in the error if there is one, and else in notes."""
    try:
        if grid.counted or choices.counted:
            counts.take_counted(grid, choices.counted, notes)
        else:
            counts.suspect_count(grid)
        cells = list_cells(grid, choices) if grid.is_list else Table(grid, choices, notes).cells()
        numbers = without_total(to_numbers(cells, choices.decimal, notes), cells, notes)
        if len((instance := positive(numbers, cells, choices, notes)).items) < 2:
            raise Unreadable(f"{where}at least two items are needed, found {len(instance.items)}")
    except Unreadable as error:
        raise Unreadable(". Also, ".join([str(error), *grid.doubts])) from None
    notes += grid.doubts
    return instance
