"""The ratio of two positive sums."""

from fractions import Fraction

from proofs.language import ensures, implies, lemma, requires
from proofs.theorems import Rational


def ratio_of(a: Rational, b: Rational) -> Fraction:
    return Fraction(max(a, b), min(a, b))


@lemma
def bound_ratio(a: Rational, b: Rational, bound: Rational) -> None:
    requires(a > 0, b > 0)
    ensures(
        ratio_of(a, b) >= 1, ratio_of(a, b) == ratio_of(b, a), implies(a == b, ratio_of(a, b) == 1)
    )
    ensures((ratio_of(a, b) <= bound) == (a <= bound * b and b <= bound * a))


@lemma
def compare_ratios(a: Rational, b: Rational, c: Rational, d: Rational) -> None:
    requires(a >= b > 0, c >= d > 0)
    ensures((ratio_of(a, b) <= ratio_of(c, d)) == (a * d <= c * b))


@lemma
def scale_ratio(c: Rational, a: Rational, b: Rational) -> None:
    requires(c > 0, a > 0, b > 0)
    ensures(ratio_of(c * a, c * b) == ratio_of(a, b))


@lemma
def nudge(factor: Rational, a: Rational, b: Rational, a_up: Rational, b_up: Rational) -> None:
    """To raise both sums by at most a factor changes their ratio by at most that factor."""
    requires(0 < a <= a_up <= factor * a, 0 < b <= b_up <= factor * b)
    ensures(ratio_of(a_up, b_up) <= factor * ratio_of(a, b))
    ensures(ratio_of(a, b) <= factor * ratio_of(a_up, b_up))
    _squeeze(factor, max(a, b), min(a, b), max(a_up, b_up), min(a_up, b_up))


@lemma
def _squeeze(factor: Rational, a: Rational, b: Rational, a_up: Rational, b_up: Rational) -> None:
    requires(0 < a <= a_up <= factor * a, 0 < b <= b_up <= factor * b)
    ensures(Fraction(a_up, b_up) <= factor * Fraction(a, b))
    ensures(Fraction(a, b) <= factor * Fraction(a_up, b_up))


@lemma
def chain(
    low: Rational, f: Rational, middle: Rational, g: Rational, high: Rational, both: Rational
) -> None:
    requires(f > 0, high > 0, low <= f * middle, middle <= g * high, f * g <= both)
    ensures(low <= both * high)
