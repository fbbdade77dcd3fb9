"""One test case, and the range of cases that a solver claims to handle."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from ssr_verified.numerals import Rational, abbreviate

DEFAULT_CASES = 500
DEFAULT_MAX_ITEMS = 300
MOST_BITS = 4096
"""No generated number is longer: that is past every machine type, and still quick to print."""

TEXT_BITS = 62
"""The default range of the text protocol: two sums still add up within a signed 64-bit integer."""

FEW_ITEMS = 10
LARGE_CASE_EPS = Fraction(1, 10_000)
"""A default case of more than `FEW_ITEMS` items has no ε below this, unless its ε is 0."""

HARD_EPS = Fraction(1, 10**18), Fraction(1, 10**5)
"""The least and the largest ε of a hard case, where the limits leave room for them."""

LEMMA_FIELDS = {
    "log": ("x",),
    "10": ("items",),
    "13": ("p", "q"),
    "15": ("p", "q"),
    "16": ("items",),
    "21": ("items",),
    "22": ("items", "eps"),
}
"""The lemmas that can be tested alone, and what a request for each holds."""

Point = tuple[Rational, Rational]


@dataclass(frozen=True)
class Case:
    """An instance, in the order in which a solver gets its items. An `eps` of 0 asks for OPT."""

    id: int
    family: str
    items: tuple[Rational, ...]
    eps: Fraction


@dataclass(frozen=True)
class LemmaCase(Case):
    """A request for one lemma. Only its `LEMMA_FIELDS` mean anything, and items are ascending."""

    lemma: str
    x: Rational = 1
    p: tuple[Point, ...] = ()
    q: tuple[Point, ...] = ()


def lemma_of(case: Case) -> str | None:
    return case.lemma if isinstance(case, LemmaCase) else None


def length(case: Case) -> int:
    """Of the longest list in it."""
    lists = (case.items, case.p, case.q) if isinstance(case, LemmaCase) else (case.items,)
    return max(map(len, lists))


def numbers(case: Case) -> tuple[Rational, ...]:
    """All but ε, without their signs."""
    if case.items or not isinstance(case, LemmaCase):
        return case.items
    return tuple(max(value, -value) for point in case.p + case.q for value in point) or (case.x,)


def whole(values: Sequence[Rational]) -> list[int]:
    """The values over one denominator, which changes no ratio."""
    scale = lcm(*(value.denominator for value in values))
    return [value.numerator * (scale // value.denominator) for value in values]


@dataclass(frozen=True)
class Limits:
    """What a solver claims to handle. None is no limit."""

    max_items: int | None = None
    max_bits: int | None = None
    min_eps: Fraction | None = None
    exact: bool = False
    fractions: bool = False

    def __post_init__(self) -> None:
        for name, limit in ("max-items", self.max_items), ("max-bits", self.max_bits):
            if limit is not None and limit < 2:
                raise ValueError(f"{name} must be at least 2, got {limit}")
        if self.min_eps is None:
            return
        if self.exact:
            raise ValueError("min-eps cannot go with exact, which makes every eps 0")
        if not 0 < self.min_eps < 1:
            raise ValueError(f"min-eps must lie between 0 and 1, got {abbreviate(self.min_eps)}")
        # Some p/q in [min_eps, 1) has q below 2^B exactly when (q − 1)/q does, for the largest q.
        if not self._fits(-(-1 // (1 - self.min_eps))):
            least = abbreviate(self.min_eps)
            raise ValueError(f"no eps from {least} up to 1 can be written in {self.max_bits} bits")

    @property
    def most_items(self) -> int:
        """In a generated case."""
        return self.max_items or DEFAULT_MAX_ITEMS

    @property
    def most_bits(self) -> int:
        """In a generated case."""
        return min(self.max_bits or MOST_BITS, MOST_BITS)

    def objection(self, case: Case) -> str | None:
        """Why the case lies outside these limits, if it does."""
        values = numbers(case)
        scale = lcm(*(value.denominator for value in values))
        if self.max_items is not None and length(case) > self.max_items:
            return f"it has {length(case)} items, and max-items is {self.max_items}"
        if scale > 1 and not self.fractions:
            return "an item is not an integer"
        largest = sum(values) if case.items else 2 * max(values)  # points add up in twos
        if not self._fits(max(scale, int(scale * largest), case.eps.denominator)):
            return f"its sum or a denominator needs more than {self.max_bits} bits"
        if lemma_of(case) not in (None, "22"):
            return None
        if self.exact and case.eps:
            return "its eps is not 0, as exact asks"
        if self.min_eps is not None and case.eps < self.min_eps:
            return f"its eps is below {abbreviate(self.min_eps)}"
        return None

    def _fits(self, number: int) -> bool:
        return self.max_bits is None or number.bit_length() <= self.max_bits
