"""Rounding to the wrong grid."""

from fractions import Fraction
from math import ceil, floor, isqrt, log

from tests.conformance.right_solvers import Bisecting, Sweep, Trimming
from tests.conformance.wrong_solvers.registry import from_size, wrong


@wrong()
class GridWithoutN(Sweep):
    def step(self, a, window, eps):
        return eps * a[window[-1]] / 2


@wrong()
class GridWithoutTheConstant(Sweep):
    """δ = ε·max/n, and Lemma 21 only where the top outweighs the rest by √2."""

    def step(self, a, window, eps):
        return eps * a[window[-1]] / len(window)

    def outweighs(self, a, top):
        return a[top] ** 2 >= 2 * sum(a[:top]) ** 2


@wrong()
class GridFromTheLargestOfAll(Sweep):
    def step(self, a, window, eps):
        return eps * a[-1] / (18 * len(window))


@wrong()
class RoundsDown(Sweep):
    def step(self, a, window, eps):
        return eps * a[window[-1]] / len(window)

    def round(self, value, step):
        return floor(value / step)


@wrong()
class RoundsToNearest(Sweep):
    def step(self, a, window, eps):
        return eps * a[window[-1]] / 2

    def round(self, value, step):
        return round(value / step)


@wrong()
class NearestWithoutN(RoundsToNearest):
    def step(self, a, window, eps):
        return eps * a[window[-1]] / 4


@wrong()
class GridOverRootN(Sweep):
    def step(self, a, window, eps):
        return eps * a[window[-1]] / isqrt(len(window))


@wrong()
class GridFromTheSum(Sweep):
    def step(self, a, window, eps):
        return eps * sum(a[i] for i in window) / len(window)


@wrong()
class CapsTheTable(Sweep):
    def step(self, a, window, eps):
        return max(super().step(a, window, eps), Fraction(a[window[-1]], 10**6))


@wrong()
class GridOfZero(Sweep):
    def step(self, a, window, eps):
        return Fraction(floor(super().step(a, window, eps)))


@wrong()
class PigeonholeOnTheRoundedItems(Sweep):
    """The paper's failed approach: two items that round alike are taken to be equal."""

    def solve(self, a, eps):
        rounded = [ceil(value * 9 * len(a) / (eps * a[-1])) for value in a]
        ties = [i for i in range(1, len(a)) if rounded[i] == rounded[i - 1]]
        return ([ties[-1]], [ties[-1] - 1]) if ties else super().solve(a, eps)


@wrong()
class TrimsWithoutN(Trimming):
    def cell(self, a, window, eps):
        return max(1, floor(eps * a[window[-1]]))


@wrong()
class TrimsByDifferenceAlone(Trimming):
    def key(self, x, y, width):
        return (x - y) // width


@wrong()
class TrimsOnAGeometricGrid(Trimming):
    """Cells of factor 1+ε, where each of the n steps may lose one."""

    def cell(self, a, window, eps):
        return log(1 + eps) or float(eps)

    def key(self, x, y, width):
        return floor(log(x) / width), y and floor(log(y) / width)


@wrong("hard")
class MergesItemsThatRoundAlike(Bisecting):
    def window(self, a, top, eps):
        window = super().window(a, top, eps)
        step = self.step(a, window, eps)
        return sorted({self.round(a[i], step): i for i in window}.values())


@wrong("hard")
class Lemma18WithoutN(Bisecting):
    def step(self, a, window, eps):
        return eps * a[window[-1]] / 9


@wrong("hard")
class SixteenForNineN(Bisecting):
    def step(self, a, window, eps):
        return eps * a[window[-1]] / 16


@wrong("hunt")
class NearestOnAnOddGrid(Bisecting):
    """No family is cut to this δ."""

    def step(self, a, window, eps):
        return eps * a[window[-1]] * Fraction(10, 47)

    def round(self, value, step):
        return round(value / step)


wrong()(from_size(21, RoundsToNearest))
