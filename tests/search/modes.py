"""The lattice start switched off, forced on for even the smallest input, or broken on purpose."""

import random
from contextlib import contextmanager
from math import inf

import pytest

from ssr_verified import judge
from ssr_verified.search import default, lattice, relations, runs, witness


def _guesses(weights, rounds, pool):
    rng = random.Random(sum(weights))
    for _ in range(5):
        yield 1000
        yield [rng.randint(-2, 2) for _ in weights]


def _finds_nothing(weights, rounds, pool):
    while True:
        yield 1000


def _scrambled(rows):
    rng = random.Random(len(rows))
    return [[rng.randint(-1, 1) for _ in row] for row in rows]


MODES = {
    "off": (lattice, "similar_items", lambda *_: None),
    "forced on": None,
    "guesses": (lattice, "relations", _guesses),
    "finds nothing": (lattice, "relations", _finds_nothing),
    "leaves the lattice": (relations, "_reduced", _scrambled),
}


@contextmanager
def lattice_start(mode):
    """Yields the list of the pairs that the lattice comes up with."""
    pairs, keep, advance = [], lattice.Lattice._keep, lattice.Lattice.advance
    work = lattice.LOADING + 4000

    class NoGlance:
        defect, Undecided = staticmethod(judge.defect), judge.Undecided

        def pair_below(*_):
            raise judge.Undecided

    with pytest.MonkeyPatch.context() as patch:
        for module in runs, lattice, witness:
            patch.setattr(module, "SIZES", (2, 2, *runs.SIZES[-8:]))
        patch.setattr(default, "HEAD_START", 0)
        patch.setattr(witness, "COARSE", inf)
        patch.setattr(witness, "judge", NoGlance)
        patch.setattr(lattice.Lattice, "can_start", True)
        patch.setattr(lattice.Lattice, "advance", lambda self, _: advance(self, work))
        patch.setattr(lattice.Lattice, "_keep", lambda *a: (pairs.append(a[1]), keep(*a)))
        if MODES[mode]:
            patch.setattr(*MODES[mode])
        yield pairs
