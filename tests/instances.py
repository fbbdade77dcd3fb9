"""Seeded instances whose optimum is above 1, which plain random ones rarely are."""

import random
from fractions import Fraction


def small(seed, most=8):
    """Few enough items to enumerate, in one of six shapes, shuffled."""
    rng = random.Random(seed)
    n = rng.randint(2, most)
    growth, bits = rng.uniform(1.4, 3.2), rng.randint(2, 16)
    draw = [
        lambda i: rng.randint(1, 2 ** (n + bits)),
        lambda i: int(1000 * growth**i) + rng.randint(0, 99),
        lambda i: 10**6 + rng.randint(0, 2**bits),
        lambda i: Fraction(rng.randint(1, 999), rng.randint(1, 99)),
        lambda i: rng.randint(1, 2 ** rng.randint(1, 70)),
        lambda i: rng.randint(5, 9 + bits) * 1000 ** (i // 3),
    ][seed % 6]
    items = [draw(i) for i in range(n)]
    rng.shuffle(items)
    return items


def planted(n, position, size, *, leap=1, seed=0):
    """n ascending items, and the one optimal pair (x, y).

    Each item is 10 to 20 times the one before, so without the plant no ratio is below 9. The plant
    is the sum of all items below it, and a little more. That excess is far less than any of the
    `size` items from `position` on, and far more than all those before, so no pair can shrink it.
    `leap` widens the step after the first of the `size` items, which makes that one very small.
    """
    rng = random.Random(seed)
    items, x = [rng.randint(10, 99)], position + size
    for index in range(n):
        factor = rng.randint(10, 19) * (10**6 if index == position else 1)
        factor *= leap if index == position + 1 else 1
        if index == x:
            items.append(sum(items[1:]) + items[position + 1] // 100)
        else:
            items.append(items[-1] * factor + rng.randint(0, 9))
    return items[1:], [x], list(range(x))


def ratio_of(items, x, y):
    """R by adding, once x and y are seen to be disjoint sets of indices."""
    assert len({*x, *y}) == len(x) + len(y) and {*x, *y} <= set(range(len(items)))
    low, high = sorted(sum(Fraction(items[i]) for i in side) for side in (x, y))
    return high / low
