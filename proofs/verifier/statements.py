"""Statements. A path forks at each `if`, and ghost code runs at the places that its proof names."""

import ast
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import Self

from proofs.verifier import table
from proofs.verifier.calls import Calls
from proofs.verifier.expressions import View
from proofs.verifier.outline import Outline, head_of, yields
from proofs.verifier.prover import Condition
from proofs.verifier.source import CHANGES, Scope, assigned, mentioned, parameters, within_scope
from proofs.verifier.terms import (
    FALSE,
    Term,
    conjunction,
    disjunction,
    holds,
    length,
    negation,
    number,
)
from proofs.verifier.types import BOOL, INT, UNKNOWN, Type, Unsupported, from_annotation
from proofs.verifier.values import RANGE, ZERO

LONG = 200  # characters in a term, beyond which it gets a name


class Statements(Calls):
    function: Scope
    plan: Outline | None = None
    stack: tuple[Scope, ...] = ()
    leaving: ast.stmt | None = None  # the `return`, `break` or `continue` under way
    result: Term

    def enter(self, node: Scope, names: Mapping[str, Term | None], plan: Outline | None) -> None:
        if node in self.stack:
            raise Unsupported("a function calls itself")
        body = node.body if isinstance(node, ast.FunctionDef) else [node.body]
        own = dict.fromkeys({*assigned(body)} - {*parameters(node)})
        self.places, self.unset = [*parameters(node), *assigned(body)], frozenset(own)
        self.names, self.owned, self.leaving = {**names, **own}, set(), None
        self.function, self.plan, self.stack = node, plan, (*self.stack, node)

    def in_place(
        self,
        node: Scope,
        scope: Mapping[str, object],
        names: Mapping[str, Term | None],
        plan: Outline | None = None,
    ) -> Term:
        inner = self.fork()
        inner.scope, inner.repeats = scope, False
        inner.enter(node, names, plan)
        if plan:
            inner.haunt(plan.entry)
        body = node.body if isinstance(node, ast.FunctionDef) else [ast.Return(node.body)]
        ends = inner.block([*body, ast.Return()])
        return self.join(ends, [[end.result for end in ends]])[0] if ends else self.stop()

    def stop(self) -> Term:
        self.assume(FALSE)
        return self.lift(None)

    def join(self, ends: Sequence[Self], columns: Sequence[Sequence[Term]]) -> list[Term]:
        """Go on from any of these forks of this path. Each column has one value for each."""
        chosen = [conjunction(end.decisions[len(self.decisions) :]) for end in ends]
        learnt = [end.facts[len(self.facts) :] for end in ends]
        self.assume(disjunction(chosen))
        for guard, facts in zip(chosen, learnt, strict=True):
            facts = [fact for fact in facts if fact.text != "true"]
            self.facts += [holds("=>", guard, fact) if ends[1:] else fact for fact in facts]
        values = []
        for column in columns:
            value = column[-1]
            for guard, other in zip(chosen[:-1], column, strict=False):
                value = self.choice(guard, self.storable(other), value)
            values.append(self.storable(value))
        return values

    # Ghost code.

    def seen_by_ghosts(self) -> Self:
        assert self.plan
        ghost = self.as_ghost(self.plan.scope, {**self.names, **self.ghosts})
        ghost.plan, ghost.leaving = None, None
        return ghost

    def haunt(self, statements: Sequence[ast.stmt]) -> None:
        """Run ghost code. What it assigns stays apart from the program's variables."""
        if statements:
            ghost = self.seen_by_ghosts()
            (end,) = ghost.block(statements)
            if end.leaving:
                raise Unsupported("ghost code leaves its place")
            self.facts = end.facts
            self.ghosts |= {name: end.names.get(name) for name in assigned(statements)}

    def hook(self, kind: str, place: ast.stmt) -> list[ast.stmt]:
        return self.plan.hooks.get((kind, place), []) if self.plan else []

    def note_end(self, what: str) -> None:
        """Some path must get here without contradicting itself."""
        self.run.ends.setdefault(what, []).append(Condition(what, [*self.facts], FALSE))

    # Statements.

    def block(self, statements: Sequence[ast.stmt]) -> list[Self]:
        paths = [self]
        for each in statements:
            paths = [end for p in paths for end in ([p] if p.leaving else p.step(each))]
        return paths

    def step(self, node: ast.stmt) -> list[Self]:
        if self.plan and isinstance(self.function, ast.FunctionDef) and hasattr(node, "lineno"):
            self.place = f"{self.function.name}, line {node.lineno}"
        head = [*ast.walk(head_of(node))]
        late = [each for each in head if isinstance(each, ast.Lambda | ast.GeneratorExp)]
        if any(
            isinstance(a, ast.NamedExpr) and a.target.id in mentioned(b) for a in head for b in late
        ):
            raise Unsupported(f"{self.place}: `:=` binds a name that is read later")
        self.haunt(before := self.hook("before", node))
        if before and ast.unparse(before[-1]) == "assert False":
            return []
        try:
            ends = self.statement(node)
        except Unsupported as stop:
            raise Unsupported(stop if ", line " in str(stop) else f"{self.place}: {stop}") from None
        for end in ends:
            if not end.leaving and not isinstance(node, ast.If):
                end.haunt(end.hook("after", node))
        return ends

    def statement(self, node: ast.stmt) -> list[Self]:
        match node:
            case ast.Pass():
                pass
            case ast.Expr(ast.Call(ast.Attribute(ast.Name(name), method)) as call) if (
                method in CHANGES
            ):
                self.change(name, method, call)
            case ast.Expr(ast.Yield(value)) if value and self.plan and not self.stack[1:]:
                self.ghosts["result"] = yielded = self.storable(self.value(value))
                self.share(value, yielded.type)
                self.note_end(f"{self.place}: the yield")
                self.haunt(self.hook("returning", node))
            case ast.Expr(value):
                self.value(value)
            case ast.Assign([ast.Attribute(owner, "stage")], ast.Constant()) if (
                self.value(owner).type == UNKNOWN
            ):
                pass
            case ast.Assign([target], value):
                self.assign(target, value)
            case ast.AnnAssign(ast.Name(name) as target, annotation, value) if value:
                self.assign(target, value)
                hint = eval(ast.unparse(annotation), dict(self.scope))  # only ever a type
                self.names[name] = self.cast(self.look_up(name), from_annotation(hint))
            case ast.AugAssign(ast.Name(name), op, value):
                old, new = self.look_up(name), self.value(value)
                if self.present(old).type.holds_a("list", "set"):
                    if new.type.is_iterator and name in mentioned(value):
                        raise Unsupported(f"what is added to {name} reads the list as it grows")
                    new = self.listed(new)
                    self.share(value, new.type.parts[0])
                    self.require_owned(name)
                self.store(name, self.arithmetic(op, old, new))
            case ast.If(test, yes, no):
                return self.branch(node, self.test(test), yes, no)
            case ast.For(orelse=[]):
                return self.for_loop(node)
            case ast.While(orelse=[]) if not self.ghost:
                return self.loop(node, None)
            case ast.Break() | ast.Continue() if not self.ghost:
                self.leaving = node
            case ast.Return(value):
                self.result = self.value(value) if value else self.lift(None)
                self.leaving = node
                if self.plan:
                    self.note_end(f"{self.place}: the return")
                    self.ghosts["result"] = self.result = self.returned(self.result)
                    self.haunt(self.hook("returning", node))
            case ast.Assert(claim, None) if self.ghost:
                self.prove(ast.unparse(claim), self.test(claim))
            case ast.Raise(ast.Call(kind, [message], []), None) if not self.ghost:
                error, _ = self.value(kind).type.python, self.cast(self.value(message), UNKNOWN)
                if not (isinstance(error, type) and issubclass(error, Exception)):
                    raise Unsupported(ast.unparse(node))
                if issubclass(error, StopIteration):
                    raise Unsupported("StopIteration would end a `map` in silence")
                return []
            case ast.Try(body, [ast.ExceptHandler(ast.Name()) as handler], [], []) if (
                not self.ghost
            ):
                return self.attempt(body, handler)
            case ast.FunctionDef(name, decorator_list=[]) if not self.ghost:
                self.nest(name, node)
            case _:
                raise Unsupported(ast.unparse(node).partition("\n")[0])
        return [self]

    def returned(self, value: Term) -> Term:
        assert self.plan
        return value if self.stack[1:] else self.cast(value, self.plan.types["result"])

    def store(self, name: str, value: Term) -> None:
        """Give a variable a value, of the type that the proof declares for it if it does."""
        if self.plan and name in self.plan.types and name not in self.plan.parameters:
            value = self.cast(value, self.plan.types[name])
        long = len(value.text) > LONG or (value.type.kind == "list" and value.args)
        self.names[name] = self.named(value, name) if long and value.name != RANGE else value

    def assign(self, target: ast.expr, node: ast.expr) -> None:
        value = self.value(node)
        if isinstance(target, ast.Subscript) and isinstance(target.value, ast.Name):
            values = self.look_up(name := target.value.id)
            element = self.cast(self.storable(value), values.type.parts[0])
            self.share(node, value.type)
            index = self.position(values, target.slice)
            self.require_owned(name)
            self.store(name, self.row(table.replaced, values, index, element))
            return
        self.bind(target, value)
        new = self.new_lists(target, node)
        if isinstance(target, ast.Name) and new and value.type.kind in ("list", "set"):
            self.share(node, value.type.parts[0])
        else:
            self.share(node, value.type)
        for name in assigned([target]):
            self.store(name, stored := self.look_up(name))
            self.owned |= new & {name} if stored.type.kind in ("list", "set") else set()

    def new_lists(self, target: ast.expr, node: ast.expr) -> set[str]:
        """The names that get a list which has just been made."""
        match target, node:
            case ast.Name(name), ast.List() | ast.ListComp() | ast.BinOp():
                return {name}
            case ast.Name(name), ast.Subscript(ast.Name(whole), ast.Slice()) if whole in self.owned:
                return {name}  # a slice of another sequence may be a view of it
            case ast.Name(name), ast.Call() if self.callee(node) in (list, set, sorted):
                return {name}
            case ast.Tuple(targets), ast.Tuple(nodes) if len(targets) == len(nodes):
                if len({*assigned(targets)}) == len(targets) == len(assigned(targets)):
                    return {
                        n for t, v in zip(targets, nodes, strict=True) for n in self.new_lists(t, v)
                    }
        return set()

    def require_owned(self, name: str) -> None:
        if name not in self.owned and not self.ghost:
            raise Unsupported(f"{name} is changed, and may have another name")

    def change(self, name: str, method: str, call: ast.Call) -> None:
        old, args = self.look_up(name), [*map(self.value, call.args)]
        keywords = {each.arg or "**": self.value(each.value) for each in call.keywords}
        match old.type.kind, method, args, [*keywords]:
            case ("list", "append", [value], []) | ("set", "add", [value], []):
                self.share(call.args[0], value.type)
                if old.type.parts[0] == INT:
                    value = self.cast(value, INT)
                new = self.appended(self.listed(old), value)
                new = (
                    self.as_set(new.typed(Type("set", new.type.parts))) if method == "add" else new
                )
            case "list", "sort", [], _ if name not in {
                n for k in call.keywords for n in mentioned(k)
            }:
                new = self.ordered(old, keywords)
            case "list", "pop", [], []:
                self.survive(self.truth(old))
                new = self.row(table.sliced, old, ZERO, self.minus(length(old), number(1)))
            case _:
                raise Unsupported(ast.unparse(call))
        self.require_owned(name)
        self.store(name, new)

    def nest(self, name: str, node: ast.FunctionDef) -> None:
        """A nested function reads its variables when it is called, so they must never change."""
        captured = mentioned(node) - {*parameters(node), *assigned(node.body)}
        if self.repeats or any(self.places.count(each) > 1 for each in (name, *captured)):
            raise Unsupported(f"{name} reads a variable that changes")
        self.names[name] = self.closure(node)

    def branch(self, node: ast.If, guard: Term, *blocks: Sequence[ast.stmt]) -> list[Self]:
        ends = []
        for decision, block in zip((guard, negation(guard)), blocks, strict=True):
            if decision.text != "false":
                path = self.fork(decision)
                path.haunt(path.hook("after", node))
                ends += path.block(block)
        if not self.ghost or any(end.leaving for end in ends):
            return ends
        for name in dict.fromkeys(
            assigned([node])
        ):  # set in one branch, it is unknown in the other
            values = [value for end in ends if (value := end.names.get(name))]
            for end in ends if values else ():
                end.names[name] = end.names.get(name) or self.fresh(values[0].type)
        names = [name for name in dict.fromkeys(assigned([node])) if ends[0].names.get(name)]
        values = self.join(ends, [[end.look_up(name) for end in ends] for name in names])
        self.names |= dict.fromkeys(assigned([node])) | dict(zip(names, values, strict=True))
        return [self]

    def attempt(self, body: Sequence[ast.stmt], handler: ast.ExceptHandler) -> list[Self]:
        """The handler may start anywhere in the body, so it may read nothing that the body sets."""
        raised = self.fresh(BOOL, "raised")
        caught = self.fork(raised)
        iterators = [name for name, v in self.names.items() if v and v.type.is_iterator]
        caught.names |= dict.fromkeys([*assigned(body), *iterators])
        caught.ghosts |= dict.fromkeys(self.haunted(body))
        caught.owned, caught.unset = set(), self.unset - {*assigned([*body, handler])}
        if handler.name:
            caught.names[handler.name] = self.fresh(UNKNOWN)
        return self.fork(negation(raised)).block(body) + caught.block(handler.body)

    def haunted(self, statements: Sequence[ast.stmt]) -> list[str]:
        """The ghosts that may be assigned while these statements run."""
        kinds = "before", "after", "loop", "end_of_round", "after_loop", "returning"
        places = [each for each in within_scope(statements) if isinstance(each, ast.stmt)]
        counters = [c for p, c in self.plan.counters.items() if p in places] if self.plan else []
        hooks = [s for p in places for k in kinds for s in self.hook(k, p)]
        return assigned([*counters, *hooks]) + ["result" for each in places if yields(each)]

    @abstractmethod
    def for_loop(self, node: ast.For) -> list[Self]: ...

    @abstractmethod
    def loop(self, node: ast.For | ast.While, view: View | None) -> list[Self]: ...
