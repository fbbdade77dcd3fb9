"""What a family is given and what it returns: a core, whose optimum and runner-up are known.

On random input almost any answer is within 1+ε of the optimum. A core knows the ratio of a decoy,
so ε can be put just under the gap, where the decoy is wrong by a hair and ε is as large as it can
be for that. None of this takes part in a verdict: a core that is mistaken only tests less.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from ssr_verified.conformance.families.survey import EFFORT, survey
from ssr_verified.conformance.families.survey import DoesNotFit as DoesNotFit

MEASURABLE = 12
"""A family that is not `large` has at most this many items."""


@dataclass(frozen=True)
class Room:
    """A core has at most `items` items, a sum below 2^`bits` and a gap above `floor`.

    `eps` is the gap to build towards, where a family has the choice. `turn` counts its cases.
    `effort` bounds each `survey`, and no ε will be above `ceiling`.
    """

    items: int
    bits: int
    floor: Fraction
    eps: Fraction
    turn: int = 0
    effort: int = EFFORT
    ceiling: Fraction = Fraction(1)

    def next_of(self, builds: Sequence["Build"]) -> "Build":
        """One after another: left to chance, some would be missing from some runs."""
        return builds[self.turn % len(builds)]

    def require(self, items: Sequence[int]) -> None:
        if not 2 <= len(items) <= self.items or min(items) < 1 or log2(sum(items)) > self.bits:
            raise DoesNotFit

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
    """These items as a core, with the decoy that `survey` finds.

    >>> core = measure([2, 3, 4], Room(3, 8, floor=Fraction(0), eps=Fraction(1, 2)))
    >>> core.best, core.decoy, core.gap
    (Fraction(5, 4), Fraction(4, 3), Fraction(1, 15))
    """
    room.require(items)
    found = survey(items, room.floor, room.effort)
    return Core(list(items), found.best, found.decoy)
