"""The rows on the lattice start: where it finds the pair, and where it cannot help."""

import json
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from fractions import Fraction
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import flint  # noqa: F401  # no import is timed

from benchmarks.instances import random_items
from benchmarks.reduction import equal_sums
from benchmarks.report import Factor, Report, quotient, spread, table
from benchmarks.timing import Contender, Own, Timing, race, timed
from ssr_verified import OutOfBudget, optimum
from ssr_verified.conformance.families import conway_guy, conway_guy_blocks
from ssr_verified.numerals import Rational
from ssr_verified.problem import make_pair

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT.parent / "shared" / "data"
RELEASE = "6d498b1"
"""It has no lattice start."""

EXACT, SECONDS = Fraction(0), 20

RELEASED = """
import json, sys, time
from ssr_verified import optimum, solve
items, eps = json.load(sys.stdin)
started = time.process_time()
found = optimum(items) if eps == "0" else solve(items, eps)
print(json.dumps([time.process_time() - started, found.x, found.y]))
"""

Runs = list[list[Timing]]
"""For each input and seed, a timing of each contender."""


def against_fpylll(smoke: bool) -> Report:
    seeds = range(1 if smoke else 5)
    sizes = [(30, 40)] if smoke else [(30, 40), (50, 48), (100, 48), (100, 64), (500, 64)]

    def runs(make: Callable[[int], Sequence[int]]) -> Runs:
        return [
            race(make(seed), EXACT, SECONDS, [Own(seed=seed), partial(_fpylll, seed)], 0.3)
            for seed in seeds
        ]

    found = {f"{n} of {bits} bits": runs(partial(random_items, n, bits)) for n, bits in sizes}
    found["those together"] = together = [one for each in found.values() for one in each]
    if not smoke:
        found["1,000 of 100 bits"] = runs(partial(random_items, 1000, 100))
        if ninety := _numbers("ninety-numbers.txt"):
            found["the ninety numbers"] = runs(lambda _: [n for line in ninety for n in line])
    rows = [[name, *_columns(each), _sizes(each)] for name, each in found.items()]
    header = ["input", "ours", "fpylll", "its time over ours", "items in our pairs"]
    return Report(str(_lead(together)), table(header, rows))


def against_the_release(smoke: bool) -> Report:
    seeds, lines = range(1 if smoke else 5), _numbers("equal-sums-large.in")[1 : 2 if smoke else 11]
    fine, coarse = (Fraction(1, 10**12), 20) if smoke else (Fraction(1, 10**24), 38)
    found: dict[str, Runs] = {}
    with _released() as old:
        if lines:
            timings = [
                race(line[1:], EXACT, SECONDS, [*(Own(seed=seed) for seed in seeds), old], 0.02)
                for line in lines
            ]
            found["a line of Code Jam, exact"] = [[one, t[-1]] for t in timings for one in t[:-1]]
        found[f"100 of 200 bits: ours at 1e-{len(str(1 / fine)) - 1}, it at 2^−{coarse}"] = [
            race(items, fine, SECONDS, [Own(seed=seed)], 0.3)
            + race(items, Fraction(1, 2**coarse), SECONDS, [old], 1e-9)
            for seed in seeds
            for items in [random_items(100, 200, seed)]
        ]
    rows = [[name, *_columns(each), _sizes(each), _sizes(each, 1)] for name, each in found.items()]
    header = ["input", "ours", RELEASE, "its time over ours", "items in our pairs", "in its"]
    return Report(" and ".join(str(_lead(each)) for each in found.values()), table(header, rows))


def where_it_cannot_help(smoke: bool) -> Report:
    """Without the judge, whose time would hide the difference."""

    def drawn(*sizes: int) -> list[list[int]]:
        return [random_items(n, 56, seed) for n in sizes for seed in range(1 if smoke else 5)]

    families = {
        "2 to 12 random items of 56 bits": (drawn(2, 5, 8, 12), EXACT),
        "14 to 18 of them": (drawn(14, 16, 18), EXACT),
        "20 to 24 of them": (drawn(20, 22, 24), EXACT),
        "Conway–Guy sets of 20 to 28": (list(map(conway_guy, range(20, 30, 2))), EXACT),
        "Conway–Guy blocks, 60 to 1,000 items, ε = 1e-9": (
            [conway_guy_blocks(*n) for n in [(60, 5), (60, 20), (100, 10), (200, 20), (1000, 10)]],
            Fraction(1, 10**9),
        ),
    }
    on, off = Own(self_check=False), Own(self_check=False, lattice=False)
    rows, factors = [], []
    for name, (inputs, eps) in families.items():
        runs = [_same_ratio(items, eps, [on, off]) for items in inputs[: 1 if smoke else None]]
        factors.append(quotient(_mean(runs, 0), _mean(runs, 1)))
        worst = max((quotient(*run) for run in runs), key=lambda factor: factor.low)
        rows.append([name, _mean(runs, 0), _mean(runs, 1), factors[-1], worst])
    header = ["input", "lattice on", "off", "factor", "on the worst input"]
    return Report(spread(factors), table(header, rows))


def time_limits(smoke: bool) -> Report:
    """Wall time, which is what a limit is about."""
    limits, rows, lates = [0.1] if smoke else [0.1, 1, 5, 15], [], []
    for n, bits in (30, 1000), (100, 200), (10_000, 1000):
        items, row = random_items(n, bits), [f"{n:,} of {bits:,} bits"]
        for limit in limits:
            started = time.monotonic()
            with suppress(OutOfBudget):
                optimum(items, time_limit=limit)
            lates.append(time.monotonic() - started - limit)
            row.append(f"{limit + lates[-1]:.2f} s")
        rows.append(row)
    header = ["input, exact", *(f"limit {limit:g} s" for limit in limits)]
    return Report(f"{max(lates):.2f} s", table(header, rows))


def _same_ratio(items: Sequence[int], eps: Fraction, both: Sequence[Own]) -> list[Timing]:
    """The judge cannot reach some of these, so the two answers are held against each other."""
    pairs = []

    def unjudged(us: Own, items: Sequence[Rational], eps: Fraction, seconds: float) -> Timing:
        timing = us(items, eps, seconds)
        pairs.append(timing.pair)
        return Timing(timing.seconds, timing.finished)

    timings = race(items, eps, SECONDS, [partial(unjudged, us) for us in both], 0.3)
    ratios = [pair.ratio for pair in pairs if pair]
    if max(ratios) > (1 + eps) * min(ratios):
        raise AssertionError(f"the lattice start changed the optimum of {items}")
    return timings


def _fpylll(seed: int, items: Sequence[Rational], _: Fraction, seconds: float) -> Timing:
    whole = list(map(int, items))
    return timed(items, lambda: equal_sums(whole, seed, seconds))


@contextmanager
def _released() -> Iterator[Contender]:
    """The package as it was at `RELEASE`, in a process of its own."""
    with TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", RELEASE, "ssr_verified"], cwd=ROOT)
        subprocess.run(["tar", "x"], input=archive, cwd=folder, check=True)

        def old(items: Sequence[Rational], eps: Fraction, _: float) -> Timing:
            command, request = [sys.executable, "-c", RELEASED], json.dumps([items, str(eps)])
            reply = subprocess.check_output(command, input=request, cwd=folder, text=True)
            seconds, x, y = json.loads(reply)
            return Timing(seconds, True, False, make_pair(items, x, y))

        yield old


def _numbers(name: str) -> list[list[int]]:
    if not (DATA / name).exists():
        print(f"left out, as ../shared/data/{name} is absent", file=sys.stderr)
        return []
    return [list(map(int, line.split())) for line in (DATA / name).read_text().splitlines()]


def _mean(runs: Runs, who: int) -> Timing:
    mine = [run[who] for run in runs]
    seconds = sum(one.seconds for one in mine) / len(mine)
    return Timing(seconds, all(one.finished for one in mine), all(one.confirmed for one in mine))


def _lead(runs: Runs) -> Factor:
    return quotient(_mean(runs, 1), _mean(runs, 0))


def _columns(runs: Runs) -> list[object]:
    return [_mean(runs, 0), _mean(runs, 1), _lead(runs)]


def _sizes(runs: Runs, who: int = 0) -> str:
    sizes = [len(pair.x + pair.y) for run in runs if (pair := run[who].pair)]
    return f"{min(sizes)} to {max(sizes)}" if sizes else "none"
