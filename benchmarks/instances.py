"""The inputs. Each is the same in every run."""

import random
from collections.abc import Callable
from fractions import Fraction

from ssr_verified.conformance.families import conway_guy, conway_guy_blocks


def random_items(n: int, bits: int, seed: int = 0) -> list[int]:
    rng = random.Random(f"{n} {bits} {seed}")
    return [rng.randrange(1, 2**bits) for _ in range(n)]


def sparse(n: int) -> list[int]:
    """Conway–Guy blocks of five, whose optimum is above 1.01."""
    return conway_guy_blocks(n, 5)


def staggered(n: int) -> list[int]:
    """Random n-bit numbers, item i with exactly i trailing zero bits.

    No two sums are equal, as the first item in use leaves its lowest bit in their difference. But
    that shows only in the low bits: by size, which is what pruning sees, the items are random.
    """
    rng = random.Random(n)
    return [(rng.getrandbits(n - i) | 1) << i for i in range(n)]


def perturbed_conway_guy(n: int) -> list[int]:
    """Each item moved by less than 1/(2n), which keeps all sums apart."""
    rng = random.Random(n)
    return [item * 2**30 + rng.randrange(2**29 // n) for item in conway_guy(n)]


def near_doubling(n: int) -> list[int]:
    """Item i is 1.9^i, give or take 5%."""
    rng = random.Random(n)
    return [int(Fraction(19, 10) ** i * rng.randint(95 << 60, 105 << 60)) for i in range(n)]


HARD_FAMILIES: dict[str, Callable[[int], list[int]]] = {
    "staggered low bits": lambda b: staggered(b - 3),
    "random, 100 items": lambda b: random_items(100, 200),
    "random, few items": lambda b: random_items(2 * b // 3, 200),
    "Conway–Guy": lambda b: conway_guy(b - 4),
    "Conway–Guy, perturbed": lambda b: perturbed_conway_guy(b - 5),
    "Conway–Guy, two clusters": lambda b: conway_guy_blocks(b // 2 * 2 - 4, b // 2 - 2),
    "growth by 1.9": lambda b: near_doubling(2 * b),
}
"""The instance for ε = 2^−b. Where no two sums are equal, about the largest with OPT > 1+ε."""
