"""Mutation testing, on a copy of the checkout. See docs/mutation.md."""

import argparse
import ast
import compileall
import importlib.util
import json
import os
import shutil
import sys
import tempfile
import tomllib
from collections import Counter
from pathlib import Path

from tests.mutation.mutants import mutants
from tests.mutation.trial import Outcome, trial

ROOT = Path(__file__).resolve().parents[2]
RESULTS = ROOT / "build" / "mutation.json"
PLAN = tomllib.loads(Path(__file__).with_name("plan.toml").read_text(encoding="utf-8"))
TARGET = 0.9

Outcomes = dict[str, Outcome]


def enter_copy(directory: Path) -> None:
    """Make the copy what children import, and load once what they would each load."""
    for name in "ssr_verified", "tests", "fuzz":
        shutil.copytree(ROOT / name, directory / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in "conftest.py", "pyproject.toml":
        shutil.copy(ROOT / name, directory)
    compileall.compile_dir(directory, quiet=2)
    os.chdir(directory)
    os.environ.update(PYTEST_DISABLE_PLUGIN_AUTOLOAD="1", OPENBLAS_NUM_THREADS="1")
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(directory))
    for name in "numpy", "hypothesis.strategies":
        importlib.import_module(name)
    for name in [name for name in sys.modules if name.partition(".")[0] == "tests"]:
        del sys.modules[name]


def try_module(module: str, known: Outcomes) -> Outcomes:
    """The outcome of each mutant. Those in `known` are not run again, unless they survived."""
    path, selection = Path("ssr_verified", f"{module}.py"), PLAN["tests"][module]
    source = path.read_text(encoding="utf-8")
    Path(importlib.util.cache_from_source(str(path))).unlink()

    def run(tree: ast.Module) -> Outcome:
        path.write_text(ast.unparse(tree), encoding="utf-8")
        return trial(selection)

    if run(ast.parse(source)) != "survived":
        sys.exit(f"The tests of {module} fail without a mutant: pytest {' '.join(selection)}")
    outcomes: Outcomes = {}
    for name, tree in mutants(source):
        outcomes[name] = known[name] if known.get(name, "survived") != "survived" else run(tree)
    path.write_text(source, encoding="utf-8")
    compileall.compile_file(path, quiet=2)
    return outcomes


def report(results: dict[str, Outcomes]) -> bool:
    """Print the figures. Whether the survivors are few."""
    columns: list[Outcome] = ["killed", "timed out", "survived"]
    print(f"| module | mutants | {' | '.join(columns)} |\n|---|--:|--:|--:|--:|")
    for module, outcomes in results.items():
        counts = Counter(outcomes.values())
        print(
            f"| `{module}.py` | {len(outcomes)} | {' | '.join(str(counts[c]) for c in columns)} |"
        )
    every = [outcome for outcomes in results.values() for outcome in outcomes.values()]
    caught = 1 - every.count("survived") / len(every)
    print(f"\n{caught:.1%} of {len(every)} are killed or time out.")
    return caught >= TARGET


def main() -> int:
    parser = argparse.ArgumentParser("python -m tests.mutation", description=__doc__)
    parser.add_argument("modules", nargs="*", help=f"by default all: {', '.join(PLAN['tests'])}")
    parser.add_argument("--again", action="store_true", help="skip mutants caught in the last run")
    options = parser.parse_args()
    if unknown := set(options.modules) - set(PLAN["tests"]):
        parser.error(f"no tests are planned for {', '.join(sorted(unknown))}")
    modules = options.modules or list(PLAN["tests"])
    results: dict[str, Outcomes] = json.loads(RESULTS.read_bytes()) if RESULTS.exists() else {}
    RESULTS.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as directory:
        enter_copy(Path(directory))
        for module in modules:
            results[module] = try_module(module, results.get(module, {}) if options.again else {})
            RESULTS.write_text(json.dumps(results, indent=1), encoding="utf-8")
            for name, outcome in results[module].items():
                if outcome == "survived":
                    print(f"{module}  {name}", flush=True)
    return 0 if report({module: results[module] for module in modules}) else 1


if __name__ == "__main__":
    sys.exit(main())
