"""The row that shows what the judge adds to the time of `solve`."""

from collections.abc import Sequence
from fractions import Fraction
from random import Random

from benchmarks.instances import random_items, sparse
from benchmarks.report import Report, quotient, spread, table
from benchmarks.timing import Own, ending, race
from ssr_verified.conformance.families import conway_guy, conway_guy_blocks
from ssr_verified.conformance.families.sequences import staggered
from ssr_verified.numerals import Rational


def self_check(smoke: bool) -> Report:
    few, many = (10, 50) if smoke else (20, 1000)
    cases: list[tuple[str, Sequence[Rational], str]] = [
        ("random, 64 bits", random_items(100 * many, 64), "1e-6"),
        ("random, 28 bits", random_items(100, 28), "1e-7"),
        ("random, 200 bits", random_items(few + 10, 200), "1e-9"),
        ("random, 200 bits", random_items(few - 4, 200), "1e-12"),
        ("random, 26 bits", random_items(few - 4, 26), "0"),
        ("1/1, 1/2, 1/3, …", [Fraction(1, k + 1) for k in range(many)], "1e-6"),
        ("powers of 3", [3**k for k in range(many)], "1e-6"),
        ("Conway–Guy blocks of five", sparse(60), "1e-2"),
        ("Conway–Guy blocks of ten", conway_guy_blocks(many), "1e-4"),
        ("Conway–Guy", conway_guy(few), "1e-9"),
        ("Conway–Guy", conway_guy(few + 2), "0"),
        ("staggered low bits", staggered(few, Random(few)), "1e-9"),
    ]
    rows, factors = [], []
    for name, items, text in cases:
        eps = Fraction(text)
        off, on = race(items, eps, 15, [Own(self_check=False), Own()])
        factors.append(quotient(on, off))
        rows.append([name, f"{len(items):,}", text, off, on, factors[-1], ending(items, eps, off)])
    header = ["input", "items", "ε", "self-check off", "on", "factor", "ends by"]
    return Report(spread(factors), table(header, rows))
