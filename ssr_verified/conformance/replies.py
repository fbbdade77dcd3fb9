"""What can come back from a solver, and what the runner needs of one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from ssr_verified.conformance.cases import Case


@dataclass(frozen=True)
class Answer:
    """Two lists, whose entries have not been checked in any way."""

    x: Sequence[object]
    y: Sequence[object]
    stderr: str = ""


@dataclass(frozen=True)
class Result:
    """The unchecked answer for a lemma that gives no pair."""

    fields: Mapping[str, object]
    stderr: str = ""


@dataclass(frozen=True)
class Skip:
    reason: str


@dataclass(frozen=True)
class Fault:
    """No answer. `stderr` is a digest of the solver's standard error, or a Python traceback.

    If it is `hopeless`, every other case would go the same way.
    """

    kind: Literal["crash", "timeout", "protocol"]
    reason: str
    stderr: str = ""
    hopeless: bool = False


Reply = Answer | Result | Skip | Fault
Ask = Callable[[Case], Reply]


class Solver(Protocol):
    """`program.Program` says what each member means."""

    seconds: float

    @property
    def running(self) -> bool: ...
    def ask(self, case: Case, seconds: float = ..., /) -> Reply: ...
    def finish(self) -> Fault | None: ...
    def stop(self) -> None: ...
    def abandon(self) -> None: ...


def ran_out(reply: Reply) -> bool:
    """Whether the solver may only have been slow."""
    return isinstance(reply, Fault) and reply.kind == "timeout" and not reply.hopeless
