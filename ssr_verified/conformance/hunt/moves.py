"""Ways to change an input. None knows of any one mistake."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import compress
from random import Random

from ssr_verified.conformance.families.cores import DoesNotFit, log2
from ssr_verified.conformance.families.shapes import closing, upto
from ssr_verified.conformance.families.survey import effort_for, ratio_of, survey
from ssr_verified.conformance.hunt.probing import Lead

Move = Callable[[Random, list[int], int], list[int]]
"""From items, and an amount of about ε times the sums that matter, to other items."""


def nudge(rng: Random, items: list[int], unit: int) -> list[int]:
    chance = rng.choice((1, 2, len(items)))
    reach = upto(rng, 8 * unit, 8)
    return [item + rng.randint(-reach, reach) * (rng.randrange(chance) == 0) for item in items]


def transfer(rng: Random, items: list[int], unit: int) -> list[int]:
    """Two items move by one amount, so a third of all pairs keep their difference."""
    i, j = rng.sample(range(len(items)), 2)
    amount = upto(rng, rng.choice((8 * unit, min(items[i], items[j]))), 8) * rng.choice((1, -1))
    moved = list(items)
    moved[i] += amount
    moved[j] += amount * rng.choice((1, -1))
    return moved


def redraw(rng: Random, items: list[int], unit: int) -> list[int]:
    return rng.choice((add_any, add_related, add_rival))(rng, drop(rng, items, unit), unit)


def drop(rng: Random, items: list[int], unit: int) -> list[int]:
    return rng.sample(items, max(2, len(items) - 1))


def split(rng: Random, items: list[int], unit: int) -> list[int]:
    """One item becomes the sum or the difference of two. Every pair stays, with more to round."""
    item, *others = rng.sample(items, len(items))
    part = upto(rng, item, rng.choice((1, 4, log2(item // unit))))
    return [*others, part, item + part * rng.choice((-1, -1, 1))]


def add_any(rng: Random, items: list[int], unit: int) -> list[int]:
    size = rng.choice((4 * unit, 2 * min(items), 2 * rng.choice(items), 4 * sum(items)))
    return [*items, upto(rng, size, 3)]


def add_related(rng: Random, items: list[int], unit: int) -> list[int]:
    a, b = rng.sample(items, 2)
    near = rng.choice((a, 2 * a, a // 2, a + b, abs(a - b), sum(i for i in items if i <= a)))
    return [*items, near + rng.choice((1, -1)) * upto(rng, 64 * unit, 12)]


def add_rival(rng: Random, items: list[int], unit: int) -> list[int]:
    return [*items, closing(rng, items, Fraction(1)) + rng.choice((1, -1)) * upto(rng, 8 * unit, 5)]


def scale(rng: Random, items: list[int], unit: int) -> list[int]:
    """All items, or those from some size up."""
    factor = Fraction(upto(rng, 2**40, 39), 2 ** rng.randint(0, 24))
    least = rng.choice((0, 0, rng.choice(items)))
    return [round(item * factor) if item >= least else item for item in items]


def coarsen(rng: Random, items: list[int], unit: int) -> list[int]:
    """To few digits, where sums tie and points fall on one line."""
    step = max(1, rng.choice((unit, min(items))) >> rng.randint(0, 6))
    return [(item + step // 2) // step for item in items]


def reorder(rng: Random, items: list[int], unit: int) -> list[int]:
    return rng.choice((sorted(items), sorted(items)[::-1], rng.sample(items, len(items))))


MOVES: tuple[Move, ...] = (
    *(nudge, transfer, redraw) * 3,
    *(split, drop) * 2,
    *(add_any, add_related, add_rival, scale, coarsen, reorder),
)


def towards_a_tie(rng: Random, items: list[int]) -> tuple[list[int], int]:
    """The items with one moved until another pair ties with the best, and the place of that one."""
    found = survey(items, Fraction(0), effort_for(len(items)))
    place = rng.choice([i for i, sign in enumerate(found.signs) if sign])
    side = sum(item for item, sign in zip(items, found.signs, strict=True) if sign < 0)
    far = min(int(2 * side * (found.decoy - found.best)), items[place] - 1)

    def moved(amount: int) -> list[int]:
        return [*items[:place], items[place] + amount * found.signs[place], *items[place + 1 :]]

    rival = survey(moved(far), None, effort_for(len(items)), known=found.signs).signs
    if rival == found.signs:
        raise DoesNotFit
    near = 0
    for _ in range(min(log2(far), 160)):
        between = moved(middle := (near + far) // 2)
        overtaken = ratio_of(between, rival) < ratio_of(between, found.signs)
        near, far = (near, middle) if overtaken else (middle, far)
    return moved(near), place


def unit_of(lead: Lead) -> int:
    return int(lead.eps * sum(compress(lead.items, lead.best or lead.answer)) / 2) + 1


def pushes(rng: Random, lead: Lead, place: int, step: int) -> Iterator[list[int]]:
    """The items with one moved, alone or with another, so that the answer loses more ground.

    A solver that cannot see the move keeps its answer. One that rounds is thus led, item by item,
    to the edges of its own grid, whatever that is.
    """
    items, excess = lead.items, lead.excess()
    other = rng.choice(
        [i for i, sign in enumerate(lead.best or lead.answer) if sign and i != place]
    )
    for against in (0,), (step, -step):
        choices = []
        for change in step, -step:
            for counter in against:
                moved = list(items)
                moved[place] += change
                moved[other] += counter
                if min(moved) > 0:
                    choices.append((lead.excess(moved), moved))
        if choices and (best := max(choices))[0] > excess:
            yield best[1]
            if best[0] - excess > lead.eps * step / (4 * unit_of(lead)):
                return
