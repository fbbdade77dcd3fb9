"""The conclusion of each lemma. Those with branches that are hard to reach are in test_reach.py."""

from fractions import Fraction
from itertools import product
from math import ceil, floor, inf

import pytest
from hypothesis import example, given, reject, target
from hypothesis import strategies as st

from fuzz.strategies import (
    crowded_instances,
    epsilons,
    planes,
    small_instances,
    small_optima,
    sparse_instances,
)
from ssr_verified import ContractViolation, Pair, exhaustive, paper
from ssr_verified.budget import Budget
from ssr_verified.contracts import paranoid_mode
from ssr_verified.paper import bounds
from ssr_verified.paper.small_optimum import prefers_geometry, top_size
from tests.paper.oracles import match_ratio, placings, slope, sums, true_ratio

at_least_one = st.fractions(1, 100) | st.integers(1, 2**200)
steps = st.fractions(Fraction(1, 100), 100, max_denominator=100)


@given(at_least_one)
def test_log_is_the_least_of_its_kind(x):
    log = paper.pigeonhole_log(x)
    assert log >= 1 and [2**k > k * x + 1 for k in range(1, log + 1)] == [False] * (log - 1) + [
        True
    ]


@given(at_least_one, at_least_one)
def test_log_is_monotone(x, y):
    assert paper.pigeonhole_log(min(x, y)) <= paper.pigeonhole_log(max(x, y))


@given(at_least_one)
def test_log_is_within_a_log_log_term_of_the_logarithm(x):
    """log x < Log(x) ≤ log x + log(log x + 2) + 2."""
    assert x < 2 ** paper.pigeonhole_log(x) <= 4 * x * (floor(x).bit_length() + 1)


@given(st.data(), st.integers(2, 12))
def test_observation_7_at_its_edge(data, n):
    """The items sum to 2^n − 2, the most allowed. One more and the hypothesis is false."""
    cuts = sorted(data.draw(st.sets(st.integers(1, 2**n - 3), min_size=n - 1, max_size=n - 1)))
    items = [b - a for a, b in zip([0, *cuts], [*cuts, 2**n - 2], strict=True)]
    assert true_ratio(items, paper.basic_pigeonhole(items)) == 1
    with pytest.raises(ContractViolation, match="requires"):
        paper.basic_pigeonhole([items[0] + 1, *items[1:]])


@given(
    st.lists(st.integers(1, 12), min_size=1, max_size=6), st.lists(st.integers(1, 30), max_size=4)
)
def test_lemma_11_applies_exactly_up_to_its_edge(bottom, top):
    items, indices = top + bottom, range(len(top))
    room = len(sums(bottom)) * len(sums(top)) - sum(items) - 1
    target(-abs(room - 0.5), label="closeness to the edge")
    if room > 0:
        pair = paper.refined_pigeonhole(items, indices)
        assert true_ratio(items, pair) == 1 and min(pair.x + pair.y) in indices
    else:
        with pytest.raises(ContractViolation, match="requires"):
            paper.refined_pigeonhole(items, indices)


@given(st.data(), st.integers(4, 7), st.integers(3, 6), steps)
def test_lemma_12_at_its_edge(data, size, tau, beta):
    """B is the first powers of two, and the largest item is as large as the hypothesis allows."""
    largest = ((2**size - 1) * 2**tau - 1) // (size + tau)
    top = data.draw(st.lists(st.integers(2 ** (size - 1), largest), min_size=tau, max_size=tau))
    items = [beta * item for item in [*(2**k for k in range(size)), *sorted(top[1:]), largest]]
    pair = paper.find_equal_sums(items, tau, beta)
    assert true_ratio(items, pair) == 1 and max(pair.x + pair.y) >= size
    with pytest.raises(ContractViolation, match=r"requires that \|S\(B\)\|"):
        paper.find_equal_sums([*items[:-1], items[-1] + beta], tau, beta)


@given(small_instances(), st.integers(-1, 1))
def test_lemma_8(items, offset):
    assert list(paper.subset_sums(items)) == sorted(sums(items))
    assert paper.has_subset_sums(items, len(sums(items)) + offset) == (offset <= 0)


@given(small_instances(6))
def test_lemma_10(items):
    for build, allowed in [
        (paper.point_set, lambda used: True),
        (paper.point_set_with_largest, lambda used: len(items) - 1 in used),
        (paper.nonempty_point_set, bool),
    ]:
        sides = (both for both in placings(range(len(items))) if allowed(both[0] + both[1]))
        totals = ([sum(items[i] for i in side) for side in both] for both in sides)
        highest = dict(sorted((x - y, x + y) for x, y in totals))
        assert [point[:2] for point in build(items)] == list(highest.items())


@given(st.lists(st.integers(1, 300), min_size=1, max_size=9).map(sorted))
def test_the_size_bounds_on_point_sets(items):
    size = len(paper.point_set(items))
    assert (
        len(sums(items)) <= size <= min(3 ** len(items), len(sums(items)) ** 2, 2 * sum(items) + 1)
    )
    assert (
        max(len(paper.point_set_with_largest(items)), len(paper.nonempty_point_set(items))) <= size
    )


@given(planes(), planes())
def test_lemma_13(ps, qs):
    for p, j in zip(ps, paper.steepest_to_the_right(ps, qs), strict=True):
        best = max((slope(p, q) for q in qs if q[0] > p[0]), default=None)
        assert best is None if j is None else qs[j][0] > p[0] and slope(p, qs[j]) == best
    assert paper.steepest_to_the_right(ps, []) == [None] * len(ps)


@given(planes(), planes())
def test_lemma_14(ps, qs):
    slopes = {slope(p, q) for p, q in product(ps, qs)} - {None}
    match = paper.steepest_match(ps, qs)
    assert (match and slope(ps[match[0]], qs[match[1]])) == max(slopes, default=None)


@given(planes(in_cone=True), planes(in_cone=True))
def test_lemma_15(ps, qs):
    best = min((match_ratio(p, q) for p, q in product(ps, qs)), default=inf)
    match = paper.smallest_ratio_match(ps, qs)
    assert match is None if best == inf else match_ratio(ps[match[0]], qs[match[1]]) == best


@given(small_instances(), st.sets(st.integers(0, 7)))
def test_lemma_16(items, others):
    pair = paper.optimum_with_largest(items, [len(items) - 1, *others & set(range(len(items)))])
    assert true_ratio(items, pair) == exhaustive.opt_largest(items)


@given(st.data(), st.lists(st.integers(1, 30), max_size=5), epsilons(Fraction(1, 100)))
def test_lemma_17(data, small, eps):
    """The rounded items are drawn first, with δ as coarse as allowed, and then made inexact."""
    n = len(small) + 2
    largest = max(ceil(2 * n / eps), sum(small) + 1)
    rounded = [*small, largest - sum(small), largest]
    shortfalls = data.draw(st.lists(st.integers(0, 99), min_size=n, max_size=n))
    items = [100 * count - short for count, short in zip(rounded, shortfalls, strict=True)]
    ascending = sorted(items)
    x = ascending.index(items[-1])
    rounded_pair = paper.make_pair(paper.round_up(ascending, 100), [x], {*range(n)} - {x})
    loss = true_ratio(ascending, paper.unround_balanced(ascending, eps, 100, rounded_pair)) - 1
    target(float(loss / eps), label="share of ε used")
    assert loss <= eps


@given(small_optima(), epsilons(Fraction(1, 100)), st.integers(1, 3))
def test_lemma_18(items, eps, finer):
    delta = eps * items[-1] / (9 * len(items) * finer)
    rounded_pair = paper.optimum_with_largest(paper.round_up(items, delta))
    ratio = true_ratio(items, paper.unround_optimum(items, eps, delta, rounded_pair))
    loss = ratio / exhaustive.opt_largest(items) - 1
    target(float(loss / eps), label="share of ε used")
    assert 0 <= loss <= eps


@given(st.lists(st.integers(1, 3000), min_size=1, max_size=9), steps, steps)
def test_claim_20(bottom, alpha, beta):
    by_alpha, by_beta = (len(sums([ceil(b / step) for b in bottom])) for step in (alpha, beta))
    assert paper.count_rounded_sums(bottom, alpha, beta) == (by_alpha, by_beta)
    assert by_alpha <= ceil(len(bottom) * (1 + beta / alpha)) * by_beta


@given(small_instances())
def test_lemma_21(items):
    pair = paper.root_two_approximation(items)
    assert true_ratio(items, pair) ** 2 <= max(2, exhaustive.opt_largest(items) ** 2)
    assert len(items) - 1 in pair.x + pair.y


@given(small_instances())
def test_equation_1(items):
    assert true_ratio(items, paper.best_over_prefixes(items)) == exhaustive.opt(items)


@given(sparse_instances(30, 60), st.integers(65, 99))
def test_lemma_4_case_2_loses_little_on_an_optimal_pair(items, percent):
    """A window holds 26 items at these ε."""
    eps, best = Fraction(percent, 100), paper.optimum_with_largest(items)
    if any(high <= 2 * low for low, high in zip(items, items[4:], strict=False)):
        reject()
    cut = paper.sparse_case(items, eps, best)
    assert true_ratio(items, cut) <= (1 + eps) * true_ratio(items, best)
    assert min(cut.x + cut.y) >= len(items) - 26


@given(small_instances(), epsilons())
def test_short_mantissas_change_the_optimum_by_at_most_their_precision(items, eps):
    short = [paper.round_to_mantissa(item, eps) for item in items]
    assert all(old <= new <= old * (1 + eps) for old, new in zip(items, short, strict=True))
    assert exhaustive.opt(short) <= (1 + eps) * exhaustive.opt(items)


def _built(algorithm, *arguments):
    budget = Budget()
    with paranoid_mode(False):
        algorithm(*arguments, budget=budget)
    return budget.points


@given(st.lists(steps, min_size=1, max_size=6).map(sorted))
def test_lemma_10s_bound_on_fractions(items):
    differences = {a - b for a, b in product(sums(items), repeat=2)}
    assert len(differences) <= bounds.most_points(items) <= 3 ** len(items)


@given(st.data(), small_optima(9) | crowded_instances(), epsilons(Fraction(1, 10)))
def test_both_algorithms_stay_within_their_bounds_for_any_tau(data, items, eps):
    tau = data.draw(st.integers(1, min(len(items), 9)))
    for algorithm, bound in [
        (paper.geometric_algorithm, bounds.bound_1),
        (paper.pigeonhole_algorithm, bounds.bound_2),
    ]:
        share = Fraction(_built(algorithm, items, eps, tau), bound(items, eps, tau))
        target(float(share), label=bound.__name__)
        assert share <= 1


@given(small_optima(9) | crowded_instances(), epsilons(Fraction(1, 100)))
def test_lemma_19_builds_no_more_points_than_its_headline(items, eps):
    """The call itself holds the count to the bound for the paper's τ."""
    headline = 550 * len(items) ** 7 * float(eps) ** -0.93856
    assert 0 < _built(paper.solve_small_optimum, items, eps) <= headline


@given(st.integers(2, 200), epsilons(), st.integers(-30, 30))
@example(550, Fraction(1, 2**700), 1)  # only this far out does the exponent outweigh n⁷
@example(700, Fraction(1, 2**900), -1)
def test_the_headline_follows_from_the_bound_of_the_chosen_algorithm(n, eps, offset):
    """No algorithm runs, so n and 1/ε can be large. ψ is near the value where the choice turns."""
    tau = top_size(n, eps)
    psi = max(1, Fraction(float(eps * 4**tau) ** (1 / 3) * 1.1**offset)) if tau > 1 else 1
    items = [1] * (n - 1) + [psi]
    bound = bounds.bound_1 if prefers_geometry(psi, eps, tau) else bounds.bound_2
    share = bound(items, eps, tau) / (550 * n**7 * float(eps) ** -0.93856)
    target(share, label="share of the headline")
    assert share <= 1


@given(epsilons(Fraction(1, 10**4)), st.integers(0, 2))
def test_theorem_5_keeps_to_its_windows(eps, extra):
    width = next(log for log in range(1, 99) if 2**log > log * 12 / eps + 1) ** 2
    sizes = []

    def solver(window, eps):
        sizes.append(len(window))
        return Pair((0,), (1,), 1, 1)

    paper.reduce_to_windows([1] * (width + extra), eps, solver)
    assert (len(sizes), max(sizes)) == (width + extra - 1, width + min(extra, 1))
