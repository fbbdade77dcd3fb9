"""From a seed, an id and the limits to a case. Nothing else has a say, not even other cases."""

from fractions import Fraction
from math import ceil, lcm
from random import Random

from ssr_verified.conformance.cases import FEW_ITEMS, LARGE_CASE_EPS, Case, Limits
from ssr_verified.conformance.families.catalogue import FAMILIES, WORD_SIZES, Family
from ssr_verified.conformance.families.cores import MEASURABLE, Core, DoesNotFit, Room, log2
from ssr_verified.numerals import Rational, simplest

_FINEST_EPS = Fraction(1, 2**160)
_DRAWS = 24
_ROUND = [
    (family, turn)
    for turn in range(max(family.weight for family in FAMILIES.values()))
    for family in FAMILIES.values()
    if turn < family.weight
]


def make_case(seed: int, id: int, limits: Limits, family: Family | None = None) -> Case:
    """The case with this id, from 1. If its family cannot meet the limits, another steps in.

    >>> make_case(0, 1, Limits(max_items=3, max_bits=4)).family
    'small-numbers'
    """
    rng = Random(f"{seed}/{id}")
    rounds, place = divmod(id - 1, len(_ROUND))
    due, turn = _ROUND[place]
    turn += rounds * due.weight + Random(f"{seed}/{due.name}").randrange(1000)
    for candidate in family or due, *(other for other, _ in rng.sample(_ROUND, 4)):
        for draw in range(_DRAWS):
            room = _room(rng, limits, candidate.large and rng.randrange(8) > 0, turn + draw // 8)
            try:
                case = _draw(rng, id, candidate, room, limits)
            except DoesNotFit:
                continue
            if not limits.objection(case):
                return case
    q = ceil(1 / (1 - (limits.min_eps or Fraction(1, 2))))
    return Case(id, "two-items", (1, rng.randint(1, 2)), Fraction(0 if limits.exact else q - 1, q))


def _draw(rng: Random, id: int, family: Family, room: Room, limits: Limits) -> Case:
    core = family.build(rng, room)
    if len(core.items) > room.items or log2(sum(core.items)) > room.bits:
        raise DoesNotFit
    floor = max(room.floor, _floor(limits, large=len(core.items) > FEW_ITEMS))
    eps = Fraction(0) if limits.exact else _just_under(rng, core, floor, room.bits)
    items = list(core.items) if family.literal else _magnified(rng, core.items, room.bits)
    rng.shuffle(items)
    if rng.randrange(8) == 0:
        items.sort(reverse=rng.randrange(2) == 0)
    exact = _divided(rng, items, room.bits) if limits.fractions else items
    return Case(id, family.name, tuple(exact), eps)


def _floor(limits: Limits, large: bool) -> Fraction:
    """The least ε; or, where every ε is 0, the least gap to build for."""
    floor = max(limits.min_eps or 0, LARGE_CASE_EPS if large and not limits.exact else 0)
    return max(Fraction(floor), _FINEST_EPS, Fraction(1, 2**limits.most_bits - 1))


def _room(rng: Random, limits: Limits, large: bool, turn: int) -> Room:
    floor = _floor(limits, large)
    octave = rng.choice((2, 6, 13, 13, 13, 30, 90))
    octave = rng.randint(0, min(octave, log2(1 / floor) - 1))
    eps = max(floor, Fraction(rng.randint(32, 63), 64 << octave))
    if rng.randrange(10) == 0:  # now and then ε leaves room for the first few runners-up
        floor = eps
    items = limits.most_items if large else min(limits.most_items, MEASURABLE)
    return Room(items, limits.most_bits, floor, eps, turn)


def _just_under(rng: Random, core: Core, floor: Fraction, bits: int) -> Fraction:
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


def _divided(rng: Random, items: list[int], bits: int) -> list[Rational]:
    """The items over one number, chosen so that they reduce to unlike denominators."""
    a, b, c = (rng.choice(items) for _ in range(3))
    divisors = (1, 100, 720_720, 720_720, a, lcm(a, b, c), lcm(*items[:9]), 7 * sum(items), 3**700)
    divisor = rng.choice([divisor for divisor in divisors if log2(divisor) <= bits])
    return [simplest(Fraction(item, divisor)) for item in items]
