"""Asking the solver about one input, and measuring its answer against the best pair known."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import compress
from math import inf

from ssr_verified.conformance.cases import Case, Limits, whole
from ssr_verified.conformance.families.cores import log2
from ssr_verified.conformance.families.survey import (
    DoesNotFit,
    effort_for,
    ratio_of,
    signs_of,
    survey,
)
from ssr_verified.conformance.generation import least_eps
from ssr_verified.conformance.outcomes import Failure, Outcome, assess, failed, measured
from ssr_verified.conformance.replies import Answer, Fault, Reply, Skip, Solver, ran_out
from ssr_verified.numerals import Rational
from ssr_verified.problem import make_pair
from ssr_verified.verdict import as_pair, beaten, flaw

FAMILY = "hunt"


def _is_dense(items: Sequence[int], eps: Fraction) -> bool:
    """Whether so many are of one size that, as a rule, OPT is far closer to 1 than 1+ε is."""
    k, ascending = (log2(64 / eps) * 3 // 4 if eps else len(items)), sorted(items)
    return any(high <= 4 * low for low, high in zip(ascending, ascending[k:], strict=False))


class Over(Exception):
    """The time is up, or the solver has failed."""


@dataclass(frozen=True)
class Lead:
    """An answer that is not optimal. It and the `best` pair are signs, as in a `Survey`.

    Among dense items no one best pair is kept: however they move, some pair stays near ratio 1.
    """

    items: list[int]
    eps: Fraction
    answer: list[int]
    best: list[int]

    def excess(self, items: Sequence[int] = ()) -> Fraction:
        """R/OPT − 1, or what the same two pairs would give on other items."""
        items = items or self.items
        return ratio_of(items, self.answer) / (ratio_of(items, self.best) if self.best else 1) - 1

    @property
    def share(self) -> Fraction:
        return self.excess() / self.eps

    @property
    def leverage(self) -> Fraction:
        """How far the excess could move if each item erred by one share of the largest."""
        pairs = [list(compress(self.items, signs)) for signs in (self.answer, self.best) if signs]
        return sum((Fraction(max(used) * len(used), sum(used)) for used in pairs), Fraction(0))

    @property
    def on_plateau(self) -> bool:
        """A right solver may stop at any ratio up to 1+ε, so there a share near 1 means little."""
        return ratio_of(self.items, self.answer) <= 1 + self.eps


@dataclass
class Tally:
    """What a hunt did. `outcomes` holds its failure, its first skip, and the cases that timed out.

    Its other answers are measured but not proved, so they do not count as passes.
    """

    answered: int = 0
    dropped: int = 0
    outcomes: list[Outcome] = field(default_factory=list)
    closest: tuple[Fraction, int] | None = None  # a margin and an id
    slowest: tuple[float, int] | None = None


@dataclass
class Prober:
    """Raises `Over` at the `end` of its clock or at a failure, and keeps the tally till then.

    An input is dropped once it has taken `patience` seconds, unless `timeout` comes first.
    That, like a skip, raises `DoesNotFit`. A new process is given the `easy` case to start on.
    """

    solver: Solver
    limits: Limits
    easy: Case
    id: int
    end: float
    patience: float = inf
    timeout: float = inf
    clock: Callable[[], float] = time.monotonic
    tally: Tally = field(default_factory=Tally)

    def left(self) -> float:
        if (left := self.end - self.clock()) <= 0:
            raise Over
        return left

    def probe(
        self, case: Case, known: Sequence[int] = (), enough: Fraction = Fraction(1)
    ) -> Lead | None:
        """The lead that this case gives, if any. A ratio up to `enough` is taken to be optimal.

        With the signs of a `known` pair the answer is held against that, and OPT is not sought.
        """
        case = replace(case, id=self.id, family=FAMILY)
        if not self._admits(case) or not isinstance(reply := self._ask(case), Answer):
            return None
        pair, items = as_pair(case.items, reply.x, reply.y), whole(case.items)
        answer = signs_of(pair, len(items))
        if pair.ratio <= enough:
            self._note(Fraction(0), case)
            return None
        dense = not known and _is_dense(items, case.eps)
        try:
            best = (
                []
                if dense
                else list(known) or survey(items, None, effort_for(len(items)), known=answer).signs
            )
        except DoesNotFit:
            self._judge(case, reply)
            return None
        lead = Lead(items, case.eps, answer, best)
        if (excess := lead.excess()) > case.eps:
            self._judge(case, reply, best)
        if case.eps and not dense:
            self._note(max(Fraction(0), excess / case.eps), case)
        return lead if 0 < excess <= case.eps else None

    def examine(self, case: Case) -> None:
        """Ask and judge, with no measuring."""
        case = replace(case, id=self.id)
        self._judge(case, self._ask(case))

    def has_room(self, items: Sequence[Rational]) -> bool:
        few = 2 <= len(items) <= self.limits.most_items
        return few and min(items) > 0 and log2(sum(items)) <= self.limits.most_bits

    def _admits(self, case: Case) -> bool:
        fits = self.limits.exact or least_eps(self.limits) <= case.eps < 1
        return fits and self.has_room(case.items) and not self.limits.objection(case)

    def _ask(self, case: Case) -> Reply:
        """A slow start is not held against the case."""
        if not self.solver.running:
            self._exchange(replace(self.easy, id=self.id), inf)
        return self._exchange(case, self.patience)

    def _exchange(self, case: Case, patience: float) -> Reply:
        seconds = min(patience, self.left())
        reply = self.solver.ask(case, seconds)
        self.id += 1
        if ran_out(reply):
            self.tally.dropped += seconds >= min(1, self.timeout)  # or the hunt's end cut it off
            if seconds >= self.timeout:
                self.tally.outcomes.append(assess(case, reply, patient=True))
            raise DoesNotFit
        taken = self.solver.seconds, case.id
        self.tally.slowest = max(self.tally.slowest or taken, taken)
        if isinstance(reply, Skip):
            self.tally.dropped += 1
            if all(outcome.status != "skipped" for outcome in self.tally.outcomes):
                self.tally.outcomes.append(assess(case, reply))
            raise DoesNotFit
        self.tally.answered += 1
        if isinstance(reply, Fault) or (
            isinstance(reply, Answer) and flaw(case.items, reply.x, reply.y, None)
        ):
            self._judge(case, reply)
        return reply

    def _judge(self, case: Case, reply: Reply, better: Sequence[int] = ()) -> None:
        """The signs of a pair `better` by more than 1+ε stand in for a judge out of time."""
        outcome = assess(case, reply, max(1, min(self.patience, 10)))
        if outcome.status == "undecided" and better and isinstance(reply, Answer):
            sides = ([i for i, sign in enumerate(better) if sign == side] for side in (1, -1))
            pairs = as_pair(case.items, reply.x, reply.y), make_pair(case.items, *sides)
            outcome = failed(Failure(case, "wrong", beaten(case.eps), reply.stderr, "", *pairs))
        if outcome.failure:
            self.tally.outcomes.append(measured(outcome, case, reply, self.solver.seconds))
            raise Over

    def _note(self, margin: Fraction, case: Case) -> None:
        if case.eps and (not self.tally.closest or margin > self.tally.closest[0]):
            self.tally.closest = margin, case.id
