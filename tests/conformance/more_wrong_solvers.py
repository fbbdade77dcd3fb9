"""A second set of solvers with one mistake each, written without regard to the families."""

import struct
from fractions import Fraction
from math import ceil, floor, isqrt, lcm, log, log2

from tests.conformance.right_solvers import Sweep, Trimming, ratio
from tests.conformance.wrong_solvers import EVERY, wrap, wrong


def greedy(a, top):
    """Lemma 21: the items below the top, from large to small, up to the one that overshoots."""
    start = top
    while start > 0 and sum(a[start:top]) <= a[top]:
        start -= 1
    pairs = [([top], list(range(first, top))) for first in (start, start + 1) if first < top]
    return min(pairs, key=lambda pair: ratio(a, pair))


def from_size(n, flawed):
    """Right on inputs small enough to enumerate, as many solvers are."""

    class Hybrid(flawed):
        def __call__(self, items, eps):
            return Sweep()(items, eps) if len(items) < n else super().__call__(items, eps)

    Hybrid.__name__ = f"{flawed.__name__}From{n}Items"
    return Hybrid


@wrong()
class SquaresTheFactor(Sweep):
    def good_enough(self, best, eps):
        return best <= (1 + eps) ** 2


@wrong()
class TakesLogarithms(Sweep):
    def good_enough(self, best, eps):
        return best < 3 and log(best) <= eps


@wrong()
class StopsInDoubles(Sweep):
    def good_enough(self, best, eps):
        return best < 3 and float(best - 1) <= float(eps)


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


@wrong(*EVERY)
class TrustsLemma21FromFiveQuarters(Sweep):
    def search(self, a, top, eps, best):
        pair = greedy(a, top)
        return pair if ratio(a, pair) >= Fraction(5, 4) else super().search(a, top, eps, best)


@wrong(*EVERY)
class Lemma21WithoutTheShorterSide(Sweep):
    def search(self, a, top, eps, best):
        start = next(i for i in reversed(range(top)) if sum(a[i:top]) > a[top])
        pair = [top], list(range(start, top))
        return pair if ratio(a, pair) ** 2 >= 2 else super().search(a, top, eps, best)


@wrong(*EVERY)
class SkipsATopThatOutweighs(Sweep):
    def against_all(self, a, top, eps):
        return None if a[top] > 2 * sum(a[:top]) else super().against_all(a, top, eps)


@wrong(*EVERY)
class Lemma21OnThreeItems(Sweep):
    def against_all(self, a, top, eps):
        return [top], list(range(max(0, top - 3 if a[top] > 2 * sum(a[:top]) else 0), top))


@wrong()
class DropsBeforeLemma21(Sweep):
    def against_all(self, a, top, eps):
        return [top], [i for i in range(top - 1) if a[i] > eps * a[top] / (8 * top)] + [top - 1]


@wrong()
class WindowOfTwelve(Sweep):
    def window(self, a, top, eps):
        return super().window(a, top, eps)[-12:]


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
class CrowdedMeansNeighbours(Sweep):
    """Lemma 4's first case promises a close pair, but not one of two single items."""

    def tops(self, a):
        return [] if any(a[i + 19] <= 2 * a[i] for i in range(len(a) - 19)) else super().tops(a)


@wrong(*EVERY)
class LowerHull(Sweep):
    def hidden(self, p, q, r):
        return not super().hidden(p, q, r)


@wrong(*EVERY)
class HullLosesItsNewestPoint(Sweep):
    def tangents(self, hull, x, y):
        return hull[:-1] or hull


@wrong(*EVERY)
class TwoNearestPartners(Sweep):
    def hidden(self, p, q, r):
        return False

    def tangents(self, hull, x, y):
        return hull[-2:]


@wrong(*EVERY)
class TangentFromTheMirroredPoint(Sweep):
    def tangents(self, hull, x, y):
        return hull and [max(hull, key=lambda q: Fraction(q[1] - y, q[0] + x or 1))]


@wrong(*EVERY)
class KeepsTheFirstPoint(Sweep):
    def dominates(self, new, old):
        return False


@wrong(*EVERY)
class TopStandsAlone(Sweep):
    def placings(self, i):
        return ((-1, 2 << 2 * i),)


@wrong(*EVERY)
class PrunesAgainstPerfectBalance(Sweep):
    def promising(self, x, y, rest, bound):
        return abs(x) <= rest


@wrong(*EVERY)
class StopsAtTheFirstTopThatFails(Sweep):
    def tops(self, a):
        heavy = [top for top in range(4, len(a)) if a[top] > 4 * sum(a[:top])]
        return range(2, min(heavy, default=len(a)))


@wrong(*EVERY)
class AtMostFourASide(Sweep):
    def better(self, a, old, new):
        return old if new and min(map(len, new)) > 3 else super().better(a, old, new)


@wrong()
class MaskOf32Items(Sweep):
    def report(self, pair, order, items):
        return tuple([order[i % 32] for i in side] for side in pair)


@wrong()
class OnlyTheLargest40(Sweep):
    def order(self, values):
        return super().order(values)[-40:]


@wrong()
class OnlyTheSmallest40(Sweep):
    def order(self, values):
        return super().order(values)[:40]


@wrong(*EVERY)
class SortsAsText(Sweep):
    def order(self, values):
        return sorted(range(len(values)), key=lambda i: str(values[i]))

    def search(self, a, top, eps, best):
        return super().search(a, top, eps, best) if a[top] == max(a[: top + 1]) else None


@wrong(*EVERY)
class ReadsDoubles(Sweep):
    def read(self, items):
        return super().read([Fraction(float(i)) if 1e-300 < i < 1e300 else i for i in items])


@wrong(*EVERY)
class ReadsFloats(Sweep):
    def read(self, items):
        def single(item):
            return Fraction(struct.unpack("f", struct.pack("f", item))[0])

        return super().read([single(item) if 1e-30 < item < 1e30 else item for item in items])


@wrong("default", "fractions", "exact")
class MultipliesIn128Bits(Sweep):
    def steeper(self, new, old):
        return wrap(new[0] * old[1], 128) > wrap(old[0] * new[1], 128)


@wrong(*EVERY)
class SlopesIn64Bits(Sweep):
    def steeper(self, new, old):
        return wrap(new[0] * old[1], 64) > wrap(old[0] * new[1], 64)


@wrong("default", "text")
class EpsIn32Bits(Sweep):
    def read_eps(self, eps):
        return min(Fraction(eps.numerator % 2**32 or 1, eps.denominator % 2**32 or 1), Fraction(1))


@wrong("default", "fractions", "exact")
class InfinityIsABillion(Sweep):
    def solve(self, a, eps):
        pair = super().solve(a, eps)
        return pair if ratio(a, pair) < 10**9 else ([1], [0])


@wrong(*EVERY)
class HashesIn32Bits(Sweep):
    def solve(self, a, eps):
        seen = {}
        for i, value in enumerate(a):
            if seen.setdefault(value % 2**32, i) != i:
                return [i], [seen[value % 2**32]]
        return super().solve(a, eps)


@wrong("fractions")
class LargestDenominator(Sweep):
    def read(self, items):
        scale = max(item.denominator for item in items)
        return [int(item * scale) for item in items]


@wrong("fractions")
class SixDecimals(Sweep):
    def read(self, items):
        return [max(1, round(item * 10**6)) for item in items]


@wrong("fractions")
class SortsByNumerator(Sweep):
    def read(self, items):
        self.numerators = [item.numerator for item in items]
        return super().read(items)

    def order(self, values):
        return sorted(range(len(values)), key=self.numerators.__getitem__)

    search = SortsAsText.search


@wrong("fractions")
class DenominatorIn64Bits(Sweep):
    def read(self, items):
        scale = lcm(*(item.denominator for item in items)) % 2**64
        return [max(1, item.numerator * (scale // item.denominator)) for item in items]


@wrong("exact")
class ExactMeansTiny(Sweep):
    def read_eps(self, eps):
        return Fraction(1, 10**18)


@wrong()
class TrimsByDifferenceAlone(Trimming):
    def key(self, x, y, width):
        return (x - y) // width


@wrong(*EVERY)
class MinimisesTheDifference(Trimming):
    def cost(self, state):
        return abs(state[0] - state[1]), -state[0]


@wrong()
class TrimsOnAGeometricGrid(Trimming):
    """Cells of factor 1+ε, where each of the n steps may lose one."""

    def cell(self, a, window, eps):
        return log(1 + eps) or float(eps)

    def key(self, x, y, width):
        return floor(log(x) / width), y and floor(log(y) / width)


for flawed in KeepsTheFirstPoint, LowerHull, TrustsLemma21FromFiveQuarters, SkipsATopThatOutweighs:
    wrong()(from_size(21, flawed))
for flawed in SquaresTheFactor, RoundsToNearest, WindowOfTwelve, DropsUpToTwiceEps:
    wrong()(from_size(21, flawed))
