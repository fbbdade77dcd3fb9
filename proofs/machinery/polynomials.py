"""Polynomials with exact coefficients, in one normal form, and their SMT-LIB text."""

from collections.abc import Iterable
from fractions import Fraction
from math import lcm

Monomial = tuple[str, ...]
"""The names that are multiplied, in order. The empty monomial is 1."""

Polynomial = tuple[tuple[Monomial, int | Fraction], ...]
"""Monomials in order, each once, with coefficients other than zero."""


def collect(terms: Iterable[tuple[Monomial, int | Fraction]]) -> Polynomial:
    """The sum of the terms."""
    sums: dict[Monomial, int | Fraction] = {}
    for monomial, coefficient in terms:
        sums[monomial] = sums.get(monomial, 0) + coefficient
    return tuple(sorted(term for term in sums.items() if term[1]))


def multiply(left: Polynomial, right: Polynomial) -> Polynomial:
    return collect((tuple(sorted(m + n)), a * b) for m, a in left for n, b in right)


def degree(polynomial: Polynomial) -> int:
    return max((len(monomial) for monomial, _ in polynomial), default=0)


def smtlib(polynomial: Polynomial) -> str:
    """A positive multiple of it, with whole coefficients. That has the same sign."""
    scale = lcm(*(a.denominator for _, a in polynomial))
    terms = (f"(* 1.0 {_numeral(int(a * scale))} {' '.join(names)})" for names, a in polynomial)
    return f"(+ 0.0 0.0 {' '.join(terms)})"


def _numeral(value: int) -> str:
    return f"(- {-value}.0)" if value < 0 else f"{value}.0"
