"""What a row of the benchmark found, and how it gets into the page."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from benchmarks.timing import Timing


@dataclass(frozen=True)
class Plot:
    """Seconds against something, on logarithmic axes, beside a guide of the given slope."""

    file: str
    x_label: str
    curves: Mapping[str, Sequence[tuple[float, float]]]
    slope: float


@dataclass(frozen=True)
class Report:
    result: str
    table: str
    plot: Plot | None = None


@dataclass(frozen=True)
class Factor:
    """A quotient of two measurements, as the interval that they prove it to lie in."""

    low: float
    high: float

    def __str__(self) -> str:
        if self.low == self.high:
            return _times(self.low)
        if self.high == math.inf:
            return f"more than {_times(self.low)}" if self.low else "unknown"
        return f"{_times(self.low)} to {_times(self.high)}"


def _times(value: float) -> str:
    return f"{math.floor(value):,}×" if value >= 100 else f"{value:.3g}×"


def quotient(above: Timing, below: Timing) -> Factor:
    """A time that ran out is only a lower bound, and an unconfirmed answer proves nothing."""
    if not (above.confirmed and below.confirmed):
        return Factor(0, math.inf)
    value = above.seconds / below.seconds
    return Factor(value if below.finished else 0, value if above.finished else math.inf)


def spread(factors: Sequence[Factor]) -> str:
    """From the smallest factor to the largest."""
    least, most = (pick(factors, key=lambda factor: factor.low) for pick in (min, max))
    return str(least) if str(least) == str(most) else f"{least} to {most}"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def fill(page: str, name: str, text: str) -> str:
    """Replace what stands between `<!-- name -->` and `<!-- /name -->`."""
    start, end = f"<!-- {name} -->", f"<!-- /{name} -->"
    page, count = re.subn(f"{start}.*?{end}", lambda _: start + text + end, page, flags=re.DOTALL)
    if count != 1:
        raise ValueError(f"the page must hold {start} and {end} exactly once")
    return page
