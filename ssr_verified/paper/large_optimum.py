"""Section 4.7: a √2-approximation that is exact whenever OPT_L is large."""

from collections.abc import Sequence

from ssr_verified.contracts import ensures, holds_largest, requires_instance
from ssr_verified.problem import N, Pair, better, make_pair, total


def outweighs_the_rest(items: Sequence[N]) -> bool:
    """Lemma 21's first case, in which the largest item against all others is optimal."""
    return total(items[:-1]) <= items[-1]


def within_root_two(pair: Pair[N]) -> bool:
    return pair.sum_x * pair.sum_x <= pair.sum_y * pair.sum_y * 2


def _root_two_or_optimal(items: Sequence[N], result: Pair[N]) -> bool:
    """No pair with the largest item in X has more in Y than all the others, or less in X."""
    optimal = result.sum_x == items[-1] and result.sum_y == total(items[:-1])
    return holds_largest(items, result) and (optimal or within_root_two(result))


@requires_instance
@ensures("the pair holds the largest item, and R ≤ max(√2, OPT_L)", _root_two_or_optimal)
def root_two_approximation(items: Sequence[N]) -> Pair[N]:
    """Lemma 21: the largest item against a run of the next ones, in O(n).

    >>> root_two_approximation([1, 2, 9])
    Pair(x=(2,), y=(0, 1), sum_x=9, sum_y=3)
    >>> root_two_approximation([1, 5, 6, 9])
    Pair(x=(1, 2), y=(3,), sum_x=11, sum_y=9)
    """
    last = len(items) - 1
    if outweighs_the_rest(items):
        return make_pair(items, [last], range(last))
    i, run = last - 1, items[last - 1]
    while run <= items[last]:
        i -= 1
        run += items[i]
    over, under = (make_pair(items, [last], range(start, last)) for start in (i, i + 1))
    return better(over, under)
