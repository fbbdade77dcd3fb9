"""Bringmann, "Approximating Subset Sum Ratio faster than Subset Sum", one function per lemma.

Each takes a plain list of `int` or `Fraction`, ascending as in the paper, and ε as a `Fraction`.
Subsets are indices into that list, from zero. An inexact number or a false hypothesis raises
`ContractViolation`. One hypothesis, that Lemma 18's pair is optimal, needs enumeration: it is
checked in full only in paranoid mode, on up to ten items.
"""

from ssr_verified.paper.geometry import smallest_ratio_match, steepest_match, steepest_to_the_right
from ssr_verified.paper.guarded import (
    make_pair,
    opt,
    opt_largest,
    ratio,
    round_up,
    sides,
    undominated,
)
from ssr_verified.paper.large_optimum import root_two_approximation
from ssr_verified.paper.meet_in_the_middle import optimum_with_largest
from ssr_verified.paper.pigeonhole import basic_pigeonhole, find_equal_sums, refined_pigeonhole
from ssr_verified.paper.reduction import (
    LargestItemSolver,
    best_over_prefixes,
    best_window_pair,
    dense_case,
    pigeonhole_log,
    reduce_to_windows,
    sparse_case,
)
from ssr_verified.paper.rounding import (
    round_to_mantissa,
    unround_balanced,
    unround_optimum,
)
from ssr_verified.paper.scheme import approximation_scheme, solve_largest
from ssr_verified.paper.small_optimum import (
    count_rounded_sums,
    geometric_algorithm,
    pigeonhole_algorithm,
    solve_small_optimum,
)
from ssr_verified.paper.sumsets import (
    has_subset_sums,
    nonempty_point_set,
    point_set,
    point_set_with_largest,
    subset_sums,
)

__all__ = [
    "LargestItemSolver",
    "approximation_scheme",
    "basic_pigeonhole",
    "best_over_prefixes",
    "best_window_pair",
    "count_rounded_sums",
    "dense_case",
    "find_equal_sums",
    "geometric_algorithm",
    "has_subset_sums",
    "make_pair",
    "nonempty_point_set",
    "opt",
    "opt_largest",
    "optimum_with_largest",
    "pigeonhole_algorithm",
    "pigeonhole_log",
    "point_set",
    "point_set_with_largest",
    "ratio",
    "reduce_to_windows",
    "refined_pigeonhole",
    "root_two_approximation",
    "round_to_mantissa",
    "round_up",
    "sides",
    "smallest_ratio_match",
    "solve_largest",
    "solve_small_optimum",
    "sparse_case",
    "steepest_match",
    "steepest_to_the_right",
    "subset_sums",
    "undominated",
    "unround_balanced",
    "unround_optimum",
]
