"""What the judge's search computes, by trying every placing."""

from itertools import product


def unwatched(size):
    pass


def standings(moves, credit=0):
    """(u, v) for every way to place the moves, by mask."""
    found = {}
    for places in product(range(3), repeat=len(moves)):
        gains, losses = ([0, 0, 0], [0, 0, 0])
        for place, (gain, loss) in zip(places, moves, strict=True):
            gains[place] += gain
            losses[place] += loss
        mask = sum(place << 2 * k for k, place in enumerate(places))
        found[mask] = credit + gains[2] - losses[1], credit + gains[1] - losses[2]
    return found


def pareto_front(points):
    points = sorted(set(points), reverse=True)
    return [p for k, p in enumerate(points) if all(v < p[1] for _, v in points[:k])]
