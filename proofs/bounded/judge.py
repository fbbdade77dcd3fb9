"""The judge's search, as shipped. Gains and losses are any positive numbers, related or not."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise, product
from types import SimpleNamespace

from proofs.definitions import placings, sums_of, under, unmask, within
from proofs.machinery.harness import Claim, up_to
from proofs.machinery.paths import assume
from proofs.machinery.shipped import shipped
from proofs.machinery.symbols import Draw, Operand, Symbol
from ssr_verified import judge

Move = tuple[Symbol, Symbol]


class _Sized(Symbol):
    """The judge asks how long a gain is only to estimate its memory."""

    def bit_length(self) -> int:
        return 0


def _moves(draw: Draw, n: int) -> list[Move]:
    drawn = (draw.positive("gain loss") for _ in range(n))
    return [(_Sized(gain.path, gain.polynomial), loss) for gain, loss in drawn]


def _unwatched(_: int) -> None:
    """No limit on time or memory."""


@up_to("Judge", range(1, 3), deep=[3])
def grow_runs(draw: Draw, n: int) -> Claim:
    """From a front of n points comes the Pareto front of their moves. Twin: none is dropped."""
    front = [(draw.reals("u")[0], draw.reals("v")[0], 4 * k) for k in range(n)]
    for first, second in pairwise(front):
        assume(first[0] > second[0], first[1] < second[1])
    [(gain, loss)] = _moves(draw, 1)
    grown = shipped(judge._grow)(front, (gain, loss), 0, _unwatched)
    steps = (loss * 0, loss * 0, 0), (-loss, gain, 1), (gain, -loss, 2)
    every = {mask + bit: (u + du, v + dv) for (u, v, mask), (du, dv, bit) in product(front, steps)}
    return Claim(
        all(every[mask] == (u, v) for u, v, mask in grown)
        and all(a[0] > b[0] and a[1] < b[1] for a, b in pairwise(grown))
        and all(any(u <= a and v <= b for a, b, _ in grown) for u, v in every.values()),
        twin=lambda: len(grown) == 3 * n,
    )


def _u_and_v(moves: Sequence[Move], x: Sequence[int], y: Sequence[int]) -> tuple[Symbol, Symbol]:
    gains, losses = (sums_of([move[k] for move in moves], x, y) for k in (0, 1))
    return gains[1] - losses[0], gains[0] - losses[1]


@up_to("Judge", range(1, 4))
def search_runs(draw: Draw, n: int) -> Claim:
    """It returns a placing with move 0 in X and u, v > −credit, unless there is none.

    The twin says that it also finds a placing that only ties.
    """
    moves, [credit] = _moves(draw, n), draw.reals("credit")
    assume(credit >= 0)
    if mask := shipped(judge._search)(moves, credit, _unwatched):
        x, y = unmask(mask)
        is_placing = 0 in x and set(x).isdisjoint(y) and max(x + y) < n
        return Claim(
            is_placing and all(value > -credit for value in _u_and_v(moves, x, y)),
            twin=lambda: True,
        )
    every = [
        _u_and_v(moves, *([k for k in range(n) if places[k] == side] for side in "XY"))
        for places in product("X", *["-XY"] * (n - 1))
    ]
    return Claim(
        not any(u > -credit and v > -credit for u, v in every),
        twin=lambda: not any(u >= -credit and v >= -credit for u, v in every),
    )


@up_to("Judge", range(1, 9))
def steps_runs(draw: Draw, n: int) -> Claim:
    """`_steps` rounds down, for any numerator over the denominator n and shifts from −4 to 4."""
    [above], shift = draw.positive("above", whole=True), draw.one_of(range(-4, 5))
    steps = shipped(judge._steps)(SimpleNamespace(numerator=above, denominator=n), shift)
    step = n * Fraction(2) ** shift
    return Claim(steps * step <= above < (steps + 1) * step, twin=lambda: steps > 0)


def _is_witness(items: list[Symbol], found: judge.Sides | None, limit: Operand) -> bool:
    return (
        found is not None
        and len(set(found[0] + found[1])) == len(found[0] + found[1])
        and under(sums_of(items, *found), limit)
    )


@up_to("Judge", range(2, 4))
def pair_with_top_runs(draw: Draw, n: int) -> Claim:
    """The grids and the exact search together, at L = 5/4, for items from 1/100 of the top to it.

    The first grid is as coarse as it may be, so that items are negligible and it is refined.
    """
    *lower, top = items = draw.ascending(n)
    assume(top == 1, items[0] * 100 >= 1)
    limit = Fraction(5, 4)
    found = shipped(judge._pair_with_top, SPARE_BITS=1)([*lower, 1], n - 1, limit, _unwatched)
    if found:
        return Claim(n - 1 in found[0] and _is_witness(items, found, limit), twin=lambda: True)
    rivals = [sums for places, sums in placings(items) if places[-1] == "X"]
    return Claim(
        not any(under(sums, limit) for sums in rivals),
        twin=lambda: not any(within(sums, limit) for sums in rivals),
    )


@up_to("Judge", range(2, 4))
def pair_below_runs(draw: Draw, n: int) -> Claim:
    """Sorting, neighbours and the skip lose no pair, for items in any order and any L.

    The search for one top item is replaced by enumeration, and `under` is rounded up by any
    amount. The twin counts a tie as a witness.
    """
    items, [limit, excess] = draw.positive("item " * n), draw.reals("limit excess")
    assume(excess >= 0)

    def pair_with_top(values: list[Symbol], top: int, *_: object) -> list[list[int]] | None:
        for places, sums in placings(values[: top + 1]):
            if places[top] == "X" and under(sums, limit):
                return [[i for i in range(top + 1) if places[i] == side] for side in "XY"]
        return None

    found = shipped(
        judge.pair_below, _pair_with_top=pair_with_top, _steps=lambda *_: 0, ceil=excess.__add__
    )(items, limit)
    if found:
        return Claim(_is_witness(items, found, limit), twin=lambda: True)
    return Claim(
        not any(under(sums, limit) for _, sums in placings(items)),
        twin=lambda: not any(x > 0 and within((x, y), limit) for _, (x, y) in placings(items)),
    )
