"""What a reply amounts to. Only the judge can turn one into a pass."""

from dataclasses import dataclass
from typing import Literal

from ssr_verified.conformance.cases import Case
from ssr_verified.conformance.replies import Answer, Fault, Reply, Skip
from ssr_verified.numerals import abbreviate
from ssr_verified.problem import Pair
from ssr_verified.verdict import as_pair, examine

JUDGE_SECONDS = 60

Status = Literal["passed", "failed", "skipped", "undecided"]


@dataclass(frozen=True)
class Failure:
    """`pair` and `witness` are the solver's pair and a better one, where the kind is "wrong".

    `repeats` says whether a fresh solver failed on this case alone; None if that was not tried.
    """

    case: Case
    kind: Literal["wrong", "invalid", "crash", "timeout", "protocol"]
    reason: str
    stderr: str = ""
    answer: str = ""
    pair: Pair | None = None
    witness: Pair | None = None
    shrunk_from: Case | None = None
    repeats: bool | None = None


@dataclass(frozen=True)
class Outcome:
    """Small unless it is a failure, so that a long run can keep them all."""

    id: int
    family: str
    status: Status
    reason: str = ""
    failure: Failure | None = None


def assess(case: Case, reply: Reply, seconds: float = JUDGE_SECONDS) -> Outcome:
    if isinstance(reply, Skip):
        return Outcome(case.id, case.family, "skipped", reply.reason)
    if isinstance(reply, Fault):
        return failed(Failure(case, reply.kind, reply.reason, reply.stderr))
    verdict = examine(case.items, reply.x, reply.y, case.eps, time_limit=seconds)
    if verdict.status == "accepted":
        return Outcome(case.id, case.family, "passed")
    if verdict.status == "undecided":
        return Outcome(case.id, case.family, "undecided", verdict.reason)
    if verdict.witness is None:
        return failed(Failure(case, "invalid", verdict.reason, reply.stderr, _quote(reply)))
    pair = as_pair(case.items, reply.x, reply.y)
    return failed(Failure(case, "wrong", verdict.reason, reply.stderr, "", pair, verdict.witness))


def failed(failure: Failure) -> Outcome:
    return Outcome(failure.case.id, failure.case.family, "failed", failure.reason, failure)


def _quote(answer: Answer) -> str:
    """The start of two lists that may hold anything, at any length."""

    def entry(value: object) -> str:
        if type(value) is int:
            return abbreviate(value)
        plain = value is None or isinstance(value, str | float | bool)
        return repr(value)[:40] if plain else f"<{type(value).__name__}>"

    x, y = (
        ", ".join([*map(entry, side[:40]), *["…"] * (len(side) > 40)])
        for side in (answer.x, answer.y)
    )
    return f"x = [{x}], y = [{y}]"
