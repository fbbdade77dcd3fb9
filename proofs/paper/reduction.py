"""Lemma 4 and Theorem 5: some window holds a rival that is nearly as good as the given one."""

from fractions import Fraction
from math import floor

from proofs.arithmetic import scale_both, sign_of_product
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
    naturals,
    proves,
    requires,
    result,
)
from proofs.paper.pairs import has_ratio, is_rival, worth
from proofs.paper.pigeonhole import exactly, observation_7
from proofs.ratios import bound_ratio, nudge, ratio_of
from proofs.sums import (
    compare_sums,
    is_positive,
    is_sorted,
    is_split,
    last_used,
    shift_sum,
    skip_zeros,
    spread_out,
    sums_grow,
    total_is_positive,
    weigh_sums,
)
from proofs.theorems import Items, Rational, Side, is_placing, ratio
from ssr_verified.paper.reduction import (
    best_over_windows,
    pigeonhole_log,
    reduce_to_windows,
    window_width,
)
from ssr_verified.problem import Pair


def is_log(log: int, eps: Fraction) -> bool:
    return log >= 1 and 2**log > log * (4 / eps) + 1


@proves(pigeonhole_log)
def log_is_large(x: Rational, result: int, *, log: int) -> None:
    ensures(result >= 1, 2**result > result * x + 1)
    with loop(1):
        invariant(log >= 1)


@proves(window_width)
def width_is_log_squared(eps: Fraction, result: int) -> None:
    ensures(result >= 0, any(is_log(log, eps) and result >= log * log for log in naturals()))


def between(terms: Items, start: int, top: int) -> Rational:
    return first_sum(terms, top + 1) - first_sum(terms, max(0, start))


@defined
def is_in_window(items: Items, width: int, bound: Rational, top: int, xs: Items, ys: Items) -> bool:
    """The part of xs and ys that lies in the window of `top` holds that item, and keeps `bound`."""
    a, b = between(xs, top - width, top), between(ys, top - width, top)
    holds_top = 1 <= top < len(items) and xs[top] == items[top]
    return is_split(items, xs, ys) and holds_top and a > 0 and b > 0 and ratio_of(a, b) <= bound


@lemma
def with_top_in_x(items: Items, xs: Items, ys: Items) -> tuple[int, Items, Items]:
    requires(is_positive(items), is_split(items, xs, ys), sum(xs) > 0, sum(ys) > 0)
    ensures(1 <= result[0] < len(items), result[1][result[0]] == items[result[0]])
    ensures((result[1], result[2]) in ((xs, ys), (ys, xs)))
    ensures(first_sum(xs, result[0] + 1) == sum(xs), first_sum(ys, result[0] + 1) == sum(ys))
    top = last_used(xs, ys)
    assert first_sum(xs, 0) == 0 == first_sum(ys, 0)
    return (top, xs, ys) if xs[top] != 0 else (top, ys, xs)


@lemma
def round_down(eps: Fraction, largest: Rational, item: Rational) -> None:
    requires(0 < eps < 1, 0 < item <= largest <= 2 * item)
    ensures(1 <= floor(item / (eps * largest / 4)) <= 4 / eps)
    ensures(eps * largest / 4 * floor(item / (eps * largest / 4)) <= item)
    ensures(item <= (1 + eps) * (eps * largest / 4) * floor(item / (eps * largest / 4)))
    _steps_of(eps, largest, item, item / (eps * largest / 4), floor(item / (eps * largest / 4)))


@lemma
def _steps_of(
    eps: Fraction, largest: Rational, item: Rational, exact: Rational, steps: Rational
) -> None:
    requires(0 < eps < 1, 0 < item <= largest <= 2 * item, steps <= exact < steps + 1)
    requires(exact * (eps * largest / 4) == item)
    ensures(1 <= steps <= 4 / eps, eps * largest / 4 * steps <= item)
    ensures(item <= (1 + eps) * (eps * largest / 4) * steps)
    assert 2 <= eps * exact <= 4
    assert exact <= (1 + eps) * steps


@lemma
def balance_run(run: Items, eps: Fraction) -> tuple[Items, Items]:
    """Case 1. Round down to multiples of β, and take Observation 7's pair."""
    requires(
        0 < eps < 1, is_log(len(run), eps), all(0 < item <= run[-1] <= 2 * item for item in run)
    )
    ensures(is_split(run, *result), sum(result[0]) > 0, sum(result[1]) > 0)
    ensures(ratio_of(sum(result[0]), sum(result[1])) <= 1 + eps)
    n, beta = len(run), eps * run[-1] / 4
    steps = [floor(item / beta) for item in run]
    for k in range(n):
        round_down(eps, run[-1], run[k])
        assert 1 <= steps[k] <= 4 / eps and beta * steps[k] <= run[k] <= (1 + eps) * beta * steps[k]
    for k in range(n):
        invariant(first_sum(steps, k) <= k * (4 / eps))
        assert (k + 1) * (4 / eps) == k * (4 / eps) + 4 / eps
    a, b = observation_7(steps)
    xs, ys = (
        [run[k] if a[k] != 0 else 0 for k in range(n)],
        [run[k] if b[k] != 0 else 0 for k in range(n)],
    )
    assert is_split(exactly(steps), a, b)
    for rounded, side in (a, xs), (b, ys):
        weigh_sums(beta, rounded, 1, side, 0)
        weigh_sums(1, side, (1 + eps) * beta, rounded, 0)
    assert run[-1] > 0
    assert beta * sum(a) > 0 and (1 + eps) * beta * sum(a) == (1 + eps) * (beta * sum(a))
    nudge(1 + eps, beta * sum(a), beta * sum(b), sum(xs), sum(ys))
    bound_ratio(beta * sum(a), beta * sum(b), 1)
    return xs, ys


@lemma
def place_at(items: Items, start: int, part: Items) -> Items:
    requires(0 <= start <= start + len(part) <= len(items))
    ensures(len(result) == len(items), sum(result) == sum(part))
    ensures(
        all(
            result[k] == (part[k - start] if start <= k < start + len(part) else 0)
            for k in range(len(items))
        )
    )
    whole = [part[k - start] if start <= k < start + len(part) else 0 for k in range(len(items))]
    skip_zeros(whole, 0, start)
    shift_sum(part, whole, start, len(part))
    skip_zeros(whole, start + len(part), len(items))
    return whole


@lemma
def in_one_window(
    items: Items, width: int, start: int, a: Items, b: Items
) -> tuple[int, Items, Items]:
    """A pair among a few consecutive items lies in the window of its largest."""
    requires(is_positive(items), 0 <= start <= start + len(a) <= len(items), len(a) <= width + 1)
    requires(is_split(items[start : start + len(a)], a, b), sum(a) > 0, sum(b) > 0)
    ensures(is_in_window(items, width, ratio_of(sum(a), sum(b)), *result))
    top, xs, ys = with_top_in_x(items, place_at(items, start, a), place_at(items, start, b))
    assert top < start + len(a)
    skip_zeros(xs, 0, max(0, top - width))
    skip_zeros(ys, 0, max(0, top - width))
    bound_ratio(sum(a), sum(b), 1)
    return top, xs, ys


@defined
def is_sparse(items: Items, log: int) -> bool:
    return all(
        items[k] > 2 * items[j] for j in range(len(items)) for k in range(j + log - 1, len(items))
    )


@lemma
def sums_are_geometric(items: Items, log: int, top: int) -> None:
    requires(
        is_positive(items), is_sorted(items), log >= 2, is_sparse(items, log), 0 <= top < len(items)
    )
    ensures(first_sum(items, top + 1) <= 2 * (log * items[top]))
    for k in range(top + 1):
        invariant(all(first_sum(items, j) + items[j] <= 2 * (log * items[j]) for j in range(k)))
        start = max(0, k + 2 - log)
        for i in range(start, k + 1):
            invariant(first_sum(items, i) - first_sum(items, start) <= (i - start) * items[k])
            assert (i + 1 - start) * items[k] == (i - start) * items[k] + items[k]
        scale_both(items[k], k + 1 - start, log)
        sign_of_product(log, items[k])
        if start > 0:
            assert first_sum(items, start - 1) + items[start - 1] <= 2 * (log * items[start - 1])
            assert 2 * items[start - 1] < items[k]
            assert first_sum(items, start) <= log * items[k]
    assert first_sum(items, top) + items[top] <= 2 * (log * items[top])


@lemma
def tail_is_small(items: Items, eps: Fraction, log: int, start: int, top: int) -> None:
    """Of the items below a window, against the item just under its top."""
    requires(
        is_positive(items), is_sorted(items), 0 < eps < 1, is_log(log, eps), is_sparse(items, log)
    )
    requires(1 <= start <= top - log * log, top < len(items))
    ensures(first_sum(items, start) <= eps * items[top - 1] / 2)
    assert 2 ** (log - 1) >= 1
    assert log >= 2 and log * log >= 0
    first, place = items[start - 1], start - 1
    for k in range(log):
        invariant(
            place == start - 1 + k * (log - 1),
            start - 1 <= place < top,
            2**k * first <= items[place],
        )
        assert place + log - 1 == start - 1 + (k + 1) * (log - 1) < top
        assert 2 ** (k + 1) * first == 2 * (2**k * first)
        place += log - 1
    sums_are_geometric(items, log, start - 1)
    assert first > 0 and 2**log * first <= items[top - 1]
    _small(eps, log, 2**log, first, items[top - 1])


@lemma
def _small(eps: Fraction, log: Rational, power: Rational, first: Rational, item: Rational) -> None:
    requires(eps > 0, first > 0, power > log * (4 / eps), power * first <= item)
    ensures(2 * (log * first) <= eps * item / 2)


@lemma
def cut_to_window(
    items: Items, eps: Fraction, log: int, width: int, top: int, xs: Items, ys: Items
) -> None:
    """Case 2, for a rival whose sums both reach the item under its top."""
    requires(
        is_positive(items), is_sorted(items), 0 < eps < 1, is_log(log, eps), is_sparse(items, log)
    )
    requires(
        width >= log * log, is_split(items, xs, ys), 1 <= top < len(items), xs[top] == items[top]
    )
    requires(first_sum(xs, top + 1) >= items[top - 1], first_sum(ys, top + 1) >= items[top - 1])
    ensures(
        is_in_window(
            items,
            width,
            (1 + eps) * ratio_of(first_sum(xs, top + 1), first_sum(ys, top + 1)),
            top,
            xs,
            ys,
        )
    )
    start = max(0, top - width)
    sign_of_product(log, log)
    sign_of_product(eps, items[top - 1])
    if start > 0:
        tail_is_small(items, eps, log, start, top)
    for side in xs, ys:
        compare_sums(side, items, start)
        sums_grow(side, start, top + 1)
        _little_is_lost(
            eps, items[top - 1], first_sum(side, top + 1), between(side, top - width, top)
        )
    nudge(
        1 + eps,
        between(xs, top - width, top),
        between(ys, top - width, top),
        first_sum(xs, top + 1),
        first_sum(ys, top + 1),
    )


@lemma
def _little_is_lost(eps: Fraction, item: Rational, whole: Rational, rest: Rational) -> None:
    requires(0 < eps < 1, 0 < item <= whole, whole - rest <= eps * item / 2)
    ensures(rest > 0, whole <= (1 + eps) * rest)


@lemma
def _no_better_than_top_two(under: Rational, top: Rational, a: Rational, b: Rational) -> None:
    requires(0 < b < under <= top <= a)
    ensures(ratio_of(top, under) <= ratio_of(a, b))


@lemma
def lemma_4(
    items: Items, eps: Fraction, width: int, px: Side, py: Side
) -> tuple[int, Items, Items]:
    requires(is_positive(items), is_sorted(items), 0 < eps < 1, is_placing(len(items), px, py))
    requires(any(is_log(log, eps) and width >= log * log for log in naturals()))
    ensures(is_in_window(items, width, (1 + eps) * ratio(items, px, py), *result))
    log = next(log for log in naturals() if is_log(log, eps) and width >= log * log)
    assert is_log(log, eps) and width >= log * log
    assert width >= log
    total_is_positive(items, px)
    total_is_positive(items, py)
    top, xs, ys = with_top_in_x(items, spread_out(items, px), spread_out(items, py))
    a, b, n = first_sum(xs, top + 1), first_sum(ys, top + 1), len(items)
    bound_ratio(a, b, 1)
    assert ratio_of(a, b) == ratio(items, px, py)
    assert (1 + eps) * ratio_of(a, b) >= max(1 + eps, ratio_of(a, b))
    if not is_sparse(items, log):
        start = next(
            j for j in range(n) if any(items[k] <= 2 * items[j] for k in range(j + log - 1, n))
        )
        assert 0 <= start <= n - log and items[start + log - 1] <= 2 * items[start]
        return in_one_window(items, width, start, *balance_run(items[start : start + log], eps))
    sums_grow(xs, top, top)
    if b < items[top - 1]:
        _no_better_than_top_two(items[top - 1], items[top], a, b)
        upper, lower = [0, items[top]], [items[top - 1], 0]
        assert first_sum(upper, 0) == 0 == first_sum(upper, 1) == first_sum(lower, 0)
        assert first_sum(lower, 1) == items[top - 1]
        return in_one_window(items, width, top - 1, upper, lower)
    cut_to_window(items, eps, log, width, top, xs, ys)
    return top, xs, ys


@lemma
def seen_from_window(
    items: Items, width: int, bound: Fraction, top: int, xs: Items, ys: Items
) -> tuple[Items, Items]:
    requires(width >= 0, is_in_window(items, width, bound, top, xs, ys))
    ensures(is_rival(items[max(0, top - width) : top + 1], *result))
    ensures(ratio_of(sum(result[0]), sum(result[1])) <= bound)
    window = range(max(0, top - width), top + 1)
    a, b = [xs[k] for k in window], [ys[k] for k in window]
    shift_sum(a, xs, window.start, len(window))
    shift_sum(b, ys, window.start, len(window))
    return a, b


@proves(reduce_to_windows, body="inline")
def theorem_5(
    items: Items, eps: Fraction, px: Side, py: Side, *, share: Fraction, width: int
) -> None:
    with before("best_over_windows"):
        live, last, wide_xs, wide_ys = is_placing(len(items), px, py), 0, items, items
        near, bound = (1 + share) * ratio(items, px, py), (1 + eps) * ratio(items, px, py)
        accuracy = share
        if live:
            last, wide_xs, wide_ys = lemma_4(items, share, width, px, py)
            total_is_positive(items, px)
            total_is_positive(items, py)
            assert ratio(items, px, py) > 0
            assert (1 + share) * near <= bound


@proves(best_over_windows, body="inline")
def every_window_is_tried(
    items: Items,
    width: int,
    live: bool,
    last: int,
    wide_xs: Items,
    wide_ys: Items,
    accuracy: Fraction,
    near: Fraction,
    bound: Fraction,
    *,
    best: Pair,
    top: int,
    window: range,
) -> None:
    with before("best", 1):
        total_is_positive(items, [0])
        total_is_positive(items, [1])
    with loop(1):
        invariant(has_ratio(best), implies(live and last < top, worth(best) <= bound))
    with after("window"):
        xs, ys = items, items
        if live and top == last:
            xs, ys = seen_from_window(items, width, near, top, wide_xs, wide_ys)
            assert (
                ratio_of(sum(xs), sum(ys)) <= near
                and accuracy > 0
                and (1 + accuracy) * near <= bound
            )
            assert (1 + accuracy) * ratio_of(sum(xs), sum(ys)) <= bound
