"""Climbing each ladder with one solver, until a step is too slow for it or for the judge."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count
from math import inf
from random import Random
from typing import Literal

from ssr_verified.conformance.cases import Case, Limits
from ssr_verified.conformance.growth.fit import Sample, exponent
from ssr_verified.conformance.growth.ladders import BY_EPS, BY_ITEMS, ITEMS_EPS
from ssr_verified.conformance.outcomes import Failure, Outcome, assess
from ssr_verified.conformance.replies import Solver, ran_out

SECONDS = 240
"""For all ladders together. What one leaves goes to those after it."""

QUICK = 0.002
"""A run of fewer seconds mostly times the pipes."""

_SLOW = 1.5  # seconds for one step, with its judging, after which a ladder ends
_REPEATS, _REPEAT_SECONDS = 5, 0.2
_SIZES = (4, 6, 8, 10, 12, 16, 20, 30, 40, 60, 100, 200, 400, 1000, 2000, 4000, 10_000)


@dataclass(frozen=True)
class Step:
    """The outcome's time is the least of a few runs, each with the items in another order."""

    items: int
    eps: Fraction
    outcome: Outcome
    timed_out: bool


@dataclass(frozen=True)
class Curve:
    name: str
    against: Literal["1/eps", "n"]
    steps: Sequence[Step]

    def samples(self) -> list[Sample]:
        """Of the answers that were proved right, and of a timeout."""
        samples = []
        for step in self.steps:
            if step.outcome.status == "passed" or step.timed_out:
                size = step.items if self.against == "n" else step.eps.denominator
                seconds = step.outcome.seconds
                samples.append(Sample(size, seconds, not step.timed_out, seconds))
        return samples

    def exponent(self) -> float | None:
        return exponent(self.samples(), QUICK)


def failures(curves: Iterable[Curve]) -> list[Failure]:
    return [step.outcome.failure for c in curves for step in c.steps if step.outcome.failure]


def status(curves: Sequence[Curve]) -> Literal["passed", "failed", "undecided"]:
    """A timeout or a skip only ends its ladder. An answer that was not judged is no pass."""
    found = {step.outcome.status for c in curves for step in c.steps if not step.timed_out}
    if "failed" in found:
        return "failed"
    return "passed" if "passed" in found and "undecided" not in found else "undecided"


def climb(solver: Solver, limits: Limits, on_progress: Callable[[str], None]) -> list[Curve]:
    """A failure ends the run."""
    curves: list[Curve] = []
    ids, end = count(1), time.monotonic() + SECONDS
    for place, name in enumerate(names := [*BY_EPS, *BY_ITEMS]):
        now, steps = time.monotonic(), []
        deadline = now + (end - now) / (len(names) - place)
        for case in _cases(name, limits):
            if (started := time.monotonic()) >= deadline:
                break
            on_progress(f"{name}: {len(case.items)} items, eps {case.eps}")
            steps.append(_timed(solver, replace(case, id=next(ids)), deadline))
            if steps[-1].outcome.status != "passed":
                break
            if time.monotonic() - started > _SLOW and len(steps) >= 4:
                break
        curves.append(Curve(name, "n" if name in BY_ITEMS else "1/eps", steps))
        if failures(curves):
            break
    solver.stop()
    return curves


def _cases(name: str, limits: Limits) -> Iterator[Case]:
    """Those within the limits. Where few items are allowed, ε falls by smaller steps."""
    bits = limits.max_bits or 10**6
    if name in BY_ITEMS:
        sizes = (n for n in _SIZES if n <= (limits.max_items or n))
        steps = ((BY_ITEMS[name](n, bits), ITEMS_EPS) for n in sizes)
    else:
        stride = 1 if (limits.max_items or inf) <= 16 else 2
        steps = ((BY_EPS[name](b, bits), Fraction(1, 2**b)) for b in range(8, 61, stride))
    for items, eps in steps:
        if limits.objection(case := Case(0, name, tuple(items), eps)):
            return
        yield case


def _timed(solver: Solver, case: Case, deadline: float) -> Step:
    rng, times = Random(case.id), [inf]
    stop = time.monotonic() + _REPEAT_SECONDS
    while True:
        case = replace(case, items=tuple(rng.sample(case.items, len(case.items))))
        reply = solver.ask(case, max(_SLOW, deadline - time.monotonic()))
        outcome = assess(case, reply, max(_SLOW, deadline - time.monotonic()), patient=True)
        times.append(solver.seconds)
        if outcome.status != "passed" or len(times) > _REPEATS or time.monotonic() > stop:
            seconds = min(times) if outcome.status == "passed" else times[-1]
            return Step(
                len(case.items), case.eps, replace(outcome, seconds=seconds), ran_out(reply)
            )
