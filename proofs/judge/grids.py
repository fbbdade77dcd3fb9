"""`_pair_with_top`: no grid understates u or v, so the fixed placing passes on every one."""

from collections.abc import Sequence
from fractions import Fraction

from proofs.arithmetic import distribute, scale_both, sign_of_product
from proofs.judge.search import X, Y, are_moves, net, wins
from proofs.language import (
    after,
    before,
    defined,
    ensures,
    first_sum,
    implies,
    invariant,
    lemma,
    loop,
    proves,
    requires,
)
from proofs.sums import is_positive, is_sorted, is_split
from proofs.theorems import Items, Rational, Side
from ssr_verified.judge import Move, Sides, _beats, _gain, _pair_with_top, _steps


def beats(limit: Fraction, sum_x: Rational, sum_y: Rational) -> bool:
    return limit * sum_y > sum_x and limit * sum_x > sum_y


@proves(_beats)
def beats_exactly(limit: Fraction, sum_x: Rational, sum_y: Rational, result: bool) -> None:
    ensures(result == beats(limit, sum_x, sum_y))


@defined
def per_step(shift: int) -> Fraction:
    """1 / 2^shift."""
    return Fraction(1, 2**shift) if shift > 0 else Fraction(2**-shift)


@lemma
def step_is_positive(shift: int) -> None:
    ensures(per_step(shift) > 0)


@proves(_steps)
def steps(value: Rational, shift: int, result: int) -> None:
    ensures(per_step(shift) > 0, result <= per_step(shift) * value < result + 1)
    step_is_positive(shift)
    above, below = value.numerator, value.denominator
    scaled = above >> shift if shift > 0 else above << -shift
    assert scaled <= per_step(shift) * above < scaled + 1
    assert scaled // below * below <= scaled and scaled + 1 <= scaled // below * below + below
    assert per_step(shift) * above == below * (per_step(shift) * value)
    scale_both(below, scaled // below, per_step(shift) * value)
    scale_both(below, per_step(shift) * value, scaled // below + 1)


@lemma
def gain_is_enough(limit: Fraction, unit: Rational, value: Rational, loss: int) -> None:
    requires(limit > 1, loss >= 0, unit * value < loss + 1)
    ensures(limit * unit * value <= _gain(loss, limit.numerator, limit.denominator))
    ensures(_gain(loss, limit.numerator, limit.denominator) >= 0)
    assert limit * (loss + 1) <= _gain(loss, limit.numerator, limit.denominator)
    scale_both(limit, unit * value, loss + 1)
    sign_of_product(limit, loss + 1)


def are_safe(
    moves: Sequence[Move], values: Items, top: int, limit: Fraction, unit: Rational
) -> bool:
    """In a scale of `unit`, no loss is too large and no gain too small."""
    return are_moves(moves) and all(
        moves[k][1] <= unit * values[top - k] and moves[k][0] >= limit * unit * values[top - k]
        for k in range(len(moves))
    )


def signs_of(xs: Items, ys: Items, top: int) -> Side:
    return [X if xs[top - k] != 0 else Y if ys[top - k] != 0 else 0 for k in range(top + 1)]


def is_winner(values: Items, top: int, limit: Fraction, xs: Items, ys: Items) -> bool:
    wins = beats(limit, first_sum(xs, top + 1), first_sum(ys, top + 1))
    return is_split(values, xs, ys) and xs[top] == values[top] and wins


@lemma
def never_understated(
    values: Items,
    top: int,
    limit: Fraction,
    unit: Rational,
    moves: Sequence[Move],
    spare: int,
    xs: Items,
    ys: Items,
    side: int,
) -> None:
    """Of v for the side X, and of u for Y. An item without a move is credited with `spare`."""
    requires(0 <= top < len(values), len(moves) <= top + 1, is_positive(values))
    requires(unit > 0, spare >= 0, side in (X, Y), is_winner(values, top, limit, xs, ys))
    requires(are_safe(moves, values, top, limit, unit))
    requires(all(limit * unit * values[i] <= spare for i in range(top + 1 - len(moves))))
    ensures(
        (top + 1 - len(moves)) * spare + net(moves, signs_of(xs, ys, top), side, len(moves)) > 0
    )
    signs, m, rate = signs_of(xs, ys, top), len(moves), limit * unit
    mine, theirs = xs if side == X else ys, ys if side == X else xs
    for i in range(top + 1 - m):
        invariant(rate * first_sum(mine, i) - unit * first_sum(theirs, i) <= i * spare)
        distribute(rate, first_sum(mine, i), mine[i])
        distribute(unit, first_sum(theirs, i), theirs[i])
        distribute(spare, i, 1)
        sign_of_product(unit, theirs[i])
    whole = rate * first_sum(mine, top + 1) - unit * first_sum(theirs, top + 1)
    for k in range(m):
        invariant(
            whole - rate * first_sum(mine, top + 1 - k) + unit * first_sum(theirs, top + 1 - k)
            <= net(moves, signs, side, k)
        )
        distribute(rate, first_sum(mine, top - k), mine[top - k])
        distribute(unit, first_sum(theirs, top - k), theirs[top - k])
    scale_both(unit, first_sum(theirs, top + 1), limit * first_sum(mine, top + 1))
    assert rate * first_sum(mine, top + 1) == unit * (limit * first_sum(mine, top + 1))


@proves(_pair_with_top)
def pair_with_top(
    values: Items,
    top: int,
    limit: Fraction,
    result: Sides | None,
    xs: Items,
    ys: Items,
    *,
    moves: list[Move],
    p: int,
    q: int,
    length: int,
    bits: int,
    loss: int,
    scale: int,
    value: Rational,
    whole: int,
) -> None:
    requires(0 <= top < len(values), limit > 1, is_positive(values), is_sorted(values))
    ensures(implies(is_winner(values, top, limit, xs, ys), result is not None))
    ensures(result is None or all(i >= 0 for side in (result[0], result[1]) for i in side))
    live, signs = is_winner(values, top, limit, xs, ys), signs_of(xs, ys, top)
    with loop(2):
        invariant(
            len(moves) <= top + 1, are_safe(moves, values, top, limit, per_step(length - bits))
        )
        step_is_positive(length - bits)
        sign_of_product(per_step(length - bits), values[top - len(moves)])
        gain_is_enough(limit, per_step(length - bits), values[top - len(moves)], loss)
    with before("_search", 1):
        unit, spare = per_step(length - bits), _gain(0, p, q)
        step_is_positive(length - bits)
        gain_is_enough(limit, unit, 0, 0)
        for i in range(top + 1 - len(moves)):
            scale_both(unit, values[i], values[top - len(moves)])
            gain_is_enough(limit, unit, values[i], 0)
            assert limit * unit * values[i] <= spare
        if live:
            never_understated(values, top, limit, unit, moves, spare, xs, ys, X)
            never_understated(values, top, limit, unit, moves, spare, xs, ys, Y)
    with after("scale"):
        unit = Fraction(q * scale)
        sign_of_product(q, scale)
    with loop(3) as count:
        invariant(len(moves) == count, are_safe(moves, values, top, limit, unit))
    with after("whole"):
        assert value == values[top - count]
        assert value.denominator == [each.denominator for each in values[: top + 1]][top - count]
        assert scale // value.denominator * value.denominator == scale
        exact_move(limit, scale, value, whole)
    with before("_search", 2):
        if live:
            never_understated(values, top, limit, unit, moves, 0, xs, ys, X)
            never_understated(values, top, limit, unit, moves, 0, xs, ys, Y)
        assert implies(live, wins(moves, 0, signs))


@lemma
def exact_move(limit: Fraction, scale: int, value: Rational, whole: int) -> None:
    requires(
        limit > 1, scale > 0, value > 0, whole == value.numerator * (scale // value.denominator)
    )
    requires(scale // value.denominator * value.denominator == scale)
    ensures(limit.denominator * whole == limit.denominator * scale * value >= 0)
    ensures(limit.numerator * whole == limit * (limit.denominator * scale) * value >= 0)
    assert whole == scale * value
