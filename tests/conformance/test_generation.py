"""Cases stay within their limits, repeat exactly, and are what their families say they are."""

import hashlib
from fractions import Fraction
from itertools import pairwise
from math import lcm
from random import Random

import pytest

from ssr_verified import check, exhaustive
from ssr_verified.conformance.cases import Limits
from ssr_verified.conformance.families import FAMILIES, conway_guy, conway_guy_blocks
from ssr_verified.conformance.families.cores import DoesNotFit, Room
from ssr_verified.conformance.generation import make_case
from ssr_verified.conformance.plan import Plan
from ssr_verified.conformance.protocol import write_request
from tests.paper.oracles import sums


def test_conway_guy_sets_have_the_published_largest_items_and_distinct_sums():
    assert [conway_guy(n)[-1] for n in range(1, 11)] == [1, 2, 4, 7, 13, 24, 44, 84, 161, 309]
    assert all(len(sums(conway_guy(n))) == 2**n for n in range(12))


def test_each_block_is_multiplied_by_twice_the_sum_below():
    items = conway_guy_blocks(25)
    assert items[:10] == conway_guy(10)
    assert items[20:] == [2 * sum(items[:20]) * item for item in conway_guy(10)[:5]]


@pytest.mark.parametrize(
    "limits",
    [
        Limits(),
        Limits(max_items=2),
        Limits(max_items=3, max_bits=3),
        Limits(max_bits=2, min_eps=Fraction(2, 3)),
        Limits(max_bits=2, exact=True, fractions=True),
        Limits(max_bits=8, min_eps=Fraction(7, 1000)),
        Limits(max_items=5, max_bits=31, min_eps=Fraction(1, 10)),
        Limits(max_items=1000, max_bits=62),
        Limits(max_items=40, max_bits=64, fractions=True),
        Limits(min_eps=Fraction(999, 1000)),
        Limits(min_eps=Fraction(1, 10**70), max_bits=9999),
        Limits(exact=True),
    ],
)
def test_every_case_is_within_the_limits(limits):
    bound = 2 ** min(limits.max_bits or 4096, 4096)
    for id in range(1, 141):
        case = make_case(5, id, limits)
        scale = lcm(*(item.denominator for item in case.items))
        assert 2 <= len(case.items) <= (limits.max_items or 300)
        assert min(case.items) > 0
        assert scale == 1 or limits.fractions
        assert max(scale, scale * sum(case.items), case.eps.denominator) < bound
        if limits.exact:
            assert case.eps == 0
        else:
            assert (limits.min_eps or 0) <= case.eps and 0 < case.eps < 1
            assert len(case.items) <= 10 or case.eps >= Fraction(1, 10_000)


def test_a_run_reaches_the_edges_of_its_limits():
    limits = Limits(max_items=50, max_bits=62, min_eps=Fraction(1, 10**6))
    cases = [make_case(0, id, limits) for id in range(1, 301)]
    assert max(len(case.items) for case in cases) == 50
    assert max(sum(case.items) for case in cases) > 2**62 * 99 // 100
    assert max(case.eps.denominator for case in cases).bit_length() == 62
    assert min(case.eps for case in cases) < 2 * limits.min_eps
    assert max(case.eps for case in cases) > Fraction(99, 100)
    assert {case.family for case in cases} == set(FAMILIES)


def test_a_case_depends_on_seed_and_id_alone():
    forwards = [make_case(1, id, Limits()) for id in range(1, 80)]
    assert forwards == [make_case(1, id, Limits()) for id in range(79, 0, -1)][::-1]
    assert forwards != [make_case(2, id, Limits()) for id in range(1, 80)]


@pytest.mark.parametrize(
    ("plan", "digest"),
    [
        (Plan(Limits(), cases=140), "49d30b7785035f99"),
        (Plan(Limits(12, 62, fractions=True), seed=7, cases=140), "15a0a3ab7a57c432"),
        (Plan(Limits(max_items=14), hard=True, cases=100), "89099bb0bf64c99b"),
        (Plan(Limits(), lemma="15", cases=40), "2e32b43e0e29d648"),
    ],
)
def test_the_cases_of_a_seed_are_pinned(plan, digest):
    """Python promises only `random()` across versions. The first two digests are version 0.1's."""
    requests = "".join(write_request(case, text=False) for case in map(plan.case, plan.keys()))
    assert hashlib.sha256(requests.encode()).hexdigest()[:16] == digest


@pytest.mark.parametrize("name", FAMILIES)
def test_a_family_knows_its_optimum(name):
    rng, cores = Random(name), []
    for turn in range(400):
        room = Room(12 if name == "dense" else 8, 200, Fraction(1, 9999), Fraction(1, 50), turn)
        try:
            core = FAMILIES[name].build(rng, room)
        except DoesNotFit:
            continue
        if len(core.items) <= 11 and len(cores := [*cores, core]) == (2 if name == "dense" else 25):
            break
    assert cores
    for core in cores:
        assert exhaustive.opt(core.items) <= core.best < core.decoy
        assert core.best / exhaustive.opt(core.items) <= 1 + core.gap / 4


def test_the_best_neighbours_seldom_pass():
    def passes(case):
        order = sorted(range(len(case.items)), key=case.items.__getitem__)
        steps = pairwise(order)
        low, high = min(steps, key=lambda s: Fraction(case.items[s[1]], case.items[s[0]]))
        return bool(check(case.items, [low], [high], case.eps))

    assert sum(passes(make_case(0, id, Limits())) for id in range(1, 201)) < 60


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"max_items": 1}, "at least 2"),
        ({"max_bits": 1}, "at least 2"),
        ({"min_eps": Fraction(1)}, "between 0 and 1"),
        ({"min_eps": Fraction(7, 10), "max_bits": 2}, "2 bits"),
        ({"min_eps": Fraction(1, 2), "exact": True}, "exact"),
    ],
)
def test_impossible_limits_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        Limits(**arguments)
