"""From a proof to its conditions, and from a theorem to every proof that it rests on."""

import ast
import inspect
from collections.abc import Iterator, Sequence

from proofs.language import PROOFS, Function, Proof
from proofs.verifier.loops import Loops
from proofs.verifier.outline import outline
from proofs.verifier.path import Run
from proofs.verifier.source import bare
from proofs.verifier.terms import Term, static
from proofs.verifier.types import Unsupported
from ssr_verified.arguments import CONVERTERS


class Unproved(Exception):
    """Z3 did not prove a condition. It may be false, or only too hard."""


def conditions_of(proof: Proof) -> Run:
    plan, name = outline(proof), proof.subject.__name__
    path = Loops(Run(name), bare(proof.subject).__globals__, ghost=plan.is_lemma)
    given = {each: path.fresh(plan.types[each], each) for each in plan.parameters}
    ghosts = {each: path.fresh(plan.types[each], each) for each in plan.ghosts}
    path.enter(plan.subject, given, None if plan.is_lemma else plan)
    path.ghosts = {**ghosts}
    given = {n: path.listed(v) if v.type.is_iterator else v for n, v in given.items()}
    reader = path.as_ghost(plan.scope, given | ghosts)
    for claim in plan.requires:
        reader.assume(reader.test(claim))
    _assume_contracts(path, proof, "hypotheses", given)
    path.note_end(f"{name}: the hypotheses")
    if plan.is_lemma:
        ends = path.block([*plan.entry, ast.Return()])
    elif proof.body == "read":
        path.haunt(plan.entry)
        ends = path.block([*plan.subject.body, ast.Return()])
    else:
        for each, value in given.items():
            if value.type.holds_a("list", "set") and not _is_copied(proof.subject, each):
                raise Unsupported(f"{name} is not read, and may change {each}")
        path.result = path.fresh(plan.types["result"], "result")
        ends = [path] if proof.body == "skipped" else []
    for end in ends:
        values = given | {"result": end.cast(end.result, plan.types["result"])}
        _assume_contracts(end, proof, "conclusions", values)
        if proof.body == "skipped":
            end.ghosts["result"] = end.result
            end.haunt(plan.entry)
        reader = end.as_ghost(plan.scope, values | ghosts)
        for claim in plan.ensures:
            reader.prove(f"it ensures {ast.unparse(claim)}", reader.test(claim))
        if proof.theorem:
            _prove_theorem(reader, proof.theorem, plan.requires)
    return path.run


def _is_copied(function: Function, name: str) -> bool:
    """The contract gives the body a tuple in place of the caller's list."""
    return bare(function) is not function and name in CONVERTERS


def _assume_contracts(path: Loops, proof: Proof, kind: str, values: dict[str, Term]) -> None:
    """A predicate of the contract is shipped code that has run and returned True."""
    running = {
        each: [predicate for _, predicate in getattr(proof.subject, each, ())]
        for each in ("hypotheses", "conclusions")
    }
    for predicate in proof.contracts:
        if bare(proof.subject) is proof.subject or not any(
            predicate in each for each in running.values()
        ):
            raise Unsupported(
                f"{predicate.__name__} is no part of {proof.subject.__name__}'s contract"
            )
        if predicate in running[kind]:
            args = [values[name] for name in inspect.signature(predicate).parameters]
            path.in_contract = True
            path.assume(path.truth(path.invoke(static(predicate), args)))
            path.in_contract = False


def _prove_theorem(reader: Loops, theorem: Function, hypotheses: Sequence[ast.expr]) -> None:
    if hypotheses:
        raise Unsupported(f"the proof of {theorem.__name__} has hypotheses of its own")
    reader.prove(f"the theorem {theorem.__name__}", reader.theorem(theorem))


def check(roots: Sequence[Function]) -> Iterator[tuple[Proof, Run, list[str]]]:
    """Prove these functions and all that they use, each once. Gives the scripts that Z3 refuted."""
    finished: set[Function] = set()

    def visit(proof: Proof, above: Sequence[Function]) -> Iterator[tuple[Proof, Run, list[str]]]:
        if proof.subject in above:
            raise Unproved(f"{proof.subject.__name__} is used in its own proof")
        if proof.subject not in finished:
            run = conditions_of(proof)
            yield proof, run, _decide(run)
            for used in run.uses:
                yield from visit(used, [*above, proof.subject])
            finished.add(proof.subject)

    for root in roots:
        yield from visit(PROOFS[root], [])


def _decide(run: Run) -> list[str]:
    scripts = []
    for condition in run.conditions:
        if not (script := condition.proof()):
            raise Unproved(condition.name)
        scripts.append(script)
    for place, paths in run.ends.items():
        if all(path.is_empty() for path in paths):
            raise Unproved(f"{place}: what is known here is contradictory")
    return scripts
