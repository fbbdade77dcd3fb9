from fractions import Fraction

import pytest

from ssr_verified.budget import Budget, Exhausted
from ssr_verified.paper import optimum_with_largest
from tests.paper.oracles import INSTANCES, opt_largest, steps_of, subsets, true_ratio

HAIR = Fraction(1, 10**60)


def test_every_split_gives_opt_largest():
    for items in [items for items in INSTANCES[:30] if len(items) <= 4]:
        last = len(items) - 1
        for others in subsets(range(last)):
            pair = optimum_with_largest(items, [last, *others, last])
            assert true_ratio(items, pair) == opt_largest(items) and last in pair.x + pair.y


def test_the_split_chosen_on_the_way_gives_opt_largest():
    for items in INSTANCES:
        pair = optimum_with_largest(items)
        assert true_ratio(items, pair) == opt_largest(items) and len(items) - 1 in pair.x + pair.y


def test_the_bound_is_strict():
    for items in INSTANCES[::2]:
        best = opt_largest(items)
        for top in None, range(len(items) // 2, len(items)):
            assert true_ratio(items, optimum_with_largest(items, top, below=best + HAIR)) == best
            assert optimum_with_largest(items, top, below=best) is None
            assert optimum_with_largest(items, top, below=Fraction(1, 2)) is None


def test_the_point_sets_are_those_of_the_two_parts():
    steps = steps_of(optimum_with_largest, [1, 3, 9, 27, 81], [3, 4])
    assert steps == {("Lemma 16", "joined the point sets"): {"|P(B)|": 27, "|P_L(T)|": 6}}


def test_the_join_has_a_claim_on_memory_beyond_the_two_point_sets():
    budget = Budget(memory_limit=0.5)
    with pytest.raises(Exhausted, match="memory"):
        optimum_with_largest([3**k for k in range(12)], range(6, 12), budget=budget)
    assert budget.points == 2 * (3**6 - 1)  # both sets were built
