"""From cells of text to items: decimal marks, thousands separators and currency signs.

All cells of one instance share one notation. Where two notations fit and give different values,
the file is refused.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from ssr_verified.cli.decoding import split_lines
from ssr_verified.cli.errors import UsageError
from ssr_verified.inputs import require_positive
from ssr_verified.numerals import (
    MAX_ITEMS,
    MAX_TOTAL_DIGITS,
    SHORT,
    TOO_MANY_DIGITS,
    TOO_MANY_ITEMS,
    Rational,
    parse_number,
    quote,
    written_digits,
)


class Dialect(Enum):
    """What the file around the cells says about the marks inside them."""

    BARE = auto()  # nothing bounds a cell, so a comma or a space in it may part two numbers
    COMMAS = auto()  # commas part the cells, so one inside quotes groups thousands by default
    SEMICOLONS = auto()  # usual where the decimal mark is a comma, so 1.234 is in doubt too
    OTHER = auto()


@dataclass(frozen=True)
class Cells:
    """The items as they are written. `place` says where the one with a given index stands."""

    texts: Sequence[str]
    place: Callable[[int], str]
    dialect: Dialect


def _notation(decimal: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}([{group}{_GAPS}])\d{{3}}(?:\1\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:{group}\d\d(?!\d))+{group}\d{{3}}"
    digits = rf"(?:{thousands}|{lakhs}|\d++)(?:{decimal}\d*+)?|{decimal}\d++"
    return re.compile(rf"[+-]?(?:(?:{digits})(?:[eE][+-]?\d++)?|\d++ */ *\d++)", re.ASCII)


_GAPS = " \xa0\u2009\u202f'’_"
_CURRENCY = "$€£¥₹₩₽₺₪"
_POINT, _COMMA = _notation(r"\.", ","), _notation(",", r"\.")
_FROM_POINT = str.maketrans("", "", "," + _GAPS)
_FROM_COMMA = str.maketrans(",", ".", "." + _GAPS)
_SURELY_GROUPED = re.compile(r"\d[, ]0\d\d|[,. ]\d{3}[.,]\d(?!\d\d)|,\d{3}\.|^\d\d?([, ]\d{3}){2}")
_AMOUNT = re.compile(
    rf"[-−+(<>~]?(?:[A-Z]{{0,2}}[{_CURRENCY}] ?|[A-Z]{{3}} )?-?\.?\d[\d.,]*+"
    rf"(?:[{_GAPS}]\d{{3}}(?!\d)[\d.,]*+)*"
    rf"(?:[eE][+-]?\d++|/\d++)?\)?\s?(?:[%{_CURRENCY}]|[^\W\d]{{1,8}})?"
)
_DATE = re.compile(r"\d\d?\.\d\d?\.\d{2,4}|\(?(?:19|20)\d\d\)? [^\W\d]{4,}")


def is_number(text: str) -> bool:
    """Whether some notation reads it."""
    text = text.strip(_CURRENCY + _GAPS[:4])
    return bool(_POINT.fullmatch(text) or _COMMA.fullmatch(text))


def is_amount(text: str) -> bool:
    """Whether a person would call it a number, such as `(5)` or `12 kg`, readable or not."""
    return bool(_AMOUNT.fullmatch(text)) and not _DATE.fullmatch(text)


def whole_items(text: str) -> list[Rational] | None:
    """The commonest large input, fast: a short, positive integer on each line that is not empty."""
    if not re.fullmatch(r"[0-9\n]*+", text) or re.search(rf"\n[0-9]{{{SHORT}}}", "\n" + text):
        return None
    items: list[Rational] = list(map(int, filter(None, split_lines(text))))
    return items if items and all(items) else None


def to_items(cells: Cells, notes: list[str]) -> list[Rational]:
    if len(cells.texts) > MAX_ITEMS:
        raise UsageError(TOO_MANY_ITEMS)
    joined = "\n".join(cells.texts)
    if written_digits(joined) - len(cells.texts) >= MAX_TOTAL_DIGITS:
        raise UsageError(TOO_MANY_DIGITS)
    one_a_line = all(cells.texts) and joined.count("\n") < len(cells.texts)
    if one_a_line and (whole := whole_items(joined)):
        return whole
    if any(sign in joined for sign in _CURRENCY):
        cells = _without_currency(cells, notes)
    texts = cells.texts
    if cells.dialect is Dialect.SEMICOLONS or re.search(rf"[,{_GAPS}]|\.\d++\.", joined):
        texts = _in_plain_notation(cells, notes)
    items: list[Rational] = []
    try:
        for text in texts:
            items.append(require_positive(parse_number(text)))
    except ValueError as error:
        hint = "correct or remove it"
        if cells.dialect is Dialect.BARE and re.search(r"\d[\s,;]", texts[len(items)]):
            hint += ", or use --column if there are columns"
        raise UsageError(f"{cells.place(len(items))}: {error}; {hint}") from None
    return items


def _without_currency(cells: Cells, notes: list[str]) -> Cells:
    sign = next(sign for text in cells.texts for sign in _CURRENCY if sign in text)
    texts = [text.removeprefix(sign).removesuffix(sign).strip() or text for text in cells.texts]
    for index, text in enumerate(texts):
        if is_number(text) and text != text.strip(_CURRENCY):
            raise UsageError(
                f"{cells.place(index)}: {quote(text)} is not in {sign}; convert to one currency"
            )
    notes.append(f"skipped the sign {sign}")
    return Cells(texts, cells.place, cells.dialect)


def _in_plain_notation(cells: Cells, notes: list[str]) -> Sequence[str]:
    """The cells with a decimal point and no groups. What is no number is left to be refused."""
    texts = cells.texts

    def at(index: int) -> str:
        return f"{cells.place(index)}: {quote(texts[index])}"

    def first(test: Callable[[str], object]) -> int | None:
        return next((index for index, text in enumerate(texts) if test(text)), None)

    needs_comma = first(lambda text: not _POINT.fullmatch(text))
    needs_point = first(lambda text: not _COMMA.fullmatch(text))
    if needs_comma is not None and needs_point is not None:
        if (junk := first(lambda text: not is_number(text) or text[0] in _GAPS)) is not None:
            return ["1"] * junk + [texts[junk]]
        raise UsageError(
            f"{at(needs_comma)} has a decimal comma, but {at(needs_point)} does not; "
            "write all the numbers in one way"
        )
    comma = first(lambda text: "," in text)
    parted = first(lambda text: "/" not in text and ("," in text or " " in text))
    if (
        cells.dialect is Dialect.BARE
        and parted is not None
        and first(_SURELY_GROUPED.search) is None
    ):
        raise UsageError(
            f"{at(parted)} is ambiguous: it could be one number or several. Write numbers with a "
            "decimal point and no thousands separator, and part them all in the same way; "
            "or put them in a column under a header"
        )
    if needs_comma is None and needs_point is None:
        if comma is not None and cells.dialect is not Dialect.COMMAS:
            raise _either(at(comma), texts[comma], ",")
        point = first(lambda text: "." in text)
        if point is not None and cells.dialect is Dialect.SEMICOLONS:
            if first(lambda text: "." not in text) is not None:
                raise _either(at(point), texts[point], ".")
            notes.append(f"{at(point)} was read with a decimal point, not as thousands")
    plain = [text.translate(_FROM_POINT if needs_comma is None else _FROM_COMMA) for text in texts]
    for index, text in enumerate(texts):
        if text != plain[index] and "/" not in text:
            notes.append(f"{at(index)} was read as {plain[index][:40]}, and the others likewise")
            break
    return plain


def _either(cell: str, text: str, mark: str) -> UsageError:
    return UsageError(
        f"{cell} is ambiguous: it could be {text.replace(mark, '')} or {text.replace(mark, '.')}. "
        f"Remove the thousands separators; or, if it is a decimal mark, write {text}0"
    )
