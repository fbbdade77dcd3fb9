"""Where text goes: results to standard output, remarks to standard error, and files."""

import os
import shutil
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ssr_verified.cli.errors import UsageError
from ssr_verified.numerals import inert


def remark(message: str) -> None:
    with suppress(OSError):  # a remark that cannot be made must not change the exit status
        print(f"ssr: {message}", file=sys.stderr)


def printable(text: str) -> str:
    r"""Text from a file on one line, with every character that a terminal obeys spelled out.

    >>> printable("Côte\nd'Ivoire\x1b[2J")
    "Côte d'Ivoire\\x1b[2J"
    """
    return inert(" ".join(text.split()))


def require_other_file(output: str, inputs: Iterable[str | None]) -> None:
    """Refuse, before the work is done, an output that has no folder or would replace an input."""
    if output == "-":
        return
    if os.path.isdir(output) or not os.path.isdir(os.path.dirname(output) or "."):
        why = "it is a folder" if os.path.isdir(output) else "no such folder"
        raise UsageError(f"cannot write {printable(output)}: {why}")
    for path in filter(None, inputs):
        if os.path.isfile(path) and os.path.isfile(output) and os.path.samefile(path, output):
            raise UsageError(f"writing {printable(output)} would replace an input; name another")


def write_file(path: str | os.PathLike[str], text: str) -> None:
    """Write the whole text or leave the file as it was. `-` is standard output."""
    if path == "-":
        sys.stdout.write(text)
        return
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device: never replace
            with open(path, "w", encoding="utf-8") as stream:
                stream.write(text)
        else:
            _replace(Path(os.path.realpath(path)), text)
    except OSError as error:
        raise UsageError(f"cannot write {printable(str(path))}: {error.strerror}") from None


def _replace(target: Path, text: str) -> None:
    draft = target.with_name(f".ssr-{os.urandom(6).hex()}.part")
    try:
        with draft.open("x", encoding="utf-8", errors="backslashreplace", newline="\n") as stream:
            stream.write(text)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
