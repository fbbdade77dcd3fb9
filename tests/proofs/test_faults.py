"""A fault in the shipped code fails a named condition. `tests/mutation` tries many more."""

import pytest

from tests.proofs.faults import assert_noticed, prove_with

JUDGE = [
    ("judge", "/ (1 + eps)", "* (1 - eps)"),
    (
        "judge",
        "    items, x, y = list(items), list(x), list(y)",
        "    items, x, y = list(items)[:100_000], list(x), list(y)",
    ),
    (
        "judge",
        " or not _beats(limit, *_sums(items, *witness))",
        " and _beats(limit, *_sums(items, *witness))",
    ),
    ("judge", " and q > 0", ""),
    ("judge", " and gcd(p, q) == 1", ""),
    ("defect", "index >= n", "index > n"),
    ("pair_below", "ceil(values[top - 1] * scale)", "values[top - 1] * scale // 1"),
    ("pair_below", "under += ceil(values[top - 1] * scale)", "pass"),
    ("_pair_with_top", "negligible * _gain(0, p, q)", "negligible"),
    ("_search", "last -= 1", "last -= 2"),
    ("_search", "while first <= last:", "while first <= last and first < 3:"),
    ("_grow", "for point in points:", "for point in points[:100_000]:"),
]

ELSEWHERE = [
    ("paper/geometry.py", "_tangent", "0, len(hull) - 1", "0, len(hull[:100_000]) - 1"),
    (
        "paper/geometry.py",
        "steepest_to_the_right",
        "while len(hull) > 1 and",
        "if len(hull) > 1 and",
    ),
    ("solver.py", "_solution", "Fraction(1), ratio / (1 + eps)", "Fraction(1), ratio"),
    ("verdict.py", "examine", "judge.judge(items, x, y, eps,", "judge.judge(items, x, y, 2 * eps,"),
    ("solver.py", "_solution", 'verdict.status == "accepted"', 'verdict.status != "rejected"'),
    ("paper/reduction.py", "window_width", "(DENSITY / eps) ** 2", "(DENSITY / eps) * 2"),
    (
        "paper/reduction.py",
        "theorem_1",
        "range(max(0, top - width),",
        "range(max(0, top - width + 1),",
    ),
    ("paper/reduction.py", "theorem_1", "REDUCTION_DIVISOR = 3", "REDUCTION_DIVISOR = 1"),
    (
        "paper/reduction.py",
        "theorem_1",
        "in range(1, len(items)):",
        "in range(1, len(items))[:100_000]:",
    ),
    (
        "paper/rounding.py",
        "unround_optimum",
        "DIVISOR * len(items)) *",
        "DIVISOR * min(len(items), 100_000)) *",
    ),
    (
        "paper/sumsets.py",
        "add_item",
        "return undominated(points)",
        "return undominated(points)[:100_000]",
    ),
]


@pytest.mark.parametrize(("name", "old", "new"), JUDGE)
def test_a_fault_in_the_judge(tmp_path, name, old, new):
    assert_noticed(tmp_path, "judge.py", old, new, name)


@pytest.mark.parametrize(("file", "name", "old", "new"), ELSEWHERE)
def test_a_fault_on_the_last_mile_or_in_the_scheme(tmp_path, file, name, old, new):
    assert_noticed(tmp_path, file, old, new, name)


def test_a_harmless_change_still_proves(tmp_path):
    assert prove_with(tmp_path, "judge.py", "SPARE_BITS = 10", "SPARE_BITS = 12", "judge")[0] == 0


def test_the_guard_must_read_a_copy(tmp_path):
    copy = "items, x, y = list(items), list(x), list(y)"
    status, line = prove_with(
        tmp_path, "judge.py", copy, "items, x, y = items, list(x), list(y)", "judge"
    )
    assert (status, line.partition(":")[0]) == (1, "NOT UNDERSTOOD")
