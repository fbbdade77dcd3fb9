"""What stands behind each shipped function, once the proofs have passed."""

import importlib
import inspect
import pkgutil
from collections.abc import Iterator, Mapping

import ssr_verified
from proofs.language import Function, Proof
from proofs.verifier.path import Run

PROVED, CHECKED, NEITHER = "proved", "checked at run time", "neither"
CORE = ("baseline", "judge", "paper", "problem", "search", "solver", "verdict")
"""The parts that compute an answer. No function of any other part is proved or has a contract."""


def name_of(function: Function) -> str:
    return f"{function.__module__.removeprefix('ssr_verified.')}.{function.__name__}"


def _shipped() -> Iterator[Function]:
    for info in pkgutil.walk_packages(ssr_verified.__path__, "ssr_verified."):
        if info.name.split(".")[1] in CORE:
            members = vars(importlib.import_module(info.name)).values()
            yield from (f for f in members if inspect.isfunction(f) and f.__module__ == info.name)


def standings(runs: Mapping[Function, tuple[Proof, Run]]) -> dict[str, str]:
    """For each function but the contracts' own predicates. "Proved" is what its callers need."""
    proved = {function for function, (proof, _) in runs.items() if proof.body == "read"}
    proved |= {function for _, run in runs.values() for function in run.read}
    functions = [*_shipped()]
    contracts = [getattr(f, kind, ()) for f in functions for kind in ("hypotheses", "conclusions")]
    predicates = {predicate for contract in contracts for _, predicate in contract}
    return {
        name_of(f): PROVED if f in proved else CHECKED if getattr(f, "conclusions", ()) else NEITHER
        for f in functions
        if f in proved or f not in predicates
    }
