"""Loops. One over a tuple is unrolled; any other is one round between its invariants."""

import ast
from collections.abc import Sequence
from typing import Self

from proofs.verifier.expressions import View
from proofs.verifier.outline import split
from proofs.verifier.source import assigned, mentioned
from proofs.verifier.statements import Statements
from proofs.verifier.terms import Term, disjunction, holds, negation, number
from proofs.verifier.types import INT, Unsupported
from proofs.verifier.values import ZERO


class Loops(Statements):
    def for_loop(self, node: ast.For) -> list[Self]:
        readable = [n for n in assigned([node.target]) if self.names.get(n) and not self.ghost]
        if mentioned(node.iter) & {*readable, *assigned(node.body)} or assigned([node.iter]):
            raise Unsupported("the loop changes what it goes through")
        view = self.view(node.iter)
        if isinstance(view, list):
            return self.unroll(node, view)
        if not self.ghost or split(node.body, "invariant")[0]:
            return self.loop(node, view)
        index, inner = self.variable(INT), self.fork()
        inner.variables += (index,)
        inner.assume(view.has(index))
        inner.bind(node.target, view.element(index))
        (inner,) = inner.block(node.body[:-1])
        known = len(inner.facts)
        (inner,) = inner.block(node.body[-1:])
        if inner.leaving:
            raise Unsupported("ghost code leaves its loop")
        with self.under(view.has(index), index):
            self.facts += inner.facts[known:]
        self.names |= dict.fromkeys(assigned([node]))
        return [self]

    def unroll(self, node: ast.For, elements: Sequence[Term]) -> list[Self]:
        paths, repeats = [self], self.repeats
        for element in elements:
            running, paths = [p for p in paths if not p.leaving], [p for p in paths if p.leaving]
            for path in running:
                path.repeats = True
                path.bind(node.target, element)
                path.share(node.iter, element.type)
                path.haunt(path.hook("loop", node))
                for end in path.block(node.body):
                    end.leaving = None if isinstance(end.leaving, ast.Continue) else end.leaving
                    if not end.leaving:
                        end.haunt(end.hook("end_of_round", node))
                    paths.append(end)
        return self.after_loop(node, paths, repeats)

    def after_loop(self, node: ast.stmt, paths: list[Self], repeats: bool) -> list[Self]:
        for path in paths:
            path.leaving = None if isinstance(path.leaving, ast.Break) else path.leaving
            path.repeats = repeats
            if not path.leaving:
                path.haunt(path.hook("after_loop", node))
        return paths

    def loop(self, node: ast.For | ast.While, view: View | None) -> list[Self]:
        """Prove the invariants, forget what a round sets, assume them, and prove them again."""
        invariants, body = split(node.body if self.ghost else self.hook("loop", node), "invariant")
        counter = self.plan.counters.get(node) if self.plan else None
        place, repeats, low = self.place, self.repeats, view.low if view else ZERO

        def at_round(path: Self, index: Term, how: str | None) -> None:
            if counter:
                path.ghosts[ast.unparse(counter)] = (
                    index if low.constant == 0 else path.minus(index, low)
                )
            reader = path.seen_by_ghosts() if path.plan else path.as_ghost(path.scope, path.names)
            if isinstance(node, ast.For) and view and self.callee(node.iter) is not map:
                reader.bind(node.target, view.element(index))  # the value that it is about to take
            for claim in invariants:
                if how:
                    reader.place = place
                    reader.prove(f"the invariant {ast.unparse(claim)} {how}", reader.test(claim))
                else:
                    reader.assume(reader.test(claim))

        at_round(self, low, "holds at first")
        hooks = [*self.hook("loop", node), *self.hook("end_of_round", node)]
        changed = (
            [*dict.fromkeys(assigned([node]))],
            [*dict.fromkeys([*assigned(hooks), *self.haunted(node.body)])],
        )
        for values, names in zip((self.names, self.ghosts), changed, strict=True):
            values |= {n: (had := values.get(n)) and self.fresh(had.type, n) for n in names}
        self.owned -= {
            *assigned(
                t
                for s in ast.walk(node)
                if isinstance(s, ast.Assign)
                for t in s.targets
                if not isinstance(t, ast.Subscript)
            )
        }
        self.unset -= {*changed[0]}
        index, self.repeats = self.fresh(INT, "round"), True
        self.assume(holds("<=", low, index))
        if view:
            if not view.high:
                raise Unsupported("a loop without end")
            self.assume(disjunction([holds("<=", index, view.high), holds("=", index, low)]))
        at_round(self, index, None)
        head = self.fork()
        goes_on = (
            view.has(index)
            if view
            else self.test(node.test if isinstance(node, ast.While) else node.iter)
        )
        inside, done = self.fork(goes_on), self.fork(negation(goes_on))
        if view and isinstance(node, ast.For):
            inside.bind(node.target, element := view.element(index))
            inside.share(node.iter, element.type)
        if not self.ghost:
            inside.haunt(body)
        leavers = [done]
        for end in inside.block(body if self.ghost else node.body):
            if end.leaving and not isinstance(end.leaving, ast.Continue):
                leavers.append(end)
                continue
            end.leaving = None
            if end.plan:
                end.note_end(f"{place}: the end of a round")
            end.haunt(end.hook("end_of_round", node))
            for old, new in (head.names, end.names), (head.ghosts, end.ghosts):
                for name, value in old.items():
                    if value and value is not new[name]:
                        new[name] = end.cast(new[name] or end.look_up(name), value.type)
            at_round(end, self.arithmetic(ast.Add(), index, number(1)), "is kept")
            if lost := (head.owned - end.owned) & {*changed[0]}:
                raise Unsupported(f"{min(lost)} may get another name in the loop")
            done.owned &= end.owned
        for end in leavers:
            end.owned &= done.owned | {*changed[0]}
        return self.after_loop(node, leavers, repeats)
