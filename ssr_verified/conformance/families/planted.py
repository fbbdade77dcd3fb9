"""Cores of any length, whose optimum is known from the way they are built.

Most rest on one fact, the easy case of Lemma 21: an item of at least r times the sum of all
smaller items is the largest item of no pair with a ratio below r.
"""

from dataclasses import replace
from fractions import Fraction
from math import comb
from random import Random

from ssr_verified.conformance.families.cores import Core, DoesNotFit, Room, above, log2
from ssr_verified.conformance.families.sequences import conway_guy

_ONE = Fraction(1)


def example_6(rng: Random, room: Room) -> Core:
    n = room.count(rng, 4, rng.choice((7, 40, room.items)))
    return Core([*range(1, n), comb(n, 2)], _ONE, 1 + max(room.eps / n, room.floor))


def long_reach(rng: Random, room: Room) -> Core:
    """The top equals a Conway–Guy block and, above that, items that each double the sum.

    The block packs in the most items that matter by ε without offering a good pair itself. Mostly
    one spare item lies just above it, so that taking everything, or taking greedily, fails.
    """
    eps = min(room.eps, Fraction(1, 8)) if rng.randrange(3) == 0 else room.floor
    eps = max(eps, room.floor * rng.randint(17, 32) / 16)
    most = max(3, room.items)
    widest = max((k for k in range(1, 13) if eps * sum(conway_guy(k)) < 2), default=1)
    width = min(rng.choice((widest, widest, rng.randint(1, widest))), (most - 1) // 2)
    scale = rng.choice((1, rng.randint(2, 99)))
    items = [scale * item for item in conway_guy(width)]
    missed = sum(items[: rng.choice((1, 1, rng.randint(1, width), max(1, width - 1)))])
    reach = min(above(missed / eps) - 1, 2 ** (room.bits - 1) - 1)
    spare = rng.choice((0, 1, 1, 1, 2))  # the spare item is absent, left out, or joins the top
    if spare:
        items.append(2 * sum(items) + missed)
    offset = spare * items[-1]
    while len(items) < most - 1:
        item = above(sum(items) * (1 + 2 * eps))
        if sum(items) + item - offset > reach:
            break
        items.append(item)
    if len(items) <= width + spare:
        raise DoesNotFit
    if rng.randrange(2):
        items[-1] += (reach - sum(items) + offset) >> rng.choice((0, 0, 1))
    side = sum(items) - offset // (spare or 1)
    return Core([*items, sum(items) - offset], _ONE, Fraction(side, side - missed))


def small_change(rng: Random, room: Room) -> Core:
    """Two giants differ by most or all of a block of close items, each at most ε of a giant."""
    block = _block(rng, room.floor, room.items - 2)
    headroom = max(0, min(1 // room.floor, 64 * sum(block)) - sum(block)) // len(block)
    shift = rng.choice((0, headroom, headroom))
    block = [item + shift for item in block]
    used = block[: len(block) - rng.randrange(2)]
    missed = sum(used[: rng.choice((len(used), len(used) // 2, rng.randint(1, len(used))))])
    eps = max(min(room.eps, Fraction(1, sum(block))), room.floor)
    giant = int(missed / eps * 7 / 8)
    return Core([*block, giant, giant + sum(used)], _ONE, 1 + Fraction(missed, giant + sum(used)))


def needle(rng: Random, room: Room) -> Core:
    """A Conway–Guy set, shifted until its m largest items just equal its m + 1 smallest."""
    block = _block(rng, room.floor, room.items)
    m = (len(block) - 1) // 2
    items = [item + sum(block[-m:]) - sum(block[: m + 1]) for item in block]
    return Core(items, _ONE, 1 + Fraction(2, sum(items)))


def _block(rng: Random, floor: Fraction, most: int) -> list[int]:
    """One of the longest Conway–Guy sets in which no pair has a ratio within 1+`floor`."""
    sets = map(conway_guy, range(4, min(12, most) + 1))
    if not (blocks := [block for block in sets if floor * sum(block) < Fraction(3, 2)]):
        raise DoesNotFit
    return rng.choice((blocks[-1], rng.choice(blocks[-4:])))


def coarse_grid(rng: Random, room: Room) -> Core:
    """The top equals a sum of items that all round the same way on the grid ε·top/`steps`.

    Their errors add up, and then leaving out or adding one item, just over ε·top, looks better.
    """
    most = min(log2(1 / room.floor) + 1, room.bits // 2)
    n = room.count(rng, 4, max(4, rng.choice((most, min(most, 14), min(most, 14), 8))))
    steps = rng.choice((1, 2, 4, n // 2, n - 1, n, n, n, n, n + 1, 2 * n))
    unit = 2 * rng.randint(2, 2 ** max(2, min(20, room.bits - n - 8)))
    residue, needed = rng.choice(
        (
            (1, True),
            (1, True),
            (-1, False),
            (-1, False),
            (unit // 2 + 1, True),
            (unit // 2 - 1, False),
        )
    )
    growth = 1 + Fraction(rng.randint(4, 6), 2**n)
    items = [steps * unit + 1]
    while len(items) < n - 1:
        items.append((above(sum(items) * growth / unit) + 1) * unit + residue)
    side = sum(items) - (0 if needed else items[0])
    top = above(Fraction(side, unit)) * unit
    items[-1] += top - side
    decoy = Fraction(top, top - items[0]) if needed else Fraction(top + items[0], top)
    return Core([*items, top], _ONE, decoy, Fraction(steps * unit, top))


def crowd(rng: Random, room: Room) -> Core:
    """A progression whose neighbours are all just too far apart, with a + d = b + c at its foot."""
    n = room.count(rng, 6, room.items) if rng.randrange(2) else max(6, room.items)
    eps = min(room.eps, Fraction(min(room.bits, 200), 4 * n))
    eps = max(eps * rng.randint(8, 16) / 16, room.floor)
    step = 1 + eps * (1 + Fraction(1, rng.choice((1, 16, 1024))))
    items = [rng.randint(1, 2 ** rng.randint(0, max(0, min(30, room.bits // 3)))) + n]
    while len(items) < n:
        jitter = rng.choice((0, rng.randint(0, int(items[-1] * eps / 4))))
        items.append(above(items[-1] * step) + jitter)
        if len(items) == 4:  # widen the first interval or the third, whichever is narrower
            a, b, c, d = items
            items[0], items[3] = (b + c - d, d) if d - c > b - a else (a, b + c - a)
        if items[0] < 1 or log2(items[-1]) > room.bits:
            raise DoesNotFit
    return Core(items, _ONE, step)


def twins(rng: Random, room: Room) -> Core:
    """A crowd with a second copy of one of its largest items: neighbours that end the search."""
    core = crowd(rng, replace(room, items=room.items - 1))
    twin = rng.choice(core.items[-max(1, len(core.items) // rng.choice((2, 16))) :])
    return replace(core, items=[*core.items, twin])


def dense(rng: Random, room: Room) -> Core:
    """Too many close items to enumerate quickly, with one equality planted among them."""
    n = room.count(rng, 11, 16)
    size = 2 ** max(2, min(room.bits - 6, rng.choice((n + 4, 30, 50))))
    octaves = rng.choice((0, 2, n))
    items = [1 + (rng.randint(size // 2, size) >> rng.randint(0, octaves)) for _ in range(n - 1)]
    cut, used = rng.randint(1, n // 2), rng.randint(n // 2 + 1, n - 1)
    items.append(abs(sum(items[:cut]) - sum(items[cut:used])) or items[0])
    return Core(items, _ONE, 1 + max(room.floor * 9 / 8, room.eps / 2**n))


def surround(rng: Random, room: Room, core: Core, below: int, over: int) -> Core:
    """Add up to so many smaller and larger items, which bring decoys but no better pair."""
    decoy = core.decoy
    if rng.randrange(3) == 0:
        decoy = min(decoy, core.best * (1 + max(room.eps, room.floor * 9 / 8)))
    spare = room.bits - log2(sum(core.items)) - 1
    # The smaller items may move a ratio of the core by this share of its gap.
    slack = min(decoy / core.best - 1, _ONE) / 2 ** min(
        rng.choice((3, 4, 8, 24)), max(3, spare // 8)
    )
    core_decoy = core.best * (decoy / core.best - slack) if below else decoy
    target = core.best * (decoy / core.best - 2 * slack)
    jumps = rng.choice((0, 0, 8, 2)) if spare > (below + over) * (log2(target) + 1) else 0

    items: list[int] = []
    decoys = [core_decoy]

    def extend(count: int, bits: int) -> None:
        total = sum(items)
        for _ in range(count):
            item = above(total * target)
            if jumps and rng.randrange(jumps) == 0:
                item += rng.randrange(item << min(rng.choice((0, 2, 24)), spare // (below + over)))
            if log2(total + item) > bits:
                return
            items.append(item)
            decoys.append(Fraction(item, total))
            total += item

    scale, best = 1, core.best
    if below:
        apart = max(2 / slack, decoy) / min(core.items)
        bits = (spare - log2(apart)) * below // (below + over)
        first = above(2 / slack)
        items.append(rng.randint(first, 2 * first) if log2(first) + below < bits else 1)
        extend(below - 1, bits)
        scale = above(sum(items) * apart)
        if best > 1 + slack:  # they all join the lighter side, at most 1/(1 + best) of the core
            best /= 1 + (1 + best) * Fraction(sum(items), scale * sum(core.items))
    items += [scale * item for item in core.items]
    extend(over, room.bits)
    if len(items) == len(core.items):
        raise DoesNotFit
    return Core(items, best, min(decoys))
