"""The pairs that the default method starts from."""

import random
from fractions import Fraction
from itertools import pairwise

import pytest

from ssr_verified import optimum, solve
from ssr_verified.budget import Budget, Exhausted
from ssr_verified.search.default import default
from ssr_verified.search.start import closest_neighbours, differencing
from tests.instances import ratio_of
from tests.paper.oracles import INSTANCES, steps_of, true_ratio

ZERO, HAIR = Fraction(0), Fraction(1, 10**60)


def random_items(n, bits, seed=0):
    rng = random.Random(seed)
    return sorted(rng.getrandbits(bits) + 1 for _ in range(n))


def under(items, n):
    """n items: powers of ten, which balance nothing, and then `items` times a larger power."""
    low = n - len(items)
    return [10**k for k in range(low)] + [item * 10 ** (low + 9) for item in items]


def test_the_start_is_the_best_pair_of_neighbours():
    for items in INSTANCES:
        best = min(Fraction(b, a) for a, b in pairwise(items))
        assert true_ratio(items, closest_neighbours(items, Fraction(1, 2**80))) == best


def test_neighbours_are_told_apart_as_finely_as_eps_asks():
    items = [1, 1 + HAIR, 5, 5 + 10 * HAIR]
    assert closest_neighbours(items, HAIR).ratio == 1 + HAIR


def test_differencing_stops_at_a_ratio_of_exactly_one_plus_eps():
    """8 − 5 = 3, then 4 − 3 = 1: that is 4 + 5 against 8."""
    items = under([4, 5, 8], 32)
    pair = differencing(items, Fraction(1, 8))
    assert (pair.x, pair.y) == ((29, 30), (31,))
    assert len(differencing(items, Fraction(1, 8) - HAIR).y) > 1
    assert differencing(items, Fraction(1, 9)) is None


def test_differencing_merges_down_to_the_last_item():
    items = [1] + [2**k for k in range(31)]
    assert differencing(items, ZERO).x == tuple(range(31))


def test_differencing_leaves_few_items_and_fractions_to_the_lemmas():
    assert differencing([7] * 32, ZERO).ratio == 1
    assert differencing([7] * 31, ZERO) is None
    assert differencing([Fraction(1, 2), *[7] * 32], ZERO) is None


@pytest.mark.parametrize("n", [4096, 4096 + 32])
def test_differencing_tries_every_block(n):
    pair = differencing(under([3, 5, 8], n), ZERO)
    assert sorted([pair.x, pair.y]) == [(n - 3, n - 2), (n - 1,)]


def test_differencing_watches_the_clock():
    with pytest.raises(Exhausted):
        differencing(random_items(100, 28), ZERO, budget=Budget(time_limit=0))


def test_many_close_items_are_balanced_far_beyond_the_search():
    for seed in range(5):
        items = random_items(4000, 64, seed)
        found = optimum(items, memory_limit=10)
        assert ratio_of(items, found.x, found.y) == 1
        decimals = [Fraction(item, 10**60) for item in random_items(4000, 200, seed)]
        found = solve(decimals, "1e-20", memory_limit=10)
        assert ratio_of(decimals, found.x, found.y) <= 1 + Fraction(1, 10**20)


def test_the_default_method_says_so_and_prefers_neighbours():
    items = random_items(100, 28)
    step = "Start", "balanced many items by differencing"
    assert step in steps_of(default, items, Fraction(1, 10**7))
    exactly = closest_neighbours(items, ZERO).ratio - 1
    assert step not in steps_of(default, items, exactly)
