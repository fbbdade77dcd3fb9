"""The exponent of a curve."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import log2
from statistics import linear_regression

EXPONENT = 0.9386
"""Theorem 1's."""

OVERHEAD = 0.02
"""Runs of fewer seconds mostly time fixed costs, and would flatter a fit."""


@dataclass(frozen=True)
class Sample:
    """`size` is 1/ε or n. A run that did not finish has lower bounds for its time and its cost."""

    size: int
    seconds: float
    finished: bool
    cost: float


def exponent(samples: Iterable[Sample], overhead: float = OVERHEAD) -> float | None:
    """The least-squares slope of log cost against log size, from the first run past `overhead` on.

    The fit has at least three runs. An unfinished one counts if it makes the slope steeper.

    >>> round(exponent(Sample(n, n * n, True, n * n) for n in (2, 4, 8)), 9)
    2.0
    """
    every = list(samples)
    finished = [sample for sample in every if sample.finished]
    if len(finished) < 3:
        return None
    start = min([one.size for one in finished if one.seconds >= overhead] + [finished[-3].size])
    return max(_slope([one for one in runs if one.size >= start]) for runs in (finished, every))


def _slope(samples: Sequence[Sample]) -> float:
    sizes, costs = [log2(one.size) for one in samples], [log2(one.cost or 1) for one in samples]
    return linear_regression(sizes, costs).slope
