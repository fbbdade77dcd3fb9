"""The command `solve`."""

import argparse
import json
import sys
from dataclasses import dataclass
from fractions import Fraction
from typing import get_args

from ssr_verified import solver
from ssr_verified.budget import Budget, OutOfBudget
from ssr_verified.cli import options
from ssr_verified.cli.display import near_one, show_pair, show_ratio
from ssr_verified.cli.errors import Exit, UsageError
from ssr_verified.cli.explanation import Explanation
from ssr_verified.cli.files import about_file, add_file, choices_of, read_bytes, read_file
from ssr_verified.cli.output import remark
from ssr_verified.cli.progress import progress
from ssr_verified.contracts import ContractViolation
from ssr_verified.numerals import format_number
from ssr_verified.problem import Pair
from ssr_verified.reading import Instance, LineReader, read_each_line

_WORST_FIRST = Exit.INTERNAL, Exit.BAD_INPUT, Exit.UNDECIDED, Exit.HOLDS


@dataclass(frozen=True)
class _Result:
    pair: Pair
    eps: Fraction
    lower_bound: Fraction = Fraction(1)
    checked: bool = False
    stopped: str | None = None
    """Why the search did not finish."""

    @property
    def status(self) -> Exit:
        return Exit.UNDECIDED if self.stopped else Exit.HOLDS


def add_command(commands: options.Commands) -> None:
    parser = options.add_command(
        commands,
        "solve",
        "find two disjoint subsets whose sums have nearly the least ratio",
        [
            "echo 3 5 9 | ssr solve -",
            "ssr solve sales.csv --column Amount --eps 1e-6",
            "ssr solve sets.txt --each-line --exact --json",
        ],
        _solve,
    )
    add_file(parser)
    options.add_eps(parser, default="1/1000", exact="find the least ratio itself")
    options.add_json(parser)
    options.add_time_limit(parser)
    options.add_memory_limit(parser)
    option = parser.add_argument
    option(
        "--method",
        choices=get_args(solver.Method),
        default="default",
        help="paper is Theorem 1 to the letter, and baseline the earlier approach; both are slow",
    )
    option("--each-line", action="store_true", help="take each line of FILE as an instance")
    option("--explain", action="store_true", help="show which lemma did what")
    option("--paranoid", action="store_true", help="on small inputs, check lemmas by enumeration")
    option("--no-check", action="store_true", help="do not have the judge confirm the answer")


def _solve(args: argparse.Namespace) -> int:
    if args.exact and args.method != "default":
        raise UsageError(f"--method {args.method} only approximates; give it --eps, not --exact")
    if args.each_line:
        return _solve_each_line(args)
    instance = read_file(args)
    result = _search(instance, args, "")
    if args.json:
        print(json.dumps(_as_json(instance, result)))
    else:
        print(show_pair(instance, result.pair))
        print(f"guarantee: {_guarantee(result)}")
    return result.status


def _solve_each_line(args: argparse.Namespace) -> Exit:
    for flag in "column", "label", "where":
        if getattr(args, flag) is not None:
            raise UsageError(f"--each-line reads rows and --{flag} a column; use one of them")
    with about_file(args.file) as notes:
        lines = read_each_line(read_bytes(args.file), choices_of(args), notes)
    return min({_solve_line(args, *line) for line in lines.items()}, key=_WORST_FIRST.index)


def _solve_line(args: argparse.Namespace, number: int, read: LineReader) -> Exit:
    """A line that fails is reported, and the others are still solved."""
    try:
        with about_file(args.file) as notes:
            instance = read(notes)
        result = _search(instance, args, f"line {number}: ")
    except (UsageError, ContractViolation) as error:
        ours = isinstance(error, ContractViolation)
        message = f"line {number}: one of our own checks failed: {error}" if ours else str(error)
        remark(message)
        if args.json:
            print(json.dumps({"line": number, "error": message}), flush=True)
        return Exit.INTERNAL if ours else Exit.BAD_INPUT
    if args.json:
        print(json.dumps({"line": number, **_as_json(instance, result)}), flush=True)
    else:
        pair = result.pair
        sides = f"x {list(pair.x)}, y {list(pair.y)}, ratio {show_ratio(pair.ratio)}"
        print(f"line {number}: {sides}; guarantee: {_guarantee(result)}", flush=True)
    return result.status


def _search(instance: Instance, args: argparse.Namespace, where: str) -> _Result:
    eps, explanation = options.chosen_eps(args), Explanation()
    budget = Budget(args.time_limit, args.memory_limit, explanation.hear if args.explain else None)

    def describe() -> str:
        best = f", best ratio {near_one(budget.best.ratio)}" if budget.best else ""
        reached = f"item {budget.position:,} of {len(instance.items):,}, {budget.points:,} points"
        return f"{where}{budget.stage or reached}{best}"

    try:
        with progress(describe):
            found = solver.run(
                instance.items,
                eps,
                budget,
                method=args.method,
                check=not args.no_check,
                paranoid=args.paranoid,
            )
    except OutOfBudget as stop:
        remark(f"{where}not finished: {stop.reason}; raise the limit, or allow a larger --eps")
        return _Result(stop.best, eps, stopped=stop.reason)
    finally:
        if args.explain:
            print(f"{where}{explanation}\n", file=sys.stderr if args.json else sys.stdout)
    if not found.checked and not args.no_check:
        remark(f"{where}the judge ran out of time or memory, so the answer is not confirmed")
    pair: Pair = Pair(found.x, found.y, found.sum_x, found.sum_y)
    return _Result(pair, eps, found.lower_bound, found.checked)


def _as_json(instance: Instance, result: _Result) -> dict[str, object]:
    pair, labels = result.pair, instance.labels
    sides = {"x_labels": pair.x, "y_labels": pair.y} if labels else {}
    return {
        "x": pair.x,
        "y": pair.y,
        **{key: [labels[index] for index in side] for key, side in sides.items()},
        "sum_x": format_number(pair.sum_x),
        "sum_y": format_number(pair.sum_y),
        "ratio": format_number(pair.ratio),
        "lower_bound": format_number(result.lower_bound),
        "eps": format_number(result.eps),
        "finished": not result.stopped,
        "checked": result.checked,
    }


def _guarantee(result: _Result) -> str:
    if result.stopped:
        return f"none; this is the best pair found before {result.stopped}"
    if result.pair.ratio == 1:
        return "optimal, since no ratio is below 1"
    claim = f"at most ({near_one(1 + result.eps)}) times the least ratio"
    basis = "proved by the judge" if result.checked else "by the lemmas alone, not checked"
    return f"{claim if result.eps else 'optimal'}, {basis}"
