from fractions import Fraction
from math import inf

from ssr_verified.paper import opt, opt_largest, ratio
from tests.paper import oracles


def test_opt_and_opt_largest_match_their_definitions_in_any_order():
    for items in oracles.INSTANCES:
        assert opt(items) == opt(items[::-1]) == oracles.opt(items)
        assert opt_largest(items) == opt_largest(items[::-1]) == oracles.opt_largest(items)


def test_most_instances_have_an_optimum_above_one():
    assert sum(oracles.opt(items) > 1 for items in oracles.INSTANCES) > 0.8 * len(oracles.INSTANCES)


def test_an_empty_side_makes_the_ratio_infinite():
    assert ratio([3, 5], [0], []) == ratio([3, 5], [], []) == inf
    assert opt([]) == opt([3]) == opt_largest([]) == opt_largest([3]) == inf
    assert ratio([3, 5], [0], [1]) == ratio([3, 5], [1], [0]) == Fraction(5, 3)
