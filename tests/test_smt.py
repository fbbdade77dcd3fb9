"""Z3's certificates, held against enumeration, the solver, the judge and cvc5."""

import random
import re
import subprocess
import sys
import threading
from fractions import Fraction

import cvc5
import pytest
import z3

from ssr_verified import ContractViolation, check, exhaustive, judge, optimum, smt
from ssr_verified.conformance.families import conway_guy
from ssr_verified.problem import make_pair
from ssr_verified.smt import certify

HAIR = Fraction(1, 10**40)
HARD = conway_guy(20)  # easy for `optimum`, and far beyond Z3


def instance(seed):
    """Two to seven items: wide integers, fractions, near-doubling, or few values with repeats."""
    rng = random.Random(seed)
    draw = [
        lambda i: rng.randint(1, 10**6),
        lambda i: Fraction(rng.randint(1, 999), rng.randint(1, 99)),
        lambda i: rng.randint(90, 110) * 2**i,
        lambda i: rng.randint(1, 30),
    ][seed % 4]
    items = [draw(i) for i in range(rng.randint(2, 7))]
    rng.shuffle(items)
    return items


SEEDS = range(60)


def ratio_by_adding(items, x, y):
    assert x and y and not set(x) & set(y)
    return Fraction(sum(items[i] for i in x), sum(items[i] for i in y))


def ask_z3(text):
    solver = z3.Solver()
    solver.from_string(text)
    return str(solver.check())


def ask_cvc5(text):
    solver = cvc5.Solver(cvc5.TermManager())
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "claim")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.strip()


def test_most_instances_have_no_equal_sums_and_some_have():
    assert 45 <= sum(exhaustive.opt(instance(seed)) > 1 for seed in SEEDS) < len(SEEDS)


@pytest.mark.parametrize("seed", SEEDS)
def test_enumeration_optimum_the_judge_and_z3_agree(seed):
    items = instance(seed)
    opt = exhaustive.opt(items)
    certificate = certify(items)
    assert certificate and certificate.status == "accepted" and certificate.witness is None
    assert ratio_by_adding(items, certificate.x, certificate.y) == certificate.ratio == opt
    assert optimum(items).ratio == opt
    assert check(items, certificate.x, certificate.y, eps=0)
    for limit in opt - HAIR, opt, opt + HAIR:
        assert ask_z3(smt.claim(items, limit)) == ("sat" if limit > opt else "unsat")
        assert bool(judge.pair_below(items, limit)) == (limit > opt)


@pytest.mark.parametrize("seed", SEEDS)
def test_any_pair_is_accepted_or_gets_a_better_one(seed):
    items, rng = instance(seed), random.Random(seed)
    used = rng.sample(range(len(items)), rng.randint(2, len(items)))
    cut = rng.randrange(1, len(used))
    given = ratio_by_adding(items, used[:cut], used[cut:])
    certificate = certify(items, used[:cut], used[cut:])
    assert certificate.ratio == max(given, 1 / given)
    assert certificate.status == check(items, used[:cut], used[cut:], eps=0).status
    if certificate.ratio == exhaustive.opt(items):
        assert certificate
    else:
        assert not certificate and certificate.status == "rejected"
        witness = certificate.witness
        assert 1 <= ratio_by_adding(items, witness.x, witness.y) < certificate.ratio


def test_cvc5_rechecks_a_true_and_a_false_claim():
    items = ["2/3", 1, "4/3", "100.5"]  # in thirds 2, 3 and 4, so the optimum is (2 + 3) / 4
    true, false = certify(items, [2], [0, 1]), certify(items, [2], [1])
    assert (true.status, ask_cvc5(true.smtlib)) == ("accepted", "unsat")
    assert (false.status, ask_cvc5(false.smtlib)) == ("rejected", "sat")


def test_z3_reads_the_exported_text(monkeypatch):
    read, original = [], z3.Solver.from_string
    monkeypatch.setattr(
        z3.Solver, "from_string", lambda self, text: (read.append(text), original(self, text))
    )
    certificate = certify([2, 3, 4])
    assert read == [certificate.smtlib]


def test_only_declared_constants_are_multiplied():
    text = smt.claim([2, Fraction(7, 2), 4], Fraction(9, 8))
    factors = re.findall(r"\(\* \d+ (\w+)\)", text)
    assert len(factors) == text.count("(*") == 4
    assert all(f"(declare-const {factor} Real)" in text for factor in factors)


def test_ratio_one_among_many_items():
    certificate = certify(range(1, 501))
    assert certificate and certificate.ratio == 1


def test_numbers_of_over_4300_digits():
    big = 10**4400
    items = [2 * big + 1, 3 * big, Fraction(12 * big + 1, 3)]
    accepted, rejected = certify(items), certify(items, [2], [1])
    assert accepted and accepted.ratio == Fraction(5 * big + 1) / items[2]
    assert (rejected.witness.x, rejected.witness.y) == ((0, 1), (2,))
    assert "'accepted'" in repr(accepted) and "'rejected'" in repr(rejected)


@pytest.mark.parametrize(
    ("x", "y", "why"),
    [
        ([], [1], "empty"),
        ([0, 1], [1], "twice"),
        ([3], [1], "out of range"),
        ([-1], [1], "negative"),
        ([0.0], [1], "not an integer"),
        ([0], [True], "not an integer"),
    ],
)
def test_a_defective_pair_is_rejected_and_claims_nothing(x, y, why):
    certificate = certify([2, 3, 4], x, y)
    assert certificate.status == "rejected" and why in certificate.reason
    assert (certificate.witness, certificate.ratio, certificate.smtlib) == (None, None, None)


@pytest.mark.parametrize(
    ("call", "error", "why"),
    [
        (lambda: certify([2, 0]), ValueError, r"items\[1\]"),
        (lambda: certify("23"), TypeError, "list of numbers"),
        (lambda: certify([2, 3], [0]), TypeError, "both x and y"),
        (lambda: certify([2, 3], y=[0]), TypeError, "both x and y"),
        (lambda: certify([2, 3], 0, 1), TypeError, "x must be a list"),
        (lambda: certify([2, 3], time_limit=0), ValueError, "time_limit"),
    ],
)
def test_bad_input(call, error, why):
    with pytest.raises(error, match=why):
        call()


@pytest.mark.parametrize("seconds", [1e-9, 0.2])
def test_running_out_of_time_is_undecided_and_stops_z3(seconds):
    best, threads = optimum(HARD, check=False), threading.active_count()
    certificate = certify(HARD, best.x, best.y, time_limit=seconds)
    assert not certificate and certificate.status == "undecided" and certificate.smtlib
    assert threading.active_count() == threads


def test_the_time_limit_covers_the_search_for_the_pair():
    rng = random.Random(0)
    items = [rng.getrandbits(200) for _ in range(100)]
    certificate = certify(items, time_limit=0.05)
    assert certificate.status == "undecided" and "search" in certificate.reason
    assert certificate.ratio == ratio_by_adding(items, certificate.x, certificate.y)


def test_a_time_limit_longer_than_a_thread_can_wait():
    assert certify([2, 3, 4], time_limit=1e300)


def test_unknown_is_undecided(monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown)
    assert certify([2, 3, 4]).status == "undecided"


def test_an_error_inside_z3_is_undecided(monkeypatch):
    def fail(self):
        raise z3.Z3Exception("out of memory")

    monkeypatch.setattr(z3.Solver, "check", fail)
    certificate = certify([2, 3, 4])
    assert certificate.status == "undecided" and "out of memory" in certificate.reason


def test_a_witness_that_does_not_add_up_is_not_believed(monkeypatch):
    monkeypatch.setattr(smt, "_ask_z3", lambda *_: ("rejected", "", ([2], [1])))
    with pytest.raises(ContractViolation, match="no pair with a ratio below 4/3"):
        certify([2, 3, 4], [2], [1])


def test_z3_beating_our_own_pair_is_our_fault(monkeypatch):
    monkeypatch.setattr(smt, "optimum", lambda items, **_: make_pair(items, [2], [1]))
    with pytest.raises(ContractViolation, match=r"items = \[2, 3, 4\]"):
        certify([2, 3, 4])


def python(code):
    command = [sys.executable, "-c", code]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout


def test_ctrl_c_stops_z3_and_is_no_verdict():
    code = f"""
import os, signal, threading, z3
from ssr_verified.smt import certify

def check(self, original=z3.Solver.check):
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    return original(self)

z3.Solver.check = check
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    print(certify({HARD}))
except KeyboardInterrupt:
    print("interrupted")
"""
    assert python(code) == "interrupted\n"


def test_importing_does_not_load_z3():
    assert python("import sys, ssr_verified.smt; print('z3' in sys.modules)") == "False\n"
