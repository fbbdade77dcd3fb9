"""R ≤ (1+ε)·OPT for every method, steered toward the inputs where it comes closest to failing."""

import random
from fractions import Fraction

import pytest
from hypothesis import given, target
from hypothesis import strategies as st

from fuzz.strategies import epsilons, small_instances, sparse_instances
from ssr_verified import check, exhaustive, optimum, solve
from ssr_verified.baseline import windowed_baseline
from ssr_verified.contracts import paranoid_mode
from tests.instances import ratio_of
from tests.search.modes import MODES, lattice_start

METHODS = {
    "default": lambda items, eps: solve(items, eps, check=False),
    "paper": lambda items, eps: solve(items, eps, method="paper", check=False),
    "baseline": lambda items, eps: solve(items, eps, method="baseline", check=False),
    "windowed baseline": windowed_baseline,
}


@pytest.mark.parametrize("method", METHODS)
@given(small_instances(), epsilons(Fraction(1, 10)) | epsilons())
def test_the_guarantee_against_enumeration(method, items, eps):
    answer = METHODS[method](items, eps)
    loss = ratio_of(items, answer.x, answer.y) / exhaustive.opt(items) - 1
    target(float(loss / eps), label="share of ε used")
    assert 0 <= loss <= eps


@pytest.mark.parametrize("mode", MODES)
def test_the_guarantee_whatever_the_lattice_does(mode):
    @given(small_instances(), st.just(0) | epsilons(), st.randoms(use_true_random=False))
    def run(items, eps, rng):
        best = exhaustive.opt(items)
        answer = solve(items, eps, check=False) if eps else optimum(items, check=False)
        assert best <= ratio_of(items, answer.x, answer.y) <= (1 + eps) * best
        for x, y in (answer.x, answer.y), ([0], rng.sample(range(1, len(items)), 1)):
            verdict, ratio = check(items, x, y, eps), ratio_of(items, x, y)
            assert verdict.status == ("accepted" if ratio <= (1 + eps) * best else "rejected")
            witness = verdict.witness
            assert verdict or ratio_of(items, witness.x, witness.y) * (1 + eps) < ratio

    with lattice_start(mode) as pairs:
        run()
    assert bool(pairs) == (mode not in ("off", "finds nothing"))


@pytest.mark.parametrize("mode", ["forced on", "guesses"])
def test_the_lattice_against_the_sweep_alone(mode):
    @given(st.integers(9, 14), st.integers(8, 40), st.integers(), st.just(0) | epsilons())
    def run(n, bits, seed, eps):
        rng = random.Random(seed)
        items = [rng.getrandbits(bits) + 1 for _ in range(n)]
        with lattice_start("off"):
            best = optimum(items, check=False).ratio
        with lattice_start(mode):
            answer = solve(items, eps, check=False) if eps else optimum(items, check=False)
        assert best <= ratio_of(items, answer.x, answer.y) <= (1 + eps) * best

    with paranoid_mode(False):
        run()


@given(small_instances())
def test_optimum_against_enumeration(items):
    answer = optimum(items)
    assert ratio_of(items, answer.x, answer.y) == answer.lower_bound == exhaustive.opt(items)


def share_used(items, answer, eps):
    """The least number of quarters of ε with which the judge accepts the answer."""
    return next((k for k in range(5) if check(items, answer.x, answer.y, eps * k / 4)), None)


@given(sparse_instances(12, 150), epsilons())
def test_the_default_method_against_the_judge(items, eps):
    share = share_used(items, METHODS["default"](items, eps), eps)
    assert share is not None
    target(share, label="quarters of ε used")


@pytest.mark.parametrize("method", list(METHODS)[1:])
@given(sparse_instances(12, 60), epsilons(Fraction(1, 10)))
def test_the_slow_methods_against_the_judge(method, items, eps):
    share = share_used(items, METHODS[method](items, eps), eps)
    assert share is not None
    target(share, label="quarters of ε used")


@given(small_instances(12), st.fractions(Fraction(1, 1000), 1000))
def test_scaling_leaves_the_optimum_unchanged(items, factor):
    assert optimum([item * factor for item in items]).ratio == optimum(items).ratio


@given(small_instances(12).flatmap(st.permutations))
def test_shuffling_leaves_the_optimum_unchanged(items):
    answer = optimum(items)
    assert ratio_of(items, answer.x, answer.y) == optimum(sorted(items)).ratio


@given(small_instances(12).filter(lambda items: len(items) > 2).flatmap(st.permutations))
def test_adding_an_item_never_raises_the_optimum(items):
    assert optimum(items, check=False).ratio <= optimum(items[1:], check=False).ratio
