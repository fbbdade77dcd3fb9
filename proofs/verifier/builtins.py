"""Calls of Python's own functions, as rows of the table."""

import ast
import bisect
import functools
import itertools
import math
import operator
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from proofs import language
from proofs.verifier import table
from proofs.verifier.expressions import Expressions, View
from proofs.verifier.terms import (
    FALSE,
    TRUE,
    Term,
    apply,
    at,
    empty,
    length,
    number,
    parts,
    static,
    tuple_of,
)
from proofs.verifier.types import (
    BOOL,
    CLASS,
    FRACTION,
    INT,
    NOTHING,
    NUMBERS,
    OBJECT,
    RATIONAL,
    STR,
    UNKNOWN,
    Type,
    Unsupported,
    list_of,
)
from proofs.verifier.values import RANGE, ZERO
from ssr_verified.budget import Budget

ONE = number(1)
ITERATORS = (enumerate, zip, map, reversed, itertools.pairwise)


@dataclass(frozen=True, eq=False)
class Partial:
    function: Term
    keywords: Mapping[str, Term]


class Builtins(Expressions):
    def callee(self, node: ast.expr) -> object:
        """The function in `name(…)`, if no variable hides it."""
        match node:
            case ast.Call(ast.Name(name)) if name not in self.names:
                return self.look_up(name).type.python
        return None

    def view(self, node: ast.expr) -> View | list[Term]:
        function = self.callee(node)
        if not isinstance(node, ast.Call) or function not in (range, language.naturals, *ITERATORS):
            value = self.present(self.value(node))
            return parts(value) if value.type.kind == "tuple" else self.over(self.listed(value))
        if node.keywords and (function, ast.unparse(node.keywords[-1])) != (zip, "strict=True"):
            raise Unsupported(ast.unparse(node))
        match node.args:
            case [] if function is language.naturals and self.ghost:
                return View(ZERO, None, lambda k: k)
            case [stop] if function is range:
                return View(ZERO, self.integer(stop), lambda k: k)
            case [start, stop] if function is range:
                return View(self.integer(start), self.integer(stop), lambda k: k)
            case [inner] if function is enumerate:
                values = self.collect(inner)
                return View(ZERO, length(values), lambda k: tuple_of(k, at(values, k)))
            case [inner] if function is reversed:
                values = self.collect(inner)
                last = self.minus(length(values), ONE)
                return View(ZERO, length(values), lambda k: at(values, self.minus(last, k)))
            case [inner] if function is itertools.pairwise:
                values = self.collect(inner)
                return View(
                    ONE,
                    length(values),
                    lambda k: tuple_of(at(values, self.minus(k, ONE)), at(values, k)),
                )
            case [first, *others] if function is zip or (function is map and others):
                mapped = self.value(first) if function is map else None
                lists = [*map(self.collect, others if mapped else node.args)]
                size = functools.reduce(
                    lambda a, b: self.row(table.smaller, a, b), map(length, lists)
                )

                def element(k: Term) -> Term:
                    row = [at(each, k) for each in lists]
                    return self.invoke(mapped, row) if mapped else tuple_of(*row)

                return View(ZERO, size, element)
        raise Unsupported(ast.unparse(node))

    def over(self, values: Term) -> View:
        if values.name == RANGE:
            return View(values.args[0], values.args[1], lambda k: k)
        return View(ZERO, length(values), lambda k: at(values, k))

    def minus(self, a: Term, b: Term) -> Term:
        return self.arithmetic(ast.Sub(), a, b)

    def special_form(self, node: ast.Call) -> Term | None:
        """The calls that do not simply take the values of their arguments."""
        function = self.callee(node)
        if function in ITERATORS and isinstance(view := self.view(node), View):
            values = self.each(view, lambda element: element, lazy=not self.ghost)
            return values.typed(Type("iterator", values.type.parts))
        match [] if node.keywords else node.args:
            case [inner] if function is bool:
                return self.test(inner)
            case [ast.GeneratorExp(claim, generators)] if function in (all, any):
                return self.quantify(function is all, claim, generators)
            case [inner] if function in (all, any):
                each = ast.Name("each element")
                return self.quantify(function is all, each, [ast.comprehension(each, inner, [], 0)])
            case [ast.GeneratorExp(element, [generator]), *default] if function is next:
                return self.some(element, generator, [*map(self.value, default)])
            case [ast.Starred(inner)] if function is math.lcm:
                return self.row(table.lcm, self.collect(inner))
        return None

    def some(self, node: ast.expr, generator: ast.comprehension, default: Sequence[Term]) -> Term:
        """`next` gives an element that passes the tests. That it is the first is not known."""
        found = self.named(self.quantify(False, ast.Constant(True), [generator]), "found")
        view, index = self.view(generator.iter), self.fresh(INT, "witness")
        if isinstance(view, list):
            raise Unsupported("next of a tuple")
        with self.under(found), self.binding(generator.target, view.element(index)):
            repeats, self.repeats = self.repeats, True  # `binding` forgets what is used up
            self.assume(view.has(index))
            for test in generator.ifs:
                self.assume(self.test(test))
            value, self.repeats = self.storable(self.value(node)), repeats
        if default:
            return self.choice(found, value, default[0])
        self.need("next finds an element", found)  # StopIteration would end a `map` in silence
        return value

    def method(self, whole: Term, name: str, args: Sequence[Term]) -> Term | None:
        if name == "bit_length" and not args:
            return self.row(table.bit_length, self.cast(whole, INT))
        if name == "join" and whole.type == STR:
            return self.fresh(STR)
        if name == "index" and len(args) == 1 and whole.type.kind == "list":
            element = self.comparable(self.cast(args[0], whole.type.parts[0]))
            self.survive(self.row(table.contains, whole, element))
            return self.row(table.position, whole, element)
        return None

    def builtin(self, f: object, args: Sequence[Term], keywords: Mapping[str, Term]) -> Term | None:
        match args, [*keywords]:
            case [function], _ if f is functools.partial:
                if any(each.type.is_iterator for each in keywords.values()):
                    raise Unsupported("partial keeps an iterator")
                return static(Partial(function, keywords))
            case [values], _ if f is sorted:
                return self.ordered(self.listed(values), keywords)
            case [a, b], [] if f in (min, max):
                row = table.smaller if f is min else table.larger
                return self.row(row, *self.alike(self.numeric(a), self.numeric(b)))
            case [values], [] | ["default"] if f in (min, max):
                values = self.numbers(values)
                extreme = self.row(table.least if f is min else table.greatest, values)
                if keywords:
                    return self.choice(self.truth(values), extreme, keywords["default"])
                self.survive(self.truth(values))
                return extreme
            case [values, value], ["key"] if f is bisect.bisect_left and values.type.kind == "list":
                key = keywords["key"]  # lazy, as Python reads only some of the keys
                keys = self.each(self.over(values), lambda e: self.invoke(key, [e]), lazy=True)
                return self.builtin(f, [keys, value], {})
            case _, [_, *_]:
                return None
            case [values], _ if f is len and not values.type.is_iterator:
                values = self.present(values)
                return (
                    number(len(parts(values)))
                    if values.type.kind == "tuple"
                    else length(self.listed(values))
                )
            case [values], _ if f in (list, tuple):
                return self.listed(values)
            case [] | [_], _ if f is set:
                return self.as_set(args[0] if args else empty(list_of(NOTHING)))
            case [_] | [_, _], _ if f is range:
                return self.row(table.span, *[ZERO, *args][-2:])
            case [values, *start], _ if f is sum and len(start) <= 1:
                values = self.numbers(values)
                total = self.row(table.sum_of_first, values, length(values))
                return self.arithmetic(ast.Add(), start[0], total) if start else total
            case [values, count], _ if f is language.first_sum:
                return self.row(table.sum_of_first, self.numbers(values), count)
            case [values, flags], _ if f is itertools.compress:
                keep = self.cast(self.listed(flags), list_of(BOOL))
                values = self.row(table.sliced, self.listed(values), ZERO, length(keep))
                values = self.row(table.filtered, values, keep)
                return values.typed(Type("iterator", values.type.parts))
            case [a], _ if f is abs:
                return self.row(table.absolute, self.numeric(a))
            case [a], _ if f in (math.floor, math.ceil):
                return self.row(table.floor if f is math.floor else table.ceil, a)
            case [a, b], _ if f is math.gcd:
                return apply("gcd", INT, self.cast(a, INT), self.cast(b, INT))
            case [a], _ if f is int:
                up, down = self.row(table.ceil, a), self.row(table.floor, a)
                return self.choice(self.compare(ast.Lt(), a, ZERO), up, down)
            case [a], _ if f is Fraction:
                return self.cast(self.numeric(a), RATIONAL).typed(FRACTION)
            case [a, b], _ if f is Fraction:
                return self.quotient(self.numeric(a), self.numeric(b)).typed(FRACTION)
            case [a, b], _ if f in (operator.lt, operator.le):
                return self.compare(ast.Lt() if f is operator.lt else ast.LtE(), a, b)
            case [value], _ if f is language.forget:
                making = f"(= {value.text} "
                self.facts[:] = [TRUE if f.text.startswith(making) else f for f in self.facts]
                return self.lift(None)
            case [a, b], _ if f is language.bit:
                return self.row(table.one_bit, a, b)
            case [values, value], _ if f is bisect.bisect_left and values.type.kind == "list":
                values = self.numbers(values)
                return self.row(table.bisect_left, values, self.cast(value, values.type.parts[0]))
            case [value], _ if f is type and value.type == OBJECT:
                return apply("type", CLASS, value)
            case _ if f is Budget:
                return self.invoke(self.fresh(UNKNOWN), args)
            case _ if f in (isinstance, str, sys.getsizeof, time.monotonic):
                return self.fresh({isinstance: BOOL, str: STR, sys.getsizeof: INT}.get(f, UNKNOWN))
        return None

    def numbers(self, value: Term) -> Term:
        values = self.listed(value)
        return values if values.type.parts[0] == INT else self.cast(values, list_of(RATIONAL))

    def as_set(self, source: Term) -> Term:
        values = self.listed(source)
        element = values.type.parts[0]
        if element not in (*NUMBERS, NOTHING):
            raise Unsupported(f"a set of {element}")
        history = ZERO if self.present(source).type.kind == "list" else self.fresh(INT, "history")
        distinct = values if element == NOTHING else self.row(table.as_set, values, history)
        return distinct.typed(Type("set", (element,)))

    def ordered(self, values: Term, keywords: Mapping[str, Term]) -> Term:
        if not {*keywords} <= {"key", "reverse"}:
            raise Unsupported(f"sorting by {', '.join(keywords)}")
        keys = values
        if key := keywords.get("key"):
            keys = self.each(self.over(values), lambda element: self.invoke(key, [element]))
        if keys.type.parts[0].holds_a("list", "set", "object", "unknown", "record", "optional"):
            raise Unsupported(f"sorting {keys.type}")
        return self.row(table.ordered, values, keys, keywords.get("reverse", FALSE))
