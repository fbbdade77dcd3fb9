"""A proof taken apart: its types, hypotheses and conclusions, and its ghost code by place."""

import ast
import functools
from collections import defaultdict
from collections.abc import Sequence

from proofs.language import Proof
from proofs.verifier.source import annotated, assigned, bare, parameters, tree, within_scope
from proofs.verifier.types import NONE, Unsupported


def claims_in(statement: ast.stmt, word: str) -> list[ast.expr] | None:
    """The arguments of a statement `word(…)`."""
    match statement:
        case ast.Expr(ast.Call(ast.Name(name), claims, [])) if name == word:
            return claims
    return None


def split(statements: Sequence[ast.stmt], word: str) -> tuple[list[ast.expr], list[ast.stmt]]:
    """The claims of the statements `word(…)`, and the other statements."""
    claims = [claim for each in statements for claim in claims_in(each, word) or ()]
    return claims, [each for each in statements if claims_in(each, word) is None]


def head_of(statement: ast.stmt) -> ast.AST:
    """The part of a statement that is no other statement."""
    match statement:
        case ast.If(head) | ast.While(head) | ast.For(_, head):
            return head
        case ast.FunctionDef() | ast.Try() | ast.With():
            return ast.Pass()
    return statement


def _touches(statement: ast.stmt, name: str) -> bool:
    head = head_of(statement)
    calls = [each.func for each in ast.walk(head) if isinstance(each, ast.Call)]
    return name in assigned([head]) or name in map(ast.unparse, calls)


def yields(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Yield)


class Outline:
    def __init__(self, proof: Proof) -> None:
        self.is_lemma = proof.text is proof.subject
        self.subject, text = tree(proof.subject), tree(proof.text)
        self.scope = bare(proof.text).__globals__
        self.parameters = parameters(self.subject)
        own = [each.arg for each in text.args.args]
        self.ghosts = [name for name in own if name not in (*self.parameters, "result")]
        self.types = annotated(proof.subject)
        self.types["result"] = self.types.get("return", NONE)
        self.types |= annotated(proof.text)
        self.requires, rest = split(text.body, "requires")
        self.ensures, rest = split(rest, "ensures")
        if names := assigned([*self.requires, *self.ensures]):
            raise Unsupported(f"a hypothesis or a conclusion assigns {names[0]}")
        self.only_asserts = proof.body == "read" and not (self.ensures or proof.theorem)
        self.entry = [each for each in rest if not isinstance(each, ast.With)]
        self.hooks: dict[tuple[str, ast.stmt], list[ast.stmt]] = defaultdict(list)
        self.counters: dict[ast.stmt, ast.expr] = {}
        for hook in rest:
            if isinstance(hook, ast.With):
                self._attach(hook)

    def _attach(self, hook: ast.With) -> None:
        statements = [s for s in within_scope(self.subject.body) if isinstance(s, ast.stmt)]
        for item in hook.items:
            match item.context_expr:
                case ast.Call(ast.Name(kind), args, []):
                    words = [ast.literal_eval(each) for each in args]
                case _:
                    raise Unsupported(ast.unparse(item))
            if kind in ("before", "after"):
                places = [each for each in statements if _touches(each, words[0])]
                number = words[1] if words[1:] else 1
            elif kind in ("returning", "loop", "end_of_round", "after_loop"):
                wanted = ast.Return if kind == "returning" else ast.For | ast.While
                places = [each for each in statements if isinstance(each, wanted)]
                if kind == "returning":
                    places += [each for each in statements if yields(each)]
                number = words[0] if words else 0
            else:
                raise Unsupported(ast.unparse(item))
            places = places[number - 1 : number] if number else places
            if not places and self.only_asserts:
                raise Unsupported(f"{self.subject.name} has no place {ast.unparse(item)}")
            for place in places:
                self.hooks[kind, place] += hook.body
                if item.optional_vars:
                    self.counters[place] = item.optional_vars


outline = functools.cache(Outline)
