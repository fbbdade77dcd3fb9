"""The hunt, on a clock that counts how often it is read, so that every run is the same."""

from fractions import Fraction
from itertools import count
from math import inf
from random import Random

import pytest

from ssr_verified import exhaustive
from ssr_verified.conformance.cases import Case, Limits
from ssr_verified.conformance.function import Function
from ssr_verified.conformance.hunt import probing
from ssr_verified.conformance.hunt.probing import Over, Prober
from ssr_verified.conformance.hunt.search import hunt
from ssr_verified.conformance.outcomes import Outcome, assess
from ssr_verified.conformance.replies import Fault, Skip
from ssr_verified.conformance.shrinking import shrink
from tests.conformance.right_solvers import Bisecting, ratio, worst_allowed
from tests.conformance.wrong_solvers import WRONG, needing

EASY = Case(0, "", (1, 2), Fraction(1, 2))


def hunted(solver, limits, ticks, families=(), **settings):
    prober = Prober(solver, limits, EASY, 1, ticks, clock=count().__next__, **settings)
    hunt(prober, Random(0), families, ())
    return prober.tally


@pytest.mark.parametrize("name", needing("hunt"))
def test_a_wrong_solver_is_caught(name):
    solver = WRONG[name][0]()
    (outcome,) = hunted(Function(solver), Limits(max_items=10, max_bits=200), 20_000).outcomes
    items, eps = list(outcome.failure.case.items), outcome.failure.case.eps
    assert ratio(items, solver(items, eps)) > (1 + eps) * exhaustive.opt(items)


def test_the_answers_lead_it_to_a_failure_from_a_family_that_shows_none():
    solver = Function(WRONG["NearestOnAnOddGrid"][0]())
    tally = hunted(solver, Limits(max_items=12), 20_000, families=["either-side"])
    assert [outcome.status for outcome in tally.outcomes] == ["failed"]


@pytest.mark.parametrize(
    "limits",
    [
        Limits(max_items=2),
        Limits(max_items=6),
        Limits(max_items=6, max_bits=8, min_eps=Fraction(1, 100)),
        Limits(max_items=6, max_bits=40, fractions=True),
        Limits(max_items=6, exact=True),
    ],
)
def test_the_worst_right_solver_is_asked_within_the_limits_and_never_failed(limits):
    def solver(items, eps):
        assert not limits.objection(Case(0, "", tuple(items), eps))
        return worst_allowed(items, eps)

    tally = hunted(Function(solver), limits, 900)
    assert (tally.outcomes, tally.answered > 100) == ([], True)
    assert tally.closest is None if limits.exact else tally.closest[0] <= 1


@pytest.mark.parametrize(("patience", "statuses"), [(20, {"undecided"}), (2, set())])
def test_only_the_full_timeout_is_reported_and_neither_ends_the_hunt(patience, statuses):
    class SlowFromFive(Function):
        def ask(self, case, seconds):
            return Fault("timeout", "") if len(case.items) > 4 else super().ask(case)

    limits = Limits(max_items=6)
    tally = hunted(SlowFromFive(Bisecting()), limits, 400, patience=patience, timeout=10)
    assert {outcome.status for outcome in tally.outcomes} == statuses
    assert tally.dropped > 1


def test_an_input_that_the_end_cuts_off_is_not_called_slow():
    solver = Function(None)
    solver.ask = lambda case, seconds: Fault("timeout", "")
    assert hunted(solver, Limits(max_items=3), 50, patience=0.01).dropped == 0


def test_a_skip_is_no_pass():
    solver = Function(None)
    solver.ask = lambda case, seconds: Skip("no")
    tally = hunted(solver, Limits(max_items=4), 100)
    assert ([outcome.status for outcome in tally.outcomes], tally.dropped > 1) == (
        ["skipped"],
        True,
    )


def test_a_better_pair_in_hand_fails_an_answer_that_the_judge_has_no_time_for(monkeypatch):
    monkeypatch.setattr(probing, "assess", lambda case, *_: Outcome(case.id, "", "undecided"))
    prober = Prober(Function(lambda items, eps: ([0], [1])), Limits(), EASY, 1, inf)
    with pytest.raises(Over):
        prober.probe(Case(0, "", (3, 5, 9), Fraction(1, 100)))
    failure = prober.tally.outcomes[0].failure
    assert (failure.kind, failure.witness.ratio) == ("wrong", Fraction(9, 8))


def test_items_that_both_pairs_use_alike_are_merged_in_shrinking():
    solver = Function(WRONG["MergesItemsThatRoundAlike"][0]())
    parts = [10**6 * 3**k + 7**k for k in range(1, 4)]
    items = 217611, 217671, 10000000, 108470054 - sum(parts), *parts, 176397250, 285302586
    case = Case(1, "", items, Fraction(1, 10_000))
    failure = assess(case, solver.ask(case)).failure
    assert len(shrink(failure, solver.ask, Limits(), inf).case.items) <= 6
