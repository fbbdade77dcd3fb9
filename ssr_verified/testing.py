"""The conformance suite for a solver written in Python: one assertion, or a Hypothesis strategy.

>>> from ssr_verified import solve
>>> assert_conforms(solve, cases=20)
"""

from collections.abc import Iterable
from fractions import Fraction
from math import inf

from hypothesis import reject, strategies

from ssr_verified.conformance import families as _families
from ssr_verified.conformance.cases import MOST_BITS, Case, Limits
from ssr_verified.conformance.function import Function, Solve
from ssr_verified.conformance.generation import NoRoom, make_case, make_hard_case
from ssr_verified.conformance.plan import Plan
from ssr_verified.conformance.reports import as_text
from ssr_verified.conformance.runner import Session
from ssr_verified.inputs import NumberLike, exact_eps

__all__ = ["FAMILIES", "HARD_FAMILIES", "Case", "assert_conforms", "instances"]

FAMILIES = {name: family.aim for name, family in _families.FAMILIES.items()}
"""Each family's name, and the mistake that it is aimed at."""

HARD_FAMILIES = {name: family.aim for name, family in _families.HARD_FAMILIES.items()}
"""The same for those that come only with `hard`, or by name."""


def assert_conforms(
    solver: Solve,
    *,
    seed: int = 0,
    cases: int | None = None,
    exact: bool = False,
    max_items: int | None = None,
    max_bits: int | None = None,
    min_eps: NumberLike | None = None,
    fractions: bool = False,
    hard: bool = False,
    hunt: float | None = None,
    families: Iterable[str] | None = None,
) -> None:
    """Call `solver(items, eps)` on the cases of `ssr conform`, and raise at the first it fails.

    It returns two lists of indices, or an object with them as `x` and `y`. The `AssertionError`
    shows a shrunk case. The solver runs in this thread, so nothing stops one that hangs.
    `hard`, `hunt` (in seconds) and `families` are the command's `--hard`, `--hunt` and `--family`.
    """
    __tracebackhide__ = True  # pytest leaves this frame out
    if cases is not None and cases < 1:
        raise ValueError(f"cases must be at least 1, got {cases}")
    if not 0 <= (hunt or 0) < inf:
        raise ValueError(f"hunt must be a number of seconds, got {hunt}")
    limits = _limits(exact, max_items, max_bits, min_eps, fractions)
    names = () if families is None else _names(families)
    plan = Plan(limits, seed, cases, hard=hard, hunt=hunt or 0, families=names)
    session = Session([Function(solver)], plan, stop_at_failure=True)
    session.ask(0)
    session.hunt(0)
    session.explain()
    run = session.result()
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

    A family that cannot be built within the limits gives no cases, and if none of them can,
    that is a `ValueError`.
    """
    limits = _limits(exact, max_items, max_bits, min_eps, fractions)
    asked = _names(FAMILIES if families is None else families)
    if not (names := [name for name in asked if _draw(name, 0, limits)]):
        raise ValueError(f"no case of {' or '.join(asked)} can be built within these limits")
    least_bits = int(1 / (1 - (limits.min_eps or Fraction(0)))).bit_length() + 1

    def ladder(rungs: Iterable[int], least: int, top: int) -> strategies.SearchStrategy[int]:
        return strategies.sampled_from([*(n for n in rungs if least <= n < top), top, top, top])

    def build(items: int, bits: int, name: str, seed: int) -> Case:
        narrow = Limits(items, bits, limits.min_eps, exact, fractions)
        case = _draw(name, seed, narrow, insist=False) or _draw(name, seed, limits)
        return case or reject()

    return strategies.builds(
        build,
        ladder((3, 4, 5, 6, 8, 12, 40), 2, limits.most_items),
        ladder((8, 16, 32, 64), least_bits, max_bits or MOST_BITS),
        strategies.sampled_from(names),
        strategies.integers(0, 2**32),
    )


def _names(families: Iterable[str]) -> tuple[str, ...]:
    names = (families,) if isinstance(families, str) else tuple(families)
    known = _families.ALL_FAMILIES
    if not names or not set(names) <= set(known):
        raise ValueError(f"families must be some of {', '.join(known)}; got {list(names)}")
    return names


def _draw(name: str, seed: int, limits: Limits, insist: bool = True) -> Case | None:
    make = make_case if name in FAMILIES else make_hard_case
    try:
        case = make(seed, 1, limits, _families.ALL_FAMILIES[name], insist)
    except NoRoom:
        return None
    return case if case.family == name else None


def _limits(
    exact: bool, items: int | None, bits: int | None, min_eps: NumberLike | None, fractions: bool
) -> Limits:
    return Limits(items, bits, None if min_eps is None else exact_eps(min_eps), exact, fractions)
