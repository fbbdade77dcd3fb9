"""The lattice start: a search for two nearly equal sums that can be paused and taken up again.

Every pair is added up exactly from the items. Finding none proves nothing. Work is counted in the
time of one point of the sweep, never by the clock, so that the same input gives the same answer.
"""

import random
from collections.abc import Generator, Iterator, Sequence
from fractions import Fraction

from ssr_verified.budget import Budget
from ssr_verified.numerals import Rational
from ssr_verified.problem import Pair, better, make_pair
from ssr_verified.search.relations import Vector, relations
from ssr_verified.search.runs import (
    EASY_BITS,
    SIZES,
    Run,
    make_run,
    similar_items,
    spend_spare_items,
)

SEED = 0

SHARE = 16
"""The lattice deserves one part in so many of what the sweep would cost."""

LOADING = 40_000
"""The price of importing FLINT."""

REACH = 92
"""Beyond so many bits, a pair is seldom found in minutes."""

MOST_WITHIN_REACH, MOST_BEYOND_REACH = 60_000_000, 300_000
"""Caps on what the lattice deserves, however hopeless the sweep is."""

FINEST = 256
"""The most bits that FLINT is given, which bounds the time of one call."""

FIRST_POOL, LARGEST_POOL = 200, 1600
VECTOR_BYTES = 3000


class Lattice:
    """The search on ascending items for a ratio of at most 1+ε.

    `deserved` is the work that it is worth, `work` what it has done, and `best` its best pair.
    """

    def __init__(self, items: Sequence[Rational], eps: Fraction, budget: Budget) -> None:
        self.items, self.eps, self.budget = items, eps, budget
        self.best: Pair | None = None
        self.work = self.deserved = self.bits = 0
        self._price = LOADING
        self._steps: Iterator[int] | None = None
        if plain := similar_items(items, eps, budget):
            run = spend_spare_items(items, plain, eps, budget)
            likely = run.is_dense and run.bits <= REACH
            cost = plain.sweep_cost
            if len(below := range(plain.span.start)[-SIZES[-1] :]) >= SIZES[0]:  # it comes first
                cost += make_run(items, below, eps, budget).sweep_cost
            self.deserved = min(cost // SHARE, MOST_WITHIN_REACH if likely else MOST_BEYOND_REACH)
            if likely and cost > 2 * LOADING:  # worth loading, as the sweep is unlikely to go on
                self._price = 0
            self.bits, self._steps = run.bits, self._search(plain, run)

    @property
    def succeeded(self) -> bool:
        return self.best is not None and self.best.ratio <= 1 + self.eps

    @property
    def can_start(self) -> bool:
        """Whether what it deserves pays for a first step."""
        return self._steps is not None and self._price < self.deserved

    def advance(self, allowance: float) -> None:
        """Go on while the work in all stays within `allowance`, and there is something to try."""
        try:
            while self._steps and self.work + self._price <= allowance:
                self.budget.stage = f"lattice reduction on {self.bits} bits"
                self.budget.tick()
                self.work += self._price
                self._price = next(self._steps, 0)
                if not self._price:
                    self._steps = None
        finally:
            self.budget.stage = ""

    def _search(self, plain: Run, run: Run) -> Iterator[int]:
        """Cancel ever more bits, so that there is a good pair at hand if the goal is too far."""
        rng, failures = random.Random(SEED), 0
        goal = run.bits if run.is_dense else run.capacity - 4
        bits = goal if goal <= EASY_BITS + 8 else EASY_BITS - 8
        if not run.is_dense or run.bits > REACH:  # only a pair that is there by design will do
            yield from self._attempt(plain, min(plain.bits, 3 * len(plain.numbers), FINEST), rng, 1)
        few = len(run.numbers) <= 40  # then the sieve sees nearly every short vector
        while not self.succeeded and not (few and failures > 3) and bits <= FINEST:
            pool = min(FIRST_POOL << (failures if few else failures // 2), LARGEST_POOL)
            if not (yield from self._attempt(run, bits, rng, 2 if few else 12, pool)):
                failures += 1
            elif bits < goal <= REACH:
                bits = goal
            else:
                bits += 6 if bits < EASY_BITS + 8 < goal else 2

    def _attempt(
        self, run: Run, bits: int, rng: random.Random, rounds: int, pool: int = FIRST_POOL
    ) -> Generator[int, None, bool]:
        """Look for signs that cancel the leading `bits`, and say whether there were any."""
        order = sorted(range(len(run.numbers)), key=lambda _: rng.random())
        excess = max(run.numbers).bit_length() - bits
        weights = [_rounded(run.numbers[i], excess) for i in order]
        if self.budget.memory_limit is not None:
            pool = min(pool, int(self.budget.memory_limit * 1_000_000 / VECTOR_BYTES) + 1)
        self.budget.note("Lattice", "looked for short vectors", {"size": len(order), "bits": bits})
        found = False
        for event in relations(weights, rounds, pool):
            if isinstance(event, int):
                if found and bits < run.bits:
                    break
                yield event
            elif pair := self._pair(run, order, event):
                found = True
                self._keep(pair)
                if self.succeeded:
                    break
                yield 5 * len(pair.x + pair.y)
        return found

    def _pair(self, run: Run, order: list[int], signs: Vector) -> Pair | None:
        x: list[int] = []
        y: list[int] = []
        for i, sign in zip(order, signs, strict=True):
            if sign:
                plus, minus = run.sources[i]
                x += plus if sign > 0 else minus
                y += minus if sign > 0 else plus
        return make_pair(self.items, x, y) if x and y else None

    def _keep(self, pair: Pair) -> None:
        if self.best is None or better(self.best, pair) is pair:
            self.best = pair
            facts: dict[str, Rational] = {"ratio": pair.ratio, "items": len(pair.x + pair.y)}
            self.budget.note("Lattice", "found a pair", facts)


def _rounded(number: int, excess: int) -> int:
    """Without its last `excess` bits. If none need go, it is scaled up so that near misses do."""
    return (number + (1 << excess - 1)) >> excess if excess > 0 else number << 6
