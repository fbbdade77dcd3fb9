"""Spending ε more than once, or misreading it."""

from fractions import Fraction
from math import log, log2

from tests.conformance.right_solvers import Sweep, ratio
from tests.conformance.wrong_solvers.registry import from_size, wrong


@wrong()
class StopsAtTwiceEps(Sweep):
    def good_enough(self, best, eps):
        return best <= 1 + 2 * eps


@wrong()
class DividesByTheLargerSum(Sweep):
    def good_enough(self, best, eps):
        return 1 - 1 / best <= eps


@wrong()
class StopsWithATolerance(Sweep):
    def good_enough(self, best, eps):
        return best <= 1 + eps + Fraction(1, 10**12)


@wrong()
class RoundsEpsToAUnitFraction(Sweep):
    def read_eps(self, eps):
        return Fraction(1, int(1 / eps))


@wrong()
class SquaresTheFactor(Sweep):
    def good_enough(self, best, eps):
        return best <= (1 + eps) ** 2


@wrong()
class TakesLogarithms(Sweep):
    def good_enough(self, best, eps):
        return best < 3 and log(best) <= eps


@wrong()
class ClampsEps(Sweep):
    def read_eps(self, eps):
        return max(eps, Fraction(1, 10**9))


@wrong()
class RoundsEpsToAPowerOfTwo(Sweep):
    def read_eps(self, eps):
        return Fraction(1, 2 ** max(0, round(log2(1 / eps))))


@wrong()
class KeepsOnlyClearImprovements(Sweep):
    """Ignores gains below 1+ε, on top of the loss from rounding."""

    def solve(self, a, eps):
        self.eps = eps
        return super().solve(a, eps)

    def better(self, a, old, new):
        return new if new and ratio(a, new) * (1 + self.eps) < ratio(a, old) else old


@wrong("exact")
class ExactMeansTiny(Sweep):
    def read_eps(self, eps):
        return Fraction(1, 10**18)


wrong()(from_size(21, SquaresTheFactor))
