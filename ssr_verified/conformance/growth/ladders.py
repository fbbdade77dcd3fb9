"""Inputs that get harder step by step. Each is the same in every run."""

from collections.abc import Callable
from fractions import Fraction
from random import Random

from ssr_verified.conformance.families.sequences import conway_guy, conway_guy_blocks, staggered

Ladder = Callable[[int, int], list[int]]
"""From a step, and the bits that their sum should fit in, to items. They may still not fit."""

ITEMS_EPS = Fraction(1, 10_000)


def _random(n: int, bits: int) -> list[int]:
    bits = max(1, min(200, bits - n.bit_length()))
    rng = Random(f"{n} {bits} 0")
    return [rng.randrange(1, 2**bits) for _ in range(n)]


def _perturbed_conway_guy(n: int, bits: int) -> list[int]:
    """Each item moved by less than 1/(2n), which keeps all sums apart."""
    rng, items = Random(n), conway_guy(n)
    unit = 2 ** max(0, min(30, bits - sum(items).bit_length() - 1))
    return [item * unit + rng.randrange(max(1, unit // 2 // n)) for item in items]


def _near_doubling(n: int, bits: int) -> list[int]:
    """Item i is 1.9^i, give or take 5%."""
    rng, shift = Random(n), max(0, min(60, bits - n - 8))
    return [int(Fraction(19, 10) ** i * rng.randint(95 << shift, 105 << shift)) for i in range(n)]


def _progression(n: int) -> list[int]:
    """No two neighbours are within 1+`ITEMS_EPS`."""
    rng, items = Random(n), [2**24]
    while len(items) < n:
        items.append(items[-1] + int(items[-1] * ITEMS_EPS * rng.randint(110, 200) / 100))
    return items


BY_EPS: dict[str, Ladder] = {
    "staggered low bits": lambda b, bits: staggered(b - 3, Random(b - 3)),
    "random, 100 items": lambda b, bits: _random(100, bits),
    "random, few items": lambda b, bits: _random(2 * b // 3, bits),
    "Conway–Guy": lambda b, bits: conway_guy(b - 4),
    "Conway–Guy, perturbed": lambda b, bits: _perturbed_conway_guy(b - 5, bits),
    "Conway–Guy, two clusters": lambda b, bits: conway_guy_blocks(b // 2 * 2 - 4, b // 2 - 2),
    "growth by 1.9": lambda b, bits: _near_doubling(2 * b, bits),
}
"""Step b is for ε = 2^−b. Where no two sums are equal, it is about the largest with OPT > 1+ε."""

BY_ITEMS: dict[str, Ladder] = {
    "Conway–Guy blocks": lambda n, bits: conway_guy_blocks(n),
    "progression": lambda n, bits: _progression(n),
}
"""Step n has n items, for `ITEMS_EPS`. The blocks allow no early exit, but grow long."""
