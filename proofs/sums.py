"""Finite sums, by induction. A side is often spread out: its items in place, and 0 elsewhere."""

from proofs.arithmetic import distribute
from proofs.language import defined, ensures, first_sum, implies, invariant, lemma, requires, result
from proofs.theorems import Items, Rational, Side, is_side, total


def is_positive(items: Items) -> bool:
    return all(item > 0 for item in items)


def is_sorted(items: Items) -> bool:
    return all(items[j] <= items[k] for k in range(len(items)) for j in range(k))


def are_indices(n: int, side: Side) -> bool:
    return len(side) == 0 or is_side(n, side)


def is_split(items: Items, xs: Items, ys: Items) -> bool:
    """Each item is in xs, in ys or in neither."""
    return len(xs) == len(ys) == len(items) and all(
        (xs[k] == 0 and (ys[k] == 0 or ys[k] == items[k])) or (xs[k] == items[k] and ys[k] == 0)
        for k in range(len(items))
    )


@lemma
def compare_sums(low: Items, high: Items, count: int) -> None:
    requires(0 <= count <= len(low), count <= len(high))
    requires(all(low[k] <= high[k] for k in range(count)))
    ensures(first_sum(low, count) <= first_sum(high, count))
    for k in range(count):
        invariant(first_sum(low, k) <= first_sum(high, k))


@lemma
def weigh_sums(c: Rational, low: Items, d: Rational, high: Items, slack: Rational) -> None:
    requires(len(low) == len(high), all(c * low[k] <= d * high[k] + slack for k in range(len(low))))
    ensures(c * sum(low) <= d * sum(high) + len(low) * slack)
    for k in range(len(low)):
        invariant(c * first_sum(low, k) <= d * first_sum(high, k) + k * slack)
        assert c * low[k] <= d * high[k] + slack
        distribute(c, first_sum(low, k), low[k])
        distribute(d, first_sum(high, k), high[k])
        assert (k + 1) * slack == k * slack + slack


@lemma
def shift_sum(part: Items, whole: Items, start: int, count: int) -> None:
    requires(start >= 0, 0 <= count <= len(part), start + count <= len(whole))
    requires(all(part[k] == whole[start + k] for k in range(count)))
    ensures(first_sum(part, count) == first_sum(whole, start + count) - first_sum(whole, start))
    for k in range(count):
        invariant(first_sum(part, k) == first_sum(whole, start + k) - first_sum(whole, start))


@lemma
def skip_zeros(terms: Items, start: int, stop: int) -> None:
    requires(0 <= start <= stop <= len(terms), all(terms[k] == 0 for k in range(start, stop)))
    ensures(first_sum(terms, start) == first_sum(terms, stop))
    for k in range(start, stop):
        invariant(first_sum(terms, start) == first_sum(terms, k))


@lemma
def sums_grow(terms: Items, start: int, stop: int) -> None:
    requires(0 <= start <= stop <= len(terms), all(term >= 0 for term in terms))
    ensures(0 <= first_sum(terms, start) <= first_sum(terms, stop))
    for k in range(start):
        invariant(first_sum(terms, k) >= 0)
    for k in range(start, stop):
        invariant(first_sum(terms, start) <= first_sum(terms, k))


@lemma
def total_is_positive(items: Items, side: Side) -> None:
    requires(is_positive(items), is_side(len(items), side))
    ensures(total(items, side) > 0)
    sums_grow([items[i] for i in side], len(side) - 1, len(side))


@defined
def _ranked(spread: Items, rank: Side, below: int, k: int) -> Rational:
    """The sum of those of the first k terms whose rank is `below`."""
    return (
        _ranked(spread, rank, below, k - 1) + (spread[k - 1] if rank[k - 1] < below else 0)
        if k > 0
        else 0
    )


@lemma
def rearrange(terms: Items, places: Side, spread: Items, rank: Side) -> None:
    """`spread` holds the terms at distinct `places`, and zeros. `rank` leads back."""
    requires(all(0 <= places[j] < len(spread) for j in range(len(terms))))
    requires(all(rank[places[j]] == j and spread[places[j]] == terms[j] for j in range(len(terms))))
    requires(all(rank[k] >= 0 for k in range(len(spread))))
    requires(
        all(
            places[rank[k]] == k if rank[k] < len(terms) else spread[k] == 0
            for k in range(len(spread))
        )
    )
    ensures(sum(terms) == sum(spread))
    n = len(spread)
    for k in range(n):
        invariant(_ranked(spread, rank, 0, k) == 0)
        invariant(_ranked(spread, rank, len(terms), k) == first_sum(spread, k))
    for j in range(len(terms)):
        invariant(_ranked(spread, rank, j, n) == first_sum(terms, j))
        for k in range(n):
            invariant(
                _ranked(spread, rank, j + 1, k)
                == _ranked(spread, rank, j, k) + (terms[j] if places[j] < k else 0)
            )


@lemma
def spread_out(items: Items, side: Side) -> Items:
    requires(are_indices(len(items), side))
    ensures(len(result) == len(items), sum(result) == total(items, side))
    ensures(all(result[k] == (items[k] if k in side else 0) for k in range(len(items))))
    spread = [items[k] if k in side else 0 for k in range(len(items))]
    rank = [side.index(k) if k in side else len(side) for k in range(len(items))]
    rearrange([items[i] for i in side], side, spread, rank)
    return spread


@lemma
def same_total(items: Items, a: Side, b: Side) -> None:
    requires(are_indices(len(items), a), are_indices(len(items), b))
    requires(all((k in a) == (k in b) for k in range(len(items))))
    ensures(total(items, a) == total(items, b))
    shift_sum(spread_out(items, a), spread_out(items, b), 0, len(items))


@lemma
def sort_side(items: Items, side: Side) -> None:
    requires(are_indices(len(items), side))
    ensures(are_indices(len(items), sorted(side)), total(items, sorted(side)) == total(items, side))
    ensures(all((k in sorted(side)) == (k in side) for k in range(len(items))))
    same_total(items, sorted(side), side)


@lemma
def last_used(xs: Items, ys: Items) -> int:
    """The last index at which either list is not 0, or −1."""
    requires(len(xs) == len(ys))
    ensures(-1 <= result < len(xs), implies(result >= 0, xs[result] != 0 or ys[result] != 0))
    ensures(first_sum(xs, result + 1) == sum(xs), first_sum(ys, result + 1) == sum(ys))
    last = -1
    for k in range(len(xs)):
        invariant(-1 <= last < k, implies(last >= 0, xs[last] != 0 or ys[last] != 0))
        invariant(first_sum(xs, last + 1) == first_sum(xs, k))
        invariant(first_sum(ys, last + 1) == first_sum(ys, k))
        last = k if xs[k] != 0 or ys[k] != 0 else last
    return last
