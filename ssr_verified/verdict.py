"""`check`: the judge's verdict on anybody's answer."""

import math
import numbers
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ssr_verified import judge
from ssr_verified.budget import DEFAULT_MEMORY_LIMIT, Budget
from ssr_verified.inputs import Items, NumberLike, check_limits, exact_eps, exact_items
from ssr_verified.judge import Status as Status
from ssr_verified.numerals import Rational, abbreviate, format_number
from ssr_verified.problem import Pair, make_pair
from ssr_verified.search.witness import before_the_judge


@dataclass(frozen=True)
class Verdict:
    """True only when accepted. `witness` is a better pair, where that is the reason to reject."""

    status: Status
    reason: str
    witness: Pair | None = None

    def __bool__(self) -> bool:
        return self.status == "accepted"


def check(
    items: Items,
    x: Iterable[int],
    y: Iterable[int],
    eps: NumberLike,
    *,
    time_limit: float | None = None,
    memory_limit: float | None = DEFAULT_MEMORY_LIMIT,
) -> Verdict:
    """Prove or refute that the items at indices x and y have a ratio within 1+eps of the optimum.

    An eps of 0 asks whether they are optimal. Limits are in seconds and MB.

    >>> check([2, 3, 4], [2], [1], eps="1/10").status
    'accepted'
    >>> check([2, 3, 4], [2], [1], eps=0).witness
    Pair(x=(0, 1), y=(2,), sum_x=5, sum_y=4)
    """
    check_limits(time_limit, memory_limit)
    return examine(
        exact_items(items),
        index_list("x", x),
        index_list("y", y),
        exact_eps(eps, allow_zero=True),
        time_limit=time_limit,
        memory_limit=memory_limit,
    )


def examine(
    items: Sequence[Rational],
    x: Sequence[object],
    y: Sequence[object],
    eps: Rational,
    *,
    claimed_ratio: Rational | None = None,
    time_limit: float | None = None,
    memory_limit: float | None = DEFAULT_MEMORY_LIMIT,
    lattice: bool = True,
) -> Verdict:
    """`check` on numbers that are already exact, for an answer that may also claim a ratio.

    With `lattice`, lattice reduction looks for a witness first. It can only reject.
    """
    if claimed_ratio is not None and (reason := flaw(items, x, y, claimed_ratio)):
        return Verdict("rejected", reason)
    budget = Budget(time_limit, memory_limit)
    if lattice and (better := _witness(items, x, y, eps, budget)):
        return Verdict("rejected", beaten(eps), better)
    limits = budget.seconds_left(), memory_limit
    seconds, megabytes = (math.inf if cap is None else cap for cap in limits)
    status, reason, witness = judge.judge(items, x, y, eps, seconds, megabytes)
    return Verdict(status, reason, make_pair(items, *witness) if witness else None)


def beaten(eps: Rational) -> str:
    """The judge's reason for a rejection, for a witness that was found without it."""
    return "another pair is better by more than a factor 1+ε" if eps else "another pair is better"


def _witness(
    items: Sequence[Rational],
    x: Sequence[object],
    y: Sequence[object],
    eps: Rational,
    budget: Budget,
) -> Pair | None:
    """A pair, added up exactly, whose ratio times 1+ε is below that of the answer."""
    if judge.defect(len(items), x, y):
        return None
    return before_the_judge(items, as_pair(items, x, y).ratio / (1 + eps), budget)


def flaw(
    items: Sequence[Rational],
    x: Sequence[object],
    y: Sequence[object],
    claimed_ratio: Rational | None,
) -> str | None:
    """Why an answer is wrong whatever the optimum is: it is no pair, or its ratio is false."""
    if (reason := judge.defect(len(items), x, y)) or claimed_ratio is None:
        return reason
    if claimed_ratio == (actual := as_pair(items, x, y).ratio):
        return None
    claim = f"the claimed ratio {abbreviate(claimed_ratio)} is false"
    return f"{claim}: the pair's ratio is {abbreviate(actual)}"


def as_pair(items: Sequence[Rational], x: judge.Side, y: judge.Side) -> Pair:
    """The pair of an answer that has no defect, so that every index is an int."""
    return make_pair(items, x, y)


def pair_fields(pair: Pair | None) -> dict[str, object] | None:
    """A pair or a witness as JSON reports show it."""
    return {"x": pair.x, "y": pair.y, "ratio": format_number(pair.ratio)} if pair else None


def index_list(name: str, side: Iterable[object]) -> list[object]:
    """One side of an answer, numpy's integers made plain. Defects inside are left to the judge."""
    if isinstance(side, str | bytes | Mapping) or not isinstance(side, Iterable):
        raise TypeError(f"{name} must be a list of indices, not {type(side).__name__}")
    return [
        int(index) if type(index) is not bool and isinstance(index, numbers.Integral) else index
        for index in side
    ]
