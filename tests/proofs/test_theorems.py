"""The statements of `proofs/theorems.py`, run as plain Python, are false of wrong results."""

from fractions import Fraction

import pytest

from proofs import theorems
from ssr_verified import Pair

ITEMS = [2, 3, 4]  # the best pair is 2 + 3 against 4, and 4 against 3 is worse by 16/15
BEST, SECOND, EDGE = ([0, 1], [2]), ([2], [1]), Fraction(1, 15)
UNDER = EDGE - Fraction(1, 10**9)


@pytest.mark.parametrize(
    ("answer", "eps", "status", "witness", "holds"),
    [
        (SECOND, EDGE, "accepted", None, True),
        (SECOND, UNDER, "accepted", None, False),
        (([2], [2]), EDGE, "accepted", None, False),
        (([0, 0], [2]), EDGE, "accepted", None, False),
        (([2], [True]), EDGE, "accepted", None, False),
        (([-1], [1]), EDGE, "accepted", None, False),
        (SECOND, UNDER, "rejected", BEST, True),
        (SECOND, EDGE, "rejected", BEST, False),
        (SECOND, UNDER, "rejected", ([2], [2]), False),
        (SECOND, UNDER, "rejected", None, False),
        (([], [1]), UNDER, "rejected", None, True),
        (SECOND, UNDER, "undecided", None, True),
        (SECOND, UNDER, "fine", None, False),
    ],
)
def test_the_theorem_judge(answer, eps, status, witness, holds):
    assert theorems.judge(ITEMS, *answer, eps, *BEST, (status, "", witness)) == holds


@pytest.mark.parametrize(
    ("eps", "pair", "holds"),
    [
        (EDGE, Pair((2,), (1,), 4, 3), True),
        (UNDER, Pair((2,), (1,), 4, 3), False),
        (EDGE, Pair((2,), (1,), 4, 4), False),
        (EDGE, Pair((2,), (2,), 4, 4), False),
    ],
)
def test_theorem_1(eps, pair, holds):
    assert theorems.theorem_1(ITEMS, eps, *BEST, pair) == holds
