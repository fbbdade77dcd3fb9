"""For every contract, calls that break it: by a false hypothesis, or by a body that is wrong.

Each changes one thing about a valid call, and is a near miss where the contract has an edge.
Nothing here uses `assert`, since these also run under `python -O`.
"""

from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction

import numpy

from ssr_verified import ContractViolation, Pair, baseline, paper
from ssr_verified.budget import UNLIMITED
from ssr_verified.contracts import paranoid_mode
from ssr_verified.problem import make_pair
from ssr_verified.search import start, sweep, witness

HALF, HAIR = Fraction(1, 2), Fraction(1, 10**9)

ITEMS = [200, 300, 400]
BEST = make_pair(ITEMS, [0, 1], [2])  # 5/4
SECOND = make_pair(ITEMS, [2], [1])  # 4/3, worse by a factor 16/15
SSR = {"items": ITEMS, "eps": Fraction(1, 15) - HAIR}

DENSE = [10, 11, 12, 13, 14, 21]  # Log(4/ε) is 5 at ε = 9/10
SPARSE = [3**k for k in range(28)]
BALANCED = [41, 69, 120]  # 5 + 7 = 12 steps of 10, and 2n/ε = 12
MULTIPLES = [1, 2, 4, 8, 16, 17, 19, 23]
PLANE = {"ps": [(0, 0), (5, 5)], "qs": [(1, 2), (2, 5), (0, 0)]}

VALID = {
    paper.pigeonhole_log: {"x": 4},
    paper.best_over_prefixes: {"items": ITEMS},
    paper.dense_case: {"items": DENSE, "eps": Fraction(9, 10)},
    paper.sparse_case: {
        "items": SPARSE,
        "eps": Fraction(9, 10),
        "pair": make_pair(SPARSE, [27], range(27)),
    },
    paper.best_window_pair: SSR,
    paper.reduce_to_windows: {**SSR, "solver": paper.solve_largest},
    paper.subset_sums: {"items": [2, 3]},
    paper.has_subset_sums: {"items": [2, 3], "count": 4},
    paper.point_set: {"items": [1, 2]},
    paper.point_set_with_largest: {"items": [1, 2]},
    paper.nonempty_point_set: {"items": [1, 2]},
    paper.basic_pigeonhole: {"items": [2, 3, 4, 5]},
    paper.refined_pigeonhole: {"items": [1, 2, 3, 4], "top": [2, 3]},
    paper.find_equal_sums: {"items": MULTIPLES, "tau": 4},
    paper.steepest_to_the_right: PLANE,
    paper.steepest_match: PLANE,
    paper.smallest_ratio_match: PLANE,
    paper.optimum_with_largest: {"items": ITEMS},
    paper.round_to_mantissa: {"value": 10, "eps": HALF},
    paper.unround_balanced: {
        "items": BALANCED,
        "eps": HALF,
        "delta": 10,
        "rounded_pair": make_pair([5, 7, 12], [0, 1], [2]),
    },
    paper.unround_optimum: {**SSR, "delta": HALF, "rounded_pair": Pair((0, 1), (2,), 1000, 800)},
    paper.geometric_algorithm: {**SSR, "tau": 2},
    paper.pigeonhole_algorithm: {**SSR, "tau": 2},
    paper.solve_small_optimum: SSR,
    paper.count_rounded_sums: {"bottom": [5, 7], "alpha": 2, "beta": 9},
    paper.root_two_approximation: {"items": [1, 70, 99, 140]},
    paper.solve_largest: SSR,
    paper.approximation_scheme: SSR,
    baseline.difference_table: SSR,
    baseline.baseline: SSR,
    start.differencing: {"items": ITEMS, "eps": Fraction(1, 3) - HAIR},
    sweep.sweep: SSR,
    witness.before_the_judge: {"items": ITEMS, "limit": SECOND.ratio, "budget": UNLIMITED},
    sweep.improve: {"window": ITEMS, "eps": SSR["eps"], "below": 2, "budget": UNLIMITED},
    paper.opt: {"items": ITEMS},
    paper.opt_largest: {"items": ITEMS},
    paper.make_pair: {"items": ITEMS, "x": [0], "y": [1]},
    paper.ratio: {"items": ITEMS, "x": [0], "y": [1]},
    paper.round_up: {"items": ITEMS, "delta": 7},
    paper.sides: {"mask": 9},
    paper.undominated: {"points": [(1, 5, 0), (1, 1, 0)]},
}

INEXACT = [2.0, Decimal(2), numpy.int64(2), Fraction(numpy.int64(2)), numpy.float32(2), "2"]
INEXACT += [Fraction(2, numpy.int64(1))]
NOT_CONVERTED = [bad for bad in INEXACT if not isinstance(bad, numpy.integer)]
NOT_POSITIVE = [0, -1, *INEXACT]
NOT_ASCENDING = [[], [3, 2], [1, 3, 2], *([bad, 3] for bad in NOT_POSITIVE)]
NOT_INTEGERS = [1.0, Decimal(1), Fraction(1), numpy.float32(1), "1"]
NOT_INDICES = [[1, 1], [1, 4], [-1, 1], *([bad] for bad in NOT_INTEGERS)]

NOT_PAIRS = [  # of ITEMS, each with a ratio that would do
    Pair((2,), (), 400, 400),
    Pair((), (2,), 400, 400),
    Pair((2,), (2,), 400, 400),
    Pair((-1,), (2,), 400, 400),
    Pair((3,), (2,), 400, 400),
    Pair((0, 1), (2,), 400, 400),
    Pair((0, 1), (2,), 500, 500),
    Pair((2,), (0, 1), 400, 500),
]


def each(name, values, **others):
    return [{name: value, **others} for value in values]


SHARED_HYPOTHESES = {
    "the items are at least two": each("items", [[1], *NOT_ASCENDING]),
    "ε is a Fraction with 0 < ε": each("eps", [Fraction(0), Fraction(1), -HALF, 0.5, "1/2"]),
    "ε is a Fraction with 0 ≤ ε": each(
        "eps", [Fraction(1), -HAIR, 0.5, HALF * Fraction(numpy.int64(1))]
    ),
    "the items are exact and positive": each("items", ([3, bad] for bad in NOT_POSITIVE)),
    "the items are exact, positive and": each("items", NOT_ASCENDING) + each("part", NOT_INDICES),
    "the items are positive integers": each("items", ([1, 1, b] for b in [HALF, *NOT_POSITIVE])),
    "OPT_L ≤ 2": each("items", [[200, 300, 1000 + HAIR]]),
    "1 ≤ τ ≤ n": each("tau", [0, 9, *NOT_INTEGERS]),
    "the width": each("width", [0, -1, 1 + HALF, 1.0, Decimal(1), numpy.float32(1), "1"]),
    "every item is exact": each("items", ([3, bad] for bad in NOT_CONVERTED)),
    "X and Y": [{side: [bad]} for side in "xy" for bad in NOT_INTEGERS]
    + each("items", (items for bad in NOT_CONVERTED for items in ([3, bad], [bad, 3]))),
}
"""Changes that break a hypothesis, by the words that it starts with, for any lemma that has it."""

INEXACT_PLANES = [
    {name: [point]} for name in PLANE for bad in INEXACT for point in ((bad, 9), (0, bad))
]

HYPOTHESES = {
    paper.round_up: {"δ is exact": each("delta", [0, -1, *NOT_CONVERTED])},
    paper.sides: {"the mask": each("mask", [-1, *NOT_INTEGERS])},
    paper.undominated: {"the points": each("points", [[(0.5, 1, 0)], [(0, 0.5, 0)]])},
    paper.has_subset_sums: {"the count": each("count", [2.0, Decimal(2), "2"])},
    paper.steepest_to_the_right: {"the points": INEXACT_PLANES},
    paper.steepest_match: {"the points": INEXACT_PLANES},
    paper.pigeonhole_log: {"x is exact": each("x", [1 - HAIR, *NOT_POSITIVE])},
    paper.dense_case: {"some Log(4/ε) items": each("items", [[10, 11, 12, 13, 21]])},
    paper.sparse_case: {
        "no Log(4/ε) items": each("items", [DENSE]),
        "the pair holds": [
            {"pair": make_pair(SPARSE, [26], [25])},
            {"pair": make_pair(SPARSE, [0, 27], [26])},
        ],
    },
    paper.basic_pigeonhole: {"2^n >": each("items", [[], [1, 2, 4]])},
    paper.refined_pigeonhole: {
        "T is a set": each("top", NOT_INDICES),
        "|S(B)|·|S(T)|": [{"items": [1, 2, 4, 8]}, {"top": []}],
    },
    paper.find_equal_sums: {
        "1 ≤ τ ≤ n, and": each("beta", [2, 1.0, *NOT_POSITIVE]),
        "|S(B)| >": [{"items": [*MULTIPLES[:-1], 30]}, {"tau": 8}, {"beta": HALF}],
    },
    paper.smallest_ratio_match: {
        "the points": INEXACT_PLANES,
        "every point": [{"ps": [(-2, 1)]}, {"qs": [(2, 1)]}],
    },
    paper.optimum_with_largest: {
        "T is a set": each("top", [[], [1], [2, 3], [-1, 2], [2.0]]),
        "`below`": each("below", NOT_POSITIVE),
    },
    paper.round_to_mantissa: {"the value": each("value", NOT_POSITIVE)},
    paper.unround_balanced: {
        "the pair has ratio 1": [
            *each("delta", [10.0, 0]),
            *each("rounded_pair", [Pair((2,), (1,), 12, 7), Pair((2,), (1,), 12, 12)]),
        ],
        "δ ≤": [{"eps": HALF - HAIR}],
    },
    paper.unround_optimum: {
        "0 < δ": each("delta", [SSR["eps"] * 400 / 27 + HAIR, 0.5, 0]),
        "the pair is one of": each("rounded_pair", [BEST, Pair((1,), (0,), 600, 400)]),
        "the pair realises": each(
            "rounded_pair", [Pair((2,), (1,), 800, 600), Pair((2,), (0,), 800, 400)]
        ),
    },
    paper.count_rounded_sums: {
        "the items, α": [{"bottom": [0]}, {"alpha": 0}, {"beta": 0}, {"beta": 0.5}]
    },
}

P = [(-3, 3, 10), (-2, 2, 8), (-1, 3, 9), (0, 0, 0), (1, 3, 6), (2, 2, 4), (3, 3, 5)]  # of 1 and 2
P_N = P[:3] + P[4:]
SUMS = {0: (), 2: (0,), 3: (1,), 5: (0, 1)}


def wrong_point_sets(right):
    """A point missing, dominated, false, repeated or out of order."""
    ends = [right[1:], [(-3, 4, 10), *right[1:]], right[:1] + right[:-1], right[::-1]]
    return each("result", [*ends, [(1, 1, 1) if point[0] == 1 else point for point in right]])


CONCLUSIONS = {
    paper.pigeonhole_log: each("result", [0, 4, 6]),
    paper.best_over_prefixes: each("result", [SECOND, *NOT_PAIRS]),
    paper.dense_case: [
        {"result": Pair((0,), (1,), 10, 10)},
        {"result": make_pair(DENSE, [0, 1], [5])},
        {"result": make_pair(DENSE, [0, 4], [2])},
    ],
    paper.sparse_case: [
        {"result": make_pair(SPARSE, [26], [25])},
        {"result": make_pair(SPARSE, [27], [1, 26])},
        {"result": make_pair(SPARSE, [27], [26]), "eps": HALF - HAIR},  # 3, against just over 2
    ],
    paper.subset_sums: each(
        "result", [{0: (), 2: (0,)}, dict(reversed(SUMS.items())), {**SUMS, 5: (1,)}]
    ),
    paper.has_subset_sums: [{"result": False}, {"count": 5, "result": True}],
    paper.point_set: [*wrong_point_sets(P), {"result": P_N}],
    paper.point_set_with_largest: [
        *wrong_point_sets(P_N),
        {"result": P},
        {"items": [1, 3], "result": paper.nonempty_point_set([1, 3])},
    ],
    paper.nonempty_point_set: [*wrong_point_sets(P_N), {"result": P}],
    paper.basic_pigeonhole: each("result", [Pair((1,), (0,), 3, 2), Pair((1,), (1,), 3, 3)]),
    paper.refined_pigeonhole: [
        {"result": Pair((3,), (2,), 4, 3)},
        {"items": [1, 1, 1, 2], "result": Pair((0,), (1,), 1, 1)},
    ],
    paper.find_equal_sums: [
        {"result": Pair((7,), (6,), 23, 19)},
        {"items": [1, 2, 4, 4, 9, 9, 9, 9], "result": Pair((2,), (3,), 4, 4)},
    ],
    paper.steepest_to_the_right: each("result", [[1], [None, None], [2, None], [0, None], [1, 1]]),
    paper.steepest_match: each("result", [None, (0, 0), (0, 2)]),
    paper.smallest_ratio_match: [
        *each("result", [None, (0, 0), (0, 2), (1, 2)]),
        {"ps": [(0, 0)], "qs": [(1, 2)], "result": None},
    ],
    paper.optimum_with_largest: [
        *each("result", [None, SECOND, *NOT_PAIRS]),
        {"below": Fraction(5, 4) + HAIR, "result": None},
        {"below": Fraction(5, 4), "result": BEST},
        {"items": [1, 2, 6], "result": Pair((1,), (0,), 2, 1)},
    ],
    paper.round_to_mantissa: each("result", [8, 11, 16]),
    paper.unround_balanced: each(
        "result", [make_pair(BALANCED, [1], [0]), Pair((0,), (0,), 41, 41)]
    ),
    paper.unround_optimum: {
        "the result is a pair": each("result", [*NOT_PAIRS, make_pair(ITEMS, [1], [0])]),
        "R ≤": each("result", [SECOND]),
    },
    paper.count_rounded_sums: each("result", [(12, 1), (23, 2)]),
    paper.root_two_approximation: [
        {"result": Pair((3,), (1,), 140, 70)},
        {"result": Pair((2,), (0, 1), 99, 71)},
        {"result": Pair((2,), (1,), 99, 70), "items": [1, 70, 99]},
        {"result": Pair((0, 2), (1,), 100, 70), "items": [1, 70, 99]},
    ],
    start.differencing: each("result", [SECOND, *NOT_PAIRS]),
    witness.before_the_judge: each("result", [SECOND, *NOT_PAIRS]),
    sweep.improve: [
        *each("result", [None, SECOND, *NOT_PAIRS]),
        {"eps": Fraction(1, 15), "below": Fraction(4, 3) + HAIR, "result": None},
    ],
}
"""Wrong results. A lemma that is not listed solves SSR or SSR_L."""

WRONG_SOLUTIONS = each("result", [SECOND, *NOT_PAIRS])


def building(points, items=(100, 200, 300, 400, 600), eps=Fraction(1, 10)):
    """A body that builds so many points for its answer. By default τ is 2, and ψ = 3/2."""

    def body(items, budget, **_):
        budget.reserve(points, 0)
        return make_pair(items, [1, 3], [4]) if len(items) == 5 else make_pair(items, [0], [1])

    return {"items": items, "eps": eps, "result": body}


def solving(*sizes, **changes):
    """A body that gives the solver windows of these sizes."""

    def body(eps, solver, **_):
        for size in sizes:
            solver([1] * size, eps)
        return BEST

    return {"solver": lambda *_: BEST, "result": body, **changes}


def row(items, points):
    return {"items": items, "result": [(x, points, 0) for x in range(points)]}


BOUNDS = {
    "there are at most min": [
        lambda over: row([1, 10], 9 + over),
        lambda over: row([1, 1, 1, 1000, 1000, 1000], 16**2 + over),
        lambda over: row([Fraction(2, 3), Fraction(4, 3)], 2 * 3 + 1 + over),
    ],
    "it builds at most 3^τ": [lambda over: building(9 + 18 * 300 + over)],
    "it builds no more points than Lemma 12": [
        lambda over: building(9 + 9 * 189 + 6 * (12 * 189) ** 2 + over)
    ],
    "it builds no more points than the paper": [
        lambda over: building(9 + 27 + 24 + over, eps=Fraction(1, 18)),  # τ = 2.47, rounded
        lambda over: building(27 + 9 + 12 + over, eps=Fraction(1, 19)),  # τ = 2.52, rounded
        lambda over: building(9 + 2 * 13**2 * 2160 + over, [1] * 15, Fraction(1, 16)),  # ψ³ = ε·4^τ
        lambda over: building(9 + 2 * 12**2 * 315 + over, [1] * 12 + [10, 40], Fraction(1, 10)),
        lambda over: building(3 + 3 * 39 * 3202 + 78 * (215 * 3202) ** 2 + over, [1] * 40, HALF),
    ],
    "it builds at most 550": [  # 550·2⁷·1024^0.93856 = 47089034.6
        lambda over: building(47089034 + over, [1, 1], Fraction(1, 1024))
    ],
    "there are fewer than n windows": [
        lambda over: solving(*[2] * (2 + over)),
        lambda over: solving(8 + over, 2, width=7),
        lambda over: solving(12**2 + 1 + over),  # k = 8 and L = 12
        lambda over: solving(7**2 + 1 + over, eps=Fraction(3, 4)),  # 12/ε is 2⁴ exactly
    ],
    "every sum that the solver gave": [
        lambda over: solving(
            2, 3, solver=lambda w, _: Pair((0,), (1,), 1.0 if over and len(w) == 2 else 1, 1)
        )
    ],
}
"""The other conclusions, by their first words. A call just meets one at 0, and breaks it at 1."""


def claims(lemma):
    """The words of a function's hypotheses, and of its conclusions."""
    return [[claim for claim, _ in kind] for kind in (lemma.hypotheses, lemma.conclusions)]


def breaches(lemma):
    """The words that each violation must hold, and the changes to the valid call that cause it."""
    hypotheses, conclusions = claims(lemma)
    for table in SHARED_HYPOTHESES, HYPOTHESES.get(lemma, {}):
        for claim in hypotheses:
            for words in filter(claim.startswith, table):
                yield from ((f"requires that {claim}", changes) for changes in table[words])
    for claim in conclusions:
        calls = [call(1) for words in filter(claim.startswith, BOUNDS) for call in BOUNDS[words]]
        wrong = CONCLUSIONS.get(lemma, WRONG_SOLUTIONS)
        if isinstance(wrong, dict):
            [wrong] = (wrong[words] for words in wrong if claim.startswith(words))
        for changes in calls or wrong:
            yield f"failed to ensure that {claim}", changes


@contextmanager
def returning(lemma, result):
    """Swap the body that the lemma's own contracts enclose for `result`, or one returning it."""
    body = lemma.__wrapped__
    [cell] = (cell for cell in lemma.__closure__ if cell.cell_contents is body)
    cell.cell_contents = result if callable(result) else lambda **_: result
    try:
        yield
    finally:
        cell.cell_contents = body


def violation(lemma, changes, paranoid=True):
    """The message of the violation that these changes cause, or "" if they cause none."""
    arguments = {**VALID[lemma], **changes}
    try:
        with paranoid_mode(paranoid):
            if "result" in arguments:
                with returning(lemma, arguments.pop("result")):
                    lemma(**arguments)
            else:
                lemma(**arguments)
    except ContractViolation as error:
        return str(error)
    return ""


def silent(lemma):
    """The breaches that fire no contract, or another than the one meant."""
    return [
        (words, changes)
        for words, changes in breaches(lemma)
        if f"({lemma.__name__}) {words}\n" not in violation(lemma, changes)
    ]
