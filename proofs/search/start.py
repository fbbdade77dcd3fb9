"""One merge of differencing. Its heap is not read; a contract checks each pair that it finds."""

from proofs.language import bit, ensures, proves, requires
from proofs.theorems import Rational
from ssr_verified.search.start import _oppose

Group = tuple[Rational, Rational, int, int]


def sign(group: Group, item: int) -> int:
    """How often ΣY − ΣX counts the item."""
    return (1 if bit(group[3], item) else 0) - (1 if bit(group[2], item) else 0)


def uses(group: Group, item: int) -> int:
    """How often ΣX + ΣY counts it."""
    return (1 if bit(group[3], item) else 0) + (1 if bit(group[2], item) else 0)


@proves(_oppose)
def masks_follow_the_sums(worse: Group, other: Group, result: Group, item: int) -> None:
    requires(item >= 0, uses(worse, item) + uses(other, item) <= 1)
    ensures(
        result[0] == worse[0] - other[0],
        sign(result, item) == sign(worse, item) - sign(other, item),
    )
    ensures(
        result[1] == worse[1] + other[1],
        uses(result, item) == uses(worse, item) + uses(other, item),
    )
