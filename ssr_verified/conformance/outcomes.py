"""What a reply amounts to. Only the judge, or a lemma's own statement, can turn one into a pass."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal

from ssr_verified.budget import DEFAULT_MEMORY_LIMIT, Budget, Exhausted
from ssr_verified.conformance.cases import Case, LemmaCase, lemma_of, whole
from ssr_verified.conformance.families.survey import DoesNotFit, signs_of, survey
from ssr_verified.conformance.lemmas.judging import wrong_pair, wrong_result
from ssr_verified.conformance.replies import Answer, Fault, Reply, Result, Skip, ran_out
from ssr_verified.numerals import abbreviate
from ssr_verified.problem import Pair
from ssr_verified.verdict import as_pair, examine, flaw

JUDGE_SECONDS = 60
_MARGIN_EFFORT = 400_000  # points: enough for about 20 items of one size

Status = Literal["passed", "failed", "skipped", "undecided"]


@dataclass(frozen=True)
class Failure:
    """`pair` and `witness` are the solver's pair and a better one, where that is the reason.

    `repeats` says whether a fresh solver failed on this case alone; None if that is not known.
    If it is `hopeless`, every other case would go the same way.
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
    hopeless: bool = False


@dataclass(frozen=True)
class Outcome:
    """Small unless it is a failure, so that a long run can keep them all.

    `seconds` are the solver's. `margin` is the share of ε that its answer used, (R/OPT − 1)/ε.
    """

    id: int
    family: str
    status: Status
    reason: str = ""
    failure: Failure | None = None
    seconds: float = 0
    margin: Fraction | None = None


def assess(
    case: Case, reply: Reply, seconds: float = JUDGE_SECONDS, *, patient: bool = False
) -> Outcome:
    """To the `patient`, a timeout is undecided."""
    if isinstance(reply, Skip):
        return Outcome(case.id, case.family, "skipped", reply.reason)
    if isinstance(reply, Fault):
        if patient and ran_out(reply):
            return Outcome(case.id, case.family, "undecided", f"the solver {reply.reason}")
        failure = Failure(case, reply.kind, reply.reason, reply.stderr, hopeless=reply.hopeless)
        return failed(failure)
    if isinstance(reply, Answer) and (defect := flaw(case.items, reply.x, reply.y, None)):
        return failed(Failure(case, "invalid", defect, reply.stderr, _quote(reply)))
    if isinstance(case, LemmaCase):
        try:
            found = _lemma_failure(case, reply, Budget(seconds, DEFAULT_MEMORY_LIMIT))
        except Exhausted as stop:
            return Outcome(case.id, case.family, "undecided", f"in judging it, {stop}")
        return failed(found) if found else Outcome(case.id, case.family, "passed")
    assert isinstance(reply, Answer)  # only a lemma has another kind of result
    verdict = examine(case.items, reply.x, reply.y, case.eps, time_limit=seconds)
    if verdict.status == "accepted":
        return Outcome(case.id, case.family, "passed")
    if verdict.status == "undecided":
        return Outcome(case.id, case.family, "undecided", verdict.reason)
    pair = as_pair(case.items, reply.x, reply.y)
    return failed(Failure(case, "wrong", verdict.reason, reply.stderr, "", pair, verdict.witness))


def failed(failure: Failure) -> Outcome:
    return Outcome(failure.case.id, failure.case.family, "failed", failure.reason, failure)


def measured(outcome: Outcome, case: Case, reply: Reply, seconds: float) -> Outcome:
    """With the solver's time, and with its margin where OPT is quick to find."""
    outcome = replace(outcome, seconds=seconds)
    judged = outcome.status == "passed" or (outcome.failure and outcome.failure.kind == "wrong")
    if not (judged and case.eps and isinstance(reply, Answer)):
        return outcome
    pair, with_largest = as_pair(case.items, reply.x, reply.y), lemma_of(case) == "22"
    known = signs_of(pair, len(case.items))
    try:
        best = survey(whole(case.items), None, _MARGIN_EFFORT, with_largest, known).best
    except DoesNotFit:
        return outcome
    return replace(outcome, margin=(pair.ratio / best - 1) / case.eps)


def _lemma_failure(case: LemmaCase, reply: Answer | Result, budget: Budget) -> Failure | None:
    if isinstance(reply, Answer):
        pair = as_pair(case.items, reply.x, reply.y)
        if not (found := wrong_pair(case, pair, budget)):
            return None
        return Failure(case, "wrong", found[0], reply.stderr, _quote(reply), pair, found[1])
    try:
        reason = wrong_result(case, reply.fields, budget)
    except ValueError as error:
        return Failure(case, "invalid", str(error), reply.stderr)
    return Failure(case, "wrong", reason, reply.stderr) if reason else None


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
