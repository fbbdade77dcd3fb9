"""Subset Sum Ratio for CP-SAT and for Z3. docs/performance.md says why these models are fair."""

import time
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise

import z3  # type: ignore[import-untyped]  # Z3 ships no types
from ortools.sat.python import cp_model

from ssr_verified.judge import Sides
from ssr_verified.problem import make_pair
from ssr_verified.smt import claim

Search = Callable[[Sequence[int], Fraction, float], Sides | None]
"""Within so many seconds, a pair of the ascending items with a ratio below a limit, or None."""


def descend(search: Search, items: Sequence[int], eps: Fraction, seconds: float) -> Sides:
    """Start from the best neighbours, try for 1+ε at once, and else improve step by step."""
    deadline = time.monotonic() + seconds
    order = sorted(range(len(items)), key=items.__getitem__)
    values = [items[i] for i in order]
    neighbours = (make_pair(values, [i], [j]) for i, j in pairwise(range(len(values))))
    best = min(neighbours, key=lambda pair: pair.ratio)
    if best.ratio > 1 + eps > 1 and (found := search(values, 1 + eps, seconds)):
        best = make_pair(values, *found)
    while (limit := best.ratio / (1 + eps)) > 1:
        if not (found := search(values, limit, deadline - time.monotonic())):
            break
        best = make_pair(values, *found)
    return [order[i] for i in best.x], [order[i] for i in best.y]


def cp_sat(
    items: Sequence[int],
    limit: Fraction,
    seconds: float,
    *,
    workers: int,
    lp_level: int = 1,
    presolve: bool = True,
) -> Sides | None:
    """A `Search`, in which a limit of 1 asks for two equal sums. The defaults are CP-SAT's."""
    model = cp_model.CpModel()
    x, y = ([model.new_bool_var(f"{side}{i}") for i in range(len(items))] for side in "xy")
    for i in range(len(items)):
        model.add_at_most_one(x[i], y[i])
        model.add_bool_or(~y[i], *x[i + 1 :])  # by symmetry the largest item in use is in X
    model.add_bool_or(x)
    model.add_bool_or(y)
    sum_x, sum_y = (cp_model.LinearExpr.weighted_sum(side, items) for side in (x, y))
    if limit == 1:
        model.add(sum_x == sum_y)
    else:
        model.add(limit.denominator * sum_x < limit.numerator * sum_y)
        model.add(limit.denominator * sum_y < limit.numerator * sum_x)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(seconds, 0.001)
    solver.parameters.num_workers = workers
    solver.parameters.linearization_level = lp_level
    solver.parameters.cp_model_presolve = presolve
    status = solver.solve(model)
    if status == cp_model.MODEL_INVALID:
        raise ValueError(f"CP-SAT refused the model: {model.validate()}")
    if status == cp_model.UNKNOWN:
        raise TimeoutError
    if status == cp_model.INFEASIBLE:
        return None
    in_x, in_y = ([i for i, used in enumerate(side) if solver.value(used)] for side in (x, y))
    return in_x, in_y


def z3_search(items: Sequence[int], limit: Fraction, seconds: float) -> Sides | None:
    """A `Search` on the model of `certify`."""
    context = z3.Context()
    solver = z3.Solver(ctx=context)
    solver.set(timeout=max(1, int(seconds * 1000) + 1))
    solver.from_string(claim(items, limit))
    answer = solver.check()
    if answer == z3.unknown:
        raise TimeoutError
    if answer == z3.unsat:
        return None
    model = solver.model()
    x, y = (
        [i for i in range(len(items)) if z3.is_true(model[z3.Bool(f"{side}{i}", context)])]
        for side in "xy"
    )
    return x, y
