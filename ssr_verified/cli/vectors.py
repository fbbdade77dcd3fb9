"""`ssr vectors`: the cases of `ssr conform` as a file."""

import argparse

from ssr_verified.cli import options, suite
from ssr_verified.cli.errors import Exit, UsageError
from ssr_verified.cli.output import remark

_OPTIMUM_SECONDS = 60


def add_command(commands: options.Commands) -> None:
    summary = "print test cases with their exact optimum, as JSON Lines"
    examples = ["ssr vectors --max-items 20 --max-bits 62 > vectors.jsonl"]
    suite.add_choice(options.add_command(commands, "vectors", summary, examples, _run))


def _run(args: argparse.Namespace) -> int:
    from ssr_verified.conformance.generation import NoRoom
    from ssr_verified.conformance.vectors import expected, write_vector

    plan, status = suite.chosen_plan(args), Exit.HOLDS
    try:
        for case in map(plan.case, plan.keys()):
            if stated := expected(case, _OPTIMUM_SECONDS):
                print(write_vector(case, stated))
            else:
                remark(f"case {case.id} is left out: its optimum was not proved in time")
                status = Exit.UNDECIDED
    except NoRoom as error:
        raise UsageError(str(error)) from None
    return status
