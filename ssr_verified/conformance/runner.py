"""A whole run: every case put to the solver, then the hunt, and a few failures made small."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from itertools import count
from math import inf
from random import Random
from typing import Literal

from ssr_verified.conformance.cases import FEW_ITEMS, Case, Limits, lemma_of
from ssr_verified.conformance.generation import make_case
from ssr_verified.conformance.hunt.probing import Prober, Tally
from ssr_verified.conformance.hunt.search import hunt, keep_drawing
from ssr_verified.conformance.outcomes import (
    JUDGE_SECONDS,
    Failure,
    Outcome,
    Status,
    assess,
    measured,
)
from ssr_verified.conformance.plan import Plan
from ssr_verified.conformance.replies import Reply, Solver, ran_out
from ssr_verified.conformance.shrinking import complexity, shrink

PATIENCE = 20
"""Seconds that failures and the restarts after them may cost one job. Then the run ends early."""

SHRINK_SECONDS = 10
SHOWN = 3
"""So many failures are shrunk and shown in full."""

_IDS = 2**52  # the hunt numbers on from below this, since a request's id is below 2^53
_TIMEOUTS = 2  # in one hard family, after which its larger cases leave their time to the others
_NOT_ASKED = "not asked, since smaller cases of its family timed out; --cases lifts that limit"


@dataclass(frozen=True)
class Run:
    """The outcomes in order, the failures worth reading, and how many cases an early end left."""

    outcomes: Sequence[Outcome]
    shown: Sequence[Failure]
    not_run: int = 0
    early_end: str = ""
    hunts: Sequence[Tally] = ()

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

    def margin(self) -> tuple[Fraction, int] | None:
        """The largest share of ε that an answer used, and the id of its case."""
        margins = [(one.margin, one.id) for one in self.outcomes if one.margin is not None]
        margins += [tally.closest for tally in self.hunts if tally.closest]
        return max(margins, key=lambda entry: entry[0], default=None)

    def slowest(self) -> tuple[float, int] | None:
        times = [(outcome.seconds, outcome.id) for outcome in self.outcomes]
        return max(times + [tally.slowest for tally in self.hunts if tally.slowest], default=None)


def run(
    solvers: Sequence[Solver], plan: Plan, on_progress: Callable[[str], None] = lambda news: None
) -> Run:
    """Deal the cases round the solvers, a thread for each. However it ends, they are stopped."""
    session = Session(solvers, plan, on_progress)
    try:
        for stage in session.ask, session.hunt:
            in_threads([partial(stage, job) for job in range(len(solvers))])
        in_threads([session.explain])
    finally:
        for solver in solvers:
            solver.abandon()
    return session.result()


@dataclass
class Session:
    """The stages of a run, in order. The first two are called once for each solver."""

    solvers: Sequence[Solver]
    plan: Plan
    on_progress: Callable[[str], None] = lambda news: None
    stop_at_failure: bool = False
    _outcomes: dict[int, Outcome] = field(default_factory=dict)  # by key; the hunt's come last
    _hunts: list[Tally] = field(default_factory=list)
    _shown: list[Failure] = field(default_factory=list)
    _timeouts: Counter[str] = field(default_factory=Counter)  # by family
    _early_end: str = ""
    _failed: bool = False

    def ask(self, job: int) -> None:
        plan, solver, last, lost = self.plan, self.solvers[job], None, 0.0
        end = time.monotonic() + (inf if self.stop_at_failure else plan.allowance or inf)
        for key in plan.keys()[job :: len(self.solvers)]:
            if lost >= PATIENCE:
                self._early_end = f"failures had already cost {PATIENCE} s"
            elif time.monotonic() >= end:
                self._early_end = f"the run had taken {plan.allowance} s; --cases lifts that limit"
            if self._early_end:
                break
            case = plan.case(key)
            started = time.monotonic()
            restarting = self._failed and not solver.running
            if plan.hard and plan.allowance and self._timeouts[case.family] >= _TIMEOUTS:
                self._outcomes[key] = Outcome(case.id, case.family, "undecided", _NOT_ASKED)
                continue
            reply = solver.ask(case)
            self._timeouts[case.family] += ran_out(reply)
            seconds = min(JUDGE_SECONDS, max(1, end - time.monotonic()))
            outcome = assess(case, reply, seconds, patient=plan.patient)
            if outcome.failure or restarting:
                lost += time.monotonic() - started
            self._outcomes[key], last = measured(outcome, case, reply, solver.seconds), key
            if outcome.failure:
                solver.stop()
                self._failed = True
                if outcome.failure.hopeless or self.stop_at_failure:
                    self._early_end = "the first failure ends the run"
            self.on_progress(f"{len(self._outcomes)} of {len(plan.keys())} cases")
        if last is not None and (fault := solver.finish()):
            outcome = assess(plan.case(last), fault, patient=plan.patient)
            self._outcomes[last] = replace(outcome, seconds=self._outcomes[last].seconds)
            self._failed |= outcome.failure is not None

    def hunt(self, job: int) -> None:
        """Unless a case has failed already. The first solver to fail ends it for all."""
        plan, solver = self.plan, self.solvers[job]
        if self._failed or not plan.hunt or not plan.keys():
            return
        self.on_progress(f"hunting for {plan.hunt:g} s")
        highest = max(plan.count, max(map(plan.id_of, plan.keys())) % _IDS)
        prober = Prober(
            solver,
            plan.limits,
            easy=replace(plan, hard=False, families=(), replay=None).case(1),
            id=highest + 1 + job * 10**7,
            end=time.monotonic() + plan.hunt,
            patience=max(1, plan.hunt / 30),
            timeout=plan.timeout or inf,
            clock=lambda: inf if self._failed else time.monotonic(),
        )
        rng = Random(f"{plan.seed}/hunt/{plan.shard}/{job}")
        if plan.lemma:
            more = replace(plan, seed=rng.randrange(2**64), replay=None)
            keep_drawing(prober, map(more.case, count(1)))
        else:
            margins = {key: one.margin for key, one in self._outcomes.items() if one.margin}
            keys = sorted(margins, key=margins.__getitem__, reverse=True)[job :: len(self.solvers)]
            starts = (case for case in map(plan.case, keys) if not lemma_of(case))
            hunt(prober, rng, plan.families, starts)
        solver.stop()
        self._failed |= any(outcome.failure for outcome in prober.tally.outcomes)
        self._hunts.append(prober.tally)

    def explain(self) -> None:
        found = (outcome for tally in self._hunts for outcome in tally.outcomes)
        self._outcomes |= dict(enumerate(found, self.plan.count + 1))
        picks = _worth_showing(dict(sorted(self._outcomes.items())))
        end = time.monotonic() + SHRINK_SECONDS
        for left, (key, failure) in zip(range(len(picks), 0, -1), picks, strict=True):
            self.on_progress("shrinking a failure")
            if (now := time.monotonic()) < end and not failure.hopeless:
                deadline = now + (end - now) / left
                failure = _shrunk(failure, self.solvers[0], self.plan, deadline)
            self._outcomes[key] = replace(self._outcomes[key], failure=failure)
            if all(complexity(failure.case) != complexity(other.case) for other in self._shown):
                self._shown.append(failure)

    def result(self) -> Run:
        outcomes = [self._outcomes[key] for key in sorted(self._outcomes)]
        shown = sorted(self._shown, key=lambda failure: complexity(failure.case))
        not_run = len(self.plan.keys()) - sum(key <= self.plan.count for key in self._outcomes)
        return Run(outcomes, shown, not_run, self._early_end, self._hunts)


def in_threads(tasks: Sequence[Callable[[], None]]) -> None:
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


def _shrunk(failure: Failure, solver: Solver, plan: Plan, deadline: float) -> Failure:
    """Shrink, and see that a fresh solver fails on the result: it may keep state between cases."""
    answered = failure.kind in ("wrong", "invalid")

    def alone(case: Case) -> Reply:
        solver.stop()
        reply = solver.ask(case)
        return reply if answered else solver.finish() or reply

    def briefly(case: Case) -> Reply:
        return solver.ask(case, max(1, deadline - time.monotonic()))

    def again(found: Failure) -> Failure:
        outcome = assess(found.case, alone(found.case), SHRINK_SECONDS, patient=True)
        if outcome.failure:
            return replace(outcome.failure, shrunk_from=found.shrunk_from, repeats=True)
        return replace(found, repeats=None if outcome.status == "undecided" else False)

    if failure.kind == "timeout":  # each hang costs a whole timeout, so none is repeated
        smaller = shrink(failure, alone, plan.limits, deadline)
        return replace(smaller, repeats=True) if smaller.shrunk_from else failure
    if not (confirmed := again(failure)).repeats:
        return confirmed
    if not answered:
        return replace(shrink(confirmed, alone, plan.limits, deadline), repeats=True)
    halfway = (time.monotonic() + deadline) / 2
    small = shrink(confirmed, briefly, plan.limits, halfway)
    if fewer := _with_fewer_items(
        small, solver, plan.limits, (time.monotonic() + 3 * deadline) / 4
    ):
        small = replace(fewer, shrunk_from=failure.case)
    small = again(shrink(small, briefly, plan.limits, deadline))
    return small if small.repeats else confirmed


def _with_fewer_items(
    failure: Failure, solver: Solver, limits: Limits, deadline: float
) -> Failure | None:
    """Where cutting a case down has stuck, a hunt among few items may meet the mistake again."""
    case = failure.case
    if len(case.items) <= 8 or lemma_of(case):
        return None
    most = min(FEW_ITEMS, len(case.items) - 1)
    few = replace(limits, max_items=most)
    prober = Prober(solver, few, make_case(0, 1, few), case.id, deadline, patience=1)
    hunt(prober, Random(0), (), ())
    for outcome in prober.tally.outcomes:
        if outcome.failure and outcome.failure.kind == failure.kind:
            return replace(outcome.failure, case=replace(outcome.failure.case, id=case.id))
    return None
