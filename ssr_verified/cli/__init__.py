"""The `ssr` command: it parses the arguments, runs one command and sets the exit status."""

import argparse
import errno
import os
import platform
import signal
import sys
import traceback
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout

from ssr_verified.cli import certify, check, conform, growth, serve, solve, vectors
from ssr_verified.cli.abbreviations import spelled_out
from ssr_verified.cli.errors import Exit, UsageError
from ssr_verified.cli.output import remark, survive_narrow_code_pages
from ssr_verified.contracts import ContractViolation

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
    if sys.stdout is None or sys.stderr is None:  # closed, as by `>&-`
        with (
            open(os.devnull, "w") as sink,
            redirect_stdout(sys.stdout or sink),
            redirect_stderr(sys.stderr or sink),
        ):
            return main(argv)
    survive_narrow_code_pages()
    try:
        status = _run(argv)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or exit flushes it again
        if _is_closed_pipe(error):
            return PIPE_CLOSED
        remark(f"cannot write the output: {error.strerror}")
        return Exit.BAD_INPUT
    return status


def _run(argv: Sequence[str] | None) -> int:
    """Python ends with 1 on an exception, and that would read as "rejected"."""
    try:
        return _dispatch(argv)
    except UsageError as error:
        remark(str(error))
        return Exit.BAD_INPUT
    except MemoryError:
        remark("the machine ran out of memory")
        return Exit.UNDECIDED
    except ContractViolation as violation:
        remark(f"one of our own checks failed: {violation}")
        return Exit.INTERNAL
    except Exception as error:
        if isinstance(error, OSError) and (_is_closed_pipe(error) or error.errno == errno.ENOSPC):
            raise
        remark(f"internal error; please report it\n{traceback.format_exc()}")
        return Exit.INTERNAL


def _is_closed_pipe(error: OSError) -> bool:
    """Windows may report it as an invalid argument, which then names no file."""
    invalid = platform.system() == "Windows" and error.errno == errno.EINVAL and not error.filename
    return invalid or isinstance(error, BrokenPipeError)


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib import metadata  # slow to import

        print(f"ssr {metadata.version('ssr-verified')}")
        parser.exit()


def _dispatch(argv: Sequence[str] | None) -> int:
    parser = argparse.ArgumentParser(
        prog="ssr",
        description="Subset Sum Ratio: two disjoint subsets whose sums are as close as possible.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in solve, check, certify, conform, vectors, serve, growth:
        command.add_command(commands)
    try:
        args = parser.parse_args(spelled_out(sys.argv[1:] if argv is None else argv))
    except SystemExit as stop:
        return Exit.BAD_INPUT if stop.code else Exit.HOLDS
    status: int = args.run(args)
    return status
