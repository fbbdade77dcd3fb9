"""Stages 1 and 2 for xlsx, xls and ods: the cells of one sheet, by `python-calamine`."""

import io
from zipfile import ZipFile

from ssr_verified.numerals import quote
from ssr_verified.reading.decoding import MAX_BYTES, TOO_LARGE
from ssr_verified.reading.grid import MAX_CELLS, Dialect, Grid, Plain, Row, Unreadable, listed
from ssr_verified.reading.headers import find_name, numbered
from ssr_verified.reading.notation import marks_of


def sheet_grid(data: bytes, sheet: str | None, notes: list[str]) -> Grid | None:
    """The sheet asked for, or else the only one that holds numbers. None if it is no workbook."""
    if not data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        if sheet is not None:
            raise Unreadable("this is no workbook; leave out --sheet")
        return None
    try:
        used = _used_rows(data, sheet, notes)
    except (Unreadable, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # damage raises all kinds, and a panic in Rust is no Exception
        way = "save the sheet as xlsx or CSV, with no password"
        raise Unreadable(f"cannot open it as a workbook ({quote(str(error))}); {way}") from None
    if blank := [row.line for row in used if not any(row.cells)]:
        notes.append(f"skipped {listed('row', blank)}: empty, or only errors such as #N/A")
    rows = [row for row in used if any(row.cells)]
    return Grid(iter(rows), Dialect.WORKBOOK, is_list=len(rows) == 1, unit="row")


def _used_rows(data: bytes, wanted: str | None, notes: list[str]) -> list[Row]:
    from python_calamine import CalamineWorkbook  # only a workbook needs it

    if data.startswith(b"PK") and (archive := ZipFile(io.BytesIO(data))):
        if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
            raise Unreadable(f"unpacked, it is {TOO_LARGE}")
        if member := archive.testzip():  # this also finds a size that was stated too small
            raise ValueError(f"{member} is damaged")
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names, cells, found = book.sheet_names, 0, {}
    for index in range(len(names)) if wanted is None else [find_name(names, wanted, "sheet")]:
        sheet = book.get_sheet_by_index(index)
        (top, _), (bottom, right) = sheet.start or (0, 0), sheet.end or (0, 0)
        if (cells := cells + (bottom + 1) * (right + 1)) > MAX_CELLS:
            raise Unreadable(f"it spans more than {MAX_CELLS:,} cells, which is the limit")
        values = enumerate(sheet.to_python(skip_empty_area=False)[top:], top + 1)
        rows = [Row(number, list(map(_text, row))) for number, row in values]
        if any(marks_of(text) for row in rows for text in row.cells if text):
            found[index] = rows
    if len(found) > 1:
        several = numbered(names, list(found))
        raise Unreadable(f"several sheets hold numbers: {several}; choose one with --sheet NAME")
    if wanted is None and found and len(names) > 1:
        notes.append(f"read sheet {numbered(names, list(found))}")
    return next(iter(found.values()), [])


def _text(value: object) -> str:
    text = str(value).strip()  # a float means the decimal that Python prints; a date is no number
    return Plain(text.removesuffix(".0")) if type(value) in (int, float) else text
