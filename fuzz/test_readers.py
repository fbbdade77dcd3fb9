"""Any bytes give items or a clear error, and what is written reads back equal."""

import csv
import io
import json
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from ssr_verified import reading
from ssr_verified.cli.answers import parse_answer
from ssr_verified.cli.output import printable
from ssr_verified.numerals import format_decimal, format_number, parse_number
from ssr_verified.reading import Choices, Unreadable, read_each_line
from ssr_verified.reading.decoding import decode

PIECES = [
    *'\n\n\n\n,,,;\t  ""\'.#[]{}():/|-$\xa0\r\x1b\x00\\',
    *["1", "2", "0", "12", "234", "2020", "1,234", "1.5", "e9", "a", "b", "Total", "n/a", "#N/A"],
    *['"items":', '"x":', '"y":', '"ratio":', "sep=", "array(", "Fraction(", "```", "---", "²"],
]
soups = st.lists(st.sampled_from(PIECES), max_size=30).map("".join)
contents = st.binary() | (soups | st.text()).map(str.encode)
numbers = st.one_of(
    st.integers(1, 10**30).map(Fraction),
    st.builds(lambda n, places: Fraction(n, 10**places), st.integers(1, 10**9), st.integers(0, 9)),
    st.builds(Fraction, st.integers(1, 10**9), st.integers(1, 10**9)),
)
instances = st.lists(numbers, min_size=2, max_size=8)
writers = st.sampled_from([format_number, format_decimal])
encodings = st.sampled_from(["utf-8", "utf-8-sig", "utf-16"])
line_ends = st.sampled_from(["\n", "\r\n", "\r"])
names = st.sampled_from([None, None, None, "1", "2", "a", "2020", "all", ""])
choices = st.just(Choices()) | st.builds(
    Choices,
    column=names,
    label=names,
    where=st.sampled_from([(), (), (), [("1", "2")]]),
    decimal=st.sampled_from([None, "point", "comma"]),
    counted=st.booleans(),
    absolute=st.booleans(),
    skip_zeros=st.booleans(),
)


def read(data, column=None, **flags):
    return reading.read(data, Choices(column, **flags), [])


@given(contents, choices)
def test_any_bytes_give_items_or_a_clear_error(data, chosen):
    def last_line(notes):
        return [*read_each_line(data, chosen, notes).values()][-1](notes)

    for reader in lambda notes: reading.read(data, chosen, notes), last_line:
        try:
            instance = reader(notes := [])
        except Unreadable as error:
            assert str(error).isprintable()
        else:
            assert all(map(str.isprintable, notes))
            assert len(instance.items) >= 2
            assert all(type(item) in (int, Fraction) and item > 0 for item in instance.items)
            assert len(instance.labels) in (0, len(instance.items))


@given(contents | soups.map(lambda soup: f'{{"x": [0], "y": [{soup}]}}'.encode()))
def test_any_bytes_give_an_answer_or_a_clear_error(data):
    try:
        answer = parse_answer(decode(data, []))
    except Unreadable as error:
        assert str(error).isprintable()
    else:
        assert type(answer.x) is type(answer.y) is list


@given(st.fractions() | st.integers().map(lambda n: n * 10**5000 + 1), writers)
def test_a_printed_number_reads_back(value, write):
    assert parse_number(write(value)) == value


@given(instances, writers, st.sampled_from(["\n", "\r\n", "\r", " ", "\t", ", "]), encodings)
def test_a_printed_list_reads_back(items, write, separator, encoding):
    assert read(separator.join(map(write, items)).encode(encoding)).items == items


@given(instances, st.sampled_from([list, tuple]))
def test_a_python_list_reads_back(items, kind):
    assert read(repr(kind(items)).encode()).items == items


json_values = st.recursive(
    st.none() | st.booleans() | st.floats() | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=6,
)


@given(instances, json_values, st.sampled_from([None, 2]))
def test_json_reads_back_whatever_else_it_holds(items, other, indent):
    text = json.dumps({"other": other, "items": list(map(str, items))}, indent=indent)
    assert read(text.encode()).items == items


@given(
    st.lists(st.tuples(st.text(' ,;\t|"\n#.aé12', max_size=8), numbers), min_size=2, max_size=8),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    line_ends,
    encodings,
    st.sampled_from([None, "VALUE"]),
    st.booleans(),
)
def test_what_the_csv_module_writes_reads_back(
    rows, delimiter, quoting, end, encoding, column, flip
):
    table = [("Name", "Value"), *((f"n{label}", format_number(value)) for label, value in rows)]
    file = io.StringIO()
    writer = csv.writer(file, delimiter=delimiter, quoting=quoting, lineterminator="\n")
    writer.writerows(row[::-1] if flip else row for row in table)
    instance = read(file.getvalue().replace("\n", end).encode(encoding), column)
    assert instance.items == [value for _, value in rows]


@given(st.lists(st.integers(1, 10**12), min_size=2), st.sampled_from([",.", ".,", " ,", "'."]))
def test_money_reads_back_in_each_notation(cents, marks):
    notation = str.maketrans(",.", marks)
    rows = (f"a;{f'{n // 100:,}.{n % 100:02}'.translate(notation)}" for n in cents)
    assert read("\n".join(["n;v", *rows]).encode()).items == [Fraction(n, 100) for n in cents]


@given(st.dictionaries(st.text().map("n{}".format), st.integers(1, 10**30), min_size=2))
def test_a_mapping_and_its_records_read_back(mapping):
    records = [{"name": name, "value": value} for name, value in mapping.items()]
    for write in json.dumps, repr:
        for text in write(mapping), write(records), "\n".join(map(write, records)):
            assert read(text.encode()).items == list(mapping.values())
    assert read(json.dumps(mapping).encode()).labels == list(mapping)


@given(instances, st.sampled_from(["\n", " "]), st.lists(st.sampled_from(["\n", " "]), min_size=8))
def test_a_count_is_never_an_item(items, first, others):
    body = "".join(f"{format_number(item)}{gap}" for item, gap in zip(items, others, strict=False))
    assert read(f"{len(items)}{first}{body}".encode(), counted=True).items == items


@given(st.text())
def test_a_label_cannot_steer_a_terminal(label):
    assert printable(label).isprintable()
