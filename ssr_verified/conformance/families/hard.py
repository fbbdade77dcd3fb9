"""Cores that make a solver search. Each has as many items as there is room for.

They draw from many shapes and then measure, so they are aimed at no mistake in particular.
"""

from dataclasses import replace
from fractions import Fraction
from random import Random

from ssr_verified.conformance.families import planted
from ssr_verified.conformance.families.cores import Core, DoesNotFit, Room, log2, measure
from ssr_verified.conformance.families.sequences import conway_guy, staggered
from ssr_verified.conformance.families.shapes import closing, geometric, multiples, scatter, upto

_ONE = Fraction(1)


def haystack(rng: Random, room: Room) -> Core:
    return measure(_with_needle(rng, _count(room), _bits(rng, room)), room)


def full_search(rng: Random, room: Room) -> Core:
    n = _count(room)
    if rng.randrange(2):
        return measure(scatter(rng, n, _bits(rng, room)), room)
    shape = rng.choice((staggered(n, rng), staggered(n, rng), conway_guy(n)))
    unit = 1 << max(0, min(rng.choice((0, 12, 30)), room.bits - log2(sum(shape)) - 1))
    wobble = unit >> rng.randint(log2(n), 12)
    return measure([item * unit + rng.randint(0, wobble) for item in shape], room)


def either_side(rng: Random, room: Room) -> Core:
    """The top lies between two sums that share no item. Errors in any item count in full."""
    n = _count(room)
    closeness, apart = n * 8 // 5 + rng.randint(-3, 3), rng.randint(0, 8)
    closeness = max(2, min(closeness, log2(1 / room.floor) - apart - 2))
    top = upto(rng, 1 << _bits(rng, room, closeness + apart + 8), 0)
    slip = upto(rng, top >> closeness, 0)
    sums = top + slip, top - slip + rng.choice((1, -1)) * (slip >> apart + 1)
    first = rng.choice((min(2, n - 2), n // 2, n // 2, max(1, n - 3)))
    items = [top]
    for total, count in zip(sums, (first, n - 1 - first), strict=True):
        shares = scatter(rng, count, log2(top) + 8) if count > 0 else [1]
        parts = [total * share // sum(shares) for share in shares[1:]]
        items += [*parts, total - sum(parts)]
    return measure(items, room)


def near_tie(rng: Random, room: Room) -> Core:
    n, bits = _count(room) - 1, _bits(rng, room, max(room.items * 8 // 5, log2(1 / room.eps)))
    items = _with_needle(rng, n, bits) if rng.randrange(2) else scatter(rng, n, bits)
    best = measure(items, room).best
    gap = rng.choice((room.eps, (best - 1 or room.eps) / 2 ** rng.randint(0, 12)))
    rival = best * (1 + max(gap, 2 * room.floor)) ** rng.choice((1, -1))
    return measure([*items, closing(rng, items, rival)], room)


def many_corners(rng: Random, room: Room) -> Core:
    """Exact multiples stack points of one x. A wobble as wide as OPT's imbalance spreads them."""
    if rng.randrange(4):
        return _stacked(rng, room)
    items = multiples(rng, _count(room), _bits(rng, room))
    core = measure(items, room)
    if core.best == 1:
        raise DoesNotFit
    if rng.randrange(6) == 0:
        return core
    wobble = int((core.best - 1) * max(items)) >> rng.randint(0, 5)
    return measure([item + rng.randint(-wobble, wobble) for item in items], room)


def _stacked(rng: Random, room: Room) -> Core:
    """Many pairs of unlike weight that nearly tie, so that their points are nearly on one line.

    In a chain each item exceeds the sum of those before it by about one unit, so that difference
    is reached in as many ways as there are items. Each way is bent off the line by its own amount:
    along a curve, which makes every way a corner, or at random, which hides runs of corners.
    """
    if (n := _count(room)) < 4:
        raise DoesNotFit
    rest = rng.choice(((n + 1) // 2, (n + 1) // 2 + 1, rng.randint(2, n - 2)))
    lengths: list[int] = []
    while (left := n - rest - sum(lengths)) > 0:
        lengths.append(min(left, rng.choice((left, left, 2, 3, 4))))
    bits = min(room.bits - log2(n) - 3, 3 * n + log2(1 / room.eps) + 8)
    if not lengths or bits < 2 * n:
        raise DoesNotFit
    below = rng.choice((0, 2, 2, 3, 4))
    units = [upto(rng, 1 << bits - length - below, 1) for length in lengths]
    others = [upto(rng, 1 << bits, rng.choice((0, 0, 1))) for _ in range(rest - 1)]
    balance = sum(units)
    for item in others:
        balance += item if -item // 2 < balance < 2 * item else -item * (1 if balance > 0 else -1)
    weight = sum(units) + sum(others) + abs(balance)
    slip = rng.choice((1, -1)) * (weight >> rng.randint(n, n * 8 // 5 + 3))
    items = [*others, abs(balance - slip)]
    flat = rng.choice((0, 1, 3, 6, max(0, log2(1 / room.eps) - 2 * n)))
    for unit, length in zip(units, lengths, strict=True):
        heights = [(2 << j) - 2 for j in range(length)]  # in units, above the first way
        peak, noise = rng.choice(heights + heights[-2:]), rng.choice((0, 0, 1, 4, 64))
        bends = [(y - peak) ** 2 + rng.randint(0, noise * (y + 1) ** 2) // 4 for y in heights]
        total = 0
        for y, bend in zip(heights, bends, strict=True):
            lift = y + Fraction(bend - bends[0], 2 * heights[-1] + 1 << flat)
            items.append(total + unit + round(slip * unit * lift / weight))
            total += items[-1]
    return measure(items, room)


def round_alike(rng: Random, room: Room) -> Core:
    """Small items have copies that differ by more than ε of themselves, yet by little else."""
    n, bits = room.items, min(room.bits - log2(room.items) - 1, 4 * room.items + 30)
    copies = rng.randint(1, max(1, min(3, (n - 2) // 2)))
    apart = min(rng.randint(n + 4, 2 * n + 8), log2(1 / room.floor) - 2, bits * 2 // 3)
    if apart < 3 or n < 4:
        raise DoesNotFit
    items = scatter(rng, n - 1 - 2 * copies, bits)
    for _ in range(copies):
        small = upto(rng, 1 << bits - rng.randint(apart // 3, apart - 1), 0)
        items += [small, small + upto(rng, 1 + (small >> apart), 0)]
    return measure([*items, closing(rng, items, _ONE, use_all=True)], room)


def one_way(rng: Random, room: Room) -> Core:
    """Items just off the multiples of ε·top, and so just off those of ε·top/c for every whole c.

    The top is their sum, and it and ε are powers of two, so a δ that is rounded to one fits too.
    Half-way residues are for rounding to the nearest, each for the c with so many factors 2.
    """
    n = room.items
    steps = max(n - 1 + rng.randint(0, 1), log2(1 / room.eps) * (rng.randrange(4) == 0), n - 1)
    steps = min(max(steps, log2(1 / room.ceiling)), log2(1 / room.floor) - 1)
    unit = 1 << max(0, min(steps + 24, room.bits - steps - 2))
    if n < 4 or steps < n - 1 or unit < 64:
        raise DoesNotFit
    off = max(1, unit >> 14)
    half = rng.choice((0, 0, 0, unit >> rng.choice((1, 1, 2, 3, 4))))
    residue = half + rng.choice((off, off, -off) if half == 0 else (off, -off))
    spare = rng.randrange(2) == 0 or (residue < 0 or residue > half > 0)
    items, factor = [unit + 2 * off], 2
    for left in range(n - 3, 0, -1):
        factor += rng.choice((0, 0, rng.randint(0, max(0, (1 << steps - 2 - left) - factor))))
        items.append(factor * unit + residue)
        factor = -(-sum(items) // unit) + (half > 0)
    top = unit << steps
    items.append(top - sum(items[spare:]))
    room.require(items := [*items, top])
    return Core(items, _ONE, 1 + Fraction(items[0], top), Fraction(1, 1 << steps))


def long_window(rng: Random, room: Room) -> Core:
    n = room.items
    if n <= min(24, _count(room)) and rng.randrange(2):
        items = geometric(rng, n - 1, 1 << _bits(rng, room), Fraction(rng.randint(120, 160), 64))
        return measure([*items, closing(rng, items, _ONE, use_all=True)], room)
    floor = max(room.floor, min(room.ceiling / 4, Fraction(1, 2 ** (n - 1))))
    return planted.long_reach(rng, replace(room, floor=floor, eps=floor))


def dust(rng: Random, room: Room) -> Core:
    block = conway_guy(room.items - 2)
    if not block:
        raise DoesNotFit
    eps = max(room.floor, min(room.ceiling, Fraction(1, 2 * sum(block))))
    giant = int(sum(block[: rng.randint(len(block) // 2 + 1, len(block))]) / eps)
    missed = eps * giant * Fraction(9, 8)
    return Core([*block, giant, giant + sum(block)], _ONE, 1 + missed / (giant + 2 * sum(block)))


def buried(rng: Random, room: Room) -> Core:
    n = room.count(rng, 3, min(rng.choice((9, 12, 18)), max(3, room.items - 2)))
    inner = replace(room, items=n, bits=max(room.bits // 2, min(room.bits, 24)))
    builds = haystack, near_tie, many_corners, round_alike, full_search, one_way, long_window
    core = rng.choice(builds)(rng, inner)
    others = room.items - len(core.items)
    below = rng.choice((0, others, rng.randint(0, others)))
    whole = planted.surround(rng, room, core, below, others - below)
    return whole if below else replace(whole, eps=core.eps)


def pigeonholes(rng: Random, room: Room) -> Core:
    """So many items that, as a rule, pairs within 1+ε abound. They still have to be found."""
    n, bits = room.items, _bits(rng, room, 40)
    finest = 1 << max(2, min(30, n - rng.choice((0, log2(n) + 1, log2(n) + 1))))
    eps = min(max(room.floor, Fraction(1, upto(rng, finest, 5) + 1)), room.ceiling)
    if rng.randrange(3) == 0:
        return Core(scatter(rng, n, bits), _ONE, 1 + eps * 9 / 8)
    slot = max(1, (1 << bits) // (2 * n))  # within a factor 2, and no two close
    items = [(n + k) * slot + rng.randint(0, slot // 2) for k in range(n)]
    return Core(items, _ONE, 1 + eps * 9 / 8)


def _count(room: Room) -> int:
    """With more close items than this, the least ε admits a great many pairs."""
    return min(room.items, log2(1 / room.floor) + 1)


def _bits(rng: Random, room: Room, needed: int = 0) -> int:
    """Enough for the 3^n pairs to have different ratios, with a few to spare or many."""
    needed = needed or room.items * 8 // 5
    return max(2, min(needed + rng.choice((4, 12, 24, 40)), room.bits - log2(room.items) - 1))


def _with_needle(rng: Random, n: int, bits: int) -> list[int]:
    """Random items, among which one pair is far closer than chance would have it."""
    if n < 3:
        raise DoesNotFit
    items = scatter(rng, n - 1, bits)
    excess = Fraction(rng.randint(0, 2), 3**n << rng.randint(0, 8))
    return [*items, closing(rng, items, 1 + excess)]
