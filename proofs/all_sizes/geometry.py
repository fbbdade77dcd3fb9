"""Section 4.4: the steps of Lemmas 10 and 13 to 16. Slopes here are true quotients."""

from proofs.definitions import no_worse
from proofs.machinery.harness import Claim, for_all_sizes
from proofs.machinery.paths import assume
from proofs.machinery.symbols import Draw, Symbol
from ssr_verified.budget import UNLIMITED
from ssr_verified.paper import geometry, sumsets

XY = tuple[Symbol, Symbol]


def _point(draw: Draw) -> XY:
    x, y = draw.reals("x y")
    return x, y


def _point_of_sums(draw: Draw) -> XY:
    """Any point with y ≥ |x|."""
    x, y = _point(draw)
    assume(-y <= x <= y)
    return x, y


def _slope(p: XY, q: XY) -> Symbol:
    return (q[1] - p[1]) / (q[0] - p[0])


@for_all_sizes("Lemma 10")
def only_the_empty_pair_is_at_the_origin(draw: Draw) -> Claim:
    """The step of an induction: placing an item keeps y ≥ |x| and gives y > 0.

    So P_N is P without the origin, which has the only empty mask and dominates no such point.
    """
    (x, y), items = _point_of_sums(draw), draw.positive("item")
    moved = sumsets.add_item(items, 0, [], [(x, y, 0)], UNLIMITED)
    with_origin = sumsets.add_item(items, 0, sumsets.origin(items), [(x, y, 0)], UNLIMITED)
    return Claim(
        len(moved) == 2
        and all(mask and y >= abs(x) and y > 0 for x, y, mask in moved)
        and [point for point in with_origin if point[2]] == moved,
        twin=lambda: len(with_origin) == 3,
    )


@for_all_sizes("Lemma 10")
def dominated_points_stay_dominated(draw: Draw) -> Claim:
    """So U may be taken after each item: the lower of two points adds nothing to the next set."""
    (x, y), (lift, item) = _point(draw), draw.positive("lift item")
    low, high = (x, y, 0), (x, y + lift, 4)

    def grown(points: list[sumsets.Point[Symbol]]) -> list[sumsets.Point[Symbol]]:
        return sumsets.add_item([item], 0, points, points, UNLIMITED)

    return Claim(
        grown([low, high]) == grown([high]), twin=lambda: grown([low, high]) == grown([low])
    )


@for_all_sizes("Lemma 13")
def turn_compares_slopes(draw: Draw) -> Claim:
    """Also where b and c have one x, so that the higher may replace the lower on the hull."""
    a, b, c = (_point(draw) for _ in range(3))
    assume(a[0] < b[0], a[0] < c[0])
    steeper = geometry._turn(a, b, c) > 0
    return Claim(
        steeper == (_slope(a, c) > _slope(a, b)) and (b[0] != c[0] or steeper == (c[1] > b[1])),
        twin=lambda: steeper == (c[1] > b[1]),
    )


@for_all_sizes("Lemma 13")
def hull_loses_no_tangent(draw: Draw) -> Claim:
    """`_push` keeps the hull concave, and what it removes is not the steepest from any later p."""
    p, a, b, c = (_point(draw) for _ in range(4))
    assume(p[0] < a[0] < b[0] < c[0])
    hull = [2, 1]
    geometry._push([a, b, c], hull, 0)
    if hull == [2, 1, 0]:
        return Claim(_slope(a, b) > _slope(b, c), twin=lambda: True)
    return Claim(
        hull == [2, 0] and (geometry._turn(p, b, a) >= 0 or geometry._turn(p, b, c) >= 0),
        twin=lambda: geometry._turn(p, b, a) >= 0,
    )


@for_all_sizes("Lemma 13")
def slopes_along_the_hull_have_one_peak(draw: Draw) -> Claim:
    """Seen from p, once a step to the left along the hull does not rise, the next one falls."""
    p, a, b, c = (_point(draw) for _ in range(4))
    assume(p[0] < a[0] < b[0] < c[0], geometry._turn(a, b, c) < 0)
    assume(geometry._turn(p, c, b) <= 0)
    return Claim(geometry._turn(p, b, a) < 0, twin=lambda: a[1] < b[1] < c[1])


@for_all_sizes("Lemma 15")
def ratio_in_terms_of_the_slope(draw: Draw) -> Claim:
    """The ratio is 1 + 2/(μ − 1), for μ the slope from −p to q; 1 if μ = ∞, and ∞ if μ = 1."""
    p, q = _point_of_sums(draw), _point_of_sums(draw)
    above, below = geometry._sums(p, q)
    rise, run = geometry._slope((-p[0], -p[1]), q)
    if run == 0 or rise == run:
        return Claim(above == below if run == 0 else below == 0, twin=lambda: True)
    mu = rise / run
    return Claim(
        mu > 1 and above / below == 1 + 2 / (mu - 1), twin=lambda: above / below == 1 + 2 / mu
    )


@for_all_sizes("Lemma 15")
def steeper_means_smaller_ratio(draw: Draw) -> Claim:
    """1 + 2/(μ − 1) falls as μ rises, but only beyond 1, which is why y ≥ x is not enough."""
    mu, steeper = draw.positive("mu steeper")
    assume(mu <= steeper, mu != 1, steeper != 1)
    falls = 1 + 2 / (steeper - 1) <= 1 + 2 / (mu - 1)
    return Claim(mu < 1 or falls, twin=lambda: falls)


@for_all_sizes("Lemma 16")
def points_keep_the_ratio(draw: Draw) -> Claim:
    """The points of a pair's parts in B and T give twice its larger and twice its smaller sum."""
    x_b, y_b, x_t, y_t = parts = draw.reals("x_bottom y_bottom x_top y_top")
    assume(*(part >= 0 for part in parts))
    sums = geometry._sums((x_b - y_b, x_b + y_b), (x_t - y_t, x_t + y_t))
    x, y = x_b + x_t, y_b + y_t
    return Claim(sums == (2 * max(x, y), 2 * min(x, y)), twin=lambda: sums == (2 * x, 2 * y))


@for_all_sizes("Lemma 16")
def dominating_point_is_no_worse(draw: Draw) -> Claim:
    """So the pairs whose points U removed are not missed. The twin wants it strictly better."""
    p, q, [lift] = _point_of_sums(draw), _point_of_sums(draw), draw.positive("lift")
    low, high = geometry._sums(p, q), geometry._sums((p[0], p[1] + lift), q)
    return Claim(min(high) > 0 and no_worse(high, low), twin=lambda: not no_worse(low, high))
