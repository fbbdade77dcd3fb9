"""Losing points, or matching them badly."""

from fractions import Fraction

from tests.conformance.right_solvers import Bisecting, Sweep, Trimming
from tests.conformance.wrong_solvers.registry import EVERY, from_size, wrong


@wrong(*EVERY)
class KeepsTheLighterPoint(Sweep):
    def dominates(self, new, old):
        return new < old


@wrong(*EVERY)
class KeepsTheFirstPoint(Sweep):
    def dominates(self, new, old):
        return False


@wrong(*EVERY)
class SmallestDifference(Sweep):
    def steeper(self, new, old):
        return not old[0] or (new[1], -new[0]) < (old[1], -old[0])


@wrong(*EVERY)
class MinimisesTheDifference(Trimming):
    def cost(self, state):
        return abs(state[0] - state[1]), -state[0]


@wrong(*EVERY)
class NearestPartnerOnly(Sweep):
    def tangents(self, hull, x, y):
        return hull[-1:]


@wrong(*EVERY)
class TwoNearestPartners(Sweep):
    def hidden(self, p, q, r):
        return False

    def tangents(self, hull, x, y):
        return hull[-2:]


@wrong(*EVERY)
class TopOnTheHeavierSideOnly(Sweep):
    def directions(self):
        return (1,)


@wrong(*EVERY)
class TopStandsAlone(Sweep):
    def placings(self, i):
        return ((-1, 2 << 2 * i),)


@wrong(*EVERY)
class SkipsEqualCoordinates(Sweep):
    def right_of(self, x, origin):
        return x > origin


@wrong(*EVERY)
class LowerHull(Sweep):
    def hidden(self, p, q, r):
        return not super().hidden(p, q, r)


@wrong(*EVERY)
class HullLosesItsNewestPoint(Sweep):
    def tangents(self, hull, x, y):
        return hull[:-1] or hull


@wrong(*EVERY)
class TangentFromTheMirroredPoint(Sweep):
    def tangents(self, hull, x, y):
        return hull and [max(hull, key=lambda q: Fraction(q[1] - y, q[0] + x or 1))]


@wrong(*EVERY)
class PrunesAgainstPerfectBalance(Sweep):
    def promising(self, x, y, rest, bound):
        return abs(x) <= rest


@wrong(*EVERY)
class AtMostFourASide(Sweep):
    def better(self, a, old, new):
        return old if new and min(map(len, new)) > 3 else super().better(a, old, new)


@wrong("hard")
class PopsTheHullOnce(Bisecting):
    def push(self, hull, point):
        if len(hull) > 1 and self.hidden(point, hull[-1], hull[-2]):
            hull.pop()
        hull.append(point)


@wrong("hard")
class FourCornersOfTheHull(Sweep):
    def tangents(self, hull, x, y):
        return hull[-4:]


@wrong("hard")
class BeamOf2048(Bisecting):
    def points(self, points, indices, weights):
        for i in indices:
            points = super().points(points, [i], weights)
            points = {x: points[x] for x in sorted(points, key=abs)[:2048]}
        return points


wrong()(from_size(21, KeepsTheFirstPoint))
wrong()(from_size(21, LowerHull))
