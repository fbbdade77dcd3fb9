"""The limits hold in each form. They are lowered here, so that the files stay small."""

import pytest

from ssr_verified import numerals, reading
from ssr_verified.reading import Unreadable, decoding, literals, tables
from tests.reading.calls import items


@pytest.mark.parametrize(
    "write",
    [
        *(form.__mul__ for form in ["1\n", "1 ", "1,", "1.5\n", "a,1\n", '{"v": 1}\n']),
        lambda n: str([1] * n),
        lambda n: f"[{'1 ' * n}]",
        lambda n: str([{"v": 1}] * n),
        lambda n: str({f"k{index}": 1 for index in range(n)}),
    ],
)
def test_items(write, monkeypatch):
    for module in numerals, reading, literals:
        monkeypatch.setattr(module, "MAX_ITEMS", 20)
    assert len(items(write(20))) == 20
    with pytest.raises(Unreadable, match="items, which is the limit"):
        items(write(21))


@pytest.mark.parametrize("item", ["1,", "1 "])
def test_a_long_list_is_refused_before_it_is_parsed(item, monkeypatch):
    monkeypatch.setattr(literals, "MAX_ITEMS", 20)
    with pytest.raises(Unreadable, match="items, which is the limit"):
        items("[" + item * 2000)


@pytest.mark.parametrize(
    ("module", "limit", "text"),
    [
        (literals, "MAX_CELLS", '[{"v": 1, "n": "a"}, {"v": 2}]'),
        (literals, "MAX_COLUMNS", '[{"v": 1, "a": "", "b": "", "c": ""}, {"v": 2}]'),
        (literals, "MAX_NESTING", '{"items": [1, 2], "a": [[["[["]]]}'),
        (tables, "MAX_COLUMNS", "1,a,b,c\n2,a,b,c"),
        (decoding, "MAX_LINES", "1\n\n\n2\n"),
    ],
)
def test_four_are_read_and_then_refused(module, limit, text, monkeypatch):
    monkeypatch.setattr(module, limit, 4)
    assert items(text) == [1, 2]
    monkeypatch.setattr(module, limit, 3)
    with pytest.raises(Unreadable, match="which is the limit"):
        items(text)


@pytest.mark.parametrize("form", ['{"v": 1e99999}\n', "1e99999 "])
def test_digits_in_all(form):
    with pytest.raises(Unreadable, match="digits in all"):
        items(form * 3000)
