"""Properties of the lemmas that branch. Each test also fails if a branch is never taken."""

from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fuzz.strategies import (
    crowded_instances,
    dense_instances,
    epsilons,
    small_instances,
    small_optima,
    sparse_instances,
)
from ssr_verified import check, exhaustive, paper
from ssr_verified.budget import Budget
from ssr_verified.search.sweep import sweep
from tests.paper.oracles import true_ratio

LOOSE = st.integers(87, 99).map(lambda percent: Fraction(percent, 100))


class Witness(Budget):
    """Counts the steps that it hears, and those that leave items out of a window."""

    def __init__(self):
        super().__init__(on_step=self.hear)
        self.heard = Counter()

    def hear(self, step):
        self.heard[step.action] += 1
        if step.action == "took a window":
            self.heard["cut items off"] += step.facts["items"] < step.facts["ℓ"]
        self.heard["cut items off"] += step.facts.get("dropped", 0) > 0

    def missed(self, *actions):
        return [action for action in actions if not self.heard[action]]


@pytest.fixture
def witness():
    return Witness()


def test_most_small_instances_have_an_optimum_above_one():
    optima = []

    @given(small_instances())
    def run(items):
        optima.append(exhaustive.opt(items))

    run()
    assert sum(best > 1 for best in optima) > len(optima) / 2


def test_lemma_19_by_both_algorithms(witness):
    @given(small_optima(), epsilons(Fraction(1, 10)) | epsilons())
    def run(items, eps):
        pair = paper.solve_small_optimum(items, eps, budget=witness)
        assert true_ratio(items, pair) <= (1 + eps) * exhaustive.opt_largest(items)

    run()
    too_few = "found too few subset sums in B for Lemma 12"
    assert not witness.missed("chose Algorithm 1", "chose Algorithm 2", too_few)


def test_lemma_19_by_lemma_12(witness):
    @given(crowded_instances(), epsilons(Fraction(1, 10)))
    def run(items, eps):
        assert true_ratio(items, paper.solve_small_optimum(items, eps, budget=witness)) <= 1 + eps

    run()
    assert not witness.missed("chose Algorithm 2", "met in the middle for equal sums")


def test_theorem_22_by_both_branches_of_lemma_21(witness):
    @given(small_instances(), epsilons())
    def run(items, eps):
        pair = paper.solve_largest(items, eps, budget=witness)
        assert true_ratio(items, pair) <= (1 + eps) * exhaustive.opt_largest(items)
        witness.heard["outweighs" if items[-1] >= sum(items[:-1]) else "scans"] += 1

    run()
    assert not witness.missed("is exact, as its ratio exceeds √2", "shows that OPT_L ≤ √2")
    assert not witness.missed("outweighs", "scans")


def test_lemma_4_in_its_dense_case(witness):
    @given(dense_instances())
    def run(instance):
        items, eps = instance
        assert true_ratio(items, paper.best_window_pair(items, eps, budget=witness)) <= 1 + eps

    run()
    assert not witness.missed("found a dense run (case 1)")


def test_lemma_4_in_its_sparse_case_with_windows_that_cut(witness):
    @given(sparse_instances(28, 45), LOOSE)
    def run(items, eps):
        pair = paper.best_window_pair(items, eps, budget=witness)
        assert check(items, pair.x, pair.y, eps)

    run()
    assert not witness.missed("solves every window exactly (case 2)", "cut items off")


def test_theorem_1_with_windows_that_cut(witness):
    @given(sparse_instances(52, 60), LOOSE)
    def run(items, eps):
        pair = paper.approximation_scheme(items, eps, budget=witness)
        assert check(items, pair.x, pair.y, eps)

    run()
    assert not witness.missed("cut items off", "joined the point sets")


def test_the_default_method_by_every_shortcut(witness):
    @given(small_instances(12) | sparse_instances(12, 40), epsilons(Fraction(1, 10)) | epsilons())
    def run(items, eps):
        pair = sweep(items, eps, budget=witness)
        assert check(items, pair.x, pair.y, eps)

    run()
    assert not witness.missed(
        "the ratio is at most 1+ε, and OPT ≥ 1",
        "every top item was tried",
        "is exact, as the top item outweighs the rest",
        "rounded up to multiples of δ",
        "found nothing better than the best so far",
        "holds a better pair",
        "cut items off",
    )
