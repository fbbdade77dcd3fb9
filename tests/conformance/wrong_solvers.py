"""Honest attempts with one mistake each. Without it, each is a solver that passes."""

from fractions import Fraction
from math import ceil, floor, log2

from tests.conformance.right_solvers import Sweep, Trimming, ratio

WRONG = {}
EVERY = "default", "text", "fractions", "exact"


def wrong(*modes):
    """Register a solver with the kinds of run that must catch it; by default all but "exact"."""

    def register(solver):
        WRONG[solver.__name__] = solver, modes or ("default", "text", "fractions")
        return solver

    return register


def wrap(value, bits):
    """A signed machine integer."""
    return (value + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1)


# Spending ε more than once.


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


# Looking at too few items.


@wrong()
class WindowOfLogEps(Sweep):
    def window(self, a, top, eps):
        return range(max(0, top - ceil(log2(1 / eps)) - 2), top + 1)


@wrong()
class WindowOfSixteen(Sweep):
    def window(self, a, top, eps):
        return super().window(a, top, eps)[-16:]


@wrong()
class DropsEachItemBelowHalfEps(Sweep):
    def window(self, a, top, eps):
        return [i for i in range(top + 1) if a[i] > eps * a[top] / 2]


@wrong()
class AlwaysUsesTheLargestItem(Sweep):
    def tops(self, a):
        return [len(a) - 1]


@wrong()
class MissesTheLastTop(Sweep):
    def tops(self, a):
        return range(2, len(a) - 1)


# Rounding.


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
class NoLemma21(Sweep):
    def outweighs(self, a, top):
        return a[top - 1] <= 0

    def window(self, a, top, eps):
        return range(min(top - 1, super().window(a, top, eps)[0]), top + 1)


# Meeting in the middle.


@wrong(*EVERY)
class KeepsTheLighterPoint(Sweep):
    def dominates(self, new, old):
        return new < old


@wrong(*EVERY)
class SmallestDifference(Sweep):
    def steeper(self, new, old):
        return not old[0] or (new[1], -new[0]) < (old[1], -old[0])


@wrong(*EVERY)
class NearestPartnerOnly(Sweep):
    def tangents(self, hull, x, y):
        return hull[-1:]


@wrong(*EVERY)
class TopOnTheHeavierSideOnly(Sweep):
    def directions(self):
        return (1,)


@wrong(*EVERY)
class SkipsEqualCoordinates(Sweep):
    def right_of(self, x, origin):
        return x > origin


# Machine numbers.


@wrong(*EVERY)
class ComparesInDoubles(Sweep):
    def better(self, a, old, new):
        def approximate(pair):
            return float(min(ratio(a, pair), 10**300))

        return new if new and ratio(a, new) and approximate(new) < approximate(old) else old


@wrong(*EVERY)
class MultipliesIn64Bits(Sweep):
    def better(self, a, old, new):
        if not new:
            return old
        (p, q), (r, s) = (sorted(sum(a[i] for i in side) for side in pair) for pair in (old, new))
        return new if wrap(s * p, 64) < wrap(q * r, 64) else old


@wrong("default", "text", "exact")  # reducing fractions moves sums off the edge of a word
class SumsIn32Bits(Sweep):
    def outweighs(self, a, top):
        return a[top] >= (sum(a[:top]) if a[top] >= 2**31 else wrap(sum(a[:top]), 32))


# Bookkeeping.


@wrong(*EVERY)
class ReportsSortedIndices(Sweep):
    def report(self, pair, order, items):
        return pair


@wrong(*EVERY)
class FindsIndicesByValue(Sweep):
    def report(self, pair, order, items):
        return tuple([items.index(items[order[i]]) for i in side] for side in pair)


@wrong(*EVERY)
class RemovesDuplicates(Sweep):
    def order(self, values):
        distinct = sorted({value: i for i, value in enumerate(values)}.items())
        return [i for _, i in distinct] if len(distinct) > 1 else [0, 1]


@wrong()
class IndicesInOneByte(Sweep):
    def report(self, pair, order, items):
        return tuple([order[i] % 256 for i in side] for side in pair)


@wrong()
class AnswerInA64BitMask(Sweep):
    def report(self, pair, order, items):
        return tuple([order[i % 64] for i in side] for side in pair)


@wrong("default", "text")
class CachesWithoutEps(Sweep):
    def __call__(self, items, eps):
        return vars(self).setdefault(self.key(items, eps), super().__call__(items, eps))

    def key(self, items, eps):
        return tuple(items)


@wrong(*EVERY)
class CachesWithoutTheOrder(CachesWithoutEps):
    def key(self, items, eps):
        return tuple(sorted(items)), eps


@wrong()
class TrimsWithoutN(Trimming):
    def cell(self, a, window, eps):
        return max(1, floor(eps * a[window[-1]]))
