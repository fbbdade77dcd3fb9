"""The suite's own test: right solvers pass it, and every solver with one mistake fails it."""

from fractions import Fraction
from functools import cache
from math import inf

import pytest

from ssr_verified import exhaustive
from ssr_verified.conformance.cases import DEFAULT_CASES, Limits
from ssr_verified.conformance.function import Function
from ssr_verified.conformance.generation import make_case
from ssr_verified.conformance.outcomes import assess
from ssr_verified.conformance.shrinking import complexity, shrink
from tests.conformance.right_solvers import Sweep, Trimming, ratio, worst_allowed
from tests.conformance.wrong_solvers import WRONG

RUNS = {
    "default": Limits(),
    "text": Limits(max_bits=62),
    "fractions": Limits(fractions=True),
    "exact": Limits(exact=True, max_items=14),  # more is too slow for these plain solvers
    "tight": Limits(max_items=8, max_bits=16, min_eps=Fraction(1, 100)),
}


@cache
def cases(run, seed):
    return [make_case(seed, id, RUNS[run]) for id in range(1, DEFAULT_CASES + 1)]


def first_failure(solver, run, seed, smallest_first=False):
    chosen = sorted(cases(run, seed), key=complexity) if smallest_first else cases(run, seed)
    outcomes = (assess(case, Function(solver).ask(case)) for case in chosen)
    return next((outcome for outcome in outcomes if outcome.status != "passed"), None)


@pytest.mark.parametrize(
    ("solver", "run"),
    [
        *((Sweep(), run) for run in RUNS),
        (Trimming(), "default"),
        (worst_allowed, "default"),
    ],
)
def test_a_right_solver_passes(solver, run):
    assert first_failure(solver, run, 0) is None


@pytest.mark.parametrize("name", [name for name in WRONG if WRONG[name][1][0] in RUNS])
def test_a_wrong_solver_is_caught(name):
    solver, runs = WRONG[name]
    for run in runs:
        for seed in (0, 1, 2) if run == "default" else (0,):
            outcome = first_failure(solver(), run, seed)
            assert outcome and outcome.status == "failed", (run, seed)


@pytest.mark.parametrize(
    "name",
    [
        *("StopsAtTwiceEps", "DividesByTheLargerSum", "RoundsEpsToAUnitFraction", "NoLemma21"),
        *("GridWithoutN", "GridWithoutTheConstant", "KeepsTheLighterPoint", "NearestPartnerOnly"),
        *("SmallestDifference", "TrustsLemma21FromFiveQuarters", "RemovesDuplicates"),
        "GridFromTheLargestOfAll",
    ],
)
def test_tight_limits_still_catch(name):
    assert first_failure(WRONG[name][0](), "tight", 0).status == "failed"


@pytest.mark.parametrize(
    ("name", "run"),
    [
        *((name, "default") for name in ("StopsAtTwiceEps", "GridWithoutN", "NoLemma21")),
        *((name, "default") for name in ("GridFromTheLargestOfAll", "KeepsTheLighterPoint")),
        *((name, "default") for name in ("ReportsSortedIndices", "RemovesDuplicates")),
        *((name, "text") for name in ("MultipliesIn64Bits", "ComparesInDoubles", "SumsIn32Bits")),
        *((name, "exact") for name in ("SmallestDifference", "NearestPartnerOnly")),
        *((name, "tight") for name in ("DividesByTheLargerSum", "TopStandsAlone")),
        ("LargestDenominator", "fractions"),
    ],
)
def test_a_failure_shrinks_to_six_items_within_the_limits(name, run):
    solver, asked = WRONG[name][0](), []

    def ask(case):
        asked.append(case)
        return Function(solver).ask(case)

    found = first_failure(solver, run, 0, smallest_first=True).failure
    case = shrink(found, ask, RUNS[run], inf).case
    items = list(case.items)
    assert len(items) <= 6
    assert ratio(items, solver(items, case.eps)) > (1 + case.eps) * exhaustive.opt(items)
    assert [case for case in asked if RUNS[run].objection(case)] == []


def test_hundreds_of_items_shrink_to_a_few_small_ones():
    solver = WRONG["AlwaysUsesTheLargestItem"][0]()
    large = (case for case in cases("default", 0) if len(case.items) > 99)
    outcomes = (
        assess(case, Function(solver).ask(case)) for case in large if case.family == "optimum-low"
    )
    found = next(outcome.failure for outcome in outcomes if outcome.failure)
    case = shrink(found, lambda case: Function(solver).ask(case), Limits(), inf).case
    assert len(case.items) <= 6
    assert max(case.items) < 1000
