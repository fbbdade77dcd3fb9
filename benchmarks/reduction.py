"""Two equal sums by fpylll: the rival on dense inputs."""

import random
import time
from collections.abc import Sequence

from fpylll import BKZ, LLL, IntegerMatrix

from ssr_verified.judge import Sides

BLOCKS = (10, 20, 20, 25, 25, 25, 25)
"""One tour of BKZ for each, and then a new start. The fastest of five schedules tried."""


def equal_sums(items: Sequence[int], seed: int, seconds: float) -> Sides:
    """On 1.3 of the smallest items to a bit, and five more, in random order."""
    deadline, rng = time.process_time() + seconds, random.Random(seed)
    m = min(len(items), int(1.3 * max(items).bit_length()) + 5)
    chosen = sorted(range(len(items)), key=items.__getitem__)[:m]
    while True:
        rng.shuffle(chosen)
        rows = [[int(i == j) for j in chosen] + [1000 * items[i]] for i in chosen]
        reduced = LLL.reduction(IntegerMatrix.from_matrix(rows))
        basis = IntegerMatrix.from_matrix([list(row)[:m] for row in reduced if not row[m]])
        for block in (None, *BLOCKS):
            if time.process_time() > deadline:
                raise TimeoutError
            if block:
                BKZ.reduction(basis, BKZ.Param(block, max_loops=1))
            for row in map(list, basis):
                if max(map(abs, row)) == 1:
                    x, y = ([chosen[k] for k in range(m) if row[k] == sign] for sign in (1, -1))
                    return x, y
