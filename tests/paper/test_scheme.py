from fractions import Fraction

import pytest

from ssr_verified.paper import approximation_scheme, solve_largest
from tests.paper.oracles import EPSILONS, INSTANCES, opt, opt_largest, steps_of, true_ratio


@pytest.mark.parametrize("k", range(len(EPSILONS)))
def test_theorem_22_solves_ssr_l(k):
    eps = EPSILONS[k]
    for items in INSTANCES[k :: len(EPSILONS)]:
        ratio, best = true_ratio(items, solve_largest(items, eps)), opt_largest(items)
        assert ratio <= (1 + eps) * best and (ratio == best or best**2 < 2)


@pytest.mark.parametrize(
    ("items", "action"),
    [([70, 99], "is exact, as its ratio exceeds √2"), ([29, 41], "shows that OPT_L ≤ √2")],
)
def test_theorem_22_branches_at_root_two(items, action):
    steps = steps_of(solve_largest, items, Fraction(1, 2))
    assert steps["Lemma 21", action] == {"ratio": Fraction(items[1], items[0])}


@pytest.mark.parametrize("k", range(len(EPSILONS)))
def test_theorem_1_solves_ssr(k):
    eps = EPSILONS[k]
    for items in INSTANCES[k :: len(EPSILONS)]:
        assert true_ratio(items, approximation_scheme(items, eps)) <= (1 + eps) * opt(items)


def test_theorem_1_runs_theorem_22_at_a_third_of_eps():
    steps = steps_of(approximation_scheme, [2, 3, 4], Fraction(3, 10))
    assert steps["Theorem 5", "solves SSR_L on every window"] == {
        "ε/3": Fraction(1, 10),
        "width": 81,
    }
    assert steps["Lemma 18", "rounded up to multiples of α"] == {"α": Fraction(4, 270)}


def test_footnote_3_has_an_optimum_just_over_99():
    items = [*(100**k for k in range(10)), 100**100]
    ratio = true_ratio(items, approximation_scheme(items, Fraction(1, 100)))
    assert 99 < ratio == Fraction(items[9], sum(items[:9])) < 99 + Fraction(1, 10**15)
