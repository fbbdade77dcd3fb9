"""The proofs of the sweep's steps, the pruning rules and the exponent notice a planted fault."""

import pytest

from tests.proofs.faults import assert_noticed

SWEEP, PRUNING, SMALL = "search/sweep.py", "paper/pruning.py", "paper/small_optimum.py"
FAULTS = [
    (SWEEP, "items[top - 1]", "items[top]", "windows"),
    (SWEEP, "range(1, len(items))", "range(1, min(len(items), 100_000))", "windows"),
    (SWEEP, "Fraction(1, 8)", "Fraction(1, 7)", "shares_lose_three_sevenths"),
    (PRUNING, "(-rest, rest)", "(-rest, 0)", "_settle"),
    (PRUNING, "len(outside) + 1", "len(outside)", "_near_lattice"),
    (SMALL, "TAU_BASE = 108", "TAU_BASE = 107", "exponent_is_0_93856"),
]


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault[2])
def test_a_planted_fault_breaks_a_proof(tmp_path, fault):
    assert_noticed(tmp_path, *fault)
