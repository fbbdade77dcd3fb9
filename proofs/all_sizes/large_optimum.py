"""Section 4.7: Lemma 21 and Theorem 22. One symbol stands for the sum of a run of items."""

from fractions import Fraction
from types import SimpleNamespace

from proofs.definitions import Sums, no_worse, within
from proofs.machinery.harness import Claim, for_all_sizes
from proofs.machinery.paths import assume
from proofs.machinery.shipped import shipped
from proofs.machinery.symbols import Draw, Symbol
from ssr_verified.paper import large_optimum, rounding, scheme
from ssr_verified.problem import better, make_pair


def _any_rival(draw: Draw, rest: Symbol, largest: Symbol) -> Sums:
    """The sums of a pair with the largest item in X."""
    x, y = draw.positive("x y")
    assume(x >= largest, x + y <= largest + rest)
    return x, y


@for_all_sizes("Lemma 21")
def heavy_top_against_all_is_optimal(draw: Draw) -> Claim:
    """The first case: no pair with the largest item beats that item against all the others."""
    rest, largest = items = draw.positive("rest largest")
    assume(large_optimum.outweighs_the_rest(items))
    rival = _any_rival(draw, rest, largest)
    return Claim(no_worse((largest, rest), rival), twin=lambda: no_worse(rival, (largest, rest)))


@for_all_sizes("Lemma 21")
def crossing_run_is_within_root_two(draw: Draw) -> Claim:
    """The second case: `item` is the one that takes the run past the largest, and is its least."""
    item, run, largest = items = draw.positive("item run largest")
    assume(item <= run <= largest < run + item)
    pair = better(make_pair(items, [2], [0, 1]), make_pair(items, [2], [1]))
    x, y = pair.sum_x, pair.sum_y
    return Claim(y <= x and x * x <= 2 * y * y, twin=lambda: within((x, y), Fraction(141, 100)))


@for_all_sizes("Lemma 21")
def opt_largest_at_most_two_is_exact(draw: Draw) -> Claim:
    """The shipped test says yes if and only if OPT_L ≤ 2, and always in the second case."""
    rest, largest = items = draw.positive("rest largest")
    says_yes = shipped(rounding.opt_largest_at_most_two)(items)
    if not large_optimum.outweighs_the_rest(items):  # OPT_L ≤ √2
        return Claim(says_yes, twin=lambda: True)
    if says_yes:
        return Claim(within((largest, rest), 2), twin=lambda: largest**2 <= 2 * rest**2)
    return Claim(not within(_any_rival(draw, rest, largest), 2), twin=lambda: True)


@for_all_sizes("Theorem 22")
def lemmas_19_and_21_cover_every_case(draw: Draw) -> Claim:
    """`solve_largest` calls Lemma 19 only where OPT_L ≤ 2, and answers within 1+ε of OPT_L."""
    eps = draw.eps()
    opt, rough, fine = draw.positive("opt rough fine")
    assume(1 <= opt <= rough, rough * rough <= 2 or rough == opt)  # Lemma 21
    assume(opt > 2 or fine <= (1 + eps) * opt)  # Lemma 19
    rough_pair, fine_pair = (SimpleNamespace(sum_x=r, sum_y=1, ratio=r) for r in (rough, fine))
    calls = []

    def solve_small_optimum(*arguments: object, budget: object) -> SimpleNamespace:
        calls.append(arguments)
        return fine_pair

    answer = shipped(
        scheme.solve_largest,
        root_two_approximation=lambda _: rough_pair,
        solve_small_optimum=solve_small_optimum,
    )([], eps)
    return Claim(
        (not calls or (opt <= 2 and calls == [([], eps)])) and answer.ratio <= (1 + eps) * opt,
        twin=lambda: answer.ratio <= opt,
    )
