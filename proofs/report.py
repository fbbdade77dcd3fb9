"""What stands behind each shipped function, once the proofs have passed."""

import importlib
import inspect
import pkgutil
from collections.abc import Iterable, Iterator, Mapping, Sequence

import ssr_verified
from proofs.catalogue import THEOREMS
from proofs.language import Function, Proof
from proofs.verifier.path import Run
from ssr_verified.solver import _solution

Runs = Mapping[Function, tuple[Proof, Run]]

STANDINGS = PROVED, STEP, CHECKED, NEITHER = (
    "proved",
    "proved in part, as a step that no theorem uses",
    "checked at run time",
    "neither",
)
CORE = ("baseline", "judge", "paper", "problem", "search", "solver", "verdict")
"""The parts that compute an answer. No function of any other part is proved or has a contract."""


def name_of(function: Function) -> str:
    return f"{function.__module__.removeprefix('ssr_verified.')}.{function.__name__}"


def _shipped() -> Iterator[Function]:
    for info in pkgutil.walk_packages(ssr_verified.__path__, "ssr_verified."):
        if info.name.split(".")[1] in CORE:
            members = vars(importlib.import_module(info.name)).values()
            yield from (f for f in members if inspect.isfunction(f) and f.__module__ == info.name)


def under(roots: Iterable[Function], runs: Runs) -> list[Proof]:
    """The proofs of these functions, and all that they rest on."""
    proofs = [runs[root][0] for root in roots]
    for proof in proofs:
        proofs += [p for p in dict.fromkeys(runs[proof.subject][1].uses) if p not in proofs]
    return proofs


def _read_by(proofs: Sequence[Proof], runs: Runs) -> set[Function]:
    bodies = {proof.subject for proof in proofs if proof.body == "read"}
    return bodies | {function for proof in proofs for function in runs[proof.subject][1].read}


def standings(runs: Runs) -> dict[str, str]:
    """For each function but the contracts' own predicates. "Proved" is what the theorems need."""
    functions = [*_shipped()]
    contracts = [getattr(f, kind, ()) for f in functions for kind in ("hypotheses", "conclusions")]
    predicates = {predicate for contract in contracts for _, predicate in contract}
    found = {f: CHECKED if getattr(f, "conclusions", ()) else NEITHER for f in functions}
    found = {f: standing for f, standing in found.items() if f not in predicates}
    found |= dict.fromkeys(_read_by(under(runs, runs), runs), STEP)
    found |= dict.fromkeys(_read_by(under([*THEOREMS.values(), _solution], runs), runs), PROVED)
    return {name_of(f): found[f] for f in functions if f in found}
