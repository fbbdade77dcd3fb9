"""The one object that long computations take: it counts, watches the limits and listens."""

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ssr_verified.numerals import Rational
from ssr_verified.problem import Pair

DEFAULT_MEMORY_LIMIT = 2000  # MB

GRACE = 1 / 20
"""The share of a time limit by which a step may be expected to end late."""

_TIMED_SIZE = 10_000_000  # bytes; the pace of smaller steps is mostly noise


class OutOfBudget(Exception):
    """Time or memory ran out. `best` is the best pair so far, for which nothing is guaranteed."""

    def __init__(self, reason: str, best: Pair) -> None:
        super().__init__(reason, best)
        self.reason = reason
        self.best = best

    def __str__(self) -> str:
        return self.reason


class Exhausted(Exception):
    """A lemma reached a limit. The solver adds its best pair and raises `OutOfBudget`."""


class OutOfTime(Exhausted):
    """The time is up, or too short for the next step."""


@dataclass(frozen=True)
class Step:
    """One thing that happened, such as `Step("Lemma 16", "met in the middle", {"|P(B)|": 81})`."""

    statement: str
    action: str
    facts: Mapping[str, Rational]


@dataclass
class Budget:
    """Limits in seconds from now and in MB, and what has been spent of them.

    `on_step` hears each `Step`. `on_tick` is called often, for a progress display, which can read
    `position` (the top item in hand, counted from the smallest), `points`, `best` and `stage`.
    """

    time_limit: float | None = None
    memory_limit: float | None = None
    on_step: Callable[[Step], None] | None = None
    on_tick: Callable[["Budget"], None] | None = None

    def __post_init__(self) -> None:
        self.started = time.monotonic()
        self.position = 0
        self.points = 0
        self.stage = ""  # a few words on what is at work, if it is not the lemmas
        self.best: Pair | None = None
        self._size = 0  # the bytes that the step in hand works on
        self._pace = 0.0  # the most seconds for each such byte between two ticks
        self._last_left = self.time_limit or 0.0

    def seconds_left(self) -> float | None:
        if self.time_limit is None:
            return None
        return self.time_limit - (time.monotonic() - self.started)

    def tick(self) -> None:
        """Stop if the time is up, or if it may be well past by the next tick.

        A sort of millions of points cannot be cut short, and takes time in step with their size.
        Whatever the pace seems to be, no more than a third of the limit is given up.
        """
        if self.on_tick:
            self.on_tick(self)
        if self.time_limit is None or (left := self.seconds_left()) is None:
            return
        if self._size >= _TIMED_SIZE:
            self._pace = max(self._pace, (self._last_left - left) / self._size)
        self._last_left = left
        needed = 1.25 * self._pace * self._size - GRACE * self.time_limit
        if left <= max(0, min(needed, self.time_limit / 3)):
            self._size = 0
            how = "was reached" if left <= 0 else "left no room for the next step"
            raise OutOfTime(f"the time limit of {self.time_limit:g} s {how}")

    def reserve(self, points: int, size: int) -> None:
        """Count points about to be built, and stop if `size` bytes would pass the memory limit."""
        self.tick()
        if self.memory_limit is not None and size > self.memory_limit * 1_000_000:
            raise Exhausted(f"the memory limit of {self.memory_limit:g} MB was reached")
        self.points += points
        self._size = size

    def note(self, statement: str, action: str, facts: Mapping[str, Rational]) -> None:
        if self.on_step:
            self.on_step(Step(statement, action, facts))

    def reach(self, position: int, best: Pair) -> None:
        """Record how far a sweep has come, and its best pair, by index into the sorted items."""
        self.position, self.best, self._size = position, best, 0
        self.tick()


UNLIMITED = Budget()
"""The default of every lemma. Nothing reads what it counts."""
