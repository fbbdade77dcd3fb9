"""Every form of a file gives the items of the clean one, or a message that says why not."""

import sys
from fractions import Fraction

import pytest

from ssr_verified.cli import decoding, literals, notation, reading
from ssr_verified.cli.decoding import decode
from ssr_verified.cli.errors import UsageError
from ssr_verified.cli.reading import parse_instance, parse_line, read_instance


def read(data, column=None):
    notes = []
    text = decode(data.encode() if isinstance(data, str) else data, notes)
    return parse_instance(text, column, notes), "\n".join(notes)


def items(data, column=None):
    return read(data, column)[0].items


def exact(text):
    return [Fraction(word) for word in text.split()]


@pytest.mark.parametrize(
    "text",
    [
        "12\n75\n310\n",
        "12\n75\n310",
        "\n\n  12 \n\t75\t\n \n310\n\n",
        "\t12\n\t75\n\t310\n",
        "12,\n75,\n310\n",
        "12;\n75;\n310;\n",
        '"12"\n"75"\n"310"\n',
        "+12\n75.0\n3.1e2\n",
        "12.\n150/2\n0310\n",
        "12 75 310",
        "12   75 310\n",
        "12\t75\t310",
        "12\xa075 310",
        "12,75,310",
        "12, 75, 310,",
        "12 , 75 , 310",
        "12 ,75 ,310",
        "12;75;310",
        "12; 75; 310;",
        '"12","75","310"',
        "24 / 2, 75, 310",
        "items: 12 75 310",
        "3\n12 75 310\n",
        "3\n\n12,75,310\n",
        "3,,\n12,75,310\n",
        "# count\n3\n# items\n12 75 310\n",
        "Weights\n12 75 310\n",
        "My three weights\n12 75 310\n",
        "Weights\n3\n12 75 310\n",
        "Weights,,\n12,75,310\n",
        "# weights, in kg\n12\n#75 is next\n75 # second, of 3\n310#last\n",
        "#####################\n# weights\n####\n12\n75\n310\n",
        "#1\n12\n#2\n75\n#3\n310\n",
        "12 75 310 # 4 was dropped",
        "// weights\n12\n75\n310\n",
        "Weight\n12\n75\n310\n",
        "Weights in 2020\n\nNet weight\n12\n75\n310\n",
        "2020 weights\n12\n75\n310\n",
        "Weight, kg\n12\n75\n310\n",
        "(2020) Weights\n12\n75\n310\n",
        "[Draft]\n12\n75\n310\n",
        "```\n12\n75\n310\n```\n",
        "[12, 75, 310]",
        "[12,75,310]",
        "Weights\n\n[12, 75, 310]",
        "[\n  12,\n  75,\n  310,\n]\n",
        '["12", "75/1", 3.1e2]',
        '{"items": [12, 75, 310]}',
        '{"name": "a \\"b\\" ] #", "more": {"items": [1, null]}, "items": ["12", "75", "310"]}',
        '// export\n{"items": [12, 75, 310,],}',
        "```json\n[12, 75, 310]\n```",
        "{'items': [12, 75, 310]}",
        "{12, 75, 310}",
        "(12, 75, 310)",
        "items = [12, 75, 310]  # kg",
        "[12,  # first\n 75, 310]",
        "[Fraction(24, 2), Decimal('75'), np.int64(310)]",
        "array([ 12.,  75., 310.])",
        "array([12, 75, 310], dtype=int32)",
        "[ 12  75 310]",
        "frozenset({12, 75, 310})",
        "name,mass\na,12\nb,75\nc,310\n",
        "a,12\nb,75\nc,310\n",
        "mass,name\n12,a\n75,b\n310,c\n",
        "name, mass\na, 12\nb, 75\nc, 310\n",
        "name\tmass\na 1\t12\nb, 2\t75\nc\t310\n",
        "name;mass\na, 1;12\nb;75\nc;310\n",
        'name,mass\n"a, 1",12\n"b ""2""",75\n"c\n# 3,4",310\n',
        '"name", "mass"\n"a, 1", "12"\n"b", "75"\n"c", "310"\n',
        'name,mass\n5" nail,12\nb,75\n7" nail,310\n',
        'name,mass\n"a",12\n5" nail,75\n"c",310\n',
        'name,mass,note\n"a",12,5" long\nb,75,\nc,310,\n',
        "name,mass,\na,12,\n\n,,\nb,75,\nc,310,\n,,\n",
        "Parts\n\nname,mass\na,12\nb,75\nc,310\n",
        "Parts of 2020,\n,\nname,mass\na,12\nb,75\nc,310\n",
        "Parts, 2020\n\nname,mass\na,12\nb,75\nc,310\n",
        "Parts, 2020\nname,mass\na,12\nb,75\nc,310\n",
        "Parts, north\nname,mass\na,12\nb,75\nc,310\n",
        "By,Ann\nRows,3\n\nname,mass\na,12\nb,75\nc,310\n",
        "Rows,3\nname,code,mass\na,x,12\nb,y,75\nc,z,310\n",
        "name,mass\na,12\nb,75\nc,310\nSource: the store\n",
        "name,mass\na,12\nb,75\nc,310\nTotal,397\n",
        "name,mass\na,12\nb,75\nc,310\n,397\n",
        "name,mass\na,12\n# d,9\nb,75 # weighed twice\nc,310\n",
        "order,mass\n#1001,12\n#1002,75\n#1003,310\n",
        "name,mass\nUnit # 3,12\n#2,75\nc,310\n",
        'mass,name\n12,a;\n75,"b;\n"\n310,c;\n',
        "name,tags,mass\na,x;5;y,12\nb,x;6;y,75\nc,x;7;y,310\n",
        "day,mass\n2020-01-02,12\n2020-01-03,75\n2020-01-04,310\n",
        "day;mass\n02.01.2020;12\n03.01.2020;75\n04.01.2020;310\n",
        "day,mass\n1/2/2020,12\n1/3/2020,75\n1/4/2020,310\n",
        "day,mass\n2 Jan 2020,12\n3 Jan 2020,75\n4 Jan 2020,310\n",
        "sep=;\nname;mass\na;12\nb;75\nc;310\n",
        "| name | mass |\n|---|--:|\n| a | 12 |\n| b | 75 |\n| c | 310 |\n",
        "name mass\na 12\nb 75\nc 310\n",
        "New York   12\nBoston     75\nSan Jose  310\n",
        "name,price\na,$12\nb,$75.00\nc,$310\n",
        "name;price\na;12,00 €\nb;75,00 €\nc;310,00 €\n",
        "$12\n$75\n$310\n",
    ],
)
def test_each_form_gives_the_items_of_the_clean_file(text):
    assert items(text) == [12, 75, 310]
    assert {type(item) for item in items(text)} == {int}


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_ends(encoding, end):
    text = end.join(["Pays;Coût", "Côte d’Or;12,5", "Zoë;3", ""])
    instance, _ = read(text.encode(encoding), "COÛT")
    assert (instance.items, instance.labels) == (exact("12.5 3"), ["Côte d’Or", "Zoë"])


@pytest.mark.parametrize(("encoding", "name"), [("cp1251", "Москва"), ("cp932", "ポスト表")])
def test_another_code_page_spoils_only_the_labels(encoding, name):
    instance, notes = read(f"{name},{name}\n{name},12\n{name},7\n".encode(encoding))
    assert instance.items == [12, 7]
    assert "Windows-1252" in notes


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.1 1.2e-7 3/7", "1/10 12/100000000 3/7"),
        ("[0.1000000000000000000001, 1e400]", "0.1000000000000000000001 1e400"),
        ("[1_000, 9007199254740993]", "1000 9007199254740993"),
        ("100,200,300", "100 200 300"),
        ("[1,234]", "1 234"),
        ("1.234\n5.678\n9", "1.234 5.678 9"),
        ("1,5; 2,25; 3", "1.5 2.25 3"),
        ("1,234.5, 2,000, 3", "1234.5 2000 3"),
        ("1,234.50\n75.25\n12,000.00", "1234.5 75.25 12000"),
        ("1,000,000\n2,500,000", "1000000 2500000"),
        ("890\n1,234,567\n12,345", "890 1234567 12345"),
        ("1'234\n12'500.5", "1234 12500.5"),
        ("1\xa0234\n12\u202f500", "1234 12500"),
        ("Mass\n12,5\n7,25", "12.5 7.25"),
        ("Mass\n1 234\n5 678", "1234 5678"),
        ("Mass\n1.234,5\n7", "1234.5 7"),
        ('"12,5"\n"7"', "12.5 7"),
        ('Mass\n"1,234"\n56', "1234 56"),
        ('n,v\na,"1,234"\nb,56', "1234 56"),
        ('n,v\na,"1,234"\nb,"5,6"', "1.234 5.6"),
        ('n,v\na,"12,34,567"\nb,56', "1234567 56"),
        ("n;v\na;1,234\nb;5,6", "1.234 5.6"),
        ("n;v\na;0,234\nb;1,234", "0.234 1.234"),
        ("n;v\na;1.234\nb;5,6", "1234 5.6"),
        ("n;v\na;1.234.567\nb;1.234", "1234567 1234"),
        ("n;v\na;1.234\nb;5.6", "1.234 5.6"),
        ("n;v\na;1 234,5\nb;1,2E+3", "1234.5 1200"),
        ("n\tv\na\t1,234\nb\t5.6", "1234 5.6"),
        ("3, 5 9, 1,2,4", "3 5 9 1 2 4"),
        ("2\n5\n7", "2 5 7"),
        ("1\n5", "1 5"),
    ],
)
def test_marks_inside_numbers(text, expected):
    assert items(text) == exact(expected)


@pytest.mark.parametrize(
    "form", ["{} 7", "{}\n7", "[{}, 7]", "n,v\na,{}\nb,7", 'n,v\n"a","{}"\nb,7']
)
def test_the_longest_number_is_read_in_each_form(form):
    assert items(form.format("9" * 200_000)) == [10**200_000 - 1, 7]


@pytest.mark.parametrize(
    ("text", "column", "expected"),
    [
        ("a,b\n1,2\n3,4", "B", "2 4"),
        ("a,b\n1,2\n3,4", "1", "1 3"),
        ("a,A\n1,2\n3,4", "A", "2 4"),
        (" Net  mass ,b\n1,2\n3,4", "net mass", "1 3"),
        ("1,2\n3,4", "2", "2 4"),
        ("1 2\n3 4", "1", "1 3"),
        ("1,2,9\n3,4", "1", "1 3"),
        ("id value\n1 234\n2 345", "value", "234 345"),
        ("id,value\n1,234\n2,345", "value", "234 345"),
        ("id,value\n1,5\n2\n3,7", "value", "5 7"),
        ("id,value\n1,5\n2\n3\n4\n5\n6,7", "value", "5 7"),
        ("name,3,2\na,1,5\nb,4,7", "2", "5 7"),
        ("id,3,1\n8,1,5\n9,4,7", "1", "5 7"),
        ("a,2\nb,3", "2", "2 3"),
        ("country,2019,2020\na,1,5\nb,4,7", "2020", "5 7"),
        ("country,2019,2020\na,1,5\nb,4,7", "2", "1 4"),
        ("2019,2020\n1,5\n4,7", "2020", "5 7"),
        ("country,2020\na,5\nb,7", "2020", "5 7"),
        ("rent,2020\nfood,5", "2", "2020 5"),
        ("# a,b\n1,2\n3,4", "b", "2 4"),
        ("#,b\n1,2\n3,4", "b", "2 4"),
        ("#a b\n1 2\n3 4", "b", "2 4"),
        ("Mass\n\nname,mass\na,1\nb,2", "mass", "1 2"),
        ("mass\n1\n2", "Mass", "1 2"),
        ("1\n2", "1", "1 2"),
        ("120 a\n75 b", "1", "120 75"),
        ("a,b\n1,#N/A\n2,5", "a", "1 2"),
        ("1,#N/A,3\n2,5,4", "3", "3 4"),
    ],
)
def test_a_column_by_name_or_number(text, column, expected):
    assert items(text, column) == exact(expected)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Parts\nname,mass\na,1\nb,2", "line 1: skipped the title 'Parts'"),
        ("mass\n1\n2", "line 1: skipped the header 'mass'"),
        ("name,mass\na,1\nb,\nc,2\nd,", "empty cells of column 'mass', on lines 3, 5"),
        ("name,mass\na,1\nb,2\nTotal,3", "line 4: skipped the total"),
        ("name,mass\na,1\nb,2\nAverage,1.5", "kept the average on line 4 as an item"),
        ("name,mass\na,1\n# c,4\nb,2", "comments on line 3"),
        ("mass\n1\n\n# c\n2\n\n", "empty cells of column 'mass', on line 3"),
        ("2\n5 7", "line 1: skipped the count 2"),
        ("2\n5\n7", "if it counts the others"),
        ('n,v\na,"1,234"\nb,56', "'1,234' was read as 1234"),
        ("n;v\na;1.234\nb;5.678", "not as thousands"),
        ('{"items": [1, 2], "eps": "1/2"}', "only --eps"),
    ],
)
def test_what_is_skipped_or_assumed_is_said(text, words):
    assert words in read(text)[1]


@pytest.mark.parametrize("text", ["3\n5\n9\n", "3 5 9", "[3, 5, 9]", "0.5\n3/7"])
def test_a_clean_file_has_no_notes(text):
    assert read(text)[1] == ""


@pytest.mark.parametrize(
    ("data", "column", "pattern"),
    [
        ("", None, "empty"),
        (" \n\n", None, "empty"),
        ("# nothing\n", None, "no numbers"),
        ("name,mass\n", None, "no numbers"),
        ("[]", None, "at least two items.*found 0"),
        ("7\n", None, "at least two items.*found 1"),
        ("name,mass\na,7\n", None, "at least two items.*found 1"),
        ("year,mass\n2020,7\n", None, "several columns"),
        ("n,year,mass\na,2020,7\nb,2021,8", None, "line 1: .*2 'year', 3 'mass'.*--column"),
        ("n,year,mass\na,2020,7 kg\nb,2021,8 kg", None, "several columns"),
        ("n,year,cost\na,2020,$7\nb,2021,$8", None, "several columns"),
        ("n,year,cost\na,2020,n/a\nb,2021,n/a\nc,2022,n/a\nd,2023,8", None, "several columns"),
        ("country,2020\na,5\nb,7", None, "line 1: 2020 could be an item or a header"),
        ("1 2 3\n4 5 6", None, "line 1: .*--column.*--each-line"),
        ("1,2,3\n4,5", None, "--column.*--each-line"),
        ("100,200,300\n400,500,600", None, "--column.*--each-line"),
        ("100,200,300\n400", None, "ambiguous"),
        ("12,5\n7,25", None, "--column.*decimal point"),
        ("1,234", None, "line 1: '1,234' is ambiguous"),
        ("1,234\n5,678", None, "'1,234' is one number, it is ambiguous"),
        ("1 200\n2 500", None, "'1 200' is one number, it is ambiguous"),
        ("1;200\n2;500", None, "around them all$"),
        ("12\n1,234\n56", None, "line 2: '1,234' is ambiguous"),
        ("12\n1 234\n56", None, "line 2: '1 234' is ambiguous"),
        ("10\n20\n30,40\n50", None, "line 3: '30,40' is ambiguous"),
        ("1,234 5,678", None, "'1,234' is ambiguous"),
        ("1,234, 5,678", None, "'1,234' is ambiguous"),
        ("1,5 2,5 3,5", None, "'1,5' is ambiguous"),
        ("12, 75 310", None, "'75 310' is ambiguous"),
        ("1,050,200", None, "'1,050' is ambiguous"),
        ("1 050 2 300", None, "'1 050' is ambiguous"),
        ("mass\n1,234\n5,678", None, "line 2: '1,234' is ambiguous.*1234 or 1.234"),
        ("n;v\na;1,234\nb;56", None, "line 2, column 'v': '1,234' is ambiguous"),
        ("n;v\na;1.234\nb;56", None, "line 2, column 'v': '1.234' is ambiguous"),
        ("n;v\na;1,5\nb;2.5", None, "line 2.*decimal comma.*line 3"),
        ("n,v\na,1,200\nb,300", None, "line 2: expected 2 cells, found 3"),
        ("n,v\na,1,200\nb,2,300", "v", "line 2: expected 2 cells, found 3"),
        ("n,v,\na,1,200,\nb,300,\nc,400,", "v", "line 2: expected 3 cells, found 4"),
        ("a,1,200\nb,2,300\nc,400", "2", "line 3: expected 3 cells, found 2"),
        ("n,v\na,1\nb;2\nc,3", None, "line 3: expected 2 cells, found 1"),
        ("a 1\nRoute 66 2\nc 3\nd 4", None, "line 2: expected 2 cells, found 3"),
        ("4\n1 2 3", None, "line 1: 4 is not the count of the 3 numbers on line 2"),
        ("1\nabc\n3", None, "line 2: 'abc' is not a number"),
        ("1O0\n2\n3", None, "line 1: '1O0' is not a number"),
        ("12 kg\n2\n3", None, "line 1: '12 kg' is not a number"),
        ("1 2 abc 3", None, "line 1, item 3: 'abc' is not a number"),
        ("abc 2 3", None, "line 1, item 1: 'abc' is not a number"),
        ("10\nabout 20\n30", None, "line 2: 'about 20' is not a number"),
        ("10\nabout 20", None, "line 2"),
        ("12 kg\n500 g", None, "line 1: '12 kg' is not a number"),
        ("12 kilograms\n500 milligrams", None, "line 1: .*not a number.*--column"),
        ("- 5\n- 7", None, "line 1: '- 5' is not a number"),
        ("n,v\na,1\n\nn,v\nb,2\nc,3", None, "line 4.*'v' is not a number"),
        ("mass\nn/a\n1\n2", None, "line 2: 'n/a' is not a number"),
        ("1\n#N/A\n2", None, "line 2: '#N/A' is not a number"),
        ("1\n#DIV/0!\n2", None, "line 2: '#DIV/0!' is not a number"),
        ("1 2 #REF! 3", None, "'#REF!' is not a number"),
        ("n,v\na,tbd\nb,1\nc,2", None, "line 2, column 'v': 'tbd' is not a number"),
        ("n,v\na,1\nb,tbd\nc,2\nd,3", None, "line 3, column 'v': 'tbd' is not a number"),
        ("a,1\nb,tbd\nc,2\nd,3", None, "line 2, column 2: 'tbd' is not a number"),
        ("n,v\na,1\nb,2\nn,v\nc,3", "v", "line 4.*'v' is not a number"),
        ("n,v\na,1\nb,2\nTotal,4", None, "line 4: .*called a total"),
        ("n,v\na,1\nSubtotal,1\nb,2", None, "line 3: .*called a total"),
        ("n,v\na,$1\nb,€2", None, "line 3.*one currency"),
        ("n,v\na,(1)\nb,2", None, r"line 2.*'\(1\)' is not a number"),
        ("5%\n7%", None, "line 1: '5%' is not a number"),
        ("1\n２\n3", None, "line 2: .* is not a number"),
        ("1\n0\n3", None, "line 2: .*zero"),
        ("0\n1\n3", None, "line 1: .*zero"),
        ("-1\n2\n3", None, "line 1: -1 is negative"),
        ("NaN\n2\n3", None, "line 1: 'NaN' is NaN"),
        ("1\n-inf\n3", None, "line 2: '-inf' is infinite"),
        ("1 3/0", None, "divides by zero"),
        ("1 1/2\n3\n4", None, "line 1"),
        ("[1,\n NaN]", None, "line 2, item 2: 'NaN' is NaN"),
        ("[1, 2, true]", None, "item 3: 'true' is not a number"),
        ("[null, 1, 2]", None, "item 1: 'null' is not a number"),
        ('[1, "", 2]', None, "item 2: '' is not a number"),
        ('["1\\n2", 3]', None, "item 1: .* is not a number"),
        ('[1.234, "12,5"]', None, "ambiguous"),
        ('[1.234, "1.234,5"]', None, "item 2"),
        ("[1, 2, ..., 9]", None, "item 3: '...' is not a number"),
        ("[2**10, 3]", None, "is not a number"),
        ("[1 200, 3]", None, "comma is missing"),
        ("[3, 1 200]", None, "comma is missing"),
        ("[1,, 2]", None, "expected a value"),
        ("[1, 2,\n3", None, "line 2: .*cut short"),
        ("[1, 2]\n[3, 4]", None, "line 2: .*--each-line"),
        ("[[1, 2], [3, 4]]", None, "flat list"),
        ('{"values": [1, 2]}', None, "no \"items\" .*'values'"),
        ('{"items": "1 2"}', None, "must be a list"),
        ('{"items": [1, 2], "items": [3, 4]}', None, "appears twice"),
        ("[1, 2]", "a", "no columns"),
        ("a,b\n1,2\n3,4", "c", "no column 'c'.*1 'a', 2 'b'"),
        ("a,b\n1,2\n3,4", "0", "no column '0'"),
        ("a,b\n1,2\n3,4", "3", "no column '3'"),
        ("a,a\n1,2\n3,4", "a", "several columns have that name"),
        ("n,v\na,1\nb,2", "n", "line 2, column 'n': 'a' is not a number"),
        ('n,v\n"a,1\nb,2\nc,3', None, "line 2: a quote .* is never closed"),
        ('n,v\n"a,1\n"b",2\nc,3\nd,4', None, "line 2: a quote .* is never closed"),
        (b"PK\x03\x04rest", None, "workbook.*CSV"),
        (b"\xd0\xcf\x11\xe0rest", None, "workbook.*CSV"),
        (b'<?xml version="1.0"?>\n1\n2', None, "workbook.*CSV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", None, "binary"),
        (bytes(range(256)), None, "binary"),
        (bytes(100), None, "binary"),
        (b"\xff\xfe1\x002", None, "damaged UTF-16"),
        ("1 1e999999999", None, "exponent past the limit"),
        ("1 1e-" + "9" * 5000, None, "exponent past the limit"),
        ("1\n" + "9" * 200_001, None, "line 2: .*200,000 digits"),
        ("1e99999\n" * 3000, None, "digits in all"),
        ("[" * 100_000, None, "nested more than 100"),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_refusals_name_the_cause_and_the_place(data, column, pattern):
    with pytest.raises(UsageError, match=pattern):
        read(data, column)


@pytest.mark.parametrize("form", ["1\n", "1 ", "1,", "1.5\n", "a,1\n"])
def test_the_limit_on_items_holds_in_each_form(form, monkeypatch):
    for module in notation, reading:
        monkeypatch.setattr(module, "MAX_ITEMS", 20)
    assert len(items(form * 20)) == 20
    with pytest.raises(UsageError, match="items, which is the limit"):
        items(form * 21)


def test_a_long_json_list_is_refused_before_its_end(monkeypatch):
    monkeypatch.setattr(literals, "MAX_ITEMS", 20)
    for item in "1,", "1 ":
        with pytest.raises(UsageError, match="items, which is the limit"):
            items("[" + item * 2000)


def test_files_that_cannot_be_read(tmp_path, monkeypatch):
    with pytest.raises(UsageError, match=r"absent\.txt: no such file"):
        read_instance(str(tmp_path / "absent.txt"))
    with pytest.raises(UsageError, match="cannot read it"):
        read_instance(str(tmp_path))
    monkeypatch.setattr(decoding, "MAX_BYTES", 10)
    (tmp_path / "large").write_text("1\n" * 6)
    with pytest.raises(UsageError, match="larger than"):
        read_instance(str(tmp_path / "large"))
    monkeypatch.setattr(sys, "stdin", None)
    with pytest.raises(UsageError, match="standard input: it is closed"):
        read_instance("-")


def test_rows_beyond_the_sample_are_held_to_the_same_rules():
    table = "name,mass\n" + "a,1.5\n" * 20_000
    assert items(table) == [Fraction(3, 2)] * 20_000
    with pytest.raises(UsageError, match="line 20002: expected 2 cells"):
        items(table + "b,1,200\n")
    assert "line 20002" in read(table + "#b,3\n")[1]


@pytest.mark.parametrize("line", ["100,200", "100 200", "[100, 200]", '{"items": ["100", "200"]}'])
def test_a_line_as_an_instance(line):
    assert parse_line(line, 7, []).items == [100, 200]
