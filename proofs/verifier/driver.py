"""From a proof to its conditions, and from a theorem to every proof that it rests on."""

import ast
import inspect
from collections.abc import Iterator, Sequence

from proofs.language import PROOFS, Function, Proof
from proofs.verifier.loops import Loops
from proofs.verifier.outline import Outline, outline
from proofs.verifier.path import Run
from proofs.verifier.source import annotated, bare
from proofs.verifier.terms import Term, static
from proofs.verifier.types import OBJECT, UNKNOWN, Type, Unsupported
from ssr_verified import arguments, contracts
from ssr_verified.arguments import CONVERTERS


class Unproved(Exception):
    """Z3 did not prove a condition. It may be false, or only too hard."""


def conditions_of(proof: Proof) -> Run:
    plan, name = outline(proof), proof.subject.__name__
    if proof.body not in ("read", "skipped", "assumed"):
        raise Unsupported(f"{name} is not checked, as its body is {proof.body}")
    if inspect.isgeneratorfunction(bare(proof.subject)) and (plan.ensures or proof.theorem):
        raise Unsupported(f"{name}: a generator has no conclusion")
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
            if value.type.holds_a("list", "set") and not _is_copied(
                proof.subject, each, value.type
            ):
                raise Unsupported(f"{name} is not read, and may change {each}")
        path.result = path.fresh(annotated(proof.subject).get("return", UNKNOWN), "result")
        ends = [path] if proof.body == "skipped" else []
    if proof.body != "assumed":
        path.run.ends[f"{name}: the conclusions"] = []
    for end in ends:
        values = given | {"result": end.cast(end.result, plan.types["result"])}
        _assume_contracts(end, proof, "conclusions", values)
        if proof.body == "skipped":
            end.ghosts["result"] = end.result
            end.haunt(plan.entry)
        end.note_end(f"{name}: the conclusions")
        reader = end.as_ghost(plan.scope, values | ghosts)
        for claim in plan.ensures:
            reader.prove(f"it ensures {ast.unparse(claim)}", reader.test(claim))
        if proof.theorem:
            _prove_theorem(reader, proof.theorem, plan)
    return path.run


def _is_copied(function: Function, name: str, type: Type) -> bool:
    """The contract gives the body a tuple in place of the caller's list."""
    if bare(function) is function:
        return False
    converter = (CONVERTERS | dict(contracts._contracts[function].converters)).get(name)
    if converter is tuple:
        return not type.parts[0].holds_a("list", "set")
    return converter in (arguments.integers, arguments._points, arguments.plain_pair)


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


def _covers(wide: Type | None, narrow: Type) -> bool:
    if wide and wide.kind in ("list", "iterator") and narrow.kind == "list":
        return _covers(wide.parts[0], narrow.parts[0])
    return wide in (narrow, OBJECT)


def _prove_theorem(reader: Loops, theorem: Function, plan: Outline) -> None:
    if plan.requires:
        raise Unsupported(f"the proof of {theorem.__name__} has hypotheses of its own")
    types = {name: plan.types[name] for name in (*plan.parameters, *plan.ghosts)}
    for name in inspect.signature(theorem).parameters:
        if name != "result" and not _covers(types.get(name), annotated(theorem).get(name, OBJECT)):
            raise Unsupported(f"the proof of {theorem.__name__} gives {name} a narrower type")
    as_code = reader.fork()  # the statement must mean to Python what it means to a proof
    as_code.ghost = False
    as_code.theorem(theorem)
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
