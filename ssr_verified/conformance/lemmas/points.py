"""Lists of points p and q in several shapes, for Lemmas 13 and 15."""

from collections.abc import Callable
from random import Random

from ssr_verified.conformance.families.cores import log2

Points = list[tuple[int, int]]
Shape = Callable[[Random, int, int], tuple[Points, Points]]
"""From the most points in a list, and a bound on the size of a coordinate."""


def grid(rng: Random, n: int, size: int) -> tuple[Points, Points]:
    """So few places that points tie, share an x and lie on one line."""
    return scattered(rng, n, min(size, rng.choice((2, 3, 5, 2 + n // 8))))


def scattered(rng: Random, n: int, size: int) -> tuple[Points, Points]:
    def some(count: int) -> Points:
        return [(rng.randint(-size, size), rng.randint(-size, size)) for _ in range(count)]

    return some(_few_or_all(rng, n)), some(n)


def arcs(rng: Random, n: int, size: int) -> tuple[Points, Points]:
    """Nearly every q is a corner, and now and then a high one hides a long run of them."""
    width = max(1, min(4 * n, 1 << max(0, log2(size) // 2 - 1)))
    lift, spikes = rng.choice((0, 0, 1, width)), rng.choice((0, 1, 3, n // 8))
    xs = [rng.randint(0, width) for _ in range(n)]
    qs = [(x, 2 * x * width - x * x + rng.randint(0, lift)) for x in xs]
    for place in rng.sample(range(n), min(n, spikes)):
        qs[place] = xs[place], qs[place][1] + (rng.randint(0, width**2) >> rng.randint(0, 8))
    ps = []
    for _ in range(_few_or_all(rng, n)):  # each on the tangent at some x
        touch = rng.randint(0, width)
        x = touch - rng.randint(1, rng.choice((2, width)))
        ps.append((x, touch * touch + 2 * x * (width - touch) + rng.randint(-1, 1)))
    return ps, qs


def nearly_straight(rng: Random, n: int, size: int) -> tuple[Points, Points]:
    """All lie within a unit or two of one line, so slopes differ only in their last bits."""
    steps = min(size, 4 * n)
    run, rise = (rng.randint(1, max(1, size // steps)) for _ in range(2))

    def some(count: int) -> Points:
        places = (rng.randint(-steps, steps) for _ in range(count))
        return [(t * run + rng.randint(-1, 1), t * rise + rng.randint(-2, 2)) for t in places]

    return some(_few_or_all(rng, n)), some(n)


def one_way_apart(rng: Random, n: int, size: int) -> tuple[Points, Points]:
    """Every p is on one side of every q, and the best q is deep inside a curve of them."""
    ps, qs = arcs(rng, n, size // 4)
    left = min(x for x, _ in qs) - max(x for x, _ in ps) - 1
    return [(x + left, y) for x, y in ps], qs


def _few_or_all(rng: Random, n: int) -> int:
    """With few p, one wrong tangent decides the best match."""
    return rng.choice((1, min(n, 2), rng.randint(1, n), n))


SHAPES: dict[str, Shape] = {
    "grid": grid,
    "arcs": arcs,
    "scattered": scattered,
    "nearly-straight": nearly_straight,
    "apart": one_way_apart,
}


def for_matching(rng: Random, ps: Points, qs: Points) -> tuple[Points, Points]:
    """Points with y ≥ |x| whose best match is the steepest line from a p to a q, or its mirror.

    Lemma 15 looks from −p, so p is negated. A shear then keeps the order of the slopes and lifts
    all of them; without it the few highest points would decide.
    """
    side = rng.choice((1, -1))
    if rng.randrange(8) == 0:  # on the edge of the cone, where ratios are infinite
        return [(side * abs(x), abs(x)) for x, _ in ps], [(y, abs(y)) for _, y in qs]
    lifted = []
    for points, sign in (ps, -1), (qs, 1):
        lift = max(abs(x) - sign * y for x, y in points) + rng.randint(0, 1)
        lifted.append([(side * sign * x, sign * y + lift) for x, y in points])
    return lifted[0], lifted[1]
