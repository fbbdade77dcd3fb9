"""From a seed, an id and the limits to a request for one lemma."""

from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from random import Random

from ssr_verified.conformance.cases import LEMMA_FIELDS, Case, LemmaCase, Limits, Point, whole
from ssr_verified.conformance.families import ALL_FAMILIES, FAMILIES, HARD_FAMILIES
from ssr_verified.conformance.families.cores import Core, DoesNotFit, log2
from ssr_verified.conformance.families.sequences import conway_guy
from ssr_verified.conformance.families.shapes import multiples, scatter, upto
from ssr_verified.conformance.families.survey import survey
from ssr_verified.conformance.generation import (
    NoRoom,
    divided,
    just_under,
    least_eps,
    make_case,
    make_hard_case,
)
from ssr_verified.conformance.lemmas.points import SHAPES, for_matching
from ssr_verified.numerals import Rational, simplest

MOST_POINTS = 100
"""In a list of a default case. Lemma 10's answer counts as one."""

HARD_POINTS = 100_000
HARD_CASES = 100

_EXACT_ITEMS = 12, 20  # for Lemma 16, by default and in a hard case
_OWN_FAMILIES = {
    "log": ("steps", "any-size"),
    "10": ("few-sums", "multiples", "scattered"),
    "13": tuple(SHAPES),
    "15": tuple(SHAPES),
}


def lemma_families(lemma: str) -> tuple[str, ...]:
    """Those that can be asked for by name."""
    return _OWN_FAMILIES.get(lemma, tuple(ALL_FAMILIES))


def make_lemma_case(
    seed: int, id: int, lemma: str, limits: Limits, hard: bool, families: tuple[str, ...] = ()
) -> LemmaCase:
    """The request with this id, from 1. Hard ones grow from one id to the next, in rounds."""
    rng = Random(f"{seed}/{lemma}/{hard}/{id}")
    usual = _OWN_FAMILIES.get(lemma, tuple(HARD_FAMILIES if hard else FAMILIES))
    name = (families or usual)[(id + 1) % len(families or usual)]
    growth = Fraction((id - 1) % HARD_CASES + 1, HARD_CASES) if hard else None
    case = LemmaCase(id, name, (), Fraction(0), lemma)
    if lemma not in _OWN_FAMILIES:
        return _with_items(rng, case, limits, growth, insist=bool(families))
    for draw in range(200):
        bits = min(limits.most_bits, rng.choice((8, 16, 31, 53, 62, 62, 100)))
        if lemma == "log":
            made = replace(case, x=_argument(rng, name, limits, bits, hard))
        elif lemma == "10":
            made = replace(case, items=_summands(rng, name, limits, bits, growth, draw))
        else:
            made = _with_points(rng, case, limits, max(1, bits - draw // 4), growth)
        if not limits.objection(made):
            return made
    if families:
        raise NoRoom(name)
    return make_lemma_case(seed, id, lemma, limits, False, usual[:1])  # which fits any range


def _argument(rng: Random, name: str, limits: Limits, bits: int, hard: bool) -> Rational:
    """Log steps up from L where x reaches (2^L − 1)/L."""
    bits = rng.randint(1, min(limits.most_bits, 1000) if hard else bits)
    x = Fraction(2**bits - 1, bits) if name == "steps" else Fraction(upto(rng, 2**bits, 0))
    if limits.fractions:
        return simplest(max(Fraction(1), x + Fraction(rng.randint(-1, 1), rng.choice((2, bits)))))
    return max(1, int(x) + rng.randint(-1, 1))


def _summands(
    rng: Random, name: str, limits: Limits, bits: int, growth: Fraction | None, draw: int
) -> tuple[Rational, ...]:
    """P has at most 3^n points, and at most one more than twice the sum."""
    n = rng.randint(1, 4) if growth is None else 5 + int(growth**3 * 6)
    bits = max(1, bits - 4)
    if name == "few-sums":
        n = rng.randint(1, 9) if growth is None else 3 * n
        most = (MOST_POINTS - 1) // 2 // n if growth is None else 2 ** (n // 3)
        items = [rng.randint(1, most) for _ in range(n)]
    elif name == "multiples":
        items = rng.choice((multiples(rng, n, bits), multiples(rng, n, bits), conway_guy(n)))
    else:
        items = scatter(rng, n, bits)
    items = [max(1, item >> draw // 4) for item in items[: max(1, limits.most_items - draw // 50)]]
    return tuple(sorted(divided(rng, items, limits.most_bits) if limits.fractions else items))


def _with_points(
    rng: Random, case: LemmaCase, limits: Limits, bits: int, growth: Fraction | None
) -> LemmaCase:
    n = upto(rng, MOST_POINTS, 5)
    if growth is not None:
        n = HARD_POINTS if growth == 1 else 2 * MOST_POINTS << int(growth**4 * 9)
        bits = max(bits, min(limits.most_bits, 2 * log2(n) + 12))
    ps, qs = SHAPES[case.family](rng, min(n, limits.max_items or n), 1 << max(0, bits - 4))
    if case.lemma == "15":
        ps, qs = for_matching(rng, ps, qs)
    divisor = rng.choice((1, 3, 60)) if limits.fractions else 1

    def dressed(points: list[tuple[int, int]]) -> tuple[Point, ...]:
        rng.shuffle(points)
        if divisor == 1:
            return tuple(points)
        return tuple(
            (simplest(Fraction(x, divisor)), simplest(Fraction(y, divisor))) for x, y in points
        )

    return replace(case, p=dressed(ps), q=dressed(qs))


def _with_items(
    rng: Random, case: LemmaCase, limits: Limits, growth: Fraction | None, insist: bool
) -> LemmaCase:
    """A case for the whole problem, mostly cut off above the largest item of its best pair."""
    most = limits.most_items
    if case.lemma == "16":
        most = min(most, _EXACT_ITEMS[growth is not None])
    if "eps" not in LEMMA_FIELDS[case.lemma]:
        limits = replace(limits, exact=True, min_eps=None)
    family, seed = ALL_FAMILIES[case.family], rng.randrange(2**32)
    if growth is None:
        made: Case = make_case(seed, case.id, replace(limits, max_items=most), family, insist)
    else:
        size = sorted(family.sizes)[int(growth * (len(family.sizes) - 1))]
        made = make_hard_case(seed, case.id, replace(limits, max_items=most), family, insist, size)
    items, eps = sorted(made.items), made.eps
    if case.lemma == "21" and rng.randrange(2):
        items = items[: rng.randint(2, len(items))]
    elif rng.randrange(4):
        with suppress(DoesNotFit):
            signs = survey(whole(items), None, effort=100_000).signs
            items = items[: max(i for i, sign in enumerate(signs) if sign) + 1]
    elif eps and growth is None:
        with suppress(DoesNotFit):
            floor = least_eps(limits, large=len(items) > 10)
            found = survey(whole(items), floor, effort=100_000, with_largest=True)
            eps = just_under(rng, Core([], found.best, found.decoy), floor, limits.most_bits)
    return replace(case, family=made.family, items=tuple(items), eps=eps)
