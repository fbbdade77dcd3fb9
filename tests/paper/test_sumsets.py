from fractions import Fraction

import pytest

from ssr_verified.budget import Budget
from ssr_verified.paper import (
    has_subset_sums,
    nonempty_point_set,
    point_set,
    point_set_with_largest,
    sides,
    subset_sums,
    undominated,
)
from tests.paper.oracles import INSTANCES, placings, sums


def test_subset_sums_are_all_there_in_order_each_with_its_subset():
    for items in [[], [5], [3, Fraction(1, 2), 3], *INSTANCES]:
        found = subset_sums(items)
        assert list(found) == sorted(sums(items))
        assert all(sum(items[i] for i in subset) == value for value, subset in found.items())


def test_subset_sums_cost_their_number_and_not_that_of_the_subsets():
    budget = Budget()
    assert list(subset_sums([1] * 50, budget=budget)) == list(range(51))
    assert budget.points == sum(range(1, 51))


def test_the_size_test_is_right_on_both_sides_of_the_size():
    for items in [[], *INSTANCES[::3]]:
        size = len(sums(items))
        answers = [has_subset_sums(items, count) for count in (0, size, size + 1)]
        assert answers == [True, True, False]


@pytest.mark.parametrize("count", [1, 2, 64, 65, 1000])
def test_the_size_test_stops_early(count):
    budget = Budget(memory_limit=10)
    assert has_subset_sums([2**k for k in range(500)], count, budget=budget)
    assert budget.points < 2 * count


def test_undominated_keeps_the_highest_point_at_each_x():
    points = [(1, 1, 9), (-2, 7, 0), (1, 5, 3), (1, 5, 3), (0, -1, 2), (-2, 6, 8)]
    assert undominated(points) == [(-2, 7, 0), (0, -1, 2), (1, 5, 3)]
    assert undominated([]) == []


def test_sides_reads_two_bits_for_each_item():
    assert sides(0) == ((), ())
    assert sides(0b01_10_00_10_01) == ((0, 4), (1, 3))


def coordinates(items, x, y):
    sum_x, sum_y = (sum(items[i] for i in side) for side in (x, y))
    return sum_x - sum_y, sum_x + sum_y


@pytest.mark.parametrize(
    ("build", "allowed"),
    [
        (point_set, lambda used, part: True),
        (point_set_with_largest, lambda used, part: part and max(part) in used),
        (nonempty_point_set, lambda used, part: used),
    ],
    ids=["P", "P_L", "P_N"],
)
def test_point_sets_match_definition_9(build, allowed):
    for items in [[4], *INSTANCES[:24]]:
        for given in None, [], range(len(items) - 1, -1, -2), range(len(items) - 1):
            part = range(len(items)) if given is None else given
            every = (coordinates(items, x, y) for x, y in placings(part) if allowed(x + y, part))
            points = build(items, given)
            assert [point[:2] for point in points] == list(dict(sorted(every)).items())
            for *point, mask in points:
                x, y = sides(mask)
                assert coordinates(items, x, y) == tuple(point)
                assert allowed(x + y, part) and {*x, *y} <= set(part) and not {*x} & {*y}


def test_point_sets_cost_their_size_and_not_three_to_the_n():
    budget = Budget()
    assert len(point_set([1] * 40, budget=budget)) == 81
    assert budget.points == 2 * sum(range(1, 81, 2))
