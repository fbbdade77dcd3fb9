"""Whether an answer meets a lemma's conclusion. Any right answer does, however it breaks ties.

Small requests are judged by the definitions alone. For large ones `paper/` proposes a rival, and
the two are compared exactly: a failure then always has a witness, and a pass rests on that lemma.
"""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import inf

from ssr_verified import exhaustive, paper
from ssr_verified.budget import Budget
from ssr_verified.conformance.cases import LemmaCase, Point
from ssr_verified.conformance.protocol import read_number, read_points
from ssr_verified.contracts import ContractViolation
from ssr_verified.numerals import Rational, abbreviate
from ssr_verified.problem import Pair, relabel

_ALL_PAIRS = 10_000  # up to so many pairs of points are all tried
_ENUMERATED = 8  # items
_TOP_FEW = 8, 16, 20


def wrong_result(case: LemmaCase, fields: Mapping[str, object], budget: Budget) -> str | None:
    """Why it is wrong, if it is. Raises ValueError if it is not even of the right form."""
    match case.lemma:
        case "log":
            return _wrong_log(case.x, read_number(fields["log"], '"log"'))
        case "10":
            return _wrong_points(case.items, read_points(fields["points"], "points"), budget)
        case "13":
            return _wrong_tangents(case, fields["steepest"], budget)
    return _wrong_match(case, fields["match"], budget)


def wrong_pair(case: LemmaCase, pair: Pair, budget: Budget) -> tuple[str, Pair | None] | None:
    """The same for Lemmas 16 and 21 and Theorem 22, with a better pair if that is the reason."""
    items = list(case.items)
    if case.lemma != "22" and all(items[i] < items[-1] for i in (*pair.x, *pair.y)):
        return "the pair does not hold the largest item", None
    limit = pair.ratio / (1 + case.eps)
    if limit <= 1 or (case.lemma == "21" and limit**2 <= 2):
        return None
    if case.lemma == "21":  # above √2 this is optimal, and below it beats the answer
        rough = paper.root_two_approximation(items)
        rival = rough if rough.ratio < limit else None
    else:
        rival = _pair_below(items, limit, budget)
    if len(items) <= _ENUMERATED and (exhaustive.opt_largest(items) < limit) != bool(rival):
        raise ContractViolation(f"Lemma {case.lemma} disagrees with enumeration on {items}")
    reason = {
        "16": "another pair with the largest item is better",
        "21": "the ratio is above √2, and another pair with the largest item is better",
        "22": "a pair with the largest item is better"
        + " by more than a factor 1+ε" * bool(case.eps),
    }[case.lemma]
    return (reason, rival) if rival else None


def _pair_below(items: list[Rational], limit: Fraction, budget: Budget) -> Pair | None:
    """One with the largest item. Where all are too many to search, the top few often hold one."""
    for start in *(len(items) - few for few in _TOP_FEW if len(items) > few + 4), 0:
        if found := paper.optimum_with_largest(items[start:], below=limit, budget=budget):
            return relabel(found, range(start, len(items)))
    return None


def _wrong_log(x: Rational, answer: Rational) -> str | None:
    log = int(x).bit_length()  # below that, 2^L is at most x
    while 2**log <= log * x + 1:
        log += 1
    claim = f"the least positive L with 2^L > L·x + 1 is {log}, not {abbreviate(answer)}"
    return None if answer == log else claim


def _wrong_points(items: Sequence[Rational], points: Sequence[Point], budget: Budget) -> str | None:
    heights: dict[Rational, Rational] = {0: 0}
    for item in items:
        budget.reserve(0, 600 * len(heights))
        for x, y in list(heights.items()):
            for moved in x - item, x + item:
                heights[moved] = max(heights.get(moved, 0), y + item)
    seen = set()
    for x, y in points:
        if x not in heights:
            return f"{_point(x, y)} is not in P: no two subsets have that difference"
        if y != heights[x]:
            return f"{_point(x, y)} is not in P, whose point at that x is {_point(x, heights[x])}"
        if x in seen:
            return f"{_point(x, y)} is listed twice"
        seen.add(x)
    missing = min(heights.keys() - seen, key=lambda x: max(x, -x), default=None)
    return None if missing is None else f"{_point(missing, heights[missing])} of P is missing"


def _wrong_tangents(case: LemmaCase, answer: object, budget: Budget) -> str | None:
    ps, qs = case.p, case.q
    if not isinstance(answer, list) or len(answer) != len(ps):
        raise ValueError(f'"steepest" must be a list with an entry for each of the {len(ps)} p')
    ours = None
    if len(ps) * len(qs) > _ALL_PAIRS:
        ours = paper.steepest_to_the_right(ps, qs, budget=budget)
    for i, ((x, y), entry) in enumerate(zip(ps, answer, strict=True)):
        j = None if entry is None else _index(entry, qs, f"steepest[{i}]")
        if j is not None and qs[j][0] <= x:
            return f"q[{j}] = {_point(*qs[j])} is not to the right of p[{i}] = {_point(x, y)}"
        for k in range(len(qs)) if ours is None else [ours[i]]:
            if k is None or (run := qs[k][0] - x) <= 0:
                continue
            if j is None or (qs[k][1] - y) * (qs[j][0] - x) > (qs[j][1] - y) * run:
                given = "null" if j is None else f"q[{j}] = {_point(*qs[j])}"
                better = "to the right" if j is None else "steeper"
                rival = f"q[{k}] = {_point(*qs[k])} is {better}"
                return f"for p[{i}] = {_point(x, y)} the answer is {given}, but {rival}"
    return None


def _wrong_match(case: LemmaCase, answer: object, budget: Budget) -> str | None:
    ps, qs = case.p, case.q

    def terms(i: int, j: int) -> tuple[Rational, Rational]:
        total, signed = ps[i][1] + qs[j][1], ps[i][0] + qs[j][0]
        difference = max(signed, -signed)
        return (total + difference, total - difference) if total > difference else (1, 0)

    def shown(i: int, j: int) -> str:
        above, below = terms(i, j)
        return f"[{i}, {j}], of ratio {abbreviate(Fraction(above, below)) if below else inf}"

    above: Rational
    below: Rational
    if answer is None:
        given, (above, below) = "null", (1, 0)
    elif isinstance(answer, list) and len(answer) == 2:
        match = _index(answer[0], ps, "match[0]"), _index(answer[1], qs, "match[1]")
        given, (above, below) = shown(*match), terms(*match)
    else:
        raise ValueError('"match" must be two indices, or null')
    rivals: Iterable[tuple[int, int]] = product(range(len(ps)), range(len(qs)))
    if len(ps) * len(qs) > _ALL_PAIRS:
        rivals = filter(None, [paper.smallest_ratio_match(ps, qs, budget=budget)])
    best = None
    for rival in rivals:
        larger, smaller = terms(*rival)
        if larger * below < above * smaller:
            best, above, below = rival, larger, smaller
    return best and f"the answer is {given}, but {shown(*best)}, is better"


def _index(value: object, points: Sequence[Point], what: str) -> int:
    if type(value) is not int or not 0 <= value < len(points):
        raise ValueError(f"{what} is not an index from 0 to {len(points) - 1}")
    return value


def _point(x: Rational, y: Rational) -> str:
    return f"({abbreviate(x)}, {abbreviate(y)})"
