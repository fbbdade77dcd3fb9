"""Where text goes: results to standard output, remarks to standard error, and files."""

import os
import shutil
import sys
import unicodedata
from pathlib import Path

from ssr_verified.cli.errors import UsageError


def remark(message: str) -> None:
    print(f"ssr: {message}", file=sys.stderr)


def printable(text: str) -> str:
    r"""Text from a file on one line, with every character that a terminal obeys spelled out.

    >>> printable("Côte\nd'Ivoire\x1b[2J")
    "Côte d'Ivoire\\x1b[2J"
    """
    return "".join(
        ascii(character)[1:-1] if unicodedata.category(character)[0] == "C" else character
        for character in " ".join(text.split())
    )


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
