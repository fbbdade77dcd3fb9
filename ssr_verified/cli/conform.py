"""The commands `conform`, `vectors` and `serve`."""

import argparse
import math
import os
import re
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from typing import TYPE_CHECKING

from ssr_verified.cli.errors import Exit, UsageError
from ssr_verified.cli.options import Commands
from ssr_verified.cli.output import printable, remark, write_file
from ssr_verified.inputs import exact_eps

if TYPE_CHECKING:
    from ssr_verified.conformance.plan import Plan

_OPTIMUM_SECONDS = 60
_MOST_JOBS = 64


def add_commands(commands: Commands) -> None:
    def add(
        name: str, summary: str, example: str, run: Callable[[argparse.Namespace], int]
    ) -> argparse.ArgumentParser:
        parser = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=f"example:\n  {example}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        parser.set_defaults(run=run)
        return parser

    conform = add(
        "conform",
        "test whether another solver keeps the guarantee",
        "ssr conform --text --max-items 12 --junit report.xml -- ./solver",
        _conform,
    )
    conform.usage = "ssr conform [options] -- COMMAND [ARGUMENT ...]"
    _add_choice(conform)
    option = conform.add_argument_group("the run").add_argument
    option("--timeout", type=_seconds, default=10.0, metavar="SECONDS", help="for a case (10)")
    option("--allow-skips", action="store_true", help="let a run pass although cases were skipped")
    option("--jobs", type=_whole(1, _MOST_JOBS), default=1, metavar="N", help="solvers at once (1)")
    option("--junit", metavar="OUT", help="write a JUnit XML report")
    option("--json", action="store_true", help="print the report as JSON")
    option("--save", metavar="FILE", help="write the failures, in the format of `ssr vectors`")
    option("--replay", metavar="FILE", help="run the cases of such a file; - is standard input")
    conform.add_argument(
        "solver", nargs="+", metavar="COMMAND", help="the solver, which is started without a shell"
    )

    vectors = add(
        "vectors",
        "print test cases with their exact optimum, as JSON Lines",
        "ssr vectors --max-items 20 --max-bits 62 > vectors.jsonl",
        _vectors,
    )
    _add_choice(vectors)

    serve = add(
        "serve",
        "answer the requests of `ssr conform` with our own solver",
        "echo 1 100 3 3 5 9 | ssr serve --text",
        _serve,
    )
    serve.add_argument("--text", action="store_true", help="speak plain integers, not JSON")


def _add_choice(parser: argparse.ArgumentParser) -> None:
    option = parser.add_argument_group("the cases").add_argument
    option("--seed", type=_whole(0), default=0, metavar="N", help="picks the cases (0)")
    option("--cases", type=_whole(1, 10**9), metavar="N", help="how many, over all shards (500)")
    option(
        "--shard", type=_shard, default=(1, 1), metavar="I/N", help="only every Nth case, from I"
    )
    option("--exact", action="store_true", help="ask for the optimum: every eps is 0")
    option("--max-items", type=_whole(2, 10**5), metavar="N", help="most items in a case (300)")
    option("--max-bits", type=_whole(2), metavar="B", help="keep sums and eps's terms below 2^B")
    option("--min-eps", type=_eps, metavar="E", help="the least eps, such as 1e-4 or 1/100")
    option("--fractions", action="store_true", help="let items be fractions")
    option("--text", action="store_true", help="plain integers for scanf; --max-bits becomes 62")


def _conform(args: argparse.Namespace) -> int:
    from ssr_verified.conformance import reports, runner
    from ssr_verified.conformance.program import CannotStart, Program
    from ssr_verified.conformance.vectors import write_vectors

    if os.name != "posix":
        raise UsageError("conform needs Linux, macOS or WSL; `ssr vectors` works anywhere")
    plan = _run_plan(args)
    _check_outputs({"--replay": args.replay, "--junit": args.junit, "--save": args.save})
    solvers = [Program(plan.command, plan.text, args.timeout) for _ in range(args.jobs)]
    try:
        with _progress(len(plan.keys())) as on_progress, _exit_on_signals():
            run = runner.run(solvers, plan.keys(), plan.case, plan.limits, on_progress)
    except CannotStart as error:
        raise UsageError(printable(str(error))) from None
    try:
        if args.junit:
            write_file(args.junit, reports.as_junit(run, plan))
        if args.save:
            write_file(args.save, write_vectors([failure.case for failure in run.failures()]))
    finally:
        sys.stdout.write((reports.as_json if args.json else reports.as_text)(run, plan))
    exits = {"passed": Exit.HOLDS, "failed": Exit.REJECTED, "undecided": Exit.UNDECIDED}
    return exits[run.status(plan.allow_skips)]


def _vectors(args: argparse.Namespace) -> int:
    from ssr_verified.conformance.vectors import proven_optimum, write_vector

    plan, status = _choice(args), Exit.HOLDS
    for case in map(plan.case, plan.keys()):
        if opt := proven_optimum(case, _OPTIMUM_SECONDS):
            print(write_vector(case, opt))
        else:
            remark(f"case {case.id} is left out: its optimum was not proved in time")
            status = Exit.UNDECIDED
    return status


def _serve(args: argparse.Namespace) -> int:
    from ssr_verified.conformance.server import BadRequest, answers

    lines = (line.decode(errors="replace") for line in sys.stdin.buffer)
    try:
        for answer in answers(lines, args.text):
            print(answer, flush=True)
    except BadRequest as error:
        raise UsageError(printable(f"standard input, {error}")) from None
    return Exit.HOLDS


def _choice(args: argparse.Namespace) -> "Plan":
    from ssr_verified.conformance.cases import DEFAULT_CASES, Limits
    from ssr_verified.conformance.plan import Plan
    from ssr_verified.conformance.protocol import TEXT_BITS

    if args.text and args.fractions:
        raise UsageError("--text carries integers only, so it cannot go with --fractions")
    bits = args.max_bits or (TEXT_BITS if args.text else None)
    try:
        limits = Limits(args.max_items, bits, args.min_eps, args.exact, args.fractions)
    except ValueError as error:
        raise UsageError(str(error)) from None
    return Plan(limits, args.seed, args.cases or DEFAULT_CASES, args.shard, text=args.text)


def _run_plan(args: argparse.Namespace) -> "Plan":
    from ssr_verified.conformance.vectors import read_vectors

    plan = replace(
        _choice(args), command=args.solver, timeout=args.timeout, allow_skips=args.allow_skips
    )
    if args.replay is None:
        return plan
    name = "standard input" if args.replay == "-" else printable(args.replay)
    limits = replace(plan.limits, fractions=not args.text)
    try:
        source = 0 if args.replay == "-" else args.replay
        with open(source, encoding="utf-8-sig", errors="replace", closefd=source != 0) as lines:
            cases = read_vectors(lines, limits)
    except OSError as error:
        raise UsageError(f"cannot read {name}: {error.strerror}") from None
    except ValueError as error:
        raise UsageError(f"{name}, {printable(str(error))}") from None
    fractions = any(item.denominator > 1 for case in cases for item in case.items)
    limits = replace(limits, fractions=fractions or args.fractions)
    return replace(plan, limits=limits, replay=args.replay, replayed=cases)


def _check_outputs(paths: dict[str, str | None]) -> None:
    """Refuse before the run, not after it, a report that could not be written or would clobber."""
    taken: dict[str, str] = {}
    for flag, path in paths.items():
        if path is None or (flag, path) == ("--replay", "-"):
            continue
        if path in ("", "-"):
            raise UsageError(f"{flag} needs the name of a file")
        real = os.path.realpath(path)
        if real != os.devnull and taken.setdefault(real, flag) != flag:
            raise UsageError(f"{taken[real]} and {flag} both name {printable(path)}")
        if flag != "--replay" and os.path.isdir(path):
            raise UsageError(f"cannot write {printable(path)}: it is a directory")
        if not os.path.exists(path) and not os.access(os.path.dirname(real), os.W_OK):
            raise UsageError(f"cannot write {printable(path)}: no such directory, or no permission")


@contextmanager
def _progress(total: int) -> Iterator[Callable[[int], None]]:
    """A counter on standard error, if that is a terminal."""

    def show(text: str) -> None:
        if sys.stderr.isatty():
            print(f"\r{text:40}\r", end="", file=sys.stderr, flush=True)

    try:
        yield lambda done: show(f"{done} of {total} cases")
    finally:
        show("")


@contextmanager
def _exit_on_signals() -> Iterator[None]:
    """Let a cancelled CI job or a closed terminal unwind like Ctrl-C, which kills the solvers."""
    numbers = [
        number
        for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT)
        if signal.getsignal(number) == signal.SIG_DFL
    ]
    for number in numbers:
        signal.signal(number, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)


def _whole(least: int, most: int = 2**64) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if re.fullmatch(r"[0-9]{1,20}", text) and least <= int(text) <= most:
            return int(text)
        upper = "up" if most == 2**64 else f"to {most}"
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from {least} {upper}")

    return parse


def _shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([0-9]{1,18})/([0-9]{1,18})", text)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise argparse.ArgumentTypeError(f"{text!r} is not I/N with 1 ≤ I ≤ N, such as 2/4")
    return int(match[1]), int(match[2])


def _seconds(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a positive number of seconds")


def _eps(text: str) -> Fraction:
    try:
        return exact_eps(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
