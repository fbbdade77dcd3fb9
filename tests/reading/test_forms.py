"""Every form of a file gives the items of the clean one."""

from fractions import Fraction

import pytest

from ssr_verified.reading import Unreadable
from tests.reading.calls import each_line, exact, items, read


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
        "n,v\na,+ £12\nb,+£75\nc,£+310\n",
        "n;v\na;12,00+\nb;75,00+\nc;+310 €\n",
        "age,people\n0-14,12\n15-64,75\n65+,310\n",
        "name,mass\na,12\n//host/share,75\nc,310\n",
        "//host/a,12\n//host/b,75\n//host/c,310\n",
        "name\tmass\n//host/a\t12\n// d\t9\nb\t75\nc\t310\n",
        "a 12\n//host/b 75\nc 310\n",
        '"name" "mass"\n"a" 12\n"b c" 75\n"two\nlines" 310\n',
        "mass, name\n12, x;y\n75, b\n310, x;y\n",
        "name,tags,mass 2\na,x;5;y,12\nb,x;6;y,75\nc,x;7;y,310\n",
        "part,mass\n,kg\na,12\nb,75\nc,310\n",
        "part;mass\n-;[kg/m3]\na;12\nb;75\nc;310\n",
        "part,mass\nname,kg\na,12\nb,75\nc,310\n",
        "Mass\n(1000 t)\n12\n75\n310\n",
        '{"a": 12, "b": "75", "c": 3.1e2}',
        '{"a": 12, "b": 75, "c": 310, "Total": 397}',
        '{"items": {"a": 12, "b": 75, "c": 310}, "unit": "kg"}',
        "{'a': 12, 'b, (c)': 75, 3: 310}",
        '[{"v": 12}, {"v": 75}, {"v": 310}]',
        '[{"n": "a", "v": 12}, {"v": "75", "n": "b", "t": [1]}, {"n": "x"}, {"v": 310}]',
        '{"count": 3, "data": [{"v": 12}, {"v": 75}, {"v": 310}]}',
        '{"n": "a", "v": 12}\n{"n": "b", "v": 75}\n\n{"n": null, "v": 310}\n',
        "[{'n': 'a', 'v': 12}, {'n': None, 'v': 75}, {'n': 'c', 'v': 310}]",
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
    instance, _ = read(text.encode(encoding), "--column COÛT")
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
        ("7,14;\n0,08;ok", "7.14 0.08"),
        ('[1.234, "12,5"]', "1.234 12.5"),
        ('n,v\n"a",12\n"b","35,211"', "12 35211"),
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
    assert items(text, f"--column '{column}'") == exact(expected)


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ('{"desk":40,"lamp":25,"rug":15}', ["desk", "lamp", "rug"]),
        ('[{"ref":"A1","amount":40},{"ref":"A2","amount":25}]', ["A1", "A2"]),
        ('{"amount":40,"ref":"A1"}\n{"ref":"A2","amount":25}', ["A1", "A2"]),
        ("name,mass\np,11\n//server/share,23\nTotal,34", ["p", "//server/share"]),
        ("[40, 25]", []),
        ("mass\n40\n25", []),
    ],
)
def test_labels(text, labels):
    assert read(text)[0].labels == labels


def test_rows_beyond_the_sample_are_held_to_the_same_rules():
    table = "name,mass\n" + "a,1.5\n" * 20_000
    assert items(table) == [Fraction(3, 2)] * 20_000
    with pytest.raises(Unreadable, match="line 20002: expected 2 cells"):
        items(table + "b,1,200\n")
    assert "line 20002" in read(table + "#b,3\n")[1]


@pytest.mark.parametrize("line", ["100,200", "100 200", "[100, 200]", '{"items": ["100", "200"]}'])
def test_a_line_as_an_instance(line):
    assert each_line(line) == ({1: [100, 200]}, "")
