"""Each rule keeps what a good pair needs, and does drop something."""

import random
from fractions import Fraction
from itertools import product

import pytest

from ssr_verified.budget import Budget
from ssr_verified.paper import optimum_with_largest, sides
from ssr_verified.paper.pruning import (
    _most_balanced,
    _near_lattice,
    _with_partner,
    placing_order,
    pruned_point_sets,
)
from tests.paper.oracles import INSTANCES, opt_largest, placings, steps_of, true_ratio

GROWN = "Lemma 10", "grew the two point sets until they met or one ran out"


def row(xs):
    return [(x, 0, 0) for x in xs]


def test_every_point_is_what_its_mask_says_and_the_optimum_survives():
    for items, room in product(INSTANCES[:60], [None, 1 + Fraction(1, 10**40)]):
        below = room and room * opt_largest(items)
        bottom, top, settled = pruned_point_sets(items, below, Budget())
        for x, y, mask in bottom + top + settled:
            sum_x, sum_y = (sum(items[i] for i in side) for side in sides(mask))
            assert (x, y) == (sum_x - sum_y, sum_x + sum_y)
        whole = [(p[0] + q[0], p[1] + q[1]) for p, q in product(bottom, top)]
        whole += [point[:2] for point in settled]
        ratios = [Fraction(y + abs(x), y - abs(x)) for x, y in whole if y > abs(x)]
        assert min(ratios) == opt_largest(items)


@pytest.mark.parametrize("base", [2, 3])
def test_rule_1_settles_a_top_item_that_outweighs_the_rest(base):
    items, budget = [1, *(base**k for k in range(30))], Budget()
    bottom, top, [(_, _, mask)] = pruned_point_sets(items, None, budget)
    assert (bottom, top, budget.points) == ([], [], 0)
    assert sides(mask) == ((30,), tuple(range(30)))


def test_rule_1_settles_either_side_on_the_way_down():
    for top, excess in (1900, 1900 - 2001 + 13), (2100, 2100 - 2001 - 13):
        bottom, rest, [(x, y, _)] = pruned_point_sets([1, 3, 9, 1000, 1001, top], None, Budget())
        assert (bottom, rest, x, y) == ([], [], excess, top + 2014)


def test_rule_1_keeps_the_least_ratio_and_not_the_least_difference():
    assert _most_balanced([(1, 7, 0), (-2, 20, 1), (3, 9, 2)]) == [(-2, 20, 1)]
    assert _most_balanced([]) == []


def test_rule_2_keeps_every_point_that_the_outside_can_nearly_cancel():
    rng, dropped = random.Random(2), 0
    for _ in range(150):
        outside = [rng.choice([1, 40, 40]) + rng.randint(0, 3) for _ in range(rng.randint(1, 4))]
        slack, scale = rng.randint(1, 12), rng.randint(1, 3)
        shifts = {sum(x) - sum(y) for x, y in placings(outside)}
        needed = {s + d for s in shifts for d in range(-12, 13) if abs(d) * scale < slack}
        kept = [x for x, _, _ in _near_lattice(row(range(-200, 200)), outside, (slack, scale))]
        assert needed <= set(kept) and kept == sorted(set(kept))
        dropped += len(kept) < 200
    assert dropped > 75


def test_rule_2_keeps_only_bands_around_the_multiples_of_the_median():
    kept = _near_lattice(row(range(-999, 999)), [1, 1, 1, 98, 100, 101], (3, 2))  # spread 6
    assert kept == row(100 * k + d for k in range(-6, 7) for d in range(-7, 8))


def test_rule_3_keeps_the_points_with_a_partner_and_no_others():
    rng = random.Random(3)
    for _ in range(200):
        ours, theirs = (sorted(rng.sample(range(-20, 20), rng.randint(0, 8))) for _ in "PQ")
        slack, scale = rng.randint(0, 9), rng.randint(1, 3)
        kept = _with_partner(row(ours), row(theirs), (slack, scale))
        for x in ours:
            miss = min((abs(x + other) * scale for other in theirs), default=999)
            assert miss == slack or ((x, 0, 0) in kept) == (miss < slack)


def test_near_equal_items_go_first_within_their_group():
    assert placing_order([1, 10, 100, 1000]) == [0, 1, 2, 3]
    assert set(placing_order([1, 100, 150, 200, 201, 300])[:3]) == {0, 3, 4}
    assert set(placing_order([100, 299, 300])[:2]) == {1, 2}
    assert placing_order([99, 299, 300])[0] == 0


def test_the_side_with_fewer_points_grows():
    rng = random.Random(4)
    items = sorted(rng.randint(2**40, 2**44) for _ in range(12))
    facts = steps_of(optimum_with_largest, items)[GROWN]
    assert facts["|T|"] + facts["|B|"] == 12 and facts["|P(B)|"] == 3 ** facts["|B|"]
    assert max(facts["|P(B)|"], facts["|P_L(T)|"]) <= 3**6


def test_a_top_item_between_two_multiples_of_near_equal_items_ends_the_search():
    rng, budget = random.Random(5), Budget(memory_limit=5)
    items = [*sorted(10**20 + rng.randint(0, 10**15) for _ in range(30)), 35 * 10**19]
    assert optimum_with_largest(items, below=Fraction(1001, 1000), budget=budget) is None
    assert budget.points < 3**8  # an even split has 3^15 on each side


def test_near_equal_items_keep_their_optimum_under_a_tight_bound():
    rng = random.Random(6)
    for _ in range(12):
        items = sorted(rng.choice([0, 10**4, 10**4]) + rng.randint(1, 300) for _ in range(7))
        pair = optimum_with_largest(items, below=opt_largest(items) + Fraction(1, 10**12))
        assert true_ratio(items, pair) == opt_largest(items)
