"""Lemma 16, for a given T: the best match of two points is a pair as good as any rival."""

from fractions import Fraction

from proofs.language import (
    after,
    before,
    ensures,
    first_sum,
    implies,
    invariant,
    lemma,
    proves,
    requires,
)
from proofs.paper.geometry import high, low
from proofs.paper.pairs import is_rival, worth
from proofs.paper.sumsets import Point, masks_add
from proofs.ratios import compare_ratios, ratio_of, scale_ratio
from proofs.sums import are_indices, spread_out
from proofs.theorems import Items, Rational, Side, total
from ssr_verified.paper.geometry import Match
from ssr_verified.paper.meet_in_the_middle import (
    _realises_opt_largest,
    optimum_with_largest,
)
from ssr_verified.problem import Pair


@lemma
def two_parts(terms: Items, bottom: Side, top: Side) -> None:
    requires(are_indices(len(terms), bottom), are_indices(len(terms), top))
    requires(all((k in bottom) != (k in top) for k in range(len(terms))))
    ensures(total(terms, bottom) + total(terms, top) == sum(terms))
    below, above = spread_out(terms, bottom), spread_out(terms, top)
    for k in range(len(terms)):
        invariant(first_sum(below, k) + first_sum(above, k) == first_sum(terms, k))


@lemma
def higher_is_no_worse(a: Rational, b: Rational, large: Rational, small: Rational) -> None:
    """The paper leaves this out: the rival's own point may have lost to a higher one."""
    requires(a > 0, b > 0, large - small == 2 * (max(a, b) - min(a, b)), small >= 2 * min(a, b))
    ensures(ratio_of(large, small) <= ratio_of(a, b))


@proves(optimum_with_largest, contracts=[_realises_opt_largest])
def lemma_16(
    items: Items,
    top: Side | None,
    below: Fraction | None,
    result: Pair | None,
    xs: Items,
    ys: Items,
    *,
    ps: list[Point],
    qs: list[Point],
    match: Match | None,
    masks: list[int],
) -> None:
    requires(
        below is None,
        top is not None and len(items) - 1 in top and all(0 <= i < len(items) for i in top),
    )
    ensures(
        result is not None
        and implies(is_rival(items, xs, ys), worth(result) <= ratio_of(sum(xs), sum(ys)))
    )
    assert top is not None
    live, n, numbers = is_rival(items, xs, ys), len(items), items
    allowed, chosen, stop = [i for i in range(n) if i not in top], list(set(top)), n
    for k in range(n):
        assert [i for i in range(n)][k] == k
        assert (k in allowed) == (k not in top) == (k not in chosen)
    assert are_indices(n, allowed) and are_indices(n, chosen)
    with before("pruned_point_sets"):
        assert False
    with before("masks", 1):
        a, b = total(xs, allowed), total(ys, allowed)
        rival_p = next(k for k in range(len(ps)) if ps[k][0] == a - b and ps[k][1] >= a + b)
        a, b = total(xs, chosen), total(ys, chosen)
        rival_q = next(k for k in range(len(qs)) if qs[k][0] == a - b and qs[k][1] >= a + b)
        p, q = ps[rival_p][:2], qs[rival_q][:2]
        if live:
            two_parts(xs, allowed, chosen)
            two_parts(ys, allowed, chosen)
            assert 0 <= rival_p < len(ps) and 0 <= rival_q < len(qs)
            higher_is_no_worse(sum(xs), sum(ys), high(p, q), low(p, q))
    with after("masks", 2):
        assert match is not None
        ours_p, ours_q = ps[match[0]], qs[match[1]]
        masks_add(items, ours_p[2], ours_q[2])
        large, small = high(ours_p[:2], ours_q[:2]), low(ours_p[:2], ours_q[:2])
        assert small > 0 and len(masks) == 1 and masks[0] == ours_p[2] | ours_q[2]
        scale_ratio(2, large / 2, small / 2)
        if live:
            compare_ratios(large, small, high(p, q), low(p, q))
