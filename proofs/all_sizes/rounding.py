"""Section 4.5: Lemmas 17 and 18. Rounded sums are in the items' own unit, and `slack` is n·δ."""

from fractions import Fraction
from types import SimpleNamespace

from proofs.definitions import Sums, within
from proofs.machinery.harness import Claim, for_all_sizes
from proofs.machinery.paths import assume
from proofs.machinery.shipped import shipped
from proofs.machinery.symbols import Draw, Symbol
from ssr_verified.paper import rounding


def _rounded(draw: Draw, sums: Sums, slack: Symbol) -> Sums:
    """Any two sums that rounding up could make of these, by `rounding_errors_add_up`."""
    x, y = draw.reals("rounded_x rounded_y")
    assume(sums[0] <= x <= sums[0] + slack, sums[1] <= y <= sums[1] + slack)
    return x, y


@for_all_sizes("Lemma 17")
def round_up_rounds_up(draw: Draw) -> Claim:
    """For an item a/b and a step c/d, the result is the least number of steps that reaches it."""
    a, b, c, d = draw.positive("a b c d")
    item, delta = (SimpleNamespace(numerator=p, denominator=q) for p, q in ((a, b), (c, d)))
    [steps] = shipped(rounding.round_up)([item], delta)
    return Claim((steps - 1) * c * b < a * d <= steps * c * b, twin=lambda: a * d < steps * c * b)


@for_all_sizes("Lemma 17")
def rounding_errors_add_up(draw: Draw) -> Claim:
    """The step of an induction: rounding raises a sum of k ≥ 1 items by less than k·δ."""
    k, total, rounded = draw.reals("k total rounded")
    item, delta = draw.positive("item delta")
    assume(k >= 0, total <= rounded <= total + k * delta)
    [steps] = shipped(rounding.round_up)([item], delta)
    error = rounded + steps * delta - (total + item)
    return Claim(0 <= error < (k + 1) * delta, twin=lambda: error <= k * delta)


@for_all_sizes("Lemma 17")
def equal_rounded_sums_are_close(draw: Draw) -> Claim:
    """Under the shipped hypothesis on δ, R ≤ 1+ε. The pair's largest item is `steps` times δ."""
    eps = draw.eps()
    n, delta, steps = draw.positive("n delta steps")
    is_fine = shipped(rounding._fine_for_pair, len=lambda _: n, round_up=lambda *_: [steps])
    assume(is_fine([None], eps, delta, SimpleNamespace(x=[0], y=[])))
    x, y = draw.positive("x y")
    rounded_x, rounded_y = _rounded(draw, (x, y), n * delta)
    assume(rounded_x == rounded_y >= steps * delta)
    return Claim(within((x, y), 1 + eps), twin=lambda: within((x, y), 1 + 9 * eps / 10))


@for_all_sizes("Lemma 18")
def allowed_step_gives_little_slack(draw: Draw) -> Claim:
    """Step 1: a δ of at most `optimum_step` has n·δ ≤ (ε/9)·max(I)."""
    eps = draw.eps()
    n, delta, largest = draw.positive("n delta largest")
    assume(delta <= shipped(rounding.optimum_step, len=lambda _: n)([largest], eps))
    return Claim(
        n * delta <= eps / rounding.OPTIMUM_DIVISOR * largest,
        twin=lambda: n * delta < eps / rounding.OPTIMUM_DIVISOR * largest,
    )


def _any_pair_with_largest(draw: Draw, eps: Symbol) -> tuple[Sums, Sums]:
    """Its sums, and what rounding as fine as step 1 allows can make of them."""
    x, y, largest, slack = draw.positive("x y largest slack")
    assume(x >= largest, slack <= eps / rounding.OPTIMUM_DIVISOR * largest)
    return (x, y), _rounded(draw, (x, y), slack)


def rounding_loss(eps: Symbol) -> Symbol:
    """The factor of step 2."""
    return 1 + eps / rounding.OPTIMUM_DIVISOR


def _unrounding_keeps(eps: Symbol) -> Symbol:
    """The divisor of step 3."""
    return 1 - 4 * eps / rounding.OPTIMUM_DIVISOR


@for_all_sizes("Lemma 18")
def rounding_keeps_the_optimum(draw: Draw) -> Claim:
    """Step 2: rounding makes a pair with the largest item, so OPT_L, worse by at most 1 + ε/9."""
    eps, [ratio] = draw.eps(), draw.positive("ratio")
    sums, rounded = _any_pair_with_largest(draw, eps)
    assume(within(sums, ratio))
    return Claim(
        within(rounded, rounding_loss(eps) * ratio),
        twin=lambda: within(rounded, rounding_loss(eps / 2) * ratio),
    )


@for_all_sizes("Lemma 18")
def unrounding_keeps_the_ratio(draw: Draw) -> Claim:
    """Step 3: a rounded ratio r ≤ 4, with the largest item, was at most r/(1 − 4ε/9) before."""
    eps, [ratio] = draw.eps(), draw.positive("ratio")
    sums, rounded = _any_pair_with_largest(draw, eps)
    assume(ratio <= 4, within(rounded, ratio))
    return Claim(
        within(sums, ratio / _unrounding_keeps(eps)),
        twin=lambda: within(sums, ratio / _unrounding_keeps(eps / 2)),
    )


@for_all_sizes("Lemma 18")
def rounding_loses_at_most_eps(draw: Draw) -> Claim:
    """Step 4: if OPT_L ≤ 2, then step 2 gives step 3 its r ≤ 4, and together they lose 1+ε."""
    eps = draw.eps()
    opt, rounded_opt = draw.positive("opt rounded_opt")
    assume(1 <= opt <= 2, rounded_opt <= rounding_loss(eps) * opt)
    answer = rounded_opt / _unrounding_keeps(eps)
    return Claim(
        rounded_opt <= 4 and 0 < answer <= (1 + eps) * opt,
        twin=lambda: answer <= (1 + Fraction(9, 10) * eps) * opt,
    )
