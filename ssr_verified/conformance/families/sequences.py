"""Sets in which no two subsets have the same sum, so that no search can stop at ratio 1."""

from math import isqrt
from random import Random


def conway_guy(n: int) -> list[int]:
    """The Conway–Guy set of `n` items, ascending: close together, yet all subset sums differ.

    >>> conway_guy(4), conway_guy(6)
    ([3, 5, 6, 7], [11, 17, 20, 22, 23, 24])
    """
    u = [0, 1]
    for k in range(1, n):
        back = (isqrt(8 * k) + 1) // 2  # the integer nearest to √(2k)
        u.append(2 * u[k] - u[k - back])
    return [u[n] - u[i] for i in reversed(range(n))]


def conway_guy_blocks(n_items: int, size: int = 10) -> list[int]:
    """Conway–Guy blocks of `size`, each multiplied by twice the sum of all items below it.

    >>> conway_guy_blocks(12)[8:]
    [308, 309, 814000, 1237500]
    """
    block = conway_guy(size)
    items: list[int] = []
    below = 0
    while len(items) < n_items:
        scale = 2 * below or 1
        items += [scale * item for item in block]
        below += scale * sum(block)
    return items[:n_items]


def staggered(n: int, rng: Random) -> list[int]:
    """Random n-bit numbers, item i with exactly i trailing zero bits.

    No two sums are equal, as the first item in use leaves its lowest bit in their difference. But
    that shows only in the low bits: by size, which is what pruning sees, the items are random.
    """
    return [(rng.getrandbits(n - i) | 1) << i for i in range(n)]
