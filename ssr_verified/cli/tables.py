"""The items in one column of a table, with the labels of their rows."""

import re
from array import array
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from ssr_verified.cli.errors import UsageError
from ssr_verified.cli.headers import cell, choose_column, find_header, numeric_columns
from ssr_verified.cli.notation import Cells, Dialect, is_amount, to_items
from ssr_verified.cli.rows import ONE_COLUMN, SPACES, Row, table_rows, take_sample
from ssr_verified.numerals import Rational, quote

_TITLE_WITH_COMMA = re.compile(r'\w[^\n",]*+, [^\n",]++\n[^\n\d,]*+,(?! )[^\n\d]++\n')
_TOTAL = re.compile(r"(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|totaal|totale):?", re.IGNORECASE)
_AVERAGE = re.compile(r"(?:average|avg|mean|median|mittelwert|moyenne)[.:]?", re.IGNORECASE)


def read_table(
    text: str, separator: str, column: str | None, notes: list[str]
) -> tuple[list[Rational], list[str]]:
    """The items, and a label for each or no labels."""
    comments: list[Row] = []
    rest = table_rows(text, separator, comments)
    sample = take_sample(rest, lambda row: len(row.cells))
    if separator == "," and sample and _TITLE_WITH_COMMA.match(text):
        sample[0] = Row(sample[0].line, [", ".join(sample[0].cells)])
    header, sample = _top(sample, comments, separator, column, notes)
    width = Counter(len(row.cells) for row in sample if len(row.cells) > 1)
    usual = max(width, key=width.__getitem__, default=1)
    for row in sample:  # first, since a row that has slipped makes a column of its own
        if len(row.cells) > usual or header:
            _require_aligned(row, header, usual, separator, labelled=not is_amount(row.cells[0]))
    index = choose_column(header, sample, column, separator)
    numeric = numeric_columns(sample)
    worded = (i for i in range(usual) if i != index and i not in numeric)
    label = next((i for i in worded if any(cell(row, i) for row in sample)), None)
    name = quote(cell(header, index)) if header and cell(header, index) else str(index + 1)
    if column is None and usual > 1 and len(numeric) == 1 and label is not None:
        notes.append(f"read column {name}")

    texts: list[str] = []
    labels: list[str] = []
    lines = array("L")
    empty: list[int] = []
    marked: list[int] = []
    last = sample[0]
    regular = min(usual, len(header.cells)) if header else usual
    for row in chain(sample, rest):
        cells = row.cells
        if len(cells) != regular:
            _require_aligned(row, header, usual, separator, labelled=label is not None)
        if index >= len(cells) or not cells[index]:
            empty.append(row.line)
            continue
        texts.append(cells[index])
        lines.append(row.line)
        last = row
        if cells[0][:1] == "#":
            marked.append(row.line)
        if label is not None:
            labels.append(cell(row, label))
    if (
        header and usual == 1 and lines and lines[-1] - lines[0] >= len(lines)
    ):  # a blank line is a cell here
        known = {*lines, *(row.line for row in comments)}
        empty = [line for line in range(lines[0], lines[-1]) if line not in known]
    if empty:
        notes.append(f"skipped the empty cells of column {name}, on {_lines(empty)}")
    if usual > 1 and comments:
        notes.append(f"skipped the comments on {_lines([row.line for row in comments])}")
    if marked:
        notes.append(f"read {_lines(marked)} as data; in a table, a comment starts with '# '")

    def place(at: int) -> str:
        return f"line {lines[at]}" + f", column {name}" * (usual > 1)

    items = to_items(Cells(texts, place, _dialect(text, separator, header)), notes)
    if usual > 1:
        _drop_total(items, labels, lines, last, notes)
    if averages := [lines[at] for at, label in enumerate(labels) if _AVERAGE.fullmatch(label)]:
        notes.append(f"kept the average on {_lines(averages)} as an item; delete it if it is none")
    return items, labels


def _top(
    rows: list[Row], comments: list[Row], separator: str, column: str | None, notes: list[str]
) -> tuple[Row | None, list[Row]]:
    """The header and the first rows of data. What stands above them is skipped, with a note."""
    digits = ((row.line, text) for row in rows for text in row.cells if re.search(r"\d", text))
    line, text = next(digits, (0, ""))
    if not line:
        raise UsageError("it holds no numbers; at least two items are needed")
    header, start = find_header(rows, column)
    above, rows = rows[:start], rows[start:]
    if not rows:
        raise UsageError(
            f"line {line}: {quote(text)} is not a number, and no numbers follow; write plain "
            "numbers, or use --column if there are columns"
        )
    width = len(rows[0].cells)
    if header and separator == SPACES and len(header.cells) != width:
        header = None
    for row in above[:10]:
        kind = "header" if row is header else "title"
        if row is not header or column is None or any(map(is_amount, row.cells)):
            shown = quote(" ".join(filter(None, row.cells)))
            notes.append(f"line {row.line}: skipped the {kind} {shown}")
    if len(above) > 10:
        notes.append(f"skipped all else above line {rows[0].line}")
    if header is None:  # numpy and gnuplot write the header as a comment
        fitting = (row for row in comments if row.line == rows[0].line - 1)
        header = next((row for row in fitting if len(row.cells) == width > 1 and column), None)
        if width > 1 and column:
            notes.append(f"the data start on line {rows[0].line}")
    return header, rows


def _require_aligned(
    row: Row, header: Row | None, usual: int, separator: str, *, labelled: bool
) -> None:
    """Refuse a row whose cells may have slipped into other columns."""
    found = len(row.cells)
    if header and separator != SPACES:
        expected = len(header.cells)
        overflows = found > expected and (found != usual or any(row.cells[expected:]))
        unparted = found == 1 < expected and re.search(r"[\s,;|]\d[\d.,]*+$", row.cells[0])
        slipped = overflows or (unparted and not re.search(r": |\d{4}$", row.cells[0]))
    else:
        expected = usual
        bare_text = found == 1 and not re.search(r"\d", row.cells[0])
        slipped = found != usual and (labelled or header is not None) and not bare_text
    if slipped:
        raise UsageError(
            f"line {row.line}: expected {expected} cells, found {found}; part all rows in the same "
            'way, and put quotes around a cell that holds the separator, such as "1,234"'
        )


def _dialect(text: str, separator: str, header: Row | None) -> Dialect:
    if separator == ";":
        return Dialect.SEMICOLONS
    if separator == "," or (separator == ONE_COLUMN and re.search(r'"\W?\d++,\d', text)):
        decimal_comma = re.search(r'"\d++,\d\d?"', text)
        return Dialect.OTHER if decimal_comma else Dialect.COMMAS
    return Dialect.BARE if separator in (ONE_COLUMN, SPACES) and not header else Dialect.OTHER


def _drop_total(
    items: list[Rational], labels: list[str], lines: Sequence[int], last: Row, notes: list[str]
) -> None:
    """A row of totals among the items would always give the ratio 1."""
    totals = {at for at, label in enumerate(labels) if _TOTAL.fullmatch(label)}
    named = any(map(_TOTAL.fullmatch, last.cells))
    if len(items) > 2 and (named or labels[-1:] == [""]) and sum(items[:-1]) == items[-1]:
        notes.append(f"line {last.line}: skipped the total of the rows above")
        del items[-1], labels[-1:]
        totals.discard(len(items))
    elif named and items:
        totals.add(len(items) - 1)
    if totals:
        raise UsageError(
            f"line {lines[min(totals)]}: this row is called a total, but is not the sum of all the "
            "others; delete it or, if it is an item, rename it"
        )


def _lines(numbers: Sequence[int]) -> str:
    more = f" and {len(numbers) - 5:,} more" * (len(numbers) > 5)
    return f"line{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers[:5]))}{more}"
