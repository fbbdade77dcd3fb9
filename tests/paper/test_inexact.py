"""No number that rounds or overflows gets into a lemma. Indices of numpy's are converted."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest

from ssr_verified import ContractViolation, Pair, paper
from tests.breaches import VALID

PUBLIC = [getattr(paper, name) for name in paper.__all__ if name != "LargestItemSolver"]
OPTIONAL = {
    paper.best_window_pair: {"width": 2},
    paper.reduce_to_windows: {"width": 2},
    paper.point_set: {"part": [1]},
    paper.point_set_with_largest: {"part": [1]},
    paper.nonempty_point_set: {"part": [1]},
    paper.find_equal_sums: {"beta": 1},
    paper.optimum_with_largest: {"top": [2], "below": Fraction(2)},
    paper.make_pair: {"y": [1, 2]},
    paper.ratio: {"y": [1, 2]},
    paper.undominated: {"points": [(1, 5), (1, 1)]},  # a mask is only passed on
}
INTEGERS = {"part", "top", "tau", "width", "count", "pair", "rounded_pair"}

every_function = pytest.mark.parametrize("function", PUBLIC, ids=lambda f: f.__name__)


def with_one_number_as(kind, value):
    """Every copy of the value in which one number has become that kind of number."""
    if isinstance(value, int | Fraction):
        yield kind(value)
    elif isinstance(value, Pair):
        for name in "x", "y", "sum_x", "sum_y":
            for changed in with_one_number_as(kind, getattr(value, name)):
                yield replace(value, **{name: changed})
    elif isinstance(value, list | tuple):
        for i, part in enumerate(value):
            for changed in with_one_number_as(kind, part):
                yield type(value)([*value[:i], changed, *value[i + 1 :]])


def call_of(function):
    return {**VALID[function], **OPTIONAL.get(function, {})}


def in_numpy(value):
    if isinstance(value, int):
        return numpy.int64(value)
    return Fraction(numpy.int64(value.numerator), numpy.int64(value.denominator))


@every_function
def test_a_number_that_rounds_is_refused_in_every_place(function):
    call = call_of(function)
    function(**call)
    for kind in float, numpy.float32, lambda value: Decimal(float(value)):
        changes = [{name: bad} for name in call for bad in with_one_number_as(kind, call[name])]
        assert changes
        for change in changes:
            with pytest.raises(ContractViolation, match=rf"\({function.__name__}\) requires"):
                function(**call | change)


@every_function
def test_an_integer_of_numpys_is_refused_or_converted_in_every_place(function):
    call, is_lemma = call_of(function), bool(function.conclusions)
    right = repr(function(**call))
    for name, value in call.items():
        for changed in with_one_number_as(in_numpy, value):
            if is_lemma and name not in INTEGERS:
                with pytest.raises(ContractViolation, match=rf"\({function.__name__}\) requires"):
                    function(**call | {name: changed})
            else:
                assert repr(function(**call | {name: changed})) == right


def test_an_index_of_numpys_does_not_overflow_a_mask():
    points = paper.point_set([3**k for k in range(40)], numpy.array([35]))
    assert [(x, paper.sides(mask)) for x, _, mask in points] == [
        (-(3**35), ((), (35,))),
        (0, ((), ())),
        (3**35, ((35,), ())),
    ]


def test_the_geometry_refuses_coordinates_whose_products_overflow_or_round():
    ps, qs = [(-(5 * 10**9), 5 * 10**9)], [(4 * 10**9, 4 * 10**9), (10**9, 10**9)]
    assert paper.smallest_ratio_match(ps, qs) == (0, 0)
    with pytest.raises(ContractViolation, match="exact"):
        paper.smallest_ratio_match(numpy.array(ps), numpy.array(qs))
    with pytest.raises(ContractViolation, match="exact"):
        paper.steepest_to_the_right([(0.0, 0.0)], [(0.1, 0.3), (0.3, 0.9)])


def test_an_iterator_is_read_once():
    assert paper.opt(i for i in (2, 3, 4)) == paper.opt_largest(iter([2, 3, 4])) == Fraction(5, 4)
    assert paper.optimum_with_largest(iter([2, 3, 4]), iter([2])).ratio == Fraction(5, 4)


@every_function
def test_any_list_may_be_an_iterator(function):
    call = call_of(function)
    indexed = {"items"} if function in (paper.make_pair, paper.ratio) else set()
    lists = {name for name in call if isinstance(call[name], list)} - indexed
    assert function(**call | {name: iter(call[name]) for name in lists}) == function(**call)


def test_a_series_is_read_in_one_way():
    """Iterating gives `int`, where indexing would give `int64`, and go by the labels."""
    items = pandas.Series([2**62, 2**62 + 1, 2**62 + 3], index=[2, 0, 1])
    assert paper.optimum_with_largest(items) == Pair((2,), (1,), 2**62 + 3, 2**62 + 1)


def test_the_helpers_add_up_an_array_without_overflow():
    items = numpy.array([2**62, 2**62, 2**63 - 1])
    assert paper.make_pair(items, [2], [1, 0]) == Pair((0, 1), (2,), 2**63, 2**63 - 1)
    assert paper.ratio(items, [2], [0, 1]) == paper.opt_largest(items) == Fraction(2**63, 2**63 - 1)
    assert paper.round_up(items, Fraction(1, 4)) == [2**64, 2**64, 2**65 - 4]


def test_a_pair_is_made_without_reading_the_other_items():
    assert paper.make_pair(range(10**15), [7], [2, 3]) == Pair((7,), (2, 3), 7, 5)
    assert paper.ratio(range(10**15), [7], [2, 3]) == Fraction(7, 5)


def test_a_solver_may_answer_in_numpys_integers_but_not_in_floats():
    def answering(kind):
        def solver(window, eps):
            pair = paper.solve_largest(window, eps)
            return Pair(numpy.array(pair.x), pair.y, kind(pair.sum_x), kind(pair.sum_y))

        items = [2 * 10**12, 3 * 10**12, 4 * 10**12]
        return paper.reduce_to_windows(items, Fraction(1, 100), solver)

    assert answering(numpy.int64) == Pair((0, 1), (2,), 5 * 10**12, 4 * 10**12)
    with pytest.raises(ContractViolation, match="Theorem 5"):
        answering(float)


def test_a_label_after_a_points_coordinates_is_left_alone():
    assert paper.steepest_to_the_right([(0, 0, "p")], [(1, 1, "a"), (2, 5, 0.5)]) == [1]


@every_function
def test_help_shows_an_example(function):
    assert f"{function.__name__}(" in function.__doc__.partition(">>>")[2]
