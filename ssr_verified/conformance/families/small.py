"""Cores of a few items, each measured. `catalogue.py` says what each is aimed at."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from math import comb, isqrt, lcm
from random import Random

from ssr_verified.conformance.families.cores import Core, DoesNotFit, Room, above, log2, measure
from ssr_verified.conformance.families.sequences import conway_guy

_ROOT_TWO = Fraction(isqrt(2 << 400), 2**200)
_SHAPES = (1, 2), (1, 2, 4), (1, 2, 4), (3, 5, 7), (1, 2, 4, 8), (1, 2, 4, 8), (3, 5, 6, 7)


def two_items(rng: Random, room: Room) -> Core:
    item = rng.choice((1, rng.randint(1, 9), room.size(rng)))
    largest = 2 ** min(room.bits, rng.choice((40, 70, 1100))) - 1 - item
    other = rng.choice((item, item + 1, 2 * item, room.size(rng) * item, largest, largest))
    return measure([item, other], room)


def same_again(_: Random, room: Room) -> Core:
    """The neighbours 2 and 3 will do for one ε, and not for the other."""
    return Core([2, 3, 5], Fraction(1), Fraction(3, 2), Fraction(1 + room.turn % 2, 3))


def small_numbers(rng: Random, room: Room) -> Core:
    n = room.count(rng, 3, 6)
    return measure(rng.sample(range(1, 2**n + rng.choice((0, 3, 20))), n), room)


def repeated_values(rng: Random, room: Room) -> Core:
    items = _scattered(rng, room, room.count(rng, 2, 7) - 1)
    twin = rng.choice((min(items), max(items), rng.choice(items)))
    copies = rng.choice((1, 1, 1, 2, 3))
    return measure([*items, *[twin] * copies][-room.items :], room)


def runner_up(rng: Random, room: Room) -> Core:
    n = room.count(rng, 3, 9)
    return _widest(room, lambda: _scattered(rng, room, n), tries=3 if n < 8 else 1)


def wide_gap(rng: Random, room: Room) -> Core:
    start = _scattered(rng, room, room.count(rng, 3, 6))
    return _climb(rng, room, start, lambda core: core.gap, steps=40)


def poor_optimum(rng: Random, room: Room) -> Core:
    """OPT is high although the largest item is lighter than the others together."""

    def score(core: Core) -> Fraction:
        return min(core.best, Fraction(sum(core.items), max(core.items)) - 1) + core.gap / 8

    size = room.size(rng)
    start = [rng.randint(size // 3 + 1, size) for _ in range(room.count(rng, 3, 5))]
    return _climb(rng, room, start, score, steps=40)


def every_item(rng: Random, room: Room) -> Core:
    n = room.count(rng, 3, 10)
    miss = rng.choice((0, 0, 1, -1))
    return _widest(room, lambda: _balanced(rng, room, n, miss), tries=4 if n < 8 else 2)


def tiny_item(rng: Random, room: Room) -> Core:
    """The sides differ by about the tiny items, or are equal and must be left without them."""
    n = room.count(rng, 3, 8)
    many = rng.choice((1, 1, 2, 3)) if n > 5 else 1
    items = _balanced(rng, room, n - many, 0)
    unit = above(sum(items) * min(room.eps, Fraction(1, 3**n)) / 2)
    tiny = [unit * item for item in conway_guy(many)]
    if n - many == 2 or rng.randrange(4):
        items[rng.randrange(len(items))] += rng.choice((sum(tiny), sum(tiny), 3 * sum(tiny)))
    return measure(items + tiny, room)


def distinct_sums(rng: Random, room: Room) -> Core:
    """Small integers, no two subsets equal, so that many pairs share each small difference."""
    n = room.count(rng, 4, 8)
    items: list[int] = []
    reach = rng.choice((2, 3, 5)) * 2**n // 3
    sums = {0}
    while len(items) < n:
        item = rng.randint(reach // 4, reach)
        if sums.isdisjoint(grown := {total + item for total in sums}):
            items.append(item)
            sums |= grown
        else:
            reach += 1
    return measure(items, room)


def equal_differences(rng: Random, room: Room) -> Core:
    return _with_rivals(rng, room, lambda n: _lattice(rng, room, n, exact=True))


def heavy_beats_close(rng: Random, room: Room) -> Core:
    if rng.randrange(4):
        return _with_rivals(rng, room, lambda n: _lattice(rng, room, n, exact=False))
    return _with_rivals(rng, room, lambda n: _ballast(rng, max(room.size(rng), 4**n), n))


def conway_guy_set(rng: Random, room: Room) -> Core:
    items = conway_guy(room.count(rng, 3, rng.choice((8, 10, 12))))
    shift = rng.choice((0, 0, 1, rng.randint(1, items[-1])))
    return measure([item + shift for item in items], room)


def near_equal(rng: Random, room: Room) -> Core:
    n = room.count(rng, 3, 8)
    spread = rng.choice((2**n, 3**n, 4**n))
    base = max(above(1 / room.eps), spread * rng.randint(1, 4))
    multiples = rng.choice(((1,), (1, 2), (1, 2, 3), (2, 3, 5)))
    return measure([base * rng.choice(multiples) + rng.randrange(spread) for _ in range(n)], room)


def thresholds(rng: Random, room: Room) -> Core:
    ratio = rng.choice((_ROOT_TWO, _ROOT_TWO, Fraction(2), Fraction(2), Fraction(3, 2)))
    return _chain(rng, room, ratio * (1 + rng.randint(-3, 2) * min(room.eps, Fraction(1, 9)) / 2))


def far_apart(rng: Random, room: Room) -> Core:
    bits = rng.choice((2, 2, 3, 3, 5, 7, 12, 20, 40, 70, 1100))
    bits = max(2, min(bits, room.bits // 2 - 1))
    return _chain(rng, room, Fraction(rng.randint(2**bits * 4, 2**bits * 8), 8))


def footnote_3(rng: Random, room: Room) -> Core:
    base = rng.choice((100, 100, 10, 3, 1000))
    n = room.count(rng, 3, max(3, min(11, room.bits // log2(base) // 2)))
    giant = min(100, (room.bits - 1) // log2(base))
    return measure([*(base**k for k in range(n - 1)), base**giant], room)


def progressions(rng: Random, room: Room) -> Core:
    n = room.count(rng, 3, 9)
    ranks = range(start := rng.choice((1, 1, 2, 7)), start + n)
    divisors = rng.sample(range(2, 60), n)
    items = rng.choice(
        (
            [2**k for k in range(n)],
            [2**k + 1 for k in ranks],
            [2**k - 1 for k in ranks],
            [3**k * 2 ** (n - k) for k in range(n)],
            [k**3 for k in ranks],
            [comb(2 * k, k) for k in ranks],
            [lcm(*ranks) // k for k in ranks],
            [lcm(*divisors) // k for k in divisors],
        )
    )
    return measure(items, room)


def beyond_doubles(rng: Random, room: Room) -> Core:
    bits = min(rng.choice((26, 54, 56, 60, 66, 115)), room.bits - rng.randint(2, 5))
    fine = replace(room, eps=max(room.floor, Fraction(1, 2 ** max(bits, 1))))
    fine = replace(fine, items=min(room.items, rng.choice((3, 4, 5, 8))))
    return room.next_of((near_equal, tiny_item, near_equal, thresholds, far_apart))(rng, fine)


def _scattered(rng: Random, room: Room, n: int) -> list[int]:
    """Random items, within one octave or spread over several."""
    size, octaves = max(room.size(rng), 2**n), rng.choice((0, 1, 3, n))
    return [1 + (rng.randint(size // 2, size) >> rng.randint(0, octaves)) for _ in range(n)]


def _balanced(rng: Random, room: Room, n: int, miss: int) -> list[int]:
    """Items that split into two sides whose sums differ by `miss`."""
    items = _scattered(rng, room, n - 1)
    cut = rng.randint(0, n // 2)
    return [*items, max(1, abs(sum(items[:cut]) - sum(items[cut:])) + miss)]


def _lattice(rng: Random, room: Room, n: int, exact: bool) -> list[int]:
    """Some items, such as a and 2a, reach one difference in several ways: a, or 2a − a.

    The last item nearly cancels such a difference. Unless `exact`, the ways differ a little.
    """
    shape = rng.choice([shape for shape in _SHAPES if len(shape) == max(2, n // 2)])
    unit = 2 ** max(2, min(n + 6, room.bits - n - 2))
    slip = 1 + (rng.randint(unit // 8, unit) >> rng.randint(1, n - len(shape) + 1))
    wobble = 0 if exact else 1 + (slip >> rng.randint(2, n - len(shape) + 2))
    items = [unit * k + rng.randint(-wobble, wobble) for k in shape]
    low, high = rng.choice(((items[-1], 2 * sum(items)),) * 3 + ((unit // 8, unit),))
    others = sorted(rng.randint(low, high) for _ in range(n - len(shape) - 1))
    balance = sum(item * rng.choice((1, -1)) for item in items)
    balance += sum(item * rng.choice((1, 1, -1)) for item in others[:-2]) + sum(others[-2:])
    return [*items, *others, max(1, abs(balance) + rng.choice((slip, -slip)))]


def _with_rivals(rng: Random, room: Room, draw: Callable[[int], list[int]]) -> Core:
    """A draw in which wrong pairs share the optimum's largest item, and differ by no more."""

    def rivals(core: Core) -> Fraction:
        p, q = core.best.numerator, core.best.denominator
        for pairs in _pairs_by_top(core.items):
            if p > q and (optimal := [x - y for x, y in pairs if x * q == p * y]):
                count = sum(x - y <= optimal[0] and x >= core.decoy * y for x, y in pairs)
                return min(count, 4) + core.gap / 2
        return Fraction(0)

    n = max(4, min(rng.choice((4, 5, 6, 6, 6, 7, 7, 8)), room.items, log2(1 / room.floor) - 1))
    core = _widest(room, lambda: draw(n), {7: 10, 8: 5}.get(n, 20), rivals)
    if rivals(core) < 1:
        raise DoesNotFit
    return core


def _pairs_by_top(items: list[int]) -> Iterator[list[tuple[int, int]]]:
    """For each item, the larger and smaller sum of every pair in which it is the largest."""
    sums = [(0, 0)]
    for place, top in enumerate(sorted(items), 1):
        with_top = [(x + top, y) for x, y in sums]
        yield [(x, y) if x > y else (y, x) for x, y in with_top]
        if place < len(items):
            sums += with_top + [(y, x) for x, y in with_top]


def _ballast(rng: Random, size: int, n: int) -> list[int]:
    """A few items nearly balance the top; the others balance each other, but not quite as well."""
    slip = above(Fraction(size, rng.choice((2**n, 3**n))))
    cuts = sorted({rng.randrange(1, size) for _ in range(rng.randint(0, min(2, n - 4)))})
    items = [size + slip, *(b - a for a, b in zip([0, *cuts], [*cuts, size], strict=True))]
    ballast = [rng.randint(size // 2, size) for _ in range(n - len(items) - 1)]
    last = abs(sum(ballast[::2]) - sum(ballast[1::2])) + slip * rng.randint(17, 32) // 8
    return [*items, *ballast, last]


def _chain(rng: Random, room: Room, ratio: Fraction) -> Core:
    """Each item is about `ratio` times the sum of those before it, give or take a few ε."""
    most = 1 + (room.bits - log2(1 / room.eps)) // log2(ratio + 1)
    items = [rng.choice((1, above(4 / room.eps), above(4 / room.eps)))]
    for _ in range(room.count(rng, 3, max(3, min(8, most))) - 1):
        items.append(above(sum(items) * ratio * (1 + room.eps * rng.randint(0, 12) / 4)))
    return measure(items, room)


def _widest(
    room: Room,
    draw: Callable[[], list[int]],
    tries: int,
    score: Callable[[Core], Fraction] = lambda core: core.gap,
) -> Core:
    """The best of a few draws."""
    return max((measure(draw(), room) for _ in range(tries)), key=score)


def _climb(
    rng: Random, room: Room, items: list[int], score: Callable[[Core], Fraction], steps: int
) -> Core:
    """Change one item at a time, and keep each change that does not lower the score."""
    core = measure(items, room)
    height = score(core)
    for _ in range(steps):
        items = list(core.items)
        place = rng.randrange(len(items))
        stride = 1 + (items[place] >> rng.randint(1, 2 * len(items)))
        items[place] = max(1, items[place] + rng.randint(-stride, stride))
        if (
            log2(sum(items)) <= room.bits
            and (new := score(moved := measure(items, room))) >= height
        ):
            core, height = moved, new
    return core
