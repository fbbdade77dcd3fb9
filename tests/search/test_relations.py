"""The sieve's packed arithmetic, held against the same sums on plain lists."""

import random
from itertools import product

import pytest

from ssr_verified.search.relations import _Table, relations


def length(vector):
    return sum(entry**2 for entry in vector)


@pytest.mark.parametrize("room", [-9, 0, 1, 10])
def test_the_partners_are_those_that_make_a_vector_short_enough(room):
    """Lengths are halved and rounded, so a sum that misses by one may go either way."""
    rng = random.Random(room)
    pool = [[rng.randint(-2, 2) for _ in range(9)] for _ in range(90)]
    spelled = [bytes(128 + entry for entry in vector) for vector in pool]
    table = _Table(spelled, list(map(length, pool)))
    for v, spelling in zip(pool[:20], spelled, strict=False):
        growth = {
            (sign, i): length([a - sign * b for a, b in zip(v, w, strict=True)]) - length(v)
            for sign, (i, w) in product([1, -1], enumerate(pool))
        }
        found = set(table.partners(spelling, room))
        assert {key for key in growth if growth[key] < room - 1} <= found
        assert found <= {key for key in growth if growth[key] <= room}


@pytest.mark.parametrize("seed", range(3))
def test_every_find_is_signs_that_cancel_and_the_sieve_adds_to_those_of_lll(seed):
    rng = random.Random(seed)
    weights = [rng.getrandbits(36) << 6 for _ in range(30)]
    events = list(relations(weights, 1, 200))
    finds = [event for event in events if isinstance(event, list)]
    for signs in finds:
        assert set(signs) <= {-1, 0, 1} and any(signs)
        assert sum(sign * weight for sign, weight in zip(signs, weights, strict=True)) == 0
    by_lll = next(i for i, event in enumerate(events[1:]) if isinstance(event, int))
    assert len(finds) > by_lll + 10
