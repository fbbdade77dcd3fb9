"""Looking at too few items."""

from fractions import Fraction
from math import ceil, log2

from tests.conformance.right_solvers import Sweep
from tests.conformance.wrong_solvers.registry import EVERY, from_size, wrong


@wrong()
class WindowOfLogEps(Sweep):
    def window(self, a, top, eps):
        return range(max(0, top - ceil(log2(1 / eps)) - 2), top + 1)


@wrong()
class WindowOfSixteen(Sweep):
    def window(self, a, top, eps):
        return super().window(a, top, eps)[-16:]


@wrong()
class WindowOfTwelve(Sweep):
    def window(self, a, top, eps):
        return super().window(a, top, eps)[-12:]


@wrong()
class DropsEachItemBelowHalfEps(Sweep):
    def window(self, a, top, eps):
        return [i for i in range(top + 1) if a[i] > eps * a[top] / 2]


@wrong()
class DropsUpToTwiceEps(Sweep):
    def window(self, a, top, eps):
        return super().window(a, top, min(16 * eps, Fraction(7)))


@wrong()
class DropsAndRoundsAtFullEps(Sweep):
    def window(self, a, top, eps):
        return super().window(a, top, 8 * eps)

    def step(self, a, window, eps):
        return eps * a[window[-1]] / (2 * len(window))


@wrong()
class AlwaysUsesTheLargestItem(Sweep):
    def tops(self, a):
        return [len(a) - 1]


@wrong()
class MissesTheLastTop(Sweep):
    def tops(self, a):
        return range(2, len(a) - 1)


@wrong(*EVERY)
class StopsAtTheFirstTopThatFails(Sweep):
    def tops(self, a):
        heavy = [top for top in range(4, len(a)) if a[top] > 4 * sum(a[:top])]
        return range(2, min(heavy, default=len(a)))


@wrong()
class CrowdedMeansNeighbours(Sweep):
    """Lemma 4's first case promises a close pair, but not one of two single items."""

    def tops(self, a):
        return [] if any(a[i + 19] <= 2 * a[i] for i in range(len(a) - 19)) else super().tops(a)


@wrong()
class OnlyTheLargest40(Sweep):
    def order(self, values):
        return super().order(values)[-40:]


@wrong()
class OnlyTheSmallest40(Sweep):
    def order(self, values):
        return super().order(values)[:40]


@wrong("hard")
class WindowOfThirtyTwo(Sweep):
    def window(self, a, top, eps):
        return super().window(a, top, eps)[-32:]


wrong()(from_size(21, WindowOfTwelve))
wrong()(from_size(21, DropsUpToTwiceEps))
