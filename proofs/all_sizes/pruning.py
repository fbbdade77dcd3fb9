"""Ours: the three rules of `paper/pruning.py`, and the tolerance that two of them share."""

from types import SimpleNamespace

from proofs.definitions import Sums, no_worse
from proofs.machinery.harness import Claim, for_all_sizes
from proofs.machinery.paths import assume
from proofs.machinery.shipped import shipped
from proofs.machinery.symbols import Draw, Symbol
from ssr_verified.paper import pruning
from ssr_verified.problem import distance


def _sums(x: Symbol, y: Symbol) -> Sums:
    """Twice the sums behind a point."""
    return y + x, y - x


@for_all_sizes("Pruning")
def good_pairs_are_within_the_tolerance(draw: Draw) -> Claim:
    """A pair with a ratio under p/q, or any pair if there is no bound, has |x|·scale < slack."""
    x, y, everything, p, q = draw.positive("x y everything p q")
    below = draw.one_of([None, SimpleNamespace(numerator=p, denominator=q)])
    assume(x + y <= everything, below is None or q * max(x, y) < p * min(x, y))
    slack, scale = shipped(pruning._tolerance)(everything, below)
    return Claim(
        scale > 0 and abs(x - y) * scale < slack, twin=lambda: abs(x - y) * scale < slack * 9 / 10
    )


@for_all_sizes("Pruning")
def settled_point_takes_all_the_rest(draw: Draw) -> Claim:
    """Rule 1: if |x| ≥ rest, no completion beats putting all the rest on the lighter side."""
    x, y, rest, to_x, to_y = draw.reals("x y rest to_x to_y")
    assume(y >= abs(x), to_x >= 0, to_y >= 0, to_x + to_y <= rest)
    settled = _sums(x + rest if x < 0 else x - rest, y + rest)
    is_best = no_worse(settled, _sums(x + to_x - to_y, y + to_x + to_y))
    return Claim(abs(x) < rest or is_best, twin=lambda: abs(x) < rest * 9 / 10 or is_best)


@for_all_sizes("Pruning")
def most_balanced_has_the_least_ratio(draw: Draw) -> Claim:
    """Rule 1: of two settled points, the one that is kept is no worse than either."""
    points = [(draw.reals("x")[0], draw.positive("y")[0], mask) for mask in (1, 2)]
    assume(*(y >= abs(x) for x, y, _ in points))
    [(best_x, best_y, _)] = shipped(pruning._most_balanced)(points)
    return Claim(
        all(no_worse(_sums(best_x, best_y), _sums(x, y)) for x, y, _ in points),
        twin=lambda: all(abs(best_x) <= abs(x) for x, _, _ in points),
    )


@for_all_sizes("Pruning")
def signed_sums_stay_near_the_lattice(draw: Draw) -> Claim:
    """Rule 2, the step of an induction: one more item moves k by at most 1, within `spread`."""
    (shift, k, spread), (item, pivot) = draw.reals("shift k spread"), draw.positive("item pivot")
    assume(abs(shift - k * pivot) <= spread)
    shift += draw.one_of([-1, 0, 1]) * item
    error = min(abs(shift - (k + step) * pivot) for step in (-1, 0, 1))
    return Claim(error <= spread + min(item, distance(item, pivot)), twin=lambda: error <= spread)


@for_all_sizes("Pruning")
def lattice_keeps_what_can_cancel(draw: Draw) -> Claim:
    """Rule 2: a point that a shift near −k·pivot brings within the tolerance is in k's interval.

    It is in no interval further on, so the points stay in order and none comes twice.
    """
    x, shift, k = draw.reals("x shift k")
    pivot, spread, slack, scale = draw.positive("pivot spread slack scale")
    assume(abs(shift + k * pivot) <= spread, abs(x + shift) * scale < slack)
    reach, centre = spread * scale + slack, pivot * (k * scale)
    assume(reach * 2 < pivot * scale)
    return Claim(
        centre - reach <= x * scale < centre + reach < centre + pivot * scale - reach,
        twin=lambda: x * scale < centre + slack,
    )


@for_all_sizes("Pruning")
def points_with_a_partner_stay(draw: Draw) -> Claim:
    """Rule 3: a point with a partner stays, whichever of the others the search lands on."""
    (x, other, partner), (slack, scale) = (
        draw.reals("x other partner"),
        draw.positive("slack scale"),
    )
    assume(abs(x + partner) * scale < slack)
    others = [(value, None, 0) for value in sorted([other, partner])]
    with_partner = shipped(pruning._with_partner)
    return Claim(
        len(with_partner([(x, None, 0)], others, (slack, scale))) == 1,
        twin=lambda: len(with_partner([(x, None, 0)], others, (slack / 2, scale))) == 1,
    )
