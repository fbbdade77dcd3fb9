"""The counting in Observation 7 and Lemmas 11 and 12, against the shipped hypotheses."""

from proofs.machinery.harness import Claim, for_all_sizes
from proofs.machinery.paths import assume
from proofs.machinery.shipped import Exponent, shipped
from proofs.machinery.symbols import Draw
from ssr_verified.paper import pigeonhole


@for_all_sizes("Observation 7")
def distinct_sums_need_room(draw: Draw) -> Claim:
    """The step of an induction from 0: of ascending whole sums, the k-th is at least k − 1."""
    k, kth, following = draw.reals("k kth following", whole=True)
    assume(k >= 1, kth >= k - 1, following > kth)
    return Claim(following >= k, twin=lambda: following > k)


@for_all_sizes("Observation 7")
def subsets_outnumber_sums(draw: Draw) -> Claim:
    """If all 2^n subset sums differ, the shipped hypothesis is false, and only just."""
    subsets, last, total = draw.positive("subsets last total", whole=True)
    assume(subsets - 1 <= last <= total)
    applies = shipped(pigeonhole._too_many_subsets, len=lambda _: Exponent({2: subsets}))
    return Claim(not applies([total]), twin=lambda: not applies([total - 1]))


@for_all_sizes("Lemma 11")
def combinations_outnumber_sums(draw: Draw) -> Claim:
    """If all |S(B)|·|S(T)| combined sums differ, the shipped hypothesis is false, and only just."""
    bottom_sums, top_sums, total = draw.positive("bottom_sums top_sums total", whole=True)
    [last] = draw.reals("last")
    assume(bottom_sums * top_sums - 1 <= last <= total)
    applies = shipped(
        pigeonhole._too_many_sums,
        has_subset_sums=lambda _, count: bottom_sums >= count,
        subset_sums=lambda _: top_sums,
        len=lambda size: size,
    )
    return Claim(not applies([total], []), twin=lambda: not applies([total - 1], []))


@for_all_sizes("Lemma 11")
def collision_uses_the_top(draw: Draw) -> Claim:
    """Two different combinations with one sum, less their overlap: equal sums, and an item of T.

    With B empty, this is the last step of Observation 7.
    """
    x_top, y_top, both_top = tops = draw.reals("x_top y_top both_top")
    x_bottom, y_bottom, both_bottom = bottoms = draw.reals("x_bottom y_bottom both_bottom")
    assume(*(part >= 0 for part in tops + bottoms))
    first = x_bottom + both_bottom, x_top + both_top
    second = y_bottom + both_bottom, y_top + both_top
    assume(first != second, first[0] + first[1] == second[0] + second[1])
    return Claim(
        x_top + x_bottom == y_top + y_bottom > 0 and x_top + y_top > 0,
        twin=lambda: x_top > 0 and y_top > 0,
    )


@for_all_sizes("Lemma 12")
def enough_sums_for_lemma_11(draw: Draw) -> Claim:
    """With 2^τ sums in T and `sums_needed` in B, Lemma 11 applies, in units of β."""
    n, largest, beta, top_sums, total = draw.positive("n largest beta top_sums total")
    assume(top_sums >= 2, total <= n * largest)
    needed = shipped(pigeonhole.sums_needed, len=lambda _: n)(
        [largest], Exponent({2: top_sums}), beta
    )
    return Claim(
        needed * top_sums * beta > total + beta,
        twin=lambda: (needed - 1) * top_sums * beta > total + beta,
    )


@for_all_sizes("Lemma 12")
def first_prefix_has_few_sums(draw: Draw) -> Claim:
    """An item at most doubles the sums, so the first prefix with enough has O(n·max(I)/(β·2^τ))."""
    n, largest, beta, top_sums = draw.positive("n largest beta top_sums")
    before, after = draw.positive("before after", whole=True)
    needed = shipped(pigeonhole.sums_needed, len=lambda _: n)(
        [largest], Exponent({2: top_sums}), beta
    )
    assume(before < needed <= after <= 2 * before)
    return Claim(
        (after - 2) * beta * top_sums <= 2 * n * largest,
        twin=lambda: (after - 2) * beta * top_sums <= n * largest,
    )
