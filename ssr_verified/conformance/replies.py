"""The three things that can come back from a solver."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from ssr_verified.conformance.cases import Case


@dataclass(frozen=True)
class Answer:
    """Two lists, whose entries have not been checked in any way."""

    x: Sequence[object]
    y: Sequence[object]
    stderr: str = ""


@dataclass(frozen=True)
class Skip:
    reason: str


@dataclass(frozen=True)
class Fault:
    """No answer. `stderr` is the end of the solver's standard error, or a Python traceback."""

    kind: Literal["crash", "timeout", "protocol"]
    reason: str
    stderr: str = ""


Reply = Answer | Skip | Fault
Ask = Callable[[Case], Reply]
