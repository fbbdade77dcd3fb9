"""Observation 7: count the subsets with each sum, then walk to two that share one."""

from fractions import Fraction

from proofs.language import (
    defined,
    ensures,
    first_sum,
    invariant,
    lemma,
    naturals,
    requires,
    result,
)
from proofs.sums import is_split, shift_sum
from proofs.theorems import Items, Rational, Side


def exactly(numbers: Side) -> Items:
    return [Fraction(number) for number in numbers]


@defined
def up_to(numbers: Side, most: int, k: int) -> int:
    """How many subsets of the last k numbers have a sum of at most `most`."""
    if most < 0 or k <= 0:
        return 0 if most < 0 else 1
    return up_to(numbers, most, k - 1) + up_to(numbers, most - numbers[len(numbers) - k], k - 1)


def ways(numbers: Side, wanted: int, k: int) -> int:
    return up_to(numbers, wanted, k) - up_to(numbers, wanted - 1, k)


@lemma
def shared_sum(numbers: Side) -> int:
    requires(all(number > 0 for number in numbers), 2 ** len(numbers) > sum(numbers) + 1)
    ensures(ways(numbers, result, len(numbers)) >= 2)
    n, whole = len(numbers), sum(numbers)
    for k in range(n):
        invariant(first_sum(numbers, n - k) <= whole)
        invariant(
            all(
                up_to(numbers, s, k) == 2**k
                for s in naturals()
                if s >= whole - first_sum(numbers, n - k)
            )
        )
        for s in naturals():
            if s >= whole - first_sum(numbers, n - k - 1):
                assert up_to(numbers, s, k) == 2**k == up_to(numbers, s - numbers[n - k - 1], k)
                assert up_to(numbers, s, k + 1) == 2 ** (k + 1)
    found = -1
    for s in range(whole + 1):
        invariant(up_to(numbers, s - 1, n) <= s or ways(numbers, found, n) >= 2)
        found = s if ways(numbers, s, n) >= 2 else found
    return found


@lemma
def take_or_leave(numbers: Side, wanted: int, k: int) -> None:
    requires(1 <= k <= len(numbers), numbers[len(numbers) - k] > 0)
    ensures(
        ways(numbers, wanted, k)
        == ways(numbers, wanted, k - 1) + ways(numbers, wanted - numbers[len(numbers) - k], k - 1)
    )


@lemma
def no_terms() -> Items:
    ensures(len(result) == 0)
    return []


@lemma
def with_one_more(terms: Items, term: Rational) -> Items:
    ensures(
        len(result) == len(terms) + 1, result[len(terms)] == term, sum(result) == sum(terms) + term
    )
    ensures(all(result[k] == terms[k] for k in range(len(terms))))
    longer = [*terms, term]
    shift_sum(terms, longer, 0, len(terms))
    return longer


@lemma
def observation_7(numbers: Side) -> tuple[Items, Items]:
    """Two disjoint, non-empty subsets with equal sums. `a` and `b` are what each still needs."""
    requires(all(number > 0 for number in numbers), 2 ** len(numbers) > sum(numbers) + 1)
    ensures(is_split(exactly(numbers), *result), sum(result[0]) == sum(result[1]) > 0)
    n, items = len(numbers), exactly(numbers)
    a = shared_sum(numbers)
    b, xs, ys = a, no_terms(), no_terms()
    for k in range(n):
        invariant(len(xs) == len(ys) == k, sum(xs) >= 0, sum(ys) >= 0, sum(xs) + a == sum(ys) + b)
        invariant(
            all(
                (xs[i] == 0 and ys[i] in (0, items[i])) or (xs[i] == items[i] and ys[i] == 0)
                for i in range(k)
            )
        )
        invariant(ways(numbers, a, n - k) >= 1, ways(numbers, b, n - k) >= 1)
        invariant(sum(xs) + sum(ys) > 0 or (a == b and ways(numbers, a, n - k) >= 2))
        take_or_leave(numbers, a, n - k)
        take_or_leave(numbers, b, n - k)
        in_a = ways(numbers, a - numbers[k], n - k - 1) >= 1
        in_b = ways(numbers, b, n - k - 1) < 1
        xs = with_one_more(xs, numbers[k] if in_a and not in_b else 0)
        ys = with_one_more(ys, numbers[k] if in_b and not in_a else 0)
        a, b = a - numbers[k] if in_a else a, b - numbers[k] if in_b else b
    return xs, ys
