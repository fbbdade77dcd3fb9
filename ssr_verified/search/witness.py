"""The lattice start as a source of witnesses. It can refute an answer, and never confirm one."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from math import inf

from ssr_verified import judge
from ssr_verified.budget import Budget, Exhausted
from ssr_verified.contracts import ensures, is_pair
from ssr_verified.numerals import Rational
from ssr_verified.problem import Pair, make_pair
from ssr_verified.search.lattice import LOADING, MOST_BEYOND_REACH, Lattice
from ssr_verified.search.runs import SIZES, ascending_order

COARSE = 1 + Fraction(1, 2**30)
"""The judge is quick to find a pair below a limit above this, if the items are dense."""

GLANCE = 1
"""MB. What the judge can decide within that is left to it."""


def _is_below(items: Sequence[Rational], limit: Fraction, result: Pair | None) -> bool:
    return result is None or (is_pair(items, result) and result.ratio < limit)


@ensures("the result is None, or a pair with a ratio below the limit", _is_below)
def before_the_judge(items: Sequence[Rational], limit: Fraction, budget: Budget) -> Pair | None:
    """Witness: a pair with a ratio below `limit`, sought only where the judge would be slow."""
    if len(items) < SIZES[1] or not 1 < limit < COARSE:
        return None
    budget = _half(budget)
    with suppress(Exhausted):
        order, lattice = _lattice(items, limit, budget)
        if not lattice.can_start:
            return None
        deadline = budget.started + (budget.time_limit or inf)
        with suppress(judge.Undecided):
            sides = judge.pair_below(
                items, limit, deadline, min(GLANCE, budget.memory_limit or inf)
            )
            return make_pair(items, *sides) if sides else None
        return _witness(items, limit, order, lattice, lattice.deserved)
    return None


def before_z3(items: Sequence[Rational], limit: Fraction, budget: Budget) -> Pair | None:
    """The same for Z3, which is slow on any input that the lattice takes."""
    if len(items) < SIZES[0] or limit <= 1:
        return None
    with suppress(Exhausted):
        order, lattice = _lattice(items, limit, _half(budget))
        work = max(lattice.deserved, LOADING + MOST_BEYOND_REACH)
        return _witness(items, limit, order, lattice, work)
    return None


def _half(budget: Budget) -> Budget:
    """The other half of the time is kept for whoever may accept."""
    left = budget.seconds_left()
    return Budget(None if left is None else left / 2, budget.memory_limit)


def _lattice(
    items: Sequence[Rational], limit: Fraction, budget: Budget
) -> tuple[list[int], Lattice]:
    """It aims just under the limit, since a pair that ties is no witness."""
    order = ascending_order(items)
    return order, Lattice([items[i] for i in order], (limit - 1) * Fraction(1023, 1024), budget)


def _witness(
    items: Sequence[Rational], limit: Fraction, order: list[int], lattice: Lattice, work: int
) -> Pair | None:
    """Whatever the lattice says, only its indices are taken, and added up again."""
    with suppress(Exhausted):
        lattice.advance(work)
    if not lattice.best:
        return None
    x, y = ([order[i] for i in side] for side in (lattice.best.x, lattice.best.y))
    if judge.defect(len(items), x, y):
        return None
    pair = make_pair(items, x, y)
    return pair if pair.ratio < limit else None
