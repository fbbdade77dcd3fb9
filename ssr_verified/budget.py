"""The one object that long computations take: it counts, watches the limits and listens."""

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from ssr_verified.numerals import Rational
from ssr_verified.problem import Pair

DEFAULT_MEMORY_LIMIT = 2000  # MB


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

    def seconds_left(self) -> float | None:
        if self.time_limit is None:
            return None
        return self.time_limit - (time.monotonic() - self.started)

    def tick(self) -> None:
        """Stop if the time is up."""
        if self.on_tick:
            self.on_tick(self)
        if (left := self.seconds_left()) is not None and left <= 0:
            raise Exhausted(f"the time limit of {self.time_limit:g} s was reached")

    def reserve(self, points: int, size: int) -> None:
        """Count points about to be built, and stop if `size` bytes would pass the memory limit."""
        self.tick()
        if self.memory_limit is not None and size > self.memory_limit * 1_000_000:
            raise Exhausted(f"the memory limit of {self.memory_limit:g} MB was reached")
        self.points += points

    def note(self, statement: str, action: str, facts: Mapping[str, Rational]) -> None:
        if self.on_step:
            self.on_step(Step(statement, action, facts))

    def reach(self, position: int, best: Pair) -> None:
        """Record how far a sweep has come, and its best pair, by index into the sorted items."""
        self.position, self.best = position, best
        self.tick()


UNLIMITED = Budget()
"""The default of every lemma. Nothing reads what it counts."""
