"""Every small multiset is tried, so each hypothesis is met at its very edge, and just missed."""

from fractions import Fraction
from itertools import combinations
from itertools import combinations_with_replacement as multisets

import pytest

from ssr_verified import ContractViolation
from ssr_verified.paper import basic_pigeonhole, find_equal_sums, refined_pigeonhole
from ssr_verified.paper.pigeonhole import sums_needed
from tests.paper.oracles import steps_of, subsets, sums, true_ratio

MEETING = "Lemma 12", "met in the middle for equal sums"


def attempt(lemma, *args):
    try:
        return lemma(*args)
    except ContractViolation as violation:
        assert "requires" in str(violation)
        return None


def test_observation_7_applies_exactly_when_subsets_outnumber_sums():
    for n in range(6):
        for items in multisets((9, 7, 5, 4, 2, 1), n):
            pair = attempt(basic_pigeonhole, items)
            assert bool(pair) == (2**n > sum(items) + 1)
            assert not pair or true_ratio(items, pair) == 1


def test_observation_7_takes_whole_fractions_and_stops_at_the_first_repeat():
    assert basic_pigeonhole([Fraction(1), Fraction(2, 2)]).ratio == 1
    assert basic_pigeonhole(range(1, 1000)).sum_x == 3


def test_lemma_11_applies_exactly_when_pairs_of_sums_outnumber_sums():
    for items in [*multisets((5, 3, 2, 1), 3), *multisets((7, 4, 2, 1), 4)]:
        for top in subsets(range(len(items))):
            bottom = [item for i, item in enumerate(items) if i not in top]
            count = len(sums(bottom)) * len(sums([items[i] for i in top]))
            pair = attempt(refined_pigeonhole, items, top[::-1])
            assert bool(pair) == (count > sum(items) + 1)
            assert not pair or (true_ratio(items, pair) == 1 and {*top} & {*pair.x, *pair.y})


@pytest.mark.parametrize("beta", [1, Fraction(2, 3)])
def test_lemma_12_applies_exactly_when_the_bottom_has_many_sums(beta):
    applied = 0
    for top in [*multisets((11, 13, 16, 17), 3), *combinations((13, 16, 19, 20, 21, 22), 4)]:
        for bottom in (1, 2, 4, 8), (3, 5, 6, 7), (1, 2, 2, 9), (3, 3, 3):
            items, tau = [beta * item for item in bottom + top], len(top)
            pair = attempt(find_equal_sums, items, tau, beta)
            assert bool(pair) == (len(sums(bottom)) > Fraction(len(items) * top[-1], 2**tau) + 1)
            if pair:
                applied += 1
                assert true_ratio(items, pair) == 1 and max(pair.x + pair.y) >= len(bottom)
    assert applied > 50


def test_lemma_12_with_one_top_item():
    items = [1, 1, 1]  # |S(B)| = 3 > 3·1/2 + 1
    assert 2 in (pair := find_equal_sums(items, 1)).x + pair.y and true_ratio(items, pair) == 1


def test_lemma_12_ignores_the_bottom_if_the_top_has_equal_sums():
    assert steps_of(find_equal_sums, [1, 2, 4, 8, 9, 9, 9], 3)[MEETING] == {"|P|": 1, "|Q|": 7}


def test_lemma_12_uses_only_as_much_of_the_bottom_as_it_needs():
    items = [1, 2, 4, 8, 9, 10, 11, 17, 20, 22, 23, 24]  # its top six are a Conway–Guy set
    assert sums_needed(items, 6) == 6  # which 1, 2 and 4 reach; their differences are −7 to 7
    assert steps_of(find_equal_sums, items, 6)[MEETING]["|P|"] == 15
    items = [1, 2, 4, 8, 8, 8, 16, 24, 28, 30, 31, 32]
    assert sums_needed(items, 6) == 8  # which 1, 2 and 4 only just reach
    assert steps_of(find_equal_sums, items, 6)[MEETING]["|P|"] == 15
