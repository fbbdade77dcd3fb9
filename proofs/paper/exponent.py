"""The inequalities behind the running time. Nothing here counts the steps of a program.

Without their factors of n, T costs 3^τ, and B costs 1/(εψ) in Algorithm 1 or ψ²/(ε²·4^τ) in 2.
"""

from fractions import Fraction

from proofs.arithmetic import scale_both
from proofs.language import ensures, implies, invariant, lemma, loop, proves, requires
from proofs.theorems import Items, Rational
from ssr_verified.paper.bounds import EXPONENT
from ssr_verified.paper.reduction import _is_least_log
from ssr_verified.paper.rounding import optimum_step
from ssr_verified.paper.small_optimum import (
    TAU_BASE,
    TAU_FACTOR,
    balanced_step,
    prefers_geometry,
    sums_factor,
    top_size,
)

P, Q = 443, 1888
"""P/Q is just above log 3 / log 108, so that whole powers can stand for logarithms."""


@lemma
def powers_keep_order(a: Rational, b: Rational, k: int) -> None:
    requires(0 < a <= b, k >= 0)
    ensures(0 < a**k <= b**k, implies(b == 1, b**k == 1))
    for j in range(k):
        invariant(0 < a**j <= b**j, implies(b == 1, b**j == 1))


@lemma
def _regroup(a: Rational, b: Rational, c: Rational, d: Rational) -> None:
    ensures((a * b) * (c * d) == (a * c) * (b * d))


@lemma
def power_of_product(a: Rational, b: Rational, k: int) -> None:
    requires(k >= 0)
    ensures((a * b) ** k == a**k * b**k)
    for j in range(k):
        invariant((a * b) ** j == a**j * b**j)
        _regroup(a, b, a**j, b**j)


@lemma
def swap_exponents(a: Rational, m: int, k: int) -> None:
    requires(m >= 0, k >= 0)
    ensures((a**m) ** k == (a**k) ** m)
    powers_keep_order(1, 1, m)
    for j in range(k):
        invariant((a**m) ** j == (a**j) ** m)
        power_of_product(a, a**j, m)


def is_reached(halves: int, eps: Fraction) -> bool:
    """halves / 2 ≤ TAU_FACTOR · log(1/ε) / log TAU_BASE."""
    return bool(TAU_BASE**halves * eps ** (2 * TAU_FACTOR) <= 1)


@proves(top_size)
def tau_is_nearest(n: int, eps: Fraction, result: int, *, tau: int) -> None:
    ensures(1 <= result <= max(1, n))
    ensures(result == 1 or is_reached(2 * result - 1, eps))
    ensures(result >= n or not is_reached(2 * result + 1, eps))
    with loop(1):
        invariant(1 <= tau <= max(1, n), tau == 1 or is_reached(2 * tau - 1, eps))


@proves(prefers_geometry)
def the_cheaper_is_chosen(psi: Fraction, eps: Fraction, tau: int, result: bool) -> None:
    ensures(
        implies(
            psi > 0 and eps > 0 and tau >= 0,
            result == (1 / (eps * psi) <= psi**2 / (eps**2 * 4**tau)),
        )
    )
    powers_keep_order(4, 4, max(0, tau))


@lemma
def tau_balances_the_costs(psi: Fraction, eps: Fraction, tau: int, cost: Fraction) -> None:
    """Unless τ = n and B is empty, the cheaper algorithm's B costs at most 108^(1/6)·3^τ."""
    requires(psi > 0, eps > 0, tau >= 0, not is_reached(2 * tau + 1, eps))
    requires(0 < cost <= 1 / (eps * psi), cost <= psi**2 / (eps**2 * 4**tau))
    ensures(cost**6 <= 108 * (3**tau) ** 6)
    for k in range(tau):
        invariant(TAU_BASE ** (2 * k + 1) == 108 * (4**k) ** 2 * (3**k) ** 6)
        assert TAU_BASE ** (2 * k + 2) == TAU_BASE * TAU_BASE ** (2 * k + 1)
    powers_keep_order(4, 4, tau)
    assert cost * eps * psi <= 1 and cost * eps**2 * 4**tau <= psi**2
    assert cost**3 * eps**4 * 4**tau <= 1


@lemma
def exponent_is_0_93856(eps: Fraction, tau: int) -> None:
    """Unless τ = 1, 3^(τ − 1/2) ≤ (1/ε)^EXPONENT. Both sides stand here to the power 2Q."""
    requires(eps > 0, tau >= 1, is_reached(2 * tau - 1, eps))
    ensures((3**Q) ** (2 * tau - 1) * (eps ** (2 * TAU_FACTOR)) ** P <= 1)
    ensures(Fraction(TAU_FACTOR * P, Q) <= EXPONENT <= Fraction(93856, 100000))
    halves, small = 2 * tau - 1, eps ** (2 * TAU_FACTOR)
    powers_keep_order(TAU_BASE, TAU_BASE, halves)
    powers_keep_order(small, small, P)
    powers_keep_order(TAU_BASE**halves * small, 1, P)
    power_of_product(TAU_BASE**halves, small, P)
    swap_exponents(TAU_BASE, P, halves)
    powers_keep_order(3**Q, TAU_BASE**P, halves)
    scale_both(small**P, (3**Q) ** halves, (TAU_BASE**P) ** halves)


@lemma
def steps_bound_the_items(items: Items, eps: Fraction, tau: int, psi: Fraction) -> None:
    """min T is 9n/(εψ) steps of α. max T is 2nψ/ε steps of β, twice what inequality (7) prints."""
    requires(1 <= tau <= len(items), eps > 0, 0 < items[-tau] <= items[-1])
    requires(psi * items[-tau] == items[-1])
    ensures(items[-tau] * eps * psi == 9 * len(items) * optimum_step(items, eps))
    ensures(items[-1] * eps == 2 * len(items) * psi * balanced_step(items, eps, tau))
    ensures(2 * balanced_step(items, eps, tau) <= 9 * optimum_step(items, eps))


def rounds_to(n: int, step: Rational, exact: Rational, rounded: Rational) -> bool:
    """What becomes of a sum of at most n items when each is rounded up."""
    return exact <= rounded < exact + n * step


@proves(sums_factor)
def claim_20(
    n: int, alpha: Rational, beta: Rational, result: int,
    a: Rational, b: Rational, by_beta: Rational, low: int, high: int,
) -> None:  # fmt: skip
    """Sums a and b with one β-rounding are fewer than `result` steps of α apart when α-rounded."""
    requires(n >= 1, alpha > 0, beta > 0)
    requires(rounds_to(n, beta, a, by_beta), rounds_to(n, alpha, a, low * alpha))
    requires(rounds_to(n, beta, b, by_beta), rounds_to(n, alpha, b, high * alpha))
    ensures(high - low < result, implies(2 * beta <= 9 * alpha, 2 * result < 11 * n + 2))
    assert high - low < n * (1 + beta / alpha)
    assert implies(2 * beta <= 9 * alpha, 2 * (n * (1 + beta / alpha)) <= 11 * n)


@lemma
def log_bounds(x: Rational, log: int) -> None:
    """From Log's contract: log x < Log ≤ log x + log Log + 1, and Log ≤ 2·log x + 2 from 4 on."""
    requires(x >= 1, _is_least_log(x, log))
    ensures(x < 2**log <= 2 * log * x, implies(log >= 4, 2**log <= 4 * x * x))
    assert log >= 1 and 2**log > log * x + 1
    assert implies(log == 1, 2 ** (log - 1) == 1) and log >= 2
    assert not [2**k > k * x + 1 for k in range(1, log + 1)][log - 2]
    assert 2 ** (log - 1) <= (log - 1) * x + 1
    for k in range(4, log):
        invariant(k * k <= 2**k)
