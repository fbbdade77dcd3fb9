"""`--lemma`: answers by the bare definitions pass, however they break ties, and wrong ones fail."""

import json
import sys
from fractions import Fraction
from itertools import product
from math import inf

import pytest

from ssr_verified.conformance import process, program
from ssr_verified.conformance.cases import LEMMA_FIELDS, LemmaCase, Limits, length
from ssr_verified.conformance.outcomes import assess
from ssr_verified.conformance.plan import Plan
from ssr_verified.conformance.protocol import read_reply, read_request, write_request
from ssr_verified.conformance.reports import describe
from ssr_verified.conformance.server import answers
from ssr_verified.conformance.shrinking import shrink
from ssr_verified.conformance.vectors import expected
from tests.conformance.right_solvers import ratio


def placings(items):
    for signs in product((0, 1, -1), repeat=len(items)):
        yield tuple([i for i, sign in enumerate(signs) if sign == side] for side in (1, -1))


def log(case, slack=1):
    return {"log": next(n for n in range(1, 2000) if 2**n > n * case.x + slack)}


def points(case, keep=max):
    heights = {0: [0]}
    for item in case.items:
        for x, y in [(x, keep(ys)) for x, ys in heights.items()]:
            for moved in x + item, x - item:
                heights.setdefault(moved, []).append(y + item)
    return {"points": [[str(x), str(keep(ys))] for x, ys in heights.items()]}


def tangents(case, slope=Fraction, nearest=None):
    def steepest(x, y):
        right = sorted((q[0], j) for j, q in enumerate(case.q) if q[0] > x)[:nearest]
        slopes = [(slope(case.q[j][1] - y, q_x - x), j) for q_x, j in right]
        return max(slopes)[1] if slopes else None

    return {"steepest": [steepest(*p) for p in case.p]}


def match(case, cost=lambda total, difference: Fraction(total + difference, total - difference)):
    sums = [
        (p[1] + q[1], abs(p[0] + q[0]), [i, j])
        for i, p in enumerate(case.p)
        for j, q in enumerate(case.q)
    ]
    finite = [(cost(total, apart), pair) for total, apart, pair in sums if total > apart]
    return {"match": min(finite[::-1], key=lambda entry: entry[0])[1] if finite else None}


def with_largest(case, allowed=lambda best: best, top=True):
    """The worst pair that is allowed."""
    items, last = case.items, len(case.items) - 1
    pairs = [(ratio(items, p), p) for p in placings(items) if all(p) and (last in p[0] or not top)]
    limit = allowed(min(pairs)[0])
    x, y = max(entry for entry in pairs if entry[0] <= limit)[1]
    return {"x": x, "y": y}


RIGHT = {
    "log": log,
    "10": points,
    "13": tangents,
    "15": match,
    "16": with_largest,
    "21": lambda case: with_largest(case, lambda best: max(best, Fraction(14142, 10000))),
    "22": lambda case: with_largest(case, lambda best: best * (1 + case.eps)),
}
WRONG = [
    ("log", lambda case: log(case, slack=0)),
    ("10", lambda case: points(case, keep=min)),
    ("10", lambda case: {"points": [p for p in points(case)["points"] if p[0] != "0"]}),
    ("10", lambda case: {"points": points(case)["points"] * 2}),
    ("13", lambda case: tangents(case, nearest=8)),
    ("13", lambda case: tangents(case, slope=lambda rise, run: rise / run)),
    ("13", lambda case: {"steepest": [0] * len(case.p)}),
    ("15", lambda case: match(case, cost=lambda total, difference: (difference, -total))),
    ("15", lambda case: {"match": None}),
    ("16", lambda case: with_largest(case, top=False)),
    ("16", lambda case: with_largest(case, lambda best: best * Fraction(1001, 1000))),
    ("21", lambda case: with_largest(case, lambda best: max(best, Fraction(3, 2)))),
    ("22", lambda case: with_largest(case, lambda best: best * (1 + case.eps * 9 / 8))),
]


def limits(lemma, **more):
    return Limits(max_items={"13": 20, "15": 20, "10": 9}.get(lemma, 5), **more)


def cases(lemma, limits, count=100, **more):
    plan = Plan(limits, lemma=lemma, cases=count, **more)
    return map(plan.case, plan.keys())


def reply(case, fields):
    return read_reply(json.dumps({"id": case.id, **fields}), case.id, False, case.lemma)


@pytest.mark.parametrize("fractions", [False, True])
@pytest.mark.parametrize("lemma", LEMMA_FIELDS)
def test_any_right_answer_passes_and_so_does_ours(lemma, fractions):
    for case in cases(lemma, limits(lemma, fractions=fractions), 40):
        (ours,) = answers([write_request(case, False)], False)
        for fields in RIGHT[lemma](case), json.loads(ours):
            assert assess(case, reply(case, fields)).status == "passed"


@pytest.mark.parametrize(("lemma", "solver"), WRONG)
def test_a_wrong_answer_fails_and_shrinks(lemma, solver):
    def ask(case):
        assert read_request(write_request(case, False), False).lemma == lemma
        return reply(case, solver(case))

    failures = (assess(case, ask(case)).failure for case in cases(lemma, limits(lemma), 500))
    small = shrink(next(filter(None, failures)), ask, limits(lemma), inf)
    assert (small.kind, length(small.case) <= 9) == ("wrong", True)
    assert f"lemma    {lemma}" in describe(small, Plan(Limits()))


@pytest.mark.parametrize(("lemma", "solver"), [WRONG[4], WRONG[7]])
def test_long_lists_are_judged_too(lemma, solver):
    long = (c for c in cases(lemma, Limits(), 50, hard=True) if len(c.p) * len(c.q) > 10_000)
    case = next(case for case in long if case.family == "scattered")
    assert assess(case, reply(case, RIGHT[lemma](case))).status == "passed"
    assert assess(case, reply(case, solver(case))).status == "failed"


@pytest.mark.parametrize("lemma", ["10", "13", "15"])
def test_a_default_list_holds_at_most_100_points(lemma):
    for case in cases(lemma, Limits()):
        assert (len(points(case)["points"]) if lemma == "10" else length(case)) <= 100


def test_a_wrong_answer_among_too_many_items_to_search_fails():
    case = Plan(Limits(), lemma="22").case(131)
    failure = assess(case, reply(case, {"x": [0], "y": [1]})).failure
    witness = failure.witness.x, failure.witness.y
    assert len(case.items) - 1 == 299 == max(witness[0] + witness[1])
    assert ratio(case.items, witness) * (1 + case.eps) < failure.pair.ratio


@pytest.mark.parametrize("key", [29, 63, 131])
def test_a_vector_of_many_items_states_what_is_right(key):
    assert expected(Plan(Limits(), lemma="22").case(key), 600) == {"optimum": "1"}
    case = Plan(Limits(), lemma="21").case(key)
    assert assess(case, reply(case, expected(case, 600))).status == "passed"


def test_the_points_of_long_fractions_are_no_flood(monkeypatch):
    for module in process, program:
        monkeypatch.setattr(module, "OUTPUT_LIMIT", 5000)
    items = tuple(Fraction(5**k, 3**700) for k in range(5))
    case = LemmaCase(1, "", items, Fraction(0), "10")
    solver = program.Program([sys.executable, "-m", "ssr_verified", "serve"], False, 120)
    try:
        assert assess(case, solver.ask(case)).status == "passed"
    finally:
        solver.stop()


@pytest.mark.parametrize("lemma", ["10", "13", "15"])
def test_a_family_without_room_gives_its_turn_to_another(lemma):
    narrow = Limits(max_bits=2, max_items=20)
    assert not any(map(narrow.objection, cases(lemma, narrow, 25, hard=True)))


@pytest.mark.parametrize("lemma", LEMMA_FIELDS)
def test_requests_keep_a_narrow_range(lemma):
    narrow = Limits(max_items=3, max_bits=4)
    assert not any(map(narrow.objection, cases(lemma, narrow, 20)))


@pytest.mark.parametrize(
    ("lemma", "fields"),
    [
        *(("log", {"log": value}) for value in (None, True, 2.0, "two")),
        *(("10", {"points": value}) for value in (None, [[1]], [["x", "1"]], [[0.0, 0.0]])),
        *(("13", {"steepest": value}) for value in (None, [], "0")),
        *(("15", {"match": value}) for value in (0, [0], [-1, 0], [0, 999], [False, False])),
        ("16", {"x": [0], "y": [0]}),
    ],
)
def test_a_malformed_answer_is_invalid(lemma, fields):
    case = next(cases(lemma, Limits()))
    assert assess(case, reply(case, fields)).failure.kind == "invalid"


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"lemma": "11"}, "one of"),
        ({"lemma": "16", "items": ["5", "3"]}, "ascending"),
        ({"lemma": "15", "p": [["-3", "1"]], "q": []}, "y ≥"),
        ({"lemma": "log", "x": "1/2"}, "at least 1"),
    ],
)
def test_a_request_that_breaks_a_hypothesis_is_refused(fields, words):
    with pytest.raises(ValueError, match=words):
        read_request(json.dumps({"id": 1, **fields}), text=False)
