"""A number whose value is left open. Arithmetic is exact, and comparing it forks the path."""

from collections.abc import Sequence
from fractions import Fraction
from math import prod
from typing import Self, TypeVar, Union

from proofs.machinery.paths import Path
from proofs.machinery.polynomials import Polynomial, collect, multiply

T = TypeVar("T")
Operand = Union["Symbol", int, Fraction]


def _polynomial(value: object) -> Polynomial:
    if isinstance(value, Symbol):
        return value.polynomial
    if isinstance(value, int | Fraction):
        return collect([((), value)])
    raise TypeError(f"{value!r} is not an exact number")


class Symbol:
    """It has no hash and no conversion to `int` or `float`, so code cannot use its value unseen."""

    def __init__(self, path: Path, polynomial: Polynomial) -> None:
        self.path, self.polynomial = path, polynomial

    def __add__(self, other: Operand) -> Self:
        return type(self)(self.path, collect(self.polynomial + _polynomial(other)))

    def __mul__(self, other: Operand) -> Self:
        return type(self)(self.path, multiply(self.polynomial, _polynomial(other)))

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Self:
        return type(self)(self.path, tuple((m, -a) for m, a in self.polynomial))

    def __sub__(self, other: Operand) -> Self:
        return self + -other

    def __rsub__(self, other: Operand) -> Self:
        return -self + other

    def __pow__(self, exponent: int) -> Self:
        if exponent < 1:
            raise ValueError("the exponent must be at least 1")
        return prod([self] * (exponent - 1), start=self)

    def __lshift__(self, bits: int) -> Self:
        return self * (1 << bits)

    def __rshift__(self, bits: int) -> Self:
        return self // (1 << bits)

    def __abs__(self) -> Self:
        return -self if self < 0 else self

    def __gt__(self, other: Operand) -> bool:
        return self.path.is_positive((self - other).polynomial)

    def __lt__(self, other: Operand) -> bool:
        return self.path.is_positive((-self + other).polynomial)

    def __le__(self, other: Operand) -> bool:
        return not self > other

    def __ge__(self, other: Operand) -> bool:
        return not self < other

    def __eq__(self, other: object) -> bool:
        difference = self - Symbol(self.path, _polynomial(other))
        return not (difference > 0 or difference < 0)

    def __bool__(self) -> bool:
        return self != 0

    # A quotient or a floor is a new variable, with the conditions that define it.

    def __truediv__(self, other: Operand) -> Self:
        if not isinstance(other, Symbol):
            return self * Fraction(1, other)
        if not other:
            raise ZeroDivisionError("the divisor can be zero")
        quotient = type(self)(self.path, self.path.declare("quotient"))
        self.path.restrict((quotient * other - self).polynomial, "=")
        return quotient

    def __rtruediv__(self, other: Operand) -> Self:
        return (self * 0 + other) / self

    def __floor__(self) -> Self:
        whole = type(self)(self.path, self.path.declare("floor", whole=True))
        self.path.restrict((whole - self).polynomial, "<=")
        self.path.restrict((whole + 1 - self).polynomial, ">")
        return whole

    def __ceil__(self) -> Self:
        return -(-self).__floor__()

    def __floordiv__(self, other: Operand) -> Self:
        return (self / other).__floor__()

    # Shipped code takes a Fraction apart to cross-multiply. A symbol is itself over one.

    @property
    def numerator(self) -> Self:
        return self

    @property
    def denominator(self) -> int:
        return 1


class Draw:
    """Where a proof gets its numbers. Each call takes their labels, separated by spaces."""

    def __init__(self, path: Path) -> None:
        self._path = path

    def reals(self, labels: str, whole: bool = False) -> list[Symbol]:
        return [Symbol(self._path, self._path.declare(label, whole)) for label in labels.split()]

    def positive(self, labels: str, whole: bool = False) -> list[Symbol]:
        symbols = self.reals(labels, whole)
        for symbol in symbols:
            self._path.restrict(symbol.polynomial, ">")
        return symbols

    def ascending(self, n: int) -> list[Symbol]:
        """An instance: n positive items in order, ties allowed."""
        items = self.positive("item " * n)
        for i in range(1, n):
            self._path.restrict((items[i - 1] - items[i]).polynomial, "<=")
        return items

    def eps(self) -> Symbol:
        """Any ε with 0 < ε < 1."""
        [eps] = self.positive("eps")
        self._path.restrict((1 - eps).polynomial, ">")
        return eps

    def one_of(self, options: Sequence[T]) -> T:
        """Each option in turn, on paths of its own."""
        return next((option for option in options[:-1] if self.reals("choice")[0] > 0), options[-1])
