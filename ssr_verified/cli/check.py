"""The command `check`."""

import argparse
import json

from ssr_verified.cli import answers, options
from ssr_verified.cli.display import show_verdict
from ssr_verified.cli.errors import EXITS
from ssr_verified.cli.files import add_file
from ssr_verified.cli.progress import progress
from ssr_verified.verdict import Verdict, examine, pair_fields


def add_command(commands: options.Commands) -> None:
    parser = options.add_command(
        commands,
        "check",
        "prove or refute that an answer is within 1+eps of the least ratio",
        [
            "ssr check items.txt answer.json --eps 1%",
            "ssr solve items.txt --exact --json | ssr check items.txt - --exact",
        ],
        _check,
    )
    add_file(parser)
    parser.add_argument("answer", metavar="ANSWER", help=answers.HELP)
    options.add_eps(parser, default=None, exact="ask whether the answer is optimal")
    options.add_json(parser)
    options.add_time_limit(parser)
    options.add_memory_limit(parser)


def _check(args: argparse.Namespace) -> int:
    instance, answer = answers.read_both(args)
    if reason := answer.defect_on(instance):
        verdict = Verdict("rejected", reason)
    else:
        limits = {"time_limit": args.time_limit, "memory_limit": args.memory_limit}
        with progress(lambda: "the judge is looking for a better pair"):
            eps = options.chosen_eps(args)
            verdict = examine(instance.items, answer.x, answer.y, eps, **limits)
    if args.json:
        report = {"status": verdict.status, "reason": verdict.reason}
        print(json.dumps({**report, "witness": pair_fields(verdict.witness)}))
    else:
        print(show_verdict(instance, verdict))
    return EXITS[verdict.status]
