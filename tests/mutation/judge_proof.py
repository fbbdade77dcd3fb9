"""Each mutant of the judge against its proof: `python -m tests.mutation.judge_proof`.

A mutant that fails no condition is held against enumeration. If it then gives a wrong verdict,
the verifier has proved something false or has only refused the syntax, and this run fails.
"""

import ast
import importlib
import multiprocessing
import random
import shutil
import sys
import tempfile
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from itertools import product
from pathlib import Path

from tests.mutation.mutants import mutants

ROOT = Path(__file__).resolve().parents[2]
KEPT = ("proofs.verifier.prover", "proofs.verifier.terms", "proofs.verifier.types")
"""These remember what Z3 has answered, so that a mutant pays only for the conditions it changes."""


def prove() -> str:
    for name in [*sys.modules]:
        if name.partition(".")[0] in ("proofs", "ssr_verified") and name not in KEPT:
            del sys.modules[name]
    driver = importlib.import_module("proofs.verifier.driver")
    verdict = importlib.import_module("proofs.judge.verdict")
    try:
        for _ in driver.check([verdict.judge]):
            pass
    except driver.Unproved:
        return "fails a condition"
    except driver.Unsupported:
        return "is not understood"
    return "is proved"


def gives_a_wrong_verdict() -> bool:
    judge, draw = importlib.import_module("ssr_verified.judge").judge, random.Random(0)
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


def attempt(outcomes: "multiprocessing.SimpleQueue[str]") -> None:
    outcomes.put(outcome := prove())
    if outcome != "fails a condition" and gives_a_wrong_verdict():
        outcomes.put("AND GIVES A WRONG VERDICT")


def main() -> int:
    sys.dont_write_bytecode = True
    context, counts = multiprocessing.get_context("fork"), Counter[str]()
    with tempfile.TemporaryDirectory() as folder:
        for package in "ssr_verified", "proofs":
            shutil.copytree(ROOT / package, Path(folder, package))
        shutil.rmtree(Path(folder, "ssr_verified", "__pycache__"), ignore_errors=True)
        sys.path.insert(0, folder)
        path = Path(folder, "ssr_verified", "judge.py")
        if prove() != "is proved":
            sys.exit("The judge is not proved without a mutant.")
        for name, tree in mutants(path.read_text(encoding="utf-8")):
            path.write_text(ast.unparse(tree), encoding="utf-8")
            outcomes: multiprocessing.SimpleQueue[str] = context.SimpleQueue()
            child = context.Process(target=attempt, args=[outcomes])
            child.start()
            words = [outcomes.get()]
            child.join(10)  # a mutant may never end, which is no verdict either
            child.kill()
            words += [] if outcomes.empty() else [outcomes.get()]
            counts[outcome := " ".join(words)] += 1
            print(f"{outcome:20}{name}", flush=True)
    print(f"\n{counts.total()} mutants:", *(f"\n{n:5} {text}" for text, n in counts.items()))
    return int(any("WRONG" in outcome for outcome in counts))


if __name__ == "__main__":
    sys.exit(main())
