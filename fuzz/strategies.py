"""Instances whose optimum is above 1, and instances that reach one hard branch each.

Items come ascending. Hypothesis favours repeated numbers, which make OPT = 1, so most are unique.
"""

import random
from fractions import Fraction

from hypothesis import strategies as st

from ssr_verified.paper import pigeonhole_log


def epsilons(least=Fraction(1, 10**12)):
    """From 99/100 down, in every decade."""
    decades = st.sampled_from([10**k for k in range(2, 14) if least * 10**k <= 10])
    return st.builds(Fraction, st.integers(10, 99), decades)


def _unique(elements, most):
    """Every length is as likely, where `st.lists` would favour short ones."""
    lengths = st.sampled_from(range(2, most + 1))
    return lengths.flatmap(lambda n: st.lists(elements, min_size=n, max_size=n, unique=True))


@st.composite
def _growing(draw, most):
    """Each item is from half to one and a half times the sum of those below."""
    items = [draw(st.integers(1, 10**4))]
    for percent in draw(_unique(st.integers(50, 150), most))[1:]:
        items.append(sum(items) * percent // 100 + 1)
    return items


def near_equal(most=8):
    """Tiny items and items close to one value, which is where points are off the lattice."""
    large = st.integers(10**6, 10**6 + 9999)
    return _unique(large | large.map(lambda item: item + 10**6) | st.integers(1, 999), most).map(
        sorted
    )


def small_instances(most=8):
    """Few enough items to enumerate."""
    mantissas = st.builds(lambda m, e: m << e, st.integers(64, 127), st.integers(0, 40))
    fractions = st.builds(Fraction, st.integers(1, 999), st.integers(1, 99))
    return st.one_of(
        _growing(most),
        near_equal(most),
        _unique(st.integers(2**20, 2**23), most),
        _unique(mantissas, most),
        _unique(fractions, most),
        st.lists(st.integers(1, 20), min_size=2, max_size=4),
    ).map(sorted)


def small_optima(most=8):
    """OPT_L ≤ 2, by lowering the largest item to twice the sum of the others if need be."""
    return small_instances(most).map(lambda i: [*i[:-1], min(i[-1], 2 * sum(i[:-1]))])


@st.composite
def sparse_instances(draw, least, most):
    """Items that grow threefold or more, with a few plants near a signed sum of earlier ones."""
    rng = random.Random(draw(st.integers(0, 2**32)))
    n, growth = draw(st.integers(least, most)), draw(st.integers(3, 30))
    plants = draw(st.sets(st.integers(2, n - 1), max_size=4))
    miss = Fraction(draw(st.integers(-9, 9)), 10 ** draw(st.integers(1, 14)))
    items = [rng.randint(10**3, 10**4)]
    for index in range(1, n):
        if index in plants:
            signed = sum(rng.choice([1, 1, 0, -1]) * item for item in items[:-2])
            items.append(max(1, int((items[-1] + items[-2] + signed) * (1 + miss))))
        else:
            items.append(max(items) * growth + rng.randint(0, max(items)))
    unit = draw(st.sampled_from([1, Fraction(1, 7), Fraction(1, max(items))]))
    return sorted(item * unit for item in items)


@st.composite
def dense_instances(draw):
    """ε, and items of which Log(4/ε) lie within a factor 2."""
    eps = draw(epsilons(Fraction(1, 100)))
    log = pigeonhole_log(4 / eps)
    run = draw(st.lists(st.integers(10**6, 2 * 10**6), min_size=log, max_size=log, unique=True))
    return sorted(run + draw(st.lists(st.integers(1, 10**9), max_size=3))), eps


@st.composite
def crowded_instances(draw):
    """Items that have many subset sums and lie close together. By construction OPT_L = 1."""
    rng = random.Random(draw(st.integers(0, 2**32)))
    items = [rng.randint(6000, 9999) for _ in range(draw(st.integers(14, 18)))]
    return sorted([*items, items[0] + items[1] - 10000, 10000])


def planes(in_cone=False):
    """Points on a grid so small that many are equal or collinear, or on a large one."""
    points = st.one_of(*(st.tuples(*[st.integers(-k, k)] * 2) for k in (3, 1000)))
    if in_cone:
        points = points.map(lambda p: (p[0], abs(p[0]) + max(p[1], 0)))
    return st.lists(points, max_size=25)
