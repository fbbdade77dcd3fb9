"""Each row of the verifier's table, and the way from syntax to it, against CPython."""

import ast
import bisect
import inspect
import itertools
import math
from fractions import Fraction

import pytest
from hypothesis import Phase, example, find, given, settings
from hypothesis import strategies as st

from proofs.language import first_sum
from proofs.verifier import table
from proofs.verifier.loops import Loops
from proofs.verifier.path import Run
from proofs.verifier.prover import Condition
from proofs.verifier.terms import FALSE, at, conjunction, holds, length, number, parts
from proofs.verifier.types import BOOL, FRACTION, INT, list_of

small = st.integers(-7, 7)
ints = small | st.integers(-(2**70), 2**70)
shifts = st.integers(0, 6) | st.integers(0, 80)
numbers = ints | st.builds(Fraction, ints, ints.filter(bool))
lists = st.lists(small | st.builds(Fraction, small, st.just(2)), max_size=6)
keys = st.lists(st.tuples(st.integers(0, 1), st.integers(0, 1)), min_size=6, max_size=6)
flags = st.lists(st.booleans(), min_size=6, max_size=6)
RAISES = (ZeroDivisionError, ValueError, IndexError)


def appended(a, value):
    (a := list(a)).append(value)
    return a


def replaced(a, place, value):
    (a := list(a))[place] = value
    return a


def with_maps(a, source):
    """The elements of `a` at the places `source`, and the witnesses that lead there and back."""
    target = [source.index(i) if i in source else -1 for i in range(len(a))]
    return [a[i] for i in source], source, target


def filtered(a, keep):
    _, *maps = with_maps(a, [i for i in range(len(a)) if keep[i]])
    return list(itertools.compress(a, keep)), *maps


def ordered(a, keys, down):
    result = sorted(enumerate(a), key=lambda each: keys[each[0]], reverse=down)
    return with_maps(a, [i for i, _ in result])


def as_set(a, history):
    values = {*range(10, 10 + history), *a}
    values.difference_update(range(10, 10 + history))
    result = list(values)
    return result, [a.index(value) for value in result], [result.index(value) for value in a]


def sliced(a, start, stop):
    return a[start:stop], *slice(start, stop).indices(len(a))[:2]


# For each row: what CPython gives, as a tuple if witnesses follow, and the arguments to try.
ROWS = {
    "numerator": (lambda a: a.numerator, numbers),
    "denominator": (lambda a: a.denominator, numbers),
    "product": (lambda a, b: a * b, ints, ints),
    "quotient": (lambda a, b: Fraction(a) / b, numbers, numbers),
    "floor_quotient": (lambda a, b: a // b, numbers, numbers),
    "floor": (math.floor, numbers),
    "ceil": (math.ceil, numbers),
    "absolute": (abs, numbers),
    "smaller": (min, numbers, numbers),
    "larger": (max, numbers, numbers),
    "power_of_two": (lambda k: 2**k, shifts),
    "power": (lambda a, k: Fraction(a) ** k, numbers, small),
    "one_bit": (lambda a, k: k >= 0 and a & 1 << k != 0, small, small),
    "shift_left": (lambda a, s: a << s, ints, shifts),
    "shift_right": (lambda a, s: a >> s, ints, shifts),
    "bit_or": (lambda a, b: a | b, ints, ints),
    "bit_and": (lambda a, b: a & b, ints, st.just(1) | ints),
    "bit_length": (int.bit_length, ints),
    "lcm": (lambda a: math.lcm(*a), st.lists(st.integers(-1, 30), max_size=4)),
    "span": (lambda start, stop: list(range(start, stop)), small, small),
    "appended": (appended, lists, numbers),
    "replaced": (replaced, lists, st.integers(0, 5), numbers),  # the verifier counts from the front
    "joined": (lambda a, b: a + b, lists, lists),
    "sliced": (sliced, lists, small, small),
    "filtered": (filtered, lists, flags),
    "ordered": (ordered, lists, keys, st.booleans()),
    "contains": (lambda a, value: value in a, lists, small),
    "position": (list.index, lists, st.integers(0, 1)),
    "as_set": (as_set, lists, st.integers(0, 40)),
    "least": (min, lists),
    "greatest": (max, lists),
    "sum_of_first": (lambda a, k: sum(a[: max(k, 0)]), lists, small),
    "bisect_left": (bisect.bisect_left, lists | lists.map(sorted), small),
}


def outcomes(name):
    """The arguments, the result and the witnesses, wherever CPython does not raise."""
    real, *arguments = ROWS[name]

    def run(args):
        try:
            result = real(*args)
        except RAISES:
            return None
        return (args, result[0], result[1:]) if type(result) is tuple else (args, result, ())

    return st.tuples(*arguments).map(run).filter(bool)


def spoilt(result):
    """A wrong result of the same type and length."""
    if isinstance(result, list):
        return [*result[:-1], result[-1] + 1] if result else result
    return not result if isinstance(result, bool) else result - 1


def test_every_row_has_a_case():
    functions = inspect.getmembers(table, inspect.isfunction)
    rows = {name for name, f in functions if f.__module__ == table.__name__ and name[0] != "_"}
    assert rows == {*ROWS}


@pytest.mark.parametrize("name", ROWS)
@given(data=st.data())
def test_a_row_is_true_of_cpython(name, data):
    args, result, witnesses = data.draw(outcomes(name))
    assert getattr(table, name)(*args, result, *witnesses) is True


@pytest.mark.parametrize("name", ROWS)
def test_a_row_rejects_a_wrong_result(name):
    def is_rejected(outcome):
        args, result, witnesses = outcome
        return not getattr(table, name)(*args, spoilt(result), *witnesses)

    assert find(outcomes(name), is_rejected, settings=settings(phases=[Phase.generate]))


# Each must have the value that CPython gives it, for ints i and j, a Fraction r and a list a.
# Z3 unfolds a row only where it stands, so powers and sums are built up step by step.
EXPRESSIONS = """
i + j, i - r, -r, i * j, i * r, abs(i), abs(r), min(i, r), max(i, j), floor(r), ceil(r), int(r)
i // j, i % j, i // 3, i % 3, i // -3, r // 2, r % 2
r / j, r / 2, Fraction(i, j), Fraction(i)
i**2, r**3, r**0, (i | j) == 0
2**0, 2 ** min(abs(j), 1), 2 ** min(abs(j), 2), 2 ** abs(j), i << abs(j), i >> abs(j)
i < j, i <= r, i > j, i >= j, i == r, i != j, i < j <= 2, (i, j) < (j, 0), (i, j) >= (i,)
i and j, i or j, not r, bool(a), i if i < j else r, (None if i else j) is None, bool("a"), bool("")
i in a, i not in (j, 0), i in range(j, 2), len(a), len(range(i, j)), len(set(a)) == len(a)
first_sum(a, 0), first_sum(a, len(a[:1])), first_sum(a, len(a[:2])), sum(a), sum(a, r)
a[-1], a[0], min(a), max(a), min(a[1:], default=i)
a[i:j], a[i:], a[:j], a + [i], [j, *a], [i] * j, list(range(i, j)), (i, j, r)[:2]
list(reversed(a)), list(enumerate(a)), list(zip(a, range(j))), list(pairwise(a)), list(map(abs, a))
[v - i for v in a], [k for k in range(i, j)], all(v > i for v in a), any(v == j for v in a), all(a)
sorted(a), sorted(a, reverse=True), sorted(a, key=lambda v: -v), bisect_left(sorted(a), i)
[v > i for v in a], a[0] in [v for v in a if v > i], a[0] in compress(a, [j > 0])
""".strip().splitlines()
NAMES = {"Fraction": Fraction, "floor": math.floor, "ceil": math.ceil}
NAMES |= {"pairwise": itertools.pairwise, "compress": itertools.compress}
NAMES |= {"bisect_left": bisect.bisect_left, "first_sum": first_sum}


def is_value(term, value):
    """That the term is this value, and that its type does not misname the value's."""
    assert {INT: int, FRACTION: Fraction, BOOL: bool}.get(term.type, type(value)) is type(value)
    if isinstance(value, tuple):
        return conjunction(itertools.starmap(is_value, zip(parts(term), value, strict=True)))
    if isinstance(value, list):
        elements = [is_value(at(term, number(k)), each) for k, each in enumerate(value)]
        return conjunction([holds("=", length(term), number(len(value))), *elements])
    if isinstance(value, bool):
        return term if value else holds("not", term)
    return holds("=", term, number(value))


@pytest.mark.parametrize("text", EXPRESSIONS)
@settings(max_examples=settings.default.max_examples // 10, phases=[Phase.explicit, Phase.generate])
@example(i=-3, j=2, n=-5, a=[2, -4, 1])
@example(i=1, j=-2, n=2, a=[1, 3, 1])
@given(i=st.integers(-3, 3), j=st.integers(-3, 3), n=small, a=st.lists(small, max_size=3))
def test_the_verifier_computes_what_cpython_does(text, i, j, n, a):
    values = {"i": i, "j": j, "r": Fraction(n, 2), "a": a}
    try:
        expected = eval(text, NAMES | values)
    except RAISES:
        return
    path = Loops(Run("test"), NAMES, ghost=False)
    for name, type in ("i", INT), ("j", INT), ("r", FRACTION), ("a", list_of(INT)):
        path.names[name] = path.fresh(type, name)
        path.assume(is_value(path.names[name], values[name]))
    nodes = ast.parse(text, mode="eval").body.elts
    for node, value in zip(nodes, expected, strict=True):
        path.prove(ast.unparse(node), is_value(path.value(node), value))
    assert [each.name for each in path.run.conditions if not each.proof()] == []
    assert not Condition("", path.facts, FALSE).is_empty()
