"""Files of cases: each line is a request, with its format, its family and what is right added."""

import json
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress

from ssr_verified.budget import DEFAULT_MEMORY_LIMIT, Budget, Exhausted, OutOfBudget
from ssr_verified.conformance.cases import Case, LemmaCase, Limits
from ssr_verified.conformance.lemmas.solving import answer_fields
from ssr_verified.conformance.protocol import case_from, read_object, request_fields
from ssr_verified.numerals import Rational, format_number
from ssr_verified.paper import optimum_with_largest
from ssr_verified.solver import optimum

FORMAT = 1
"""Raised only when a reader of the old format would misread the new. New keys do not raise it."""

_LEMMA_ITEMS = 24  # Lemma 16 is quick on so many
_TIE_ITEMS = 64  # so many of the largest go to the lattice


def expected(case: Case, seconds: float) -> dict[str, object]:
    """What an answer is held against, or nothing if that is not found in time.

    It is OPT, confirmed by the judge. For Lemma 16 and Theorem 22 it is OPT_L, and for the others
    one right answer. Lemma 21's is at most √2 or else optimal, so it settles what passes.
    """
    try:
        if not isinstance(case, LemmaCase):
            solution = optimum(case.items, time_limit=seconds)
            return {"optimum": format_number(solution.ratio)} if solution.checked else {}
        if case.lemma not in ("16", "22"):
            return answer_fields(case, seconds)
        budget = Budget(seconds, DEFAULT_MEMORY_LIMIT)
        if _largest_ties(case.items, seconds / 6):
            return {"optimum": "1"}
        best = optimum_with_largest(list(case.items), budget=budget)
    except (OutOfBudget, Exhausted):
        return {}
    return {"optimum": format_number(best.ratio)}


def _largest_ties(items: Sequence[Rational], seconds: float) -> bool:
    """Whether two equal sums with the largest item were found, among too many for Lemma 16."""
    if items[-2] == items[-1]:
        return True
    end, rest = time.monotonic() + seconds, sorted(set(items))[-_TIE_ITEMS:]
    with suppress(OutOfBudget):
        while len(items) > _LEMMA_ITEMS and len(rest) > 1 and (left := end - time.monotonic()) > 0:
            tie = optimum(rest, time_limit=left)
            if tie.ratio > 1 or len(rest) - 1 in tie.x + tie.y:
                return tie.ratio == 1
            del rest[min(tie.x + tie.y)]
    return False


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
