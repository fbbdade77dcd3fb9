"""The rows that show how the cost grows with n and with 1/ε."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction

from benchmarks.report import Plot, Report, quotient, table
from benchmarks.timing import Timing, ending, ours
from ssr_verified.conformance.families import conway_guy_blocks
from ssr_verified.conformance.growth.fit import EXPONENT, Sample, exponent
from ssr_verified.conformance.growth.ladders import BY_EPS
from ssr_verified.solver import Method

Series = Mapping[int, Timing]
"""By b, where ε = 2^−b."""

_FIT = ["family", "exponent of time", "of points", "last ε", "items", "time"]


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
        str(quotient(timings[sizes[-1]], timings[sizes[-1] // 10])),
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
        end = ending(family(b), _eps(b), series[b], starts=False)
        last = f"2^−{b}", len(family(b)), series[b], end
        rows.append([name, f"{exponents[name]:.2f}", f"{by_points:.2f}", *last])
    worst = max(exponents, key=exponents.__getitem__)
    return Report(
        f"exponent {exponents[worst]:.2f}, on “{worst}”",
        table([*_FIT, "ends by"], rows),
        Plot("time-by-eps.svg", "1/ε", curves, EXPONENT),
    )


def literal_method(smoke: bool) -> Report:
    exponents, rows = [], []
    for name in "staggered low bits", "Conway–Guy":
        family = _family(name)
        series = _series(family, range(6, 12 if smoke else 40, 2), 10, "paper")
        exponents.append(_exponent(series, lambda timing: timing.seconds))
        fits = f"{exponents[-1]:.2f}", f"{_exponent(series, lambda timing: timing.points):.2f}"
        b = max(b for b, timing in series.items() if timing.finished)
        n, default = len(family(b)), ours(family(b), _eps(b), 10, starts=False)
        points = _points(series[b]), f"{round(n * 2 ** (EXPONENT * b)):,}", _points(default)
        rows.append([name, *fits, f"2^−{b}", n, series[b], *points])
    header = [*_FIT, "points", f"n/ε^{EXPONENT}", "points of the sweep"]
    return Report(f"exponent {max(exponents):.2f}", table(header, rows))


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
    """With no starts, ever smaller ε, up to and including the first run that does not finish."""
    series = {}
    for b in bits:
        series[b] = ours(family(b), _eps(b), seconds, method=method, starts=False)
        if not series[b].finished:
            break
    return series


def _exponent(series: Series, cost: Callable[[Timing], float]) -> float:
    samples = (Sample(2**b, run.seconds, run.finished, cost(run)) for b, run in series.items())
    if (fit := exponent(samples)) is None:
        raise TimeoutError("too few runs finished for a fit")
    return fit
