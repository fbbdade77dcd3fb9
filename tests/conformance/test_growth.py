"""`ssr growth`, on solvers that state their own time, so that no test reads the clock."""

import json

import pytest

from ssr_verified.cli import main
from ssr_verified.conformance.cases import Limits
from ssr_verified.conformance.function import Function
from ssr_verified.conformance.growth import reports, timing
from ssr_verified.conformance.growth.fit import Sample, exponent
from ssr_verified.conformance.plan import Plan
from ssr_verified.conformance.replies import Fault
from tests.conformance.right_solvers import Sweep
from tests.conformance.test_program import UNRULY

LIMITS = Limits(max_items=8, max_bits=62)


class Stating(Function):
    """Takes 1/√ε milliseconds, or n² where ε is fixed, and times out from `slow` items."""

    def __init__(self, slow=99):
        super().__init__(Sweep())
        self.slow = slow

    def ask(self, case, seconds):
        assert not LIMITS.objection(case)
        reply = super().ask(case) if len(case.items) < self.slow else Fault("timeout", "was slow")
        by_items = case.eps.denominator == 10_000
        self.seconds = (len(case.items) ** 2 if by_items else float(case.eps) ** -0.5) / 1000
        return reply


@pytest.fixture(autouse=True)
def _no_step_is_slow(monkeypatch):
    monkeypatch.setattr(timing, "_SLOW", 600)
    monkeypatch.setattr(timing, "_REPEATS", 1)


def test_the_exponents_are_fitted_and_drawn():
    curves = timing.climb(Stating(), LIMITS, lambda news: None)
    report = json.loads(reports.as_json(curves, Plan(LIMITS)))
    assert (report["status"], report["exponent"]) == ("passed", pytest.approx(0.5))
    assert [curve["exponent"] for curve in report["by_items"]] == pytest.approx([2, 2])
    assert {"name": "random, 100 items", "exponent": None, "runs": []} in report["families"]
    text = reports.as_text(curves, Plan(LIMITS))
    assert "1/eps^0.50; the paper's bound is 1/eps^0.9386" in text
    assert any("|" in line and "f" in line for line in text.splitlines())


def test_a_timeout_ends_its_ladder_only_and_is_no_pass():
    curves = timing.climb(Stating(slow=6), LIMITS, lambda news: None)
    assert all(curve.steps[-1].timed_out for curve in curves if curve.steps)
    assert timing.status(curves) == "passed"
    ladders = sum(bool(curve.steps) for curve in curves)
    assert reports.as_text(curves, Plan(LIMITS)).endswith(f" passed, {ladders} timed out\n")
    assert timing.status(timing.climb(Stating(slow=0), LIMITS, lambda news: None)) == "undecided"


def test_a_run_that_did_not_finish_can_only_steepen_the_fit():
    line = [Sample(n, n, True, n) for n in (1, 2, 4)]
    assert exponent([*line, Sample(8, 1, False, 1)]) == pytest.approx(1)
    assert exponent([*line, Sample(8, 64, False, 64)]) == pytest.approx(1.9)
    assert exponent(line[:2]) is None


def test_a_wrong_answer_fails_the_command(capsys):
    assert main(["growth", "--timeout", "120", "--json", "--", *UNRULY, "first-two"]) == 1
    (failure,) = json.loads(capsys.readouterr().out)["failures"]
    assert (failure["kind"], "ssr conform --replay" in failure["replay"]) == ("wrong", True)
