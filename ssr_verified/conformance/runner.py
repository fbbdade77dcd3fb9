"""A whole run: every case put to the solver, and the first few failures made small."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, Protocol

from ssr_verified.conformance.cases import Case, Limits
from ssr_verified.conformance.outcomes import Failure, Outcome, Status, assess, failed
from ssr_verified.conformance.replies import Fault, Reply
from ssr_verified.conformance.shrinking import complexity, shrink

PATIENCE = 20
"""Seconds that failures and the restarts after them may cost one job. Then the run ends early."""

SHRINK_SECONDS = 10
SHOWN = 3
"""So many failures are shrunk and shown in full."""


class Solver(Protocol):
    """What the runner needs of a solver; `program.Program` says what each method means."""

    @property
    def running(self) -> bool: ...
    def ask(self, case: Case) -> Reply: ...
    def finish(self) -> Fault | None: ...
    def stop(self) -> None: ...
    def abandon(self) -> None: ...


@dataclass(frozen=True)
class Run:
    """The outcomes in order, the failures worth reading, and how many cases an early end left."""

    outcomes: Sequence[Outcome]
    shown: Sequence[Failure]
    not_run: int = 0

    def failures(self) -> list[Failure]:
        """All of them, those that are shown first."""
        every = (outcome.failure for outcome in self.outcomes if outcome.failure)
        return [*self.shown, *(failure for failure in every if failure not in self.shown)]

    def counts(self) -> Counter[Status]:
        return Counter(outcome.status for outcome in self.outcomes)

    def status(self, allow_skips: bool) -> Literal["passed", "failed", "undecided"]:
        counts = self.counts()
        if counts["failed"]:
            return "failed"
        settled = counts["passed"] + allow_skips * counts["skipped"]
        complete = settled == len(self.outcomes) + self.not_run
        return "passed" if counts["passed"] and complete else "undecided"


def run(
    solvers: Sequence[Solver],
    keys: Sequence[int],
    case_for: Callable[[int], Case],
    limits: Limits,
    on_progress: Callable[[int], None] = lambda done: None,
) -> Run:
    """Deal the cases round the solvers, a thread for each. However it ends, they are stopped."""
    outcomes: dict[int, Outcome] = {}
    lost = [0.0] * len(solvers)

    def work(job: int) -> None:
        solver, last = solvers[job], None
        for key in keys[job :: len(solvers)]:
            if max(lost) >= PATIENCE:
                break
            case = case_for(key)
            restarting, started = last is not None and not solver.running, time.monotonic()
            outcome = outcomes[key] = assess(case, solver.ask(case))
            if outcome.failure:
                solver.stop()
            if outcome.failure or restarting:
                lost[job] += time.monotonic() - started
            last = key
            on_progress(len(outcomes))
        if last is not None and (fault := solver.finish()):
            outcomes[last] = assess(case_for(last), fault)

    shown: list[Failure] = []

    def explain() -> None:
        picks = _worth_showing(dict(sorted(outcomes.items())))
        end = time.monotonic() + SHRINK_SECONDS
        for left, (key, failure) in zip(range(len(picks), 0, -1), picks, strict=True):
            if (now := time.monotonic()) < end:
                failure = _shrunk(failure, solvers[0], limits, now + (end - now) / left)
            outcomes[key] = failed(failure)
            if all(complexity(failure.case) != complexity(other.case) for other in shown):
                shown.append(failure)

    try:
        _in_threads([partial(work, job) for job in range(len(solvers))])
        _in_threads([explain])
    finally:
        for solver in solvers:
            solver.abandon()
    shown.sort(key=lambda failure: complexity(failure.case))
    return Run([outcomes[key] for key in sorted(outcomes)], shown, len(keys) - len(outcomes))


def _in_threads(tasks: Sequence[Callable[[], None]]) -> None:
    """Return when all are done, or raise as soon as one does.

    Ctrl-C reaches only the calling thread, so it cannot cut the start of a process in two.
    """
    errors: list[BaseException] = []
    done = threading.Semaphore(0)

    def guarded(task: Callable[[], None]) -> None:
        try:
            task()
        except BaseException as error:
            errors.append(error)
        done.release()

    for task in tasks:
        threading.Thread(target=guarded, args=(task,), daemon=True).start()
    for _ in tasks:
        while not done.acquire(timeout=0.2):  # a signal may land on any thread and not wake this
            pass
        if errors:
            raise errors[0]


def _worth_showing(outcomes: dict[int, Outcome]) -> list[tuple[int, Failure]]:
    """The smallest failure of each kind, and then the smallest of other families."""
    failures = [(key, outcome.failure) for key, outcome in outcomes.items() if outcome.failure]
    failures.sort(key=lambda entry: complexity(entry[1].case))
    by_kind = {failure.kind: (key, failure) for key, failure in reversed(failures)}
    picks = sorted(by_kind.values(), key=lambda entry: entry[1].kind == "timeout")
    for key, failure in failures:
        if failure.kind == "wrong" and all(failure.case.family != f.case.family for _, f in picks):
            picks.insert(len(picks) - ("timeout" in by_kind), (key, failure))
        if len(picks) >= SHOWN:
            break
    return picks[:SHOWN]


def _shrunk(failure: Failure, solver: Solver, limits: Limits, deadline: float) -> Failure:
    """Shrink, and see that a fresh solver fails on the result: it may keep state between cases."""

    answered = failure.kind in ("wrong", "invalid")

    def alone(case: Case) -> Reply:
        solver.stop()
        reply = solver.ask(case)
        return reply if answered else solver.finish() or reply

    def again(found: Failure) -> Failure | None:
        repeated = assess(found.case, alone(found.case)).failure
        return repeated and replace(repeated, shrunk_from=found.shrunk_from, repeats=True)

    if failure.kind == "timeout":  # each hang costs a whole timeout, so none is repeated
        smaller = shrink(failure, alone, limits, deadline)
        return replace(smaller, repeats=True) if smaller.shrunk_from else failure
    if not (confirmed := again(failure)):
        return replace(failure, repeats=False)
    if not answered:
        return replace(shrink(confirmed, alone, limits, deadline), repeats=True)
    return again(shrink(confirmed, solver.ask, limits, deadline)) or confirmed
