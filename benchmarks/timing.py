"""One rule for timing everybody, and the check of every answer."""

import statistics
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import TypeVar

from ssr_verified import OutOfBudget, check
from ssr_verified.budget import DEFAULT_MEMORY_LIMIT, Budget
from ssr_verified.numerals import Rational
from ssr_verified.search.start import differencing
from ssr_verified.solver import Method, Solution, run

T = TypeVar("T")

JUDGE_SECONDS = 30
"""For confirming an answer, outside the timing."""


@dataclass(frozen=True)
class Timing:
    """A run that did not finish has `seconds` and `points` as lower bounds, and no `ratio`."""

    seconds: float
    finished: bool
    confirmed: bool = True
    ratio: Fraction | None = None
    points: int = 0

    def __str__(self) -> str:
        shown = (
            f"{self.seconds:.3g} s" if self.seconds >= 0.9995 else f"{self.seconds * 1e3:.3g} ms"
        )
        if not self.finished:
            return f"more than {shown}"
        return shown if self.confirmed else f"{shown} (answer unconfirmed)"


def repeat(work: Callable[[], T]) -> tuple[float, T]:
    """The median wall time of the runs that start within a second and a half."""
    times: list[float] = []
    while True:
        started = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - started)
        if sum(times) >= 1.5:
            return statistics.median(times), result


def confirm(items: Sequence[Rational], x: Sequence[int], y: Sequence[int], eps: Fraction) -> bool:
    """Whether the judge accepts the answer in time. A wrong answer ends the benchmark."""
    verdict = check(items, x, y, eps, time_limit=JUDGE_SECONDS)
    if verdict.status == "rejected":
        raise AssertionError(f"wrong answer {x}, {y} for {len(items)} items: {verdict}")
    return bool(verdict)


def ours(
    items: Sequence[Rational],
    eps: Fraction,
    seconds: float,
    *,
    method: Method = "default",
    self_check: bool = True,
) -> Timing:
    """Time one of our methods. With the self-check on, it has finished once the judge has."""

    def work() -> tuple[Solution | None, int]:
        budget = Budget(seconds, DEFAULT_MEMORY_LIMIT)
        try:
            return run(items, eps, budget, method=method, check=self_check), budget.points
        except OutOfBudget:
            return None, budget.points

    taken, (solution, points) = repeat(work)
    if solution is None or (self_check and not solution.checked):
        return Timing(min(taken, seconds), False, points=points)
    confirmed = solution.checked or confirm(items, solution.x, solution.y, eps)
    return Timing(taken, True, confirmed, solution.ratio, points)


def ending(items: Sequence[Rational], eps: Fraction, timing: Timing) -> str:
    """What let the default method stop."""
    p, q = (1 + eps).as_integer_ratio()
    if any(b * q <= a * p for a, b in pairwise(sorted(items))):
        return "**neighbours: times only a sort**"
    if differencing(sorted(items), eps):
        return "**differencing: no lemma runs**"
    if timing.ratio is None:
        return "out of budget"
    return "a ratio within 1+ε of 1" if timing.ratio <= 1 + eps else "full search"
