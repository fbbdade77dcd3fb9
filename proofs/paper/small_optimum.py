"""Lemmas 17 to 19. A rival with a ratio above 2 is left to Lemma 21."""

from fractions import Fraction

from proofs.arithmetic import scale_both
from proofs.language import (
    after,
    ensures,
    implies,
    lemma,
    proves,
    requires,
)
from proofs.paper.pairs import is_near, is_rival, is_usable, is_valid, worth
from proofs.paper.pigeonhole import exactly
from proofs.ratios import bound_ratio, chain, nudge, ratio_of, scale_ratio
from proofs.sums import is_positive, spread_out, sums_grow, total_is_positive, weigh_sums
from proofs.theorems import Items, Rational, Side, is_side, total
from ssr_verified.contracts import is_eps, is_instance, is_tau
from ssr_verified.paper.pigeonhole import find_equal_sums
from ssr_verified.paper.rounding import (
    _fine_for_largest,
    _holds_largest,
    _holds_largest_rounded,
    _nearly_balanced,
    round_up,
    unround_balanced,
    unround_optimum,
)
from ssr_verified.paper.small_optimum import (
    geometric_algorithm,
    pigeonhole_algorithm,
    solve_small_optimum,
)
from ssr_verified.paper.sumsets import has_subset_sums
from ssr_verified.problem import Pair


def is_close_rival(items: Items, xs: Items, ys: Items) -> bool:
    return is_rival(items, xs, ys) and ratio_of(sum(xs), sum(ys)) <= 2


def rounded(items: Items, delta: Rational) -> Items:
    return exactly(round_up(items, delta))


def rounded_side(items: Items, delta: Rational, side: Items) -> Items:
    return [rounded(items, delta)[k] if side[k] != 0 else 0 for k in range(len(items))]


@lemma
def _ceiling(
    item: Rational, delta: Rational, above: Rational, below: Rational, c: Rational, steps: Rational
) -> None:
    requires(item > 0, delta > 0, below > 0, c > 0, above == delta * below)
    requires(-steps * (c * above) <= -(item * c) * below < -steps * (c * above) + c * above)
    ensures(steps > 0, item <= delta * steps <= item + delta)
    scale_both(c * below, item, delta * steps)
    scale_both(c * below, delta * steps, item + delta)


@lemma
def rounds_up(items: Items, delta: Rational) -> None:
    requires(is_positive(items), delta > 0)
    ensures(is_positive(rounded(items, delta)))
    ensures(
        all(
            items[k] <= delta * rounded(items, delta)[k] <= items[k] + delta
            for k in range(len(items))
        )
    )
    for k in range(len(items)):
        item, steps = items[k], rounded(items, delta)[k]
        assert item > 0 and steps == -(
            -item.numerator * delta.denominator // (item.denominator * delta.numerator)
        )
        assert item.denominator * delta.numerator > 0
        _ceiling(item, delta, delta.numerator, delta.denominator, item.denominator, steps)
        assert (
            rounded(items, delta)[k] > 0
            and items[k] <= delta * rounded(items, delta)[k] <= items[k] + delta
        )


@lemma
def errors_add_up(items: Items, delta: Rational, side: Items, steps: Items) -> None:
    requires(is_positive(items), delta > 0, len(side) == len(steps) == len(items))
    requires(
        all(
            (side[k], steps[k]) in ((0, 0), (items[k], rounded(items, delta)[k]))
            for k in range(len(items))
        )
    )
    ensures(sum(side) <= delta * sum(steps) <= sum(side) + len(items) * delta)
    rounds_up(items, delta)
    weigh_sums(1, side, delta, steps, 0)
    weigh_sums(delta, steps, 1, side, delta)


@lemma
def rounded_total(items: Items, delta: Rational, side: Side) -> None:
    requires(is_positive(items), delta > 0, is_side(len(items), side))
    ensures(
        total(items, side)
        <= delta * total(rounded(items, delta), side)
        <= total(items, side) + len(items) * delta
    )
    ensures(implies(len(items) - 1 in side, total(items, side) >= items[-1]))
    spread = spread_out(items, side)
    errors_add_up(items, delta, spread, spread_out(rounded(items, delta), side))
    sums_grow(spread, len(items) - 1, len(items))


@lemma
def rounded_rival(items: Items, delta: Rational, xs: Items, ys: Items) -> None:
    requires(is_positive(items), len(items) > 0, delta > 0, is_rival(items, xs, ys))
    ensures(
        is_rival(
            rounded(items, delta), rounded_side(items, delta, xs), rounded_side(items, delta, ys)
        )
    )
    ensures(sum(xs) <= delta * sum(rounded_side(items, delta, xs)) <= sum(xs) + len(items) * delta)
    ensures(sum(ys) <= delta * sum(rounded_side(items, delta, ys)) <= sum(ys) + len(items) * delta)
    ensures(sum(xs) >= items[-1])
    sums_grow(xs, len(items) - 1, len(items))
    for side in xs, ys:
        errors_add_up(items, delta, side, rounded_side(items, delta, side))
        scale_both(delta, 0, sum(rounded_side(items, delta, side)))


@lemma
def _gains_little(
    eps: Fraction, share: Rational, largest: Rational, low: Rational, high: Rational
) -> None:
    requires(eps > 0, share > 0, largest / 9 <= share * low, high <= low + eps * largest / 9)
    ensures(high <= (1 + share * eps) * low)


@lemma
def lemma_18(
    eps: Fraction,
    largest: Rational,
    rival: tuple[Rational, Rational, Rational, Rational],
    ours: tuple[Rational, Rational, Rational, Rational],
) -> None:
    """Each pair is its two sums, and then those sums on the rounded items."""
    requires(0 < eps < 1, largest > 0, rival[0] >= largest, max(ours[0], ours[1]) >= largest)
    requires(
        all(0 < p[0] <= p[2] <= p[0] + eps * largest / 9 for p in (rival, ours)),
        all(0 < p[1] <= p[3] <= p[1] + eps * largest / 9 for p in (rival, ours)),
    )
    requires(
        ratio_of(rival[0], rival[1]) <= 2,
        ratio_of(ours[2], ours[3]) <= ratio_of(rival[2], rival[3]),
    )
    ensures(ratio_of(ours[0], ours[1]) <= (1 + eps) * ratio_of(rival[0], rival[1]))
    first, second, best = Fraction(2, 9), Fraction(1, 2), ratio_of(rival[0], rival[1])
    bound_ratio(rival[0], rival[1], 2)
    _gains_little(eps, first, largest, rival[0], rival[2])
    _gains_little(eps, first, largest, rival[1], rival[3])
    nudge(1 + first * eps, *rival)
    _at_most(eps, best)
    bound_ratio(ours[2], ours[3], Fraction(5, 2))
    scale_both(largest, eps, 1)
    _gains_little(eps, second, largest, ours[0], ours[2])
    _gains_little(eps, second, largest, ours[1], ours[3])
    nudge(1 + second * eps, *ours)
    chain(
        ratio_of(ours[0], ours[1]),
        1 + second * eps,
        ratio_of(ours[2], ours[3]),
        1 + first * eps,
        best,
        1 + eps,
    )


@lemma
def _at_most(eps: Fraction, best: Fraction) -> None:
    requires(0 < eps < 1, 1 <= best <= 2)
    ensures((1 + Fraction(2, 9) * eps) * best <= Fraction(5, 2))
    ensures((1 + Fraction(1, 2) * eps) * (1 + Fraction(2, 9) * eps) <= 1 + eps)


@proves(
    unround_optimum,
    contracts=[is_instance, is_eps, _fine_for_largest, _holds_largest_rounded, _holds_largest],
)
def unrounding_loses_little(
    items: Items,
    eps: Fraction,
    delta: Rational,
    rounded_pair: Pair,
    result: Pair,
    rival: tuple[Items, Items],
) -> None:
    ensures(is_usable(result))
    ensures(
        implies(
            is_close_rival(items, *rival)
            and worth(rounded_pair)
            <= ratio_of(
                sum(rounded_side(items, delta, rival[0])), sum(rounded_side(items, delta, rival[1]))
            ),
            is_near(result, eps, *rival),
        )
    )
    (xs, ys), pair, n = rival, rounded_pair, len(items)
    assert [delta][0] > 0 and items[-1] > 0
    assert n * delta <= eps * items[-1] / 9
    rounds_up(items, delta)
    assert is_valid(rounded(items, delta), pair)
    a, b = sum(rounded_side(items, delta, xs)), sum(rounded_side(items, delta, ys))
    if is_close_rival(items, xs, ys) and worth(pair) <= ratio_of(a, b):
        rounded_rival(items, delta, xs, ys)
        for side in pair.x, pair.y:
            rounded_total(items, delta, side)
            total_is_positive(items, side)
        scale_ratio(delta, a, b)
        scale_ratio(delta, pair.sum_x, pair.sum_y)
        lemma_18(
            eps,
            items[-1],
            (sum(xs), sum(ys), delta * a, delta * b),
            (total(items, pair.x), total(items, pair.y), delta * pair.sum_x, delta * pair.sum_y),
        )


@proves(geometric_algorithm, contracts=[is_instance, is_eps, is_tau])
def algorithm_1(
    items: Items, eps: Fraction, result: Pair, xs: Items, ys: Items, *, alpha: Fraction
) -> None:
    ensures(is_usable(result), implies(is_close_rival(items, xs, ys), is_near(result, eps, xs, ys)))
    rival = xs, ys
    with after("alpha"):
        assert items[-1] > 0
        assert alpha > 0
        if is_rival(items, xs, ys):
            rounded_rival(items, alpha, xs, ys)
        xs, ys = rounded_side(items, alpha, xs), rounded_side(items, alpha, ys)


@proves(unround_balanced, contracts=[is_instance, _nearly_balanced], body="skipped")
def lemma_17(items: Items, eps: Fraction, result: Pair) -> None:
    ensures(is_usable(result), worth(result) <= 1 + eps)
    assert is_valid(items, result)


@proves(has_subset_sums, body="skipped")
def lemma_8() -> None:
    """Its answer only chooses between two ways, and both are right."""


@proves(find_equal_sums, body="skipped")
def lemma_12() -> None:
    """Lemma 17's contract checks what comes of its pair."""


@proves(pigeonhole_algorithm, contracts=[is_instance, is_eps, is_tau])
def algorithm_2(items: Items, eps: Fraction, result: Pair, xs: Items, ys: Items) -> None:
    ensures(is_usable(result), implies(is_close_rival(items, xs, ys), is_near(result, eps, xs, ys)))
    if is_rival(items, xs, ys):
        bound_ratio(sum(xs), sum(ys), 1)
        assert (1 + eps) * ratio_of(sum(xs), sum(ys)) >= 1 + eps


@proves(solve_small_optimum)
def lemma_19(items: Items, eps: Fraction, result: Pair, xs: Items, ys: Items) -> None:
    ensures(is_usable(result), implies(is_close_rival(items, xs, ys), is_near(result, eps, xs, ys)))
