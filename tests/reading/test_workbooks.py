"""xlsx, xls and ods, written by other code than reads them."""

import io
import random
import struct
from datetime import date
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import pytest
import xlwt

from ssr_verified.reading import Unreadable, workbooks
from tests.reading.calls import each_line, exact, items, read

ROOM = [["desk", 40], ["lamp", 25.1], ["rug", 14.9]]


def saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def xlsx(**sheets):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book)


def xls(**sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for down, row in enumerate(rows):
            for across, value in enumerate(row):
                sheet.write(down, across, value)
    return saved(book)


def ods(**sheets):
    def cell(value):
        kind = "string" if isinstance(value, str) else "float"
        stored = f'office:value-type="{kind}" office:{"string-" * (kind == "string")}value'
        attributes = "" if value is None else f'{stored}="{value}"'
        return f"<table:table-cell {attributes}/>"

    content = ""
    for name, rows in sheets.items():
        body = (f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
        content += f'<table:table table:name="{name}">{"".join(body)}</table:table>'
    with ZipFile(file := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", f"<office:spreadsheet>{content}</office:spreadsheet>")
    return file.getvalue()


each_format = pytest.mark.parametrize("write", [xlsx, xls, ods])


@each_format
def test_names_and_numbers(write):
    instance, _ = read(write(Room=ROOM))
    assert (instance.items, instance.labels) == (exact("40 25.1 14.9"), ["desk", "lamp", "rug"])


@each_format
def test_a_report_with_a_title_units_and_a_total_added_in_floats(write):
    rows = [["Stock"], [], ["Part", 2019, 2020], [None, "kg", "kg"]]
    rows += [["a", 1, 0.1], ["b", 2, 0.7], ["Total", 3, 0.1 + 0.7]]
    instance, notes = read(write(S=[[None, *row] for row in rows]), "--column 2020")
    assert (instance.items, instance.labels) == (exact("0.1 0.7"), ["a", "b"])
    assert "row 7, column '2020': skipped the total" in notes


@each_format
def test_the_sheet(write):
    book = write(About=[["words"]], Room=ROOM, Hall=[[3], [5]])
    with pytest.raises(Unreadable, match=r"2 'Room', 3 'Hall'; choose one with --sheet"):
        read(book)
    assert items(book, "--sheet hall") == items(book, "--sheet 3") == [3, 5]
    with pytest.raises(Unreadable, match="no sheet 'Attic'; the sheets are 1 'About'"):
        read(book, "--sheet Attic")
    assert "read sheet 2 'Room'" in read(write(About=[["words"]], Room=ROOM))[1]


@each_format
def test_rows_as_instances(write):
    assert items(write(S=[[3, 5, 9]])) == [3, 5, 9]
    assert each_line(write(S=[[3, 5, 9], [4, 7]]))[0] == {1: [3, 5, 9], 2: [4, 7]}


def test_numbers_stored_as_text_keep_their_digits():
    assert items(xlsx(S=[["9" * 30], ["1,5"], [2.125]])) == exact(f"{'9' * 30} 1.5 2.125")


@pytest.mark.parametrize("value", [10**17, 0.1 + 0.7])
def test_a_float_past_15_digits_is_noted(value):
    assert "15 digits" in read(xls(S=[[value], [5]]))[1]
    assert read(xls(S=[[123456789012.345], [5]]))[1] == ""


@pytest.mark.parametrize("value", [date(2020, 1, 2), True])
def test_a_date_or_a_bool_is_no_number(value):
    with pytest.raises(Unreadable, match=f"row 2: '{value}' is not a number"):
        read(xlsx(S=[[7], [value], [3], [4]]))


@pytest.mark.parametrize("label", [[], ["a"]])
@pytest.mark.parametrize("value", ["#N/A", "=1+2"])
def test_an_error_or_a_formula_without_its_value_is_noted(label, value):
    instance, notes = read(xlsx(S=[[*label, 7], [*label, value], [*label, 3]]))
    assert instance.items == [7, 3]
    assert "errors such as #N/A" in notes
    assert "row 2" in notes


def test_the_limit_on_cells(monkeypatch):
    monkeypatch.setattr(workbooks, "MAX_CELLS", 6)
    assert len(items(xlsx(S=ROOM))) == 3
    with pytest.raises(Unreadable, match="cells, which is the limit"):
        read(xlsx(S=[*ROOM, ["mat", 1]]))


def test_a_cell_in_the_far_corner_is_refused():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 3
    with pytest.raises(Unreadable, match="limit"):
        read(saved(book))


def test_the_limit_on_the_unpacked_size_even_if_it_is_understated(monkeypatch):
    monkeypatch.setattr(workbooks, "MAX_BYTES", 10_000)
    book = bytearray(ods(S=[[1]] * 1000))
    assert len(book) < 10_000
    with pytest.raises(Unreadable, match="unpacked, it is larger"):
        read(bytes(book))
    struct.pack_into("<I", book, book.rindex(b"PK\x01\x02") + 24, 100)
    with pytest.raises(Unreadable, match="damaged"):
        read(bytes(book))


@each_format
def test_a_workbook_that_is_cut_short_is_refused(write):
    book, rng = write(S=ROOM), random.Random(0)
    for _ in range(20):
        with pytest.raises(Unreadable, match="cannot open it as a workbook"):
            read(book[: rng.randrange(4, len(book) // 4)])
