"""Subset Sum Ratio on exact arithmetic: a reference solver, and an oracle for other solvers."""

from ssr_verified.budget import OutOfBudget
from ssr_verified.contracts import ContractViolation
from ssr_verified.problem import Pair
from ssr_verified.smt import Certificate, certify
from ssr_verified.solver import Solution, optimum, solve
from ssr_verified.verdict import Verdict, check

__all__ = [
    "Certificate",
    "ContractViolation",
    "OutOfBudget",
    "Pair",
    "Solution",
    "Verdict",
    "certify",
    "check",
    "optimum",
    "solve",
]
