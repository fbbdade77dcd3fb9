"""Where text goes: results to standard output, remarks to standard error, and files."""

import codecs
import io
import os
import shutil
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ssr_verified.cli.errors import UsageError
from ssr_verified.numerals import inert

_SYMBOLS = (
    "ε eps, δ delta, α alpha, β beta, μ mu, τ tau, ψ psi, ℓ l, Σ sum, √ sqrt, ∞ infinity, ∅ {}, "
    "≤ <=, ≥ >=, ≠ !=, → ->, · *, × x, − -, – -, … ..., ² ^2, ⁴ ^4, ⌊ floor(, ⌋ ), ⌈ ceil(, ⌉ )"
)
_WORDS = {entry[0]: entry[2:] for entry in _SYMBOLS.split(", ")}


def survive_narrow_code_pages() -> None:
    """Where a stream lacks a character, write `eps` for ε, and an escape for a label's letter."""
    codecs.register_error("ssr-words", _in_words)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="ssr-words")


def _in_words(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end]
    if set(lacking) <= set(_WORDS):  # or it is a Greek name
        return "".join(_WORDS[symbol] for symbol in lacking), error.end
    return lacking.encode("ascii", "backslashreplace").decode(), error.end


def remark(message: str) -> None:
    with suppress(OSError):  # a remark that cannot be made must not change the exit status
        print(f"ssr: {message}", file=sys.stderr)


def printable(text: str) -> str:
    r"""Text from a file on one line, with every character that a terminal obeys spelled out.

    >>> printable("Côte\nd'Ivoire\x1b[2J")
    "Côte d'Ivoire\\x1b[2J"
    """
    return inert(" ".join(text.split()))


def require_writable(outputs: Mapping[str, str | None], inputs: Mapping[str, str | None]) -> None:
    """Refuse, before the work is done, a file that cannot be written or would replace another.

    Both map a flag to its path, or to None if it was not given.
    """
    taken = {flag: path for flag, path in inputs.items() if path and path != "-"}
    for flag, path in outputs.items():
        if path is None:
            continue
        if path in ("", "-"):
            raise UsageError(f"{flag} needs the name of a file")
        name, folder = printable(path), os.path.dirname(os.path.realpath(path))
        if os.path.isdir(path):
            raise UsageError(f"cannot write {name}: it is a directory")
        if not os.path.exists(path) and not os.access(folder, os.W_OK):
            raise UsageError(f"cannot write {name}: no such directory, or no permission")
        for other, used in taken.items():
            if _same_file(path, used):
                raise UsageError(f"{other} and {flag} both name {name}; name another")
        taken[flag] = path


def _same_file(one: str, other: str) -> bool:
    """A device, such as the null device, may be named twice."""
    if os.path.exists(one) and os.path.exists(other):
        return os.path.isfile(one) and os.path.samefile(one, other)
    return os.path.realpath(one) == os.path.realpath(other)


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
