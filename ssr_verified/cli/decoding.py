"""From a file's bytes to text whose lines end in a line feed."""

import codecs
import re
import sys
from collections.abc import Iterator
from contextlib import nullcontext

from ssr_verified.cli.errors import UsageError

MAX_BYTES = 500_000_000
MAX_LINES = 25_000_000
_BLOCK = 1 << 22

_WORKBOOK = "a workbook or an archive, not text; save the sheet as CSV"
_NOT_TEXT = {
    b"PK\x03\x04": _WORKBOOK,
    b"\xd0\xcf\x11\xe0": _WORKBOOK,
    b"\x1f\x8b": "compressed with gzip, not text; unpack it first",
    b"%PDF": "a PDF; save the numbers as CSV or plain text",
    b"{\\rtf": "rich text; save it as plain text",
}
_MARKS = {  # UTF-32 first: its mark starts with that of UTF-16
    codecs.BOM_UTF32_LE: "UTF-32",
    codecs.BOM_UTF32_BE: "UTF-32",
    codecs.BOM_UTF16_LE: "UTF-16",
    codecs.BOM_UTF16_BE: "UTF-16",
}
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table)", re.IGNORECASE)
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)


def read_bytes(path: str) -> bytes:
    """The file, or standard input for `-`."""
    try:
        if path == "-" and sys.stdin is None:
            raise UsageError("it is closed")
        with open(path, "rb") if path != "-" else nullcontext(sys.stdin.buffer) as stream:
            blocks, size = [], 0
            while block := stream.read(_BLOCK):
                blocks.append(block)
                if (size := size + len(block)) > MAX_BYTES:
                    raise UsageError(
                        f"it is larger than {MAX_BYTES // 10**6} MB, which is the limit"
                    )
                if len(block) < _BLOCK:  # reading again would make a terminal wait for a second end
                    break
            return b"".join(blocks)
    except FileNotFoundError:
        hint = "; numbers go in a file, or on standard input with -"
        raise UsageError("no such file" + hint * bool(re.match(r"[\[\d][\d\W]*$", path))) from None
    except OSError as error:
        raise UsageError(f"cannot read it: {(error.strerror or str(error)).lower()}") from None


def decode(data: bytes, notes: list[str]) -> str:
    r"""Digits and separators are the same in every code page, so a guess can only spoil labels.

    >>> decode("3\r\n5\r".encode("utf-16"), [])
    '3\n5\n'
    """
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise UsageError(f"this is {kind}")
    if encoding := _wide_encoding(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            raise UsageError(f"this is binary, or damaged {encoding}; save it as UTF-8") from None
    else:
        try:
            text = data.decode()
        except UnicodeDecodeError:
            text = data.decode(errors="surrogateescape").translate(_WINDOWS_1252)
            notes.append("not UTF-8, so its letters were read as Windows-1252")
    if len(_CONTROL.findall(text[:4096])) > max(1, len(text[:4096]) // 50):
        raise UsageError("this is a binary file; save the numbers as CSV or plain text")
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    if _MARKUP.match(text):
        raise UsageError("this is a web page or an XML workbook; save the table as CSV")
    for line_end in "\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029":
        text = text.replace(line_end, "\n")
    if text.count("\n") > MAX_LINES:
        raise UsageError(f"it has more than {MAX_LINES:,} lines, which is the limit")
    if "```" in text:
        text = _FENCE.sub("", text)
    if not text or text.isspace():
        raise UsageError("it is empty; at least two items are needed")
    return text


def split_lines(text: str) -> Iterator[str]:
    """The lines, without holding all of them at once."""
    start = 0
    while (end := text.find("\n", start + 65536)) >= 0:
        yield from text[start:end].split("\n")
        start = end + 1
    yield from text[start:].split("\n")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:4096:2], data[1:4096:2]  # without a mark, every other byte is mostly zero
    for high, low, encoding in (odd, even, "UTF-16LE"), (even, odd, "UTF-16BE"):
        if 2 * high.count(0) > len(high) and 10 * low.count(0) < len(low):
            return encoding
    return None
