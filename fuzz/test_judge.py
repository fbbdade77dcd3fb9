"""The judge against enumeration, and each of its parts against the plain way to do the same."""

from fractions import Fraction
from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from fuzz.strategies import epsilons, small_instances, sparse_instances
from ssr_verified import exhaustive, judge, optimum
from tests.fronts import pareto_front, standings, unwatched
from tests.instances import ratio_of

moves = st.lists(st.tuples(st.integers(0, 9), st.integers(0, 60)), min_size=1, max_size=6).map(
    lambda drawn: [(loss + extra, loss) for extra, loss in drawn]
)


@given(small_instances().flatmap(st.permutations), epsilons(), st.sampled_from([1, 2, 16]))
def test_the_threshold_is_exactly_the_optimum_on_any_first_grid(items, eps, spare_bits):
    best = exhaustive.opt(items)
    with patch.object(judge, "SPARE_BITS", spare_bits):
        assert judge.pair_below(items, best) is judge.pair_below(items, best / (1 + eps)) is None
        for limit in best * (1 + eps), best + eps**5:
            assert ratio_of(items, *judge.pair_below(items, limit)) < limit


@given(st.data(), small_instances(), st.just(0) | epsilons(Fraction(1, 10)))
def test_any_answer_is_accepted_exactly_if_it_keeps_the_guarantee(data, items, eps):
    order = data.draw(st.permutations(range(len(items))))
    start, stop = sorted(data.draw(st.sets(st.integers(1, len(items)), min_size=2, max_size=2)))
    x, y = order[:start], order[start:stop]
    status, _, witness = judge.judge(items, x, y, eps)
    limit = ratio_of(items, x, y) / (1 + eps)
    assert status == ("accepted" if limit <= exhaustive.opt(items) else "rejected")
    assert status == "accepted" or ratio_of(items, *witness) < limit


@given(sparse_instances(12, 40))
def test_the_judge_and_the_solver_agree_on_the_optimum_of_many_items(items):
    best = optimum(items, check=False).ratio
    assert judge.pair_below(items, best) is None
    limit = best + Fraction(1, 10**300)
    assert ratio_of(items, *judge.pair_below(items, limit)) == best


@given(st.lists(st.integers(-1, 4), max_size=3), st.lists(st.integers(-1, 4), max_size=3))
def test_a_defect_is_found_exactly_if_there_is_one(x, y):
    sound = bool(x and y) and len({*x, *y} & {0, 1, 2, 3}) == len(x + y)
    assert (judge.defect(4, x, y) is None) == sound


@given(moves, st.integers(0, 5))
def test_the_search_finds_a_placing_exactly_if_there_is_one(moves, credit):
    good = {mask for mask, both in standings(moves, credit).items() if mask & 1 and min(both) > 0}
    assert judge._search(moves, credit, unwatched) in (good or {0})


@given(moves)
def test_growing_keeps_exactly_the_pareto_front(moves):
    front, every = [(0, 0, 0)], standings(moves[:4])
    for k, move in enumerate(moves[:4]):
        front = judge._grow(front, move, k, unwatched)
    assert [(u, v) for u, v, _ in front] == pareto_front(every.values())
    assert all(every[mask] == (u, v) for u, v, mask in front)
