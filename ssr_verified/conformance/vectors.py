"""Files of cases: each line is a request, with its format, its family and what is right added."""

import json
import time
from collections.abc import Iterable

from ssr_verified.budget import DEFAULT_MEMORY_LIMIT, Budget, Exhausted, OutOfBudget
from ssr_verified.conformance.cases import Case, LemmaCase, Limits
from ssr_verified.conformance.lemmas.solving import answer_fields
from ssr_verified.conformance.protocol import RESULT_KEYS, case_from, read_object, request_fields
from ssr_verified.numerals import format_number
from ssr_verified.paper import optimum_with_largest
from ssr_verified.solver import optimum

FORMAT = 1
"""Raised only when a reader of the old format would misread the new. New keys do not raise it."""


def expected(case: Case, seconds: float) -> dict[str, object]:
    """What an answer is held against, or nothing if that is not found in time.

    It is OPT, confirmed by the judge. For a lemma it is OPT_L, or else one right answer.
    """
    try:
        if not isinstance(case, LemmaCase):
            solution = optimum(case.items, time_limit=seconds)
            return {"optimum": format_number(solution.ratio)} if solution.checked else {}
        if case.lemma in RESULT_KEYS:
            return answer_fields(case, seconds)
        best = optimum_with_largest(list(case.items), budget=Budget(seconds, DEFAULT_MEMORY_LIMIT))
    except (OutOfBudget, Exhausted):
        return {}
    return {"optimum": format_number(best.ratio)}


def write_vector(case: Case, stated: dict[str, object]) -> str:
    return json.dumps({**request_fields(case), **stated, "family": case.family, "format": FORMAT})


def write_vectors(cases: Iterable[Case]) -> str:
    """Cases to be replayed. Their optima share 20 s, and one that is not found is left out."""
    end = time.monotonic() + 20
    lines = []
    for case in cases:
        seconds = min(10, end - time.monotonic())
        lines.append(write_vector(case, expected(case, seconds) if seconds > 0 else {}) + "\n")
    return "".join(lines)


def read_vectors(lines: Iterable[str], limits: Limits) -> list[Case]:
    """The cases in a file. A stated optimum is never relied on.

    A bare request will do, and one without an id gets the number of its line.
    """
    cases = []
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            fields = read_object(line)
            if fields.get("format", FORMAT) != FORMAT:
                raise ValueError(f"not in format {FORMAT}, the only one that this version reads")
            cases.append(case_from({"id": number, **fields}))
            if objection := limits.objection(cases[-1]):
                raise ValueError(f"the case is outside the limits of this run: {objection}")
        except ValueError as error:
            raise ValueError(f"line {number}: {error}") from None
    return cases
