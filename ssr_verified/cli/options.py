"""The arguments that several commands share."""

import argparse
import math
from collections.abc import Callable
from fractions import Fraction
from typing import TypeAlias

from ssr_verified.budget import DEFAULT_MEMORY_LIMIT
from ssr_verified.inputs import exact_eps
from ssr_verified.numerals import quote

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def add_command(
    commands: Commands,
    name: str,
    summary: str,
    examples: list[str],
    run: Callable[[argparse.Namespace], int],
    *,
    abbreviations: bool = False,
) -> argparse.ArgumentParser:
    """With `abbreviations`, any unambiguous start of a flag will do, and each is a promise."""
    parser = commands.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog="\n  ".join(["examples:", *examples]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=abbreviations,
    )
    parser.set_defaults(run=run)
    return parser


def add_instance(parser: argparse.ArgumentParser) -> None:
    """The arguments of a command that reads the items from a FILE."""
    option = parser.add_argument
    option("file", metavar="FILE", help="the items: a list, CSV or JSON; - is standard input")
    option("--column", metavar="NAME|N", help="the column of a table, by name or counted from 1")
    option("--json", action="store_true", help="print JSON, with exact numbers as strings")
    option("--time-limit", type=positive, metavar="SECONDS", help="stop undecided after this long")


def add_memory_limit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--memory-limit",
        type=positive,
        default=DEFAULT_MEMORY_LIMIT,
        metavar="MB",
        help="stop undecided when the search needs more (default: %(default)s)",
    )


def add_eps(parser: argparse.ArgumentParser, *, default: str | None, exact: str) -> None:
    """Without a default, one of the two flags is required and ε may be 0."""

    def read(text: str) -> Fraction:
        try:
            eps = exact_eps(text, allow_zero=True)
        except ValueError as error:
            message = str(error).removeprefix("eps: ").replace(" (0 <= eps < 1)", "")
            raise argparse.ArgumentTypeError(f"{message}; write 0.01, 1e-6, 1/100 or 1%") from None
        if default and not eps:
            raise argparse.ArgumentTypeError("eps must be above 0; for the optimum, use --exact")
        return eps

    group = parser.add_mutually_exclusive_group(required=default is None)
    group.add_argument(
        "--eps",
        type=read,
        default=default,
        metavar="E",
        help="allow 1+E times the least ratio: 0.01, 1e-6, 1/100 or 1%%"
        + (f" (default: {default})" if default else ""),
    )
    group.add_argument("--exact", action="store_true", help=exact)


def chosen_eps(args: argparse.Namespace) -> Fraction:
    return Fraction(0 if args.exact else args.eps)


def positive(text: str) -> float:
    """The type of a limit in seconds or MB."""
    try:
        if 0 < (limit := float(text)) < math.inf:
            return limit
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a positive number with no unit, got {quote(text)}")
