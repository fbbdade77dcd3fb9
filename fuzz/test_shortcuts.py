"""What the default method adds to the paper: each shortcut loses no more than it says."""

from fractions import Fraction
from itertools import pairwise

from hypothesis import given, target
from hypothesis import strategies as st

from fuzz.strategies import epsilons, near_equal, small_instances, sparse_instances
from ssr_verified import exhaustive
from ssr_verified.budget import Budget
from ssr_verified.paper import optimum_with_largest, sides
from ssr_verified.paper.pruning import (
    _near_lattice,
    _with_partner,
    placing_order,
    pruned_point_sets,
)
from ssr_verified.search.start import closest_neighbours, differencing
from ssr_verified.search.sweep import _standing, improve, windows
from tests.paper.oracles import placings, true_ratio

tolerances = st.tuples(st.integers(1, 20), st.integers(1, 4))
nearly_one = st.just(1) | epsilons().flatmap(lambda eps: st.sampled_from([1 - eps, 1 + eps]))


@given(small_instances(12), epsilons())
def test_the_start_is_the_best_pair_of_neighbours_to_64_bits(items, eps):
    best = min(Fraction(b, a) for a, b in pairwise(items))
    assert true_ratio(items, closest_neighbours(items, eps)) <= best + eps / 2**64


def test_differencing_gives_a_pair_within_eps_or_nothing():
    found = set()
    numbers = st.integers(1, 200).map(lambda bits: st.integers(2 ** (bits // 2), 2**bits))
    many = numbers.flatmap(lambda item: st.lists(item, min_size=32, max_size=60))

    @given(many.map(sorted) | sparse_instances(32, 60), st.just(Fraction(0)) | epsilons())
    def run(items, eps):
        pair = differencing(items, eps)
        found.add(pair is not None)
        assert pair is None or true_ratio(items, pair) <= 1 + eps

    run()
    assert found == {False, True}


@given(small_instances(), epsilons())
def test_stopping_needs_a_ratio_of_one_plus_eps_and_the_bound_is_just_above_it(items, eps):
    pair = optimum_with_largest(items)
    enough, below = _standing(pair, eps)
    assert enough == (pair.ratio <= 1 + eps)
    assert enough or pair.ratio <= below <= pair.ratio + (pair.ratio - 1) / 1000


@given(small_instances(), epsilons(Fraction(1, 100)))
def test_dropping_small_items_loses_at_most_its_share(items, share):
    found = list(windows(items, share))
    assert [window.stop for window in found] == list(range(2, len(items) + 1))
    for window in found:
        assert sum(items[: window.start]) <= share * items[window.stop - 2]
        cut, whole = (exhaustive.opt_largest(items[a : window.stop]) for a in (window.start, 0))
        assert cut * (1 - share) <= whole


@given(small_instances(), st.just(Fraction(0)) | epsilons(), nearly_one)
def test_a_window_is_solved_or_cannot_beat_the_bound(items, eps, factor):
    best = exhaustive.opt_largest(items)
    pair = improve(items, eps, best * factor, Budget())
    assert (true_ratio(items, pair) if pair else best * factor) <= (1 + eps) * best


@given(small_instances(9) | near_equal(9), nearly_one)
def test_pruning_keeps_the_optimum_if_it_is_below_the_bound(items, factor):
    best = exhaustive.opt_largest(items)
    pair = optimum_with_largest(items, below=best * factor)
    assert (pair and true_ratio(items, pair)) == (best if factor > 1 else None)


@given(small_instances())
def test_rule_1_completes_a_settled_point_in_the_best_way(items):
    bottom, top, settled = pruned_point_sets(items, None, Budget())
    masks = [p[2] | q[2] for p in bottom for q in top] + [mask for _, _, mask in settled]
    totals = ([sum(items[i] for i in side) for side in sides(mask)] for mask in masks)
    ratios = (Fraction(max(both), min(both)) for both in totals if min(both))
    assert min(ratios) == exhaustive.opt_largest(items)
    assert all(sum(map(len, sides(mask))) > 1 for _, _, mask in settled)


@given(st.lists(st.integers(1, 5) | st.integers(95, 105), min_size=1, max_size=5), tolerances)
def test_rule_2_keeps_every_point_that_can_be_nearly_cancelled(outside, tolerance):
    slack, scale = tolerance
    kept = {
        x for x, _, _ in _near_lattice([(x, 0, 0) for x in range(-600, 600)], outside, tolerance)
    }
    target(1200 - len(kept), label="points dropped")
    near = [d for d in range(-slack, slack) if abs(d) * scale < slack]
    assert {sum(x) - sum(y) + d for x, y in placings(outside) for d in near} <= kept


@given(st.sets(st.integers(-50, 50)), st.sets(st.integers(-50, 50)), tolerances)
def test_rule_3_keeps_every_point_with_a_partner(ours, theirs, tolerance):
    slack, scale = tolerance
    points, others = ([(x, 0, 0) for x in sorted(xs)] for xs in (ours, theirs))
    kept = {x for x, _, _ in _with_partner(points, others, tolerance)}
    assert {x for x in ours if any(abs(x + other) * scale < slack for other in theirs)} <= kept


@given(small_instances(12))
def test_items_are_placed_out_of_order_only_within_a_factor_of_three(items):
    order = placing_order(items)
    assert sorted(order) == list(range(len(items)))
    assert all(items[i] <= 3 * items[j] for at, i in enumerate(order) for j in order[at:])
