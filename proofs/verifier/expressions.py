"""The value of an expression. None changes anything, except that `:=` binds a name."""

import ast
import builtins
from abc import abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields, is_dataclass
from fractions import Fraction
from functools import cached_property
from types import ModuleType

from proofs.verifier import table
from proofs.verifier.source import Comprehension, Scope, assigned, mentioned
from proofs.verifier.terms import (
    FALSE,
    TRUE,
    Symbol,
    Term,
    apply,
    at,
    conjunction,
    construct,
    disjunction,
    holds,
    length,
    negation,
    number,
    part,
    parts,
    static,
    string,
    tabulate,
    tuple_of,
    within,
)
from proofs.verifier.types import (
    BOOL,
    COLLECTIONS,
    INT,
    NONE,
    OBJECT,
    STR,
    UNKNOWN,
    Type,
    Unsupported,
)
from proofs.verifier.values import FRACTION_PARTS, RANGE, ZERO, Values, type_is


@dataclass(frozen=True)
class View:
    """What a loop goes through: `element(k)` for each k from `low` up to `high`, if it has one."""

    low: Term
    high: Term | None
    element: Callable[[Term], Term]

    def has(self, index: Term) -> Term:
        return within(self.low, index, self.high) if self.high else holds("<=", self.low, index)


@dataclass(frozen=True, eq=False)
class Closure:
    """A lambda or a nested function, and the path on which it was made."""

    node: Scope
    maker: "Expressions"


class Expressions(Values):
    @abstractmethod
    def call(self, node: ast.Call) -> Term: ...

    @abstractmethod
    def invoke(self, function: Term, args: Sequence[Term]) -> Term: ...

    @abstractmethod
    def view(self, node: ast.expr) -> View | list[Term]:
        """The elements of an iterable. Those of a tuple come one by one."""

    def lift(self, value: object) -> Term:
        """A constant. A float is only ever a limit on time or memory."""
        if type(value) is int or type(value) is Fraction:
            return number(value)
        if type(value) is bool:
            return TRUE if value else FALSE
        if type(value) is str:
            return string(value)
        if value is None:
            return Symbol("None", (), NONE)()
        return (
            static(value) if callable(value) or type(value) is ModuleType else self.fresh(UNKNOWN)
        )

    def look_up(self, name: str) -> Term:
        if name not in self.names:
            if name not in self.scope and name not in vars(builtins):
                raise Unsupported(f"the name {name}")
            return self.lift(self.scope.get(name, vars(builtins).get(name)))
        value = self.names[name]
        if value is None or (value.type.is_iterator and self.repeats and not self.ghost):
            raise Unsupported(f"{name} may be unset, or used up")
        if value.type.is_iterator and not self.ghost:
            self.names[name] = None
        return value

    def bind(self, target: ast.expr, value: Term) -> None:
        match target:
            case ast.Name(name):
                self.names[name] = self.storable(value)
                self.owned.discard(name)
                self.unset -= {name}
            case ast.Tuple([first, ast.Starred(rest)]):
                values = self.listed(value)
                self.survive(holds(">", length(values), ZERO))
                self.bind(first, at(values, ZERO))
                self.bind(rest, self.row(table.sliced, values, number(1), length(values)))
            case ast.Tuple(targets) | ast.List(targets):
                value = self.present(value)
                if value.type.kind == "tuple" and len(value.type.parts) == len(targets):
                    elements = parts(value)
                else:
                    values = self.listed(value)
                    self.survive(holds("=", length(values), number(len(targets))))
                    elements = [at(values, number(k)) for k in range(len(targets))]
                for each, element in zip(targets, elements, strict=True):
                    self.bind(each, element)
            case _:
                raise Unsupported(f"assigning to {ast.unparse(target)}")

    def share(self, node: ast.expr, type: Type) -> None:
        """The value of `node` gets a name. If it can hold a list, that may now have two."""
        if type.holds_a(*COLLECTIONS):
            self.owned -= mentioned(node)

    def test(self, node: ast.expr) -> Term:
        match node:
            case ast.BoolOp(op, [first, *others]):
                head, both = self.test(first), isinstance(op, ast.And)
                if head.text == ("false" if both else "true"):
                    return head
                with self.perhaps(head if both else negation(head), others):
                    tail = self.test(ast.BoolOp(op, others) if others[1:] else others[0])
                return (conjunction if both else disjunction)([head, tail])
        return self.truth(self.value(node))

    @contextmanager
    def perhaps(self, guard: Term, nodes: Sequence[ast.expr]) -> Iterator[None]:
        """`nodes` are read only if `guard` holds. If it does not, their names stay as they were."""
        old, unset = {**self.names}, self.unset
        with self.under(guard):
            yield
        for name in assigned(nodes):
            if value := self.names[name]:
                (types := self.run.skipped.setdefault((nodes[-1], name), set())).add(value.type)
                varies = len(types) > 1 or self.places.count(name) > 1
                if varies and not old.get(name) and name not in unset:
                    raise Unsupported(f"{name} may keep another type, as Python may skip its `:=`")
                self.names[name] = self.choice(
                    guard, value, old.get(name) or self.fresh(value.type)
                )

    def value(self, node: ast.expr) -> Term:
        match node:
            case ast.Constant(constant):
                return self.lift(constant)
            case ast.Name(name):
                return self.look_up(name)
            case ast.NamedExpr(target, inner) if not self.variables:
                self.bind(target, value := self.value(inner))
                self.share(inner, value.type)
                return value
            case ast.UnaryOp(ast.Not(), inner):
                return negation(self.test(inner))
            case ast.UnaryOp(ast.USub(), inner):
                return self.arithmetic(ast.Sub(), ZERO, self.value(inner))
            case ast.BinOp(ast.List([element]), ast.Mult(), count):
                value, size = self.storable(self.value(element)), self.integer(count)
                return tabulate(size, self.variable(INT), value)
            case ast.BinOp(left, op, right):
                return self.arithmetic(op, self.value(left), self.value(right))
            case ast.BoolOp(op, [first, *others]):
                head, both = self.value(first), isinstance(op, ast.And)
                guard = self.truth(head) if both else negation(self.truth(head))
                if guard.text == "false":
                    return head
                with self.perhaps(guard, others):
                    tail = self.value(ast.BoolOp(op, others) if others[1:] else others[0])
                if head.type == tail.type == BOOL:
                    return (conjunction if both else disjunction)([head, tail])
                return self.choice(guard, tail, head)
            case ast.IfExp(test, yes, no) if not assigned([yes, no]):
                guard = self.test(test)
                with self.under(guard):
                    value = self.value(yes)
                with self.under(negation(guard)):
                    other = self.value(no)
                return self.choice(guard, value, other)
            case ast.Compare(left, comparisons, rights) if not assigned(rights[1:]):
                claim, value = TRUE, self.value(left)
                for comparison, right in zip(comparisons, rights, strict=True):
                    with self.under(claim):
                        before, value = value, self.value(right)
                        claim = conjunction([claim, self.compare(comparison, before, value)])
                return claim
            case ast.Tuple(elements) if not any(isinstance(e, ast.Starred) for e in elements):
                return tuple_of(*(self.storable(self.value(each)) for each in elements))
            case ast.List(elements):
                values = self.display([])
                for each in elements:
                    if isinstance(each, ast.Starred):
                        values = self.arithmetic(ast.Add(), values, self.collect(each.value))
                    else:
                        values = self.appended(values, self.value(each))
                return values
            case ast.ListComp() | ast.GeneratorExp():
                return self.comprehension(node)
            case ast.Subscript(whole, index):
                return self.subscript(self.present(self.value(whole)), index)
            case ast.Attribute(whole, name):
                return self.attribute(self.present(self.value(whole)), name)
            case ast.Call():
                return self.call(node)
            case ast.Lambda():
                return self.closure(node)
            case ast.Dict(keys, elements) if None not in keys and not assigned([node]):
                for each in *filter(None, keys), *elements:
                    self.cast(self.value(each), UNKNOWN)
                return self.fresh(UNKNOWN)
            case ast.JoinedStr(pieces):
                for each in pieces:
                    if isinstance(each, ast.FormattedValue) and not each.format_spec:
                        self.value(each.value)
                    elif not isinstance(each, ast.Constant):
                        raise Unsupported(ast.unparse(node))
                text = self.fresh(STR)
                if any(isinstance(each, ast.Constant) and each.value for each in pieces):
                    self.assume(self.truth(text))
                return text
        raise Unsupported(ast.unparse(node))

    def closure(self, node: Scope) -> Term:
        """Its defaults and annotations are not read, and a `yield` counts even if it never runs."""
        heading = [node.args, *filter(None, [getattr(node, "returns", None)])]
        acts = any(isinstance(n, ast.Call | ast.NamedExpr) for e in heading for n in ast.walk(e))
        if acts or any(isinstance(each, ast.Yield | ast.YieldFrom) for each in ast.walk(node)):
            raise Unsupported("a `def` or a `lambda` does more than make a function")
        return static(Closure(node, self.fork()))

    def integer(self, node: ast.expr) -> Term:
        return self.cast(self.value(node), INT)

    def position(self, values: Term, node: ast.expr) -> Term:
        """The place that an index means. Only one that is written `-k` may count from the end."""
        if isinstance(node, ast.Slice) or values.type.kind != "list":
            raise Unsupported(f"{values.type} at {ast.unparse(node)}")
        index = self.integer(node)
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            self.need(f"the index {ast.unparse(node)} is negative", holds("<", index, ZERO))
            index = self.arithmetic(ast.Add(), length(values), index)
        else:
            self.need(f"the index {ast.unparse(node)} is not negative", holds(">=", index, ZERO))
        self.survive(within(ZERO, index, length(values)))
        return index

    def subscript(self, whole: Term, node: ast.expr) -> Term:
        match whole.type.kind, node:
            case "tuple", ast.Constant(int(place)) if place < len(whole.type.parts):
                return part(self.storable(whole), place)
            case "tuple", ast.Slice(None, ast.Constant(int(stop)), None):
                return tuple_of(*parts(self.storable(whole))[:stop])
            case "list", ast.Slice(low, high, None):
                start = self.integer(low) if low else ZERO
                return self.row(
                    table.sliced, whole, start, self.integer(high) if high else length(whole)
                )
        return at(whole, self.position(whole, node))

    def attribute(self, whole: Term, name: str) -> Term:
        type = whole.type
        if type == UNKNOWN:
            return self.fresh(UNKNOWN)
        if isinstance(type.python, ModuleType) and hasattr(type.python, name):
            return self.lift(getattr(type.python, name))
        if type.kind == "record" and is_dataclass(type.python):
            if name in (names := [field.name for field in fields(type.python)]):
                return part(whole, names.index(name))
            if isinstance(member := getattr(type.python, name, None), cached_property):
                return self.invoke(static(member.func), [whole])
        if name in ("start", "stop") and whole.name == RANGE:
            return whole.args[name == "stop"]
        if name in FRACTION_PARTS:
            if type == OBJECT:
                kinds = type_is(whole, "int"), type_is(whole, "Fraction")
                self.need("the object is a number", disjunction(kinds))  # a property may vary
                return apply(name, OBJECT, whole)
            if type == INT:
                return whole if name == "numerator" else number(1)
            return self.row(getattr(table, name), self.numeric(whole))
        raise Unsupported(f"{type}.{name}")

    # Comprehensions.

    def bounded(self, view: View) -> Term:
        if not view.high:
            raise Unsupported("a list without end")
        return (
            view.high if view.low.constant == 0 else self.arithmetic(ast.Sub(), view.high, view.low)
        )

    def each(self, view: View, function: Callable[[Term], Term], lazy: bool = False) -> Term:
        """The list of `function` of each element."""
        index, size = self.variable(INT), self.bounded(view)
        with self.under(within(ZERO, index, size), index, lazy=lazy):
            shifted = (
                index if view.low.constant == 0 else self.arithmetic(ast.Add(), view.low, index)
            )
            return tabulate(size, index, self.storable(function(view.element(shifted))))

    def collect(self, node: ast.expr) -> Term:
        """The list of an iterable's elements."""
        return self.listed(self.value(node))

    @contextmanager
    def binding(self, target: ast.expr, value: Term) -> Iterator[None]:
        """A comprehension's variables are its own."""
        outer, owned = {**self.names}, {*self.owned}
        self.bind(target, value)
        yield
        self.names, self.owned = outer, owned

    def comprehension(self, node: Comprehension) -> Term:
        generator, *others = node.generators
        if others or generator.is_async or assigned([node]):
            raise Unsupported(ast.unparse(node))
        view, lazy = self.view(generator.iter), isinstance(node, ast.GeneratorExp)

        def reading(read: Callable[[], Term]) -> Callable[[Term], Term]:
            def at_element(element: Term) -> Term:
                repeats, self.repeats = self.repeats, True
                with self.binding(generator.target, element):
                    value = read()
                self.repeats = repeats
                return value

            return at_element

        def kept() -> Term:
            return self.test(ast.BoolOp(ast.And(), [ast.Constant(True), *generator.ifs]))

        def element() -> Term:
            with self.under(kept() if generator.ifs else TRUE):
                return self.storable(self.value(node.elt))

        if isinstance(view, list):
            if generator.ifs:
                raise Unsupported("a filter on a tuple")
            with self.under(TRUE, lazy=lazy and not self.ghost):
                elements = [*map(reading(element), view)]
            once = Type("tuple", tuple(each.type for each in elements), Iterator)
            return construct(once, *elements) if lazy else self.display(elements)
        values = self.each(view, reading(element), lazy and not self.ghost)
        if generator.ifs:
            keep = self.each(view, reading(kept), lazy and not self.ghost)
            values = self.row(table.filtered, values, keep)
        return values.typed(Type("iterator", values.type.parts)) if lazy else values

    def quantify(
        self, every: bool, node: ast.expr, generators: Sequence[ast.comprehension]
    ) -> Term:
        """`all` or `any` of `node`. Python stops early, so what is learnt on the way is dropped."""
        if not generators:
            return self.test(node)
        first, *others = generators
        earlier = [first.target, *first.ifs, *(each.iter for each in others[:1])]
        twice = {*assigned(each.target for each in others)} & {
            n for e in earlier for n in mentioned(e)
        }
        if twice and not self.ghost:  # Python has one scope for all the parts
            raise Unsupported(f"{min(twice)} is bound twice in a generator")

        def claim(element: Term) -> tuple[Term, Term]:
            with self.binding(first.target, element):
                guard = self.test(ast.BoolOp(ast.And(), [ast.Constant(True)] * 2 + first.ifs))
                with self.under(guard):
                    return guard, self.quantify(every, node, others)

        view, index = self.view(first.iter), self.variable(INT)
        if isinstance(view, list):
            with self.under(TRUE, index, lazy=True):
                cases = [holds("=>" if every else "and", *claim(element)) for element in view]
            return (conjunction if every else disjunction)(cases)
        with self.under(view.has(index), index, lazy=True):
            guard, inner = claim(view.element(index))
        guard, variables = conjunction([view.has(index), guard]), [index]
        if inner.name == ("forall" if every else "exists"):
            variables, inner = [index, *inner.binds], inner.args[-1]
        body = holds("=>" if every else "and", guard, inner)
        return holds("forall" if every else "exists", *variables, body)
