"""Every hypothesis and conclusion fires, says what went wrong, and survives `python -O`."""

import importlib
import inspect
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import product
from pathlib import Path

import pytest

from ssr_verified import Pair, paper
from ssr_verified.contracts import is_paranoid, paranoid_mode
from ssr_verified.problem import make_pair
from tests.breaches import (
    BOUNDS,
    CONCLUSIONS,
    HAIR,
    HYPOTHESES,
    NOT_PAIRS,
    SECOND,
    VALID,
    breaches,
    claims,
    silent,
    violation,
)

ROOT = Path(__file__).parent.parent

every_lemma = pytest.mark.parametrize("lemma", VALID, ids=lambda lemma: lemma.__name__)
CONCLUDING = [lemma for lemma in VALID if lemma.conclusions]
SOLVERS = [lemma for lemma in CONCLUDING if lemma not in CONCLUSIONS]


@every_lemma
def test_every_breach_fires_its_contract(lemma):
    assert violation(lemma, {}) == ""
    assert silent(lemma) == []


def test_every_contract_in_the_package_has_a_breach():
    files = (ROOT / "ssr_verified").rglob("*.py")
    files = (file for file in files if b"contracts" in file.read_bytes())
    names = (".".join(file.relative_to(ROOT).with_suffix("").parts) for file in files)
    modules = [importlib.import_module(name.removesuffix(".__init__")) for name in names]
    things = [thing for module in modules for thing in vars(module).values()]
    things += [method for c in things if isinstance(c, type) for method in vars(c).values()]
    functions = filter(inspect.isfunction, things)
    assert {function for function in functions if hasattr(function, "conclusions")} == set(VALID)
    for lemma in VALID:
        hypotheses, conclusions = claims(lemma)
        expected = [f"requires that {claim}" for claim in hypotheses]
        expected += [f"failed to ensure that {claim}" for claim in conclusions]
        assert sorted({words for words, _ in breaches(lemma)}) == sorted(expected)


def test_no_breach_is_left_over_from_a_reworded_contract():
    for lemma, table in HYPOTHESES.items():
        assert all(any(claim.startswith(start) for claim in claims(lemma)[0]) for start in table)


def test_every_contract_fires_under_python_o():
    script = (
        "from tests.breaches import *; print(__debug__, len(VALID), sum(map(silent, VALID), []))"
    )
    child = subprocess.run(
        [sys.executable, "-O", "-X", "utf8", "-c", script],
        cwd=ROOT,
        capture_output=True,
        encoding="utf-8",
    )
    assert (child.stdout, child.stderr) == (f"False {len(VALID)} []\n", "")


@pytest.mark.parametrize("words", BOUNDS)
def test_a_bound_always_runs_and_is_exactly_as_stated(words):
    lemmas = [lemma for lemma in VALID if any(c.startswith(words) for c in claims(lemma)[1])]
    assert lemmas
    for lemma, call in product(lemmas, BOUNDS[words]):
        assert words not in violation(lemma, call(0), paranoid=False)
        assert words in violation(lemma, call(1), paranoid=False)


@pytest.mark.parametrize("lemma", CONCLUDING, ids=lambda lemma: lemma.__name__)
def test_a_message_names_the_statement_and_every_value(lemma):
    _, changes = list(breaches(lemma))[-1]
    heading, *lines = violation(lemma, changes).split("\n")
    numbered = r"(Lemma|Theorem|Observation|Claim|Section) \d+|Equation \(1\)|Log"
    ours = "Baseline|Default method|Differencing|One window|Witness"
    assert re.match(rf"({numbered}|{ours})[\w, ]* \({lemma.__name__}\) failed to ensure", heading)
    counted = {"budget"} if "it builds" in heading else set()
    assert {line.split()[0] for line in lines} == {*VALID[lemma], *changes} - {"budget"} | counted


def test_a_whole_message():
    assert violation(paper.solve_largest, {"eps": Fraction(1, 20), "result": SECOND}) == (
        "Theorem 22 (solve_largest) failed to ensure that the result is a pair with "
        "R ≤ (1+ε)·OPT_L\n"
        "  items = [200, 300, 400]\n"
        "  eps = 1/20\n"
        "  result = Pair(x=(2,), y=(1,), sum_x=400, sum_y=300)"
    )


HUGE = 7 * 10**5000 + 123


@pytest.mark.parametrize(
    ("lemma", "changes"),
    [
        (paper.solve_largest, {"items": [HUGE, 1]}),
        (paper.solve_largest, {"items": (Fraction(1, HUGE),) * 10**4 + (0,)}),
        (paper.solve_largest, {"eps": Fraction(HUGE, 2)}),
        (paper.solve_largest, {"result": Pair((0,), (1,), HUGE, Fraction(HUGE, 2))}),
        (paper.sparse_case, {"pair": Pair((0,), (1,), HUGE, HUGE)}),
        (paper.subset_sums, {"result": {HUGE: (0,)}}),
        (paper.point_set, {"result": [(HUGE, HUGE, 1)]}),
        (paper.smallest_ratio_match, {"ps": [(HUGE, 0)]}),
    ],
    ids=["item", "many items", "eps", "result", "pair", "sums", "points", "plane"],
)
def test_a_message_shortens_numbers_that_python_refuses_to_print(lemma, changes):
    message = violation(lemma, changes)
    assert "70000000" in message and "00000123" in message and len(message) < 4000


def test_equality_meets_each_guarantee():
    edge = {"eps": Fraction(1, 15), "result": SECOND}
    for lemma in SOLVERS:
        assert violation(lemma, edge) == ""
        assert violation(lemma, {**edge, "eps": edge["eps"] - HAIR})


def test_only_conditions_that_need_enumeration_wait_for_paranoid_mode():
    for lemma in SOLVERS:
        assert violation(lemma, {"result": SECOND}, paranoid=False) == ""
        assert all(violation(lemma, {"result": pair}, paranoid=False) for pair in NOT_PAIRS)


@pytest.mark.parametrize(
    ("lemma", "result"),
    [
        (paper.unround_optimum, SECOND),
        (paper.optimum_with_largest, None),
        (paper.steepest_to_the_right, [None, None]),
        (paper.steepest_to_the_right, [2, None]),
        (paper.steepest_match, (0, 2)),
        (paper.smallest_ratio_match, (0, 2)),
        (paper.point_set, [(0, 0, 0), (0, 0, 0)]),
        (paper.point_set, [(x, 9, 0) for x in range(10)]),
    ],
)
def test_the_cheap_part_of_a_conclusion_always_runs(lemma, result):
    assert "failed to ensure" in violation(lemma, {"result": result}, paranoid=False)


@pytest.mark.parametrize(("n", "fires"), [(10, True), (11, False)])
def test_paranoid_mode_enumerates_up_to_ten_items(n, fires):
    items = [5**k for k in range(n)]
    changes = {"items": items, "result": make_pair(items, [n - 1], [0])}
    assert bool(violation(paper.solve_largest, changes)) == fires


def test_paranoid_mode_ends_with_its_block_and_stays_in_its_thread():
    with pytest.raises(ZeroDivisionError), paranoid_mode(False):
        Fraction(1, is_paranoid())
    assert is_paranoid()
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(is_paranoid).result() is False
