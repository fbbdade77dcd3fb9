"""The default method's own steps. The whole is held against enumeration in test_solver.py."""

from fractions import Fraction

import pytest

from ssr_verified.budget import Budget
from ssr_verified.contracts import paranoid_mode
from ssr_verified.paper import make_pair
from ssr_verified.search.sweep import _standing, improve, sweep, windows
from tests.paper.oracles import EPSILONS, INSTANCES, opt, opt_largest, steps_of, true_ratio

ZERO, HAIR = Fraction(0), Fraction(1, 10**60)


def test_the_sweep_is_within_its_factor_and_exact_at_zero():
    for k, items in enumerate(INSTANCES[:50]):
        eps = EPSILONS[k % len(EPSILONS)]
        assert true_ratio(items, sweep(items, eps)) <= (1 + eps) * opt(items)
        assert true_ratio(items, sweep(items, ZERO)) == opt(items)


def test_a_ratio_of_exactly_one_plus_eps_is_enough():
    pair = make_pair([7, 8], [0], [1])
    assert _standing(pair, Fraction(1, 7)) == (True, Fraction(8, 7))
    assert _standing(pair, Fraction(1, 7) - HAIR) == (False, 1 + Fraction(1171, 8192))


@pytest.mark.parametrize("unit", [1, Fraction(1, 64)])
def test_a_window_drops_as_much_as_its_share_allows(unit):
    items = [unit * item for item in (1, 2, 4, 7, 8, 23, 24, 56, 99)]
    starts = [0, 0, 0, 0, 1, 1, 2, 3]  # 1, 1 + 2 and 1 + 2 + 4 are an eighth of 8, 24 and 56
    expected = [range(start, top + 2) for top, start in enumerate(starts)]
    assert list(windows(items, Fraction(1, 8))) == expected
    assert {window.start for window in windows(items, ZERO)} == {0}


def test_a_window_is_solved_exactly_if_the_bound_is_above_its_optimum():
    for items in INSTANCES[:50]:
        best = opt_largest(items)
        assert true_ratio(items, improve(items, ZERO, best + HAIR, Budget())) == best
        assert improve(items, ZERO, best, Budget()) is None


def test_the_steps_that_a_sweep_reports():
    """ε/8 of 800 allows dropping 10, and the step is the power of two below (ε/4)·5700/(9·4)."""
    steps = []
    items, eps = [1, 9, 200, 800, 5000, 5700], Fraction(1, 10)
    budget = Budget(on_step=steps.append)
    assert sweep(items, eps, budget=budget).ratio == Fraction(59, 58)
    facts = [
        (step.statement, *step.facts.values()) for step in steps if step.statement != "Lemma 10"
    ]
    assert facts[0] == ("Start", Fraction(57, 50))
    assert facts[7:11] == [("Window", 5, 2), ("Lemma 21",), ("Window", 6, 2), ("Lemma 18", 2)]
    assert facts[-2:] == [("Window", Fraction(59, 58)), ("Stop",)] and budget.position == 5


def test_an_eighth_of_eps_goes_to_dropping_and_a_quarter_to_rounding(monkeypatch):
    calls = []
    monkeypatch.setattr(
        "ssr_verified.search.sweep.improve", lambda w, e, *_: calls.append((list(w), e))
    )
    with paranoid_mode(False):
        sweep([1, 4, 79, 400, 9000], Fraction(1, 10))
    assert calls[-2:] == [([1, 4, 79, 400], Fraction(1, 40)), ([79, 400, 9000], Fraction(1, 40))]


def test_the_sweep_says_why_it_stopped():
    early = steps_of(sweep, [10, 11, 500], Fraction(1, 10))
    assert [action for _, action in early][1:] == ["the ratio is at most 1+ε, and OPT ≥ 1"]
    late = steps_of(sweep, [10, 11, 15], Fraction(1, 100))
    assert ("Lemma 16", "found nothing better than the best so far") in late
    assert ("Stop", "every top item was tried") in late
