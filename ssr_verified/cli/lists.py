"""Items written as a list: along one line, or in brackets."""

import re

from ssr_verified.cli.errors import UsageError
from ssr_verified.cli.literals import Array, parse_literal
from ssr_verified.cli.notation import Cells, Dialect, is_number
from ssr_verified.numerals import MAX_ITEMS, quote

_SPACE = re.compile(r" ++|[\xa0\u2009\u202f](?!\d{3}(?!\d))\s*+")
_GROUP_OF_THOUSANDS = re.compile(r"(?<![\d.])[1-9]\d{0,2}[, ]0\d\d(?!\d)")


def line_cells(line: str, number: int) -> Cells:
    """Part a line by its strongest separator, so that a weaker one stays inside a cell.

    >>> line_cells("1,5; 2,25", 1).texts, line_cells("3,5,9,", 1).texts
    (['1,5', '2,25'], ['3', '5', '9'])
    """
    line = re.sub(r"^\s*[A-Za-z_]\w*+ *[=:]", "", line).strip().strip(",;")
    if '"' in line:
        texts = re.findall(r'"[^"]*+"(?![^,;\s])|[^,;\s]++', line)
        texts = [text[1:-1] if text[0] == text[-1] == '"' != text else text for text in texts]
        dialect = Dialect.OTHER
    elif ";" in line:
        texts, dialect = line.split(";", MAX_ITEMS), Dialect.SEMICOLONS
    elif "\t" in line:
        texts = [text.rstrip(", ") for text in line.split("\t", MAX_ITEMS)]
        dialect = Dialect.BARE
    elif ", " in line:
        texts, dialect = line.split(", ", MAX_ITEMS), Dialect.BARE
    elif _SPACE.search(line := re.sub(r"(?<! ) ++(?=[,/])|(?<=/) ++", "", line)):
        texts, dialect = _SPACE.split(line, MAX_ITEMS), Dialect.BARE
        _refuse_groups(line.replace(",", "_"), number)
    else:
        texts, dialect = line.split(",", MAX_ITEMS), Dialect.BARE
        _refuse_groups(line, number)
    if dialect is Dialect.BARE and "," in line and " " in line:
        texts = [part for text in texts for part in _parts(text.strip())]
    texts = [cell for text in texts if (cell := text.strip())]
    return Cells(texts, lambda index: f"line {number}, item {index + 1}", dialect)


def _parts(text: str) -> list[str]:
    """In `3, 5 9` the cell `5 9` cannot be one number, so it is two."""
    if re.fullmatch(r"[\d.]*+[, ][\d., ]*+", text) and not is_number(text):
        return re.split(r"[, ]", text) if "." not in text or "," not in text else [text]
    return [text]


def _refuse_groups(line: str, number: int) -> None:
    if group := _GROUP_OF_THOUSANDS.search(line):
        raise UsageError(
            f"line {number}: {quote(group[0])} is ambiguous: it could be one number or two. "
            "Write the numbers without thousands separators or leading zeros"
        )


def literal_cells(text: str, notes: list[str], first_line: int = 1) -> Cells:
    """The values of a list or a set, or of an object's `items`."""
    value = parse_literal(text, first_line)
    if isinstance(value, dict):
        if "items" not in value:
            keys = ", ".join(map(quote, list(value)[:8])) or "none"
            raise UsageError(
                f'line {first_line}: the object has no "items" (its keys: {keys}); '
                'write {"items": [3, 5, 9]} or a plain list'
            )
        if "eps" in value:
            notes.append('skipped its "eps"; only --eps sets that')
        value = value["items"]
    if not isinstance(value, Array):
        raise UsageError(f'line {first_line}: "items" must be a list, such as [3, 5, 9]')
    offsets = value.offsets

    def place(index: int) -> str:
        line = first_line + text.count("\n", 0, offsets[index])
        return f"line {line}, item {index + 1}"

    texts = []
    for index, item in enumerate(value.values):
        if not isinstance(item, str):
            raise UsageError(
                f"{place(index)}: expected a number, found a list or an object; write one flat "
                "list, or one list a line for --each-line"
            )
        if "," in item:
            raise UsageError(
                f"{place(index)}: {quote(item)} is ambiguous; write it with a decimal point and "
                "no thousands separator"
            )
        texts.append(item.strip())
    return Cells(texts, place, Dialect.BARE)
