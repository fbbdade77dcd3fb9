"""What the stages of reading hand to each other."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from ssr_verified.numerals import Rational, quote

MAX_COLUMNS = 100_000
MAX_CELLS = 25_000_000  # of a workbook or of JSON records, the empty ones included
NO_NUMBERS = "it holds no numbers; at least two items are needed"


class Unreadable(ValueError):
    """The message names the place, the cause and the way out."""


class Plain(str):
    """A number that JSON or a workbook stores as one, so that its notation is known."""

    __slots__ = ()


@dataclass(frozen=True)
class Choices:
    """What the user has settled. Each field is the flag of that name."""

    column: str | None = None
    label: str | None = None
    where: Sequence[tuple[str, str]] = ()
    sheet: str | None = None
    decimal: str | None = None
    counted: bool = False
    absolute: bool = False
    skip_zeros: bool = False

    def need_table(self) -> bool:
        return self.column not in (None, "all") or self.label is not None or bool(self.where)


class Dialect(Enum):
    """What the file around the cells says about the marks inside them."""

    BARE = auto()  # nothing bounds a cell, so a comma or a space in it may part two numbers
    COMMAS = auto()  # commas part the cells, so one inside quotes groups thousands by default
    SEMICOLONS = auto()  # usual where the decimal mark is a comma, so 1.234 is in doubt too
    WORKBOOK = auto()  # its numbers are binary floats, and its errors reach us as empty cells
    OTHER = auto()


class Row(NamedTuple):
    line: int
    cells: list[str]

    def cell(self, index: int | None) -> str:
        return self.cells[index] if index is not None and index < len(self.cells) else ""

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells)).strip()


@dataclass
class Grid:
    """Stage 2's result: rows that are not blank, to be read once."""

    rows: Iterator[Row]
    dialect: Dialect = Dialect.OTHER
    is_list: bool = False  # every cell is an item
    counted: bool = False  # its first number is a count for certain
    unit: str = "line"  # what a row's number counts
    spaced: bool = False  # spaces part the cells, so they also part the words of a header
    header: Row | None = None  # JSON's keys; stage 3 looks for that of a table
    comments: list[Row] = field(default_factory=list)  # it fills as the rows are read
    doubts: list[str] = field(default_factory=list)  # other readings, each with its flag


class Cells(NamedTuple):
    """Stage 3's result: the items as written. `place` says where the one at an index stands."""

    texts: list[str]
    place: Callable[[int], str]
    dialect: Dialect
    labels: list[str]
    total: range  # the first row that is called a total, or else a last row with no label
    called_total: bool

    def shown(self, index: int) -> str:
        return f"{self.place(index)}: {quote(self.texts[index])}"


@dataclass(frozen=True)
class Instance:
    """At least two positive items in file order, with a label for each or no labels."""

    items: list[Rational]
    labels: list[str] = field(default_factory=list)


def listed(unit: str, lines: Sequence[int]) -> str:
    more = f" and {len(lines) - 5:,} more" * (len(lines) > 5)
    return f"{unit}{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:5]))}{more}"
