"""Hard cases keep their range, spare a right solver, and catch what default cases seldom do."""

from fractions import Fraction
from functools import cache
from random import Random

import pytest

from ssr_verified import exhaustive
from ssr_verified.conformance import plan as plans
from ssr_verified.conformance import runner
from ssr_verified.conformance.cases import Limits
from ssr_verified.conformance.families import HARD_FAMILIES
from ssr_verified.conformance.families.survey import ratio_of, survey
from ssr_verified.conformance.function import Function
from ssr_verified.conformance.outcomes import assess
from ssr_verified.conformance.plan import Plan
from ssr_verified.conformance.replies import Fault
from tests.conformance.right_solvers import Bisecting
from tests.conformance.wrong_solvers import WRONG, needing

HARD = Plan(Limits(), hard=True)
case = cache(HARD.case)


class Stalling(Function):
    def ask(self, case, seconds=None):
        self.asked = [*getattr(self, "asked", []), case.family]
        return Fault("timeout", "gave no answer")


def test_the_survey_agrees_with_enumeration():
    rng = Random(0)
    for _ in range(200):
        items = [rng.randint(1, 2 ** rng.randint(2, 12)) for _ in range(rng.randint(2, 7))]
        found = survey(items, rng.choice((None, Fraction(0), Fraction(1, 50))))
        assert found.best == ratio_of(items, found.signs) == exhaustive.opt(items)
        assert survey(items, None, with_largest=True).best == exhaustive.opt_largest(items)


def test_hard_cases_lie_beyond_the_default_range_and_the_small_come_first():
    cases = [case(key) for key in HARD.keys()[:550]]
    assert all(Fraction(1, 10**18) <= one.eps <= Fraction(1, 10**5) for one in cases)
    assert min(one.eps for one in cases) < Fraction(1, 10**17)
    assert sum(len(one.items) >= 11 for one in cases) > 500
    assert max(len(one.items) for one in cases[:100]) <= 12
    assert {one.family for one in cases} == set(HARD_FAMILIES) - {"pigeonholes"}


@pytest.mark.parametrize(
    "limits",
    [
        Limits(max_items=2),
        Limits(max_items=12, max_bits=31),
        Limits(max_items=13, max_bits=64, fractions=True),
        Limits(max_bits=62, min_eps=Fraction(1, 1000)),
        Limits(max_items=12, exact=True),
    ],
)
def test_hard_cases_keep_a_declared_range(limits):
    plan = Plan(limits, hard=True, cases=40)
    assert [one for one in map(plan.case, plan.keys()) if limits.objection(one)] == []


def test_a_right_solver_passes():
    solver = Function(Bisecting())
    cases = map(case, HARD.keys()[:500:4])
    assert {assess(one, solver.ask(one)).status for one in cases} == {"passed"}


@pytest.mark.parametrize("name", needing("hard"))
def test_a_wrong_solver_is_caught(name):
    solver = Function(WRONG[name][0]())
    cases = map(case, HARD.keys())
    if name == "WindowOfThirtyTwo":  # the cases before these would only cost time
        cases = (one for one in map(case, HARD.keys()[-50:]) if one.family == "long-window")
    assert any(assess(one, solver.ask(one)).status == "failed" for one in cases)


def test_a_family_that_times_out_leaves_its_time_to_the_others():
    solver = Stalling(None)
    run = runner.run([solver], Plan(Limits(max_items=4), hard=True, families=("dust", "buried")))
    assert sorted(solver.asked) == ["buried", "buried", "dust", "dust"]
    assert (run.status(allow_skips=True), run.not_run) == ("undecided", 0)


def test_a_run_that_uses_up_its_time_is_no_pass(monkeypatch):
    monkeypatch.setattr(plans, "ALLOWANCE", 1e-9)
    run = runner.run([Function(Bisecting())], HARD)
    assert (run.status(allow_skips=True), "--cases lifts" in run.early_end) == ("undecided", True)
