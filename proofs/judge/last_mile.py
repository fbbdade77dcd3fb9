"""From the judge to the user: "accepted" and `checked` speak of the items and indices in hand."""

from collections.abc import Sequence
from fractions import Fraction

from proofs.arithmetic import scale_both
from proofs.judge.verdict import as_side, is_answer
from proofs.language import Anything, after, ensures, implies, lemma, proves, requires
from proofs.ratios import bound_ratio, ratio_of
from proofs.sums import is_positive, shift_sum, total_is_positive
from proofs.theorems import Items, Rational, Side, is_placing, is_side, is_within, ratio, total
from ssr_verified.numerals import abbreviate, format_number
from ssr_verified.problem import Pair
from ssr_verified.search.witness import before_the_judge
from ssr_verified.solver import Solution, _solution
from ssr_verified.verdict import Verdict, examine


@proves(examine)
def accepted_is_the_judges_word(
    items: Items,
    x: Sequence[Anything],
    y: Sequence[Anything],
    eps: Rational,
    claimed_ratio: Rational | None,
    result: Verdict,
    px: Side,
    py: Side,
) -> None:
    ensures(
        implies(
            result.status == "accepted",
            is_answer(len(items), x, y)
            and is_within(items, x, y, eps, px, py)
            and claimed_ratio in (None, ratio(items, x, y)),
        )
    )
    with after("judge.judge"):
        for side in as_side(x), as_side(y), px, py:
            same_numbers(items, as_objects(items), side, side)


@proves(_solution)
def checked_is_the_judges_word(
    items: Items, pair: Pair, eps: Fraction, result: Solution, px: Side, py: Side
) -> None:
    """Nothing is asked of the solver's pair but that no index is negative."""
    requires(eps >= 0, is_positive(items), all(i >= 0 for side in (pair.x, pair.y) for i in side))
    ensures(result.eps == eps)
    ensures(result.sum_x == total(items, result.x), result.sum_y == total(items, result.y))
    ensures(result.x_values == tuple([Fraction(items[i]) for i in result.x]))
    ensures(result.y_values == tuple([Fraction(items[i]) for i in result.y]))
    ensures(implies(result.checked, is_within(items, result.x, result.y, eps, px, py)))
    ensures(implies(result.checked, result.ratio == ratio(items, result.x, result.y)))
    ensures(
        implies(
            result.checked and is_placing(len(items), px, py),
            result.lower_bound <= ratio(items, px, py),
        )
    )
    for side in pair.x, pair.y:
        same_numbers(items, items, side, as_objects(side))
    if is_placing(len(items), px, py):
        total_is_positive(items, px)
        total_is_positive(items, py)
        bound_ratio(total(items, px), total(items, py), 1)
        scale_both(1 + eps, pair.ratio / (1 + eps), ratio_of(total(items, px), total(items, py)))


def as_objects(values: Sequence[Rational]) -> Sequence[Anything]:
    """The judge takes objects, and finds them to be these numbers."""
    objects: Sequence[Anything] = values
    return objects


@lemma
def same_numbers(items: Items, others: Items, side: Side, other_side: Side) -> None:
    requires(len(items) == len(others), all(items[k] == others[k] for k in range(len(items))))
    requires(len(side) == len(other_side), all(side[k] == other_side[k] for k in range(len(side))))
    ensures(implies(is_side(len(items), side), total(items, side) == total(others, other_side)))
    if is_side(len(items), side):
        shift_sum([items[i] for i in side], [others[i] for i in other_side], 0, len(side))


@proves(before_the_judge, body="skipped")
def the_lattice_only_rejects() -> None:
    """Whatever it returns leads to "rejected", or on to the judge."""


@proves(abbreviate, body="skipped")
def abbreviate_is_any_text() -> None: ...


@proves(format_number, body="skipped")
def format_number_is_any_text() -> None: ...
