from fractions import Fraction
from itertools import product
from math import ceil

import pytest

from ssr_verified import ContractViolation
from ssr_verified.contracts import paranoid_mode
from ssr_verified.paper import (
    make_pair,
    round_to_mantissa,
    round_up,
    unround_balanced,
    unround_optimum,
)
from ssr_verified.paper.rounding import opt_largest_at_most_two, power_of_two_below
from tests.paper.oracles import (
    EPSILONS,
    INSTANCES,
    SMALL_OPTIMUM,
    opt_largest,
    placings,
    true_ratio,
)

VALUES = [*range(1, 18), *(Fraction(a, b) for a, b in product((1, 5, 7, 64), (3, 4, 7, 9)))]


def test_round_up_counts_whole_steps():
    for delta in VALUES:
        assert round_up(VALUES, delta) == [ceil(Fraction(value) / delta) for value in VALUES]


def test_the_power_of_two_below():
    powers = [Fraction(2) ** j for j in range(-9, 9)]
    for value in VALUES:
        assert power_of_two_below(value) == max(power for power in powers if power <= value)


@pytest.mark.parametrize("eps", [Fraction(1, 2), Fraction(13, 20), Fraction(1, 16)])
def test_a_short_mantissa_is_the_next_one_up_with_the_same_exponent(eps):
    for j, step in product((-70, -1, 0, 3), range(32)):
        power = Fraction(2) ** j
        value = power * (1 + Fraction(step, 32))
        grid = ((1 + eps * i) * power for i in range(17))
        assert round_to_mantissa(value, eps) == min(point for point in grid if point >= value)


@pytest.mark.parametrize("count", [1, 2, 7])
def test_lemma_17_where_rounding_favours_one_side_most(count):
    """Y is `count` items that round up by almost a step each, and δ is as large as allowed."""
    eps, n = Fraction(1, 2), count + 1
    steps = [*[1] * (count - 1), 4 * n - count + 1, 4 * n]
    items = [*(1000 * step - 999 for step in steps[:-1]), 1000 * steps[-1]]
    rounded_pair = make_pair(steps, [count], range(count))
    assert (
        1 + eps / 5 < true_ratio(items, unround_balanced(items, eps, 1000, rounded_pair)) <= 1 + eps
    )
    with pytest.raises(ContractViolation, match="δ ≤ ε/"):
        unround_balanced(items, eps - Fraction(1, 10**9), 1000, rounded_pair)


def test_the_test_for_opt_largest_at_most_two_is_exact():
    for items in [[1, 1, 4], [1, 1, 5], *INSTANCES]:
        assert opt_largest_at_most_two(items) == (opt_largest(items) <= 2)


@pytest.mark.parametrize("eps", EPSILONS[:2])
def test_lemma_18_holds_for_every_optimum_of_the_rounded_items(eps):
    for items in [items for items in SMALL_OPTIMUM if len(items) <= 4]:
        last, delta = len(items) - 1, eps * items[-1] / (9 * len(items))
        rounded = [ceil(item / delta) for item in items]
        pairs = [make_pair(rounded, [*x, last], y) for x, y in placings(range(last)) if y]
        for rounded_pair in (pair for pair in pairs if pair.ratio == opt_largest(rounded)):
            pair = unround_optimum(items, eps, delta, rounded_pair)
            assert true_ratio(items, pair) <= (1 + eps) * opt_largest(items)
            assert {pair.x, pair.y} == {rounded_pair.x, rounded_pair.y}


def test_footnote_3_rounding_balances_a_pair_that_lemma_17_refuses():
    items, eps = [*(100**k for k in range(10)), 100**100], Fraction(1, 100)
    delta = items[-1] * eps / len(items)
    rounded = round_up(items, delta)
    assert rounded[:-1] == [1] * 10
    with pytest.raises(ContractViolation, match="δ ≤ ε/"):
        unround_balanced(items, eps, delta, make_pair(rounded, [0], [1]))


def test_lemma_18_refuses_a_pair_that_the_top_two_beat_without_enumerating():
    items, eps = [100, 101, 150, 199], Fraction(1, 100)
    pair = make_pair(round_up(items, eps), [3], [0])
    with paranoid_mode(False), pytest.raises(ContractViolation, match="realises OPT_L"):
        unround_optimum(items, eps, eps, pair)
