"""The printed `replay` command meets its failure again, also where one line cannot hold it."""

import json
import shlex
from dataclasses import replace
from fractions import Fraction

import pytest

from ssr_verified.cli import main
from ssr_verified.conformance import runner
from ssr_verified.conformance.cases import Case, Limits
from ssr_verified.conformance.function import Function
from ssr_verified.conformance.outcomes import Failure
from ssr_verified.conformance.plan import Plan
from ssr_verified.conformance.replies import Fault
from tests.conformance.right_solvers import Bisecting
from tests.conformance.test_program import THREE, TWO, UNRULY, replaying

LONG = Case(1, "dust", (10**2100, 2 * 10**2100, 10**2100 + 1), Fraction(1, 2))


def test_a_failure_that_needs_its_past_is_replayed_with_the_same_jobs(capsys):
    options = ["--timeout", "120", "--cases", "4", "--max-items", "2", "--jobs", "2"]
    main(["conform", "--json", *options, "--", *UNRULY, "stateful"])
    failures = json.loads(capsys.readouterr().out)["failures"]
    main(["conform", "--json", *shlex.split(failures[0]["replay"])[2:]])
    again = json.loads(capsys.readouterr().out)["failures"]
    assert {one["id"] for one in again} == {one["id"] for one in failures} == {3, 4}


@pytest.mark.parametrize("first_id", [1, 2])
def test_a_long_case_of_a_file_is_found_by_its_place(first_id):
    plan = Plan(Limits(), replay="f", replayed=[replace(TWO, id=first_id), LONG], jobs=2)
    failure = Failure(replace(LONG, eps=Fraction(1, 3)), "wrong", "", shrunk_from=LONG)
    command = replace(plan, families=("dust",)).replay_command(failure)
    assert command == "ssr conform --replay f --family dust --shard 2/2 --hard --"


def test_the_hunt_numbers_its_inputs_within_the_protocol():
    class Strict(Function):
        def ask(self, case, seconds=None):
            return Fault("crash", f"on id {case.id}") if case.id != top else super().ask(case)

    top = 2**53 - 1
    plan = replace(replaying(replace(TWO, id=top)), hunt=600)
    (failure,) = runner.run([Strict(Bisecting())], plan).failures()
    assert failure.case.id < top


def test_a_timeout_on_the_second_try_is_not_reported_as_a_pass():
    class SlowAfterOnce(Function):
        def ask(self, case, seconds=None):
            return Fault("timeout", "") if self.seconds else super().ask(case)

    solver = SlowAfterOnce(lambda items, eps: ([0], [2]))
    (failure,) = runner.run([solver], replaying(THREE)).failures()
    assert (failure.kind, failure.repeats) == ("wrong", None)
