"""Stage 3: from a grid to the cells that are items, with their labels."""

import re
from array import array
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from itertools import chain

from ssr_verified.numerals import Rational, quote
from ssr_verified.reading.grid import Cells, Choices, Dialect, Grid, Row, Unreadable, listed
from ssr_verified.reading.headers import (
    find_name,
    item_column,
    numbered,
    numeric_columns,
    split_top,
)
from ssr_verified.reading.notation import is_amount

_TOTAL = re.compile(r"(?i:(?:grand |sub-?)?totals?|sum|summe|gesamt|totaal|totale):?")
_SUMMARY = re.compile(rf"{_TOTAL.pattern}|(?i:average|avg|mean|median|mittelwert|moyenne)[.:]?")


def list_cells(grid: Grid, choices: Choices) -> Cells:
    if choices.need_table():
        raise Unreadable("this list has no columns; leave out --column, --label and --where")
    texts: list[str] = []
    lines, keys = array("L"), grid.header.cells[choices.counted :] if grid.header else []
    for line, cells in grid.rows:
        texts += cells if grid.header else filter(None, cells)
        lines += array("L", [line]) * (len(texts) - len(lines))

    def place(at: int) -> str:
        item = quote(keys[at]) if keys else at - bisect_left(lines, lines[at]) + 1
        return f"{grid.unit} {lines[at]}, " * bool(lines[at]) + f"item {item}"

    totals = (range(at, at + 1) for at, key in enumerate(keys) if _TOTAL.fullmatch(key))
    return Cells(texts, place, grid.dialect, keys, total := next(totals, range(0)), bool(total))


class Table:
    """The layout that a table's first rows show. `cells` holds all its rows to it."""

    def __init__(self, grid: Grid, choices: Choices, notes: list[str]) -> None:
        self.grid, self.notes = grid, notes
        name = None if choices.column == "all" else choices.column
        self.sample = sample = split_top(grid, name, notes)
        widths = Counter(len(row.cells) for row in sample if len(row.cells) > 1)
        self.width = max(widths, key=widths.__getitem__, default=1)
        for row in sample:  # first, since a row that has slipped makes a column of its own
            if len(row.cells) > self.width or grid.header:
                self._require_aligned(row, labelled=not is_amount(row.cells[0]))
        top = grid.header or Row(sample[0].line, [])
        self.names = names = [*map(top.cell, range(max(len(row.cells) for row in [top, *sample])))]
        self.where = [(find_name(names, name), value) for name, value in choices.where]
        self.label = None if choices.label is None else find_name(names, choices.label)
        numeric, self.taken = numeric_columns(sample), {self.label, *dict(self.where)}
        self.numeric = [index for index in numeric if index not in self.taken] or numeric
        self.column = item_column(names, self.numeric, choices.column, f"{grid.unit} {top.line}")
        worded = (i for i in range(self.width) if i != self.column and i not in numeric)
        self.words = next((i for i in worded if any(row.cell(i) for row in sample)), None)
        if name is None and (self.words is not None or numeric != self.numeric):
            read = self.numeric if self.column is None else [self.column]
            notes.append(f"read column{'s' * (len(read) > 1)} {numbered(names, read)}")

    def cells(self) -> Cells:
        grid, label = self.grid, self.words if self.label is None else self.label
        texts, labels, empty, summaries = [], [], [], {}
        lines, columns, last = array("L"), array("L"), self.sample[0]
        for row in self._kept_rows():
            for index in self._all_numbers(row) if self.column is None else (self.column,):
                if not (text := row.cell(index)):
                    empty.append(row.line)
                    continue
                texts.append(text)
                lines.append((last := row).line)
                columns.append(index)
                if label is not None:
                    labels.append(row.cell(label))
                    if any(map(_SUMMARY.fullmatch, row.cells)):
                        summaries[row.line] = row.cell(self.words)
        if self.width == 1 and grid.header and lines and lines[-1] - lines[0] >= len(lines):
            known = {*lines, *(row.line for row in grid.comments)}  # here a blank line is a cell
            empty = [line for line in range(lines[0], lines[-1]) if line not in known]
        errors = ", or errors such as #N/A," * (grid.dialect is Dialect.WORKBOOK)
        self._note(f"skipped the empty cells{errors} on {{}}", [*dict.fromkeys(empty)])
        comments = [row.line for row in grid.comments if self.width > 1]
        self._note("skipped the comments on {}; to keep a row, quote its first cell", comments)
        totals = [line for line, words in summaries.items() if _TOTAL.fullmatch(words)]
        totals += [last.line] * (self.width > 1 and any(map(_TOTAL.fullmatch, last.cells)))
        doubtful = [line for line in summaries if line not in totals[:1]]
        self._note("kept {} as data; delete it if it is an average or a total", doubtful)

        def place(at: int) -> str:
            name = "".join(self.names[columns[at] : columns[at] + 1])
            column = f", column {quote(name) if name else columns[at] + 1}"
            return f"{grid.unit} {lines[at]}" + column * (self.width > 1)

        unnamed = self.words is not None and not last.cell(self.words)
        line = totals[0] if totals else last.line if unnamed else 0
        total = range(bisect_left(lines, line), bisect_right(lines, line))
        dialect = Dialect.OTHER if grid.header and grid.dialect is Dialect.BARE else grid.dialect
        return Cells(texts, place, dialect, labels, total, bool(totals and total))

    def _kept_rows(self) -> Iterator[Row]:
        header, marked, kept = self.grid.header, [], False
        regular = min(self.width, len(header.cells)) if header else self.width
        for row in chain(self.sample, self.grid.rows):
            if len(row.cells) != regular:
                self._require_aligned(row, labelled=self.words is not None)
            if not self.where or all(row.cell(index) == value for index, value in self.where):
                if row.cells[0].startswith(("#", "//")) and self.grid.unit == "line":
                    marked.append(row.line)
                kept = True
                yield row
        if not kept:
            seen = [*dict.fromkeys(quote(row.cell(self.where[-1][0])) for row in self.sample)][:8]
            raise Unreadable(f"no row meets every --where; the last column has {', '.join(seen)}")
        self._note("read {} as data; in a table, a comment starts with '# '", marked)

    def _all_numbers(self, row: Row) -> list[int]:
        free = ((index, text) for index, text in enumerate(row.cells) if index not in self.taken)
        return [index for index, text in free if is_amount(text) or index in self.numeric]

    def _require_aligned(self, row: Row, labelled: bool) -> None:
        """Refuse a row whose cells may have slipped into other columns."""
        header, found, first = self.grid.header, len(row.cells), row.cells[0]
        if header and not self.grid.spaced:
            expected = len(header.cells)
            overflows = found > expected and (found != self.width or any(row.cells[expected:]))
            unparted = found == 1 < expected and re.search(r"[\s,;|]\d[\d.,]*+$", first)
            slipped = overflows or (unparted and not re.search(r": |\d{4}$", first))
        else:
            expected, bare_text = self.width, found == 1 and not re.search(r"\d", first)
            slipped = found != expected and (labelled or bool(header)) and not bare_text
        if slipped:
            way = 'part all rows alike, and quote a cell that holds the separator, as in "1,234"'
            raise Unreadable(f"line {row.line}: expected {expected} cells, found {found}; {way}")

    def _note(self, text: str, lines: list[int]) -> None:
        if lines:
            self.notes.append(text.format(listed(self.grid.unit, lines)))


def without_total(numbers: list[Rational], cells: Cells, notes: list[str]) -> list[Rational]:
    """A row of totals among the items would always give the ratio 1."""
    if cells.total and cells.total.stop == len(numbers) and cells.total.start > 1:
        rest, total = numbers[: cells.total.start], sum(numbers[cells.total.start :])
        noise = sum(max(n, -n) for n in rest) if cells.dialect is Dialect.WORKBOOK else 0
        if -noise <= (total - sum(rest)) * 10**13 <= noise:  # a sheet adds up in floats
            notes.append(f"{cells.place(len(rest))}: skipped the total of the rows above")
            return rest
    if cells.called_total:
        cause = "this is called a total, but does not end the items with their sum"
        raise Unreadable(f"{cells.place(cells.total.start)}: {cause}; delete or rename it")
    return numbers
