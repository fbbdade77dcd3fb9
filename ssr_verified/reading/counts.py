"""Stage 3: a first number that counts what follows."""

import re
from itertools import islice, tee

from ssr_verified.numerals import MAX_ITEMS, quote
from ssr_verified.reading.grid import Grid, Row, Unreadable, listed
from ssr_verified.reading.lists import COUNT
from ssr_verified.reading.notation import is_amount


def _count_in(row: Row) -> int:
    return int(match[1]) if (match := COUNT.match(" ".join(row.cells[:20]))) else 0


def counts_itself(row: Row) -> bool:
    return _count_in(row) == len(re.findall(r"[^\s,;]++", row.text)) - 1 > 0


def take_counted(grid: Grid, asked: bool, notes: list[str]) -> None:
    """Leave the counted rows in the grid if that many follow, and otherwise the counted items."""
    rows = [Row(n, [*filter(None, c)]) if grid.is_list else Row(n, c) for n, c in grid.rows]
    starts = (at for at, r in enumerate(rows) if _count_in(r) or is_amount(r.text.split(" ")[0]))
    if not rows or not (count := _count_in(rows[at := next(starts, 0)])):
        raise Unreadable("it does not start with a count; leave out --counted")
    first, below = rows[at], rows[at + 1 :]
    beside, under = [*filter(None, first.cells)][1:], sum(bool(t) for r in below for t in r.cells)
    header = bool(below) and not any(map(is_amount, below[0].cells))
    place, size = f"{grid.unit} {first.line or 1}", count + header
    if not grid.is_list and len(below) >= size:
        way = f"if {grid.unit} {below[0].line} is no item, move it to {place}"
        if len({len(row.cells) for row in below[header:size]}) > 1:
            raise Unreadable(f"{place}: the {count} rows that it counts differ in length; {way}")
        if after := [row.line for row in below[size:]]:  # a capacity on line 2 leaves one over
            hint = f"; {way}" * (len(after) == 1 and len(below[-1].cells) == len(below[0].cells))
            notes.append(f"skipped {listed(grid.unit, after)}, after the {count} counted{hint}")
        grid.rows = iter(rows[:at] + below[:size])
    elif len(beside) + under == count:
        grid.rows, grid.is_list, beside = iter([Row(first.line, beside), *below]), True, []
    elif under == count:  # as in `3 30` above `11 19 47`
        grid.rows, grid.is_list = iter(below), True
    else:
        found = f"{len(below)} rows or the " * (len(below) > 1) + f"{len(beside) + under} numbers"
        way = "leave out --counted" if asked else "take it too with --column all"
        raise Unreadable(f"{place}: {count} is not the count of the {found}; correct it, or {way}")
    if beside or not asked:
        notes.append(f"{place}: skipped the count's line, {quote(first.text)}")


def suspect_count(grid: Grid) -> None:
    """Add a doubt if the first number would do as a count. It stays an item."""
    grid.rows, ahead = tee(grid.rows)
    first = next((row for row in islice(ahead, 10) if any(map(is_amount, row.cells))), None)
    if not first or grid.header or not 2 <= (count := _count_in(first)) <= MAX_ITEMS:
        return
    shapes = [(sum(map(bool, r.cells)), r.line - i) for i, r in enumerate(islice(ahead, count + 2))]
    ends = len(shapes) >= count and shapes[count : count + 1] != [shapes[count - 1]]  # or a gap
    with_capacity = len(shapes) == count + 1 and (count > 4 or shapes[0] < shapes[1])
    under = sum(width for width, _ in shapes)
    if ends or with_capacity or count in (under, under + sum(map(bool, first.cells)) - 1):
        doubt = f"was read as data; if its {count} counts what follows, use --counted"
        grid.doubts.append(f"{grid.unit} {first.line} {doubt}")
