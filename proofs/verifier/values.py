"""Conversions between types, truth, arithmetic and comparisons."""

import ast
import operator
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce

from proofs.language import Function
from proofs.verifier import table
from proofs.verifier.path import Path
from proofs.verifier.terms import (
    FALSE,
    TRUE,
    Symbol,
    Term,
    apply,
    at,
    conjunction,
    construct,
    disjunction,
    empty,
    holds,
    length,
    negation,
    number,
    part,
    parts,
    string,
    tabulate,
    times,
    within,
)
from proofs.verifier.types import (
    BOOL,
    CLASS,
    COLLECTIONS,
    FRACTION,
    INT,
    NONE,
    NOTHING,
    NUMBERS,
    OBJECT,
    RATIONAL,
    STR,
    UNKNOWN,
    Type,
    Unsupported,
    either,
    list_of,
)

ZERO = number(0)
RANGE = "span_Int_Int"  # the symbol of the row `span`, whose arguments are read off directly
_LINEAR = {ast.Add: ("+", operator.add), ast.Sub: ("-", operator.sub)}
_LINEAR |= {ast.Mult: ("*", operator.mul)}
_ORDER = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
_BITWISE: dict[object, Function] = {ast.LShift: table.shift_left, ast.RShift: table.shift_right}
_BITWISE |= {ast.BitOr: table.bit_or, ast.BitAnd: table.bit_and}


def type_is(value: Term, name: str) -> Term:
    return holds("=", apply("type", CLASS, value), string(name))


def _as_rational(value: Term) -> Term:
    symbol = Symbol("rational", [OBJECT], RATIONAL)
    symbol.parameters = [it := Symbol("it", (), OBJECT)()]
    same = holds("=", symbol(it), Term("to_real", [apply("int", INT, it)], RATIONAL))
    symbol.facts = [holds("=>", type_is(it, "int"), same)]
    return symbol(value)


def _as_object(value: Term, which: Term) -> Term:
    """1 and Fraction(1) are two objects of one value. `which` tells them apart."""
    symbol = Symbol(f"object_{value.type.sort}", [value.type, BOOL], OBJECT)
    k = Symbol(f"it_{value.type.sort}", (), value.type)()
    symbol.parameters = k, Symbol("which", (), BOOL)()
    it = symbol(*symbol.parameters)
    symbol.facts = [holds("=", _as_rational(it), k)]
    if value.type == INT:
        symbol.facts = [type_is(it, "int"), holds("=", apply("int", INT, it), k)]
    return symbol(value, which)


def is_none(value: Term) -> Term:
    if value.type.kind == "optional":
        return holds("=", value, construct(value.type))
    if value.type in (OBJECT, UNKNOWN):
        return apply("is_none", BOOL, value)
    return TRUE if value.type == NONE else FALSE


class Values(Path):
    def cast(self, value: Term, type: Type) -> Term:
        """The same Python value, as a term of another type."""
        old = value.type
        if old == type or (old == FRACTION and type == RATIONAL):
            return value.typed(type)
        if type == UNKNOWN and not old.holds_a(*COLLECTIONS, "static"):
            return self.fresh(UNKNOWN)
        if type.kind == "optional" and old.kind == "optional":
            with self.under(negation(is_none(value))):
                some = self.cast(part(value, 0), type)
            return self.choice(is_none(value), construct(type), some)
        if type.kind == "optional":
            return construct(type, *([] if old == NONE else [self.cast(value, type.parts[0])]))
        if old.kind == "optional":
            return self.cast(self.present(value), type)
        if old == INT and type == RATIONAL:
            if value.constant is not None:
                return number(Fraction(value.constant)).typed(RATIONAL)
            return Term("to_real", [value], RATIONAL)
        if old == OBJECT and type == INT:
            self.need("the object is an int", type_is(value, "int"))
            return apply("int", INT, value)
        if old == OBJECT and type == RATIONAL:
            terms = [apply(name, OBJECT, value) for name in FRACTION_PARTS]
            above, below = (apply("int", INT, term) for term in terms)
            lowest = holds("=", apply("gcd", INT, above, below), number(1))
            inside = [*(type_is(term, "int") for term in terms), holds(">", below, ZERO), lowest]
            whole, fraction = type_is(value, "int"), type_is(value, "Fraction")
            self.need("the object is exact", disjunction([whole, conjunction([fraction, *inside])]))
            return _as_rational(value)
        if old in NUMBERS and type == OBJECT:
            return _as_object(value, TRUE if old == INT else self.fresh(BOOL))
        fits = (len(old.parts), old.python) == (len(type.parts), type.python)
        if old.kind == type.kind == "tuple" and fits:
            return construct(type, *map(self.cast, parts(value), type.parts))
        if old.kind == "tuple" and type.kind == ("iterator" if old.is_iterator else "list"):
            return self.cast(self.display(parts(value)), type)
        if old.kind in COLLECTIONS and type.kind in (old.kind, "iterator"):
            if old.parts[0] == NOTHING:
                return empty(type)
            index = self.variable(INT)
            with self.under(within(ZERO, index, length(value)), index):
                element = self.cast(at(value, index), type.parts[0])
            if (old.parts[0], type.parts[0]) == (RATIONAL, OBJECT) and not value.args:
                which = apply(f"which_{value.name}", BOOL, index)  # fixed for a variable's places
                element = _as_object(at(value, index), which)
            same = old.sort == type.sort
            return (value if same else tabulate(length(value), index, element)).typed(type)
        raise Unsupported(f"{old} is used as {type}")

    def present(self, value: Term) -> Term:
        if value.type.kind != "optional":
            return value
        self.need("the value is not None", negation(is_none(value)))
        return part(value, 0)

    def numeric(self, value: Term) -> Term:
        value = self.present(value)
        return value if value.type in NUMBERS else self.cast(value, RATIONAL)

    def alike(self, *values: Term) -> list[Term]:
        type = reduce(either, (value.type for value in values))
        return [self.cast(value, type) for value in values]

    def choice(self, condition: Term, yes: Term, no: Term) -> Term:
        yes, no = self.alike(yes, no)
        if yes.text == no.text or condition.text in ("true", "false"):
            return no if condition.text == "false" else yes
        value = Term("ite", [condition, yes, no], yes.type)
        return self.named(value) if value.type.holds_a(*COLLECTIONS) else value

    def listed(self, value: Term) -> Term:
        """What `list(value)` holds."""
        value = self.present(value)
        if value.type.kind == "tuple":
            return self.display(parts(value))
        if value.type.kind not in COLLECTIONS:
            raise Unsupported(f"{value.type} is used as a list")
        return value.typed(list_of(value.type.parts[0]))

    def display(self, elements: Sequence[Term]) -> Term:
        return reduce(self.appended, elements, empty(list_of(NOTHING)))

    def appended(self, values: Term, value: Term) -> Term:
        type = either(values.type.parts[0], self.storable(value).type)
        return self.row(table.appended, self.cast(values, list_of(type)), self.cast(value, type))

    def storable(self, value: Term) -> Term:
        if value.type.is_iterator or value.type.kind == "static":
            raise Unsupported("an iterator or a function is stored")
        return value

    def truth(self, value: Term) -> Term:
        type = value.type
        if type == BOOL:
            return value
        if type == STR:
            return negation(holds("=", value, string("")))
        if type in (*NUMBERS, OBJECT):
            return self.compare(ast.NotEq(), self.numeric(value), ZERO)
        if type.kind in ("list", "set"):
            return holds(">", length(value), ZERO)
        if type.kind == "optional":
            return conjunction([negation(is_none(value)), self.truth(part(value, 0))])
        if type == UNKNOWN:
            return self.fresh(BOOL)
        if type.kind in ("none", "tuple") and not type.is_iterator:
            return TRUE if type.parts else FALSE
        if type.kind == "record" and not {"__bool__", "__len__"} & {*dir(type.python)}:
            return TRUE
        raise Unsupported(f"the truth of {type}")

    def arithmetic(self, op: ast.operator, a: Term, b: Term) -> Term:
        if UNKNOWN in (a.type, b.type):
            return self.alike(self.cast(a, UNKNOWN), self.cast(b, UNKNOWN), self.fresh(UNKNOWN))[2]
        if isinstance(op, ast.Add) and a.type.kind == b.type.kind == "list":
            return self.row(table.joined, *self.alike(a, b))
        a, b = self.numeric(a), self.numeric(b)
        whole, exact = a.type == b.type == INT, FRACTION in (a.type, b.type)
        if type(op) in _LINEAR:
            result = INT if whole else FRACTION if exact else RATIONAL
            name, function = _LINEAR[type(op)]
            if a.constant is not None and b.constant is not None:
                return number(function(a.constant, b.constant)).typed(result)
            if name == "*" and a.constant is b.constant is None:
                return self.row(table.product, a, b) if whole else self.product(a, b).typed(result)
            return Term(name, self.alike(a, b), result)
        if isinstance(op, ast.Div) and (exact or self.ghost):  # an int over an int is a float
            return self.quotient(a, b)
        if isinstance(op, ast.FloorDiv):
            if whole and (b.constant or 0) > 0:
                return Term("div", [a, b], INT)
            return self.row(table.floor_quotient, *self.alike(a, b))
        if isinstance(op, ast.Mod):
            below = self.arithmetic(ast.Mult(), self.arithmetic(ast.FloorDiv(), a, b), b)
            return self.arithmetic(ast.Sub(), a, below)
        if isinstance(op, ast.Pow) and b.type == INT and 1 <= (b.constant or 0) <= 8:
            powers = [a] * int(b.constant or 0)
            return reduce(lambda x, y: self.arithmetic(ast.Mult(), x, y), powers)
        if isinstance(op, ast.Pow) and whole and a.constant == 2:
            self.need("the exponent is not negative", holds(">=", b, ZERO))
            return self.row(table.power_of_two, b)
        if isinstance(op, ast.Pow) and b.type == INT:
            if not exact:  # an int to a negative power is a float
                self.need("the exponent is not negative", holds(">=", b, ZERO))
            if a.constant is not None and isinstance(b.constant, int) and b.constant >= 0:
                return number(a.constant**b.constant).typed(a.type)
            return self.row(table.power, a, b).typed(FRACTION if exact else RATIONAL)
        if whole and type(op) in _BITWISE:
            return self.row(_BITWISE[type(op)], a, b)
        raise Unsupported(f"{type(op).__name__} of {a.type} and {b.type}")

    def product(self, a: Term, b: Term) -> Term:
        return times(self.cast(a, RATIONAL), self.cast(b, RATIONAL))

    def quotient(self, a: Term, b: Term) -> Term:
        if b.constant:
            return self.arithmetic(ast.Mult(), a, number(1 / Fraction(b.constant)))
        self.survive(self.truth(b))
        return self.row(table.quotient, a, b)

    def compare(self, op: ast.cmpop, a: Term, b: Term) -> Term:
        match op:
            case ast.NotEq() | ast.IsNot() | ast.NotIn():
                plain = {ast.NotEq: ast.Eq, ast.IsNot: ast.Is, ast.NotIn: ast.In}[type(op)]
                return negation(self.compare(plain(), a, b))
            case ast.Is() if b.type == NONE:
                return is_none(a)
            case ast.Is() if a.type == CLASS:
                if b.type.python in (int, Fraction):
                    return holds("=", a, string("int" if b.type.python is int else "Fraction"))
                if b.type == a.type:
                    return holds("=", a, b)
            case ast.In() if b.type.kind == "tuple":
                return disjunction(self.compare(ast.Eq(), a, each) for each in parts(b))
            case ast.In():
                values = self.listed(b)
                if values.type.parts[0] == NOTHING:
                    return FALSE
                element = self.comparable(self.cast(a, values.type.parts[0]))
                if values.name == RANGE:
                    return within(values.args[0], element, values.args[1])
                return self.row(table.contains, values, element)
            case ast.Eq() | ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE() if UNKNOWN in (
                a.type,
                b.type,
            ):
                return self.truth(self.arithmetic(ast.Sub(), a, b))
            case ast.Eq():
                if OBJECT in (a.type, b.type) and a.type != b.type:
                    a, b = self.numeric(a), self.numeric(b)
                return holds("=", *map(self.comparable, self.alike(a, b)))
            case ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE():
                if a.type.kind == b.type.kind == "tuple":
                    return self.by_first_difference(op, self.storable(a), self.storable(b))
                return holds(_ORDER[type(op)], *self.alike(self.numeric(a), self.numeric(b)))
        raise Unsupported(f"{type(op).__name__} of {a.type} and {b.type}")

    def comparable(self, value: Term) -> Term:
        """Where Python's `==` is not Z3's: a list differs from a tuple, and an object may lie."""
        kinds = (*COLLECTIONS, "object", "class", "unknown", "record")
        if not self.ghost and self.storable(value).type.holds_a(*kinds):
            raise Unsupported(f"equality of {value.type}")
        return value

    def by_first_difference(self, op: ast.cmpop, a: Term, b: Term) -> Term:
        claim = self.compare(op, number(len(a.type.parts)), number(len(b.type.parts)))
        for x, y in reversed(list(zip(parts(a), parts(b), strict=False))):
            claim = self.choice(self.compare(ast.Eq(), x, y), claim, self.compare(op, x, y))
        return claim


FRACTION_PARTS = ("numerator", "denominator")
