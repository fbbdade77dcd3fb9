"""Floats that round, and words that overflow."""

import struct
from fractions import Fraction
from math import lcm

from tests.conformance.right_solvers import Bisecting, Sweep, ratio
from tests.conformance.wrong_solvers.registry import EVERY, wrong


def wrap(value, bits):
    """A signed machine integer."""
    return (value + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1)


@wrong(*EVERY)
class ComparesInDoubles(Sweep):
    def better(self, a, old, new):
        def approximate(pair):
            return float(min(ratio(a, pair), 10**300))

        return new if new and ratio(a, new) and approximate(new) < approximate(old) else old


@wrong()
class StopsInDoubles(Sweep):
    def good_enough(self, best, eps):
        return best < 3 and float(best - 1) <= float(eps)


@wrong(*EVERY)
class ReadsDoubles(Sweep):
    def read(self, items):
        return super().read([Fraction(float(i)) if 1e-300 < i < 1e300 else i for i in items])


@wrong(*EVERY)
class ReadsFloats(Sweep):
    def read(self, items):
        def single(item):
            return Fraction(struct.unpack("f", struct.pack("f", item))[0])

        return super().read([single(item) if 1e-30 < item < 1e30 else item for item in items])


@wrong(*EVERY)
class MultipliesIn64Bits(Sweep):
    def better(self, a, old, new):
        if not new:
            return old
        (p, q), (r, s) = (sorted(sum(a[i] for i in side) for side in pair) for pair in (old, new))
        return new if wrap(s * p, 64) < wrap(q * r, 64) else old


@wrong("default", "fractions", "exact")
class MultipliesIn128Bits(Sweep):
    def steeper(self, new, old):
        return wrap(new[0] * old[1], 128) > wrap(old[0] * new[1], 128)


@wrong(*EVERY)
class SlopesIn64Bits(Sweep):
    def steeper(self, new, old):
        return wrap(new[0] * old[1], 64) > wrap(old[0] * new[1], 64)


@wrong("default", "text", "exact")  # reducing fractions moves sums off the edge of a word
class SumsIn32Bits(Sweep):
    def outweighs(self, a, top):
        return a[top] >= (sum(a[:top]) if a[top] >= 2**31 else wrap(sum(a[:top]), 32))


@wrong("default", "text")
class EpsIn32Bits(Sweep):
    def read_eps(self, eps):
        return min(Fraction(eps.numerator % 2**32 or 1, eps.denominator % 2**32 or 1), Fraction(1))


@wrong(*EVERY)
class HashesIn32Bits(Sweep):
    def solve(self, a, eps):
        seen = {}
        for i, value in enumerate(a):
            if seen.setdefault(value % 2**32, i) != i:
                return [i], [seen[value % 2**32]]
        return super().solve(a, eps)


@wrong("default", "fractions", "exact")
class InfinityIsABillion(Sweep):
    def solve(self, a, eps):
        pair = super().solve(a, eps)
        return pair if ratio(a, pair) < 10**9 else ([1], [0])


@wrong("fractions")
class LargestDenominator(Sweep):
    def read(self, items):
        scale = max(item.denominator for item in items)
        return [int(item * scale) for item in items]


@wrong("fractions")
class SixDecimals(Sweep):
    def read(self, items):
        return [max(1, round(item * 10**6)) for item in items]


@wrong("fractions")
class DenominatorIn64Bits(Sweep):
    def read(self, items):
        scale = lcm(*(item.denominator for item in items)) % 2**64
        return [max(1, item.numerator * (scale // item.denominator)) for item in items]


@wrong("hunt")
class SlopesInDoubles(Bisecting):
    def steeper(self, new, old):
        return float(new[0]) * float(old[1]) > float(old[0]) * float(new[1])
