"""How hypotheses and conclusions are attached to a lemma, and which of them run when.

`requires` and `ensures` run on every call: in any thread, inside another call, and under
`python -O`. A condition that needs enumeration starts with `too_costly(...) or`, and so runs only
in paranoid mode and on small inputs. Conditions and the body see the same copies of the arguments,
which `arguments.py` makes.

A decorated function has `__wrapped__`, its bare body, and `hypotheses` and `conclusions`, tuples
of (claim, predicate) in the order in which they run: the decorator nearest to the `def` first.
"""

import inspect
import operator
import reprlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import wraps
from itertools import chain
from typing import NamedTuple, ParamSpec, Protocol, TypeVar
from weakref import WeakKeyDictionary

from ssr_verified import exhaustive
from ssr_verified.arguments import CONVERTERS, Converter
from ssr_verified.numerals import Rational, abbreviate
from ssr_verified.problem import N, Pair, total

ENUMERATION_LIMIT = 10
"""Paranoid mode enumerates for at most this many items."""

_paranoid = ContextVar("paranoid", default=False)

P = ParamSpec("P")
T = TypeVar("T")
Predicate = Callable[..., bool]
Condition = tuple[str, Predicate]


class Decorator(Protocol):
    def __call__(self, lemma: Callable[P, T], /) -> Callable[P, T]: ...


class ContractViolation(AssertionError):
    """A hypothesis or conclusion of a lemma is false, or the judge rejected our own answer."""


@contextmanager
def paranoid_mode(enabled: bool = True) -> Iterator[None]:
    """Within this block, and its `contextvars` context, run the conditions that enumerate."""
    token = _paranoid.set(enabled)
    try:
        yield
    finally:
        _paranoid.reset(token)


def is_paranoid() -> bool:
    return _paranoid.get()


def too_costly(size: int, limit: int = ENUMERATION_LIMIT) -> bool:
    return size > limit or not is_paranoid()


def requires(claim: str, predicate: Predicate) -> Decorator:
    """A hypothesis. The predicate takes, by name, the arguments that it needs."""
    return _adding(_Contract(hypotheses=((claim, predicate),)))


def ensures(claim: str, predicate: Predicate) -> Decorator:
    """A conclusion. The predicate may also take `result`."""
    return _adding(_Contract(conclusions=((claim, predicate),)))


def converts(**converters: Converter) -> Decorator:
    """Convert these arguments too, besides those that `arguments.CONVERTERS` names."""
    return _adding(_Contract(converters=tuple(converters.items())))


class _Contract(NamedTuple):
    hypotheses: tuple[Condition, ...] = ()
    conclusions: tuple[Condition, ...] = ()
    converters: tuple[tuple[str, Converter], ...] = ()


_contracts: WeakKeyDictionary[object, _Contract] = WeakKeyDictionary()
"""Our own wrappers. An attribute would not tell them apart, as `functools.wraps` copies it."""


def _adding(new: _Contract) -> Decorator:
    def attach(lemma: Callable[P, T]) -> Callable[P, T]:
        if lemma not in _contracts:
            return _checked(lemma, new)
        both = _Contract(*map(operator.add, _contracts[lemma], new))
        return _checked(vars(lemma)["__wrapped__"], both)

    return attach


def _checked(body: Callable[..., T], contract: _Contract) -> Callable[..., T]:
    """Convert the arguments, test the hypotheses, run the body and test the conclusions.

    A call keeps all its state in local variables, so no other call can affect it. The body gets
    every argument by name.
    """
    signature = inspect.signature(body)
    defaults = {name: parameter.default for name, parameter in signature.parameters.items()}
    converters = {**CONVERTERS, **dict(contract.converters)}
    hypotheses, conclusions = (
        [(claim, holds, tuple(inspect.signature(holds).parameters)) for claim, holds in conditions]
        for conditions in (contract.hypotheses, contract.conclusions)
    )

    @wraps(body)
    def checked(*args: object, **kwargs: object) -> T:
        values = defaults | signature.bind(*args, **kwargs).arguments
        for name in values.keys() & converters.keys():
            values[name] = converters[name](values[name])
        for claim, holds, names in hypotheses:
            if not holds(*[values[name] for name in names]):
                raise _violation(checked, f"requires that {claim}", values, names)
        result = body(**values)
        values["result"] = result
        for claim, holds, names in conclusions:
            if not holds(*[values[name] for name in names]):
                raise _violation(checked, f"failed to ensure that {claim}", values, names)
        return result

    vars(checked).update(hypotheses=contract.hypotheses, conclusions=contract.conclusions)
    _contracts[checked] = contract
    return checked


def _violation(
    lemma: Callable[..., object], failure: str, values: Mapping[str, object], used: Sequence[str]
) -> ContractViolation:
    """Name the lemma, by the words before the colon that starts its docstring, and the values.

    Defaults are left out, and so is the budget unless the condition `used` it.
    """
    title = (lemma.__doc__ or "Function").partition(":")[0]
    parameters = inspect.signature(lemma).parameters
    lines = [
        f"  {name} = {_Brief().repr(list(value) if type(value) is tuple else value)}"
        for name, value in values.items()
        if name == "result" or value is not parameters[name].default
        if name != "budget" or name in used
    ]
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


def exact(items: Sequence[object]) -> bool:
    """Each is an `int` or a `Fraction`. Floats and `Decimal` round; numpy's integers overflow."""
    return whole(items) or all(map(_is_exact, items))


def _is_exact(value: object) -> bool:
    if isinstance(value, int):
        return True
    return (
        isinstance(value, Fraction)
        and isinstance(value.numerator, int)  # numpy's integers overflow inside a Fraction too
        and isinstance(value.denominator, int)
        and value.denominator > 0  # a Fraction made from another Rational keeps its parts
    )


def whole(values: Iterable[object]) -> bool:
    """Each is an `int`, as an index must be."""
    return set(map(type, values)) <= {int}


def exact_points(points: Sequence[Sequence[object]]) -> bool:
    """Each has an exact x and y. What follows them, such as a mask, is never computed with."""
    return whole(chain.from_iterable(points)) or all(exact(point[:2]) for point in points)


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


def is_tau(items: Sequence[N], tau: int) -> bool:
    return whole([tau]) and 1 <= tau <= len(items)


def are_indices(items: Sequence[N], indices: Sequence[int]) -> bool:
    """Distinct indices of items."""
    return whole(indices) and len(set(indices) & set(range(len(items)))) == len(indices)


def is_pair(items: Sequence[N], pair: Pair[N]) -> bool:
    """The sides are non-empty, disjoint and in range, and their sums exact and as stated."""
    used = pair.x + pair.y
    return (
        bool(pair.x and pair.y)
        and whole(used)
        and exact([pair.sum_x, pair.sum_y])
        and len(set(used)) == len(used)
        and 0 <= min(used) <= max(used) < len(items)
        and total(items[i] for i in pair.x) == pair.sum_x
        and total(items[i] for i in pair.y) == pair.sum_y
        and pair.sum_x >= pair.sum_y
    )


def holds_largest(items: Sequence[N], pair: Pair[N]) -> bool:
    """A pair that uses the last item, which is the largest."""
    return is_pair(items, pair) and len(items) - 1 in pair.x + pair.y


def beats_top_two(items: Sequence[N], pair: Pair[N]) -> bool:
    """A pair that holds the largest item, and is no worse than that item against the next."""
    return holds_largest(items, pair) and pair.sum_x * items[-2] <= pair.sum_y * items[-1]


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
