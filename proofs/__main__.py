"""`python -m proofs`: check the proofs and print a table. The exit status is 1 if any fails."""

import argparse
import sys
import time
from collections.abc import Sequence

from proofs.catalogue import PROOFS
from proofs.machinery.harness import Failure, check

_ROW = "{:<16}{:<40}{:<14}{:>6}{:>9}  {}"


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m proofs", description="Check the Z3 proofs.")
    parser.add_argument("names", nargs="*", metavar="NAME", help="only the proofs of these names")
    parser.add_argument("--deep", action="store_true", help="add the sizes that take minutes")
    options = parser.parse_args(arguments)
    if unknown := set(options.names) - {proof.name for proof in PROOFS}:
        parser.error(f"no proof is called {', '.join(sorted(unknown))}")
    chosen = [proof for proof in PROOFS if proof.name in options.names or not options.names]
    print(_ROW.format("statement", "proof", "reach", "paths", "seconds", "result"))
    passed = 0
    for proof in chosen:
        started = time.process_time()
        try:
            paths, result = str(check(proof, options.deep)), "proved"
            passed += 1
        except Failure as failure:
            paths, result = "", f"FAILED: {failure}"
        seconds = f"{time.process_time() - started:.1f}"
        row = proof.statement, proof.name, proof.reach(options.deep), paths, seconds, result
        print(_ROW.format(*row), flush=True)
    print(f"\n{passed} of {len(chosen)} proved, with hypotheses that can be met and a refuted twin")
    return 0 if passed == len(chosen) else 1


if __name__ == "__main__":
    sys.exit(main())
