"""What Python's built-ins mean. Each row is true of the built-in's arguments and `result`.

The verifier reads a row as it reads a proof, and the tests run it against CPython. Parameters after
`result` are witnesses: the row holds for some value of them. Where Python raises, a row is silent.
"""

from collections.abc import Sequence
from fractions import Fraction

from proofs.language import Anything, bit, first_sum, implies, naturals

Rational = int | Fraction
List = Sequence[Anything]


def numerator(a: Rational, result: int) -> bool:
    return result == a * a.denominator


def denominator(a: Rational, result: int) -> bool:
    return result >= 1


def product(a: int, b: int, result: int) -> bool:
    return result == Fraction(a) * b


def quotient(a: Rational, b: Rational, result: Fraction) -> bool:
    return b == 0 or result * b == a


def floor_quotient(a: Anything, b: Anything, result: int) -> bool:
    low = result * b
    return implies(b > 0, low <= a < low + b) and implies(b < 0, low >= a > low + b)


def floor(a: Rational, result: int) -> bool:
    return result <= a < result + 1


def ceil(a: Rational, result: int) -> bool:
    return result - 1 < a <= result


def absolute(a: Anything, result: Anything) -> bool:
    return bool(result == (a if a >= 0 else -a))


def smaller(a: Anything, b: Anything, result: Anything) -> bool:
    return bool(result == (b if b < a else a))


def larger(a: Anything, b: Anything, result: Anything) -> bool:
    return bool(result == (b if b > a else a))


def power_of_two(k: int, result: int) -> bool:
    return k < 0 or (result >= 1 and result == (2 * 2 ** (k - 1) if k > 0 else 1))


def power(a: Rational, k: int, result: Fraction) -> bool:
    return k < 0 or result == (a * a ** (k - 1) if k > 0 else 1)


def one_bit(a: int, k: int, result: bool) -> bool:
    return implies(a == 0 or k < 0, not result) and implies(1 <= a <= 2, result == (k == a - 1))


def shift_left(a: int, s: int, result: int) -> bool:
    moved = all(bit(result, k) == bit(a, k - s) for k in naturals())
    return (s < 0 or result == a * 2**s) and (s < 0 or moved)


def shift_right(a: int, s: int, result: int) -> bool:
    return s < 0 or (result == a // 2**s and bit(result, 0) == bit(a, s))


def bit_or(a: int, b: int, result: int) -> bool:
    each = all(bit(result, k) == (bit(a, k) or bit(b, k)) for k in naturals())
    return each and (result == 0) == (a == 0 and b == 0)


def bit_and(a: int, b: int, result: int) -> bool:
    return b != 1 or result == (1 if bit(a, 0) else 0)


def bit_length(a: int, result: int) -> bool:
    return result >= 0 and all(bit(a, k) == (a < 0) for k in naturals() if k >= result)


def lcm(a: Sequence[int], result: int) -> bool:
    positive = all(value > 0 for value in a)
    return not positive or (result > 0 and all(result // value * value == result for value in a))


def span(start: int, stop: int, result: Sequence[int]) -> bool:
    size = stop - start if stop > start else 0
    return len(result) == size and all(result[j] == start + j for j in range(size))


def appended(a: List, value: Anything, result: List) -> bool:
    same = all(result[i] == a[i] for i in range(len(a)))
    return len(result) == len(a) + 1 and same and result[len(a)] == value


def replaced(a: List, place: int, value: Anything, result: List) -> bool:
    same = all(result[i] == a[i] for i in range(len(a)) if i != place)
    return len(result) == len(a) and same and (not 0 <= place < len(a) or result[place] == value)


def joined(a: List, b: List, result: List) -> bool:
    return (
        len(result) == len(a) + len(b)
        and all(result[i] == a[i] for i in range(len(a)))
        and all(result[len(a) + i] == b[i] for i in range(len(b)))
        and all(result[j] == b[j - len(a)] for j in range(len(a), len(result)))
    )


def sliced(a: List, start: int, stop: int, result: List, low: int, high: int) -> bool:
    return (
        low == (max(0, start + len(a)) if start < 0 else min(start, len(a)))
        and high == (max(0, stop + len(a)) if stop < 0 else min(stop, len(a)))
        and len(result) == (high - low if high > low else 0)
        and all(result[j] == a[low + j] for j in range(len(result)))
        and all(a[i] == result[i - low] for i in range(low, high))
    )


def _are_inverse(source: Sequence[int], target: Sequence[int], a: List, result: List) -> bool:
    """result[j] is a[source[j]], and `target` leads back."""
    return all(
        0 <= source[j] < len(a) and result[j] == a[source[j]] and target[source[j]] == j
        for j in range(len(result))
    )


def filtered(
    a: List, keep: Sequence[bool], result: List, source: Sequence[int], target: Sequence[int]
) -> bool:
    places = range(len(result))
    return (
        len(result) <= len(a)
        and _are_inverse(source, target, a, result)
        and all(keep[source[j]] for j in places)
        and all(source[j] < source[k] for j in places for k in places if j < k)
        and all(
            0 <= target[i] < len(result) and source[target[i]] == i and result[target[i]] == a[i]
            for i in range(len(a))
            if keep[i]
        )
    )


def ordered(
    a: List, keys: List, down: bool, result: List, source: Sequence[int], target: Sequence[int]
) -> bool:
    places = range(len(a))
    return (
        len(result) == len(a)
        and _are_inverse(source, target, a, result)
        and _are_inverse(target, source, result, a)
        and all(
            keys[source[j]] >= keys[source[k]] if down else keys[source[j]] <= keys[source[k]]
            for j in places
            for k in places
            if j < k
        )
    )


def contains(a: List, value: Anything, result: bool) -> bool:
    return result == any(each == value for each in a)


def position(a: List, value: Anything, result: int) -> bool:
    return value not in a or (0 <= result < len(a) and a[result] == value)


def as_set(
    a: List, history: int, result: List, source: Sequence[int], target: Sequence[int]
) -> bool:
    """Unless it is made from a list at once, a set's order depends on its `history` too."""
    places = range(len(a))
    return (
        _are_inverse(source, target, a, result)
        and all(0 <= target[i] < len(result) and result[target[i]] == a[i] for i in places)
        and _are_distinct(result)
        and (len(result) == len(a)) == _are_distinct(a)
    )


def _are_distinct(a: List) -> bool:
    return all(a[i] != a[j] for i in range(len(a)) for j in range(len(a)) if i != j)


def least(a: List, result: Anything) -> bool:
    return not a or (result in a and all(result <= value for value in a))


def greatest(a: List, result: Anything) -> bool:
    return not a or (result in a and all(result >= value for value in a))


def sum_of_first(a: List, k: int, result: Anything) -> bool:
    return k > len(a) or bool(result == (first_sum(a, k - 1) + a[k - 1] if k > 0 else 0))


def bisect_left(a: List, value: Anything, result: int) -> bool:
    """This much is true even of a list that is not sorted."""
    return (
        0 <= result <= len(a)
        and (result == 0 or a[result - 1] < value)
        and (result == len(a) or a[result] >= value)
    )
