"""Each step of the judge on its own, with numbers so small that every tie occurs."""

import gc
import random
import tracemalloc
from fractions import Fraction
from functools import partial
from itertools import count, product
from math import floor
from types import SimpleNamespace

import pytest

from ssr_verified import judge
from ssr_verified.conformance.families import conway_guy
from ssr_verified.exhaustive import opt
from tests.fronts import pareto_front, standings, unwatched
from tests.instances import ratio_of, small

HAIR = Fraction(1, 10**40)


def random_moves(rng, most):
    losses = [rng.randint(0, 9) for _ in range(rng.randint(1, most))]
    return [(loss + rng.randint(0, 2), loss) for loss in losses]


def searches(monkeypatch, items, limit):
    """The moves and the credit of each search that the judge makes."""
    calls, search = [], judge._search

    def spy(moves, credit, watch):
        calls.append((moves, credit))
        return search(moves, credit, watch)

    with monkeypatch.context() as patch:
        patch.setattr(judge, "_search", spy)
        judge.pair_below(items, limit)
    return calls


def test_beating_the_limit_is_strict_on_both_sides():
    for x, y, limit in product(range(7), range(7), [Fraction(3, 2), Fraction(2)]):
        assert judge._beats(limit, x, y) == (max(x, y) < limit * min(x, y))


def test_a_loss_is_rounded_down_and_a_gain_up():
    for a, shift in product([1, 7, Fraction(71, 3), Fraction(2, 9)], range(-3, 4)):
        assert judge._steps(a, shift) == floor(a / Fraction(2) ** shift)
    for loss, (p, q) in product(range(9), [(3, 2), (7, 5), (9, 1)]):
        assert 0 < judge._gain(loss, p, q) - Fraction(p, q) * (loss + 1) <= 1


def test_growing_keeps_exactly_the_pareto_front():
    rng = random.Random(1)
    for _ in range(60):
        moves, front = random_moves(rng, 4), [(0, 0, 0)]
        for k, move in enumerate(moves):
            front = judge._grow(front, move, k, unwatched)
        every = standings(moves)
        assert [(u, v) for u, v, _ in front] == pareto_front(every.values())
        assert all(every[mask] == (u, v) for u, v, mask in front)


def test_the_search_finds_a_placing_exactly_if_there_is_one():
    rng = random.Random(2)
    for _ in range(500):
        moves, credit = random_moves(rng, 4), rng.choice([0, 0, 1, 2])
        good = {m for m, both in standings(moves, credit).items() if m & 1 and min(both) > 0}
        assert judge._search(moves, credit, unwatched) in (good or {0})


def test_grids_get_finer_and_credit_what_they_leave_out_until_the_last_is_exact(monkeypatch):
    """The last three items tie with L = 5/4, and so pass on every grid."""
    items = [Fraction(1, 2**50), 2, 3, 4]
    *grids, exact = searches(monkeypatch, items, opt(items))[-4:]
    p, q = opt(items).as_integer_ratio()
    assert exact == ([(p * item * 2**50, q * item * 2**50) for item in items[::-1]], 0)
    assert [(len(moves), credit) for moves, credit in grids] == [(3, 2), (3, 2), (4, 0)]
    steps = [moves[0][1] for moves, _ in grids]
    assert steps == [2 ** (bits * (judge.SPARE_BITS + (3 * 4).bit_length())) for bits in (1, 2, 4)]


def test_a_top_that_outweighs_everything_below_by_l_is_not_searched(monkeypatch):
    for unit in 1, Fraction(1, 7):
        items = [*(unit * item for item in (2, 3, 20)), 100]
        assert searches(monkeypatch, items, Fraction(3, 2)) == []
        assert judge.pair_below(items, Fraction(3, 2)) is None


def test_a_true_pair_on_the_first_grid_ends_the_search(monkeypatch):
    assert len(searches(monkeypatch, [2, 3, 4], Fraction(13, 10))) == 1


def test_a_top_is_searched_however_the_items_below_it_round():
    items = [Fraction(2, 3), Fraction(3, 2), Fraction(11, 5)]
    assert judge.pair_below(items, Fraction(66, 65) + HAIR) == ([2], [0, 1])


def test_close_neighbours_need_no_search(monkeypatch):
    for items in [100, 101, 900], [1, 100, 101], [1, 101, 7, 100]:
        assert searches(monkeypatch, items, Fraction(102, 100)) == []
        assert ratio_of(items, *judge.pair_below(items, Fraction(102, 100))) == Fraction(101, 100)


def test_fewer_than_two_items_have_no_pair():
    assert judge.pair_below([], Fraction(2)) is judge.pair_below([1], Fraction(2)) is None


def test_a_limit_of_one_needs_no_time():
    assert judge.pair_below([2, 3, 4], Fraction(1), deadline=0) is None


def test_the_threshold_is_the_optimum_on_a_coarse_grid(monkeypatch):
    monkeypatch.setattr(judge, "SPARE_BITS", 1)
    for items in (small(seed, most=6) for seed in range(120)):
        best = opt(items)
        assert judge.pair_below(items, best) is None
        assert ratio_of(items, *judge.pair_below(items, best + HAIR)) < best + HAIR


def points_built(monkeypatch, moves):
    sizes, grow = [], judge._grow
    monkeypatch.setattr(judge, "_grow", lambda f, *more: sizes.append(len(f)) or grow(f, *more))
    return judge._search(moves, 0, unwatched), sizes


def test_the_search_ends_as_soon_as_the_large_items_decide_it(monkeypatch):
    rest = [(3**k, 3**k) for k in range(8, -1, -1)]
    assert points_built(monkeypatch, [(10**6, 10**6), (10**5, 10**5), *rest]) == (0, [1])
    assert points_built(monkeypatch, [(10**6 + 1, 10**6)] * 2 + rest) == (0b1001, [1])


@pytest.mark.parametrize("second", [(7, 5), (13, 13)], ids=["u", "v"])
def test_a_point_goes_if_the_rest_can_raise_it_only_to_zero(monkeypatch, second):
    assert points_built(monkeypatch, [(10, 10), second, (3, 3)]) == (0, [1])


def test_the_two_fronts_share_the_work(monkeypatch):
    found, sizes = points_built(monkeypatch, [(a, a) for a in conway_guy(13)[::-1]])
    assert found == 0 and len(sizes) == 12 and max(sizes) <= 3**5


@pytest.mark.parametrize(
    "items", [[3**k for k in range(50)], [2, 3, 4]], ids=["skipped", "searched"]
)
def test_the_clock_is_read_at_every_top_and_the_deadline_is_inclusive(monkeypatch, items):
    clock = count(1000)
    monkeypatch.setattr(judge, "time", SimpleNamespace(monotonic=lambda: next(clock)))

    def status(**limit):
        return judge.judge(items, [1], [0], Fraction(items[1], items[0]) * 5 / 6 - 1, **limit)[0]

    assert status() == "accepted"
    readings = next(clock) - 1001  # after the one that sets the deadline
    assert readings >= 2 * (len(items) - 1)
    assert (status(seconds=readings + 1), status(seconds=readings)) == ("accepted", "undecided")


def test_growing_reads_the_clock_before_it_sorts():
    sizes = []
    judge._grow([(0, 0, 0)], (2, 1), 0, sizes.append)
    assert len(sizes) == 1


def peak_until_undecided(work):
    tracemalloc.start()
    try:
        with pytest.raises(judge.Undecided, match="memory"):
            work()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def stop_at(limit):
    def watch(size):
        gc.collect(0)  # from Python 3.12, dividing long integers leaves cycles that are not ours
        if size > limit:
            raise judge.Undecided("memory")

    return watch


@pytest.mark.parametrize("bits", [60, 6000])
def test_the_fronts_stay_within_the_memory_limit(bits):
    rng = random.Random(3)
    moves = [(a, a) for a in (2**bits + rng.getrandbits(bits) for _ in range(40))]
    for limit in range(200_000, 700_000, 100_000):
        peak = peak_until_undecided(partial(judge._search, moves, 0, stop_at(limit)))
        assert limit / 10 < peak < limit


def test_each_step_declares_the_memory_that_both_fronts_hold():
    rng, claims = random.Random(3), []
    moves = [(a, a) for a in (2**6000 + rng.getrandbits(6000) for _ in range(12))]
    tracemalloc.start()
    try:
        judge._search(
            moves, 0, lambda size: claims.append((size, tracemalloc.get_traced_memory()[0]))
        )
    finally:
        tracemalloc.stop()
    # Each claim is followed by a look at the clock, once the new points exist.
    for (declared, _), (_, held) in zip(claims[-12::2], claims[-11::2], strict=True):
        assert held < declared < 2 * held


def test_the_limit_is_in_megabytes():
    items, limit = conway_guy(9), 1 + HAIR
    assert judge.pair_below(items, limit, megabytes=1) is None
    with pytest.raises(judge.Undecided, match="memory"):
        judge.pair_below(items, limit, megabytes=0.01)


@pytest.mark.parametrize("exact", [False, True], ids=["on a grid", "exact"])
def test_long_moves_stay_within_the_memory_limit(monkeypatch, exact):
    """The search is made to find a false pair, so that only the moves take memory."""
    monkeypatch.setattr(judge, "_search", lambda moves, credit, watch: 1)
    long = 2**30000
    values = [k * long if exact else k for k in range(1, 400)]
    limit = Fraction(3, 2) if exact else 1 + Fraction(1, long)
    peak = peak_until_undecided(lambda: judge._pair_with_top(values, 398, limit, stop_at(10**6)))
    assert 10**6 / 4 < peak < 10**6
