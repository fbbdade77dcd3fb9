"""Stage 2 for a table in text: which character parts its cells, and its rows."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice, tee

from ssr_verified.numerals import quote
from ssr_verified.reading import lists
from ssr_verified.reading.decoding import split_lines
from ssr_verified.reading.grid import MAX_COLUMNS, Choices, Dialect, Grid, Row, Unreadable
from ssr_verified.reading.notation import is_amount, marks_of

_NONE = "\u2028"  # the separator of a single column, since decoding leaves none of these
_DECLARED = re.compile(r'"?sep=([^"\n])"?(?=\n)', re.IGNORECASE)  # Excel's first line
_TITLE_WITH_COMMA = re.compile(r'\w[^\n",]*+, [^\n",]++(?=\n[^\n\d,]*+,(?! )[^\n\d]++\n)')
_CUT = {",": r"(?<![^\s,])\W?\d[\d.]*+,\d{2,3}\b", " ": r"(?<!\S)\W?\d{1,3} \d{3}\b"}


def table_grid(text: str, choices: Choices) -> Grid:
    grid = Grid(iter([]))
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _find_separator(text, choices, grid.doubts)
    if separator == "," and (title := _TITLE_WITH_COMMA.match(text)):
        text = f'"{title[0]}"{text[title.end() :]}'
    if separator == "," or (separator == _NONE and re.search(r'"\W?\d++,\d', text)):
        grid.dialect = Dialect.OTHER if re.search(r'"-?\d++,\d\d?"', text) else Dialect.COMMAS
    elif separator in (";", " ", _NONE):
        grid.dialect = Dialect.SEMICOLONS if separator == ";" else Dialect.BARE
    grid.rows, grid.spaced = _rows(text, separator, grid.comments), separator == " "
    return grid


def _find_separator(text: str, choices: Choices, doubts: list[str]) -> str:
    """The one that a header shows, or else the strongest that parts numbers off half the lines."""
    lines = [line[:10_000] for _, line in islice(lists.content_lines(text[:1_000_000]), 1000)]
    if sum(bool(re.search(r"\d", line)) for line in lines) < 2:  # all labels may start with #
        lines += (row[0][:10_000] for row in islice(lists.MARKED_ROW.finditer(text), 100))
    if choices.counted:  # the count's line, and what follows the rows, have shapes of their own
        counts = ((at + 1, int(n[1])) for at, n in enumerate(map(lists.COUNT.match, lines)) if n)
        start, count = next(counts, (0, 0))
        lines = lines[start : start + count]
    top = re.sub(r'"[^"]*+"', "", lines[0].strip().rstrip(",;")) if lines[1:] else ""
    if len(shown := set(top) & set(",;\t")) == 1 and not re.search(r"\d|, ", lines[0]):
        return shown.pop()
    data = [line for line in lines if re.search(r"\d", line)]
    # What would be one number each, if the comma or the space parted nothing.
    with_comma = [word for line in data for word in re.split(r"[\s;|]", line) if "," in word]
    uncut = {",": with_comma, " ": [line.strip() for line in data if " " in line.strip()]}
    even = len({len(_split(t, ",")) for t in lines}) == 1 and {*lines[0]} & {*",;\t|"} == {","}
    for separator in ", " if even else "\t;|, ":
        marks = marks_of(*uncut[separator]) if uncut.get(separator) else []
        if choices.decimal in marks and (choices.decimal == "comma" or choices.column is None):
            continue
        parted = [cells for line in data if len(cells := _split(line, separator)) > 1]
        numbers = sum(any(map(is_amount, cells)) for cells in parted)
        if not numbers or 2 * (numbers if separator in uncut else len(parted) - 0.5) < len(data):
            continue
        if separator in uncut and _is_one_column(lines, separator, choices, doubts):
            return _NONE
        if marks or (separator in uncut and all(re.search(_CUT[separator], t) for t in data)):
            way = f"use --decimal {' or --decimal '.join(marks)}" if marks else "put it in quotes"
            doubts.append(f"if {separator!r} is part of a number in {quote(data[0])}, {way}")
        return separator
    late = lines[len(lines) // 2 :]  # in a table whose numbers are mostly missing
    common = (s for s in "\t;," if all(_split(t, s)[1:] and not marks_of(t) for t in late))
    return next(common, _NONE)


def _is_one_column(lines: list[str], separator: str, choices: Choices, doubts: list[str]) -> bool:
    """`12,5` and `1 234` are one number or two cells. The first rule that applies decides."""
    rows = [_split(line, separator) for line in lines]
    whole = [bool(marks_of(lists.unquoted(line.strip()))) and line[-1] != "," for line in lines]
    (first, *others), asked = rows[-1], choices.column is not None
    is_quantity = first in "-−–" or (is_amount(first) and not any(map(is_amount, others)))
    if separator == " " and not asked and others and is_quantity:
        doubts.append("if spaces part columns, choose one with --column N")
        return True  # `- 5` is not 5, and `12 kg` and `500 g` are not 12 and 500
    start = whole.index(True) if any(whole) else None
    several = [i for i, r in enumerate(rows) if r[1:] and not whole[i] and any(map(is_amount, r))]
    if start is None or several[1:] or (several and several[0] > start) or choices.column == "all":
        return False  # there are rows such as `a,12` or `12,5,7`, and not just as a title
    if start:  # the header has one cell or several
        width = len(rows[start - 1])
        return width == 1 or (separator == " " and width != max(map(len, rows[start:])))
    zero_group = any(re.fullmatch(r"0\d\d(\.\d*)?", cell) for row in rows for cell in row[1:])
    return min(map(len, rows)) == 1 or (zero_group and not asked)


def _rows(text: str, separator: str, comments: list[Row]) -> Iterator[Row]:
    """`#1001,25` and `//host/share,25` are rows, and `# 1001,25` is a comment."""
    is_row = r"\s*//\w[^\s/]*+/.* \d" if separator == " " else r"\s*(#[^ #]|//[^\s/].*\d)"
    lines = enumerate(split_lines(text), 1)
    for number, line in lines:
        if "#" in line or "//" in line:
            if lists.COMMENT.match(line) and not (separator in line and re.match(is_row, line)):
                comments.append(Row(number, _split(line.lstrip().lstrip("#/ "), separator)))
                continue
            line = lists.without_comment(line)
        cells = _quoted(number, line, separator, lines) if '"' in line else _split(line, separator)
        if len(cells) > MAX_COLUMNS:
            raise Unreadable(f"line {number}: over {MAX_COLUMNS:,} columns, which is the limit")
        is_rule = ("---" in line or "===" in line) and re.fullmatch(r"[-=|+:\s]*+", line)
        if any(cells) and not is_rule:
            yield Row(number, cells)


def _quoted(number: int, line: str, separator: str, lines: Iterator[lists.Line]) -> list[str]:
    """The cells of a row with quotes, which may span lines."""
    source, taken = tee(text + "\n" for _, text in chain([(number, line)], lines))
    reader = csv.reader(source, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        cells = list(map(str.strip, next(reader)))
        return cells if separator != " " else _split("".join(islice(taken, reader.line_num)), " ")
    except csv.Error:  # also for text after a closing quote, and a cell of over 131,072 characters
        cells = _split(line, separator)
    if reader.line_num > 1 or any(cell[:1] == '"' and cell.count('"') % 2 for cell in cells):
        raise Unreadable(f'line {number}: a quote (") is never closed; close or remove it')
    return cells


def _split(line: str, separator: str) -> list[str]:
    """Part one line, outside quotes. With spaces, all words before the first number are a cell."""
    if separator == " ":
        words = re.finditer(r'"[^"]*+"(?!\S)|[^ \t\n]++', line)
        cells = [lists.unquoted(word[0]) for word in islice(words, MAX_COLUMNS + 1)]
        first = next((index for index, cell in enumerate(cells) if is_amount(cell)), 0)
        return [" ".join(cells[:first]), *cells[first:]] if first else cells
    if '"' not in line:
        return list(map(str.strip, line.split(separator, MAX_COLUMNS)))
    mark = re.escape(separator)
    found = re.finditer(rf'( *+"(?:[^"]++|"")*" *+|[^{mark}]*+){mark}', line + separator)
    return [lists.unquoted(cell[1].strip()) for cell in islice(found, MAX_COLUMNS + 1)]
