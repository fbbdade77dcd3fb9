"""Stage 1: from a file's bytes to text whose lines end in a line feed."""

import re
from collections.abc import Iterator
from itertools import chain

from ssr_verified.reading.grid import Unreadable

MAX_BYTES = 500_000_000
MAX_LINES = 25_000_000
TOO_LARGE = f"larger than {MAX_BYTES // 10**6} MB, which is the limit"
_NOT_TEXT = {
    b"\x1f\x8b": "compressed with gzip, not text; unpack it first",
    b"%PDF": "a PDF; save the numbers as CSV or plain text",
    b"{\\rtf": "rich text; save it as plain text",
}
_WINDOWS_1252 = {0xDC00 + n: bytes([n]).decode("cp1252", "replace") for n in range(128, 256)}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table)", re.IGNORECASE)
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)


def decode(data: bytes, notes: list[str]) -> str:
    """Digits and separators are the same in every code page, so a guess can only spoil labels."""
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise Unreadable(f"this is {kind}")
    try:
        text = data.decode((encoding := _wide_encoding(data)) or "UTF-8")
    except UnicodeDecodeError:
        if encoding:
            raise Unreadable(f"this is binary, or damaged {encoding}; save it as UTF-8") from None
        text = data.decode(errors="surrogateescape").translate(_WINDOWS_1252)
        notes.append("not UTF-8, so its letters were read as Windows-1252")
    if len(_CONTROL.findall(text[:4096])) > max(1, len(text[:4096]) // 50):
        raise Unreadable("this is a binary file; save the numbers as CSV or plain text")
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    if _MARKUP.match(text):
        raise Unreadable("this is a web page or an XML workbook; save the table as CSV")
    for line_end in "\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029":
        text = text.replace(line_end, "\n")
    if text.count("\n") > MAX_LINES:
        raise Unreadable(f"it has more than {MAX_LINES:,} lines, which is the limit")
    text = _FENCE.sub("", text) if "```" in text else text
    if not text or text.isspace():
        raise Unreadable("it is empty; at least two items are needed")
    return text


def split_lines(text: str) -> Iterator[str]:
    """The lines, without holding all of them at once."""
    blocks = re.finditer(r"(?s)(.{0,65536}[^\n]*+)(?:\n|\Z)", text)
    return chain.from_iterable(block[1].split("\n") for block in blocks)


def _wide_encoding(data: bytes) -> str | None:
    for encoding in "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE":  # the longer marks first
        if data.startswith("\ufeff".encode(encoding)):
            return encoding
    even, odd = data[0:4096:2], data[1:4096:2]  # without a mark, every other byte is mostly zero
    for high, low, encoding in (odd, even, "UTF-16LE"), (even, odd, "UTF-16BE"):
        if 2 * high.count(0) > len(high) and 10 * low.count(0) < len(low):
            return encoding
    return None
