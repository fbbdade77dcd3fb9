"""The rows in which our solver runs against a general solver, or our other methods."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial

from benchmarks.instances import random_items, sparse
from benchmarks.report import Factor, Report, quotient, spread, table
from benchmarks.rivals import Search, cp_sat, descend, z3_search
from benchmarks.timing import Contender, Own, Timing, race, timed
from ssr_verified.conformance.families import conway_guy
from ssr_verified.numerals import Rational

Case = tuple[str, Sequence[int], Fraction]

EXACT = Fraction(0)
FOR_RANDOM: dict[str, Search] = {
    "CP-SAT, no LP": partial(cp_sat, workers=1, lp_level=0),
    "CP-SAT, 8 workers": partial(cp_sat, workers=8),
    "Z3": z3_search,
}
FOR_CONWAY_GUY: dict[str, Search] = {
    "CP-SAT, full LP": partial(cp_sat, workers=1, lp_level=2, presolve=False),
    "CP-SAT, 8 workers": partial(cp_sat, workers=8),
}


def random_inputs(smoke: bool) -> Report:
    cases = [
        (f"{n} of 26 bits, exact", random_items(n, 26), EXACT)
        for n in ([9] if smoke else [14, 16, 18])
    ]
    cases += [
        (f"100 of 28 bits, 1e-7, seed {seed}", random_items(100, 28, seed), Fraction(1, 10**7))
        for seed in range(1 if smoke else 3)
    ]
    rivals = {name: partial(_solves, search) for name, search in FOR_RANDOM.items()}
    return _race(cases, Own(), rivals, smoke)


def exact_conway_guy(smoke: bool) -> Report:
    cases = [(f"{n} items", conway_guy(n), EXACT) for n in ([12] if smoke else [20, 22, 24, 26])]
    rivals = {name: partial(_no_equal_sums, search) for name, search in FOR_CONWAY_GUY.items()}
    return _race(cases, Own(self_check=False), rivals, smoke)


def own_methods(smoke: bool) -> Report:
    items = sparse(15 if smoke else 60)
    cases = [(f"ε = 1e-{k}", items, Fraction(1, 10**k)) for k in ([2] if smoke else [2, 3])]
    return _race(cases, Own(), {"`paper`": Own("paper"), "`baseline`": Own("baseline")}, smoke)


def _solves(search: Search, items: Sequence[Rational], eps: Fraction, seconds: float) -> Timing:
    whole = list(map(int, items))
    return timed(items, lambda: descend(search, whole, eps, seconds))


def _no_equal_sums(
    search: Search, items: Sequence[Rational], _: Fraction, seconds: float
) -> Timing:
    whole = list(map(int, items))
    timing = timed(items, lambda: search(whole, Fraction(1), seconds))
    if timing.pair:
        raise AssertionError(f"wrong answer {timing.pair}: these items have no equal sums")
    return timing


def _race(cases: Sequence[Case], us: Own, rivals: Mapping[str, Contender], smoke: bool) -> Report:
    """Our lead over the fastest rival."""
    rows: list[list[object]] = []
    leads: list[Factor] = []
    for name, items, eps in cases:
        own, *others = race(items, eps, 0.5 if smoke else 15, [us, *rivals.values()])
        factors = [quotient(other, own) for other in others]
        leads.append(Factor(min(f.low for f in factors), min(f.high for f in factors)))
        cells = [f"{other} ({factor})" for other, factor in zip(others, factors, strict=True)]
        rows.append([name, own, *cells, us.ending(items, eps, own)])
    return Report(spread(leads), table(["input", "ours", *rivals, "ours ends by"], rows))
