"""Files of cases: each line is a request, with its format, family and exact optimum added."""

import json
from collections.abc import Iterable
from fractions import Fraction

from ssr_verified.budget import OutOfBudget
from ssr_verified.conformance.cases import Case, Limits
from ssr_verified.conformance.protocol import case_from, read_object, request_fields
from ssr_verified.numerals import format_number
from ssr_verified.solver import optimum

FORMAT = 1
"""Raised only when a reader of the old format would misread the new. New keys do not raise it."""


def proven_optimum(case: Case, seconds: float) -> Fraction | None:
    """OPT, if the solver finds it and the judge confirms it in time."""
    try:
        solution = optimum(case.items, time_limit=seconds)
    except OutOfBudget:
        return None
    return solution.ratio if solution.checked else None


def write_vector(case: Case, opt: Fraction | None) -> str:
    stated = {} if opt is None else {"optimum": format_number(opt)}
    return json.dumps({**request_fields(case), **stated, "family": case.family, "format": FORMAT})


def write_vectors(cases: Iterable[Case]) -> str:
    """Cases to be replayed. One whose optimum is out of reach is written without it."""
    return "".join(f"{write_vector(case, proven_optimum(case, 10))}\n" for case in cases)


def read_vectors(lines: Iterable[str], limits: Limits) -> list[Case]:
    """The cases in a file. A bare request will do, and a stated optimum is never relied on."""
    cases = []
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            fields = read_object(line)
            if fields.get("format", FORMAT) != FORMAT:
                raise ValueError(f"not in format {FORMAT}, the only one that this version reads")
            cases.append(case_from(fields))
            if objection := limits.objection(cases[-1]):
                raise ValueError(f"the case is outside the limits of this run: {objection}")
        except ValueError as error:
            raise ValueError(f"line {number}: {error}") from None
    return cases
