from fractions import Fraction
from math import ceil, log

import pytest

from ssr_verified.paper import (
    count_rounded_sums,
    geometric_algorithm,
    pigeonhole_algorithm,
    solve_small_optimum,
)
from ssr_verified.paper.small_optimum import sums_factor, top_size
from tests.paper.oracles import EPSILONS, SMALL_OPTIMUM, opt_largest, steps_of, sums, true_ratio

ENOUGH = "Lemma 8", "found enough subset sums in B for Lemma 12"
TOO_FEW = "Lemma 8", "found too few subset sums in B for Lemma 12"


def test_tau_is_the_papers_formula_rounded_and_clamped():
    for k in [*range(2, 70), 10**3, 10**6, 10**9, 10**30]:
        tau = round(4 / 3 * log(k) / log(3 * 4 ** (1 / 3)))
        assert top_size(100, Fraction(1, k)) == tau
        assert top_size(3, Fraction(1, k)) == min(3, tau)
    assert top_size(100, Fraction(99, 100)) == 1
    assert [top_size(100, Fraction(eps)) for eps in ("0.1728", "0.1727")] == [1, 2]  # 108^(−3/8)


@pytest.mark.parametrize("algorithm", [geometric_algorithm, pigeonhole_algorithm])
def test_both_algorithms_solve_ssr_l_for_any_tau(algorithm):
    for k, items in enumerate(SMALL_OPTIMUM[:25]):
        eps = EPSILONS[k % len(EPSILONS)]
        for tau in {1, 2, len(items)}:
            assert true_ratio(items, algorithm(items, eps, tau)) <= (1 + eps) * opt_largest(items)


def test_algorithm_1_rounds_to_alpha_and_splits_at_tau():
    steps = steps_of(geometric_algorithm, [10, 30, 90, 270, 450], Fraction(1, 10), 2)
    assert steps["Lemma 18", "rounded up to multiples of α"] == {"α": 1}
    assert steps["Lemma 16", "joined the point sets"] == {"|P(B)|": 27, "|P_L(T)|": 6}


def test_algorithm_2_uses_lemma_12_exactly_when_the_bottom_has_enough_sums():
    """β = 1, and n·max(I)/2^τ + 1 is 43 for both inputs."""
    eps, top = Fraction(1, 2), [48, 51, 53, 56]
    for last, branch in (11, ENOUGH), (10, TOO_FEW):
        items = [1, 1, 2, 4, 7, 8, 9, last, *top]
        assert len(sums(items[:8])) == 33 + last
        assert steps_of(pigeonhole_algorithm, items, eps, 4)[branch] == {"β": 1, "sums needed": 44}
        assert true_ratio(items, pigeonhole_algorithm(items, eps, 4)) == 1


def test_lemma_19_solves_ssr_l():
    for k, items in enumerate(SMALL_OPTIMUM):
        eps = EPSILONS[k % len(EPSILONS)]
        assert true_ratio(items, solve_small_optimum(items, eps)) <= (1 + eps) * opt_largest(items)


@pytest.mark.parametrize(("largest", "algorithm"), [(2000, 1), (1999, 2)])
def test_lemma_19_chooses_by_psi(largest, algorithm):
    """At ε = 1/128, τ is 4 and ε·4^τ = 2. At ε = 1/512, τ is 5 and again ε·4^τ = 2."""
    for eps, tau in (Fraction(1, 128), 4), (Fraction(1, 512), 5):
        items = [3, 1587, *range(1600, 1600 + tau - 2), largest]  # 1587 < 2000/∛2 < 1588
        steps = steps_of(solve_small_optimum, items, eps)
        facts = {"τ": tau, "ψ": Fraction(largest, 1587)}
        assert steps["Lemma 19", f"chose Algorithm {algorithm}"] == facts
        assert (TOO_FEW in steps) == (algorithm == 2)


def test_a_tie_in_the_choice_goes_to_algorithm_1():
    steps = steps_of(solve_small_optimum, [5, 5, 5], Fraction(1, 16))  # ψ = 1 and τ = 2
    assert ("Lemma 19", "chose Algorithm 1") in steps


@pytest.mark.parametrize(("alpha", "beta"), [(2, 9), (9, 2), (1, 1), (Fraction(1, 3), 1000)])
def test_claim_20_counts_the_sums_of_both_roundings(alpha, beta):
    for bottom in [[], *SMALL_OPTIMUM[:30]]:
        counts = [len(sums([ceil(Fraction(b) / step) for b in bottom])) for step in (alpha, beta)]
        assert count_rounded_sums(bottom, alpha, beta) == tuple(counts)


def test_claim_20s_factor():
    assert [sums_factor(n, 2, 9) for n in (0, 1, 2, 34)] == [1, 6, 11, 187]
