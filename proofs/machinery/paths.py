"""Run a function once for every way that its comparisons can come out.

Every comparison is one question: is this polynomial above zero? Z3 says which answers agree with
the path so far. If both do, the run takes one, and a later run takes the other. So every path is
taken by some numbers, and all numbers take some path.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Literal, TypeVar

from proofs.machinery.polynomials import Polynomial, degree, smtlib
from proofs.machinery.prover import Prover

T = TypeVar("T")
Relation = Literal[">", "<=", "="]
Answer = tuple[Polynomial, bool, bool]
"""A question, its answer, and whether the other answer was possible too."""


class _Excluded(BaseException):
    """The path breaks a hypothesis. Not an Exception, so that no code under proof catches it."""


def assume(*hypotheses: bool) -> None:
    """Leave out the paths on which a hypothesis is false."""
    if not all(hypotheses):
        raise _Excluded


class Path:
    """One run. It repeats the answers in `script`, and asks Z3 from there on."""

    def __init__(self, prover: Prover, script: list[Answer], postponed: list[list[Answer]]) -> None:
        self._prover, self._script, self._postponed = prover, script, postponed
        self._known: dict[Polynomial, bool] = {}
        self._names: list[str] = []
        self._linear: list[str] = []  # SMT-LIB commands
        self._non_linear: list[str] = []

    def declare(self, label: str, whole: bool = False) -> Polynomial:
        """A new variable, real or whole."""
        name = f"{label}.{len(self._names)}"
        self._names.append(name)
        if whole:
            self._linear.append(f"(declare-const {name}.whole Int)")
            self._linear.append(f"(define-fun {name} () Real (to_real {name}.whole))")
        else:
            self._linear.append(f"(declare-const {name} Real)")
        return (((name,), 1),)

    def restrict(self, polynomial: Polynomial, relation: Relation) -> None:
        """Record how the polynomial compares with zero. The caller knows this to be possible."""
        commands = self._linear if degree(polynomial) <= 1 else self._non_linear
        commands.append(_assertion(polynomial, relation))

    def is_positive(self, polynomial: Polynomial) -> bool:
        if not degree(polynomial):
            return any(constant > 0 for _, constant in polynomial)
        if polynomial not in self._known:
            if len(self._known) == len(self._script):
                self._script.append(self._decide(polynomial))
            question, answer, forked = self._script[len(self._known)]
            if question != polynomial:
                raise RuntimeError("the same answers led to a different question")
            if forked:
                self.restrict(polynomial, ">" if answer else "<=")
            self._known[polynomial] = answer
        return self._known[polynomial]

    def example(self) -> str:
        """Numbers that take this path."""
        commands = [*self._linear, *self._non_linear]
        return self._prover.example(commands, not self._non_linear, self._names)

    def _decide(self, polynomial: Polynomial) -> Answer:
        """The linear conditions alone often rule out an answer, and are much quicker to ask."""
        attempts = [(self._linear, True)] if degree(polynomial) == 1 else []
        if self._non_linear or not attempts:
            attempts.append(([*self._linear, *self._non_linear], False))
        for commands, linear in attempts:
            for answer in True, False:
                question = _assertion(polynomial, ">" if answer else "<=")
                if not self._prover.satisfiable([*commands, question], linear):
                    return polynomial, not answer, False
        self._postponed.append([*self._script, (polynomial, False, True)])
        return polynomial, True, True


def _assertion(polynomial: Polynomial, relation: Relation) -> str:
    return f"(assert ({relation} {smtlib(polynomial)} 0.0))"


def explore(function: Callable[[Path], T]) -> Iterator[T]:
    """What the function returns on each path that meets its hypotheses."""
    prover = Prover()
    postponed: list[list[Answer]] = [[]]
    while postponed:
        with suppress(_Excluded):
            yield function(Path(prover, postponed.pop(), postponed))
