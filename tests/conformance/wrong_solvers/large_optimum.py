"""Misusing Lemma 21, which is for a large OPT_L."""

from fractions import Fraction

from tests.conformance.right_solvers import Sweep, ratio
from tests.conformance.wrong_solvers.registry import EVERY, from_size, wrong


def greedy(a, top):
    """Lemma 21: the items below the top, from large to small, up to the one that overshoots."""
    start = top
    while start > 0 and sum(a[start:top]) <= a[top]:
        start -= 1
    pairs = [([top], list(range(first, top))) for first in (start, start + 1) if first < top]
    return min(pairs, key=lambda pair: ratio(a, pair))


@wrong()
class NoLemma21(Sweep):
    def outweighs(self, a, top):
        return a[top - 1] <= 0

    def window(self, a, top, eps):
        return range(min(top - 1, super().window(a, top, eps)[0]), top + 1)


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


wrong()(from_size(21, TrustsLemma21FromFiveQuarters))
wrong()(from_size(21, SkipsATopThatOutweighs))
