"""The row in which `ssr solve` reads a million integers."""

import json
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.instances import random_items
from benchmarks.report import Factor, Report, quotient, spread, table
from benchmarks.timing import Timing, confirm, ending
from ssr_verified.problem import make_pair

EPS = "1e-6"
READ_AND_SORT = "import sys; sorted(map(int, open(sys.argv[1])))"

# A child's peak memory starts at its parent's, so a small process stands between.
MEASURE = """
import resource, subprocess, sys
subprocess.run([sys.executable, *sys.argv[1:]], check=True)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss)
"""


def big_file(smoke: bool) -> Report:
    n, eps = 10**4 if smoke else 10**6, Fraction(EPS)
    rows, times, memories = [], [], []
    for name, items in ("random, 60 bits", random_items(n, 60)), ("no close neighbours", _apart(n)):
        with TemporaryDirectory() as directory:
            file = Path(directory, "items.txt")
            file.write_text("".join(f"{item}\n" for item in items))
            commands = (
                ["-c", READ_AND_SORT, str(file)],
                ["-m", "ssr_verified", "solve", str(file), "--eps", EPS, "--json"],
            )
            runs = [_measure(command) for command in commands * 3]
        plain_seconds, plain_mb, _ = sorted(runs[::2])[1]
        seconds, mb, output = sorted(runs[1::2])[1]
        answer = json.loads(output)
        pair = make_pair(items, answer["x"], answer["y"])
        plain = Timing(plain_seconds, True)
        own = Timing(seconds, True, confirm(items, pair, eps), pair)
        times.append(quotient(own, plain))
        memories.append(Factor(mb / plain_mb, mb / plain_mb))
        costs = f"{plain}, {plain_mb:.0f} MB", f"{own}, {mb:.0f} MB"
        rows.append([name, *costs, times[-1], memories[-1], ending(items, eps, own)])
    header = ["input", "reading and sorting", "`ssr solve`", "time", "memory", "ends by"]
    return Report(f"time {spread(times)}, memory {spread(memories)}", table(header, rows))


def _apart(n: int) -> list[int]:
    """Shuffled items, each 2 to 4 millionths above the one below it."""
    rng, items = random.Random(n), [10**16]
    while len(items) < n:
        items.append(items[-1] + items[-1] * rng.randint(2 * 10**6, 4 * 10**6) // 10**12)
    rng.shuffle(items)
    return items


def _measure(arguments: list[str]) -> tuple[float, float, str]:
    """CPU seconds, peak MB and output of a run of Python."""
    printed = subprocess.check_output([sys.executable, "-c", MEASURE, *arguments], text=True)
    output, _, figures = printed.strip().rpartition("\n")
    seconds, peak = map(float, figures.split())
    return seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e6, output
