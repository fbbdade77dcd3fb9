"""`certify`: Z3's verdict on the claim that a pair is optimal.

The model states the definition and leans on no lemma. Z3 reads the very text that is exported, so
any other SMT solver can check the same claim. Z3 is loaded only when it is asked something.
"""

import threading
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from fractions import Fraction

from ssr_verified import judge
from ssr_verified.budget import Budget, OutOfBudget
from ssr_verified.contracts import ContractViolation
from ssr_verified.inputs import Items, check_limits, exact_items
from ssr_verified.numerals import Rational, abbreviate, format_number
from ssr_verified.problem import Indices, Pair, make_pair, ratio
from ssr_verified.search.witness import before_z3
from ssr_verified.solver import optimum
from ssr_verified.verdict import Status, as_pair, index_list


@dataclass(frozen=True)
class Certificate:
    """True only when accepted, that is when Z3 proved that no pair has a ratio below `ratio`.

    `x` is the heavier side, `witness` is a better pair if one was found, and `smtlib` is the claim.
    Lists that are no pair make no claim: `x` and `y` are then empty, `ratio` and `smtlib` None.
    """

    status: Status
    reason: str
    witness: Pair | None = None
    x: Indices = ()
    y: Indices = ()
    ratio: Fraction | None = None
    smtlib: str | None = None

    def __bool__(self) -> bool:
        return self.status == "accepted"

    def __repr__(self) -> str:
        shown = None if self.ratio is None else format_number(self.ratio)
        return (
            f"Certificate(status={self.status!r}, reason={self.reason!r}, "
            f"witness={self.witness}, x={self.x}, y={self.y}, ratio={shown})"
        )


def certify(
    items: Items,
    x: Iterable[int] | None = None,
    y: Iterable[int] | None = None,
    *,
    time_limit: float | None = None,
) -> Certificate:
    """Have Z3 prove or refute that a pair is optimal: that of `optimum`, or the one at x and y.

    The time limit, in seconds, covers both finding the pair and the proof.

    >>> certificate = certify([2, 3, 4])
    >>> certificate.status, certificate.x, certificate.y, certificate.ratio
    ('accepted', (0, 1), (2,), Fraction(5, 4))
    >>> certify([2, 3, 4], [2], [1]).witness
    Pair(x=(0, 1), y=(2,), sum_x=5, sum_y=4)
    """
    check_limits(time_limit)
    budget = Budget(time_limit)
    values = exact_items(items)
    if x is not None and y is not None:
        sides = index_list("x", x), index_list("y", y)
        if defect := judge.defect(len(values), *sides):
            return Certificate("rejected", defect)
        given = as_pair(values, *sides)
        if better := before_z3(values, given.ratio, budget):
            reason = "lattice reduction found a pair with a smaller ratio"
            text = claim(values, given.ratio)
            return Certificate("rejected", reason, better, given.x, given.y, given.ratio, text)
        return _examine(values, given, budget)
    if x is not None or y is not None:
        raise TypeError("give both x and y, or neither")
    try:
        solution = optimum(values, check=False, time_limit=time_limit)
    except OutOfBudget as stop:
        best, reason = stop.best, f"the search for an optimal pair did not finish: {stop}"
        text = claim(values, best.ratio)
        return Certificate("undecided", reason, None, best.x, best.y, best.ratio, text)
    pair = make_pair(values, solution.x, solution.y)
    certificate = _examine(values, pair, budget)
    if certificate.witness:
        raise ContractViolation(
            f"optimum returned {pair}, but Z3 found the better {certificate.witness}\n"
            f"  items = [{', '.join(map(format_number, values))}]"
        )
    return certificate


def claim(items: Sequence[Rational], limit: Fraction) -> str:
    """An SMT-LIB 2 script that is unsatisfiable exactly when no pair has a ratio below `limit`.

    The two inequalities at its end say R(X, Y) < limit, and cannot both hold if a side is empty.
    They are symmetric, so X may be taken as the side that holds the largest item in use.
    """
    p, q = format_number(limit.numerator), format_number(limit.denominator)
    lines = [
        f"; Subset Sum Ratio: do two disjoint subsets have a ratio below {format_number(limit)}?",
        "; unsat: no. sat: yes, and x<i> and y<i> say whether item i is in X or in Y.",
        "(set-info :smt-lib-version 2.6)",
        "(set-logic QF_LRA)",
    ]
    for i, item in enumerate(items):
        lines += [
            f"(define-fun item{i} () Real {_real(item)})",
            f"(declare-const x{i} Bool) (declare-const y{i} Bool) (assert (not (and x{i} y{i})))",
        ]
    lines += ["; By symmetry the largest item in use is in X. led<i>: X has an item before item i."]
    led = "false"
    for i in sorted(range(len(items)), key=items.__getitem__, reverse=True):
        lines += [
            f"(declare-const led{i} Bool) (assert (= led{i} {led})) (assert (=> y{i} led{i}))"
        ]
        led = f"(or x{i} led{i})"
    for side in "xy":
        terms = " ".join(f"(ite {side}{i} item{i} 0)" for i in range(len(items)))
        lines += [f"(declare-const sum_{side} Real) (assert (= sum_{side} (+ {terms})))"]
    lines += [
        f"(assert (< (* {q} sum_x) (* {p} sum_y)))",
        f"(assert (< (* {q} sum_y) (* {p} sum_x)))",
        "(check-sat)",
    ]
    return "\n".join(lines) + "\n"


def _real(value: Rational) -> str:
    above, below = format_number(value.numerator), format_number(value.denominator)
    return above if value.denominator == 1 else f"(/ {above} {below})"


def _examine(items: Sequence[Rational], pair: Pair, budget: Budget) -> Certificate:
    """Put the claim to Z3. A better pair is believed only once it has been added up."""
    text = claim(items, pair.ratio)
    status, reason, sides = _ask_z3(text, len(items), budget.seconds_left())
    if sides and (judge.defect(len(items), *sides) or ratio(items, *sides) >= pair.ratio):
        raise ContractViolation(
            f"Z3 answered {sides}, which is no pair with a ratio below {abbreviate(pair.ratio)}"
        )
    witness = make_pair(items, *sides) if sides else None
    return Certificate(status, reason, witness, pair.x, pair.y, pair.ratio, text)


def _ask_z3(text: str, n: int, seconds: float | None) -> tuple[Status, str, judge.Sides | None]:
    """Z3 works in a second thread, so that this one hears the deadline and Ctrl-C and stops it."""
    import z3  # type: ignore[import-untyped]  # Z3 ships no types

    context = z3.Context()

    def decide() -> tuple[Status, str, judge.Sides | None]:
        solver = z3.Solver(ctx=context)
        solver.set(ctrl_c=False)  # or Z3 takes the signal for itself and answers "unknown"
        solver.from_string(text)
        answer = solver.check()
        if answer == z3.unsat:
            return "accepted", "Z3 proved that no pair has a smaller ratio", None
        if answer != z3.sat:
            return "undecided", f"Z3 gave up: {solver.reason_unknown()}", None
        model = solver.model()
        x, y = (
            [i for i in range(n) if z3.is_true(model[z3.Bool(f"{side}{i}", context)])]
            for side in "xy"
        )
        return "rejected", "Z3 found a pair with a smaller ratio", (x, y)

    with ThreadPoolExecutor(1) as pool:
        work = pool.submit(decide)
        try:
            if wait([work], None if seconds is None else min(seconds, threading.TIMEOUT_MAX)).done:
                return work.result()
            return "undecided", "Z3 reached the time limit", None
        except z3.Z3Exception as error:
            return "undecided", f"Z3 gave up: {error}", None
        finally:
            while not work.done():  # Z3 forgets an interrupt that comes before it has started
                context.interrupt()
                wait([work], 0.01)
