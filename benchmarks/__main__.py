"""Run the benchmarks and print them. A full run also writes docs/performance.md and its plots."""

import argparse
import os
import platform
import re
import time
from importlib.metadata import version
from pathlib import Path

from benchmarks import dense, growth, races
from benchmarks.big_file import big_file
from benchmarks.plots import draw
from benchmarks.report import fill
from benchmarks.self_check import self_check

PAGE = Path(__file__).resolve().parents[1] / "docs" / "performance.md"
ROWS = {
    "fpylll": dense.against_fpylll,
    "release": dense.against_the_release,
    "no-help": dense.where_it_cannot_help,
    "limits": dense.time_limits,
    "random": races.random_inputs,
    "conway-guy": races.exact_conway_guy,
    "methods": races.own_methods,
    "items": growth.more_items,
    "eps": growth.smaller_eps,
    "file": big_file,
    "self-check": self_check,
    "literal": growth.literal_method,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"only these of: {', '.join(ROWS)}")
    parser.add_argument(
        "--smoke", action="store_true", help="tiny inputs; the figures mean nothing"
    )
    parser.add_argument("--out", type=Path, metavar="DIR", help="write the page and plots here")
    options = parser.parse_args()
    if unknown := [name for name in options.rows if name not in ROWS]:
        parser.error(f"there is no row {unknown[0]!r}; the rows are {', '.join(ROWS)}")
    out = options.out or (None if options.rows or options.smoke else PAGE.parent)
    page = fill(PAGE.read_text(encoding="utf-8"), "machine", _machine())
    for name in options.rows or ROWS:
        started = time.monotonic()
        report = ROWS[name](options.smoke)
        seconds = time.monotonic() - started
        print(f"{name} ({seconds:.0f} s): {report.result}\n\n{report.table}\n", flush=True)
        text = report.table
        if report.plot:
            text += f"\n\n![Time against {report.plot.x_label}]({report.plot.file})"
        page = fill(page, name, f"\n{text}\n")
        if out:
            out.mkdir(parents=True, exist_ok=True)
            (out / PAGE.name).write_text(page, encoding="utf-8")
            if report.plot:
                draw(report.plot, out)


def _machine() -> str:
    cpus = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpus.read_text()) if cpus.exists() else None
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores, "
        f"{platform.system()}, Python {platform.python_version()}, "
        f"OR-Tools {version('ortools')}, Z3 {version('z3-solver')}, "
        f"python-flint {version('python-flint')}, fpylll {version('fpylll')}"
    )


main()
