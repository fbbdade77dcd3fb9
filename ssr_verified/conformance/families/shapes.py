"""Random lists of items in many shapes, and the one more item that plants a pair among them."""

from fractions import Fraction
from random import Random

from ssr_verified.conformance.families.sequences import conway_guy, staggered


def upto(rng: Random, value: int, octaves: int) -> int:
    """A positive number up to `value`, as likely in one of its top `octaves` as in another."""
    return max(1, rng.randint(value // 2, value) >> rng.randint(0, max(0, octaves)))


def scatter(rng: Random, n: int, bits: int) -> list[int]:
    """Items up to 2^`bits`: in one octave or many, nearly equal, geometric, or in clusters."""
    top = 1 << bits
    match rng.randrange(7):
        case 0:
            return [rng.randint(1, top) for _ in range(n)]
        case 1 | 2:
            octaves = rng.choice((0, 0, 1, 3, n // 2, n))
            return [upto(rng, top, octaves) for _ in range(n)]
        case 3:
            spread = 1 + (top >> rng.randint(2, 2 + min(n, bits // 3)))
            return [top - rng.randrange(spread) for _ in range(n)]
        case 4:
            return geometric(rng, n, top, Fraction(rng.randint(72, 136), 64))
        case _:
            centres = [top, *(upto(rng, top, n) for _ in range(rng.randint(1, 3)))]
            tightness = rng.randint(1, 1 + n // 2)
            chosen = [rng.choice(centres) for _ in range(n)]
            return [c - rng.randrange(1 + (c - 1 >> tightness)) for c in chosen]


def geometric(rng: Random, n: int, top: int, growth: Fraction) -> list[int]:
    """Items that fall from `top` by about this factor each."""
    jitter = rng.randint(2, 8)
    sizes = (max(1, int(top / growth**k)) for k in range(n))
    return [size - rng.randrange(1 + (size - 1 >> jitter)) for size in sizes]


def multiples(rng: Random, n: int, bits: int) -> list[int]:
    """Items that reach one difference in many ways, as a does and 2a − a, among some others."""
    items: list[int] = []
    while (left := n - len(items)) > 0:
        k = rng.choice((1, 2, 3, 4, left - 1, left - 2, rng.randint(1, left)))
        k = max(1, min(k, left, bits // 2))
        powers = [1 << i for i in range(k)]
        shape = rng.choice((powers, powers, powers, conway_guy(k), staggered(k, rng)))
        unit = upto(rng, max(1, (1 << bits) // max(shape)), rng.choice((0, 1, 3, 6)))
        items += [unit * factor for factor in shape]
    return items


def closing(rng: Random, items: list[int], ratio: Fraction, use_all: bool = False) -> int:
    """An item that makes a pair of about this ratio with some of the others. It may be below 1."""
    n = len(items)
    used = rng.sample(items, n if use_all else rng.choice((n, n, n - 1 or 1, rng.randint(1, n))))
    style = rng.randrange(6)
    if style < 2:  # the largest against the smallest, or against all the rest
        used.sort(reverse=True)
    x = y = 0
    half = sum(used) // rng.choice((2, 2, 3))
    for item in used:
        if x < half if style < 2 else rng.randrange(2) if style == 2 else x < y:
            x += item
        else:
            y += item
    return round(max(x, y) * rng.choice((ratio, 1 / ratio))) - min(x, y)
