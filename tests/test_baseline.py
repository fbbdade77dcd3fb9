from fractions import Fraction

import pytest

from ssr_verified.baseline import baseline, difference_table, windowed_baseline
from tests.paper.oracles import EPSILONS, INSTANCES, opt, opt_largest, steps_of, true_ratio


@pytest.mark.parametrize(
    ("method", "best"), [(difference_table, opt_largest), (baseline, opt), (windowed_baseline, opt)]
)
def test_the_baseline_is_within_its_factor(method, best):
    for k, items in enumerate(INSTANCES):
        eps = EPSILONS[k % len(EPSILONS)]
        assert true_ratio(items, method(items, eps)) <= (1 + eps) * best(items)


def test_the_table_minimises_the_ratio_and_not_the_difference():
    assert difference_table([2, 3, 4], Fraction(1, 1000)).ratio == Fraction(5, 4)


def test_the_table_is_bounded_by_the_rounding_and_not_by_three_to_the_n():
    items, eps = [10**9 + 3**k for k in range(18)], Fraction(9, 10)
    facts = steps_of(difference_table, items, eps)["Baseline", "filled the table"]
    assert facts["δ"] == Fraction(items[-1], 180) and facts["differences"] <= 2 * 18 * 180


def test_only_the_windowed_baseline_cuts_items_off():
    items, eps, window = [3**k for k in range(60)], Fraction(9, 10), ("Section 3", "took a window")
    assert steps_of(baseline, items, eps)[window] == {"ℓ": 60, "items": 60}
    assert steps_of(windowed_baseline, items, eps)[window] == {"ℓ": 60, "items": 50}
