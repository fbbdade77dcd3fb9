"""What a family is given and what it returns: a core, whose optimum and runner-up are known.

On random input almost any answer is within 1+ε of the optimum. A core knows the ratio of a decoy,
so ε can be put just under the gap, where the decoy is wrong by a hair and ε is as large as it can
be for that. None of this takes part in a verdict: a core that is mistaken only tests less.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random

MEASURABLE = 12
"""`measure` enumerates, so it takes at most this many items."""


class DoesNotFit(Exception):
    """This draw needs more items or bits than there is room for."""


@dataclass(frozen=True)
class Room:
    """A core has at most `items` items, a sum below 2^`bits` and a gap above `floor`.

    `eps` is the gap to build towards, where a family has the choice. `turn` counts its cases.
    """

    items: int
    bits: int
    floor: Fraction
    eps: Fraction
    turn: int = 0

    def next_of(self, builds: Sequence["Build"]) -> "Build":
        """One after another: left to chance, some would be missing from some runs."""
        return builds[self.turn % len(builds)]

    def count(self, rng: Random, least: int, most: int) -> int:
        """A number of items."""
        if self.items < least:
            raise DoesNotFit
        return rng.randint(least, min(most, self.items))

    def size(self, rng: Random) -> int:
        """A magnitude for items: where bits allow, large enough for ε of it to be several units."""
        bits = log2(1 / self.eps) + rng.choice((2, 4, 8, 20))
        bits = max(2, min(bits, self.bits - rng.randint(2, 5)))
        return rng.randint(2**bits // 2 + 1, 2**bits)


@dataclass(frozen=True)
class Core:
    """Items with a pair of ratio `best`, and a ratio `decoy` that ε should just rule out.

    `eps` is set where the items are cut to one exact ε.
    """

    items: list[int]
    best: Fraction
    decoy: Fraction
    eps: Fraction | None = None

    @property
    def gap(self) -> Fraction:
        return self.decoy / self.best - 1


Build = Callable[[Random, Room], Core]


def log2(value: Fraction | int) -> int:
    """The number of bits in the whole part."""
    return int(value).bit_length()


def above(value: Fraction | int) -> int:
    """The least integer above the value."""
    return int(value) + 1


def measure(items: Sequence[int], room: Room) -> Core:
    """Find OPT, and as the decoy the least ratio above (1+floor)·OPT, or 2·OPT if that is less.

    >>> core = measure([2, 3, 4], Room(3, 8, floor=Fraction(0), eps=Fraction(1, 2)))
    >>> core.best, core.decoy, core.gap
    (Fraction(5, 4), Fraction(4, 3), Fraction(1, 15))
    """
    if not 2 <= len(items) <= min(room.items, MEASURABLE):
        raise DoesNotFit
    if min(items) < 1 or log2(sum(items)) > room.bits:
        raise DoesNotFit
    pairs = [pair for _, with_top in pairs_by_top(items) for pair in with_top]
    best = least_ratio(pairs, Fraction(0), Fraction(max(items), min(items)))
    return Core(list(items), best, least_ratio(pairs, best * (1 + room.floor), 2 * best))


def pairs_by_top(items: Sequence[int]) -> Iterator[tuple[int, list[tuple[int, int]]]]:
    """Each item, with the larger and smaller sum of every pair in which it is the largest."""
    sums = [(0, 0)]
    ascending = sorted(items)
    for place, top in enumerate(ascending, 1):
        with_top = [(x + top, y) for x, y in sums]
        yield top, [(x, y) if x > y else (y, x) for x, y in with_top]
        if place < len(ascending):
            sums += with_top + [(y, x) for x, y in with_top]


def least_ratio(pairs: Sequence[tuple[int, int]], floor: Fraction, cap: Fraction) -> Fraction:
    """The least ratio above `floor`, or `cap` if that is less."""
    p, q = cap.numerator, cap.denominator
    for larger, smaller in pairs:
        if larger * q < p * smaller and larger * floor.denominator > floor.numerator * smaller:
            p, q = larger, smaller
    return Fraction(p, q)
