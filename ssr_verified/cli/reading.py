"""From a file to an instance, or to a message that names the cause, the line and the way out.

The form is told from the content, never from the file's name.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice

from ssr_verified.cli.decoding import decode, read_bytes
from ssr_verified.cli.errors import UsageError
from ssr_verified.cli.lists import line_cells, literal_cells
from ssr_verified.cli.literals import is_literal
from ssr_verified.cli.notation import Cells, is_amount, to_items, whole_items
from ssr_verified.cli.output import printable, remark
from ssr_verified.cli.rows import MARKED_ROW, content_lines, declared_separator, find_separator
from ssr_verified.cli.tables import read_table
from ssr_verified.numerals import MAX_ITEMS, MAX_TOTAL_DIGITS, TOO_MANY_ITEMS, Rational, quote

_NUMBERED = re.compile(r"^[^\d\n#]*+\d", re.MULTILINE)


@dataclass(frozen=True)
class Instance:
    """At least two positive items in file order, with a label for each or no labels."""

    items: list[Rational]
    labels: list[str] = field(default_factory=list)


@contextmanager
def about_file(path: str) -> Iterator[list[str]]:
    """Put the file's name before an error, or before each of the notes gathered meanwhile."""
    name = "standard input" if path == "-" else printable(path)
    notes: list[str] = []
    try:
        yield notes
    except UsageError as error:
        raise UsageError(f"{name}: {error}") from None
    for note in dict.fromkeys(notes):
        remark(f"{name}: {note}")


def read_instance(path: str, column: str | None = None) -> Instance:
    with about_file(path) as notes:
        return parse_instance(decode(read_bytes(path), notes), column, notes)


def parse_instance(text: str, column: str | None, notes: list[str]) -> Instance:
    r"""Read any of the forms, adding to `notes` what was skipped or assumed.

    >>> parse_instance("Part;Mass\nbolt;12,5\nnut;3\n", None, [])
    Instance(items=[Fraction(25, 2), 3], labels=['bolt', 'nut'])
    """
    if text.count("\n") >= MAX_ITEMS and any(islice(_NUMBERED.finditer(text), MAX_ITEMS, None)):
        raise UsageError(TOO_MANY_ITEMS)
    separator, text = declared_separator(text)
    labels: list[str] = []
    title = re.match(r"[^\W\d][^\n\[{(=,;\t]*+\n", text)
    if title and re.match(r"\s*+[\[{]", rest := text[title.end() - 1 :]) and is_literal(rest):
        notes.append(f"line 1: skipped the title {quote(title[0].strip())}")
        text = rest
    if is_literal(text) and not _is_title(text):
        if column is not None:
            raise UsageError("this is a list, which has no columns; leave out --column")
        items = to_items(literal_cells(text, notes), notes)
    elif column is None and len(text) <= MAX_TOTAL_DIGITS and (whole := whole_items(text)):
        items = whole
    elif column is None and (cells := _single_line(text, notes)):
        items = to_items(cells, notes)
    else:
        separator = separator or find_separator(text, column is not None)
        items, labels = read_table(text, separator, column, notes)
    if len(items) < 2:
        raise UsageError(f"at least two items are needed, found {len(items)}")
    if items[0] == len(items) - 1 > 1 and re.match(r"\d+\n[\d.]+\n", text):
        notes.append(f"line 1: {items[0]} was read as an item; if it counts the others, remove it")
    return Instance(items, labels)


def instance_lines(path: str) -> Iterator[tuple[int, str]]:
    """The numbered lines of a file with an instance on each."""
    with about_file(path) as notes:
        text = decode(read_bytes(path), notes)
        start = 0
        for number, line in content_lines(text):
            if re.search(r"\d", line):
                start = number
                break
            notes.append(f"line {number}: skipped the title {quote(line)}")
        if not start:
            raise UsageError("it holds no numbers; at least two items are needed")
    return ((number, line) for number, line in content_lines(text) if number >= start)


def parse_line(line: str, number: int, notes: list[str]) -> Instance:
    cells = literal_cells(line, notes, number) if is_literal(line) else line_cells(line, number)
    items = to_items(cells, notes)
    if len(items) < 2:
        raise UsageError(f"line {number}: at least two items are needed, found {len(items)}")
    return Instance(items)


def _is_title(text: str) -> bool:
    """`(2020) Sales` opens a bracket, but no list."""
    return bool(re.match(r"[\[(][^\n\])]*+[\])] ++[^\W\d].*\n.", text, re.DOTALL))


def _single_line(text: str, notes: list[str]) -> Cells | None:
    """The items if they stand along one line, perhaps below a title and their count."""
    lines = list(islice(content_lines(text), 6))
    if not 0 < len(lines) < 6:
        return None
    *above, (number, line) = lines
    if not re.search(r"\d", line):
        return None
    count = above.pop()[1].strip(" \t,;") if above and _is_count(above[-1][1]) else None
    if any(re.match(r"\W*\d", title) for _, title in above):
        return None
    try:
        cells = line_cells(line, number)
        widths = [len(line_cells(title, at).texts) for at, title in above]
    except UsageError:
        if len(lines) == 1:
            raise
        return None
    size = len(cells.texts)
    if len(lines) > 1 and (size < 2 or not all(map(is_amount, cells.texts[:2]))):
        return None
    if not all(map(is_amount, cells.texts[:2])) and MARKED_ROW.search(text):
        return None  # a table whose labels start with #
    if count is None and size in widths and re.search(r"[,;\t]", above[-1][1]):
        return None  # a header and one row
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}(\.\d+)?", line.strip()):
        raise UsageError(
            f"line {number}: {quote(line.strip())} is ambiguous: it could be one number or two. "
            "Put a space after the comma, or write numbers without thousands separators"
        )
    if count is not None and int(count) != size:
        if is_amount(line.strip()):
            return None
        raise UsageError(
            f"line {lines[-2][0]}: {count} is not the count of the {size} numbers on line "
            f"{number}; correct it, or put all the items on one line"
        )
    notes += (f"line {at}: skipped the title {quote(title)}" for at, title in above)
    if count is not None:
        notes.append(f"line {lines[-2][0]}: skipped the count {count}")
    if re.fullmatch(r"[1-9]\d?(,\d{3})++", line.strip()):
        notes.append(f"line {number}: {quote(line.strip())} was read as {size} items")
    return cells


def _is_count(line: str) -> bool:
    return bool(re.fullmatch(r"[0-9]{1,9}", line.strip(" \t,;")))
