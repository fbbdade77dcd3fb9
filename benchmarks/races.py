"""The rows in which our solver runs against another."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import partial

from benchmarks.instances import random_items, sparse
from benchmarks.report import Factor, Report, at_least, quotient, table
from benchmarks.rivals import Search, cp_sat, descend, z3_search
from benchmarks.timing import Timing, confirm, ending, ours, repeat
from ssr_verified.conformance.families import conway_guy

Rival = Callable[[Sequence[int], Fraction, float], Timing]
Case = tuple[str, Sequence[int], Fraction]

EXACT = Fraction(0)
UNTUNED = "CP-SAT, 8 workers"
FOR_RANDOM: dict[str, Search] = {
    "CP-SAT, no LP": partial(cp_sat, workers=1, lp_level=0),
    UNTUNED: partial(cp_sat, workers=8),
    "Z3": z3_search,
}
FOR_CONWAY_GUY: dict[str, Search] = {
    "CP-SAT, full LP": partial(cp_sat, workers=1, lp_level=2, presolve=False),
    UNTUNED: partial(cp_sat, workers=8),
}


def exact_random(smoke: bool) -> Report:
    cases = [(f"{n} items", random_items(n, 26), EXACT) for n in ([9] if smoke else [14, 16, 18])]
    return _race(cases, _general_solvers(), 100, smoke)


def exact_conway_guy(smoke: bool) -> Report:
    cases = [(f"{n} items", conway_guy(n), EXACT) for n in ([12] if smoke else [20, 22, 24, 26])]
    rivals = {name: partial(_no_equal_sums, search) for name, search in FOR_CONWAY_GUY.items()}
    return _race(cases, rivals, 3, smoke, self_check=False)


def approximate_random(smoke: bool) -> Report:
    eps = Fraction(1, 10**7)
    cases = [(f"seed {s}", random_items(100, 28, s), eps) for s in range(1 if smoke else 3)]
    return _race(cases, _general_solvers(), 100, smoke)


def own_methods(smoke: bool) -> Report:
    items = sparse(15 if smoke else 60)
    cases = [(f"ε = 1e-{k}", items, Fraction(1, 10**k)) for k in ([2] if smoke else [2, 3])]
    rivals = {
        "`paper`": partial(ours, method="paper"),
        "`baseline`": partial(ours, method="baseline"),
    }
    return _race(cases, rivals, 100, smoke)


def _general_solvers() -> dict[str, Rival]:
    return {name: partial(_solves, search) for name, search in FOR_RANDOM.items()}


def _solves(search: Search, items: Sequence[int], eps: Fraction, seconds: float) -> Timing:
    try:
        taken, (x, y) = repeat(lambda: descend(search, items, eps, seconds))
    except TimeoutError:
        return Timing(seconds, False)
    return Timing(taken, True, confirm(items, x, y, eps))


def _no_equal_sums(search: Search, items: Sequence[int], _: Fraction, seconds: float) -> Timing:
    try:
        taken, found = repeat(lambda: search(items, Fraction(1), seconds))
    except TimeoutError:
        return Timing(seconds, False)
    if found:
        raise AssertionError(f"wrong answer {found}: these {len(items)} items have no equal sums")
    return Timing(taken, True)


def _race(
    cases: Sequence[Case],
    rivals: Mapping[str, Rival],
    target: int,
    smoke: bool,
    *,
    self_check: bool = True,
) -> Report:
    """Our lead over the fastest rival. Each gets 10 s, or up to 20 s if the target needs that."""
    rows: list[list[object]] = []
    leads: dict[str, list[Factor]] = {rival: [] for rival in rivals}
    for name, items, eps in cases:
        own = ours(items, eps, 20, self_check=self_check)
        seconds = 0.5 if smoke else min(max(10, round(1.5 * target * own.seconds)), 20)
        others = [rival(items, eps, seconds) for rival in rivals.values()]
        for rival, other in zip(rivals, others, strict=True):
            leads[rival].append(quotient(other, own))
        cells = [f"{other} ({quotient(other, own)})" for other in others]
        rows.append([name, own, *cells, ending(items, eps, own)])
    result = at_least(target, [lead for each in leads.values() for lead in each])
    if UNTUNED in leads:
        result += f"; against its default parameters alone, {at_least(target, leads[UNTUNED])}"
    return Report(result, table(["input", "ours", *rivals, "ours ends by"], rows))
