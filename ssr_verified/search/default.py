"""The default method: the sweep, taking turns with the starts."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from math import inf

from ssr_verified.budget import Budget, Exhausted, OutOfTime
from ssr_verified.numerals import Rational
from ssr_verified.problem import Pair, better
from ssr_verified.search.lattice import LOADING, SHARE, Lattice
from ssr_verified.search.runs import EASY_BITS
from ssr_verified.search.start import differencing
from ssr_verified.search.sweep import sweep

HEAD_START = 2000
"""The lattice is not thought of until one window has built so many points, or all a great many."""

LEAD = 8
"""Until it has had what it deserves, the lattice works so many times as much as the sweep."""

LARGE_PAIR = 48
SHRINKING = LOADING + 100_000
"""If differencing uses more items than that, the lattice has this much work to use fewer."""


def default(items: Sequence[Rational], eps: Fraction, *, budget: Budget) -> Pair:
    """If the sweep cannot go on, the lattice still gets what it deserves, or the time that is left.

    >>> default([2, 3, 4, 100], Fraction(1, 10), budget=Budget())
    Pair(x=(0, 1), y=(2,), sum_x=5, sum_y=4)
    """
    starts = Starts(items, eps, budget)
    try:
        try:
            return sweep(items, eps, start=starts.turn, budget=budget)
        except Exhausted as error:
            stop = type(error)(*error.args)  # a copy, which does not keep the sweep's points alive
        lattice = starts.lattice()
        lattice.advance(inf if isinstance(stop, OutOfTime) else lattice.deserved)
        if lattice.best and lattice.succeeded:
            return lattice.best
        raise stop
    finally:
        starts.record_best()


class Starts:
    """Differencing has the first turn, and the lattice the others, by the work of the sweep."""

    def __init__(self, items: Sequence[Rational], eps: Fraction, budget: Budget) -> None:
        self.items, self.eps, self.budget = items, eps, budget
        self._first = True
        self._points_at_first = self._points_before = budget.points
        self._lattice: Lattice | None = None

    def lattice(self) -> Lattice:
        self._lattice = self._lattice or Lattice(self.items, self.eps, self.budget)
        return self._lattice

    def turn(self) -> Pair | None:
        if self._first:
            self._first = False
            if pair := differencing(self.items, self.eps, budget=self.budget):
                facts = {"ratio": pair.ratio}
                self.budget.note("Start", "balanced many items by differencing", facts)
                return self._smaller(pair)
        points = self.budget.points
        spent, in_window = points - self._points_at_first, points - self._points_before
        self._points_before = points
        if not self._lattice and in_window < HEAD_START and spent < SHARE * LOADING:
            return None
        lattice = self.lattice()
        lattice.advance(max(spent // SHARE, min(spent * LEAD, lattice.deserved)))
        return lattice.best

    def record_best(self) -> None:
        if self._lattice and (pair := self._lattice.best):
            self.budget.best = better(self.budget.best or pair, pair)

    def _smaller(self, pair: Pair) -> Pair:
        if len(pair.x + pair.y) > LARGE_PAIR:
            with suppress(Exhausted):  # the pair at hand is an answer already
                lattice = self.lattice()
                if lattice.bits <= EASY_BITS:
                    lattice.advance(SHRINKING)
                if lattice.best and lattice.succeeded:
                    return min(pair, lattice.best, key=lambda each: len(each.x + each.y))
        return pair
