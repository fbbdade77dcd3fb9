"""One path through a function: its variables, what is known on it, and what it must prove."""

import copy
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Self

from proofs.language import Function, Proof
from proofs.verifier.prover import Condition
from proofs.verifier.terms import TRUE, Symbol, Term, for_all, holds
from proofs.verifier.types import Type


@dataclass
class Run:
    """What all the paths of one proof share."""

    name: str
    conditions: list[Condition] = field(default_factory=list)
    ends: dict[str, list[Condition]] = field(default_factory=dict)  # each return and loop's end
    uses: list[Proof] = field(default_factory=list)
    read: list[Function] = field(default_factory=list)  # shipped functions, read in place
    skipped: dict[tuple[object, str], set[Type]] = field(default_factory=dict)  # by a `:=`
    symbols: int = 0


class Path(ABC):
    def __init__(self, run: Run, scope: Mapping[str, object], ghost: bool) -> None:
        self.run, self.scope, self.ghost = run, scope, ghost
        self.names: dict[str, Term | None] = {}  # None: a local variable that may not be read
        self.ghosts: dict[str, Term | None] = {}
        self.owned: set[str] = set()  # names of lists that have no other name
        self.places: Sequence[str] = ()  # each variable, once for each place that sets it
        self.unset: frozenset[str] = frozenset()  # variables that have surely had no value yet
        self.facts: list[Term] = []
        self.decisions: list[Term] = []  # those facts that chose this path at a fork
        self.variables: tuple[Term, ...] = ()  # bound by the quantifiers around us
        self.lazy = False  # what is being read may never run
        self.repeats = False  # what is being read may run more than once
        self.in_contract = False
        self.place = run.name

    @abstractmethod
    def row(self, row: Function, *args: Term) -> Term:
        """The result of a row of the table."""

    def fork(self, decision: Term = TRUE) -> Self:
        other = copy.copy(self)
        other.names, other.ghosts, other.owned = {**self.names}, {**self.ghosts}, {*self.owned}
        other.facts, other.decisions = [*self.facts, decision], [*self.decisions, decision]
        return other

    def symbol(self, name: str, inputs: Sequence[Type], type: Type) -> Symbol:
        self.run.symbols += 1
        name = name if name.isascii() else "v"
        return Symbol(f"{name}!{self.run.symbols}!{self.run.name}", inputs, type)

    def variable(self, type: Type, name: str = "k") -> Term:
        return self.symbol(name, (), type)()

    def fresh(self, type: Type, name: str = "some") -> Term:
        """A value of which nothing is known. Under a quantifier it is one for each instance."""
        return self.symbol(name, [each.type for each in self.variables], type)(*self.variables)

    def named(self, value: Term, name: str = "value") -> Term:
        """A short term for a long one."""
        if self.lazy:
            return value
        short = self.fresh(value.type, name)
        self.assume(holds("=", short, value))
        return short

    def assume(self, fact: Term) -> None:
        self.facts += fact.args if fact.name == "and" else [fact]

    def prove(self, what: str, claim: Term) -> None:
        if claim.text != "true":
            self.run.conditions.append(Condition(f"{self.place}: {what}", [*self.facts], claim))
            self.assume(claim)

    def need(self, what: str, claim: Term) -> None:
        """Without this, Python would go on with a meaning that is not the verifier's."""
        if not self.ghost:
            self.prove(what, claim)

    def survive(self, fact: Term) -> None:
        """Without this, Python raises. Ghost code does not."""
        if not self.ghost:
            self.assume(fact)

    @contextmanager
    def under(self, guard: Term, *variables: Term, lazy: bool = False) -> Iterator[None]:
        """What is learnt inside holds for all `variables` that pass `guard`, unless `lazy`."""
        start, outer = len(self.facts), (self.variables, self.lazy, self.repeats)
        self.facts.append(guard)
        self.variables += variables
        self.lazy, self.repeats = self.lazy or lazy, self.repeats or bool(variables)
        yield
        self.variables, self.lazy, self.repeats = outer
        learnt = [] if lazy else [fact for fact in self.facts[start + 1 :] if fact.text != "true"]
        self.facts[start:] = [for_all(variables, guard, fact) for fact in learnt]
