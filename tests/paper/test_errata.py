"""Each entry of docs/errata.md: what is printed fails, and what replaces it holds."""

from fractions import Fraction
from math import ceil, comb, floor, inf, log

import pytest

from ssr_verified import ContractViolation, paper
from ssr_verified.budget import Budget
from ssr_verified.paper.small_optimum import sums_factor, top_size
from tests.paper.oracles import opt_largest, placings, steps_of


def test_the_mantissa_index_can_exceed_one_over_eps():
    eps, value = Fraction(13, 20), Fraction(19, 10)
    assert paper.round_to_mantissa(value, eps) == 1 + 2 * eps and 1 / eps < 2


def test_log_has_no_smallest_integer():
    assert all(Fraction(2) ** k > k * x + 1 for k in range(-50, 0) for x in (1, 4, 40, 400))
    assert [paper.pigeonhole_log(x) for x in (1, 4, 40, 400)] == [2, 5, 9, 13]


def test_lemma_4s_outline_means_opt_largest():
    assert opt_largest([2, 3, 100]) == 20 > 2 * paper.opt([2, 3, 100]) == 3


def test_lemma_4_rounds_items_beyond_four_over_eps():
    eps, items = Fraction(13, 20), [996, 997, 998, 999, 1000]
    assert paper.pigeonhole_log(4 / eps) == 5
    as_printed = [ceil(item / (eps * 1000 / 4)) for item in items]
    assert as_printed == [7] * 5 and 4 / eps < 7
    with pytest.raises(ContractViolation, match=r"2\^n > Σ\(I\) \+ 1"):
        paper.basic_pigeonhole(as_printed)
    assert 5 * floor(4 / eps) + 1 < 2**5 and paper.dense_case(items, eps).ratio <= 1 + eps


def test_lemma_4_has_no_item_below_its_first_full_window():
    eps, items = Fraction(9, 10), [3**k for k in range(26)]
    assert len(items) - 1 - paper.pigeonhole_log(4 / eps) ** 2 == 0
    pair = paper.make_pair(items, [25], range(25))
    assert paper.sparse_case(items, eps, pair) == pair


def test_lemma_13_takes_in_no_point_with_the_same_x():
    assert paper.steepest_to_the_right([(0, 0)], [(0, 5), (1, 1)]) == [1]


def test_theorem_5s_first_window_is_no_instance():
    assert paper.opt_largest([7]) == inf
    with pytest.raises(ContractViolation, match="at least two"):
        paper.solve_largest([7], Fraction(1, 2))


def test_example_6_needs_five_items():
    assert [opt_largest([*range(1, n)][-4:]) for n in (3, 5, 6)] == [2, 1, 1]
    assert [n for n in range(2, 8) if {n - 1, n - 4} <= {*range(1, n)}] == [5, 6, 7]
    assert paper.opt_largest([1, 2, 3, 4, comb(5, 2)]) == 1


def test_observation_7_fails_with_a_zero():
    assert sum([0, 1]) + 1 < 2**2 and paper.opt([0, 1]) == inf
    with pytest.raises(ContractViolation, match="positive integers"):
        paper.basic_pigeonhole([0, 1])


def test_lemma_13_has_no_maximum_with_nothing_to_the_right():
    assert paper.steepest_to_the_right([(1, 0)], [(0, 1), (1, 1)]) == [None]


def test_lemma_14_is_finite_with_a_q_straight_below_a_p():
    ps, qs = [(0, 5)], [(0, 1), (1, 7)]
    i, j = paper.steepest_match(ps, qs)
    assert Fraction(qs[j][1] - ps[i][1], abs(qs[j][0] - ps[i][0])) == 2
    assert paper.steepest_match(ps, qs[:1]) is None
    assert paper.steepest_match(ps, [(0, 6), (1, 7)]) == (0, 0)


def test_lemma_15_needs_y_at_least_the_absolute_value_of_x():
    ps = [(-3, 1), (1, 3)]  # Q is the origin, so p + q = p
    assert all(y >= x for x, y in ps)
    mu = max(Fraction(y, abs(x)) for x, y in ps)
    assert (min(Fraction(y + abs(x), y - abs(x)) for x, y in ps), 1 + 2 / (mu - 1)) == (-2, 2)
    with pytest.raises(ContractViolation, match=r"y ≥ \|x\|"):
        paper.smallest_ratio_match(ps, [(0, 0)])


def test_lemma_15_where_mu_is_infinite_one_or_missing():
    assert paper.smallest_ratio_match([(1, 9), (-2, 2)], [(2, 2)]) == (1, 0)
    assert paper.smallest_ratio_match([(1, 1)], [(2, 2)]) is None
    assert paper.smallest_ratio_match([(0, 0)], [(0, 0)]) is None


def test_lemma_16_does_not_map_every_pair_to_a_point():
    every = {(sum(x) - sum(y), sum(x) + sum(y)) for x, y in placings([1, 2, 3])}
    assert {(1, 1), (1, 5)} <= every
    assert [y for x, y, _ in paper.point_set([1, 2, 3]) if x == 1] == [5]


def test_lemma_18_must_know_the_largest_item_by_index():
    items, eps = [998, 999, 1000], Fraction(27, 100)
    rounded = paper.round_up(items, 10)
    pair = paper.make_pair(rounded, [0], [1])  # it holds the largest rounded value
    assert rounded == [100] * 3 and eps / (9 * 3) * 1000 == 10
    with pytest.raises(ContractViolation, match="holds the largest"):
        paper.unround_optimum(items, eps, 10, pair)


def test_lemma_19s_tau_can_be_zero_or_exceed_n():
    def as_printed(eps):
        return round(4 / 3 * log(1 / eps, 3 * 4 ** (1 / 3)))

    assert [as_printed(eps) for eps in (0.557, 0.556, 0.01)] == [0, 1, 4]
    assert [top_size(3, Fraction(eps)) for eps in ("0.557", "0.556", "0.01")] == [1, 1, 3]


def test_lemma_19s_equation_7_is_short_by_a_factor_two():
    items, eps = [2, 3, 4], Fraction(1, 10)
    [beta] = (
        f["β"] for f in steps_of(paper.pigeonhole_algorithm, items, eps, 2).values() if "β" in f
    )
    assert items[-1] / beta == 2 * (items[-1] * len(items) / (eps * items[-2]))


def test_claim_20s_factor_is_too_small():
    bottom = [541, 542, 543, *[1090] * 14, 1091, 2188, 2191, 3286, 4384, 5482, 8776, 13725]
    bottom += [23607, 29638, 30195, 32391, 32940]
    items, eps, tau = [*bottom, *[61200] * 4], Fraction(1, 100), 4
    n = len(items)
    alpha, beta = eps / (9 * n) * items[-1], eps / (2 * n) * items[-tau]
    assert (n, top_size(n, eps), alpha, beta) == (34, tau, 2, 9)

    def count(step):
        reachable = 1  # bit s is set if some subset has the sum s
        for item in bottom:
            reachable |= reachable << ceil(item / step)
        return reachable.bit_count()

    assert paper.count_rounded_sums(bottom, alpha, beta) == (count(alpha), count(beta))
    assert (count(alpha), count(beta)) == (27_572, 378)
    assert (2 * n + 1) * 378 < 27_572 <= sums_factor(n, alpha, beta) * 378
    steps = []
    paper.solve_small_optimum(items, eps, budget=Budget(on_step=steps.append))
    assert [step.action for step in steps[:2]] == [
        "chose Algorithm 2",
        "found too few subset sums in B for Lemma 12",  # so the run does rest on Claim 20
    ]


def test_algorithm_2_has_beta_above_alpha_unless_eps_is_tiny():
    """β > α means ψ < 9/2, and Algorithm 2 has ψ³ < ε·4^τ, which peaks where τ steps up."""
    peaks = {tau: 108 ** ((0.5 - tau) / 4) for tau in range(1, 30)}
    first = max(eps for tau, eps in peaks.items() if eps * 4**tau > 4.5**3)
    assert 3.9e-10 < first < 4e-10


def test_the_exponent():
    assert 81**100000 < 108**93856 and 81**100000 > 108**93855
