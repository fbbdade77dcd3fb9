"""A Python function as a solver. It runs in the caller's thread, so nothing stops it."""

import time
import traceback
from collections.abc import Callable
from fractions import Fraction
from math import inf
from typing import Any

from ssr_verified.conformance.cases import Case
from ssr_verified.conformance.replies import Answer, Fault, Reply
from ssr_verified.conformance.stderr import digest
from ssr_verified.verdict import index_list

# Any: a solver may declare a list of int or of Fraction, whichever the limits give it.
Solve = Callable[[list[Any], Fraction], object]


class Function:
    running = True

    def __init__(self, solve: Solve) -> None:
        self._solve, self.seconds = solve, 0.0

    def ask(self, case: Case, seconds: float = inf) -> Reply:
        started = time.monotonic()
        try:
            result = self._solve(list(case.items), case.eps)
        except Exception as error:
            trace = "".join(traceback.format_exception(error)[2:])
            return Fault("crash", f"raised {type(error).__name__}", digest(trace))
        finally:
            self.seconds = time.monotonic() - started
        sides = (result.x, result.y) if hasattr(result, "x") and hasattr(result, "y") else result
        if isinstance(sides, tuple | list) and len(sides) == 2:
            try:
                return Answer(index_list("x", sides[0]), index_list("y", sides[1]))
            except TypeError as error:
                return Fault("protocol", f"returned something other than two lists: {error}")
        return Fault("protocol", f"returned a {type(result).__name__}, not two lists of indices")

    def finish(self) -> None:
        """There is no process to end, to stop or to abandon."""

    stop = abandon = finish
