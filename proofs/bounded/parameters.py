"""The loops that find Log, τ and the default method's windows, as shipped."""

from fractions import Fraction

from proofs.definitions import sums_of
from proofs.machinery.harness import Claim, up_to
from proofs.machinery.paths import assume
from proofs.machinery.shipped import shipped
from proofs.machinery.symbols import Draw
from ssr_verified.paper import reduction, small_optimum
from ssr_verified.search import sweep


@up_to("Log", [64])
def pigeonhole_log_runs(draw: Draw, n: int) -> Claim:
    """For 1 ≤ x ≤ 2^n, the result is the least positive L with 2^L > L·x + 1."""
    [x] = draw.reals("x")
    assume(1 <= x <= 2**n)
    log = shipped(reduction.pigeonhole_log)(x)
    return Claim(
        [k for k in range(1, log + 1) if 2**k > k * x + 1] == [log],
        twin=lambda: 2 ** (log - 1) <= x,
    )


@up_to("Lemma 19", range(1, 13))
def top_size_runs(draw: Draw, n: int) -> Claim:
    """For every ε, τ is within ½ of 4·log₁₀₈(1/ε), unless 1 ≤ τ ≤ n holds it back."""
    eps = draw.eps()
    tau = shipped(small_optimum.top_size)(n, eps)
    not_large, not_small = 108 ** (2 * tau - 1) * eps**8 <= 1, 108 ** (2 * tau + 1) * eps**8 >= 1
    return Claim(
        1 <= tau <= n and (not_large or tau == 1) and (not_small or tau == n),
        twin=lambda: not_large,
    )


@up_to("Sweep", range(2, 8))
def windows_runs(draw: Draw, n: int) -> Claim:
    """At a share of 1/10, each top has a window that lacks at most that share of the item before.

    The items are measured in the unit that `windows` picks. The twin says that nothing is dropped.
    """
    items, share = draw.ascending(n), Fraction(1, 10)
    assume(1 <= items[0] < 2)
    found = list(shipped(sweep.windows, power_of_two_below=lambda _: 1)(items, share))
    return Claim(
        [window.stop for window in found] == list(range(2, n + 1))
        and all(
            len(window) >= 2
            and sums_of(items, range(window.start), [])[0] <= share * items[window.stop - 2]
            for window in found
        ),
        twin=lambda: not any(window.start for window in found),
    )
