"""The inputs. Each is the same in every run."""

import random

from ssr_verified.conformance.families import conway_guy_blocks


def random_items(n: int, bits: int, seed: int = 0) -> list[int]:
    rng = random.Random(f"{n} {bits} {seed}")
    return [rng.randrange(1, 2**bits) for _ in range(n)]


def sparse(n: int) -> list[int]:
    """Conway–Guy blocks of five, whose optimum is above 1.01."""
    return conway_guy_blocks(n, 5)
