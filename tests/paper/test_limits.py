"""A lemma that can run long passes its budget on, and declares the memory that it uses."""

import random
import tracemalloc
from fractions import Fraction
from functools import partial
from types import SimpleNamespace

import pytest

from ssr_verified import paper
from ssr_verified.baseline import baseline, difference_table, windowed_baseline
from ssr_verified.budget import Budget, Exhausted, OutOfTime
from ssr_verified.contracts import paranoid_mode
from ssr_verified.search.sweep import sweep

EPS = Fraction(1, 10**30)
RANDOM = sorted(random.Random(0).sample(range(2**60, 2**62), 28))

LONG = [item << 8000 for item in RANDOM]

CALLS = [
    partial(paper.point_set, LONG),
    partial(paper.subset_sums, LONG),
    partial(paper.subset_sums, RANDOM),
    partial(paper.has_subset_sums, RANDOM, 2**28),
    partial(paper.count_rounded_sums, RANDOM, 1, 1),
    partial(paper.basic_pigeonhole, [*(2**k for k in range(22)), 2**21]),
    partial(paper.point_set, RANDOM),
    partial(paper.point_set_with_largest, RANDOM),
    partial(paper.nonempty_point_set, RANDOM),
    partial(paper.find_equal_sums, [1, 2, *RANDOM, *[2**62] * 44], 72),
    partial(paper.optimum_with_largest, RANDOM),
    partial(paper.optimum_with_largest, RANDOM, [27]),
    partial(paper.optimum_with_largest, RANDOM, range(28)),
    partial(paper.best_over_prefixes, RANDOM),
    *(
        partial(lemma, RANDOM, EPS)
        for lemma in (paper.best_window_pair, paper.solve_small_optimum, paper.solve_largest)
    ),
    partial(paper.approximation_scheme, RANDOM, EPS),
    partial(paper.pigeonhole_algorithm, RANDOM, EPS, 1),
    *(partial(f, RANDOM, EPS) for f in (difference_table, baseline, windowed_baseline, sweep)),
]


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call.func.__name__)
def test_a_lemma_stops_within_its_memory_limit(call):
    tracemalloc.start()
    try:
        with paranoid_mode(False), pytest.raises(Exhausted, match="memory"):
            call(budget=Budget(memory_limit=1))
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert 100_000 < peak < 1_000_000


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0.0, monotonic=lambda: clock.now)
    monkeypatch.setattr("ssr_verified.budget.time", clock)
    return clock


@pytest.mark.parametrize("limit", [5, 15, 16, 40, 100])
def test_steps_that_cannot_be_cut_short_end_near_the_limit(clock, limit):
    """Each step is a third larger than the last, and takes a second for each 100 MB."""
    budget, size = Budget(limit), 10**6
    with pytest.raises(OutOfTime):
        while True:
            budget.reserve(0, size)
            clock.now += size / 10**8
            size += size // 3
    assert 2 / 3 * limit <= clock.now <= 1.05 * limit + 0.5
    if clock.now < limit:
        budget.tick()  # the rest of the time is there for short steps


def test_a_pause_costs_at_most_a_third_of_the_limit(clock):
    budget = Budget(90)
    budget.reserve(0, 10**7)
    clock.now = 59
    budget.reserve(0, 10**9)
    budget.tick()
    clock.now = 60
    with pytest.raises(OutOfTime, match="90 s left no room"):
        budget.tick()


@pytest.mark.parametrize(
    "call",
    [
        *CALLS,
        partial(paper.refined_pigeonhole, [1, 2, 4, 5], [3]),
        partial(paper.dense_case, [5, 6, 7, 8, 9], Fraction(9, 10)),
        partial(paper.smallest_ratio_match, [(1, 2)], [(1, 2)]),
    ],
    ids=lambda call: call.func.__name__,
)
def test_a_lemma_stops_when_its_time_is_up(call):
    with pytest.raises(Exhausted, match="time"):
        call(budget=Budget(time_limit=0))
