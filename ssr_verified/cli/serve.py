"""`ssr serve`: our own solver at the far end of the protocol."""

import argparse
import sys

from ssr_verified.cli import options
from ssr_verified.cli.errors import Exit, UsageError
from ssr_verified.cli.output import printable


def add_command(commands: options.Commands) -> None:
    summary = "answer the requests of `ssr conform` with our own solver"
    examples = ["echo 1 100 3 3 5 9 | ssr serve --text"]
    parser = options.add_command(commands, "serve", summary, examples, _run)
    parser.add_argument("--text", action="store_true", help="speak plain integers, not JSON")


def _run(args: argparse.Namespace) -> int:
    from ssr_verified.conformance.server import BadRequest, answers

    lines = (line.decode(errors="replace") for line in sys.stdin.buffer)
    try:
        for answer in answers(lines, args.text):
            print(answer, flush=True)
    except BadRequest as error:
        raise UsageError(printable(f"standard input, {error}")) from None
    return Exit.HOLDS
