"""Section 4.5: rounding to multiples of δ. Also section 2's rounding to a short mantissa."""

from collections.abc import Sequence
from fractions import Fraction

from ssr_verified.contracts import (
    beats_top_two,
    ensures,
    holds_largest,
    is_pair,
    near_opt_largest,
    positive,
    ratio_at_most,
    requires,
    requires_eps,
    requires_instance,
)
from ssr_verified.numerals import Rational, simplest
from ssr_verified.problem import Pair, make_pair

BALANCED_DIVISOR = 2
"""Lemma 17 allows δ up to ε/(2n) times the pair's largest item."""

OPTIMUM_DIVISOR = 9
"""Lemma 18 allows δ up to ε/(9n) times the largest item."""


def round_up(items: Sequence[Rational], delta: Rational) -> list[int]:
    """Each item rounded up to a multiple of δ, as its number of δs.

    >>> round_up([1, 2, Fraction(7, 2)], delta=Fraction(2, 3))
    [2, 3, 6]
    """
    above, below = delta.numerator, delta.denominator
    return [-(-item.numerator * below // (item.denominator * above)) for item in items]


def power_of_two_below(value: Rational) -> Rational:
    """The greatest 2^j that is at most `value`, for a whole j of either sign."""
    j = value.numerator.bit_length() - value.denominator.bit_length()
    power = 1 << j if j >= 0 else Fraction(1, 1 << -j)
    return power if power <= value else simplest(Fraction(power, 2))


def _is_positive(value: Rational) -> bool:
    return positive([value])


def _has_short_mantissa(value: Rational, eps: Fraction, result: Rational) -> bool:
    power = power_of_two_below(value)
    return value <= result <= value * (1 + eps) and (result - power) % (eps * power) == 0


@requires("the value is exact and positive", _is_positive)
@requires_eps
@ensures("the result is (1 + ε·i)·2^j, within a factor 1+ε above the value", _has_short_mantissa)
def round_to_mantissa(value: Rational, eps: Fraction) -> Rational:
    """Section 2: the value rounded up to the form (1 + ε·i)·2^j.

    The paper has i ≤ 1/ε. Where that is not whole, rounding up can reach i = ⌈1/ε⌉.

    >>> round_to_mantissa(1000, Fraction(1, 16))
    1024
    """
    power = power_of_two_below(value)
    [i] = round_up([value - power], eps * power)
    return simplest((1 + eps * i) * power)


def _is_balanced(items: Sequence[Rational], delta: Rational, rounded_pair: Pair) -> bool:
    return (
        positive([delta])
        and is_pair(round_up(items, delta), rounded_pair)
        and rounded_pair.sum_x == rounded_pair.sum_y
    )


def _fine_for_pair(
    items: Sequence[Rational], eps: Fraction, delta: Rational, rounded_pair: Pair
) -> bool:
    [steps] = round_up([items[max(rounded_pair.x + rounded_pair.y)]], delta)
    return BALANCED_DIVISOR * len(items) <= eps * steps


def _nearly_balanced(items: Sequence[Rational], eps: Fraction, result: Pair) -> bool:
    return is_pair(items, result) and ratio_at_most(result, 1 + eps)


@requires("δ ≤ ε/(2n) times the pair's largest rounded item", _fine_for_pair)
@requires("the pair has ratio 1 on the rounded items", _is_balanced)
@requires_instance
@requires_eps
@ensures("R ≤ 1+ε", _nearly_balanced)
def unround_balanced(
    items: Sequence[Rational], eps: Fraction, delta: Rational, rounded_pair: Pair
) -> Pair:
    """Lemma 17: a pair with ratio 1 on `round_up(items, delta)` has ratio at most 1+ε on the items.

    >>> items = [99, 201, 302]
    >>> rounded_pair = make_pair(round_up(items, 10), [0, 1], [2])
    >>> rounded_pair.ratio, unround_balanced(items, Fraction(1, 5), 10, rounded_pair).ratio
    (Fraction(1, 1), Fraction(151, 150))
    """
    return make_pair(items, rounded_pair.x, rounded_pair.y)


def opt_largest_at_most_two(items: Sequence[Rational]) -> bool:
    """By Lemma 21, OPT_L is either at most √2, or the largest item over the sum of the others."""
    return items[-1] <= 2 * sum(items[:-1])


def optimum_step(items: Sequence[Rational], eps: Fraction) -> Fraction:
    """The largest δ that Lemma 18 allows. Lemma 19 calls it α."""
    return eps / (OPTIMUM_DIVISOR * len(items)) * items[-1]


def _fine_for_largest(items: Sequence[Rational], eps: Fraction, delta: Rational) -> bool:
    return positive([delta]) and delta <= optimum_step(items, eps)


def _holds_largest_rounded(items: Sequence[Rational], delta: Rational, rounded_pair: Pair) -> bool:
    return holds_largest(round_up(items, delta), rounded_pair)


def _is_rounded_optimum(items: Sequence[Rational], delta: Rational, rounded_pair: Pair) -> bool:
    """Without enumeration, all that is checked is that the two largest items do not beat it."""
    rounded = round_up(items, delta)
    return beats_top_two(rounded, rounded_pair) and near_opt_largest(rounded, rounded_pair, 0)


def _holds_largest(items: Sequence[Rational], result: Pair) -> bool:
    return holds_largest(items, result)


def _nearly_optimal(
    items: Sequence[Rational], eps: Fraction, rounded_pair: Pair, result: Pair
) -> bool:
    """The proof's last step costs nothing to check; the conclusion needs enumeration."""
    bound = rounded_pair.ratio / (1 - 4 * eps / OPTIMUM_DIVISOR)
    return ratio_at_most(result, bound) and near_opt_largest(items, result, eps)


@requires("the pair realises OPT_L on the rounded items", _is_rounded_optimum)
@requires("the pair is one of the rounded items, and holds the largest", _holds_largest_rounded)
@requires("0 < δ ≤ ε/(9n) times the largest item", _fine_for_largest)
@requires("OPT_L ≤ 2", opt_largest_at_most_two)
@requires_instance
@requires_eps
@ensures("R ≤ (1+ε)·OPT_L", _nearly_optimal)
@ensures("the result is a pair that holds the largest item", _holds_largest)
def unround_optimum(
    items: Sequence[Rational], eps: Fraction, delta: Rational, rounded_pair: Pair
) -> Pair:
    """Lemma 18: a pair realising OPT_L on `round_up(items, delta)` is within 1+ε on the items.

    The largest item is known by its index, since others may round to the same value.

    >>> items = [199, 301, 402]
    >>> rounded_pair = make_pair(round_up(items, 5), [0, 1], [2])
    >>> unround_optimum(items, Fraction(1, 2), 5, rounded_pair)
    Pair(x=(0, 1), y=(2,), sum_x=500, sum_y=402)
    """
    return make_pair(items, rounded_pair.x, rounded_pair.y)
