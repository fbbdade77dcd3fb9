"""`ssr growth`: time another solver."""

import argparse
import sys

from ssr_verified.cli import options, suite


def add_command(commands: options.Commands) -> None:
    summary = "time another solver against 1/eps and n, and fit the exponent"
    examples = ["ssr growth --text --max-items 40 -- ./solver"]
    parser = options.add_command(commands, "growth", summary, examples, _run)
    suite.add_solver(parser)
    options.add_json(parser)
    suite.add_range(parser)


def _run(args: argparse.Namespace) -> int:
    from ssr_verified.conformance.growth import reports, timing
    from ssr_verified.conformance.plan import Plan
    from ssr_verified.conformance.program import Program
    from ssr_verified.conformance.runner import in_threads

    limits = suite.chosen_limits(args)
    plan = Plan(limits, command=args.solver, text=args.text, timeout=args.timeout, timing=True)
    solver = Program(args.solver, args.text, args.timeout)
    curves: list[timing.Curve] = []
    with suite.running_solvers() as show:
        try:
            in_threads([lambda: curves.extend(timing.climb(solver, limits, show))])
        finally:
            solver.abandon()
    sys.stdout.write((reports.as_json if args.json else reports.as_text)(curves, plan))
    return suite.EXITS[timing.status(curves)]
