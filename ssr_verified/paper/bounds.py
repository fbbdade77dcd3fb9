"""The counts that the paper's running time rests on, as conclusions with explicit constants.

Each docstring derives its bound. Throughout E = 1/ε and F = E^0.93856; B has m = n − τ items; and
a point is *built* when it is reserved with the budget, whether or not it is kept. Two facts recur:

(a) Adding an item to a point set P builds 2·|P| points, and to a set of sums S builds |S|. So P or
    P_L of k items builds fewer than 3^k points, and S fewer than 2^k.
(b) The points of a P have different x, and each x is a difference of two subset sums.
"""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from math import ceil, gcd, lcm

from ssr_verified.arguments import plain_pair
from ssr_verified.budget import Budget
from ssr_verified.contracts import exact
from ssr_verified.numerals import Rational
from ssr_verified.problem import Pair

EXPONENT = Fraction(93856, 100000)


class Meter(Budget):
    """Passes everything on to the caller's budget, and counts the points of one call alone."""

    def __init__(self, outer: Budget) -> None:
        super().__init__()
        self.outer = outer

    def tick(self) -> None:
        self.outer.tick()

    def reserve(self, points: int, size: int) -> None:
        self.outer.reserve(points, size)
        self.points += points

    def note(self, statement: str, action: str, facts: Mapping[str, Rational]) -> None:
        self.outer.note(statement, action, facts)

    def __repr__(self) -> str:
        return f"{self.points} points built"


class CountedSolver:
    """Passes each window on to the caller's solver, and counts them."""

    def __init__(self, solver: Callable[[Sequence[Rational], Fraction], Pair]) -> None:
        self.solver = solver
        self.windows = self.longest = 0
        self.all_exact = True

    def __call__(self, window: Sequence[Rational], eps: Fraction) -> Pair:
        self.windows += 1
        self.longest = max(self.longest, len(window))
        pair = plain_pair(self.solver(window, eps))
        self.all_exact &= exact([pair.sum_x, pair.sum_y])
        return pair

    def __repr__(self) -> str:
        return f"{self.solver!r}, run on {self.windows} windows of up to {self.longest} items"


def most_points(items: Sequence[Rational]) -> int:
    """Lemma 10: |P| ≤ min(3^n, |S|², 2·Σ/g + 1), where every item is a multiple of g.

    There are 3^n placings. By (b) there are at most |S|² values of x, and each is a multiple of g
    within ±Σ. Finding S takes less than building P did, as each subset sum is the x of a point.
    """
    scale = lcm(*(item.denominator for item in items))
    scaled = [item.numerator * (scale // item.denominator) for item in items]
    g = gcd(*scaled)
    steps = [item // g for item in scaled]
    sums = {0}
    for step in steps:
        sums |= {value + step for value in sums}
    return min(int(3 ** len(items)), len(sums) ** 2, 2 * sum(steps) + 1)


def bound_1(items: Sequence[Rational], eps: Fraction, tau: int) -> int:
    """Algorithm 1, for any τ: at most 3^τ + 2m²·M points, where M = ⌈9n·E/ψ⌉.

    In units of α an item of B is at most M. By (b), P of i of them has at most 2i·M + 1 points,
    and by (a) B builds twice the sum of that over i < m, which is 2m(m − 1)·M + 2m ≤ 2m²·M.
    """
    n, psi = len(items), Fraction(items[-1], items[-tau])
    return int(3**tau) + 2 * (n - tau) ** 2 * ceil(9 * n / (eps * psi))


def bound_2(items: Sequence[Rational], eps: Fraction, tau: int) -> int:
    """Algorithm 2, for any τ: at most 3^τ + 3m·K + 2m·(C·K)² points.

    In units of β the largest item is ⌈2n·E·ψ⌉, so Lemma 12 asks for K = ⌊n·⌈2n·E·ψ⌉/2^τ⌋ + 2 sums.
    They are sought at most three times: in step 2, in Lemma 12's hypothesis and in its body. Each
    time at most m sets are extended, each of fewer than K sums. T's points are built once.

    Lemma 12 only adds an item to P of a prefix with fewer than K sums, so by (b) it builds at most
    2m·K² points for B. Otherwise B has fewer than K sums in units of β, and by Claim 20 fewer than
    C·K in units of α, for the corrected factor C = ⌈m·(1 + β/α)⌉, where β/α = 9/(2ψ).
    """
    n, m, psi = len(items), len(items) - tau, Fraction(items[-1], items[-tau])
    k = (n * ceil(2 * n * psi / eps) >> tau) + 2
    c = ceil(m * (1 + 9 / (2 * psi)))
    return int(3**tau) + 3 * m * k + 2 * m * (c * k) ** 2


def within_bound_1(items: Sequence[Rational], eps: Fraction, tau: int, budget: Budget) -> bool:
    return budget.points <= bound_1(items, eps, tau)


def within_bound_2(items: Sequence[Rational], eps: Fraction, tau: int, budget: Budget) -> bool:
    return budget.points <= bound_2(items, eps, tau)


def within_headline(items: Sequence[Rational], eps: Fraction, budget: Budget) -> bool:
    """Lemma 19: at most 550·n⁷·F points.

    Let t = 4·log₁₀₈ E, so that 3^t = E^(4/3)·4^(−t/3) ≤ F. Rounded and kept within [1, n], τ is
    at most max(1, t + 1/2), so 3^τ ≤ 3F. If τ = n, that is all. Otherwise τ > t − 1/2, and so
    H = E^(4/3)·4^(−τ/3) ≤ 4^(1/6)·F ≤ 1.26·F. Recall that n ≥ 2 and F ≥ 1.

    Algorithm 1 runs if ψ³ ≥ ε·4^τ, which is E/ψ ≤ H. Then M ≤ 9n·H + 1 ≤ 12n·F, and its bound is
    at most 3F + 24n³·F.

    Algorithm 2 runs if ψ³ < ε·4^τ, which is (E·ψ/2^τ)² < H. Then K ≤ 2n²·√H + n/2 + 2 ≤ 3n²·√F,
    and C ≤ 5.5n as ψ ≥ 1 and m < n. Its bound is at most 3F + 9n³·F + 544.5n⁷·F.

    No τ breaks this on an input that can be run. By (a), any τ builds at most 3^n + 3·2^n points,
    which is below 550·n⁷ up to 26 items; from 27 on, 550·n⁷ exceeds 5·10¹².
    """
    built, polynomial = budget.points, 550 * len(items) ** 7
    p, q = EXPONENT.numerator, EXPONENT.denominator
    return built <= polynomial or bool(
        built**q * eps.numerator**p <= polynomial**q * eps.denominator**p
    )


def within_bound_for_papers_tau(items: Sequence[Rational], eps: Fraction, budget: Budget) -> bool:
    """Lemma 19: the bound of the paper's algorithm at the paper's τ, and 3^τ + 3^m + 3·2^m.

    The first is what the headline is derived from. By (a), the second is T's points, B's points,
    and three searches of B's sums. To notice a wrong τ or algorithm, both are chosen here anew: τ
    is the least with τ + 1/2 > 4·log₁₀₈ E, or else n.
    """
    n, power = len(items), eps**-8
    tau = next((tau for tau in range(1, n) if 108 ** (2 * tau + 1) > power), n)
    bound = bound_1 if Fraction(items[-1], items[-tau]) ** 3 >= eps * 4**tau else bound_2
    placings = int(3**tau + 3 ** (n - tau) + 3 * 2 ** (n - tau))
    return budget.points <= min(bound(items, eps, tau), placings)


def few_short_windows(
    items: Sequence[Rational], eps: Fraction, solver: CountedSolver, width: int | None
) -> bool:
    """Theorem 5: at most n − 1 windows, each of at most width + 1 items.

    Unless the caller chose it, the width is Log²(12/ε) ≤ L², where k = ⌈log(12/ε)⌉ ≥ 4 and
    L = k + ⌈log k⌉ + 1 ≤ 2k − 1. For 2^L ≥ 2k·2^k > (2k − 1)·2^k + 1 ≥ L·12/ε + 1.
    """
    k = (ceil(12 / eps) - 1).bit_length()
    widest = width or (k + (k - 1).bit_length() + 1) ** 2
    return solver.windows < len(items) and solver.longest <= widest + 1
