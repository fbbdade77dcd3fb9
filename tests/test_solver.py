"""`solve` and `optimum`: against enumeration when small, against the judge when large."""

import csv
import pickle
import random
from fractions import Fraction

import pytest

from ssr_verified import ContractViolation, OutOfBudget, check, optimum, solve, solver
from ssr_verified.baseline import windowed_baseline
from ssr_verified.budget import Budget
from ssr_verified.conformance.families import conway_guy, conway_guy_blocks
from ssr_verified.contracts import is_paranoid, paranoid_mode
from ssr_verified.exhaustive import opt
from ssr_verified.paper import best_window_pair, reduce_to_windows, rounding, solve_largest
from ssr_verified.paper.reduction import window_width
from ssr_verified.problem import Pair, make_pair
from ssr_verified.search import sweep
from tests.instances import planted, ratio_of, small
from tests.shared_data import DATA, needs_data

EPSILONS = [Fraction(99, 100), Fraction(1, 2), *(Fraction(1, 10**k) for k in (1, 2, 3, 6, 12))]
METHODS = ["default", "paper", "baseline"]


def wide_items(count=100):
    rng = random.Random(0)
    return [rng.getrandbits(200) + 1 for _ in range(count)]


@pytest.mark.parametrize("first", range(0, 3000, 500))
def test_every_method_against_enumeration(first):
    above_one = 0
    for seed in range(first, first + 500):
        items, eps = small(seed, most=7), EPSILONS[seed % len(EPSILONS)]
        best = opt(items)
        above_one += best > 1
        with paranoid_mode(seed % 5 == 0):
            exact = optimum(items)
            assert ratio_of(items, exact.x, exact.y) == exact.ratio == exact.lower_bound == best
            for method in METHODS:
                found = solve(items, eps, method=method, check=False)
                assert ratio_of(items, found.x, found.y) == found.ratio <= (1 + eps) * best
                assert found.lower_bound == max(1, found.ratio / (1 + eps))
    assert above_one > 400


def test_the_baseline_inside_theorem_5():
    for seed in range(200):
        items, eps = sorted(small(seed, most=7)), EPSILONS[seed % 4]
        pair = windowed_baseline(items, eps)
        assert ratio_of(items, pair.x, pair.y) <= (1 + eps) * opt(items)


def test_a_solution_speaks_of_the_callers_items():
    found = solve([31, "4.5", 100, Fraction(51, 2)], "1e-6")
    assert (found.x, found.y) == ((0,), (1, 3))
    assert (found.x_values, found.y_values) == ((31,), (Fraction(9, 2), Fraction(51, 2)))
    assert (found.sum_x, found.sum_y, found.eps) == (31, 30, Fraction(1, 10**6))
    numbers = [*found.x_values, found.sum_x, found.sum_y, found.ratio, found.lower_bound]
    assert {type(number) for number in numbers} == {Fraction}
    assert found.checked is True
    assert solve([2, 3]).eps == Fraction(1, 1000)
    assert solve([2, 3], check=False).checked is optimum([2, 3], check=False).checked is False


def test_of_equal_sums_x_has_the_first_item():
    assert [(s.x, s.y) for s in map(optimum, ([5, 2, 3], [2, 3, 5], [7, 7]))] == [
        ((0,), (1, 2)),
        ((0, 1), (2,)),
        ((0,), (1,)),
    ]


def test_fractions_that_agree_to_64_bits_are_still_sorted():
    items = [Fraction(k, 10**99) for k in (4, 2, 3)]
    assert optimum(items).ratio == Fraction(5, 4)


def test_fractions_give_the_same_sums_whether_or_not_they_are_made_whole():
    for denominator in 7, 2**256 - 1, 2**256 + 1:
        items = [Fraction(4, denominator), Fraction(2, denominator), Fraction(3, denominator)]
        steps = []
        found = solver.run(items, Fraction(0), Budget(on_step=steps.append))
        assert (found.sum_x, found.sum_y) == (Fraction(5, denominator), Fraction(4, denominator))
        assert (steps[0].facts == {"factor": denominator}) == (denominator < 2**256)


def test_long_numbers_can_be_printed():
    found = optimum([10**5000, 10**5000 + 1])
    assert "x=(1,), y=(0,)" in repr(found)
    assert len(repr(make_pair([10**5000, 1], [0], [1]))) > 5000


@pytest.mark.parametrize("method", METHODS)
def test_example_6_and_footnote_3(method):
    assert solve([*range(1, 12), 66], "1/100", method=method).ratio <= Fraction(101, 100)
    items = [100**k for k in (*range(10), 100)]
    best = Fraction(100**9, sum(items[:9]))
    assert 99 < best == optimum(items).ratio < 99 + Fraction(1, 10**15)
    assert solve(items, "1/100", method=method).ratio <= best * Fraction(101, 100)


@pytest.mark.parametrize(
    ("items", "eps"),
    [
        (wide_items(), "1e-9"),
        ([3**k for k in range(2000)], "1e-9"),
        ([Fraction(1, k) for k in range(1, 100_001)], "1e-9"),
        ([3**k + Fraction(1, 10**6 + k) for k in range(2000)], "1e-9"),
    ],
    ids=["200 bits", "powers of three", "harmonic", "many denominators"],
)
def test_large_inputs_are_confirmed(items, eps):
    found = solve(items, eps)
    assert found.checked and ratio_of(items, found.x, found.y) == found.ratio


def test_conway_guy_blocks_are_confirmed_with_no_early_exit():
    with paranoid_mode(False):
        found = solve(conway_guy_blocks(1000), "1e-4")
    assert found.checked and found.lower_bound > 1


@pytest.mark.parametrize("n", range(4, 20))
def test_near_equal_items_are_pruned_soundly(n):
    """The judge has no lattice rule, so it is a second opinion on that one."""
    rng = random.Random(n)
    mirrored = [2 * conway_guy(n)[-1] - item for item in conway_guy(n)]
    with paranoid_mode(False):
        for items in conway_guy(n), mirrored, [9 * a + rng.randint(0, 9) for a in conway_guy(n)]:
            assert optimum(items).checked


@pytest.mark.parametrize("position", [0, 150, 287])
def test_the_planted_optimum_is_found(position):
    items, x, y = planted(300, position, 12)
    assert (optimum(items).x, optimum(items).y) == (tuple(x), tuple(y))
    assert solve(items, "1e-20").ratio <= ratio_of(items, x, y) * (1 + Fraction(1, 10**20))


@needs_data
@pytest.mark.parametrize("name", ["gdp-eu-2020.csv", "gdp.csv"])
def test_real_inputs_are_confirmed(name):
    with (DATA / name).open(encoding="utf-8") as file:
        items = [row["Value"] for row in csv.DictReader(file)]
    found = solve(items, "1e-9")
    assert found.checked and ratio_of(items, found.x, found.y) <= 1 + Fraction(1, 10**9)


def fast_growing(n):
    rng = random.Random(n)
    items = [1000]
    while len(items) < n:
        items.append(items[-1] * rng.randint(2100, 2600) // 1000)
    return [*items[:-1], sum(items[-9:-1])]


@pytest.mark.parametrize(
    ("items", "eps"),
    [
        ([3**k for k in range(60)], Fraction(9, 10)),
        ([(2 + k % 3) * 100 ** (k // 3) for k in range(200)], Fraction(1, 5)),
    ],
    ids=["60, by Lemma 21", "200, by Lemma 19"],
)
def test_the_judge_confirms_windows_that_cut(items, eps):
    assert window_width(eps) < window_width(eps / 3) < len(items) - 1
    pair = best_window_pair(items, eps)
    assert pair.ratio > 1 + eps and check(items, pair.x, pair.y, eps)
    found = solve(items, eps, method="paper")
    assert found.ratio > 1 + eps and found.checked


@pytest.mark.parametrize("n", [60, 200])
def test_the_judge_rejects_a_window_that_is_too_narrow(n):
    items, eps = fast_growing(n), Fraction(1, 20)
    for pair in best_window_pair(items, eps, 2), reduce_to_windows(items, eps, solve_largest, 2):
        verdict = check(items, pair.x, pair.y, eps)
        assert verdict.status == "rejected"
        assert ratio_of(items, verdict.witness.x, verdict.witness.y) * (1 + eps) < pair.ratio


def test_a_fault_in_the_rounding_ends_with_the_judges_witness(monkeypatch):
    """The step is far too coarse, in Lemma 18's hypothesis too, so that this does not object."""
    monkeypatch.setattr(rounding, "OPTIMUM_DIVISOR", Fraction(1, 2000))
    caught = 0
    for seed in range(60):
        items, eps = random.Random(seed).sample(range(10**5, 10**6), 7), "1e-4"
        try:
            with paranoid_mode(False):
                found = solve(items, eps)
        except ContractViolation as violation:
            caught += "witness = Pair(" in str(violation) and str(items) in str(violation)
        else:
            assert found.ratio <= opt(items) * (1 + Fraction(eps))
    assert caught > 10


def test_the_judge_also_checks_the_sums_that_a_method_reports(monkeypatch):
    monkeypatch.setitem(solver._METHODS, "default", lambda *_, budget: Pair((1,), (0,), 2, 2))
    with pytest.raises(ContractViolation, match="claimed ratio 1 is false"):
        solve([2, 3])


@pytest.mark.parametrize("function", [solve, optimum])
def test_paranoid_is_a_switch_for_one_call(monkeypatch, function):
    monkeypatch.setattr(sweep, "improve", lambda *_: None)
    with paranoid_mode(False):
        assert function([2, 3, 4], check=False).ratio == Fraction(4, 3)
        with pytest.raises(ContractViolation, match="Default method"):
            function([2, 3, 4], check=False, paranoid=True)
        assert not is_paranoid()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("limit", "value"), [("time_limit", 1e-9), ("memory_limit", 1)])
def test_running_out_gives_the_best_pair_so_far(method, limit, value):
    items = wide_items()
    with paranoid_mode(False), pytest.raises(OutOfBudget, match=limit.replace("_", " ")) as stop:
        solve(items, "1e-30", method=method, **{limit: value})
    best, ascending = stop.value.best, sorted(items)
    neighbours = min(map(Fraction, ascending[1:], ascending))
    assert ratio_of(items, best.x, best.y) == best.ratio <= neighbours
    assert best.ratio < neighbours or (method, value) != ("default", 1)
    assert pickle.loads(pickle.dumps(stop.value)).best == best


def test_optimum_takes_the_limits_too():
    for limits in {"time_limit": 1e-9}, {"memory_limit": 1}:
        with paranoid_mode(False), pytest.raises(OutOfBudget):
            optimum(wide_items(), **limits)


def test_if_only_the_judge_runs_out_the_answer_is_unchecked():
    with paranoid_mode(False):
        found = optimum(conway_guy(24), memory_limit=1)
    assert found.checked is False and found.ratio > 1


def test_a_dense_input_stops_at_its_first_good_pair():
    steps = []
    solver.run(wide_items(30), Fraction(1, 10**7), Budget(on_step=steps.append))
    assert 0 < sum(step.action == "took a top item" for step in steps) < 20
    assert [step.statement for step in steps[-2:]] == ["Stop", "Judge"]


def test_an_unknown_method_is_refused():
    with pytest.raises(ValueError, match="default, paper, baseline, not 'fast'"):
        solve([1, 2], method="fast")


def test_the_lower_bound_is_the_ratio_over_one_plus_eps_but_at_least_one():
    assert solve([2, 3], "1/4").lower_bound == Fraction(6, 5)
    assert solve([2, 3], "3/4").lower_bound == 1


@pytest.mark.parametrize("function", [solve, optimum])
def test_by_default_an_answer_is_checked_and_limits_are_validated(function):
    found = function([2, 3])
    assert found.checked is True
    with pytest.raises(AttributeError):
        found.checked = False
    with pytest.raises(ValueError, match="time"):
        function([2, 3], time_limit=-1)


def test_run_is_not_paranoid_unless_asked(monkeypatch):
    monkeypatch.setattr(sweep, "improve", lambda *_: None)
    with paranoid_mode(False):
        assert solver.run([2, 3, 4], Fraction(0), Budget(), check=False).ratio == Fraction(4, 3)
