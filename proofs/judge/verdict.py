"""`judge`, `defect` and `pair_below`: from the caller's objects to one search for each top."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from proofs import theorems
from proofs.arithmetic import distribute, scale_both
from proofs.judge.grids import beats, is_winner, per_step
from proofs.language import (
    Anything,
    after,
    before,
    ensures,
    first_sum,
    implies,
    invariant,
    lemma,
    loop,
    proves,
    requires,
    result,
)
from proofs.sums import (
    compare_sums,
    is_positive,
    is_sorted,
    is_split,
    last_used,
    rearrange,
    spread_out,
    sums_grow,
    total_is_positive,
)
from proofs.theorems import Items, Rational, Side, is_placing, is_side, ratio, total
from ssr_verified.judge import Sides, defect, judge, pair_below


def as_side(side: Iterable[int]) -> Side:
    return list(side)


def as_items(items: Iterable[Rational]) -> Items:
    return list(items)


def is_answer(n: int, x: Sequence[Anything], y: Sequence[Anything]) -> bool:
    return all(type(i) is int for side in (x, y) for i in side) and is_placing(n, x, y)


@proves(defect)
def defect_is_right(
    n: int,
    x: Sequence[Anything],
    y: Sequence[Anything],
    result: str | None,
    *,
    seen: set[int],
    side: Sequence[Anything],
) -> None:
    ensures((result is None) == is_answer(n, x, y), result != "")
    with loop(1):
        old, s = seen, as_side(side)
    with loop(2) as count:
        invariant(all(type(side[j]) is int and 0 <= s[j] < n for j in range(count)))
        invariant(all(s[j] != s[k] for k in range(count) for j in range(k)))
        invariant(all(s[j] not in old for j in range(count)))
        invariant(all(s[j] in seen for j in range(count)), all(i in seen for i in old))
        invariant(all(i in old or any(s[j] == i for j in range(count)) for i in seen))
        assert s[count] == as_side(side)[count]


def is_order(order: Side, n: int) -> bool:
    return (
        len(order) == n
        and all(0 <= i < n for i in order)
        and all(i in order for i in range(n))
        and all(order[j] != order[k] for k in range(n) for j in range(k))
    )


@lemma
def in_order(items: Items, order: Side, side: Side) -> Items:
    """A side, spread out over the sorted items."""
    requires(is_order(order, len(items)), is_side(len(items), side))
    ensures(len(result) == len(items), sum(result) == total(items, side))
    ensures(
        all(result[k] == (items[order[k]] if order[k] in side else 0) for k in range(len(items)))
    )
    spread = spread_out(items, side)
    moved = [spread[i] for i in order]
    rearrange(moved, order, spread, [order.index(i) for i in range(len(items))])
    return moved


@lemma
def too_heavy(limit: Fraction, scale: int, under: int, top: Rational, below: Rational) -> None:
    requires(limit > 1, scale > 0, scale * below <= under)
    ensures(
        implies(top * scale * limit.denominator >= under * limit.numerator, top >= limit * below)
    )
    scale_both(limit.denominator, under * limit, top * scale)
    scale_both(limit, scale * below, under)
    scale_both(scale, limit * below, top)


def is_rival(items: Items, limit: Fraction, px: Side, py: Side) -> bool:
    return is_placing(len(items), px, py) and beats(limit, total(items, px), total(items, py))


@proves(pair_below)
def pair_below_finds(
    items: Items,
    limit: Fraction,
    result: Sides | None,
    px: Side,
    py: Side,
    *,
    order: list[int],
    values: Items,
    top: int,
    scale: int,
    under: int,
) -> None:
    requires(is_positive(items))
    ensures(implies(is_rival(items, limit, px, py), result is not None))
    live = is_rival(items, limit, px, py)
    if live:
        total_is_positive(items, px)
        total_is_positive(items, py)
        scale_both(total(items, px), limit, 1)
        scale_both(total(items, py), limit, 1)
        assert limit > 1
    with after("values"):
        n = len(items)
        assert all(0 <= i < n for i in order) and len(order) == n
        for i in range(n):
            assert list(range(n))[i] == i
            assert i in order
        assert is_order(order, n)
        for k in range(n):
            for j in range(k):
                scale_both(per_step(-64), values[j], values[k])
                assert values[j] <= values[k]
        assert is_sorted(values) and is_positive(values)
        xs, ys, last = values, values, 0
        if live:
            a, b = in_order(items, order, px), in_order(items, order, py)
            assert is_split(values, a, b)
            last = last_used(a, b)
            xs, ys = a if a[last] != 0 else b, b if a[last] != 0 else a
            assert first_sum(ys, 0) == 0 and sum(ys) > 0 and last >= 0
            assert ys[last] == 0 and last >= 1
            assert is_winner(values, last, limit, xs, ys)
            compare_sums(ys, values, last)
            sums_grow(xs, last, last)
            scale_both(limit, first_sum(ys, last + 1), first_sum(values, last))
            assert values[last] < limit * first_sum(values, last)
    with loop(2):
        invariant(scale * first_sum(values, top - 1) <= under, implies(live, top <= last))
    with after("under", 2):
        distribute(scale, first_sum(values, top - 1), values[top - 1])
        too_heavy(limit, scale, under, values[top], first_sum(values, top))


@lemma
def below_limit(limit: Fraction, a: Rational, b: Rational) -> None:
    requires(a > 0, b > 0)
    ensures(beats(limit, a, b) == (max(a, b) / min(a, b) < limit))


@proves(judge, theorem=theorems.judge)
def judge_is_right(
    items: Iterable[Anything],
    x: Iterable[Anything],
    y: Iterable[Anything],
    eps: Anything,
    px: Side,
    py: Side,
    *,
    limit: Fraction,
    witness: Sides | None,
) -> None:
    with after("items"):
        assert [eps, *items][0] == eps
    with before("_sums", 1):
        values = as_items(items)
        n = len(values)
        assert is_positive(values)
        total_is_positive(values, as_side(x))
        total_is_positive(values, as_side(y))
    with before("margin"):
        if is_placing(n, px, py):
            rival(values, eps, ratio(values, as_side(x), as_side(y)), limit, px, py)
    with before("_sums", 2):
        if witness is not None and is_placing(n, *witness):
            rival(values, eps, ratio(values, as_side(x), as_side(y)), limit, *witness)


@lemma
def rival(items: Items, eps: Rational, ours: Fraction, limit: Fraction, x: Side, y: Side) -> None:
    requires(is_positive(items), is_placing(len(items), x, y), eps >= 0, limit == ours / (1 + eps))
    ensures(
        beats(limit, total(items, x), total(items, y)) == ((1 + eps) * ratio(items, x, y) < ours)
    )
    total_is_positive(items, x)
    total_is_positive(items, y)
    below_limit(limit, total(items, x), total(items, y))
    scale_both(1 + eps, ratio(items, x, y), limit)
