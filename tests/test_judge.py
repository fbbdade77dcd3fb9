"""The judge and `check`, against enumeration and against optima planted beyond its reach."""

import ast
import numbers
import random
import sys
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas
import pytest

from ssr_verified import check, contracts, judge
from ssr_verified.conformance.families import conway_guy
from ssr_verified.exhaustive import opt
from ssr_verified.verdict import examine
from tests.instances import planted, ratio_of, small

HAIR = Fraction(1, 10**40)


@pytest.mark.parametrize("spare_bits", [1, judge.SPARE_BITS])
def test_thresholds_at_and_around_the_optimum(monkeypatch, spare_bits):
    """On the coarse grid, rounding and the credit for negligible items decide most cases."""
    monkeypatch.setattr(judge, "SPARE_BITS", spare_bits)
    for seed in range(900):
        items = small(seed)
        best = opt(items)
        for limit in best * (1 - HAIR), best, (1 + best) / 2:
            assert judge.pair_below(items, limit) is None
        for limit in best * (1 + HAIR), best * Fraction(1001, 1000), best * 2:
            assert ratio_of(items, *judge.pair_below(items, limit)) < limit


def test_equality_is_accepted_and_a_hair_beyond_is_rejected():
    tried = 0
    for seed in range(400):
        items = small(seed)
        x, y = random.Random(seed).sample(range(len(items)), 2)
        eps = ratio_of(items, [x], [y]) / opt(items) - 1
        if 0 < eps < 1:
            tried += 1
            assert check(items, [x], [y], eps).status == "accepted"
            verdict = check(items, [x], [y], eps - HAIR)
            assert verdict.status == "rejected" and not verdict
            assert ratio_of(items, verdict.witness.x, verdict.witness.y) == verdict.witness.ratio
            assert verdict.witness.ratio * (1 + eps - HAIR) < ratio_of(items, [x], [y])
    assert tried > 100


@pytest.mark.parametrize("eps", [Fraction(0), Fraction(1, 10**20)])
@pytest.mark.parametrize(("size", "leap"), [(2, 1), (12, 1), (3, 10**11)])
@pytest.mark.parametrize("place", [0, 0.5, 1])
def test_a_pair_planted_among_a_thousand_items(place, size, leap, eps):
    position = int(place * (999 - size))
    items, x, y = planted(1000, position, size, leap=leap)
    assert ratio_of(items, x, y) > 1 + eps
    assert check(items, x, y, eps).status == "accepted"
    for worse_x, worse_y in (x, [i for i in y if i != position]), ([1], [0]):
        witness = check(items, worse_x, worse_y, eps).witness
        found = ratio_of(items, witness.x, witness.y)
        assert ratio_of(items, x, y) <= found < ratio_of(items, worse_x, worse_y) / (1 + eps)


@pytest.mark.parametrize("position", range(5))
def test_the_plant_is_optimal_where_enumeration_can_tell(position):
    items, x, y = planted(8, position, 3, leap=1000, seed=position)
    assert ratio_of(items, x, y) == opt(items)


def test_exactness_needs_even_the_smallest_of_a_thousand_items():
    items, x, y = planted(1000, 990, 4)
    assert check(items, x, y[1:], 0).witness.y == tuple(y)
    assert check(items, x, y[1:], "1e-900").status == "accepted"


def test_conway_guy_sets_have_distinct_subset_sums():
    items = conway_guy(18)
    assert judge.pair_below(items, 1 + Fraction(1, sum(items))) is None


@pytest.mark.parametrize(
    ("x", "y", "reason"),
    [
        ([], [1], "x is empty"),
        ([0], [], "y is empty"),
        ([0, 0], [1], "index 0 is used twice"),
        ([0, 1], [1], "index 1 is used twice"),
        ([0], [1, 3], "y[1] is out of range: the indices are 0 to 2"),
        ([10**5000], [1], "x[0] is out of range: the indices are 0 to 2"),
        ([-1], [1], "x[0] is negative"),
        ([0], [1.0], "y[0] is not an integer"),
        ([0], [True], "y[0] is not an integer"),
        (["0"], [1], "x[0] is not an integer"),
        ([None], [[1]], "x[0] is not an integer"),
    ],
    ids=range(11),
)
def test_a_defect_is_rejected_and_named(x, y, reason):
    verdict = check([5, 5, 5], x, y, "1/2")
    assert (verdict.status, verdict.reason, verdict.witness) == ("rejected", reason, None)


def test_reasons_say_what_was_proved():
    assert check([2, 3, 4], [2], [0, 1], 0).reason == "no pair is better"
    assert check([2, 3, 4], [2], [1], 0.1).reason == "no pair is better by more than a factor 1+ε"
    assert check([2, 3, 4], [2], [1], 0).reason == "another pair is better"


def test_a_claimed_ratio_must_be_true():
    assert examine([2, 3, 4], [2], [0, 1], 0, claimed_ratio=Fraction(5, 4))
    verdict = examine([2, 3, 4], [2], [0, 1], 0, claimed_ratio=1)
    assert (verdict.status, verdict.witness) == ("rejected", None)
    assert verdict.reason == "the claimed ratio 1 is false: the pair's ratio is 5/4"
    assert examine([2, 3, 4], [9], [0], 0, claimed_ratio=1).status == "rejected"


def test_sides_may_be_any_iterable_of_integers_but_not_text():
    assert check([2, 3, 4], np.array([0, 1]), iter({2}), 0)
    for side in "2", 2, {2: 4}:
        with pytest.raises(TypeError, match="y must be a list of indices"):
            check([2, 3, 4], [0, 1], side, 0)


@pytest.mark.parametrize(("limit", "word"), [("time_limit", "time"), ("memory_limit", "memory")])
def test_running_out_is_undecided(limit, word):
    items = conway_guy(40)
    verdict = check(items, [39], [38], 0, **{limit: 1e-9})
    assert (verdict.status, verdict.witness, bool(verdict)) == ("undecided", None, False)
    assert word in verdict.reason


def test_numpy_integers_inside_a_fraction_do_not_overflow():
    items, eps = [393701, 631868, 233549], Fraction(1, np.int64(10**9))
    assert check(items, [1], [0], eps).witness.ratio == opt(items)
    hundredths = [Fraction(item, 100) for item in np.array(items)]
    assert check(hundredths, [1], [0], "1e-9").witness.ratio == opt(items)


@pytest.mark.parametrize(
    ("items", "eps"),
    [
        ([1, 1, 10**17, 10**17 + 1], 0.0),
        ([1, 2, 3, 4], -2),
        ([1, 2, 3, 4], Fraction(1, np.int64(9))),
        ([1, 2, 3, Fraction(np.int64(9), 2)], 0),
        (np.array([1, 2, 3, 4]), 0),
        ([1, 2, 3, 4.0], 0),
        ([-1, 5, 5, 9], 0),
        ([0, 5, 5, 9], 0),
    ],
)
def test_a_copy_of_the_judge_refuses_what_it_could_misjudge(items, eps):
    with pytest.raises(ValueError, match="each an int or a Fraction"):
        judge.judge(items, [3], [2], eps)


def test_the_file_stands_alone_and_stays_short():
    source = Path(judge.__file__).read_text(encoding="utf-8")
    imported = {
        name.partition(".")[0]
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Import | ast.ImportFrom)
        for name in ([node.module] if hasattr(node, "module") else [a.name for a in node.names])
    }
    assert imported and imported <= sys.stdlib_module_names
    assert len(source.splitlines()) <= 230


@pytest.mark.parametrize("labels", [None, [2, 1, 0]])
def test_the_guard_and_the_search_see_the_same_numbers(labels):
    """A Series gives `int` when iterated, and `int64` by its own labels when indexed."""
    items = pandas.Series([10**9, 2 * 10**18, 10**18], index=labels)
    status, _, witness = judge.judge(items, [0], [2], 0)
    assert status == "rejected" and 1 in witness[0] + witness[1]
    assert judge.judge(items, pandas.Series([1]), iter([0, 2]), 0)[0] == "accepted"


@numbers.Rational.register
class Parts(SimpleNamespace):
    """`Fraction` takes these as they are."""


@pytest.mark.parametrize(("numerator", "denominator"), [(-1, -1), (-1, 0), (1, 0)])
def test_a_fraction_without_a_positive_denominator_is_refused(numerator, denominator):
    odd = Fraction(Parts(numerator=numerator, denominator=denominator))
    with pytest.raises(ValueError, match="each an int or a Fraction"):
        judge.judge([odd, 2, 1], [0], [1], 0)
    assert not contracts.exact([odd])


def test_a_fraction_that_is_not_in_lowest_terms_is_refused_or_reduced():
    odd = Fraction(Parts(numerator=2, denominator=2))
    with pytest.raises(ValueError, match="each an int or a Fraction"):
        judge.judge([odd, 2, 1], [0], [1], 0)
    assert check([odd, 2, 1], [0], [1], 0).witness.sum_x == 1


def test_check_reads_such_a_fraction_by_its_value():
    one, no_number = (Fraction(Parts(numerator=-1, denominator=below)) for below in (-1, 0))
    assert check([one, 2, 1], [0], [1], 0).witness.ratio == 1
    with pytest.raises(ValueError, match="denominator is 0"):
        check([no_number, 2, 1], [0], [1], 0)
