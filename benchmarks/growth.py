"""The rows that show how the cost grows with n and with 1/ε."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction

from benchmarks.report import Plot, Report, at_most, quotient, table, verdict
from benchmarks.timing import Timing, ending, ours
from ssr_verified.conformance.families import conway_guy_blocks
from ssr_verified.conformance.growth.fit import EXPONENT, Sample, exponent
from ssr_verified.conformance.growth.ladders import BY_EPS
from ssr_verified.solver import Method

Series = Mapping[int, Timing]
"""By b, where ε = 2^−b."""


def more_items(smoke: bool) -> Report:
    sizes, eps = [10, 30, 100] if smoke else [100, 300, 1000, 3000, 10_000], Fraction(1, 10**4)
    timings, rows = {}, []
    for n in sizes:
        items = conway_guy_blocks(n)
        timings[n] = timing = ours(items, eps, 90)
        bits = max(items).bit_length()
        rows.append([f"{n:,}", f"{bits:,}", timing, _points(timing), ending(items, eps, timing)])
    curve = [(n, timing.seconds) for n, timing in timings.items() if timing.finished]
    return Report(
        at_most(12, [quotient(timings[sizes[-1]], timings[sizes[-1] // 10])]),
        table(["items", "bits of the largest", "time", "points", "ends by"], rows),
        Plot("time-by-items.svg", "items", {"Conway–Guy blocks": curve}, 1),
    )


def smaller_eps(smoke: bool) -> Report:
    exponents, curves, rows = {}, {}, []
    for name in BY_EPS:
        family = _family(name)
        series = _series(family, range(12, 18 if smoke else 50, 2), 5, "default")
        curves[name] = [(2**b, timing.seconds) for b, timing in series.items() if timing.finished]
        exponents[name] = _exponent(series, lambda timing: timing.seconds)
        by_points = _exponent(series, lambda timing: timing.points)
        b = max((b for b, timing in series.items() if timing.finished), default=min(series))
        last = f"2^−{b}", len(family(b)), series[b], ending(family(b), _eps(b), series[b])
        rows.append([name, f"{exponents[name]:.2f}", f"{by_points:.2f}", *last])
    worst = max(exponents, key=exponents.__getitem__)
    header = ["family", "exponent of time", "of points", "last ε", "items", "time", "ends by"]
    highest = exponents[worst]
    return Report(
        f"{highest:.3f}, on “{worst}”: {verdict(highest <= EXPONENT, highest > EXPONENT)}",
        table(header, rows),
        Plot("time-by-eps.svg", "1/ε", curves, EXPONENT),
    )


def literal_method(smoke: bool) -> Report:
    fits, rows = [], []
    for name in "staggered low bits", "Conway–Guy":
        family = _family(name)
        series = _series(family, range(6, 12 if smoke else 40, 2), 10, "paper")
        for b, timing in series.items():
            items = family(b)
            bound = f"{round(len(items) * 2 ** (EXPONENT * b)):,}"
            default = _points(ours(items, _eps(b), 10))
            rows.append([name, f"2^−{b}", len(items), timing, _points(timing), bound, default])
        by_points = _exponent(series, lambda timing: timing.points)
        by_time = _exponent(series, lambda timing: timing.seconds)
        fits.append(f"“{name}”: exponent {by_points:.2f} in points, {by_time:.2f} in time")
    header = ["family", "ε", "n", "time", "points", f"n/ε^{EXPONENT}", "points of the default"]
    return Report("; ".join(fits), table(header, rows))


def _family(name: str) -> Callable[[int], list[int]]:
    """The input of `ssr growth` for ε = 2^−b, with no limit on its bits."""
    return lambda b: BY_EPS[name](b, 10**6)


def _eps(b: int) -> Fraction:
    return Fraction(1, 2**b)


def _points(timing: Timing) -> str:
    return f"{timing.points:,}" if timing.finished else f"at least {timing.points:,}"


def _series(
    family: Callable[[int], list[int]], bits: Iterable[int], seconds: float, method: Method
) -> Series:
    """Ever smaller ε, up to and including the first run that does not finish."""
    series = {}
    for b in bits:
        series[b] = ours(family(b), _eps(b), seconds, method=method)
        if not series[b].finished:
            break
    return series


def _exponent(series: Series, cost: Callable[[Timing], float]) -> float:
    samples = (Sample(2**b, run.seconds, run.finished, cost(run)) for b, run in series.items())
    if (fit := exponent(samples)) is None:
        raise TimeoutError("too few runs finished for a fit")
    return fit
