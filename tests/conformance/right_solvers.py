"""Correct solvers that share no code with the package, cut into steps that can each go wrong.

They take `(items, eps)` and return two lists of indices. An `eps` of 0 asks for the optimum.
"""

from bisect import bisect_right
from fractions import Fraction
from math import ceil, lcm


def ratio(values, pair):
    low, high = sorted(sum(values[i] for i in side) for side in pair)
    return Fraction(high, low) if low else None


def sides(mask):
    """Bit 2i puts item i in X, and bit 2i+1 puts it in Y."""
    return tuple([i for i in range(mask.bit_length()) if mask >> 2 * i + s & 1] for s in (0, 1))


class Sweep:
    """The paper's plan: for each top item Lemma 21, or else rounding and meeting in the middle."""

    def __call__(self, items, eps):
        values = self.read(items)
        order = self.order(values)
        pair = self.solve([values[i] for i in order], self.read_eps(eps))
        return self.report(pair, order, items)

    def read(self, items):
        scale = lcm(*(item.denominator for item in items))
        return [int(item * scale) for item in items]

    def read_eps(self, eps):
        return eps

    def order(self, values):
        return sorted(range(len(values)), key=values.__getitem__)

    def report(self, pair, order, items):
        return tuple([order[i] for i in side] for side in pair)

    def solve(self, a, eps):
        best = [1], [0]
        for i in range(2, len(a)):
            best = self.better(a, best, ([i], [i - 1]))
        for top in self.tops(a):
            if self.good_enough(ratio(a, best), eps):
                break
            best = self.better(a, best, self.with_top(a, top, eps, ratio(a, best)))
        return best

    def tops(self, a):
        return range(2, len(a))

    def good_enough(self, best, eps):
        return best <= 1 + eps

    def better(self, a, old, new):
        return new if new and ratio(a, new) and ratio(a, new) < ratio(a, old) else old

    def with_top(self, a, top, eps, best):
        if self.outweighs(a, top):
            return self.against_all(a, top, eps)
        return self.search(a, top, eps, best)

    def outweighs(self, a, top):
        return a[top] >= sum(a[:top])

    def against_all(self, a, top, eps):
        return [top], list(range(top))

    def search(self, a, top, eps, best):
        window = list(self.window(a, top, eps))
        step = self.step(a, window, eps)
        weights = {i: self.round(a[i], step) if eps else a[i] for i in window}
        cut = len(window) // 2
        lower = self.points({0: (0, 0)}, window[:cut], weights)
        upper = {weights[top]: (weights[top], 1 << 2 * top)}
        bound = best * (1 + eps)
        for place in reversed(range(cut, len(window) - 1)):
            rest = sum(weights[i] for i in window[:place])
            upper = self.points(upper, [window[place]], weights)
            upper = {x: p for x, p in upper.items() if self.promising(x, p[0], rest, bound)}
        return sides(self.join(upper, lower)) if upper else None

    def window(self, a, top, eps):
        start = dropped = 0
        while (dropped := dropped + a[start]) <= eps * a[top] / 8:
            start += 1
        return range(start, top + 1)

    def step(self, a, window, eps):
        return eps * a[window[-1]] / (18 * len(window))

    def round(self, value, step):
        return ceil(value / step)

    def promising(self, x, y, rest, bound):
        return (y + abs(x)) * bound.denominator <= bound.numerator * (y - abs(x) + 2 * rest)

    def points(self, points, indices, weights):
        """For each difference x of the two sides, the greatest total y and its mask."""
        for i in indices:
            grown = dict(points)
            for x, (y, mask) in points.items():
                for sign, bit in self.placings(i):
                    new = x + sign * weights[i]
                    if new not in grown or self.dominates(y + weights[i], grown[new][0]):
                        grown[new] = y + weights[i], mask | bit
            points = grown
        return points

    def placings(self, i):
        return (1, 1 << 2 * i), (-1, 2 << 2 * i)

    def dominates(self, new, old):
        return new > old

    def join(self, upper, lower):
        """The mask of the two points with the greatest (y + y') / |x + x'|."""
        best = 0, 1, 0
        for sign in self.directions():
            queue = sorted((sign * x, y, mask) for x, (y, mask) in lower.items())
            hull = []
            for x, y, mask in sorted((sign * x, y, mask) for x, (y, mask) in upper.items()):
                while queue and self.right_of(queue[-1][0], -x):
                    self.push(hull, queue.pop())
                for other in self.tangents(hull, x, y):
                    found = y + other[1], x + other[0], mask | other[2]
                    if self.steeper(found, best):
                        best = found
        return best[2]

    def directions(self):
        return 1, -1

    def right_of(self, x, origin):
        return x >= origin

    def push(self, hull, point):
        """The upper hull, whose leftmost point is last."""
        while len(hull) > 1 and self.hidden(point, hull[-1], hull[-2]):
            hull.pop()
        hull.append(point)

    def hidden(self, p, q, r):
        return (q[1] - p[1]) * (r[0] - p[0]) <= (r[1] - p[1]) * (q[0] - p[0])

    def tangents(self, hull, x, y):
        return hull

    def steeper(self, new, old):
        return new[0] * old[1] > old[0] * new[1]


class Bisecting(Sweep):
    """Closer to the paper: Lemma 18's δ, and a binary search for the tangent."""

    def step(self, a, window, eps):
        return eps * a[window[-1]] / (9 * len(window))

    def tangents(self, hull, x, y):
        low, high = 0, len(hull) - 1
        while low < high:
            middle = (low + high) // 2
            here, further = ((y + q[1], x + q[0]) for q in hull[middle : middle + 2])
            low, high = (middle + 1, high) if self.steeper(further, here) else (low, middle)
        return hull[low : low + 1]


class Trimming(Sweep):
    """The older way: grow all pairs of sums, and keep one in each cell of a grid."""

    def search(self, a, top, eps, best):
        window = list(self.window(a, top, eps))
        width = self.cell(a, window, eps)
        states = [(a[top], 0, 1 << 2 * top)]
        for i in reversed(window[:-1]):
            rest = sum(a[window[0] : i])
            grown = states + [(x + a[i], y, mask | 1 << 2 * i) for x, y, mask in states]
            grown += [(x, y + a[i], mask | 2 << 2 * i) for x, y, mask in states]
            cells = {}
            for x, y, mask in grown:
                if self.promising(x - y, x + y, rest, best):
                    cells.setdefault(self.key(x, y, width), (x, y, mask))
            states = list(cells.values())
        states = [state for state in states if state[1]]
        return sides(min(states, key=self.cost)[2]) if states else None

    def cell(self, a, window, eps):
        return max(1, int(eps * a[window[-1]] / (12 * len(window))))

    def key(self, x, y, width):
        return x // width, y // width

    def cost(self, state):
        return Fraction(max(state[:2]), min(state[:2]))


def worst_allowed(items, eps):
    """Of all pairs that keep the guarantee the worst, up to 8 items; beyond, a fairly bad one."""
    values = Sweep().read(items)
    best = Sweep()(items, eps if len(items) > 8 else 0)
    if len(items) > 8:
        return best
    states = [(0, 0, 0)]
    for i, value in enumerate(values):
        states += [(x + value, y, mask | 1 << 2 * i) for x, y, mask in states] + [
            (x, y + value, mask | 2 << 2 * i) for x, y, mask in states
        ]
    allowed = sorted((Fraction(y, x), mask) for x, y, mask in states if 0 < x <= y)
    limit = (1 + eps) * ratio(values, best)
    return sides(allowed[bisect_right(allowed, limit, key=lambda entry: entry[0]) - 1][1])
