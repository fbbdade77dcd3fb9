"""Section 4.6: SSR_L in time sublinear in 1/ε, when OPT_L is at most 2."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from ssr_verified.budget import UNLIMITED, Budget
from ssr_verified.contracts import (
    converts,
    ensures,
    ensures_near_opt_largest,
    is_tau,
    positive,
    requires,
    requires_eps,
    requires_instance,
)
from ssr_verified.numerals import Rational
from ssr_verified.paper import bounds
from ssr_verified.paper.meet_in_the_middle import optimum_with_largest
from ssr_verified.paper.pigeonhole import find_equal_sums, sums_needed
from ssr_verified.paper.rounding import (
    BALANCED_DIVISOR,
    opt_largest_at_most_two,
    optimum_step,
    round_up,
    unround_balanced,
    unround_optimum,
)
from ssr_verified.paper.sumsets import has_subset_sums, subset_sums
from ssr_verified.problem import Pair

TAU_BASE = 108
TAU_FACTOR = 4
"""τ is 4·log₁₀₈(1/ε), which balances 3^τ against the size of P(B)."""


def top_size(n: int, eps: Fraction) -> int:
    """τ rounded to the nearest integer, and kept within [1, n], which the paper leaves out.

    >>> top_size(50, Fraction(1, 100)), top_size(50, Fraction(9, 10)), top_size(3, Fraction(1, 100))
    (4, 1, 3)
    """
    tau = 1
    while tau < n and TAU_BASE ** (2 * tau + 1) * eps ** (2 * TAU_FACTOR) <= 1:
        tau += 1
    return tau


def balanced_step(items: Sequence[Rational], eps: Fraction, tau: int) -> Fraction:
    """β: a δ that Lemma 17 allows for every pair that uses an item of T."""
    return eps / (BALANCED_DIVISOR * len(items)) * items[-tau]


def prefers_geometry(psi: Fraction, eps: Fraction, tau: int) -> bool:
    """Whether Algorithm 1 has the better bound on its running time."""
    return psi**3 >= eps * Fraction(4) ** tau


@converts(budget=bounds.Meter)
@requires("1 ≤ τ ≤ n", is_tau)
@requires("OPT_L ≤ 2", opt_largest_at_most_two)
@requires_instance
@requires_eps
@ensures("it builds at most 3^τ + 2(n−τ)²·⌈9n/(εψ)⌉ points", bounds.within_bound_1)
@ensures_near_opt_largest
def geometric_algorithm(
    items: Sequence[Rational], eps: Fraction, tau: int, *, budget: Budget = UNLIMITED
) -> Pair:
    """Lemma 19, Algorithm 1: round to multiples of α, then meet in the middle.

    >>> geometric_algorithm([199, 301, 402], Fraction(1, 10), tau=2).ratio
    Fraction(250, 201)
    """
    alpha = optimum_step(items, eps)
    budget.note("Lemma 18", "rounded up to multiples of α", {"α": alpha})
    top = range(len(items) - tau, len(items))
    rounded_pair = optimum_with_largest(round_up(items, alpha), top, budget=budget)
    return unround_optimum(items, eps, alpha, rounded_pair)


@converts(budget=bounds.Meter)
@requires("1 ≤ τ ≤ n", is_tau)
@requires("OPT_L ≤ 2", opt_largest_at_most_two)
@requires_instance
@requires_eps
@ensures("it builds no more points than Lemma 12 and Claim 20 allow", bounds.within_bound_2)
@ensures_near_opt_largest
def pigeonhole_algorithm(
    items: Sequence[Rational], eps: Fraction, tau: int, *, budget: Budget = UNLIMITED
) -> Pair:
    """Lemma 19, Algorithm 2: Lemma 12 if B has many sums; if not, P(B) is small for Algorithm 1.

    >>> pigeonhole_algorithm([199, 301, 402], Fraction(1, 10), tau=2).ratio
    Fraction(250, 201)
    """
    beta = balanced_step(items, eps, tau)
    rounded = round_up(items, beta)
    needed = sums_needed(rounded, tau)
    facts: dict[str, Rational] = {"β": beta, "sums needed": needed}
    if has_subset_sums(rounded[:-tau], needed, budget=budget):
        budget.note("Lemma 8", "found enough subset sums in B for Lemma 12", facts)
        return unround_balanced(items, eps, beta, find_equal_sums(rounded, tau, budget=budget))
    budget.note("Lemma 8", "found too few subset sums in B for Lemma 12", facts)
    return geometric_algorithm(items, eps, tau, budget=budget)


@converts(budget=bounds.Meter)
@requires("OPT_L ≤ 2", opt_largest_at_most_two)
@requires_instance
@requires_eps
@ensures("it builds no more points than the paper's τ allows", bounds.within_bound_for_papers_tau)
@ensures("it builds at most 550·n⁷·(1/ε)^0.93856 points", bounds.within_headline)
@ensures_near_opt_largest
def solve_small_optimum(
    items: Sequence[Rational], eps: Fraction, *, budget: Budget = UNLIMITED
) -> Pair:
    """Lemma 19: SSR_L in time poly(n)/ε^0.93856, by the algorithm that ψ and τ make the faster.

    >>> solve_small_optimum([199, 301, 402], Fraction(1, 10))
    Pair(x=(0, 1), y=(2,), sum_x=500, sum_y=402)
    """
    tau = top_size(len(items), eps)
    psi = Fraction(items[-1], items[-tau])
    if prefers_geometry(psi, eps, tau):
        budget.note("Lemma 19", "chose Algorithm 1", {"τ": tau, "ψ": psi})
        return geometric_algorithm(items, eps, tau, budget=budget)
    budget.note("Lemma 19", "chose Algorithm 2", {"τ": tau, "ψ": psi})
    return pigeonhole_algorithm(items, eps, tau, budget=budget)


def sums_factor(n: int, alpha: Rational, beta: Rational) -> int:
    """Claim 20's factor. The paper has 2n + 1, which can be too small when β > α."""
    return max(1, ceil(n * (1 + Fraction(beta, alpha))))


def _all_positive(bottom: Sequence[Rational], alpha: Rational, beta: Rational) -> bool:
    return positive([*bottom, alpha, beta])


def _within_factor(
    bottom: Sequence[Rational], alpha: Rational, beta: Rational, result: tuple[int, int]
) -> bool:
    return result[0] <= sums_factor(len(bottom), alpha, beta) * result[1]


@requires("the items, α and β are exact and positive", _all_positive)
@ensures("the first count is at most ⌈n·(1 + β/α)⌉ times the second", _within_factor)
def count_rounded_sums(
    bottom: Sequence[Rational], alpha: Rational, beta: Rational, *, budget: Budget = UNLIMITED
) -> tuple[int, int]:
    """Claim 20: |S(B)| when rounded to multiples of α, and of β. The first is not much larger.

    >>> count_rounded_sums([541, 543, 1090, 1091], alpha=2, beta=9)
    (15, 7)
    """
    by_alpha, by_beta = (subset_sums(round_up(bottom, d), budget=budget) for d in (alpha, beta))
    return len(by_alpha), len(by_beta)
