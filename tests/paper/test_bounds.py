"""The bounds behind the running time notice wrong code, and let every right call through.

tests/breaches.py holds each at its exact edge, and fuzz/test_lemmas.py tries them at random.
"""

from fractions import Fraction
from math import inf, log

import pytest

from ssr_verified import ContractViolation, paper
from ssr_verified.budget import Budget, Exhausted
from ssr_verified.contracts import paranoid_mode
from ssr_verified.paper import bounds, reduction, small_optimum, sumsets
from tests.paper.oracles import opt_largest, true_ratio

EPS = Fraction(1, 100)  # τ is 4
SPREAD = [1009, 1931, 3001, 4583, 5851, 7351, 8623, 9973]
LOPSIDED = [*range(1, 13), 40, 10**6, 2 * 10**6, 3 * 10**6 + 7]


@pytest.fixture(autouse=True)
def _as_users_run_it():
    with paranoid_mode(False):
        yield


@pytest.mark.parametrize("tau", [1, 2, 3, 5, 6, 7, 8])
def test_every_wrong_tau_breaks_lemma_19_on_eight_items(monkeypatch, tau):
    paper.solve_small_optimum(SPREAD, EPS)
    monkeypatch.setattr(small_optimum, "top_size", lambda n, eps: tau)
    with pytest.raises(ContractViolation, match="than the paper's τ allows"):
        paper.solve_small_optimum(SPREAD, EPS)


def test_a_wrong_tau_breaks_theorem_1(monkeypatch):
    monkeypatch.setattr(small_optimum, "TAU_FACTOR", 8)
    with pytest.raises(ContractViolation, match="than the paper's τ allows"):
        paper.approximation_scheme(SPREAD, EPS)


@pytest.mark.parametrize(
    ("name", "wrong"), [("top_size", lambda n, eps: n), ("prefers_geometry", lambda *_: False)]
)
def test_a_wrong_choice_breaks_the_bound_of_the_right_one(monkeypatch, name, wrong):
    """Here B rounds to ones, and 3^m is far out of reach: it is Algorithm 1's bound that fails."""
    paper.solve_small_optimum(LOPSIDED, EPS)
    monkeypatch.setattr(small_optimum, name, wrong)
    with pytest.raises(ContractViolation, match="than the paper's τ allows"):
        paper.solve_small_optimum(LOPSIDED, EPS)


def test_too_small_a_tau_breaks_the_bound_that_grows_with_one_over_eps(monkeypatch):
    """With τ = 1 two large items fall into B, where the rest round to ones."""
    items = [*range(1, 21), 40, 10**6, 10**7, 2 * 10**7]
    paper.solve_small_optimum(items, EPS)
    monkeypatch.setattr(small_optimum, "top_size", lambda n, eps: 1)
    with pytest.raises(ContractViolation, match="than the paper's τ allows"):
        paper.solve_small_optimum(items, EPS)


def test_too_fine_a_rounding_breaks_algorithm_1(monkeypatch):
    items = [3**k for k in range(8)] + [10**6] * 3
    monkeypatch.setattr(small_optimum, "optimum_step", lambda items, eps: 1)
    with pytest.raises(ContractViolation, match="it builds at most 3"):
        paper.geometric_algorithm(items, Fraction(1, 2), 4)


def test_dominated_points_break_lemma_10(monkeypatch):
    monkeypatch.setattr(sumsets, "undominated", sorted)
    with pytest.raises(ContractViolation, match="there are at most min"):
        paper.point_set([1, 1, 1])


def test_too_wide_a_window_breaks_theorem_5(monkeypatch):
    monkeypatch.setattr(reduction, "window_width", lambda eps: 10**6)
    with pytest.raises(ContractViolation, match="each within the width"):
        paper.approximation_scheme([4**k for k in range(51)], Fraction(9, 10))


@pytest.mark.parametrize("tau", range(1, 9))
def test_the_callers_own_tau_is_held_to_its_own_bound(tau):
    for algorithm in paper.geometric_algorithm, paper.pigeonhole_algorithm:
        assert true_ratio(SPREAD, algorithm(SPREAD, EPS, tau)) <= (1 + EPS) * opt_largest(SPREAD)


@pytest.mark.parametrize("width", [1, 2, 50, 59, Fraction(60), 10**9, inf])
def test_the_callers_own_width_is_held_to_its_own_bound(width):
    """The paper's width is 49 here."""
    items, sizes = [4**k for k in range(60)], []

    def solver(window, eps):
        sizes.append(len(window))
        return paper.solve_largest(window, eps)

    pair = paper.reduce_to_windows(items, Fraction(9, 10), solver, width)
    assert sizes == [min(top, width) + 1 for top in range(1, 60)]
    assert true_ratio(items, pair) == Fraction(items[max(sizes) - 1], sum(items[: max(sizes) - 1]))


def test_each_call_counts_its_own_points_and_passes_them_on():
    budget = Budget()
    paper.solve_small_optimum(SPREAD, EPS, budget=budget)
    once = budget.points
    for _ in range(3):
        paper.solve_small_optimum(SPREAD, EPS, budget=budget)
    assert budget.points == 4 * once > 0


def test_counting_keeps_the_callers_clock():
    with pytest.raises(Exhausted, match="time limit"):
        bounds.Meter(Budget(time_limit=0)).tick()


def test_every_point_that_lemma_19_makes_is_counted(monkeypatch):
    made, add_item = [], sumsets.add_item

    def watched(items, index, kept, *others):
        with monkeypatch.context() as patch:
            patch.setattr(sumsets, "undominated", list)
            made.append(len(add_item(items, index, kept, others[0], Budget())) - len(kept))
        return add_item(items, index, kept, *others)

    monkeypatch.setattr(sumsets, "add_item", watched)
    budget = Budget()
    paper.solve_small_optimum(SPREAD, EPS, budget=budget)
    assert budget.points == sum(made) > 0


def test_the_figures_in_the_headlines_derivation():
    assert log(81) / log(108) < bounds.EXPONENT and Fraction(126, 100) ** 6 > 4
    assert all(3**n + 3 * 2**n < 550 * n**7 for n in range(2, 27)) and 550 * 27**7 > 5 * 10**12
