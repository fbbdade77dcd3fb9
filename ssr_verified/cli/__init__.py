"""The `ssr` command: it parses the arguments, runs one command and sets the exit status."""

import argparse
import io
import os
import signal
import sys
from collections.abc import Sequence

from ssr_verified.cli.errors import Exit, UsageError
from ssr_verified.cli.output import remark

INTERRUPTED = 128 + signal.SIGINT
PIPE_CLOSED = 128 + 13  # SIGPIPE, which Windows does not define

_EXAMPLES = """\
examples:
  echo 3 5 9 | ssr solve -
  ssr solve sales.csv --column Amount --eps 1e-6 --json > answer.json
  ssr check sales.csv answer.json --column Amount --eps 1e-6

exit status:
  0 it holds, 1 rejected, 2 bad input or usage, 3 not decided, 4 one of our own checks failed
"""


def main(argv: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):  # a label must not fail on a narrow code page
            stream.reconfigure(errors="backslashreplace")
    try:
        status = _dispatch(argv)
        sys.stdout.flush()
    except UsageError as error:
        remark(str(error))
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except Exception:
        import traceback

        remark(f"internal error; please report it\n{traceback.format_exc()}")
        return Exit.INTERNAL
    return status


def _dispatch(argv: Sequence[str] | None) -> int:
    parser = argparse.ArgumentParser(
        prog="ssr",
        description="Subset Sum Ratio: two disjoint subsets whose sums are as close as possible.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    del commands  # conform.add_commands(commands)
    try:
        args = parser.parse_args(argv)
    except SystemExit as stop:
        return Exit.BAD_INPUT if stop.code else Exit.HOLDS
    status: int = args.run(args)
    return status
