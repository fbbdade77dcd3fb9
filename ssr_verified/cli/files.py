"""The FILE of `solve`, `check` and `certify`, and the flags that say how to read it."""

import argparse
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import fields

from ssr_verified import reading
from ssr_verified.cli.errors import UsageError
from ssr_verified.cli.output import printable, remark
from ssr_verified.numerals import quote
from ssr_verified.reading import Choices, Instance, Unreadable, decoding

_BLOCK = 1 << 22


def add_file(parser: argparse.ArgumentParser) -> None:
    forms = "a list, CSV, JSON or a workbook"
    parser.add_argument("file", metavar="FILE", help=f"the items: {forms}; - is standard input")
    option = parser.add_argument_group("how to read FILE").add_argument
    option("--column", metavar="NAME|N", help="the column of items, counted from 1; or all")
    option("--label", metavar="NAME|N", help="the column that names the items")
    option(
        "--where",
        type=_condition,
        action="append",
        metavar="NAME=VALUE",
        help="keep only such rows; it may be repeated",
    )
    option("--sheet", metavar="NAME|N", help="the sheet of a workbook")
    option("--decimal", choices=["point", "comma"], help="the decimal mark")
    option("--counted", action="store_true", help="the first number counts the items or rows")
    option("--absolute", action="store_true", help="drop the signs, also of (4.35) and 4.35-")
    option("--skip-zeros", action="store_true", help="leave out zeros")


def _condition(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals or not name.strip():
        raise argparse.ArgumentTypeError(f"expected NAME=VALUE, as in Year=2020, got {quote(text)}")
    return name.strip(), value.strip()


def choices_of(args: argparse.Namespace) -> Choices:
    given = {flag.name: getattr(args, flag.name) for flag in fields(Choices)}
    return Choices(**{name: value for name, value in given.items() if value is not None})


def read_file(args: argparse.Namespace) -> Instance:
    with about_file(args.file) as notes:
        return reading.read(read_bytes(args.file), choices_of(args), notes)


@contextmanager
def about_file(path: str) -> Iterator[list[str]]:
    """Put the file's name before an error, or before each of the notes gathered meanwhile."""
    name = "standard input" if path == "-" else printable(path)
    notes: list[str] = []
    try:
        yield notes
    except Unreadable as error:
        raise UsageError(f"{name}: {error}") from None
    for note in dict.fromkeys(notes):
        remark(f"{name}: {note}")


def read_bytes(path: str) -> bytes:
    """The file, or standard input for `-`."""
    if path == "-" and sys.stdin is None:
        raise Unreadable("it is closed")
    try:
        with open(path, "rb") if path != "-" else nullcontext(sys.stdin.buffer) as stream:
            blocks, size = [], 0
            while block := stream.read(_BLOCK):
                blocks.append(block)
                if (size := size + len(block)) > decoding.MAX_BYTES:
                    raise Unreadable(f"it is {decoding.TOO_LARGE}")
                if len(block) < _BLOCK:  # reading again would make a terminal wait for a second end
                    break
            return b"".join(blocks)
    except FileNotFoundError:
        hint = "; numbers go in a file, or on standard input with -"
        raise Unreadable("no such file" + hint * bool(re.match(r"[\[\d][\d\W]*$", path))) from None
    except OSError as error:
        raise Unreadable(f"cannot read it: {(error.strerror or str(error)).lower()}") from None
