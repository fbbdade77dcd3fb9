"""How hypotheses and conclusions are attached to a lemma, and which of them run when.

`requires` and `ensures` always run, also under `python -O`. A condition that needs enumeration
starts with `too_costly(...) or`, and so runs only in paranoid mode and on small inputs.
"""

import inspect
import numbers
import operator
import reprlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import cache
from typing import ParamSpec, Protocol, TypeVar

import icontract

from ssr_verified import exhaustive
from ssr_verified.numerals import Rational, abbreviate
from ssr_verified.problem import N, Pair, total

ENUMERATION_LIMIT = 10
"""Paranoid mode enumerates for at most this many items."""

_paranoid = ContextVar("paranoid", default=False)

P = ParamSpec("P")
T = TypeVar("T")


class Decorator(Protocol):
    def __call__(self, lemma: Callable[P, T], /) -> Callable[P, T]: ...


class ContractViolation(AssertionError):
    """A hypothesis or conclusion of a lemma is false, or the judge rejected our own answer."""


@contextmanager
def paranoid_mode(enabled: bool = True) -> Iterator[None]:
    """Within this block, and this thread alone, run the conditions that need enumeration."""
    token = _paranoid.set(enabled)
    try:
        yield
    finally:
        _paranoid.reset(token)


def is_paranoid() -> bool:
    return _paranoid.get()


def too_costly(size: int, limit: int = ENUMERATION_LIMIT) -> bool:
    return size > limit or not is_paranoid()


def requires(claim: str, condition: Callable[..., bool]) -> Decorator:
    """A hypothesis. The condition takes, by name, the arguments that it needs."""

    def attach(lemma: Callable[P, T]) -> Callable[P, T]:
        def error(_ARGS: Sequence[object], _KWARGS: Mapping[str, object]) -> ContractViolation:
            return _violation(lemma, f"requires that {claim}", _ARGS, _KWARGS, {})

        return icontract.require(condition, claim, enabled=True, error=error)(lemma)

    return attach


def ensures(claim: str, condition: Callable[..., bool]) -> Decorator:
    """A conclusion. The condition may also take `result`."""

    def attach(lemma: Callable[P, T]) -> Callable[P, T]:
        def error(
            _ARGS: Sequence[object], _KWARGS: Mapping[str, object], result: object
        ) -> ContractViolation:
            failure = f"failed to ensure that {claim}"
            return _violation(lemma, failure, _ARGS, _KWARGS, {"result": result})

        return icontract.ensure(condition, claim, enabled=True, error=error)(lemma)

    return attach


def _violation(
    lemma: Callable[..., object],
    failure: str,
    args: Sequence[object],
    kwargs: Mapping[str, object],
    more: Mapping[str, object],
) -> ContractViolation:
    """Name the lemma, by the words before the colon that starts its docstring, and the values."""
    title = (lemma.__doc__ or "Function").partition(":")[0]
    values = {**inspect.signature(lemma).bind(*args, **kwargs).arguments, **more}
    values.pop("budget", None)
    lines = [f"  {name} = {_Brief().repr(value)}" for name, value in values.items()]
    return ContractViolation("\n".join([f"{title} ({lemma.__name__}) {failure}", *lines]))


class _Brief(reprlib.Repr):
    """Shortens long lists, and numbers that `repr` refuses to print."""

    def __init__(self) -> None:
        super().__init__()
        self.maxlist = self.maxtuple = 40
        self.maxother = 400

    def repr1(self, x: object, level: int) -> str:
        if isinstance(x, int | Fraction) and not isinstance(x, bool) and exact([x]):
            return abbreviate(x)
        return super().repr1(x, level)


# The predicates that conditions share.


@cache
def _is_exact(kind: type) -> bool:
    """`int`, `Fraction` or a symbol. Floats and `Decimal` round, and numpy's integers overflow."""
    if issubclass(kind, numbers.Number):
        return issubclass(kind, int | Fraction)
    return hasattr(kind, "__abs__")


def exact(items: Sequence[object]) -> bool:
    kinds = set(map(type, items))
    if Fraction in kinds:  # numpy's integers overflow inside a Fraction too
        fractions = [item for item in items if isinstance(item, Fraction)]
        kinds |= {type(term) for item in fractions for term in (item.numerator, item.denominator)}
    return all(map(_is_exact, kinds))


def positive(items: Sequence[N]) -> bool:
    """Every item is exact and above zero."""
    return exact(items) and (len(items) == 0 or min(items) > 0)


def is_ascending(items: Sequence[N]) -> bool:
    """At least one item, and all positive and in order."""
    return len(items) > 0 and positive(items) and all(map(operator.le, items, items[1:]))


def is_instance(items: Sequence[N]) -> bool:
    return len(items) >= 2 and is_ascending(items)


def is_eps(eps: Fraction) -> bool:
    return isinstance(eps, Fraction) and positive([eps]) and eps.numerator < eps.denominator


def is_pair(items: Sequence[N], pair: Pair[N]) -> bool:
    """The sides are non-empty, disjoint and in range, and their sums are as stated."""
    used = pair.x + pair.y
    return (
        bool(pair.x and pair.y)
        and len(set(used)) == len(used)
        and 0 <= min(used) <= max(used) < len(items)
        and total(items[i] for i in pair.x) == pair.sum_x
        and total(items[i] for i in pair.y) == pair.sum_y
        and pair.sum_x >= pair.sum_y
    )


def holds_largest(items: Sequence[N], pair: Pair[N]) -> bool:
    """A pair that uses the last item, which is the largest."""
    return is_pair(items, pair) and len(items) - 1 in pair.x + pair.y


def ratio_at_most(pair: Pair, bound: Rational) -> bool:
    return pair.sum_x * bound.denominator <= pair.sum_y * bound.numerator


def near_opt(items: Sequence[Rational], pair: Pair, eps: Rational) -> bool:
    """R ≤ (1+ε)·OPT, where enumeration is on and can tell."""
    return too_costly(len(items)) or pair.ratio / (1 + eps) <= exhaustive.opt(items)


def near_opt_largest(items: Sequence[Rational], pair: Pair, eps: Rational) -> bool:
    """R ≤ (1+ε)·OPT_L, where enumeration is on and can tell."""
    return too_costly(len(items)) or pair.ratio / (1 + eps) <= exhaustive.opt_largest(items)


def _solves(items: Sequence[Rational], eps: Fraction, result: Pair) -> bool:
    return is_pair(items, result) and near_opt(items, result, eps)


def _solves_largest(items: Sequence[Rational], eps: Fraction, result: Pair) -> bool:
    return is_pair(items, result) and near_opt_largest(items, result, eps)


# Conditions that lemmas share. The last two are Definitions 2 and 3: the problems SSR and SSR_L.
requires_instance = requires("the items are at least two, exact, positive, ascending", is_instance)
requires_eps = requires("ε is a Fraction with 0 < ε < 1", is_eps)
ensures_near_opt = ensures("the result is a pair with R ≤ (1+ε)·OPT", _solves)
ensures_near_opt_largest = ensures("the result is a pair with R ≤ (1+ε)·OPT_L", _solves_largest)
