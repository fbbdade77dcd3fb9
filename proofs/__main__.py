"""`python -m proofs`: check the proofs, and stop with status 1 at the first failure."""

import argparse
import sys
import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path

from proofs import catalogue, report
from proofs.language import Function, Proof
from proofs.verifier.driver import Unproved, check
from proofs.verifier.path import Run
from proofs.verifier.types import Unsupported


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m proofs", description="Check the proofs.")
    parser.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help="judge, theorem_1, or one function or lemma, with all that it rests on (default: all)",
    )
    parser.add_argument("--smtlib", type=Path, metavar="DIR", help="write each condition as a file")
    parser.add_argument("--deep", action="store_true", help=argparse.SUPPRESS)  # all sizes anyway
    options = parser.parse_args(arguments)
    if unknown := [name for name in options.names if not catalogue.named(name)]:
        parser.error(f"no proof is called {', '.join(unknown)}")
    roots = [each for name in options.names for each in catalogue.named(name)] or catalogue.ALL
    runs: dict[Function, tuple[Proof, Run]] = {}
    try:
        for proof, run, scripts in check(roots):
            runs[proof.subject] = proof, run
            print(f"{len(scripts):5}  {_title(proof)}", flush=True)
            if options.smtlib:
                _write(options.smtlib, report.name_of(proof.subject), run, scripts)
    except (Unproved, Unsupported) as failure:
        kind = "NOT PROVED" if isinstance(failure, Unproved) else "NOT UNDERSTOOD"
        print(f"{kind}: {failure}")
        return 1
    except OSError as error:
        parser.exit(2, f"cannot write to {options.smtlib}: {error.strerror}\n")
    print(f"{sum(len(run.conditions) for _, run in runs.values()):5}  conditions, all proved")
    for name, subject in catalogue.THEOREMS.items():
        if subject in runs:
            _conclude(name, subject, runs)
    if not options.names:
        print()
        standings = report.standings(runs)
        for standing in report.STANDINGS:
            _list(standing.capitalize(), (n for n, s in standings.items() if s == standing))
        print("  and every function that reads, prints, certifies or tests another solver")
    return 0


def _title(proof: Proof) -> str:
    name = report.name_of(proof.subject)
    return name + {"skipped": " (not read)", "assumed": " (ASSUMED)"}.get(proof.body, "")


def _write(folder: Path, name: str, run: Run, scripts: Sequence[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for number, (condition, script) in enumerate(zip(run.conditions, scripts, strict=True), 1):
        text = f"; {condition.name}\n{script}"
        (folder / f"{name}.{number:03}.smt2").write_text(text, encoding="utf-8")


def _conclude(name: str, subject: Function, runs: report.Runs) -> None:
    under = report.under([subject], runs)
    print(f"\nThe theorem {name} is proved of {report.name_of(subject)}, for every size.")
    for title, body in ("Hypotheses", "assumed"), ("Bodies that it does not read", "skipped"):
        _list(title, (report.name_of(proof.subject) for proof in under if proof.body == body))
    if any(proof.contracts for proof in under):
        print("Trusted to pass values on unchanged: the contracts, with their copies and counters")


def _list(title: str, names: Iterable[str]) -> None:
    text = f"{title}: {', '.join(names) or 'none'}"
    print(textwrap.fill(text, 100, subsequent_indent="  ", break_long_words=False))


if __name__ == "__main__":
    sys.exit(main())
