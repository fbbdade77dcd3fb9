"""Dense inputs. A memory limit that the sweep soon reaches shows whose answer it is."""

import random
import subprocess
import sys
from fractions import Fraction

import pytest

from ssr_verified import OutOfBudget, certify, check, optimum, solve, solver
from ssr_verified.budget import Budget, OutOfTime
from ssr_verified.conformance.families import conway_guy, conway_guy_blocks
from ssr_verified.contracts import paranoid_mode
from ssr_verified.problem import Pair
from ssr_verified.search import default, lattice, sweep, witness
from ssr_verified.search.start import differencing
from tests.instances import ratio_of
from tests.shared_data import DATA, needs_data

ZERO, FINE = Fraction(0), Fraction(1, 10**15)


@pytest.fixture(autouse=True)
def _plain():
    with paranoid_mode(False):
        yield


def draw(n, bits, seed=0):
    rng = random.Random(f"{n} {bits} {seed}")
    return [rng.getrandbits(bits) + 1 for _ in range(n)]


def planted(n, bits):
    items = draw(n - 1, bits)
    return [*items, abs(sum(items[: n // 3]) - sum(items[n // 3 : 2 * n // 3]))]


DENSE = {
    "30 of 40 bits": (draw(30, 40), ZERO),
    "100 of 64 bits": (draw(100, 64), ZERO),
    "1,000 of 90 bits": (draw(1000, 90), ZERO),
    "200 bits": (draw(100, 200), FINE / 10**5),
    "20,000 bits": (draw(60, 20_000), FINE),
    "decimals": ([Fraction(item, 10**200) for item in draw(60, 50)], ZERO),
    "fractions": (list(map(Fraction, draw(70, 40), draw(70, 40, 1))), FINE),
    "small denominators": ([Fraction(a, k % 20 + 1) for k, a in enumerate(draw(60, 30))], ZERO),
    "nearly equal": ([2**1000 + item for item in draw(50, 44)], ZERO),
    "below outliers": (draw(32, 40) + [7**k for k in range(30, 300, 3)], ZERO),
    "above powers": ([3**k for k in range(200)] + [a << 330 for a in draw(50, 48)], ZERO),
    "above blocks": (conway_guy_blocks(100, 20) + [a << 400 for a in draw(50, 100)], FINE),
    "planted": (planted(40, 200), ZERO),
}


def run(items, eps, **options):
    steps = []
    budget = Budget(on_step=steps.append, **options)
    return solver.run(items, eps, budget), [step.statement for step in steps], budget


@pytest.mark.parametrize("name", DENSE)
def test_a_dense_input_is_solved_and_a_witness_is_found_on_it(name):
    items, eps = DENSE[name]
    found, statements, _ = run(items, eps, memory_limit=5)
    assert found.checked and "Lattice" in statements
    assert ratio_of(items, found.x, found.y) <= 1 + eps
    limit = 1 + (eps or Fraction(1, 10**400))
    pair = witness.before_the_judge(items, limit, Budget(memory_limit=5))
    assert ratio_of(items, pair.x, pair.y) < limit


@needs_data
def test_the_ninety_numbers():
    items = list(map(int, (DATA / "ninety-numbers.txt").read_text().split()))
    found = optimum(items, memory_limit=5)
    assert ratio_of(items, found.x, found.y) == 1


@needs_data
def test_code_jam_gets_small_pairs():
    for line in (DATA / "equal-sums-large.in").read_text().splitlines()[1:]:
        items = list(map(int, line.split()[1:]))
        found = optimum(items, memory_limit=5)
        assert ratio_of(items, found.x, found.y) == 1 and len(found.x + found.y) <= 20


def test_a_large_pair_from_differencing_is_replaced_unless_time_runs_out(monkeypatch):
    items = sorted(draw(4000, 60))
    large, found = differencing(items, ZERO), optimum(items)
    assert len(large.x + large.y) > 200 > 40 > len(found.x + found.y) and found.ratio == 1

    def late(*_):
        raise OutOfTime

    monkeypatch.setattr(lattice.Lattice, "advance", late)
    found = optimum(items)
    assert {found.x, found.y} == {large.x, large.y}


def test_answers_repeat_whatever_the_global_seed_and_the_time_limit():
    items, answers = draw(100, 64), set()
    for seed, seconds in (1, None), (2, 1000):
        random.seed(seed)
        answers.add(optimum(items, time_limit=seconds))
    assert len(answers) == 1


def test_the_progress_line_hears_of_it():
    stages = []
    run(draw(30, 40), ZERO, on_tick=lambda budget: stages.append(budget.stage))
    assert stages[0] == "" and "lattice reduction on 40 bits" in stages


@pytest.mark.parametrize("method", ["paper", "baseline"])
def test_the_other_methods_go_without(method):
    with pytest.raises(OutOfBudget):
        solve(draw(40, 48), FINE, method=method, memory_limit=1)


@pytest.mark.parametrize(
    "items", [conway_guy(26), conway_guy_blocks(200), conway_guy_blocks(60, 20), draw(18, 56)]
)
def test_where_it_cannot_help_it_does_not_start(items):
    steps = []
    default.default(sorted(items), ZERO, budget=Budget(on_step=steps.append))
    assert "Lattice" not in [step.statement for step in steps]


def test_neither_is_starved(monkeypatch):
    """The lattice is hopeful and never finds anything, and the sweep finds what is planted."""
    prices = []

    def barren(*_):
        while True:
            prices.append(100)
            yield 100

    monkeypatch.setattr(lattice, "relations", barren)
    items = planted(17, 60) + [item + 2**64 for item in draw(60, 70)]
    found, _, budget = run(items, ZERO)
    assert found.ratio == 1
    assert budget.points < sum(prices) <= default.LEAD * budget.points + 100


def test_a_pair_that_is_not_good_enough_bounds_the_sweep_and_is_the_best_at_a_limit(monkeypatch):
    bounds, improve = [], sweep.improve
    monkeypatch.setattr(sweep, "improve", lambda *a: bounds.append(a[2]) or improve(*a))
    items = draw(100, 200)
    with pytest.raises(OutOfBudget, match="memory") as stop:
        optimum(items, memory_limit=20)
    assert bounds[-1] < 1 + FINE
    assert ratio_of(items, stop.value.best.x, stop.value.best.y) <= bounds[-1]


def test_it_looks_at_the_clock_before_every_step():
    budget = Budget()
    search = lattice.Lattice(sorted(draw(100, 200)), ZERO, budget)
    budget.time_limit = 0
    with pytest.raises(OutOfTime):
        search.advance(10**9)
    assert (search.work, budget.stage) == (0, "")


@pytest.fixture(scope="module")
def nearly():
    """Dense items and a pair with a ratio near 1 + 1e-15, which the judge alone cannot refute."""
    items = draw(60, 60)
    found = solve(items, FINE)
    assert found.ratio > 1
    return items, found.x, found.y


def test_check_and_certify_reject_a_wrong_answer_on_a_dense_input(nearly):
    items, x, y = nearly
    for verdict in check(items, x, y, 0, memory_limit=5), certify(items, x, y, time_limit=60):
        assert verdict.status == "rejected"
        assert ratio_of(items, verdict.witness.x, verdict.witness.y) < ratio_of(items, x, y)
    assert verdict.smtlib and verdict.ratio == ratio_of(items, x, y)


@pytest.mark.parametrize("lie", ["sums", "tie", "twice"])
def test_a_witness_that_does_not_add_up_is_not_believed(monkeypatch, nearly, lie):
    items, x, y = nearly
    order = sorted(range(len(items)), key=items.__getitem__)
    tie = (tuple(map(order.index, side)) for side in (x, y))
    sides = {"sums": ((1,), (0,)), "tie": tie, "twice": ((0,), (0,))}[lie]
    pair = Pair(*sides, 1, 1)
    monkeypatch.setattr(lattice.Lattice, "advance", lambda self, _: setattr(self, "best", pair))
    assert check(items, x, y, 0, memory_limit=2).status == "undecided"
    assert witness.before_z3(items, ratio_of(items, x, y), Budget()) is None


def test_a_witness_that_the_judge_sees_at_a_glance_does_not_wait(monkeypatch, nearly):
    items, x, y = nearly
    monkeypatch.delattr(lattice.Lattice, "advance")
    assert check([*items, items[0]], x, y, 0).witness.ratio == 1


def test_solve_does_not_search_again_to_confirm(monkeypatch):
    monkeypatch.delattr("ssr_verified.verdict.before_the_judge")
    assert optimum(draw(12, 56)).checked


def test_flint_is_loaded_only_when_it_is_reached():
    code = f"""
import sys, ssr_verified
for items in {draw(16, 56)}, {conway_guy(20)}, {draw(30, 40)}:
    ssr_verified.optimum(items)
    print("flint" in sys.modules)
"""
    output = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert output.split() == ["False", "False", "True"]
