"""`solve` and `optimum`: sort, run a method, and have the judge confirm its answer."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import lcm
from typing import Literal

from ssr_verified.baseline import baseline
from ssr_verified.budget import DEFAULT_MEMORY_LIMIT, Budget, Exhausted, OutOfBudget
from ssr_verified.contracts import ContractViolation, is_paranoid, paranoid_mode
from ssr_verified.inputs import Items, NumberLike, check_limits, exact_eps, exact_items, labels_of
from ssr_verified.numerals import Rational, abbreviate, format_number, simplest
from ssr_verified.paper.rounding import round_up
from ssr_verified.paper.scheme import approximation_scheme
from ssr_verified.problem import Indices, Pair, better, relabel
from ssr_verified.search.default import default
from ssr_verified.search.runs import ascending_order
from ssr_verified.search.start import closest_neighbours
from ssr_verified.verdict import examine

Method = Literal["default", "paper", "baseline"]

_METHODS = {"default": default, "paper": approximation_scheme, "baseline": baseline}


@dataclass(frozen=True)
class Solution:
    """Indices into the caller's items, ascending, with the sum of x at least that of y.

    `lower_bound` is at most OPT. If `checked`, the judge has proved that; if not, it rests on the
    lemmas alone. The labels are a mapping's keys or a Series' index, and otherwise None.
    """

    x: Indices
    y: Indices
    x_values: tuple[Fraction, ...]
    y_values: tuple[Fraction, ...]
    sum_x: Fraction
    sum_y: Fraction
    ratio: Fraction
    lower_bound: Fraction
    eps: Fraction
    checked: bool
    x_labels: tuple[Hashable, ...] | None = field(default=None, compare=False)
    y_labels: tuple[Hashable, ...] | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        ratio, eps = abbreviate(self.ratio), abbreviate(self.eps)
        return f"Solution(x={self.x}, y={self.y}, ratio={ratio}, eps={eps}, checked={self.checked})"


def solve(
    items: Items,
    eps: NumberLike = Fraction(1, 1000),
    *,
    method: Method = "default",
    check: bool = True,
    paranoid: bool = False,
    time_limit: float | None = None,
    memory_limit: float | None = DEFAULT_MEMORY_LIMIT,
) -> Solution:
    """Two disjoint subsets whose sums have a ratio within 1+eps of the least possible.

    `check` has the judge confirm that. `paranoid` also holds each lemma against enumeration on
    small inputs. Past `time_limit` seconds or `memory_limit` MB, raises `OutOfBudget`.

    >>> solve([12, "7.5", Fraction(9, 2), 31], eps="1e-6")
    Solution(x=(0,), y=(1, 2), ratio=1, eps=1/1000000, checked=True)
    """
    if method not in _METHODS:
        raise ValueError(f"method must be one of {', '.join(_METHODS)}, not {method!r}")
    check_limits(time_limit, memory_limit)
    budget, tolerance = Budget(time_limit, memory_limit), exact_eps(eps)
    values = exact_items(items)
    solution = run(values, tolerance, budget, method=method, check=check, paranoid=paranoid)
    return with_labels(solution, labels_of(items))


def optimum(
    items: Items,
    *,
    check: bool = True,
    paranoid: bool = False,
    time_limit: float | None = None,
    memory_limit: float | None = DEFAULT_MEMORY_LIMIT,
) -> Solution:
    """A pair with the least possible ratio. This can take exponential time; options as in `solve`.

    >>> optimum([4, 2, 3])
    Solution(x=(1, 2), y=(0,), ratio=5/4, eps=0, checked=True)
    """
    check_limits(time_limit, memory_limit)
    budget = Budget(time_limit, memory_limit)
    solution = run(exact_items(items), Fraction(0), budget, check=check, paranoid=paranoid)
    return with_labels(solution, labels_of(items))


def with_labels(solution: Solution, labels: Sequence[Hashable] | None) -> Solution:
    if labels is None:
        return solution
    x_labels, y_labels = (tuple(labels[i] for i in side) for side in (solution.x, solution.y))
    return replace(solution, x_labels=x_labels, y_labels=y_labels)


def run(
    items: Sequence[Rational],
    eps: Fraction,
    budget: Budget,
    *,
    method: Method = "default",
    check: bool = True,
    paranoid: bool = False,
) -> Solution:
    """`solve` on numbers that are already exact, where ε = 0 asks for the optimum."""
    scale, scaled = _on_a_short_denominator(items)
    if scale > 1:
        budget.note("Start", "made the items whole", {"factor": scale})
    order = ascending_order(scaled)
    ascending = [scaled[i] for i in order]
    try:
        with paranoid_mode(paranoid or is_paranoid()):
            pair = _restore(_METHODS[method](ascending, eps, budget=budget), order, scale)
    except (Exhausted, MemoryError) as stop:
        reason = str(stop) or "the machine ran out of memory"
    else:
        return _solution(items, pair, eps, check, budget)
    # Raised out here, so that the exception does not keep the abandoned points alive.
    best = closest_neighbours(ascending, eps)
    raise OutOfBudget(reason, _restore(better(best, budget.best or best), order, scale))


def _on_a_short_denominator(items: Sequence[Rational]) -> tuple[int, Sequence[Rational]]:
    """A factor and the items times it. That changes no ratio, and integers are far faster.

    A long common denominator, as of 1/1, 1/2, …, 1/n, would cost more than it saves.
    """
    scale = 1
    for denominator in {item.denominator for item in items}:
        if (scale := lcm(scale, denominator)).bit_length() > 256:
            return 1, items
    return scale, items if scale == 1 else round_up(items, Fraction(1, scale))


def _restore(pair: Pair, order: Sequence[int], scale: int) -> Pair:
    """The pair on the caller's items. Of equal sums, x is the one with the first item."""
    pair = relabel(pair, order)
    x, y = sorted([pair.x, pair.y]) if pair.sum_x == pair.sum_y else (pair.x, pair.y)
    return Pair(x, y, simplest(Fraction(pair.sum_x, scale)), simplest(Fraction(pair.sum_y, scale)))


def _confirm(items: Sequence[Rational], pair: Pair, eps: Fraction, budget: Budget) -> bool:
    """Whether the judge proves the guarantee. If it refutes it, the fault is ours: stop."""
    budget.stage = "the judge is confirming the answer"
    verdict = examine(
        items,
        pair.x,
        pair.y,
        eps,
        claimed_ratio=pair.ratio,
        time_limit=budget.seconds_left(),
        memory_limit=budget.memory_limit,
        lattice=False,
    )
    budget.note("Judge", f"{verdict.status}: {verdict.reason}", {})
    if verdict.status == "rejected":
        raise ContractViolation(
            f"the judge rejected our own answer: {verdict.reason}. Please report this instance.\n"
            f"  items = [{', '.join(map(format_number, items))}]\n"
            f"  eps = {format_number(eps)}\n"
            f"  answer = {pair}\n"
            f"  witness = {verdict.witness}"
        )
    return verdict.status == "accepted"


def _solution(
    items: Sequence[Rational], pair: Pair, eps: Fraction, check: bool, budget: Budget
) -> Solution:
    """The only place where a solution is made, and so the only source of `checked`."""
    checked = check and _confirm(items, pair, eps, budget)
    x_values, y_values = (tuple(Fraction(items[i]) for i in side) for side in (pair.x, pair.y))
    sum_x, sum_y = (Fraction(sum(items[i] for i in side)) for side in (pair.x, pair.y))
    ratio = pair.ratio
    lower_bound = max(Fraction(1), ratio / (1 + eps))
    return Solution(
        pair.x, pair.y, x_values, y_values, sum_x, sum_y, ratio, lower_bound, eps, checked
    )
