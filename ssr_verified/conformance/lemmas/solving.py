"""Our own answer to a request for a lemma."""

from ssr_verified import paper
from ssr_verified.budget import DEFAULT_MEMORY_LIMIT, Budget
from ssr_verified.conformance.cases import LemmaCase
from ssr_verified.conformance.protocol import write_points
from ssr_verified.solver import solve


def answer_fields(case: LemmaCase, seconds: float | None = None) -> dict[str, object]:
    """Raises `Exhausted` or `OutOfBudget` past the time or the default limit on memory."""
    budget, items = Budget(seconds, DEFAULT_MEMORY_LIMIT), list(case.items)
    match case.lemma:
        case "log":
            return {"log": paper.pigeonhole_log(case.x)}
        case "10":
            return {"points": write_points(p[:2] for p in paper.point_set(items, budget=budget))}
        case "13":
            return {"steepest": paper.steepest_to_the_right(case.p, case.q, budget=budget)}
        case "15":
            return {"match": paper.smallest_ratio_match(case.p, case.q, budget=budget)}
        case "22" if case.eps:  # OPT is at most OPT_L, and the literal method is far slower
            solution = solve(items, case.eps, time_limit=seconds)
            return {"x": solution.x, "y": solution.y}
        case "21":
            pair = paper.root_two_approximation(items)
            return {"x": pair.x, "y": pair.y}
    best = paper.optimum_with_largest(items, budget=budget)
    assert best  # with no bound to beat, there is always a pair
    return {"x": best.x, "y": best.y}
