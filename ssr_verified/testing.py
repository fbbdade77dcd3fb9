"""The conformance suite for a solver written in Python: one assertion, or a Hypothesis strategy.

>>> from ssr_verified import solve
>>> assert_conforms(solve, cases=20)
"""

import time
import traceback
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

from hypothesis import strategies

from ssr_verified.conformance import families as _families
from ssr_verified.conformance.cases import DEFAULT_CASES, MOST_BITS, Case, Limits
from ssr_verified.conformance.generation import make_case
from ssr_verified.conformance.outcomes import assess
from ssr_verified.conformance.plan import Plan
from ssr_verified.conformance.replies import Answer, Fault, Reply
from ssr_verified.conformance.reports import as_text
from ssr_verified.conformance.runner import SHRINK_SECONDS, Run
from ssr_verified.conformance.shrinking import shrink
from ssr_verified.inputs import NumberLike, exact_eps
from ssr_verified.verdict import index_list

__all__ = ["FAMILIES", "Case", "assert_conforms", "instances"]

FAMILIES = {name: family.aim for name, family in _families.FAMILIES.items()}
"""Each family's name, and the mistake that it is aimed at."""

# Any: a solver may declare a list of int or of Fraction, whichever the limits give it.
_Solver = Callable[[list[Any], Fraction], object]


def assert_conforms(
    solver: _Solver,
    *,
    seed: int = 0,
    cases: int = DEFAULT_CASES,
    exact: bool = False,
    max_items: int | None = None,
    max_bits: int | None = None,
    min_eps: NumberLike | None = None,
    fractions: bool = False,
) -> None:
    """Call `solver(items, eps)` on the cases of `ssr conform`, and raise at the first it fails.

    It returns two lists of indices, or an object with them as `x` and `y`. The `AssertionError`
    shows a shrunk case. The solver runs in this thread, so nothing stops one that hangs.
    """
    __tracebackhide__ = True  # pytest leaves this frame out
    if cases < 1:
        raise ValueError(f"cases must be at least 1, got {cases}")
    plan = Plan(_limits(exact, max_items, max_bits, min_eps, fractions), seed, cases)
    outcomes, shown = [], []
    for case in map(plan.case, plan.keys()):
        outcomes.append(outcome := assess(case, _ask(solver, case)))
        if outcome.failure:
            deadline = time.monotonic() + SHRINK_SECONDS
            shown.append(shrink(outcome.failure, lambda c: _ask(solver, c), plan.limits, deadline))
            break
    run = Run(outcomes, shown)
    if run.status(allow_skips=False) != "passed":
        raise AssertionError(as_text(run, plan))


def instances(
    *,
    families: Iterable[str] | None = None,
    exact: bool = False,
    max_items: int | None = None,
    max_bits: int | None = None,
    min_eps: NumberLike | None = None,
    fractions: bool = False,
) -> strategies.SearchStrategy[Case]:
    """Cases from the named families, or from all; they shrink towards few and small items.

    A family that cannot be built within the limits gives no cases.
    """
    limits = _limits(exact, max_items, max_bits, min_eps, fractions)
    names = list(
        FAMILIES if families is None else [families] if isinstance(families, str) else families
    )
    if not names or not set(names) <= set(FAMILIES):
        raise ValueError(f"families must be some of {', '.join(FAMILIES)}; got {names}")
    least_bits = int(1 / (1 - (limits.min_eps or Fraction(0)))).bit_length() + 1

    def ladder(rungs: Iterable[int], least: int, top: int) -> strategies.SearchStrategy[int]:
        return strategies.sampled_from([*(n for n in rungs if least <= n < top), top, top, top])

    def build(items: int, bits: int, name: str, seed: int) -> Case:
        family = _families.FAMILIES[name]
        case = make_case(seed, 1, Limits(items, bits, limits.min_eps, exact, fractions), family)
        return case if case.family == name else make_case(seed, 1, limits, family)

    return strategies.builds(
        build,
        ladder((3, 4, 5, 6, 8, 12, 40), 2, limits.most_items),
        ladder((8, 16, 32, 64), least_bits, max_bits or MOST_BITS),
        strategies.sampled_from(names),
        strategies.integers(0, 2**32),
    ).filter(lambda case: case.family in names)


def _limits(
    exact: bool, items: int | None, bits: int | None, min_eps: NumberLike | None, fractions: bool
) -> Limits:
    return Limits(items, bits, None if min_eps is None else exact_eps(min_eps), exact, fractions)


def _ask(solver: _Solver, case: Case) -> Reply:
    try:
        result = solver(list(case.items), case.eps)
    except Exception as error:
        trace = "".join(traceback.format_exception(error)[2:])
        return Fault("crash", f"raised {type(error).__name__}", trace)
    sides = (result.x, result.y) if hasattr(result, "x") and hasattr(result, "y") else result
    if isinstance(sides, tuple | list) and len(sides) == 2:
        try:
            return Answer(index_list("x", sides[0]), index_list("y", sides[1]))
        except TypeError as error:
            return Fault("protocol", f"returned something other than two lists: {error}")
    return Fault("protocol", f"returned a {type(result).__name__}, not two lists of indices")
