"""The steps of the sweep. Here ε may be 0.

The loop of `sweep` and the rounding branch of `improve` are not read: they rest on the pruning.
"""

from fractions import Fraction

from proofs.arithmetic import distribute, scale_both
from proofs.language import (
    after,
    after_loop,
    end_of_round,
    ensures,
    first_sum,
    invariant,
    lemma,
    loop,
    proves,
    requires,
    result,
    returning,
)
from proofs.sums import compare_sums, is_positive, is_sorted, is_split, sums_grow
from proofs.theorems import Items, Rational
from ssr_verified.paper.rounding import power_of_two_below, round_to_mantissa, round_up
from ssr_verified.problem import Pair
from ssr_verified.search.sweep import (
    DROPPING_SHARE,
    ROUNDING_SHARE,
    _may_get_below,
    _standing,
    windows,
)


@lemma
def steps_cover(value: Rational, step: Rational) -> None:
    requires(step > 0)
    ensures(value <= round_up([value], step)[0] * step)
    steps, divisor = round_up([value], step)[0], value.denominator * step.numerator
    assert steps == -(-value.numerator * step.denominator // divisor)
    assert divisor > 0 and steps * divisor >= value.numerator * step.denominator
    scale_both(value.denominator * step.denominator, value, steps * step)


@proves(power_of_two_below)
def power_is_positive(value: Rational, result: Rational) -> None:
    ensures(result > 0)


@proves(round_to_mantissa)
def mantissa_rounds_up(
    value: Rational, eps: Fraction, result: Rational, *, power: Rational, i: int
) -> None:
    requires(eps > 0)
    ensures(result >= value)
    with after("i"):
        steps_cover(value - power, eps * power)
        assert value <= (1 + eps * i) * power


@proves(_standing)
def early_exit(best: Pair, eps: Fraction, result: tuple[bool, Fraction]) -> None:
    """It stops just when the ratio is at most 1+ε, and `below` shuts out no better ratio."""
    requires(best.sum_y > 0)
    ensures(result[0] == (best.sum_x <= (1 + eps) * best.sum_y))
    ensures(best.sum_x <= result[1] * best.sum_y)


@proves(windows)
def little_is_dropped(
    items: Items, share: Fraction,
    *, top: int, start: int, dropped: int, unit: Rational, limit: int, with_next: int,
) -> None:  # fmt: skip
    """Each top has a window. It holds the item before, and lacks at most `share` of that."""
    requires(len(items) >= 2, is_positive(items), is_sorted(items), 0 <= share < 1)
    tops = 0
    with returning():
        tops += 1
        first = tops + 1 - len(result)
        assert 0 <= first < tops and all(result[k] == first + k for k in range(len(result)))
        assert first_sum(items, first) <= share * items[tops - 1]
    with after_loop(1):
        assert tops == len(items) - 1
    with loop(1):
        invariant(tops == top - 1, 0 <= start < top)
        invariant(0 <= first_sum(items, start) <= dropped * unit <= share * items[top - 1])
    with after("limit"):
        assert limit * unit <= share * items[top - 1]
    with loop(2):
        invariant(0 <= start < top)
        invariant(0 <= first_sum(items, start) <= dropped * unit <= share * items[top - 1])
        assert items[start] > 0 and items[top - 1] > 0
        steps_cover(items[start], unit)
        distribute(unit, dropped, with_next - dropped)
        scale_both(unit, with_next, limit)
        assert share * items[top - 1] < items[top - 1]
    with end_of_round(1):
        assert items[top - 1] <= items[top]
        assert share * items[top - 1] <= share * items[top]
    with after("allowance"):
        assert items[0] > 0
        assert 0 * unit == 0 <= share * items[0]


@proves(_may_get_below)
def no_pair_is_missed(window: Items, below: Fraction, result: bool, xs: Items, ys: Items) -> None:
    """If it says no, no pair with the top item in X has a ratio under `below`."""
    requires(len(window) >= 2, is_positive(window), below > 0)
    requires(is_split(window, xs, ys), xs[-1] == window[-1])
    ensures(result == (window[-1] < below * sum(window[:-1])))
    ensures(result or sum(xs) >= below * sum(ys))
    last = len(window) - 1
    sums_grow(xs, last, last)
    compare_sums(ys, window[:-1], last)
    assert sum(xs) >= window[-1] and sum(ys) <= sum(window[:-1])


def is_within(x: Rational, y: Rational, bound: Rational) -> bool:
    return x <= bound * y and y <= bound * x


@lemma
def shares_lose_three_sevenths(
    eps: Fraction, before: Rational, top: Rational, opt: Rational,
    x: Rational, y: Rational, kept_x: Rational, kept_y: Rational,
) -> None:  # fmt: skip
    """Dropping and then rounding lose at most 1 + 3ε/7. So an OPT_L of 1 + ε/3 stops the sweep.

    x and y are the sums of a pair that holds the top item and is no worse than the top two.
    """
    requires(0 <= eps < 1, 0 < before <= top <= x, y > 0, is_within(x, y, opt), opt * before <= top)
    requires(kept_x <= x, kept_y <= y, x + y - kept_x - kept_y <= eps * DROPPING_SHARE * before)
    ensures(kept_x > 0, kept_y > 0, 0 <= eps * DROPPING_SHARE < 1, 0 <= eps * ROUNDING_SHARE < 1)
    ensures(is_within(kept_x, kept_y, (1 + 3 * eps / 7) / (1 + eps * ROUNDING_SHARE) * opt))
    ensures((1 + eps / 3) * (1 + 3 * eps / 7) <= 1 + eps)
    assert y >= before
    keep = 1 - eps * DROPPING_SHARE
    assert kept_x >= keep * x and kept_y >= keep * y
    assert (1 + 3 * eps / 7) / (1 + eps * ROUNDING_SHARE) * keep >= 1
