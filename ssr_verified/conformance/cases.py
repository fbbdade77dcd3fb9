"""One test case, and the range of cases that a solver claims to handle."""

from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from ssr_verified.numerals import Rational, abbreviate

DEFAULT_CASES = 500
DEFAULT_MAX_ITEMS = 300
MOST_BITS = 4096
"""No generated number is longer: that is past every machine type, and still quick to print."""

FEW_ITEMS = 10
LARGE_CASE_EPS = Fraction(1, 10_000)
"""A generated case of more than `FEW_ITEMS` items has no ε below this, unless its ε is 0."""


@dataclass(frozen=True)
class Case:
    """An instance, in the order in which a solver gets its items. An `eps` of 0 asks for OPT."""

    id: int
    family: str
    items: tuple[Rational, ...]
    eps: Fraction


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
        scale = lcm(*(item.denominator for item in case.items))
        if self.max_items is not None and len(case.items) > self.max_items:
            return f"it has {len(case.items)} items, and max-items is {self.max_items}"
        if scale > 1 and not self.fractions:
            return "an item is not an integer"
        if not self._fits(max(scale, int(scale * sum(case.items)), case.eps.denominator)):
            return f"its sum or a denominator needs more than {self.max_bits} bits"
        if self.exact and case.eps:
            return "its eps is not 0, as exact asks"
        if self.min_eps is not None and case.eps < self.min_eps:
            return f"its eps is below {abbreviate(self.min_eps)}"
        return None

    def _fits(self, number: int) -> bool:
        return self.max_bits is None or number.bit_length() <= self.max_bits
