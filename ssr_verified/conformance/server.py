"""Our own solver at the far end of the protocol."""

import json
from collections.abc import Iterable, Iterator

from ssr_verified.budget import Exhausted, OutOfBudget
from ssr_verified.conformance.cases import Case, LemmaCase
from ssr_verified.conformance.lemmas.solving import answer_fields
from ssr_verified.conformance.protocol import read_request, write_answer, write_skip
from ssr_verified.solver import optimum, solve


class BadRequest(Exception):
    """A line is not a request."""


def answers(lines: Iterable[str], text: bool) -> Iterator[str]:
    """An answer for each request as it comes, or a skip where memory runs out."""
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            case = read_request(line, text)
        except ValueError as error:
            raise BadRequest(f"line {number}: {error}") from None
        try:
            yield _answer(case, text)
        except (OutOfBudget, Exhausted) as stop:
            yield write_skip(case.id, str(stop), text)


def _answer(case: Case, text: bool) -> str:
    if isinstance(case, LemmaCase):
        return json.dumps({"id": case.id, **answer_fields(case)})
    solution = solve(case.items, case.eps) if case.eps else optimum(case.items)
    return write_answer(case.id, solution.x, solution.y, text)
