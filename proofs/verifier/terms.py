"""Typed terms of SMT-LIB. A list is a length and a function of the index."""

import copy
import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from proofs.verifier.types import BOOL, FRACTION, INT, RATIONAL, STR, Type, list_of


@dataclass(eq=False)
class Symbol:
    """A function or a constant. `facts` hold of it for all `parameters`."""

    name: str
    inputs: Sequence[Type]
    type: Type
    declared_by_its_sort: bool = False
    parameters: Sequence["Term"] = ()
    facts: list["Term"] = field(default_factory=list)

    def __call__(self, *args: "Term") -> "Term":
        return Term(self, args, self.type)


class Term:
    """`head` applied to `args`. A quantifier's `args` are its variables and then its body."""

    constant: int | Fraction | None = None

    def __init__(self, head: Symbol | str, args: Sequence["Term"], type: Type) -> None:
        self.head, self.args, self.type = head, tuple(args), type
        self.name = head.name if isinstance(head, Symbol) else head
        self.binds = self.args[:-1] if head in ("forall", "exists") else ()
        self.quantified: bool = bool(self.binds) or any(arg.quantified for arg in args)
        self.symbols: dict[str, Symbol] = {head.name: head} if isinstance(head, Symbol) else {}
        for arg in args:
            self.symbols |= arg.symbols
        words = [arg.text for arg in args]
        if self.binds:
            words[:-1] = ["(", *(f"({v.text} {v.type.sort})" for v in self.binds), ")"]
        self.text: str = f"({self.name} {' '.join(words)})" if args else self.name

    def typed(self, type: Type) -> "Term":
        other = copy.copy(self)
        other.type = type
        return other


TRUE, FALSE = Term("true", (), BOOL), Term("false", (), BOOL)


def number(value: int | Fraction) -> Term:
    whole = isinstance(value, int)
    text = str(abs(value)) if whole else f"(/ {abs(value.numerator)}.0 {value.denominator}.0)"
    term = Term(f"(- {text})" if value < 0 else text, (), INT if whole else FRACTION)
    term.constant = value
    return term


def static(python: object) -> Term:
    """A function, a class or a module: the verifier follows it, and Z3 never sees it."""
    return Term("static", (), Type("static", python=python))


def string(value: str) -> Term:
    """Strings are only told apart, so each is a number. The empty one is 0."""
    return number(int.from_bytes(b"\1" + value.encode()) if value else 0).typed(STR)


def apply(name: str, type: Type, *args: Term) -> Term:
    """A function of which nothing is known."""
    inputs = [arg.type for arg in args]
    return Symbol("_".join([name, *(each.sort for each in inputs)]), inputs, type)(*args)


def holds(relation: str, *args: Term) -> Term:
    return Term(relation, args, BOOL)


def negation(claim: Term) -> Term:
    return {"true": FALSE, "false": TRUE}.get(claim.text) or holds("not", claim)


def conjunction(claims: Iterable[Term]) -> Term:
    flat = [each for claim in claims for each in (claim.args if claim.name == "and" else [claim])]
    kept = [claim for claim in flat if claim.text != "true"]
    return holds("and", *kept) if len(kept) > 1 else kept[0] if kept else TRUE


def disjunction(claims: Iterable[Term]) -> Term:
    kept = [claim for claim in claims if claim.text != "false"]
    return holds("or", *kept) if len(kept) > 1 else kept[0] if kept else FALSE


def for_all(variables: Sequence[Term], guard: Term, claim: Term) -> Term:
    claim = claim if guard is TRUE else holds("=>", guard, claim)
    return holds("forall", *variables, claim) if variables else claim


def within(low: Term, index: Term, high: Term) -> Term:
    return conjunction([holds("<=", low, index), holds("<", index, high)])


def times(a: Term, b: Term) -> Term:
    """A product. `prover.py` says when it is one to Z3."""
    symbol = Symbol("times", [RATIONAL, RATIONAL], RATIONAL)
    symbol.parameters = x, y = Symbol("x", (), RATIONAL)(), Symbol("y", (), RATIONAL)()
    zero = number(Fraction(0))
    symbol.facts = [holds("=", symbol(x, y), symbol(y, x))]
    symbol.facts += [holds("=>", holds("=", y, zero), holds("=", symbol(x, y), zero))]
    return symbol(a, b)


def length(values: Term) -> Term:
    symbol = Symbol(f"len_{values.type.sort}", [values.type], INT)
    symbol.parameters = [Symbol(f"a_{values.type.sort}", (), values.type)()]
    symbol.facts = [holds(">=", symbol(*symbol.parameters), number(0))]
    return symbol(values)


def at(values: Term, index: Term) -> Term:
    return apply("at", values.type.parts[0], values, index)


def empty(type: Type) -> Term:
    symbol = Symbol(f"empty_{type.sort}", (), type)
    symbol.facts = [holds("=", length(symbol()), number(0))]
    return symbol()


def construct(type: Type, *parts: Term) -> Term:
    """A tuple or a record; or an optional value, which has one part or none."""
    name = f"new_{type.sort}" if parts else f"none_{type.sort}"
    return Symbol(name, type.parts, type, declared_by_its_sort=True)(*parts)


def tuple_of(*parts: Term) -> Term:
    return construct(Type("tuple", tuple(each.type for each in parts)), *parts)


def parts(value: Term) -> list[Term]:
    return [part(value, place) for place in range(len(value.type.parts))]


def part(value: Term, place: int) -> Term:
    type = value.type.parts[place]
    if value.name == f"new_{value.type.sort}":
        return value.args[place].typed(type)
    return Symbol(f"get{place}_{value.type.sort}", [value.type], type, True)(value)


def tabulate(size: Term, index: Term, element: Term) -> Term:
    """The list of `element` for each `index` below `size`.

    It is a function, named after the shape of `element`, of those parts that are free of `index`.
    So the same comprehension over equal values is the same list, in the code and in its proof.
    """
    args, parameters = [size], [Symbol("size", (), INT)()]
    place = Symbol("place", (), INT)()

    def shape(term: Term, bound: set[str]) -> Term:
        if term.text == index.text:
            return place
        if bound & term.symbols.keys() or not term.symbols:
            bound = bound | {variable.name for variable in term.binds}
            return Term(term.head, [shape(arg, bound) for arg in term.args], term.type)
        args.append(term)
        parameters.append(Symbol(f"p{len(args)}_{term.type.sort}", (), term.type)())
        return parameters[-1]

    body = shape(element, {index.name})
    name = hashlib.sha256(f"{body.text} {body.type.sort}".encode()).hexdigest()[:16]
    symbol = Symbol(f"list_{name}", [arg.type for arg in args], list_of(element.type))
    whole, size, zero = symbol(*parameters), parameters[0], number(0)
    symbol.parameters = parameters
    symbol.facts = [
        holds("=", length(whole), Term("ite", [holds("<", size, zero), zero, size], INT)),
        for_all([place], within(zero, place, size), holds("=", at(whole, place), body)),
    ]
    return symbol(*args)
