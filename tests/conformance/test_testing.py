"""`ssr_verified.testing`: the assertion and the strategy."""

from fractions import Fraction

import pytest
from hypothesis import find, given, settings

from ssr_verified.testing import FAMILIES, assert_conforms, instances
from tests.conformance.right_solvers import Sweep
from tests.conformance.wrong_solvers import WRONG

SEEDED = settings(deadline=None, derandomize=True, database=None, max_examples=60)


def test_a_wrong_answer_is_shown_with_a_better_pair():
    with pytest.raises(AssertionError) as raised:
        assert_conforms(WRONG["StopsAtTwiceEps"][0]())
    for label in "family", "items", "eps", "answer", "better", "allowed":
        assert f"\n  {label} " in str(raised.value)


@pytest.mark.parametrize(
    ("solver", "words"),
    [
        (lambda items, eps: 1 / 0, "ZeroDivisionError: division by zero"),
        (lambda items, eps: None, "returned a NoneType"),
        (lambda items, eps: (0, 1), "x must be a list"),
        (lambda items, eps: (items[:1], items[1:]), "out of range|used twice"),
        (lambda items, eps: ([Fraction(10**5000)], [1]), "not an integer"),
    ],
)
def test_anything_but_an_answer_fails(solver, words):
    with pytest.raises(AssertionError, match=words):
        assert_conforms(solver)


def test_a_solver_cannot_pass_by_changing_its_input():
    def sorts_in_place(items, eps):
        items.sort()
        return Sweep()(items, eps)

    with pytest.raises(AssertionError, match="another pair is better"):
        assert_conforms(sorts_in_place)


def test_nothing_to_test_is_refused():
    with pytest.raises(ValueError, match="at least 1"):
        assert_conforms(Sweep(), cases=0)
    with pytest.raises(ValueError, match="two-items"):
        instances(families=["no-such-family"])
    with pytest.raises(ValueError, match="no case of dense"):
        instances(families=["dense"], max_items=8)
    with pytest.raises(ValueError, match="dense cannot be built"):
        assert_conforms(Sweep(), families=["dense"], max_items=8)
    with pytest.raises(ValueError, match="seconds"):
        assert_conforms(Sweep(), hunt=-1)


def test_the_assertion_takes_hard_cases_families_and_a_hunt():
    solver = WRONG["SixteenForNineN"][0]()
    assert_conforms(solver, families=["runner-up"], cases=5)
    with pytest.raises(AssertionError, match="one-way"):
        assert_conforms(solver, hard=True, families="one-way", max_items=13)
    with pytest.raises(AssertionError, match="hunt: "):
        assert_conforms(WRONG["StopsAtTwiceEps"][0](), cases=1, hunt=600, max_items=5)


@SEEDED
@given(instances(max_items=9, max_bits=30, min_eps="1/1000"))
def test_the_strategy_keeps_the_limits(case):
    assert 2 <= len(case.items) <= 9
    assert sum(case.items) < 2**30
    assert Fraction(1, 1000) <= case.eps < 1
    assert case.family in FAMILIES


@pytest.mark.parametrize("name", [*FAMILIES, "near-tie"])
def test_the_strategy_gives_each_family(name):
    quick = settings(SEEDED, phases=["generate"])
    assert find(instances(families=[name]), lambda case: True, settings=quick).family == name
