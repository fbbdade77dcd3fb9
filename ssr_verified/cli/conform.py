"""`ssr conform`: test another solver."""

import argparse
import sys
from dataclasses import replace
from typing import TYPE_CHECKING

from ssr_verified.cli import options, suite
from ssr_verified.cli.errors import UsageError
from ssr_verified.cli.output import printable, require_writable, write_file
from ssr_verified.conformance.cases import lemma_of, numbers

if TYPE_CHECKING:
    from ssr_verified.conformance.plan import Plan

_MOST_JOBS = 64


def add_command(commands: options.Commands) -> None:
    summary = "test whether another solver keeps the guarantee"
    examples = [
        "ssr conform --text --max-items 12 --junit report.xml -- ./solver",
        "ssr conform --hard --hunt 60 --save failures.jsonl -- python solver.py",
        "ssr conform --lemma 13 -- ./tangents",
    ]
    parser = options.add_command(commands, "conform", summary, examples, _run)
    suite.add_solver(parser)
    options.add_json(parser)
    suite.add_choice(parser)
    option, jobs = parser.add_argument_group("the run").add_argument, options.whole(1, _MOST_JOBS)
    hunt = "after the cases, search so long for an input on which this solver fails"
    option("--hunt", type=options.positive, default=0, metavar="SECONDS", help=hunt)
    option("--allow-skips", action="store_true", help="let a run pass although cases were skipped")
    option("--jobs", type=jobs, default=1, metavar="N", help="solvers at once (1)")
    option("--junit", metavar="OUT", help="write a JUnit XML report")
    option("--save", metavar="FILE", help="write the failures, in the format of `ssr vectors`")
    option("--replay", metavar="FILE", help="run the cases of such a file; - is standard input")


def _run(args: argparse.Namespace) -> int:
    from ssr_verified.conformance import reports, runner
    from ssr_verified.conformance.program import Program
    from ssr_verified.conformance.vectors import write_vectors

    plan = replace(
        suite.chosen_plan(args),
        command=args.solver,
        timeout=args.timeout,
        allow_skips=args.allow_skips,
        hunt=args.hunt,
        jobs=args.jobs,
    )
    if args.replay is not None:
        plan = _replaying(plan, args.replay)
    require_writable({"--junit": args.junit, "--save": args.save}, {"--replay": args.replay})
    solvers = [Program(plan.command, plan.text, args.timeout) for _ in range(args.jobs)]
    with suite.running_solvers() as show:
        run = runner.run(solvers, plan, show)
    try:
        if args.junit:
            write_file(args.junit, reports.as_junit(run, plan))
        if args.save:
            write_file(args.save, write_vectors([failure.case for failure in run.failures()]))
    finally:
        sys.stdout.write((reports.as_json if args.json else reports.as_text)(run, plan))
    return suite.EXITS[run.status(plan.allow_skips)]


def _replaying(plan: "Plan", path: str) -> "Plan":
    from ssr_verified.conformance.vectors import read_vectors

    name, source = ("standard input", 0) if path == "-" else (printable(path), path)
    try:
        with open(source, encoding="utf-8-sig", errors="replace", closefd=source != 0) as lines:
            cases = read_vectors(lines, replace(plan.limits, fractions=not plan.text))
    except OSError as error:
        raise UsageError(f"cannot read {name}: {error.strerror}") from None
    except ValueError as error:
        raise UsageError(f"{name}, {printable(str(error))}") from None
    cases = [case for case in cases if not plan.families or case.family in plan.families]
    cases = [case for case in cases if plan.lemma in (None, lemma_of(case))]
    if any(map(lemma_of, cases)) and not plan.lemma and plan.hunt:
        raise UsageError(f"{name} holds requests for a lemma: say with --lemma which to hunt in")
    if any(map(lemma_of, cases)) and plan.text:
        raise UsageError(f"{name} holds requests for a lemma, which are JSON only: drop --text")
    fractions = any(value.denominator > 1 for case in cases for value in numbers(case))
    limits = replace(plan.limits, fractions=fractions or plan.limits.fractions)
    return replace(plan, limits=limits, replay=path, replayed=cases)
