"""Lemma 10, as shipped, against Definition 9."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from itertools import pairwise

from proofs.definitions import placings, unmask
from proofs.machinery.harness import Claim, up_to
from proofs.machinery.symbols import Draw, Symbol
from ssr_verified.paper.sumsets import Point, nonempty_point_set, point_set, point_set_with_largest

Rule = Callable[[Sequence[str]], bool]


def _is_upper_set(items: list[Symbol], points: list[Point[Symbol]], allowed: Rule) -> bool:
    """From left to right, each point is an allowed placing, and no such placing is left above."""
    every = {places: (a - b, a + b) for places, (a, b) in placings(items) if allowed(places)}
    xs = [x for x, _, _ in points]
    return (
        all(a < b for a, b in pairwise(xs))
        and all(every.get(_places(mask, len(items)), ()) == (x, y) for x, y, mask in points)
        and all(
            (at := bisect_left(xs, x)) < len(xs) and xs[at] == x and y <= points[at][1]
            for x, y in every.values()
        )
    )


def _places(mask: int, n: int) -> Sequence[str]:
    x, y = unmask(mask)
    return tuple("X" * (i in x) + "Y" * (i in y) or "-" for i in range(max([n - 1, *x, *y]) + 1))


def _anything(_: Sequence[str]) -> bool:
    return True


def _uses_largest(places: Sequence[str]) -> bool:
    return places[-1] != "-"


def _uses_some(places: Sequence[str]) -> bool:
    return set(places) != {"-"}


@up_to("Lemma 10", range(1, 4))
def point_set_runs(draw: Draw, n: int) -> Claim:
    """The result is P. The twin says that nothing is ever dominated."""
    items = draw.ascending(n)
    points = point_set(items)
    return Claim(_is_upper_set(items, points, _anything), twin=lambda: len(points) == 3**n)


@up_to("Lemma 10", range(1, 4))
def point_set_with_largest_runs(draw: Draw, n: int) -> Claim:
    """The result is P_L. The twin takes it for P_N."""
    items = draw.ascending(n)
    points = point_set_with_largest(items)
    return Claim(
        _is_upper_set(items, points, _uses_largest),
        twin=lambda: _is_upper_set(items, points, _uses_some),
    )


@up_to("Lemma 10", range(1, 4))
def nonempty_point_set_runs(draw: Draw, n: int) -> Claim:
    """The result is P_N. The twin says that it has no point at x = 0."""
    items = draw.ascending(n)
    points = nonempty_point_set(items)
    return Claim(
        _is_upper_set(items, points, _uses_some), twin=lambda: all(x != 0 for x, _, _ in points)
    )
