"""Making a failure small enough to debug by hand: fewer items, smaller numbers, a plainer ε."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise
from math import ceil, gcd

from ssr_verified.conformance.cases import (
    FEW_ITEMS,
    LARGE_CASE_EPS,
    Case,
    LemmaCase,
    Limits,
    Point,
    length,
    numbers,
    whole,
)
from ssr_verified.conformance.families.cores import DoesNotFit, log2
from ssr_verified.conformance.families.survey import signs_of, survey
from ssr_verified.conformance.outcomes import Failure, assess
from ssr_verified.conformance.protocol import false_hypothesis
from ssr_verified.conformance.replies import Ask
from ssr_verified.numerals import Rational, simplest

ATTEMPTS = 3000
_SUBSETS = 8  # up to this many items, every subset is tried
_RETUNED = 16  # up to this many, each candidate is also tried with an ε of its own
_JUDGE_SECONDS = 2

Items = Sequence[Rational]


def shrink(failure: Failure, ask: Ask, limits: Limits, deadline: float) -> Failure:
    """The simplest failure of the same kind that is found within the limits by the deadline."""
    best, tried = failure, {failure.case}
    improved = True
    while improved:
        improved = False
        for step in _ITEM_STEPS if failure.case.items else [_plainer_points]:
            cases = step(best)
            while case := next(cases, None):
                if len(tried) > ATTEMPTS or time.monotonic() > deadline:
                    return best
                if case in tried or not _is_progress(case, best.case, limits):
                    continue
                tried.add(case)
                found = assess(case, ask(case), _JUDGE_SECONDS).failure
                if found and found.kind == failure.kind:
                    best, improved = (
                        replace(found, shrunk_from=failure.shrunk_from or failure.case),
                        True,
                    )
                    cases = step(best)
    return best


def complexity(case: Case) -> tuple[int, int, int, bool]:
    size = sum(item.numerator + item.denominator - 1 for item in numbers(case))
    unsorted = list(case.items) != sorted(case.items)
    points = len(case.p) + len(case.q) if isinstance(case, LemmaCase) else 0
    return len(case.items) + points, size, case.eps.denominator, unsorted


def _is_progress(case: Case, old: Case, limits: Limits) -> bool:
    return (
        _is_request(case)
        and (case.eps == 0 if old.eps == 0 else 0 < case.eps < 1)
        and (len(case.items) <= FEW_ITEMS or case.eps >= min(old.eps, LARGE_CASE_EPS))
        and complexity(case) < complexity(old)
        and not limits.objection(case)
    )


def _is_request(case: Case) -> bool:
    if isinstance(case, LemmaCase):
        return not false_hypothesis(case) and bool(case.p and case.q) == bool(case.p or case.q)
    return len(case.items) >= 2 and min(case.items) > 0


def _with(failure: Failure, items: Items) -> Iterator[Case]:
    """These items with the old ε, and with one that just rules out their own runner-up."""
    lemma = isinstance(failure.case, LemmaCase)
    case = replace(failure.case, items=tuple(map(simplest, sorted(items) if lemma else items)))
    yield case
    if failure.kind == "wrong" and case.eps and 2 < len(items) <= _RETUNED and min(items) > 0:
        try:
            found = survey(whole(items), Fraction(0), effort=50_000, with_largest=lemma)
        except DoesNotFit:
            return
        gap = found.decoy / found.best - 1
        q = 10 ** (log2(1 / gap) * 3 // 10 + 2)
        yield replace(case, eps=Fraction(ceil(gap * q) - 1, q))


def _fewer_items(failure: Failure) -> Iterator[Case]:
    items = failure.case.items
    n = len(items)
    keeps: list[Sequence[int]] = [range(min(n, 2))]
    if failure.pair and failure.witness:
        better = {*failure.witness.x, *failure.witness.y}
        keeps += [sorted(better), sorted({*better, *failure.pair.x, *failure.pair.y})]
    if n <= _SUBSETS:
        keeps += [keep for size in range(3, n) for keep in combinations(range(n), size)]
    for keep in keeps:
        yield from _with(failure, [items[i] for i in keep])
    by_size = sorted(range(n), key=items.__getitem__)
    for width in (n >> shift for shift in range(1, n.bit_length())):
        for start in range(0, n, width):
            gone = set(by_size[start : start + width])
            yield from _with(failure, [item for i, item in enumerate(items) if i not in gone])
    if failure.pair and failure.witness:  # neither pair notices if these two act as one
        roles = list(zip(signs_of(failure.pair, n), signs_of(failure.witness, n), strict=True))
        for i, j in combinations(by_size[-2 * _RETUNED :], 2):
            others = [item for k, item in enumerate(items) if k not in (i, j)]
            for sign in 1, -1:
                if roles[j] == (sign * roles[i][0], sign * roles[i][1]):
                    yield from _with(failure, [*others, items[j] + sign * items[i]])
    if n <= _SUBSETS:
        for i, j in combinations(range(n), 2):
            others = [item for k, item in enumerate(items) if k not in (i, j)]
            yield from _with(failure, [*others, items[i] + items[j]])


def _smaller_together(failure: Failure) -> Iterator[Case]:
    items = whole(failure.case.items)
    ranks = {item: rank for rank, item in enumerate(sorted(set(items)), 1)}
    yield from _with(failure, [ranks[item] for item in items])
    divisor = gcd(*items)
    yield from _with(failure, [item // divisor for item in items])
    largest = max(items)
    for divisor in (*(largest // top for top in (9, 20, 50, 99, 999, 9999)), *_powers(largest)):
        if divisor > 1:
            yield from _with(failure, [max(1, (item + divisor // 2) // divisor) for item in items])
    for cut in _cuts(min(items)):
        yield from _with(failure, [item - cut for item in items])
    # Bring the large items down towards the small ones, across each wide step between neighbours.
    for low, high in pairwise(ranks):
        for divisor in _powers(high // low // 2):
            yield from _with(failure, [item // divisor if item > low else item for item in items])


def _smaller_singly(failure: Failure) -> Iterator[Case]:
    items = failure.case.items
    for place in sorted(range(len(items)), key=items.__getitem__, reverse=True):
        item = items[place]
        smaller: list[Rational] = [ceil(item) - cut for cut in (*_cuts(ceil(item)), 0)]
        if item.denominator > 1:
            smaller += [Fraction(item).limit_denominator(q) for q in (2, 3, 10, 1000)]
        for value in smaller:
            yield from _with(failure, [*items[:place], value, *items[place + 1 :]])


def _plainer_eps(failure: Failure) -> Iterator[Case]:
    case = failure.case
    for digits in range(log2(case.eps.denominator) * 3 // 10 + 1):
        q = max(2, 10**digits)
        yield replace(case, eps=Fraction(int(case.eps * q) or 1, q))
        yield replace(case, eps=case.eps.limit_denominator(q))
    yield replace(case, items=tuple(sorted(case.items)))


def _plainer_points(failure: Failure) -> Iterator[Case]:
    """For a lemma without items: fewer points, smaller coordinates, or a smaller x."""
    case = failure.case
    assert isinstance(case, LemmaCase)
    if case.lemma == "log":
        yield from (replace(case, x=x) for x in range(1, min(200, ceil(case.x))))
        yield from (replace(case, x=ceil(case.x) - cut) for cut in _cuts(ceil(case.x)))
        return
    for shift in range(1, length(case).bit_length()):
        for p in _without_a_run(case.p, shift):
            yield replace(case, p=p)
        for q in _without_a_run(case.q, shift):
            yield replace(case, q=q)
    for divisor in _powers(ceil(max(numbers(case)))):
        p, q = (tuple((x // divisor, y // divisor) for x, y in ps) for ps in (case.p, case.q))
        yield replace(case, p=p, q=q)


def _without_a_run(points: tuple[Point, ...], shift: int) -> Iterator[tuple[Point, ...]]:
    if width := len(points) >> shift:
        for start in range(0, len(points), width):
            yield points[:start] + points[start + width :]


_ITEM_STEPS = _fewer_items, _smaller_together, _smaller_singly, _plainer_eps


def _powers(value: int) -> list[int]:
    """Powers of two from about the value down to 2, each the square root of the one before."""
    bits = max(0, log2(value) - 1)
    return [2 ** (bits >> shift) for shift in range(bits.bit_length())]


def _cuts(value: int) -> list[int]:
    """Amounts to take off a value: most of it, a share, or its last digits; never a mere sliver."""
    most = [value - 1, *(value - value // power for power in _powers(value))]
    digits = log2(value) * 3 // 10
    last_digits = [value % 10**k for k in range(digits, max(0, digits - 3), -1)]
    return [*most, value // 4, value // 16, *last_digits, int(value < 200)]
