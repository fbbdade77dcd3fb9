"""Mutants against the proofs: `python -m tests.mutation.against_proofs judge` or `cuts`.

`judge` tries every mutant of the judge. One that fails no condition is held against enumeration.
If it then gives a wrong verdict, the verifier has proved something false or has only refused the
syntax, and this run fails. `cuts` ends each list and `for` of both theorems at 100,000 entries.
"""

import argparse
import ast
import importlib
import multiprocessing
import random
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import product
from pathlib import Path

from tests.mutation.mutants import mutants

ROOT = Path(__file__).resolve().parents[2]


def prove(theorem: str, read: set[tuple[str, str]]) -> str:
    """Prove it afresh from the files, and add to `read` each function whose body that reads."""
    earlier = sys.modules.get("proofs.verifier.prover")
    for name in [*sys.modules]:
        if name.partition(".")[0] in ("proofs", "ssr_verified"):
            del sys.modules[name]
    try:
        if earlier:  # it remembers Z3's answers, so a mutant pays only for what it changes
            vars(importlib.import_module(earlier.__name__))["is_unsat"] = earlier.is_unsat
        driver = importlib.import_module("proofs.verifier.driver")
    except TypeError:
        return "cannot be imported"
    try:
        for proof, run, _ in driver.check(
            importlib.import_module("proofs.catalogue").named(theorem)
        ):
            bodies = [proof.subject] * (proof.body == "read") + run.read
            read |= {(each.__module__, each.__qualname__) for each in bodies}
    except driver.Unproved:
        return "fails a condition"
    except driver.Unsupported:
        return "is not understood"
    return "is proved"


def gives_a_wrong_verdict() -> bool:
    judge, draw = importlib.import_module("ssr_verified.judge").judge, random.Random(0)
    for x, y in ([0], [0]), ([0, 0], [1]), ([-1], [1]), ([0], [True]):
        with suppress(Exception):
            if judge([1, 2, 1], x, y, 9)[0] == "accepted":
                return True
    for _ in range(150):
        size, most = draw.randint(2, 6), draw.choice([9, 1000, 10**9])
        items = [Fraction(draw.randint(1, most), draw.choice([1, 1, 7])) for _ in range(size)]
        pairs = []
        for places in product(range(3), repeat=size):
            x, y = ([i for i in range(size) if places[i] == side] for side in (0, 1))
            sums = [sum(items[i] for i in side) for side in (x, y)]
            pairs += [(Fraction(max(sums), min(sums)), x, y)] if x and y else []
        pairs.sort()
        for ratio, x, y in pairs[:6:2]:
            edge = ratio / pairs[0][0] - 1
            for eps in edge, edge * Fraction(999_999, 10**6):
                with suppress(Exception):  # an exception is no verdict
                    if judge(items, x, y, eps, 0.02)[0] == ("accepted", "rejected")[eps == edge]:
                        return True
    return False


def cuts(source: str, functions: set[str]) -> Iterator[tuple[str, ast.Module]]:
    """Each list that is made or gone through in these functions, cut short."""
    tree = ast.parse(source)
    for function in tree.body:
        if isinstance(function, ast.FunctionDef) and function.name in functions:
            for parent in [*ast.walk(function)]:
                for field, node in ast.iter_fields(parent):
                    is_loop = field == "iter" and not isinstance(node, ast.Tuple)
                    text = ast.unparse(node) if isinstance(node, ast.expr) else ""
                    if is_loop or isinstance(node, ast.ListComp) or text.startswith("sorted("):
                        cut = f"list(list({text})[:100000])"  # to the verifier a slice is no copy
                        setattr(parent, field, ast.parse(cut, mode="eval").body)
                        yield f"{function.name}: {text}", tree
                        setattr(parent, field, node)


def attempt(theorem: str, outcomes: "multiprocessing.SimpleQueue[str]") -> None:
    outcomes.put(outcome := prove(theorem, set()))
    if theorem == "judge" and outcome.startswith("is ") and gives_a_wrong_verdict():
        outcomes.put("AND GIVES A WRONG VERDICT")


def outcome_of(theorem: str) -> str:
    context = multiprocessing.get_context("fork")
    outcomes: multiprocessing.SimpleQueue[str] = context.SimpleQueue()
    child = context.Process(target=attempt, args=[theorem, outcomes])
    child.start()
    outcome = outcomes.get()
    child.join(10)  # a mutant may never end, which is no verdict either
    child.kill()
    return outcome if outcomes.empty() else f"{outcome} {outcomes.get()}"


def try_all(folder: Path, theorem: str, cutting: bool) -> Iterator[tuple[str, str]]:
    read: set[tuple[str, str]] = set()
    if prove(theorem, read) != "is proved":
        sys.exit(f"{theorem} is not proved without a mutant.")
    for module in sorted({module for module, _ in read if module.startswith("ssr_verified")}):
        path = folder / f"{module.replace('.', '/')}.py"
        source, names = path.read_text(encoding="utf-8"), {n for m, n in read if m == module}
        for name, tree in cuts(source, names) if cutting else mutants(source):
            path.write_text(ast.unparse(tree), encoding="utf-8")
            yield outcome_of(theorem), name
        path.write_text(source, encoding="utf-8")


def main() -> int:
    parser = argparse.ArgumentParser("python -m tests.mutation.against_proofs")
    parser.add_argument("kind", choices=["judge", "cuts"])
    cutting, counts = parser.parse_args().kind == "cuts", Counter[str]()
    sys.dont_write_bytecode = True
    with tempfile.TemporaryDirectory() as folder:
        for package in "ssr_verified", "proofs":
            compiled = shutil.ignore_patterns("__pycache__")
            shutil.copytree(ROOT / package, Path(folder, package), ignore=compiled)
        sys.path.insert(0, folder)
        for theorem in ["judge", "theorem_1"] if cutting else ["judge"]:
            for outcome, name in try_all(Path(folder), theorem, cutting):
                counts[outcome] += 1
                print(f"{outcome:19} {name}", flush=True)
    print(f"\n{counts.total()} in all:", *(f"\n{n:5} {text}" for text, n in counts.items()))
    return int(any("WRONG" in outcome for outcome in counts))


if __name__ == "__main__":
    sys.exit(main())
