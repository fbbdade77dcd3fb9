"""`_grow` and `_search`: some point of the fronts stays at least as good as the fixed placing.

The placing is `signs`: 1 where a move is in X, −1 where it is in Y, and 0 where it is in neither.
"""

from collections.abc import Sequence

from proofs.language import (
    after,
    before,
    defined,
    ensures,
    first_sum,
    forget,
    implies,
    invariant,
    lemma,
    loop,
    proves,
    requires,
)
from proofs.theorems import Side
from ssr_verified.judge import Move, Point, _grow, _search

X, Y = 1, -1


def change(move: Move, sign: int, side: int) -> int:
    """What a move adds to v for the side X, and to u for the side Y."""
    return move[0] if sign == side else -move[1] if sign == -side else 0


@defined
def net(moves: Sequence[Move], signs: Side, side: int, k: int) -> int:
    return net(moves, signs, side, k - 1) + change(moves[k - 1], signs[k - 1], side) if k > 0 else 0


def covers(front: Sequence[Point], u: int, v: int) -> bool:
    return any(point[0] >= u and point[1] >= v for point in front)


def is_front(front: Sequence[Point]) -> bool:
    pairs = range(len(front))
    return all(
        front[j][0] >= front[k][0] and front[j][1] <= front[k][1] for k in pairs for j in range(k)
    )


def has_masks(front: Sequence[Point]) -> bool:
    return all(point[2] != 0 for point in front)


@proves(_grow)
def grow(
    front: list[Point],
    move: Move,
    result: list[Point],
    had_u: int,
    had_v: int,
    sign: int,
    *,
    points: list[Point],
    grown: list[Point],
) -> None:
    ensures(is_front(result), implies(has_masks(front), has_masks(result)))
    ensures(
        implies(
            covers(front, had_u, had_v),
            covers(result, had_u + change(move, sign, Y), had_v + change(move, sign, X)),
        )
    )
    live, n = covers(front, had_u, had_v), len(front)
    u, v = had_u + change(move, sign, Y), had_v + change(move, sign, X)
    with before("watch"):
        old = next(j for j in range(n) if front[j][0] >= had_u and front[j][1] >= had_v)
        new = old + (n if sign == X else 2 * n if sign == Y else 0)
        assert implies(live, 0 <= new < len(points) and points[new][0] >= u and points[new][1] >= v)
        assert implies(has_masks(front), has_masks(points))
    with before("grown"):
        assert implies(has_masks(front), has_masks(points))
        assert all(points[j][0] >= points[k][0] for k in range(len(points)) for j in range(k))
        new = next(j for j in range(len(points)) if points[j][0] >= u and points[j][1] >= v)
        assert implies(live, 0 <= new < len(points) and points[new][0] >= u and points[new][1] >= v)
        forget(points)
    with loop(1) as seen:
        invariant(implies(len(points) > 0, len(grown) > 0), is_front(grown))
        invariant(all(grown[-1][0] >= points[j][0] for j in range(seen, len(points))))
        invariant(implies(has_masks(front), has_masks(grown)))
        invariant(implies(live and new < seen, covers(grown, u, v)))


def gains(moves: Sequence[Move]) -> list[int]:
    return [gain for gain, _ in moves[1:]]


def are_moves(moves: Sequence[Move]) -> bool:
    return all(gain >= 0 and loss >= 0 for gain, loss in moves)


@lemma
def gains_bound(moves: Sequence[Move], signs: Side, side: int, start: int) -> None:
    requires(are_moves(moves), 1 <= start <= len(moves))
    ensures(
        net(moves, signs, side, len(moves)) - net(moves, signs, side, start)
        <= sum(gains(moves)) - first_sum(gains(moves), start - 1)
    )
    for k in range(start, len(moves)):
        invariant(
            net(moves, signs, side, k) - net(moves, signs, side, start)
            <= first_sum(gains(moves), k - 1) - first_sum(gains(moves), start - 1)
        )


def wins(moves: Sequence[Move], credit: int, signs: Side) -> bool:
    u, v = net(moves, signs, Y, len(moves)), net(moves, signs, X, len(moves))
    return signs[0] == X and credit + u > 0 and credit + v > 0


@proves(_search)
def search(
    moves: Sequence[Move],
    credit: int,
    result: int,
    signs: Side,
    *,
    large: list[Point],
    small: list[Point],
    first: int,
    last: int,
    rest: int,
) -> None:
    requires(are_moves(moves))
    ensures(implies(wins(moves, credit, signs), result != 0))
    live, n = wins(moves, credit, signs), len(moves)
    all_u, all_v = net(moves, signs, Y, n), net(moves, signs, X, n)
    with before("rest", 1):
        assert net(moves, signs, X, 0) == 0 == net(moves, signs, Y, 0)
        assert small[0] == (0, 0, 0) and large[0][2] == 1
    with loop(1):
        invariant(1 <= first <= last + 1 <= n, has_masks(large), is_front(small))
        invariant(rest == sum(gains(moves)) - first_sum(gains(moves), first - 1))
        invariant(
            implies(
                live,
                covers(
                    large,
                    credit + net(moves, signs, Y, first),
                    credit + net(moves, signs, X, first),
                ),
            )
        )
        invariant(
            covers(
                small,
                all_u - net(moves, signs, Y, last + 1),
                all_v - net(moves, signs, X, last + 1),
            )
        )
    with before("_grow", 1):
        had_u = all_u - net(moves, signs, Y, last + 1)
        had_v = all_v - net(moves, signs, X, last + 1)
        sign = signs[last]
    with before("_grow", 2):
        had_u, had_v = credit + net(moves, signs, Y, first), credit + net(moves, signs, X, first)
        sign = signs[first]
        gains_bound(moves, signs, Y, first + 1)
        gains_bound(moves, signs, X, first + 1)
    with after("debts"):
        u, v = credit + net(moves, signs, Y, first), credit + net(moves, signs, X, first)
        j = next(j for j in range(len(large)) if large[j][0] >= u and large[j][1] >= v)
        k = next(
            k
            for k in range(len(small))
            if small[k][0] >= credit + all_u - u and small[k][1] >= credit + all_v - v
        )
        assert implies(live, 0 <= j < len(large) and 0 <= k < len(small))
        assert implies(live, large[j][0] + small[k][0] > 0 and large[j][1] + small[k][1] > 0)
    with loop(2) as seen:
        invariant(implies(live, seen <= j))
