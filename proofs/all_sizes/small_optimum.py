"""Section 4.6: Lemma 19, Claim 20 and the exponent. `four` stands for 4^τ."""

from functools import cache
from types import SimpleNamespace

from proofs.machinery.harness import Claim, for_all_sizes
from proofs.machinery.paths import assume
from proofs.machinery.shipped import Exponent, shipped
from proofs.machinery.symbols import Draw, Symbol
from ssr_verified.paper import rounding, small_optimum


def _steps(n: Symbol, eps: Symbol, least: Symbol, largest: Symbol) -> tuple[Symbol, Symbol]:
    """The shipped α and β, for n items and a T that reaches from `least` to `largest`."""
    assume(least <= largest)
    alpha = shipped(rounding.optimum_step, len=lambda _: n)([least, largest], eps)
    beta = shipped(small_optimum.balanced_step, len=lambda _: n)([least, largest], eps, 2)
    return alpha, beta


@for_all_sizes("Lemma 19")
def beta_is_fine_for_the_top(draw: Draw) -> Claim:
    """Algorithm 2: a pair that uses an item of T meets the shipped hypothesis of Lemma 17."""
    eps, (n, least, item) = draw.eps(), draw.positive("n least item")
    _, beta = _steps(n, eps, least, item)
    is_fine = shipped(rounding._fine_for_pair, len=lambda _: n)
    pair = SimpleNamespace(x=[0], y=[])
    return Claim(
        is_fine([item], eps, beta, pair), twin=lambda: is_fine([item], eps, 2 * beta, pair)
    )


@for_all_sizes("Lemma 19")
def steps_bound_the_point_sets(draw: Draw) -> Claim:
    """An item of B is at most 9n/(εψ) times α, and any item is at most 2nψ/ε times β.

    The second is inequality (7). The twin is (7) as printed, without the 2.
    """
    eps, (n, psi, small, least) = draw.eps(), draw.positive("n psi small least")
    alpha, beta = _steps(n, eps, least, psi * least)
    assume(small <= least)
    by_alpha, by_beta = small / alpha, psi * least / beta
    return Claim(
        by_alpha * eps * psi <= 9 * n and by_beta * eps <= 2 * n * psi,
        twin=lambda: by_beta * eps <= n * psi,
    )


@for_all_sizes("Lemma 19")
def the_faster_algorithm_is_chosen(draw: Draw) -> Claim:
    """Of the costs 1/(εψ) and ψ²/(ε²·4^τ) the less is chosen, and its cube is ≤ 1/(ε⁴·4^τ)."""
    eps, (psi, four) = draw.eps(), draw.positive("psi four")
    costs = 1 / (eps * psi), psi**2 / (eps**2 * four)
    first = shipped(small_optimum.prefers_geometry)(psi, eps, Exponent({4: four}))
    cost = costs[0] if first else costs[1]
    return Claim(
        cost == min(costs) and cost**3 * eps**4 * four <= 1,
        twin=lambda: cost**3 * eps**3 * four <= 1,
    )


def _logarithms(draw: Draw) -> tuple[Symbol, Symbol, Symbol]:
    """log 3, log(1/ε) and log TAU_BASE, to base 2. The last is known only from its factors."""
    log_3, log_inverse = draw.positive("log_3 log_inverse")
    [log_base], rest = draw.positive("log_base"), small_optimum.TAU_BASE
    known = log_base * 0
    for prime, log in (2, 1), (3, log_3):
        while rest % prime == 0:
            rest, known = rest // prime, known + log
    assume(log_base == known if rest == 1 else log_base > known)
    return log_3, log_inverse, log_base


def _nearest_tau(draw: Draw, log_inverse: Symbol, log_base: Symbol) -> Symbol:
    """τ is within ½ of TAU_FACTOR·log(1/ε) / log TAU_BASE."""
    [tau] = draw.reals("tau")
    assume(abs(tau * log_base - small_optimum.TAU_FACTOR * log_inverse) <= log_base / 2)
    return tau


@for_all_sizes("Lemma 19")
def tau_balances_the_costs(draw: Draw) -> Claim:
    """In logarithms: the cube root of 1/(ε⁴·4^τ) is within a constant factor of 3^τ."""
    log_3, log_inverse, log_base = _logarithms(draw)
    tau = _nearest_tau(draw, log_inverse, log_base)
    bottom, top = (4 * log_inverse - 2 * tau) / 3, tau * log_3
    return Claim(abs(bottom - top) <= log_base / 6, twin=lambda: bottom <= top)


@cache
def _is_less(base: int, exponent: int, other_base: int, other_exponent: int) -> bool:
    return bool(base**exponent < other_base**other_exponent)


@for_all_sizes("Lemma 19")
def exponent_is_0_93856(draw: Draw) -> Claim:
    """In logarithms: 3^τ ≤ √3 / ε^0.93856, and the twin with 0.93855 is false.

    What is known of log 3 comes from comparing whole powers, in Python.
    """
    log_3, log_inverse, log_base = _logarithms(draw)
    for k in 93_855, 93_856:
        assume((400_000 * log_3 < k * log_base) == _is_less(3, 400_000, small_optimum.TAU_BASE, k))
    tau = _nearest_tau(draw, log_inverse, log_base)
    excess = 100_000 * (tau * log_3 - log_3 / 2)
    return Claim(excess <= 93_856 * log_inverse, twin=lambda: excess <= 93_855 * log_inverse)


@for_all_sizes("Claim 20")
def one_beta_sum_has_few_alpha_sums(draw: Draw) -> Claim:
    """Subsets with one β-rounded sum have at most `sums_factor` α-rounded sums among them.

    `low` and `high` count steps of α. The twin is the printed factor, 2n + 1.
    """
    [n] = draw.positive("n", whole=True)
    beta, by_beta = draw.positive("beta by_beta")
    low, high = draw.reals("low high", whole=True)
    [alpha] = draw.positive("alpha")
    for steps in low, high:
        [total] = draw.reals("total")
        assume(total <= steps * alpha < total + n * alpha, total <= by_beta < total + n * beta)
    factor = shipped(small_optimum.sums_factor)(n, alpha, beta)
    return Claim(high - low + 1 <= factor, twin=lambda: high - low + 1 <= 2 * n + 1)


@for_all_sizes("Claim 20")
def sums_factor_is_linear(draw: Draw) -> Claim:
    """With the α and β of Algorithm 2, the factor is under 5.5·n + 1."""
    eps, (n, least, largest) = draw.eps(), draw.positive("n least largest")
    factor = shipped(small_optimum.sums_factor)(n, *_steps(n, eps, least, largest))
    return Claim(factor < 11 * n / 2 + 1, twin=lambda: factor < 5 * n + 1)
