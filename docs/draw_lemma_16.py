"""Draw the picture from the shipped lemmas: `python docs/draw_lemma_16.py > docs/lemma-16.svg`."""

from ssr_verified.paper import geometry, point_set, point_set_with_largest, sides
from ssr_verified.problem import make_pair

ITEMS, BOTTOM, TOP = [5, 12, 54, 66, 88], [0, 1], [2, 3, 4]
BLUE, ORANGE, RED, GREY = "#1f6fb5", "#c96a00", "#c22333", "#777"


def at(x: int, y: int) -> tuple[int, int]:
    return 360 + x * 3 // 2, 340 - y * 3 // 2


def line(points: list[tuple[int, int]], colour: str, more: str = "") -> str:
    path = " ".join("{},{}".format(*at(*point)) for point in points)
    return f'<polyline points="{path}" fill="none" stroke="{colour}" {more}/>'


def dot(point: tuple[int, int], colour: str) -> str:
    return '<circle cx="{}" cy="{}" r="4" fill="{}"/>'.format(*at(*point), colour)


def text(x: int, y: int, colour: str, words: str) -> str:
    return '<text x="{}" y="{}" fill="{}">{}</text>'.format(*at(x, y), colour, words)


bottom, top = point_set(ITEMS, BOTTOM), point_set_with_largest(ITEMS, TOP)
flipped, qs = [(-x, -y) for x, y, _ in bottom], [(x, y) for x, y, _ in top]
match = geometry.smallest_ratio_match([(x, y) for x, y, _ in bottom], qs)
assert match
p, q = flipped[match[0]], qs[match[1]]
best = make_pair(ITEMS, *sides(bottom[match[0]][2] | top[match[1]][2]))
sums = (" + ".join(str(ITEMS[i]) for i in side) for side in (best.x, best.y))
if q[0] < p[0]:  # both sets are symmetric, so show the mirror image, with q on the right
    p, q = (-p[0], p[1]), (-q[0], q[1])
following = geometry.steepest_to_the_right(qs, qs)  # along the hull, from left to right
hull = [min(j for j in range(len(qs)) if qs[j][0] > p[0])]
while (corner := following[hull[0]]) is not None:
    hull.insert(0, corner)

print(
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 430" font-family="sans-serif">',
    '<rect width="720" height="430" fill="white"/>',
    line([(-230, 0), (230, 0)], "#ccc"),
    line([(0, -50), (0, 220)], "#ccc"),
    line([qs[j] for j in hull], BLUE, 'stroke-dasharray="5 4"'),
    line([p, q], RED, 'stroke-width="2"'),
    *(dot(point, BLUE) for point in qs),
    *(dot(point, ORANGE) for point in flipped),
    text(150, 4, GREY, "x = ΣX − ΣY"),
    text(-72, 214, GREY, "y = ΣX + ΣY"),
    text(-225, 60, BLUE, f"P_L(T), T = {[ITEMS[i] for i in TOP]}"),
    text(-225, -25, ORANGE, f"−P(B), B = {[ITEMS[i] for i in BOTTOM]}"),
    text(60, 214, BLUE, "upper hull to the right of −p"),
    text(35, 60, RED, "steepest tangent, from −p to q:"),
    text(35, 45, RED, "{} against {}".format(*sums)),
    "</svg>",
    sep="\n",
)
