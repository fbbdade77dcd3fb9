"""Calls: of a function with a proof, of a definition or a row, and of one that is read in place."""

import ast
import inspect
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass
from typing import ClassVar, Self

from proofs.language import DEFINITIONS, PROOFS, Function, Proof
from proofs.verifier.builtins import Builtins, Partial
from proofs.verifier.expressions import Closure
from proofs.verifier.outline import Outline, outline
from proofs.verifier.path import Run
from proofs.verifier.source import Scope, annotated, bare, parameters, tree
from proofs.verifier.terms import TRUE, Symbol, Term, construct, holds, parts, static, within
from proofs.verifier.types import (
    BOOL,
    INT,
    OBJECT,
    UNKNOWN,
    Type,
    Unsupported,
    from_annotation,
    is_record,
    list_of,
)
from proofs.verifier.values import ZERO
from ssr_verified import contracts
from ssr_verified.problem import Pair

Values = Mapping[str, Term]
_TYPE_TESTS = (contracts.exact, contracts.whole, contracts.exact_points)


class Calls(Builtins):
    symbols: ClassVar[dict[object, tuple[Symbol, Run]]] = {}
    defining: ClassVar[list[tuple[Function, Symbol, Symbol]]] = []

    @abstractmethod
    def in_place(
        self,
        node: Scope,
        scope: Mapping[str, object],
        names: Mapping[str, Term | None],
        plan: Outline | None = None,
    ) -> Term:
        """What a function returns, by reading its body here."""

    def as_ghost(self, scope: Mapping[str, object], names: Mapping[str, Term | None]) -> Self:
        """A path for ghost code, which shares this one's facts and can change nothing else."""
        ghost = self.fork()
        ghost.scope, ghost.names, ghost.facts = scope, {**names}, self.facts
        ghost.ghost, ghost.in_contract, ghost.owned = True, False, set()
        return ghost

    def call(self, node: ast.Call) -> Term:
        if value := self.special_form(node):
            return value
        owner = self.value(node.func.value) if isinstance(node.func, ast.Attribute) else None
        function = owner or self.value(node.func)
        args: list[Term] = []
        for each in node.args:
            value = self.value(each.value if isinstance(each, ast.Starred) else each)
            if isinstance(each, ast.Starred) and self.present(value).type.kind != "tuple":
                raise Unsupported(ast.unparse(each))
            args += parts(self.present(value)) if isinstance(each, ast.Starred) else [value]
        keywords = {each.arg or "**": self.value(each.value) for each in node.keywords}
        if owner and isinstance(node.func, ast.Attribute):
            known = not keywords and owner.type != UNKNOWN
            if known and (value := self.method(self.present(owner), node.func.attr, args)):
                return value
            function = self.attribute(owner, node.func.attr)
        return self.invoke(function, args, keywords)

    def invoke(self, function: Term, args: Sequence[Term], keywords: Values | None = None) -> Term:
        f, keywords = function.type.python, keywords or {}
        if function.type == UNKNOWN:
            for each in *args, *keywords.values():
                if each.type.python is not Pair:  # its sides are tuples
                    self.cast(each, UNKNOWN)
            return self.fresh(UNKNOWN)
        if function.type.kind != "static":
            raise Unsupported(f"a call of {function.type}")
        if isinstance(f, Partial):
            return self.invoke(f.function, args, {**f.keywords, **keywords})
        if isinstance(f, Closure):
            names = parameters(f.node)
            if keywords or len(args) != len(names) or f.node.args.kwonlyargs:
                raise Unsupported("a nested function takes its arguments in order")
            given = dict(zip(names, args, strict=True))
            captured = {
                n: v if v and not v.type.is_iterator else None for n, v in f.maker.names.items()
            }
            return self.in_place(f.node, f.maker.scope, {**captured, **given})
        if value := self.builtin(f, args, keywords):
            return value
        if f in _TYPE_TESTS:
            return self.fresh(BOOL)
        if f is contracts.too_costly and self.in_contract:
            return TRUE
        if not callable(f):
            raise Unsupported(f"a call of {f}")
        if is_record(f) and is_dataclass(f):
            given, type = self.arguments(f, args, keywords), from_annotation(f)
            return construct(
                type, *map(self.cast, (given[each.name] for each in fields(f)), type.parts)
            )
        if inspect.isgeneratorfunction(bare(f)):
            raise Unsupported(f"a call of the generator {bare(f).__name__}")
        given, proof = self.arguments(bare(f), args, keywords), PROOFS.get(f)
        if f in DEFINITIONS and self.ghost:
            return self.row(f, *given.values())
        if proof and proof.body != "inline" and self.ghost == outline(proof).is_lemma:
            return self.by_proof(proof, given)
        if not self.ghost and not self.in_contract:
            self.run.read.append(f)
        for name, type in annotated(f).items():  # an object becomes a number here
            if name in given and given[name].type.holds_a("object") and not type.holds_a("object"):
                given[name] = self.cast(given[name], type)
        plan = outline(proof) if proof and not self.ghost else None
        return self.in_place(tree(f), bare(f).__globals__, given, plan)

    def arguments(
        self, function: Function, args: Sequence[Term], keywords: Values
    ) -> dict[str, Term]:
        try:
            call = inspect.signature(function, follow_wrapped=False).bind(*args, **keywords)
        except TypeError as error:
            raise Unsupported(f"{function.__name__}: {error}") from None
        call.apply_defaults()
        return {n: v if isinstance(v, Term) else self.lift(v) for n, v in call.arguments.items()}

    def passed(self, value: Term, type: Type) -> Term:
        """An argument. A nested function may become unknown once it is seen to do no harm."""
        closure = value.type.python
        node = closure.node if isinstance(closure, Closure) else None
        if type == UNKNOWN and isinstance(node, ast.FunctionDef):
            unknowns = [self.fresh(UNKNOWN) for _ in parameters(node)]
            return self.cast(self.fork().invoke(value, unknowns), UNKNOWN)
        return self.cast(value, type)

    def by_proof(self, proof: Proof, given: Values) -> Term:
        """Prove the hypotheses, and learn the conclusions."""
        plan, name = outline(proof), proof.subject.__name__
        self.run.uses.append(proof)
        names = {n: self.passed(value, plan.types[n]) for n, value in given.items()}
        for each in plan.ghosts:
            if not (value := self.ghosts.get(each)):
                raise Unsupported(f"no ghost {each} for {name}")
            names[each] = self.cast(value, plan.types[each])
        ghost = self.as_ghost(plan.scope, names)
        for claim in plan.requires:
            ghost.prove(f"{name} requires {ast.unparse(claim)}", ghost.test(claim))
        ghost.names["result"] = result = self.fresh(plan.types["result"], name)
        for claim in plan.ensures:
            ghost.assume(ghost.test(claim))
        if proof.theorem:
            ghost.assume(ghost.theorem(proof.theorem))
        return self.storable(result)

    def theorem(self, statement: Function) -> Term:
        """The statement, of our variables of its parameters' names. An iterator is its elements."""
        values = [self.look_up(name) for name in parameters(tree(statement))]
        args = [self.listed(each) if each.type.is_iterator else each for each in values]
        return self.truth(self.invoke(static(statement), args))

    def row(self, row: Function, *args: Term) -> Term:
        """A row or a definition, as a function that Z3 unfolds once wherever it stands.

        In its own text it goes by a second name, which is equal to it and is not unfolded.
        """
        types, names = annotated(row), parameters(tree(row))
        values = [
            each if types[name].holds_a("object") else self.cast(each, types[name])
            for name, each in zip(names, args, strict=False)
        ]
        key = row, *(each.type for each in values)
        if key not in self.symbols:
            self.define(row, [each.type for each in values])
        symbol, run = self.symbols[key]
        for function, unfolded, folded in self.defining:
            if function is row and (row in DEFINITIONS or symbol is unfolded):
                if symbol is not self.defining[-1][1]:
                    raise Unsupported(f"{row.__name__} is defined in a circle")
                if row in DEFINITIONS:
                    if values[-1].type != INT:  # a fraction can fall for ever
                        raise Unsupported(f"the last argument of {row.__name__} is no int")
                    self.prove("it ends", within(ZERO, values[-1], symbol.parameters[-1]))
                if not symbol.facts:
                    symbol.facts.append(
                        holds("=", symbol(*symbol.parameters), folded(*symbol.parameters))
                    )
                return folded(*values)
        self.run.conditions += [each for each in run.conditions if each not in self.run.conditions]
        return symbol(*values)

    def define(self, function: Function, inputs: Sequence[Type]) -> None:
        types, names = annotated(function), parameters(tree(function))
        type = types.get("result", types["return"])
        if type.holds_a("object"):  # it has the type of the first argument, or of its elements
            element = inputs[0].parts[0] if inputs[0].kind == "list" else inputs[0]
            type = element if type == OBJECT else list_of(element)
        name = "_".join([function.__name__, *(each.sort for each in inputs)])
        if function in DEFINITIONS:
            name = f"{function.__module__}.{name}"
            if any(symbol.name == name for symbol, _ in self.symbols.values()):
                raise Unsupported(f"two definitions are called {name}")
        path = self.__class__(Run(name), bare(function).__globals__, ghost=True)
        symbol, folded = Symbol(name, inputs, type), Symbol(f"{name}.folded", inputs, type)
        symbol.parameters = path.variables = tuple(map(path.variable, inputs, names))
        given = dict(zip(names, symbol.parameters, strict=False))
        for extra in names[len(inputs) :]:
            witness = Symbol(f"{name}.{extra}", inputs, types[extra])
            given[extra] = (symbol if extra == "result" else witness)(*symbol.parameters)
        path.lazy = True
        self.symbols[function, *inputs] = symbol, path.run
        self.defining.append((function, symbol, folded))
        try:
            value = path.in_place(tree(function), path.scope, given)
            if path.run.uses:
                raise Unsupported(f"the definition {function.__name__} calls a lemma")
            if function in DEFINITIONS:
                value = holds("=", symbol(*symbol.parameters), path.cast(value, type))
        except BaseException:
            del self.symbols[function, *inputs]
            raise
        finally:
            self.defining.pop()
        symbol.facts += value.args if value.name == "and" else [value]
