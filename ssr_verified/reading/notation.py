"""Stage 4: from cells to items: signs, currency, and the one notation that they all share."""

import re
from collections.abc import Callable

from ssr_verified import numerals
from ssr_verified.numerals import Rational, parse_number, quote
from ssr_verified.reading.decoding import split_lines
from ssr_verified.reading.grid import Cells, Choices, Dialect, Instance, Plain, Unreadable

CURRENCY = "$€£¥₹₩₽₺₪"
SHEET_ERROR = r"#(?:N/A|N/D|NV|[A-ZÀ-Ý/0¡¿]{3,12}[!?])"
_SPACES = " \xa0\u2009\u202f"
_GAPS = _SPACES + "'’_"  # these group thousands in any notation
_AROUND = CURRENCY + _SPACES + "+−–()-"
_ONLY_SIGNS = str.maketrans("−–", "--", CURRENCY + _SPACES)
_SIGNS = {"n": "", "+n": "", "n+": "", "-n": "-", "n-": "-", "(n)": "-"}
_NOT_SIGNED = re.compile(r"\d++\+|.* -|.*[A-Za-z]\)")  # words, as in `65+`, `5 -` and `(1000 t)`


def _form(decimal: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}([{group}{_GAPS}])\d{{3}}(?:\1\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:{group}\d\d(?!\d))+{group}\d{{3}}"
    digits = rf"(?:{thousands}|{lakhs}|\d++)(?:{decimal}\d*+)?|{decimal}\d++"
    return re.compile(rf"-?(?:(?:{digits})(?:[eE][+-]?\d++)?|\d++ */ *\d++)", re.ASCII)


_FORMS = {"point": _form(r"\.", ","), "comma": _form(",", r"\.")}
_FROM_POINT, _FROM_COMMA = str.maketrans("", "", "," + _GAPS), str.maketrans(",", ".", "." + _GAPS)
_SURELY_GROUPED = re.compile(r"\d[, ]0\d\d|[,. ]\d{3}[.,]\d(?!\d\d)|,\d{3}\.|^\d\d?([, ]\d{3}){2}")
_AMOUNT = re.compile(
    rf"[-−+(<>~]?(?:[A-Z]{{0,2}}[{CURRENCY}] ?|[A-Z]{{3}} )?-?"  # what may stand before
    rf"\.?\d[\d.,]*+(?:[{_GAPS}]\d{{3}}(?!\d)[\d.,]*+)*(?:[eE][+-]?\d++|/\d++)?"
    rf"\)?\s?(?:[%{CURRENCY}]|[^\W\d]{{1,8}})?"  # and after
)
_PLAIN = re.compile(r"(?:[0-9]{0,600}+(?:\.[0-9]{1,600}+)?+(?:\n|\Z))*+")
_DATE = re.compile(r"[- ]*\d\d?\.\d\d?\.\d{2,4}( \D.*)?|\(?(?:19|20)\d\d\)? [^\W\d]{4,}")


def marks_of(*texts: str) -> list[str]:
    """The values of --decimal under which each text is one number. Empty if one is no number."""
    return [mark for mark, form in _FORMS.items() if all(map(form.fullmatch, map(_bare, texts)))]


def is_amount(text: str) -> bool:
    """Whether a person would call it a number, such as `(5)` or `12 kg`, readable or not."""
    return bool(_AMOUNT.fullmatch(_bare(text))) and not _DATE.fullmatch(text)


def _bare(text: str) -> str:
    """Without its currency, and with at most a minus in front: `($4.35)` is `-4.35`."""
    if type(text) is Plain or (body := text.strip(_AROUND)) in ("", text):
        return text
    before, _, after = text.partition(body)
    sign = _SIGNS.get(f"{before}n{after}".translate(_ONLY_SIGNS))
    return text if sign is None or _NOT_SIGNED.fullmatch(text) else sign + body


def plain_numbers(text: str) -> list[Rational]:
    """The commonest large input, fast: a short `12` or `12.5` on each line that is not empty."""
    parse = parse_number if "." in text else int
    return list(map(parse, filter(None, split_lines(text)))) if _PLAIN.fullmatch(text) else []


def to_numbers(cells: Cells, decimal: str | None, notes: list[str]) -> list[Rational]:
    """The value of each cell, with its sign."""
    texts, joined = cells.texts, "\n".join(cells.texts)
    if len(texts) > numerals.MAX_ITEMS:
        raise Unreadable(numerals.TOO_MANY_ITEMS)
    if numerals.written_digits(joined) - len(texts) >= numerals.MAX_TOTAL_DIGITS:
        raise Unreadable(numerals.TOO_MANY_DIGITS)
    if cells.dialect is Dialect.WORKBOOK and re.search(r"[1-9](\.?\d){15}|e\+", joined):
        notes.append("a sheet's numbers may be off after 15 digits; round them, or store text")
    if all(map(str.isdigit, texts)) and (whole := plain_numbers(joined)):
        return whole
    if any(map(joined.__contains__, _AROUND)):
        texts = list(map(_bare, texts))
    if decimal or cells.dialect is Dialect.SEMICOLONS or re.search(rf"[,{_GAPS}]|\.\d++\.", joined):
        texts = _plain(cells, texts, decimal, notes)
    numbers: list[Rational] = []
    try:
        numbers += map(parse_number, texts)
    except ValueError as error:  # the list then holds those before it
        cause = str(error).removeprefix(quote(texts[len(numbers)].strip()))
        raise Unreadable(f"{cells.shown(len(numbers))}{cause}; correct or remove it") from None
    if signs := sorted(filter(joined.__contains__, CURRENCY), key=joined.index):
        if signs[1:]:
            other = next(index for index, text in enumerate(cells.texts) if signs[1] in text)
            raise Unreadable(f"{cells.shown(other)} is not in {signs[0]}; convert to one currency")
        notes.append(f"skipped the sign {signs[0]}")
    return numbers


def _plain(cells: Cells, texts: list[str], decimal: str | None, notes: list[str]) -> list[str]:
    """The texts with a decimal point and no groups. If two notations fit, --decimal says which."""

    def first(test: Callable[[str], object]) -> str:
        found = (at for at, text in enumerate(texts) if type(text) is not Plain and test(text))
        return next(map(cells.shown, found), "")

    written = [text for text in texts if type(text) is not Plain]
    marks = [mark for mark, form in _FORMS.items() if all(map(form.fullmatch, written))]
    if not marks or (decimal and decimal not in marks):
        if junk := first(lambda text: not marks_of(text)):
            raise Unreadable(f"{junk} is not a number; correct or remove it")
        misfit = first(lambda text: (decimal or "point") not in marks_of(text))
        other = f"--decimal {decimal}" if decimal else first(lambda t: "comma" not in marks_of(t))
        raise Unreadable(f"{misfit} differs in its decimal mark from {other}; use one mark")
    table = _FROM_POINT if (decimal or marks[0]) == "point" else _FROM_COMMA
    plain = [text if type(text) is Plain else text.translate(table) for text in texts]
    if decimal:
        return plain
    parted = cells.dialect is Dialect.BARE and first(lambda text: re.search(r"\d[, ]\d|,", text))
    if parted and not first(_SURELY_GROUPED.search):
        way = f"if it is one, use --decimal {' or --decimal '.join(marks)}; if not, part all alike"
        raise Unreadable(f"{parted} is ambiguous: it could be one number or several; {way}")
    in_doubt = "[,.]" if cells.dialect is Dialect.SEMICOLONS else ","
    if len(marks) == 2 and (text := next(filter(re.compile(in_doubt).search, written), "")):
        cell, point, comma = first(text.__eq__), *map(text.translate, (_FROM_POINT, _FROM_COMMA))
        if cells.dialect is not Dialect.COMMAS and not all("." in text for text in written):
            way = f"{point} with --decimal point, or {comma} with --decimal comma"
            raise Unreadable(f"{cell} is ambiguous: it is {way}")
        notes.append(f"{cell} was read as {point}; for {comma}, use --decimal comma")
    elif text := next((t for t in written if t != t.translate(table) and "/" not in t), ""):
        value = text.translate(table)[:40]
        notes.append(f"{first(text.__eq__)} was read as {value}, and the others likewise")
    return plain


def positive(values: list[Rational], cells: Cells, choices: Choices, notes: list[str]) -> Instance:
    labels, zeros = cells.labels[: len(values)], []
    for at in [at for at, value in enumerate(values) if value.numerator <= 0]:
        if values[at] and not choices.absolute:
            raise Unreadable(f"{cells.shown(at)} is negative; to drop the signs, use --absolute")
        if not values[at] and not choices.skip_zeros:
            raise Unreadable(f"{cells.shown(at)} is zero; to leave out zeros, use --skip-zeros")
        values[at] = -values[at]
        zeros += [] if values[at] else [at]
    if zeros:
        more = f", and {len(zeros) - 1:,} more" * (len(zeros) > 1)
        notes.append(f"skipped the zero at {cells.place(zeros[0])}{more}")
        labels = [label for label, value in zip(labels, values, strict=False) if value]
    return Instance(list(filter(None, values)) if zeros else values, labels)
