"""What `conform`, `vectors` and `growth` share: the choice of cases, and the solver's command."""

import argparse
import os
import re
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ssr_verified.cli.errors import Exit, UsageError
from ssr_verified.cli.options import positive, positive_eps, whole
from ssr_verified.cli.output import printable
from ssr_verified.cli.progress import status_line
from ssr_verified.conformance.cases import LEMMA_FIELDS, TEXT_BITS, Limits
from ssr_verified.numerals import quote

if TYPE_CHECKING:
    from ssr_verified.conformance.plan import Plan

EXITS = {"passed": Exit.HOLDS, "failed": Exit.REJECTED, "undecided": Exit.UNDECIDED}


def add_range(parser: argparse.ArgumentParser) -> Callable[..., object]:
    """Returns the way to add more options to the same group."""
    option = parser.add_argument_group("the solver's range").add_argument
    option("--max-items", type=whole(2, 10**5), metavar="N", help="most items in a case")
    option("--max-bits", type=whole(2), metavar="B", help="keep sums and eps's terms below 2^B")
    option("--min-eps", type=positive_eps, metavar="E", help="the least eps, such as 1e-4 or 1/100")
    option("--text", action="store_true", help="plain integers for scanf; --max-bits becomes 62")
    parser.set_defaults(exact=False, fractions=False)
    return option


def add_choice(parser: argparse.ArgumentParser) -> None:
    option = add_range(parser)
    option("--exact", action="store_true", help="ask for the optimum: every eps is 0")
    option("--fractions", action="store_true", help="let items be fractions")
    option = parser.add_argument_group("the cases").add_argument
    option("--seed", type=whole(0), default=0, metavar="N", help="picks the cases (0)")
    option("--cases", type=whole(1, 10**9), metavar="N", help="how many, over all shards (500)")
    option("--shard", type=_shard, default=(1, 1), metavar="I/N", help="every Nth case, from I")
    option("--hard", action="store_true", help="cases that make a solver search, eps down to 1e-18")
    option("--family", action="append", metavar="NAME", help="only this family; may be repeated")
    lemmas = f"test one piece of the paper alone: {', '.join(LEMMA_FIELDS)}"
    option("--lemma", choices=LEMMA_FIELDS, metavar="NAME", help=lemmas)


def add_solver(parser: argparse.ArgumentParser) -> None:
    parser.usage = f"{parser.prog} [options] -- COMMAND [ARGUMENT ...]"
    option = parser.add_argument
    option("--timeout", type=positive, default=10.0, metavar="SECONDS", help="for a case (10)")
    option("solver", nargs="+", metavar="COMMAND", help="the solver, started without a shell")


def chosen_limits(args: argparse.Namespace) -> Limits:
    if args.text and args.fractions:
        raise UsageError("--text carries integers only, so it cannot go with --fractions")
    bits = args.max_bits or (TEXT_BITS if args.text else None)
    try:
        return Limits(args.max_items, bits, args.min_eps, args.exact, args.fractions)
    except ValueError as error:
        raise UsageError(str(error)) from None


def chosen_plan(args: argparse.Namespace) -> "Plan":
    from ssr_verified.conformance.plan import Plan

    if args.text and args.lemma:
        raise UsageError("requests for a lemma are JSON only, so --lemma cannot go with --text")
    try:
        return Plan(
            chosen_limits(args),
            args.seed,
            args.cases,
            args.shard,
            text=args.text,
            hard=args.hard,
            families=tuple(dict.fromkeys(args.family or ())),
            lemma=args.lemma,
        )
    except ValueError as error:
        raise UsageError(printable(str(error))) from None


@contextmanager
def running_solvers() -> Iterator[Callable[[str], None]]:
    """Yields a line for progress. A cancelled CI job unwinds like Ctrl-C, which kills solvers."""
    from ssr_verified.conformance.generation import NoRoom
    from ssr_verified.conformance.process import CannotStart

    if os.name != "posix":
        raise UsageError("running a solver needs Linux, macOS or WSL; `ssr vectors` works anywhere")
    ends = signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT
    numbers = [number for number in ends if signal.getsignal(number) == signal.SIG_DFL]
    for number in numbers:
        signal.signal(number, lambda number, _: sys.exit(128 + number))
    try:
        with status_line() as show:
            yield show
    except (CannotStart, NoRoom) as error:
        raise UsageError(printable(str(error))) from None
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)


def _shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,18})/([0-9]{1,18})", text)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise argparse.ArgumentTypeError(f"{quote(text)} is not I/N with 1 ≤ I ≤ N, such as 2/4")
    return int(match[1]), int(match[2])
