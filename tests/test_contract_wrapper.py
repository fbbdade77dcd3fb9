"""Contracts run on every call, whatever other call is in progress, and on what the body sees."""

import asyncio
import threading
from fractions import Fraction
from functools import cache, wraps

import pytest

from ssr_verified import ContractViolation, Pair, paper
from ssr_verified.arguments import CONVERTERS, list_or_tuple
from ssr_verified.budget import Budget
from ssr_verified.contracts import ensures, requires
from ssr_verified.paper.bounds import CountedSolver

ITEMS, EPS = [2, 3, 4], Fraction(1, 10)
WAIT = 60  # seconds, after which a test that would hang fails


def lying(window, eps):
    return Pair((0,), (1,), 1, 1)


def break_hypothesis_and_conclusion():
    with pytest.raises(ContractViolation, match=r"Theorem 5.* requires"):
        paper.reduce_to_windows([4, 3, 2], Fraction(5), paper.solve_largest)
    with pytest.raises(ContractViolation, match=r"Theorem 5.* failed to ensure"):
        paper.reduce_to_windows(ITEMS, EPS, lying)


def test_contracts_run_inside_another_call_of_the_same_lemma():
    seen = []

    def solver(window, eps):
        break_hypothesis_and_conclusion()
        seen.append(window)
        return paper.solve_largest(window, eps)

    assert paper.reduce_to_windows(ITEMS, EPS, solver).ratio == Fraction(5, 4)
    assert seen == [[2, 3], [2, 3, 4]]


def test_contracts_run_in_one_asyncio_worker_while_another_is_inside_the_lemma():
    inside, done = threading.Event(), threading.Event()

    def waiting(window, eps):
        inside.set()
        assert done.wait(WAIT)
        return paper.solve_largest(window, eps)

    def meanwhile():
        try:
            assert inside.wait(WAIT)
            break_hypothesis_and_conclusion()
        finally:
            done.set()

    async def both():
        paper.pigeonhole_log(4)  # any state that a call leaves in the context is now shared
        first = asyncio.to_thread(paper.reduce_to_windows, ITEMS, EPS, waiting)
        return await asyncio.gather(first, asyncio.to_thread(meanwhile))

    assert asyncio.run(both())[0].ratio == Fraction(5, 4)


def test_contracts_run_inside_a_condition_and_at_every_depth():
    @requires("n is not 3", lambda n: n != 3)
    @ensures("the result is not 1", lambda result: result != 1)
    def count_down(n):
        return n and count_down(n - 1) + 1

    @requires("it holds for n − 1", lambda n: n == 0 or descend(n - 1))
    @requires("n is not 3", lambda n: n != 3)
    def descend(n):
        return True

    for function, n, words in (count_down, 5, "n = 3"), (count_down, 2, "n = 1"), (descend, 5, "3"):
        with pytest.raises(ContractViolation, match=words):
            function(n)


def test_conditions_run_in_order_around_the_body_and_see_defaults():
    log = []

    def logged(word):
        return lambda b: log.append((word, b)) is None

    @requires("", logged("second"))
    @ensures("", logged("last"))
    @requires("", logged("first"))
    def function(a, *, b=7):
        log.append(("body", b))
        return a

    assert function(1) == 1
    assert log == [("first", 7), ("second", 7), ("body", 7), ("last", 7)]
    for args, kwargs in ((), {}), ((1, 2), {}), ((1,), {"a": 1}), ((1,), {"c": 1}):
        with pytest.raises(TypeError):
            function(*args, **kwargs)


def test_a_decorator_between_two_contracts_loses_neither_itself_nor_them():
    def doubled(function):
        return wraps(function)(lambda n: 2 * function(n))

    @ensures("the result is below 9", lambda result: result < 9)
    @doubled
    @requires("n is positive", lambda n: n > 0)
    def identity(n):
        return n

    assert identity(4) == 8
    for n in 0, 5:
        with pytest.raises(ContractViolation):
            identity(n)


def test_a_callback_cannot_change_the_items_under_a_lemma():
    items = list(ITEMS)

    def emptying(window, eps):
        pair = paper.solve_largest(window, eps)
        items.clear()
        window.clear()
        return pair

    best = Pair((0, 1), (2,), 5, 4)
    assert paper.reduce_to_windows(items, EPS, emptying) == best
    items += ITEMS
    budget = Budget(on_tick=lambda _: items.clear())
    assert paper.solve_largest(items, EPS, budget=budget) == best
    assert items == []


def test_a_solver_may_hash_the_windows_of_a_tuple():
    solver = cache(paper.solve_largest)
    assert paper.reduce_to_windows(tuple(ITEMS), EPS, solver).ratio == Fraction(5, 4)


def test_the_copies_and_the_counter_lose_nothing_of_a_long_input():
    """The proof of Theorem 1 trusts them."""
    items, seen = tuple(range(1, 300_000)), []
    points = tuple(zip(items, items, strict=True))
    for name, values in {"items": items, "part": items, "top": items, "ps": points}.items():
        assert CONVERTERS[name](list(values)) == values
    assert list_or_tuple(items) == items
    pair = Pair(items, items[::-1], 2, 1)
    counted = CountedSolver(lambda *arguments: seen.append(arguments) or pair)
    assert (counted(items, EPS), seen) == (pair, [(items, EPS)])
