"""Conditions as SMT-LIB, and Z3's word on them. Only `unsat` proves anything."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import z3  # type: ignore[import-untyped, unused-ignore]  # Z3 has no types; only this file sees it

from proofs.verifier.terms import Symbol, Term, conjunction, negation

WORK = 2_000_000
"""Z3's own count of work for one attempt. Unlike a clock, it gives the same result every time."""

TIMES = "times"


@dataclass(frozen=True, eq=False)
class Condition:
    name: str
    facts: Sequence[Term]
    goal: Term

    def attempts(self) -> Iterator[str]:
        """Scripts of which any one proves the goal, if it is `unsat`.

        First a product is a function of which Z3 knows only that it commutes. Then it is a real
        product, and facts with quantifiers are left out.
        """
        claims = [*self.facts, negation(self.goal)]
        yield (first := _script(claims, products=False))
        if f"({TIMES} " in first:
            yield _script([*(c for c in self.facts if not c.quantified), claims[-1]], products=True)

    def proof(self) -> str | None:
        """The script that Z3 found `unsat`, if any."""
        return next((script for script in self.attempts() if is_unsat(script, WORK)), None)

    def is_empty(self) -> bool:
        """Whether a short search finds the facts contradictory."""
        return any(is_unsat(script, WORK // 50) for script in self.attempts())


def _script(claims: Sequence[Term], products: bool) -> str:
    symbols: dict[str, Symbol] = {}
    waiting = list(claims)
    for term in waiting:
        for name, symbol in term.symbols.items():
            if name not in symbols:
                symbols[name] = symbol
                waiting += [*symbol.parameters, *symbol.facts]
    types = [type for symbol in symbols.values() for type in (*symbol.inputs, symbol.type)]
    lines = ["(set-logic ALL)", *(line for type in types for line in type.declarations())]
    for name, symbol in symbols.items():
        if products and name == TIMES:
            lines.append(f"(define-fun {TIMES} ((a Real) (b Real)) Real (* a b))")
        elif not symbol.declared_by_its_sort:
            inputs = " ".join(type.sort for type in symbol.inputs)
            lines.append(f"(declare-fun {name} ({inputs}) {symbol.type.sort})")
    facts = _instances(claims) if products else map(_for_all_parameters, symbols.values())
    lines += [f"(assert {text})" for text in [*facts, *(claim.text for claim in claims)] if text]
    return "\n".join([*dict.fromkeys(lines), "(check-sat)\n"])


def _for_all_parameters(symbol: Symbol) -> str:
    if not symbol.facts:
        return ""
    variables = " ".join(f"({p.text} {p.type.sort})" for p in symbol.parameters)
    facts, pattern = conjunction(symbol.facts).text, symbol(*symbol.parameters).text
    return f"(forall ({variables}) (! {facts} :pattern ({pattern})))" if variables else facts


def _instances(claims: Sequence[Term]) -> Iterator[str]:
    """What is known of each function at the arguments that it has here, without quantifiers."""
    waiting, seen = list(claims), set()
    for term in waiting:
        if term.text not in seen and not term.binds:
            seen.add(term.text)
            waiting += term.args
            if isinstance(term.head, Symbol) and term.head.facts:
                values = {
                    p.text: arg for p, arg in zip(term.head.parameters, term.args, strict=True)
                }
                facts = [_substitute(f, values) for f in term.head.facts if not f.quantified]
                waiting += facts
                yield from (fact.text for fact in facts)


def _substitute(term: Term, values: dict[str, Term]) -> Term:
    return values.get(term.text) or Term(
        term.head, [_substitute(a, values) for a in term.args], term.type
    )


@cache
def is_unsat(script: str, work: int) -> bool:
    """Quantifiers are only ever matched with terms at hand, so no irrational number can arise."""
    context = z3.Context()
    solver = z3.SimpleSolver(ctx=context)
    if "(forall " not in script and "(exists " not in script:
        solver = z3.Solver(ctx=context)
    solver.set(rlimit=work, timeout=60_000)
    solver.set("smt.mbqi", False, "smt.auto_config", False)
    solver.from_string(script)
    return bool(solver.check() == z3.unsat)
