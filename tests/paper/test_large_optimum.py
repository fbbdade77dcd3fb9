from fractions import Fraction
from itertools import combinations_with_replacement as multisets

from ssr_verified.paper import root_two_approximation
from ssr_verified.paper.large_optimum import outweighs_the_rest
from tests.paper.oracles import INSTANCES, opt_largest, true_ratio


def test_lemma_21_is_within_root_two_or_optimal():
    for items in [*INSTANCES, *multisets(range(1, 8), 3), *multisets(range(1, 8), 4)]:
        pair = root_two_approximation(items)
        assert true_ratio(items, pair) ** 2 <= max(2, opt_largest(items) ** 2)
        assert (len(items) - 1,) in (pair.x, pair.y)


def test_lemma_21_takes_the_better_of_its_two_runs_on_either_side_of_root_two():
    assert root_two_approximation([70, 70, 99]).ratio == Fraction(140, 99)
    assert root_two_approximation([29, 29, 41]).ratio == Fraction(41, 29)


def test_the_first_case_includes_equality():
    assert [outweighs_the_rest([2, 3, top]) for top in (4, 5, 6)] == [False, True, True]
    assert root_two_approximation([1, 2, 3, 5]).ratio == 1
