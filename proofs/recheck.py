"""`python -m proofs.recheck DIR`: cvc5's word on the conditions that `--smtlib DIR` wrote.

The status is 1 if any is `sat`. An `unknown` confirms nothing, and is only counted.
"""

import argparse
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import cvc5  # type: ignore[import-untyped, unused-ignore]  # cvc5 has no types

WORK = 200_000
"""cvc5's own count of work for one condition."""


def answer(script: str) -> str:
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("rlimit-per", str(WORK))
    solver.setOption("tlimit-per", "20000")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "condition")
    said = ""
    while not (command := parser.nextCommand()).isNull():
        said = command.invoke(solver, parser.getSymbolManager())
    return said.split()[0]


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m proofs.recheck", description=__doc__)
    parser.add_argument("folder", type=Path, metavar="DIR")
    folder, counts = parser.parse_args(arguments).folder, Counter[str]()
    if not (paths := sorted(folder.glob("*.smt2"))):
        parser.error(f"{folder} holds no .smt2 file")
    for path in paths:
        counts[word := answer(path.read_text(encoding="utf-8"))] += 1
        if word != "unsat":
            print(f"{word:8}{path.name}", flush=True)
    print(", ".join(f"{counts[word]} {word}" for word in ("unsat", "unknown", "sat")))
    return int(counts["unsat"] + counts["unknown"] < len(paths))


if __name__ == "__main__":
    sys.exit(main())
