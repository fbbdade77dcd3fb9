"""Which numbers the lattice gets: a run of similar items, or differences of many such items.

All of this is guesswork in floats. It decides how soon a pair is found, never what is believed.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import gcd, inf, lcm, log2

from ssr_verified.budget import Budget
from ssr_verified.numerals import Rational

SIZES = 16, 24, 32, 40, 48, 56, 68, 80
"""How many numbers a lattice may have. On fewer the sweep is quick, and more do not help LLL."""

ENOUGH = 1.1
"""More items to a bit than this only make the lattice larger."""

CROWDED, MOST_RUNS = 10, 8
"""So many runs are searched for one with such a crowd."""

TOPS = 128
"""At most so many items are tried as the largest of a run."""

EASY_BITS = 64
"""Up to here a pair is found in hundredths of a second, so no items are spent on differences."""

MOST_HALVINGS = 7

LONG = 4096
"""Beyond so many bits, a common divisor is too slow to look for."""

Signed = tuple[tuple[int, ...], tuple[int, ...]]
"""The items that a number adds, and those that it takes away."""


@dataclass(frozen=True)
class Run:
    """Whole numbers, whose leading `bits` must cancel for a pair within 1+ε of 1."""

    span: range
    numbers: Sequence[int]
    sources: Sequence[Signed]
    bits: int

    @property
    def capacity(self) -> int:
        """The bits that some choice of signs can be expected to cancel."""
        return int(len(self.numbers) * log2(3)) - 4

    @property
    def is_dense(self) -> bool:
        return self.bits <= self.capacity

    @property
    def crowd(self) -> int:
        """The most gaps that are of about one size. In a Conway–Guy set they double."""
        gaps = sorted((b - a).bit_length() for a, b in pairwise(self.numbers))
        return max(bisect_right(gaps, gap + 5) - i for i, gap in enumerate(gaps))

    @property
    def sweep_cost(self) -> int:
        """About how many points the sweep would build here, up to a pair or to the last item.

        Where there is no crowd, its pruning leaves few.
        """
        effective = min(len(self.numbers), 2 * self.crowd)
        return int(4 * 2 ** (min(self.bits, log2(3) * effective) / 2))


def ascending_order(items: Sequence[Rational]) -> list[int]:
    order = list(range(len(items)))
    if Fraction in set(map(type, items)):  # a rough sort on integers saves most slow comparisons
        order.sort(key=lambda i: (items[i].numerator << 64) // items[i].denominator)
    order.sort(key=items.__getitem__)
    return order


def similar_items(items: Sequence[Rational], eps: Fraction, budget: Budget) -> Run | None:
    """The run with the most items to a bit, and then the fewest bits. Crowded runs come first."""
    stops = range(len(items), SIZES[0] - 1, -(len(items) // TOPS + 1))
    scored = [each for stop in stops for each in _spans(items, stop, eps, budget)]
    runs: list[Run] = []
    for _, span in sorted(scored, key=lambda each: each[0], reverse=True):
        if all(span[len(span) // 2] not in run.span for run in runs):
            runs.append(make_run(items, span, eps, budget))
            if runs[-1].crowd >= CROWDED:
                return runs[-1]
            if len(runs) == MOST_RUNS:
                break
    return runs[0] if runs else None


def _spans(
    items: Sequence[Rational], stop: int, eps: Fraction, budget: Budget
) -> Iterator[tuple[tuple[float, float], range]]:
    """Ever longer spans up to `stop`, with their scores, until items would round to nothing."""
    budget.tick()
    top, start, grain = _log(items[stop - 1]), stop - 1, items[stop - 1]
    for size in SIZES:
        start, before = max(0, stop - size), start
        grain = grain and _grain([grain, *items[start:before]])
        step = max(_tolerance(eps) + _log(items[(start + stop) // 2]), _log(grain), top - 4 * LONG)
        if too_small := _log(items[start]) < step:
            start = bisect_left(items, step, start, stop, key=_log)
        bits = max(1.0, top - step)
        if stop - start >= SIZES[0]:
            yield (min(ENOUGH, (stop - start) / bits), -bits), range(start, stop)
        if too_small or not start or stop - start >= ENOUGH * bits:
            return


def make_run(
    items: Sequence[Rational], span: range, eps: Fraction, budget: Budget, halvings: int = 0
) -> Run:
    """The items of `span`, after `halvings` rounds of taking differences between neighbours."""
    unit, whole = _in_units(items[span.start : span.stop], budget)
    pool: list[tuple[int, Signed]] = [(w, ((i,), ())) for w, i in zip(whole, span, strict=True)]
    for _ in range(halvings):
        budget.tick()
        pool = sorted(
            (b - a, (plus + other_minus, minus + other_plus))
            for (a, (other_plus, other_minus)), (b, (plus, minus)) in zip(
                pool[::2], pool[1::2], strict=False
            )
        )
    pool = pool[: SIZES[-1]]
    least, most = pool[0][0], pool[-1][0]
    shared = max(0, least - 4 * (most - least))  # it cancels between sides of as many numbers
    top = max(1, most - shared)
    step = _tolerance(eps) + _log(items[span[len(span) // 2]]) + halvings - unit
    bits = top.bit_length() if step < 1 else max(1, round(log2(top) - step))
    return Run(span, [number - shared for number, _ in pool], [source for _, source in pool], bits)


def spend_spare_items(items: Sequence[Rational], run: Run, eps: Fraction, budget: Budget) -> Run:
    """An easier run around this one, if there are items to spare.

    Each round of differences halves n numbers, and takes about log₂ n bits off them.
    """
    stop = run.span.stop
    for halvings in range(1, MOST_HALVINGS + 1):
        size = min(len(items), 128 << halvings)
        if run.bits <= EASY_BITS or size >> halvings < SIZES[2]:
            break
        start = max(0, stop - size)
        denominators = {item.denominator for item in items[start : start + size]}
        if sum(map(int.bit_length, denominators)) > 64 * LONG:  # a pair would be slow to add up
            break
        other = make_run(items, range(start, start + size), eps, budget, halvings)
        if other.bits < run.bits and other.capacity >= min(other.bits + 12, run.capacity):
            run = other
    return run


def _in_units(items: Sequence[Rational], budget: Budget) -> tuple[float, list[int]]:
    """log₂ of a unit, and the items in it: their greatest common divisor, if that is at hand."""
    unit = Fraction(_grain(items)) or Fraction(2) ** (int(_log(items[-1])) - LONG)
    whole = []
    for item in items:
        budget.tick()
        whole.append(item.numerator * unit.denominator // (item.denominator * unit.numerator))
    return _log(unit), whole


def _grain(items: Sequence[Rational]) -> Rational:
    """The greatest number of which every item is a multiple, or 0 if that takes long to find."""
    numerators, below = [item.numerator for item in items], 1
    for denominator in {item.denominator for item in items}:
        if max(denominator, below).bit_length() > LONG:
            return 0
        below = lcm(below, denominator)
    if max(numerators).bit_length() > LONG:
        return 0
    above = gcd(*numerators)
    return above if below == 1 else Fraction(above, below)


def _tolerance(eps: Fraction) -> float:
    """log₂ of the share of a typical item to which numbers are rounded. A side has a dozen."""
    return _log(eps) + log2(3)


def _log(value: Rational) -> float:
    return log2(value.numerator) - log2(value.denominator) if value else -inf
