"""Each flag does what the manual says, and the advice in a message works when it is followed."""

import re

import pytest

from ssr_verified.reading import Unreadable
from tests.reading.calls import each_line, exact, items, read

TOWNS = "Town,Year,People\nAlby,2020,500\nAlby,2021,501\nBrook,2020,310\nCove,2021,175\nDale,2020,9"
KNAPSACK = "3 30\n8 11\n5 19\n6 47\n"


def said(text, flags):
    try:
        return read(text, flags)[1]
    except Unreadable as error:
        return str(error)


@pytest.mark.parametrize(
    ("text", "flags", "advice", "expected"),
    [
        ("3 1 2 7", "", "--counted", "1 2 7"),
        ("3,1,2,7", "", "--counted", "1 2 7"),
        ("3\n1\n2\n7", "", "--counted", "1 2 7"),
        ("Items\n3\n1.5\n2\n7", "", "--counted", "1.5 2 7"),
        ("5\n11 19 47\n20 33", "", "--counted", "11 19 47 20 33"),
        ("3 30\n11 19 47", "", "--counted", "11 19 47"),
        (KNAPSACK, "--column 2", "--counted", "11 19 47"),
        (KNAPSACK + "1 0 1", "--column 2", "--counted", "11 19 47"),
        (KNAPSACK + "\n" + KNAPSACK, "--column 1", "--counted", "8 5 6"),
        ("3\n1 8 11\n2 5 19\n3 6 47\n30", "--column 1", "--counted", "1 2 3"),
        ("3 30\nvalue weight\n8 11\n5 19\n6 47", "--counted", "--column NAME", "11 19 47"),
        ("40,25\n25,10\n15,15", "", "--decimal comma", "40.25 25.1 15.15"),
        ("40,25\n25,10\n15,15", "--column 1", "--decimal comma", "40.25 25.1 15.15"),
        ("40,25\n25,10", "", "--column all", "40 25 25 10"),
        ("40,25\n25,10", "", "--column N", "25 10"),
        ("40,25\n25\n15,1", "", "--decimal comma", "40.25 25 15.1"),
        ("40,25 25,10", "", "--decimal comma", "40.25 25.1"),
        ("2,83 €\n999,60 €", "", "--decimal comma", "2.83 999.6"),
        ("1.234,5\n2.345,6", "", "--decimal comma", "1234.5 2345.6"),
        ("Mass, kg\n307,75\n70,79", "", "--decimal comma", "307.75 70.79"),
        ("a 4,35\nb 5,20", "", "--decimal comma", "4.35 5.2"),
        ("1,234\n5,678", "", "--decimal point", "1234 5678"),
        ("1,234\n5,678", "", "--decimal comma", "1.234 5.678"),
        ("1 234\n5 678", "", "--decimal point", "1234 5678"),
        ("12\n1,234\n56", "", "--decimal point", "12 1234 56"),
        ("n;v\na;1.234\nb;56", "", "--decimal point", "1.234 56"),
        ("n;v\na;1.234\nb;56", "", "--decimal comma", "1234 56"),
        ("n;v\na;1.234\nb;5.678", "", "--decimal comma", "1234 5678"),
        ('n,v\na,"1,234"\nb,56', "", "--decimal comma", "1.234 56"),
        ('[1.125, "1,234"]', "", "--decimal comma", "1.125 1.234"),
        ("1 2 3\n4 5\n6", "", "--column all", "1 2 3 4 5 6"),
        ("4\n1 2 3", "", "--column all", "4 1 2 3"),
        ("country,2020\na,5\nb,7", "", "--column 2020", "5 7"),
        ("country,2020\na,5\nb,7", "", "--column 2", "2020 5 7"),
        ('[{"id": 1, "weight": 5}, {"id": 2, "weight": 7}]', "", "--column NAME", "5 7"),
        ('n,v\na,"-4,35"\nb,"65,55"', "", "--absolute", "4.35 65.55"),
        ("(4.35)\n5-\n−6\n-$7\n$-8\n($9)", "", "--absolute", "4.35 5 6 7 8 9"),
        ("(4.35) (5)", "", "--absolute", "4.35 5"),
        ("n,v\na,-3\nb,5\nTotal,2", "", "--absolute", "3 5"),
        ("n,v\na,40\nb,0.00\nc,25", "", "--skip-zeros", "40 25"),
        ("0\n40\n25", "", "--skip-zeros", "40 25"),
    ],
)
def test_a_flag_that_is_advised_gives_that_reading(text, flags, advice, expected):
    assert re.search(rf"{advice}\b", said(text, flags))
    flag = advice.replace("NAME", "weight").replace("N", "2")
    assert items(text, f"{flags} {flag}") == exact(expected)


@pytest.mark.parametrize(
    ("text", "flags", "advice", "edited", "expected"),
    [
        ("1,234", "", "semicolon between", "1;234", "1 234"),
        ("1 050 2 300", "", "semicolon between", "1 050;2 300", "1050 2300"),
        ("12, 75 310", "", "part all alike", "12, 75, 310", "12 75 310"),
        ("a,4,35\nb,5,20", "", "in quotes", 'a,"4,35"\nb,"5,20"', "4.35 5.2"),
        ("n,v\na,1,200\nb,3", "", "quote a cell", 'n,v\na,"1,200"\nb,3', "1200 3"),
        ("a,1\n# b,2\nc,3", "", "quote its first", 'a,1\n"# b",2\nc,3', "1 2 3"),
        ("a,1\n#b,2\nc,3", "", "starts with '# '", "a,1\n# b,2\nc,3", "1 3"),
        ("a,1\nb,2\nSum,4", "", "rename it", "a,1\nb,2\nc,4", "1 2 4"),
        ("2\n9\n5\n7", "--counted", "line 2 is no item, move it to line 1", "2 9\n5\n7", "5 7"),
        ("2\n9\n1 5\n3 7", "--counted --column 2", "move it to line 1", "2 9\n1 5\n3 7", "5 7"),
    ],
)
def test_an_edit_that_is_advised_gives_that_reading(text, flags, advice, edited, expected):
    assert advice in said(text, flags)
    assert items(edited, flags) == exact(expected)


def test_a_word_after_each_number_may_be_a_column():
    assert "--column N" in said("12 bolts\n500 nuts", "")
    assert items("12 bolts\n500 nuts", "--column 1") == [12, 500]


@pytest.mark.parametrize("text", ["[3, 5]\n[4, 7]", "3 5\n4 7", '{"items": [3, 5]}\n[4, 7]'])
def test_each_line_works_where_it_is_advised(text):
    assert "--each-line" in said(text, "")
    assert each_line(text)[0] == {1: [3, 5], 2: [4, 7]}


@pytest.mark.parametrize(
    "flags", ["--counted", "--sheet 1", "--column a", "--label 1", "--where a=1"]
)
def test_a_flag_that_does_not_apply_is_refused(flags):
    assert re.search(f"leave out .*{flags.split()[0]}", said("[5, 7]", flags))


@pytest.mark.parametrize("text", ["5\n150\n11\n19\n47\n20\n33", "3\n30\n8 11\n5 19\n6 47"])
def test_a_count_above_a_capacity_is_noted(text):
    assert "--counted" in said(text, "--column 1")


@pytest.mark.parametrize(
    ("text", "flags", "expected", "labels"),
    [
        (TOWNS, "--where Year=2020", "500 310 9", "Alby Brook Dale"),
        (TOWNS, "--column 3 --where town=Alby --label Year", "500 501", "2020 2021"),
        ("a,b,v\nx,y,1\nx,z,2\nw,y,3\nx,y,4", "--where a=x --where 2=y", "1 4", "x x"),
        ("n,v\na=b,1\nc,x\na=b,2", "--where n=a=b", "1 2", "a=b a=b"),
        ("Day;To;Sum\n03.01.25;A;4,35\n04.01.25;B;1,2", "--label To", "4.35 1.2", "A B"),
        ("id,v\n7,5\n8,6", "--label id", "5 6", "7 8"),
        ('[{"k":1,"v":1},{"k":0,"v":2},{"k":1,"v":4}]', "--where k=1", "1 4", ""),
        ("n,v\na,1\nb,0\nc,2", "--skip-zeros", "1 2", "a c"),
        ("n,a,b\nx,1,2\ny,3,\nTotal,4,2", "--column all", "1 2 3", "x x y"),
        ("all,b\n1,2\n3,4", "--column all", "1 3", ""),
        ("007  12\n5  090", "--column all", "7 12 5 90", ""),
        ("n = 3\n4 5 6", "--counted", "4 5 6", ""),
        ("2\nname,mass\na,1\nb,2\nc,4", "--counted", "1 2", "a b"),
        ("2 100 050", "--counted", "100 50", ""),
        (KNAPSACK, "--counted --column all", "8 11 5 19 6 47", ""),
        ("[1.125, 2.5]", "--decimal comma", "1.125 2.5", ""),
    ],
)
def test_flags_choose_items_and_labels(text, flags, expected, labels):
    instance, _ = read(text, flags)
    assert instance.items == exact(expected)
    assert instance.labels == labels.split()


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        (KNAPSACK + "1 0 1", "--counted --column 2", "skipped the count's line, '3 30'"),
        (KNAPSACK + "1 0 1", "--counted --column 2", "skipped line 5, after the 3"),
        ("4 30\n8 11\n5 19\n6 47", "--counted", "4 is not the count of the 3 rows or the 7"),
        ("1.5 2 3", "--counted", "does not start with a count"),
        ("1\n0\n2\n0", "--skip-zeros", "skipped the zero at line 2, and 1 more"),
        ("1\n0", "--skip-zeros", "at least two items"),
        ("1\n-0\n2", "--absolute", "'-0' is zero"),
        (TOWNS, "--where Year=1999", "no row meets every --where.*'2020', '2021'"),
        (TOWNS, "--where Age=3", "no column 'Age'; the columns are 1 'Town'"),
        ("n;v\na;1,5\nb;2", "--decimal point", "line 2.*'1,5' differs .* --decimal point"),
        ("1 2\n3 x\n5 6\n7 8", "--column all", "line 2, column 2: 'x' is not a number"),
    ],
)
def test_what_a_flag_skips_or_cannot_do_is_said(text, flags, words):
    assert re.search(words, said(text, flags))


@pytest.mark.parametrize("separator", " ,\t;")
def test_lines_that_are_all_counted_are_read_so(separator):
    found, notes = each_line("2\n3 1 2 7\n\n4 10 14 25 60\n".replace(" ", separator))
    assert found == {2: [1, 2, 7], 4: [10, 14, 25, 60]}
    assert "--counted" in notes


@pytest.mark.parametrize("text", ["3 1 2 7\n2 5 6", "3\n3 1 2 7\n2 5 6", "2\n3 1 2 7\n[5, 6"])
def test_anything_less_gets_only_a_note(text):
    found, notes = each_line(text)
    assert [3, 1, 2, 7] in found.values()
    assert "use --counted" in notes


def test_counted_lines():
    found, _ = each_line("3 1 2 7\n3 5 6", "--counted")
    assert found[1] == [1, 2, 7]
    assert "line 2: 3 is not the count of the 2 numbers" in found[2]
    with pytest.raises(Unreadable, match="line 1: 3 is not the count of the 2 lines"):
        each_line("3\n3 1 2 7\n2 5 6", "--counted")
