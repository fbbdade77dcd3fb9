"""What the commands' parsers share: their shape, the flags that recur, and the types of values."""

import argparse
import math
import re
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
) -> argparse.ArgumentParser:
    parser = commands.add_parser(
        name,
        help=summary,
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog="\n  ".join(["examples:", *examples]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,  # or each would be a promise, as those of abbreviations.py are
    )
    parser.set_defaults(run=run)
    return parser


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--json", action="store_true", help="print JSON, with exact numbers as strings"
    )


def add_time_limit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit", type=positive, metavar="SECONDS", help="stop undecided after this long"
    )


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
    group = parser.add_mutually_exclusive_group(required=default is None)
    group.add_argument(
        "--eps",
        type=positive_eps if default else _eps,
        default=default,
        metavar="E",
        help="allow 1+E times the least ratio: 0.01, 1e-6, 1/100 or 1%%"
        + (f" (default: {default})" if default else ""),
    )
    group.add_argument("--exact", action="store_true", help=exact)


def chosen_eps(args: argparse.Namespace) -> Fraction:
    return Fraction(0 if args.exact else args.eps)


def positive(text: str) -> float:
    """Seconds or MB."""
    try:
        if 0 < (limit := float(text)) < math.inf:
            return limit
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a positive number with no unit, got {quote(text)}")


def whole(least: int, most: int = 2**64) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if re.fullmatch(r"[0-9]{1,20}", text) and least <= int(text) <= most:
            return int(text)
        span = f"from {least} " + ("up" if most == 2**64 else f"to {most}")
        raise argparse.ArgumentTypeError(f"expected a whole number {span}, got {quote(text)}")

    return parse


def positive_eps(text: str) -> Fraction:
    if not (eps := _eps(text)):
        raise argparse.ArgumentTypeError("eps must be above 0; for the optimum, use --exact")
    return eps


def _eps(text: str) -> Fraction:
    try:
        return exact_eps(text, allow_zero=True)
    except ValueError as error:
        message = str(error).removeprefix("eps: ").replace(" (0 <= eps < 1)", "")
        raise argparse.ArgumentTypeError(f"{message}; write 0.01, 1e-6, 1/100 or 1%") from None
