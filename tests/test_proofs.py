"""Every proof passes, and fails when it, a shipped constant or the shipped code is wrong."""

import inspect
import math
import operator
import sys
from fractions import Fraction
from itertools import permutations, product

import pytest

from proofs import __main__ as command
from proofs.catalogue import PROOFS
from proofs.machinery import prover
from proofs.machinery.harness import Claim, Failure, check, for_all_sizes, up_to
from proofs.machinery.paths import assume, explore
from proofs.machinery.symbols import Draw
from ssr_verified import judge
from ssr_verified.paper import geometry, large_optimum, pigeonhole, pruning, rounding, sumsets
from ssr_verified.search import start, sweep

NAMED = {proof.name: proof for proof in PROOFS}


@pytest.mark.parametrize("proof", PROOFS, ids=lambda proof: proof.name)
def test_proof(proof):
    assert check(proof) > 0


def test_no_two_proofs_share_a_name():
    assert len(NAMED) == len(PROOFS)


# The harness.


def about_squares(holds, twin, hypothesis=lambda x: True):
    @for_all_sizes("Example")
    def squares(draw):
        [x] = draw.reals("x")
        assume(hypothesis(x))
        return Claim(holds(x), lambda: twin(x))

    return squares


SOUND = about_squares(lambda x: x * x >= 0, lambda x: x * x > 0)
FALSE = about_squares(lambda x: (x - 7) ** 2 > 0, lambda x: False)


def test_a_sound_proof_passes():
    assert check(SOUND) == 1


def test_a_claim_that_is_false_at_one_point_fails_and_names_it():
    with pytest.raises(Failure, match=r"the claim is false at x\.0 = 7"):
        check(FALSE)


def test_empty_hypotheses_fail():
    with pytest.raises(Failure, match="no numbers meet the hypotheses"):
        check(about_squares(lambda x: False, lambda x: False, lambda x: x * x < 0))


def test_hypotheses_that_are_empty_at_one_size_fail():
    @up_to("Example", [1, 2, 3])
    def skips_two(draw, n):
        assume(n != 2)
        return Claim(True, lambda: False)

    with pytest.raises(Failure, match="no numbers meet the hypotheses"):
        check(skips_two)


def test_an_unrefuted_twin_fails():
    with pytest.raises(Failure, match="the wrong twin was not refuted"):
        check(about_squares(lambda x: x * x >= 0, lambda x: x * x > -1))


@pytest.mark.parametrize("name", ["unrounding_keeps_the_ratio", "search_runs"])
def test_unknown_fails(monkeypatch, name):
    monkeypatch.setattr(prover, "RESOURCE_LIMITS", (1,))
    with pytest.raises(Failure, match="Z3 gave no verdict"):
        check(NAMED[name])


@pytest.mark.parametrize(
    "peek", [lambda x: 1 / x, hash, int, float, lambda x: x * 0.5, lambda x: x == "0"]
)
def test_dividing_by_zero_and_leaving_exact_arithmetic_fail(peek):
    with pytest.raises(Failure, match="was raised at"):
        check(about_squares(lambda x: peek(x) is not None, lambda x: False))


def test_deep_sizes_run_only_when_asked_for():
    proof = up_to("Example", [1], deep=[2])(lambda draw, n: Claim(n < 2, lambda: False))
    assert (check(proof), proof.reach(), proof.reach(True)) == (1, "up to n = 1", "up to n = 2")
    with pytest.raises(Failure, match="the claim is false"):
        check(proof, deep=True)


def test_every_path_is_taken():
    def order(path):
        values = Draw(path).reals("a b c d")
        return tuple(sorted(range(4), key=values.__getitem__))

    assert set(explore(order)) == set(permutations(range(4)))
    assert sorted(explore(lambda path: Draw(path).one_of("abc"))) == ["a", "b", "c"]


@pytest.mark.parametrize(
    "operation",
    [
        *(getattr(operator, name) for name in ("add", "sub", "mul", "truediv", "floordiv")),
        *(getattr(operator, name) for name in ("lt", "le", "eq", "ne", "ge", "gt")),
        lambda a, b: math.ceil(a) + math.floor(b),
        lambda a, b: abs(a) ** 3 - (2 - b) * Fraction(-2, 3),
        lambda a, b: 5 / a + b / 7 + bool(a - b),
    ],
)
def test_symbols_compute_as_fractions_do(operation):
    for values in product([Fraction(-7, 2), Fraction(2, 3), Fraction(2)], repeat=2):

        def agrees(path, values=values):
            symbols = Draw(path).reals("a b")
            assume(tuple(symbols) == values)
            return operation(*symbols) == operation(*values)

        assert list(explore(agrees)) == [True]


def test_the_command_prints_a_table_and_gives_a_status(monkeypatch, capsys):
    assert command.main(["log_bounds"]) == 0
    header, row, _, summary = capsys.readouterr().out.splitlines()
    assert header.split()[:3] == ["statement", "proof", "reach"]
    assert row.split()[:4] == ["Log", "log_bounds", "all", "sizes"]
    assert summary.startswith("1 of 1 proved")
    monkeypatch.setattr(command, "PROOFS", [FALSE, SOUND])
    assert command.main([]) == 1
    assert "FAILED: the claim is false" in capsys.readouterr().out
    with pytest.raises(SystemExit, match="2"):
        command.main(["no_such_proof"])


# The proofs are about what is shipped.


@pytest.mark.parametrize(
    ("constant", "value", "name"),
    [
        ("DENSITY", 3, "sparse_tail_is_small"),
        ("DENSITY", 2, "dense_step_is_fine"),
        ("REDUCTION_DIVISOR", 2, "thirds_of_eps_suffice"),
        ("BALANCED_DIVISOR", 1, "equal_rounded_sums_are_close"),
        ("OPTIMUM_DIVISOR", 8, "rounding_loses_at_most_eps"),
        ("OPTIMUM_DIVISOR", 10, "steps_bound_the_point_sets"),
        ("TAU_BASE", 107, "exponent_is_0_93856"),
        ("TAU_BASE", 109, "tau_balances_the_costs"),
        ("TAU_FACTOR", 3, "tau_balances_the_costs"),
        ("TAU_FACTOR", 5, "exponent_is_0_93856"),
        ("DROPPING_SHARE", Fraction(1, 7), "shares_lose_three_sevenths"),
        ("ROUNDING_SHARE", Fraction(1, 3), "shares_lose_three_sevenths"),
        ("sums_factor", lambda n, alpha, beta: 2 * n + 1, "one_beta_sum_has_few_alpha_sums"),
    ],
)
def test_a_changed_constant_breaks_a_proof(monkeypatch, constant, value, name):
    for module in [m for key, m in sys.modules.items() if key.startswith("ssr_verified.")]:
        if constant in vars(module):
            monkeypatch.setattr(module, constant, value)
    with pytest.raises(Failure, match="the claim is false"):
        check(NAMED[name])


@pytest.mark.parametrize(
    ("function", "right", "wrong", "name"),
    [
        (large_optimum.root_two_approximation, "i + 1)", "i)", "root_two_approximation_runs"),
        (sumsets.add_item, "x - item, y + item", "x - item, y", "point_set_runs"),
        (geometry._tangent, "> 0", "< 0", "steepest_to_the_right_runs"),
        (geometry._push, ">= 0", "<= 0", "hull_loses_no_tangent"),
        (pigeonhole.sums_needed, "+ 2", "+ 1", "enough_sums_for_lemma_11"),
        (rounding.opt_largest_at_most_two, "2 *", "3 *", "opt_largest_at_most_two_is_exact"),
        (pruning.pruned_point_sets, ">= rest", ">= 0", "pruned_optimum_runs"),
        (pruning._tolerance, "p + q", "2 * p", "good_pairs_are_within_the_tolerance"),
        (pruning._near_lattice, "len(outside) + 1", "len(outside)", "near_lattice_runs"),
        (sweep.windows, "items[top - 1]", "items[top]", "windows_runs"),
        (sweep.improve, "* below.numerator", "* 1", "improve_solves_its_window"),
        (start._oppose, "worse[3] | other[2]", "other[2]", "opposed_groups_keep_their_sums"),
        (start._balanced_group, "2 * eps.denominator", "1", "balanced_group_runs"),
        (judge._gain, "(loss + 1)", "loss", "grid_never_understates"),
        (judge._pair_with_top, "negligible * _gain(0, p, q)", "0", "pair_with_top_runs"),
        (judge._search, "moves[1:]", "moves[2:]", "search_runs"),
        (judge.pair_below, "under += ", "under = ", "pair_below_runs"),
    ],
)
def test_a_planted_fault_breaks_a_proof(monkeypatch, function, right, wrong, name):
    bare = inspect.unwrap(function)
    source = inspect.getsource(bare)
    assert source.count(right) == 1
    names = dict(bare.__globals__)
    exec(source[source.index("def ") :].replace(right, wrong), names)
    monkeypatch.setattr(bare, "__code__", names[bare.__name__].__code__)
    with pytest.raises(Failure, match=r"the claim is false|ContractViolation"):
        check(NAMED[name])
