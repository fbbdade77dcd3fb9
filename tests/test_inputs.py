"""What the API takes as items, ε and limits."""

import itertools
import math
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from ssr_verified import Solution, certify, check, inputs, optimum, solve
from ssr_verified.inputs import check_limits, exact_eps, exact_items


@pytest.mark.parametrize(
    "items",
    [
        [0.1, 2.0],
        ("1/10", "2"),
        [Decimal("0.10"), Fraction(4, 2)],
        iter(["0.1\n", "2\n"]),
        {"a": 0.1, "b": 2}.values(),
        np.array([0.1, 2]),
        np.array([0.1, 2], dtype=np.float32),
        np.array(["0.1", "2"]),
        {7: 0.1, 8: 2},
    ],
)
def test_each_kind_of_number(items):
    values = exact_items(items)
    assert values == [Fraction(1, 10), 2]
    assert list(map(type, values)) == [Fraction, int]


@pytest.mark.parametrize("dtype", [np.float16, np.float32, np.float64])
def test_a_pandas_column_means_what_its_numpy_array_means(dtype):
    array = np.array([0.1, 0.2, 0.3], dtype=dtype)
    series = pd.Series(array)
    columns = [series, series.array, pd.DataFrame({"a": array})["a"], series.iloc[::-1][::-1]]
    columns.append(series.astype(pd.SparseDtype(dtype)))
    if dtype is not np.float16:  # pandas has it in no other kind of column
        nullable = series.astype(dtype.__name__.title())
        columns += [pd.Index(array), nullable, nullable.array, pd.Index(nullable)]
        columns += [series.astype("category"), pd.Categorical(array), pd.CategoricalIndex(array)]
    for column in array, *columns:
        assert exact_items(column) == [Fraction(k, 10) for k in (1, 2, 3)], column


@pytest.mark.parametrize("kind", [dict, pd.Series])
@pytest.mark.parametrize("keys", ["abcd", (3, 2, 1, 0), [(1, 1), (1, 2), (2, 1), (2, 2)]])
def test_keys_and_an_index_are_labels_and_indices_stay_positions(kind, keys):
    items = kind(dict(zip(keys, [3, 100, 9, 5], strict=True)))
    for found in solve(items), optimum(items):
        assert (found.x, found.y) == ((2,), (0, 3))
        assert (found.x_labels, found.y_labels) == ((keys[2],), (keys[0], keys[3]))
    assert check(items, [2], [0, 3], 0) and not check(items, [3], [0], 0)
    assert certify(items, [2], [0, 3]) and not certify(items, [3], [0])


@pytest.mark.parametrize("kind", [list, tuple, iter, np.array, pd.Index])
def test_other_items_have_no_labels(kind):
    found = optimum(kind([3, 5, 9]))
    assert found.x_labels is found.y_labels is None


def test_labels_change_neither_the_making_nor_the_equality_of_a_solution():
    made = Solution((1,), (0,), (3,), (2,), 3, 2, Fraction(3, 2), Fraction(3, 2), 0, True)
    assert made == optimum([2, 3]) == optimum({"a": 2, "b": 3})


def test_numpy_integers_become_ones_that_cannot_overflow():
    values = exact_items(np.array([2**63, 2**63], dtype=np.uint64))
    assert sum(values) == 2**64
    big = np.int64(2**62)
    assert exact_items([Fraction(big, np.int64(3)), 1])[0] * 12 == 2**64


def test_the_callers_list_is_copied():
    items = [3, 1]
    assert exact_items(items) == items
    assert exact_items(items) is not items


@pytest.mark.parametrize(
    ("items", "kind", "pattern"),
    [
        ([], ValueError, "at least two"),
        ([1], ValueError, "at least two"),
        ([1, 0], ValueError, r"items\[1\].*zero"),
        ([-2, 1], ValueError, r"items\[0\].*negative"),
        ([1, -(10**5000)], ValueError, "negative"),
        ([1, math.nan], ValueError, r"items\[1\].*NaN"),
        ([1, Decimal("sNaN")], ValueError, "NaN"),
        ([1, np.float32("inf")], ValueError, "infinite"),
        ([1, "1,234"], ValueError, "not a number"),
        ([1, "1%"], ValueError, "not a number"),
        ([1, "1e999999999"], ValueError, "limit"),
        ([1, Decimal("1e999999999")], ValueError, "limit"),
        ([1, 1 << 10**7], ValueError, r"items\[1\].*200,000 digits"),
        ([1, Fraction(1, 1 << 700_000)], ValueError, "200,000 digits"),
        (["1e99999"] * 3000, ValueError, "digits in all"),
        ([1 << 500_000] * 3000, ValueError, "digits in all"),
        (range(1, 10**30), ValueError, "10,000,000 items"),
        (itertools.accumulate(itertools.repeat(3), lambda x, _: x * x), ValueError, "digits"),
        ([1, True], TypeError, r"items\[1\].*bool"),
        (np.array([True, True]), TypeError, "bool"),
        ([1, None], TypeError, "None"),
        ([1, 2j], TypeError, "complex"),
        ([[1, 2], [3, 4]], TypeError, "flat list"),
        (np.ones((2, 2)), TypeError, "one row or column"),
        ("123", TypeError, "split"),
        (b"123", TypeError, "split"),
        ({"rent": 5, "fee": 0}, ValueError, r"items\['fee'\].*zero"),
        ({"a": [1], "b": [2]}, TypeError, r"items\['a'\].*flat list"),
        (pd.Series([1, None], dtype="Float32"), (TypeError, ValueError), r"items\[1\]"),
        (pd.DataFrame({"a": [1, 2]}), TypeError, "one row or column"),
        (5, TypeError, "list of numbers"),
    ],
    ids=itertools.count(),
)
def test_bad_items(items, kind, pattern):
    with pytest.raises(kind, match=pattern):
        exact_items(items)


def test_an_endless_iterable_ends_at_the_limit(monkeypatch):
    monkeypatch.setattr(inputs, "MAX_ITEMS", 1000)
    assert len(exact_items(itertools.repeat(1, 1000))) == 1000
    with pytest.raises(ValueError, match="items, which is the limit"):
        exact_items(itertools.count(1))


@pytest.mark.parametrize("eps", [0.01, "1%", " 1 % ", "1/100", "1e-2", Decimal(".01")])
def test_ways_to_write_eps(eps):
    assert exact_eps(eps) == Fraction(1, 100)


@pytest.mark.parametrize("eps", [0, 1, -0.1, "100%", "%", math.nan, "tiny", "1e-999999999"])
def test_bad_eps(eps):
    with pytest.raises(ValueError, match=r"^eps"):
        exact_eps(eps)


def test_eps_zero_on_request_and_never_a_bool():
    assert exact_eps(0, allow_zero=True) == 0
    with pytest.raises(TypeError, match=r"^eps.*bool"):
        exact_eps(False, allow_zero=True)


@pytest.mark.parametrize("limit", [0, -1, math.nan, math.inf, 10**400, "5", True, Decimal(1)])
def test_bad_limits(limit):
    with pytest.raises((TypeError, ValueError), match="time_limit"):
        check_limits(limit)
    with pytest.raises((TypeError, ValueError), match="memory_limit"):
        check_limits(np.float32(1.5), limit)


def test_the_library_changes_no_setting_of_the_interpreter():
    program = """
import csv, decimal, gc, locale, random, signal, sys, warnings
def settings():
    return (sys.get_int_max_str_digits(), sys.getrecursionlimit(), csv.field_size_limit(),
            repr(decimal.getcontext()), gc.isenabled(), gc.get_threshold(), random.getstate(),
            locale.setlocale(locale.LC_ALL), signal.getsignal(signal.SIGINT), sys.excepthook,
            list(warnings.filters))
before = settings()
import ssr_verified as ssr
items = ["1" + "0" * 5000, "7" * 5000, 3]
s = ssr.optimum(items)
print(ssr.check(items, s.x, s.y, 0).status, ssr.certify(items).status, before == settings())
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout == "accepted accepted True\n", done.stderr
