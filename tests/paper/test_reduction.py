from fractions import Fraction
from math import comb

import pytest

from ssr_verified import ContractViolation
from ssr_verified.budget import Budget
from ssr_verified.contracts import paranoid_mode
from ssr_verified.paper import (
    best_over_prefixes,
    best_window_pair,
    dense_case,
    make_pair,
    optimum_with_largest,
    pigeonhole_log,
    reduce_to_windows,
    sparse_case,
)
from ssr_verified.paper.reduction import dense_run, window_width
from tests.paper.oracles import EPSILONS, INSTANCES, opt, opt_largest, steps_of, true_ratio

LOOSE = Fraction(9, 10)  # Log(4/ε) = 5, so a window holds 26 items
FAR_REACHING = [10, 100, 1000, 10000, 11110]  # only all five together balance


def exact(window, eps):
    return optimum_with_largest(window)


@pytest.mark.parametrize("log", range(2, 40))
def test_log_steps_up_exactly_where_its_inequality_becomes_an_equation(log):
    edge = Fraction(2**log - 1, log)
    assert pigeonhole_log(edge - Fraction(1, 10**30)) == log
    assert pigeonhole_log(edge) == log + 1


def test_log_of_small_numbers_and_the_width_of_windows():
    assert [pigeonhole_log(x) for x in (1, 2, 4, 40, 400)] == [2, 3, 5, 9, 13]
    assert [window_width(Fraction(1, k)) for k in (10, 100, 300)] == [81, 169, 225]


def test_equation_1_gives_the_optimum():
    for items in [*INSTANCES[::3], FAR_REACHING]:
        assert true_ratio(items, best_over_prefixes(items)) == opt(items)


def test_a_run_is_dense_up_to_a_factor_of_exactly_two():
    assert dense_run([1, 100, 120, 150, 170, 200], LOOSE) == range(1, 6)
    assert dense_run([100, 120, 150, 170, 200, 201, 999], LOOSE) == range(5)
    assert dense_run([1, 100, 120, 150, 170, 201], LOOSE) is None
    assert dense_run([100, 120, 150, 170], LOOSE) is None


@pytest.mark.parametrize("eps", EPSILONS[:4])
def test_the_dense_case_is_nearly_balanced(eps):
    log = pigeonhole_log(4 / eps)
    for run in [7] * log, [1 + Fraction(1, 2**k) for k in range(log)], range(999, 999 + log):
        items = sorted([Fraction(1, 9), *run, 10**6])
        pair = dense_case(items, eps)
        assert true_ratio(items, pair) <= 1 + eps
        assert set(pair.x + pair.y) <= set(range(1, log + 1))


def test_the_dense_case_rounds_no_item_beyond_four_over_eps():
    items, eps = [*(3**k for k in range(6)), *range(1195, 1201)], Fraction(3, 5)  # 4/ε = 6⅔
    assert steps_of(dense_case, items, eps) == {
        ("Lemma 4", "found a dense run (case 1)"): {"items": 6, "β": 1200 // 6}
    }


@pytest.mark.parametrize("n", [2, 26, 27, 60])
def test_the_sparse_case_keeps_exactly_the_last_window(n):
    items = [3**k for k in range(n)]
    pair = make_pair(items, [n - 1], range(n - 1))
    cut = sparse_case(items, LOOSE, pair)
    assert (cut.x, cut.y) == ((n - 1,), tuple(range(n - 1))[-25:])
    assert true_ratio(items, cut) <= (1 + LOOSE) * pair.ratio


def test_lemma_4_is_exact_where_the_window_holds_everything():
    for items in INSTANCES[::3]:
        assert true_ratio(items, best_window_pair(items, Fraction(1, 100))) == opt(items)


def test_lemma_4_takes_the_dense_case_only_if_the_run_fits_the_window():
    items = [100, 120, 150, 170, 200]
    case_1 = {("Lemma 4", "found a dense run (case 1)"): {"items": 5, "β": 50}}
    assert steps_of(best_window_pair, items, LOOSE) == case_1
    assert steps_of(best_window_pair, items, LOOSE, 4) == case_1
    steps = steps_of(best_window_pair, items, LOOSE, 3)
    assert steps["Lemma 4", "solves every window exactly (case 2)"] == {"width": 3}
    assert steps["Section 3", "took a window"] == {"ℓ": 5, "items": 4}


@pytest.mark.parametrize(
    "reduce",
    [best_window_pair, lambda items, eps, width: reduce_to_windows(items, eps, exact, width)],
    ids=["Lemma 4", "Theorem 5"],
)
def test_a_window_that_is_too_narrow_fails(reduce):
    eps = Fraction(1, 10000)
    assert reduce(FAR_REACHING, eps, 4).ratio == 1
    with pytest.raises(ContractViolation, match=r"R ≤ \(1\+ε\)·OPT"):
        reduce(FAR_REACHING, eps, 3)
    with paranoid_mode(False):
        assert reduce(FAR_REACHING, eps, 3).ratio == Fraction(11110, 11100)
        assert reduce(FAR_REACHING, eps, 1).ratio == Fraction(11110, 10000)


def test_theorem_5_hands_each_window_and_a_third_of_eps_to_the_solver():
    items, calls, budget = [3**k for k in range(60)], [], Budget()

    def solver(window, eps):
        calls.append((window, eps))
        return make_pair(window, [len(window) - 1], range(len(window) - 1))

    pair = reduce_to_windows(items, LOOSE, solver, budget=budget)
    width = 7**2  # Log(40/3)
    assert calls == [(items[max(0, top - width) : top + 1], LOOSE / 3) for top in range(1, 60)]
    assert (pair.x, pair.y, budget.position) == ((width,), tuple(range(width)), 59)


def test_theorem_5_holds_for_the_worst_solver_allowed():
    def lazy(window, eps):
        top = len(window) - 1
        rough = make_pair(window, [top], [top - 1])
        return rough if rough.ratio <= (1 + eps) * opt_largest(window) else exact(window, eps)

    for items in INSTANCES[::3]:
        for eps in EPSILONS[:3]:
            assert true_ratio(items, reduce_to_windows(items, eps, lazy)) <= (1 + eps) * opt(items)


@pytest.mark.parametrize("n", [8, 12, 30])
def test_example_6(n):
    items = [*range(1, n), comb(n, 2)]
    assert optimum_with_largest(items).ratio == 1
    assert optimum_with_largest(items[-4:]).ratio == Fraction(comb(n, 2), 3 * n - 6) > 1
    assert optimum_with_largest(items[-5:-1]).ratio == 1
    assert true_ratio(items, reduce_to_windows(items, Fraction(1, 100), exact, 3)) == 1
