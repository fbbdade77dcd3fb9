"""docs/verification.md has a row for each statement, and names only what exists."""

import inspect
import pkgutil
import re
from pathlib import Path

import pytest

from proofs.all_sizes import large_optimum
from proofs.catalogue import PROOFS

ROOT = Path(__file__).resolve().parents[1]
PAGE = (ROOT / "docs" / "verification.md").read_text(encoding="utf-8")
TABLES = PAGE[PAGE.index("## The paper") : PAGE.index("## How a proof works")]
ROWS = [
    [cell.strip() for cell in line.split("|")[1:-1]]
    for line in TABLES.splitlines()
    if line.startswith("| ") and not line.startswith("| statement")
]
KINDS = {
    "Theorem": [1, 5, 22],
    "Definition": [2, 3, 9],
    "Lemma": [4, 8, *range(10, 20), 21],
    "Example": [6],
    "Observation": [7],
    "Claim": [20],
}


def names(cell):
    return re.findall(r"`([^`]+)`", cell)


def defined_in(folder):
    sources = (path.read_text(encoding="utf-8") for path in (ROOT / folder).rglob("test_*.py"))
    return {name for source in sources for name in re.findall(r"^def (test_\w+)", source, re.M)}


FUZZED, TESTED = defined_in("fuzz"), defined_in("tests")


def test_each_numbered_statement_has_one_row():
    assert sorted(number for numbers in KINDS.values() for number in numbers) == [*range(1, 23)]
    for kind, numbers in KINDS.items():
        for number in numbers:
            assert [row[0] for row in ROWS].count(f"{kind} {number}") == 1


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[0])
def test_a_row_names_functions_and_tests_that_exist(row):
    _, functions, _, _, _, fuzzed = row
    for name in names(functions):
        pkgutil.resolve_name(
            f"ssr_verified.{name}" if "." in name else f"ssr_verified.paper.{name}"
        )
    assert names(fuzzed)
    assert set(names(fuzzed)) <= (TESTED if fuzzed.startswith("not fuzzed") else FUZZED)


def test_the_rows_name_exactly_the_proofs_each_with_its_statement_and_sizes():
    listed = []
    for statement, _, _, all_sizes, bounded, _ in ROWS:
        subject = statement.partition(":")[0]
        listed += [(subject, name, "", "") for name in names(all_sizes)]
        sizes = re.findall(r"`(\w+)`(?: n = (\d+))?(?: \((\d+)\))?", bounded)
        listed += [(subject, name, size or "no size", deep) for name, size, deep in sizes]
    assert sorted(listed) == sorted(
        (p.statement, p.name, *(str(max(sizes, default="")) for sizes in (p.sizes, p.deep_sizes)))
        for p in PROOFS
    )


def test_the_example_is_a_real_proof():
    [example] = re.findall(r"```python\n(.*?)```", PAGE, re.S)
    assert example in inspect.getsource(large_optimum)


def test_the_paths_exist():
    for path in re.findall(r"`(\w+/[\w/.]*)`", PAGE):
        assert (ROOT / path).exists(), path
