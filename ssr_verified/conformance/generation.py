"""From a seed, an id and the limits to a case. Nothing else has a say, not even other cases."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from functools import cache
from math import ceil, lcm
from random import Random

from ssr_verified.conformance.cases import FEW_ITEMS, HARD_EPS, LARGE_CASE_EPS, Case, Limits
from ssr_verified.conformance.families.catalogue import FAMILIES, HARD_FAMILIES, WORD_SIZES, Family
from ssr_verified.conformance.families.cores import MEASURABLE, Core, DoesNotFit, Room, log2
from ssr_verified.conformance.families.survey import effort_for
from ssr_verified.numerals import Rational, simplest

_FINEST_EPS = Fraction(1, 2**160)
_DRAWS = 24
_INSISTING = 12  # so many times more draws for a family that was asked for by name
_ROUND = [
    (family, turn)
    for turn in range(max(family.weight for family in FAMILIES.values()))
    for family in FAMILIES.values()
    if turn < family.weight
]


def _by_size(families: Collection[Family]) -> list[tuple[Family, int]]:
    """Small cases first, and those of one size mixed."""
    slots = [(family, size) for family in families for size in family.sizes]
    mixer = Random(0)
    return sorted(slots, key=lambda slot: (slot[1], mixer.random()))


_HARD_ROUND = _by_size(HARD_FAMILIES.values()) + _by_size(FAMILIES.values())


class NoRoom(ValueError):
    """A family that was asked for by name cannot meet the limits."""

    def __init__(self, name: str) -> None:
        super().__init__(f"the family {name} cannot be built within these limits")


@cache
def places(families: tuple[str, ...], hard: bool) -> list[int]:
    """The ids of these families' cases in the first round; for none, those of a whole run."""
    slots, names = (_HARD_ROUND, HARD_FAMILIES) if hard else (_ROUND, FAMILIES)
    chosen = [id for id, (family, _) in enumerate(slots, 1) if family.name in (families or names)]
    return sorted(chosen, key=lambda id: slots[id - 1][1]) if hard else chosen


def case_id(key: int, count: int, families: tuple[str, ...], hard: bool) -> int:
    """The id of case number `key` of `count`. Hard ones span all sizes, whatever their count."""
    ids = places(families, hard)
    if not hard:
        rounds, place = divmod(key - 1, len(ids))
        return rounds * len(_ROUND) + ids[place]
    place = (key * len(ids) - 1) // count
    rounds = key - 1 - place * count // len(ids)
    return rounds * len(_HARD_ROUND) + ids[place]


def due_family(id: int, hard: bool) -> Family:
    slots = _HARD_ROUND if hard else _ROUND
    return slots[(id - 1) % len(slots)][0]


def make_case(
    seed: int, id: int, limits: Limits, family: Family | None = None, insist: bool = False
) -> Case:
    """The default case with this id, from 1.

    If its family cannot meet the limits another steps in, or on `insist` this raises `NoRoom`.

    >>> make_case(0, 1, Limits(max_items=3, max_bits=4)).family
    'small-numbers'
    """
    rng = Random(f"{seed}/{id}")
    rounds, place = divmod(id - 1, len(_ROUND))
    due, turn = _ROUND[place]
    turn += rounds * due.weight + Random(f"{seed}/{due.name}").randrange(1000)
    family, others = family or due, [other for other, _ in rng.sample(_ROUND, 4)]
    for again, candidate in enumerate([family] * _INSISTING if insist else [family, *others]):
        for draw in range(_DRAWS):
            large = candidate.large and rng.randrange(8) > 0
            room = _room(rng, limits, large, turn + draw // 8 + 3 * again * insist)
            try:
                core = build(rng, candidate, room)
                floor = max(room.floor, least_eps(limits, large=len(core.items) > FEW_ITEMS))
                eps = Fraction(0) if limits.exact else just_under(rng, core, floor, room.bits)
                return _dressed(rng, id, candidate, core, eps, limits)
            except DoesNotFit:
                continue
    if insist:
        raise NoRoom(family.name)
    q = ceil(1 / (1 - (limits.min_eps or Fraction(1, 2))))
    return Case(id, "two-items", (1, rng.randint(1, 2)), Fraction(0 if limits.exact else q - 1, q))


def make_hard_case(
    seed: int,
    id: int,
    limits: Limits,
    family: Family | None = None,
    insist: bool = False,
    size: int | None = None,
) -> Case:
    """The hard case with this id, of its own size or `size`, or less where the limits ask it."""
    rng = Random(f"{seed}/hard/{id}")
    due, due_size = _HARD_ROUND[(id - 1) % len(_HARD_ROUND)]
    family, size = family or due, min(size or due_size, limits.most_items)
    floor, ceiling = hard_range(limits)
    for draw in range(_DRAWS * (_INSISTING if insist else 2)):
        items = max(size - size * (draw // 6) // 12, min(size, 4 + draw % 9))
        room = open_room(rng, limits, items, floor, ceiling)
        try:
            return open_case(rng, id, family, room, limits)[0]
        except DoesNotFit:
            continue
    if insist:
        raise NoRoom(family.name)
    return make_case(seed, id, limits)


def hard_range(limits: Limits) -> tuple[Fraction, Fraction]:
    """The least and the largest ε. A narrow range of items or of ε leaves the top open."""
    floor = max(least_eps(limits), HARD_EPS[0])
    narrow = limits.most_items <= FEW_ITEMS or 100 * floor > HARD_EPS[1]
    return floor, Fraction(1) if narrow else HARD_EPS[1]


def open_room(rng: Random, limits: Limits, items: int, floor: Fraction, ceiling: Fraction) -> Room:
    """Room that the default range does not bound: many items may meet a small ε."""
    octave = rng.randint(log2(1 / ceiling) - 1, max(log2(1 / ceiling), log2(1 / floor)) - 1)
    eps = max(floor, Fraction(rng.randint(32, 63), 64 << octave))
    return Room(
        items, limits.most_bits, floor, eps, rng.randrange(1000), effort_for(items), ceiling
    )


def open_case(
    rng: Random, id: int, family: Family, room: Room, limits: Limits
) -> tuple[Case, Core]:
    """One draw, whose ε is mostly just under the gap and now and then far below it."""
    core = build(rng, family, room)
    if limits.exact:
        return _dressed(rng, id, family, core, Fraction(0), limits), core
    gap = min(core.gap, room.ceiling)
    if core.eps is None and len(core.items) <= 20 and rng.randrange(6) == 0:
        gap = max(min(gap, room.eps), min(gap, 2 * room.floor))
    fitted = core.eps if core.eps and core.eps <= room.ceiling else None
    aim = replace(core, decoy=core.best * (1 + gap), eps=fitted)
    return _dressed(
        rng, id, family, core, just_under(rng, aim, room.floor, room.bits), limits
    ), core


def build(rng: Random, family: Family, room: Room) -> Core:
    core = family.build(rng, room)
    room.require(core.items)
    return core


def _dressed(
    rng: Random, id: int, family: Family, core: Core, eps: Fraction, limits: Limits
) -> Case:
    bits = limits.most_bits
    items = list(core.items) if family.literal else _magnified(rng, core.items, bits)
    rng.shuffle(items)
    if rng.randrange(8) == 0:
        items.sort(reverse=rng.randrange(2) == 0)
    exact = divided(rng, items, bits) if limits.fractions else items
    case = Case(id, family.name, tuple(exact), eps)
    if limits.objection(case):
        raise DoesNotFit
    return case


def least_eps(limits: Limits, large: bool = False) -> Fraction:
    """Or, where every ε is 0, the least gap to build for. `large` is for default cases."""
    floor = max(limits.min_eps or 0, LARGE_CASE_EPS if large and not limits.exact else 0)
    return max(Fraction(floor), _FINEST_EPS, Fraction(1, 2**limits.most_bits - 1))


def _room(rng: Random, limits: Limits, large: bool, turn: int) -> Room:
    floor = least_eps(limits, large)
    octave = rng.choice((2, 6, 13, 13, 13, 30, 90))
    octave = rng.randint(0, min(octave, log2(1 / floor) - 1))
    eps = max(floor, Fraction(rng.randint(32, 63), 64 << octave))
    if rng.randrange(10) == 0:  # now and then ε leaves room for the first few runners-up
        floor = eps
    items = limits.most_items if large else min(limits.most_items, MEASURABLE)
    return Room(items, limits.most_bits, floor, eps, turn)


def just_under(rng: Random, core: Core, floor: Fraction, bits: int) -> Fraction:
    """An ε of at least `floor` that rules out the decoy narrowly, in short terms or in long."""
    if core.eps is not None and floor <= core.eps < 1:
        return core.eps
    gap = min(core.gap, Fraction(1))
    if gap < floor:
        raise DoesNotFit
    length = min(bits, log2(1 / gap) + rng.choice((4, 8, 10, 20, 40, 64, 64)))
    decimal = 10 ** max(1, length * 3 // 10)
    for q in rng.choice((decimal, rng.randrange(2**length // 2, 2**length))), 2**length - 1:
        if (eps := Fraction(ceil(gap * q) - 1, q)) >= floor:
            return eps
    if gap - floor > floor / 8:
        raise DoesNotFit
    return floor


def _magnified(rng: Random, items: list[int], bits: int) -> list[int]:
    """The items, or now and then a multiple whose sum just fits a machine word or the limit."""
    word = min(bits, rng.choice((*WORD_SIZES, 1100)))
    scale = (2**word - 1) // sum(items)
    if scale < 2 or rng.randrange(4):
        return list(items)
    return [item * scale for item in items]


def divided(rng: Random, items: list[int], bits: int) -> list[Rational]:
    """The items over one number, chosen so that they reduce to unlike denominators."""
    a, b, c = (rng.choice(items) for _ in range(3))
    divisors = (1, 100, 720_720, 720_720, a, lcm(a, b, c), lcm(*items[:9]), 7 * sum(items), 3**700)
    divisor = rng.choice([divisor for divisor in divisors if log2(divisor) <= bits])
    return [simplest(Fraction(item, divisor)) for item in items]
