"""Ours: why "the judge found nothing" means that there is nothing. Its limit L is p/q."""

from bisect import bisect_left
from math import ceil
from types import SimpleNamespace

from proofs.machinery.harness import Claim, for_all_sizes
from proofs.machinery.paths import assume
from proofs.machinery.shipped import shipped
from proofs.machinery.symbols import Draw, Symbol
from ssr_verified import judge


def _limit(draw: Draw) -> tuple[Symbol, Symbol]:
    p, q = draw.positive("p q")
    assume(p > q)
    return p, q


def _beats(p: Symbol, q: Symbol, x: Symbol, y: Symbol) -> bool:
    return bool(shipped(judge._beats)(SimpleNamespace(numerator=p, denominator=q), x, y))


@for_all_sizes("Judge")
def positive_u_and_v_refute_the_answer(draw: Draw) -> Claim:
    """With L = R/(1+ε), u and v are positive just if no side is empty and R > (1+ε)·R(X, Y)."""
    (p, q), (x, y, eps) = draw.positive("p q"), draw.reals("x y eps")
    assume(x >= 0, y >= 0, eps >= 0)
    answer = p / q * (1 + eps)
    beats = _beats(p, q, x, y)
    if x == 0 or y == 0:
        return Claim(not beats, twin=lambda: True)
    allowed = (1 + eps) * (max(x, y) / min(x, y))
    return Claim(
        beats == (answer > allowed) and (p > q or not beats),
        twin=lambda: beats == (answer >= allowed),
    )


@for_all_sizes("Judge")
def skipped_top_has_no_witness(draw: Draw) -> Claim:
    """`under` keeps covering the items below the top, so no pair with a skipped top is under L."""
    (p, q), (scale, item, top, x, y) = _limit(draw), draw.positive("scale item top x y")
    lower, covered = draw.reals("lower under")
    assume(0 <= lower * scale <= covered)
    lower, covered = lower + item, covered + ceil(item * scale)
    assume(top * scale * q >= covered * p, x >= top, y <= lower)
    return Claim(lower * scale <= covered and not _beats(p, q, x, y), twin=lambda: q * x > p * y)


@for_all_sizes("Judge")
def grid_never_understates(draw: Draw) -> Claim:
    """The step of an induction over the items, each measured in steps of the grid.

    Wherever the item goes, u and v on the grid stay at least the true ones. A negligible item is
    not placed, and its credit covers what it could have added.
    """
    (p, q), [item] = _limit(draw), draw.positive("item")
    loss, u, v, grid_u, grid_v = draw.reals("loss u v grid_u grid_v")
    assume(0 <= loss <= item < loss + 1, u <= grid_u, v <= grid_v)
    limit, gain = p / q, shipped(judge._gain)(loss, p, q)
    zero = item * 0
    true_moves = (zero, zero), (-item, limit * item), (limit * item, -item)
    grid_moves = [(zero, zero), (-loss, gain), (gain, -loss)] if loss else [(gain, gain)] * 3
    return Claim(
        all(
            u + du <= grid_u + grid_du and v + dv <= grid_v + grid_dv
            for (du, dv), (grid_du, grid_dv) in zip(true_moves, grid_moves, strict=True)
        ),
        twin=lambda: limit * item <= gain - 1,
    )


@for_all_sizes("Judge")
def front_covers_what_it_drops(draw: Draw) -> Claim:
    """If one point is at least another in u and v, `_grow` keeps a cover for all of its moves.

    So a completion that makes the dropped point a witness does so for one that is kept.
    """
    u, v, high_u, high_v = draw.reals("u v high_u high_v")
    gain, loss = draw.positive("gain loss")
    assume(u <= high_u, v <= high_v)
    grown = shipped(judge._grow)([(high_u, high_v, 0)], (gain, loss), 0, lambda _: None)
    moved = (u, v), (u - loss, v + gain), (u + gain, v - loss)
    return Claim(
        all(any(a <= c and b <= d for c, d, _ in grown) for a, b in moved),
        twin=lambda: all(any(a <= c and b <= d for c, d, _ in grown[1:]) for a, b in moved),
    )


@for_all_sizes("Judge")
def rest_bounds_what_is_to_come(draw: Draw) -> Claim:
    """The step of an induction: moves add at most their gains, so u ≤ −rest can never recover."""
    u, added, rest, loss = draw.reals("u added rest loss")
    [gain] = draw.positive("gain")
    assume(added <= rest, loss >= 0)
    added, rest = added + draw.one_of([gain * 0, gain, -loss]), rest + gain
    return Claim(
        added <= rest and (u > -rest or u + added <= 0),
        twin=lambda: u > gain - rest or u + added <= 0,
    )


@for_all_sizes("Judge")
def join_picks_the_best_partner(draw: Draw) -> Claim:
    """If any point of a front completes a witness, the last that makes u positive does.

    Three points stand for the front: that partner, the one picked, and the one after it.
    """
    u, v = draw.reals("u v")
    us, vs = draw.reals("u u u"), draw.reals("v v v")
    assume(us[0] > us[1] > us[2], vs[0] < vs[1] < vs[2])
    count = bisect_left([-small_u for small_u in us], u)
    exists = any(u + a > 0 and v + b > 0 for a, b in zip(us, vs, strict=True))
    return Claim(
        exists == (count > 0 and v + vs[count - 1] > 0),
        twin=lambda: exists == (count > 0 and v + vs[0] > 0),
    )
