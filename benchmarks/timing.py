"""One rule for timing everybody, and the check of every answer."""

import signal
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from unittest.mock import patch

from ssr_verified import OutOfBudget, check
from ssr_verified.budget import DEFAULT_MEMORY_LIMIT, Budget, Step
from ssr_verified.numerals import Rational
from ssr_verified.problem import Pair, make_pair
from ssr_verified.search.default import Starts
from ssr_verified.solver import Method, run

JUDGE_SECONDS = 60
"""For confirming an answer, outside the timing."""

ENOUGH = 1.0
"""Each contender runs again until it has had so many seconds, or a hundred runs."""


@dataclass(frozen=True)
class Timing:
    """CPU time. A run that did not finish has `seconds` and `points` as lower bounds."""

    seconds: float
    finished: bool
    confirmed: bool = True
    pair: Pair | None = None
    points: int = 0

    def __str__(self) -> str:
        shown = (
            f"{self.seconds:.3g} s" if self.seconds >= 0.9995 else f"{self.seconds * 1e3:.3g} ms"
        )
        if not self.finished:
            return f"more than {shown}"
        return shown if self.confirmed else f"{shown} (answer unconfirmed)"


Contender = Callable[[Sequence[Rational], Fraction, float], Timing]
"""One run on items and ε, of at most so many seconds."""


def race(
    items: Sequence[Rational],
    eps: Fraction,
    seconds: float,
    contenders: Sequence[Contender],
    enough: float = ENOUGH,
) -> list[Timing]:
    """Whoever has had the least time runs next. Each gets its median run, checked by the judge."""
    runs: list[list[Timing]] = [[] for _ in contenders]
    spent = [0.0] * len(contenders)
    while min(spent) < enough:
        i = spent.index(min(spent))
        runs[i].append(contenders[i](items, eps, seconds))
        spent[i] += max(runs[i][-1].seconds, enough / 100) if runs[i][-1].finished else enough
    medians = [sorted(each, key=lambda one: one.seconds)[len(each) // 2] for each in runs]
    return [
        one if one.confirmed else replace(one, confirmed=confirm(items, one.pair, eps))
        for one in medians
    ]


def confirm(items: Sequence[Rational], pair: Pair | None, eps: Fraction) -> bool:
    """Whether the judge accepts the answer in time. A wrong answer ends the benchmark."""
    x, y = (pair.x, pair.y) if pair else ((), ())
    verdict = check(items, x, y, eps, time_limit=JUDGE_SECONDS)
    if verdict.status == "rejected":
        raise AssertionError(f"wrong answer {x}, {y} for {len(items)} items: {verdict}")
    return bool(verdict)


def timed(
    items: Sequence[Rational],
    work: Callable[[], tuple[Sequence[int], Sequence[int]] | None],
    clock: Callable[[], float] = time.process_time,
) -> Timing:
    """One run of `work`, which gives a pair to confirm, or None, or raises `TimeoutError`."""
    started = clock()
    try:
        sides = work()
    except (TimeoutError, OutOfBudget):
        return Timing(clock() - started, False)
    seconds = clock() - started
    return Timing(seconds, True, not sides, make_pair(items, *sides) if sides else None)


@contextmanager
def _cpu_limit(seconds: float) -> Iterator[None]:
    def stop(*_: object) -> None:
        raise TimeoutError

    signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


@dataclass(frozen=True)
class Own:
    """One of our methods. With the self-check on, it has finished once the judge has."""

    method: Method = "default"
    self_check: bool = True
    lattice: bool = True
    starts: bool = True
    seed: int = 0

    def __call__(self, items: Sequence[Rational], eps: Fraction, seconds: float) -> Timing:
        budget = Budget(None, DEFAULT_MEMORY_LIMIT)

        def work() -> tuple[Sequence[int], Sequence[int]]:
            with _cpu_limit(seconds):
                found = run(items, eps, budget, method=self.method, check=self.self_check)
            if self.self_check and not found.checked:
                raise TimeoutError
            return found.x, found.y

        with self._switched():
            timing = timed(items, work, time.thread_time)  # the limit coarsens the other clock
        return replace(timing, confirmed=timing.confirmed or self.self_check, points=budget.points)

    def _switched(self) -> ExitStack:
        stack = ExitStack()
        stack.enter_context(patch("ssr_verified.search.lattice.SEED", self.seed))
        if not (self.lattice and self.starts):
            stack.enter_context(patch("ssr_verified.search.lattice.similar_items", lambda *_: None))
        if not self.starts:
            stack.enter_context(patch.object(Starts, "turn", lambda _: None))
        return stack

    def ending(self, items: Sequence[Rational], eps: Fraction, timing: Timing) -> str:
        """What let the default method stop. A run that stopped early is repeated to hear why."""
        if not timing.pair:
            return "out of budget"
        if timing.pair.ratio > 1 + eps:
            return "full search"
        steps: list[Step] = []
        with self._switched():
            run(items, eps, Budget(on_step=steps.append), check=False)
        return _ENDINGS[next(s.action for s in reversed(steps) if s.action in _ENDINGS)]


_ENDINGS = {
    "took the best pair of neighbours": "neighbours",
    "balanced many items by differencing": "differencing",
    "found a pair": "lattice",
    "holds a better pair": "early stop",
}


def ours(
    items: Sequence[Rational],
    eps: Fraction,
    seconds: float,
    *,
    method: Method = "default",
    starts: bool = True,
) -> Timing:
    return race(items, eps, seconds, [Own(method, starts=starts)])[0]


def ending(items: Sequence[Rational], eps: Fraction, timing: Timing, *, starts: bool = True) -> str:
    return Own(starts=starts).ending(items, eps, timing)
