"""The only module that touches Z3. It asks one question, in SMT-LIB: can all of this be true?"""

from collections.abc import Sequence
from itertools import product

import z3  # type: ignore[import-untyped, unused-ignore]  # Z3 ships no types

RESOURCE_LIMITS = (30_000, 300_000, 3_000_000, 30_000_000)
"""In Z3's own count of its work, so the machine's speed decides nothing."""

# Z3's default for non-linear arithmetic switches methods by the clock, so name the methods. Each
# has a turn under each limit: one that suits whole numbers, and nlsat before and after factoring.
_WHOLE = "(check-sat-using (then (with simplify :elim_to_real true) smt))"
_LINEAR = ["(check-sat)", _WHOLE]
_NON_LINEAR = ["(check-sat-using (then simplify nlsat))", _WHOLE, "(check-sat-using qfnra-nlsat)"]


class Unknown(Exception):
    """Z3 answered neither yes nor no."""


class Prover:
    """One Z3 context. Each proof has its own, so that none depends on what ran before it."""

    def __init__(self) -> None:
        self._context = z3.Context()

    def satisfiable(self, commands: Sequence[str], linear: bool) -> bool:
        self._run("\n".join(["(push)", *commands]))
        answer = self._check(linear)
        self._run("(pop)")
        return answer

    def example(self, commands: Sequence[str], linear: bool, names: Sequence[str]) -> str:
        """Values of `names` that satisfy the commands, which must be satisfiable."""
        self._run("\n".join(["(push)", *commands]))
        self._check(linear)
        values = [f"{name} = {self._run(f'(eval {name} :completion true)')}" for name in names]
        self._run("(pop)")
        return ", ".join(values)

    def _check(self, linear: bool) -> bool:
        for limit, method in product(RESOURCE_LIMITS, _LINEAR if linear else _NON_LINEAR):
            answer = self._run(f"(set-option :rlimit {limit}) {method} (set-option :rlimit 0)")
            if answer in ("sat", "unsat"):
                return answer == "sat"
        raise Unknown(answer)

    def _run(self, script: str) -> str:
        try:
            return str(z3.Z3_eval_smtlib2_string(self._context.ref(), script)).strip()
        except z3.Z3Exception as error:
            raise Unknown(str(error)) from error
