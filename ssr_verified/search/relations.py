"""Signs −1, 0 and 1 under which whole numbers nearly cancel, found as short vectors of a lattice.

Row i of the lattice is the i-th unit vector followed by weight i. So a vector is a list of
coefficients followed by their weighted sum, and it is short if all of those are small. FLINT's LLL
gives short vectors, a sieve makes shorter ones from sums of two, and those go back into LLL.

The sieve keeps a vector in one integer, a byte for each entry, and a column of its pool likewise.
One addition then works on all entries at once. An entry that overflows only spoils a guess.
"""

from collections.abc import Generator, Iterator, Sequence
from operator import getitem

Vector = list[int]
Event = int | Vector
"""The price of the next step, in about the time of one point of the sweep; or a find: its signs."""

LONGEST = 200
"""A vector with a larger squared length does not fit the sieve's bytes."""

FED_BACK = 40
"""So many of the sieve's shortest vectors join the basis."""

_ZERO = 128  # the byte of an entry 0, and also a byte's top bit
_SQUARES = bytes(min(255, (byte - _ZERO) ** 2) for byte in range(256))


def relations(weights: Sequence[int], rounds: int, pool: int) -> Iterator[Event]:
    """Reduce, then sieve with `pool` vectors, `rounds` times over.

    >>> next(event for event in relations([1700, 2900, 4600], 1, 10) if isinstance(event, list))
    [-1, -1, 1]
    """
    m = len(weights)
    rows = [[int(i == j) for j in range(m)] + [weight] for i, weight in enumerate(weights)]
    price = m * m * (16 + max(weights).bit_length()) // 24
    for _ in range(rounds):
        yield price
        rows = _reduced(rows)
        yield from sorted((row[:m] for row in rows if _are_signs(row[:m])), key=_length)
        shortest = yield from _sieve(rows, pool)
        if not shortest:
            return
        rows, price = shortest + rows, m**3 // 16


def _reduced(rows: list[Vector]) -> list[Vector]:
    from flint import fmpz_mat

    return [list(map(int, row)) for row in fmpz_mat(rows).lll().tolist() if any(row)]


def _are_signs(entries: Vector) -> bool:
    return max(map(abs, entries)) == 1


def _length(vector: Vector) -> int:
    """Squared, as all lengths here are."""
    return sum(entry * entry for entry in vector)


def _sieve(rows: list[Vector], size: int) -> Generator[Event, None, list[Vector]]:
    """Replace the pool's longest vectors by shorter sums and differences, until there are none."""
    width = len(rows[0])
    zeros = _ZERO * _ones(width)

    def spell(vector: int) -> bytes:
        return (vector + zeros).to_bytes(width, "little")

    def entries(vector: int) -> Vector:
        return [byte - _ZERO for byte in spell(vector)]

    lengths = {
        abs(sum(entry << 8 * j for j, entry in enumerate(row))): length
        for row in rows
        if (length := _length(row)) < LONGEST
    }
    tried: set[int] = set()
    while True:
        pool = sorted(lengths, key=lengths.__getitem__)[:size]
        lengths = {vector: lengths[vector] for vector in pool}
        tried.intersection_update(pool)
        if len(tried) == len(pool):
            return [entries(vector) for vector in pool[:FED_BACK]]
        yield width * (4 + len(pool) // 50)
        bound = min(LONGEST, lengths[pool[-1]] + 8 * (len(pool) < size))
        table = _Table([spell(vector) for vector in pool], list(lengths.values()))
        for vector in [vector for vector in pool if vector not in tried]:
            tried.add(vector)
            partners = table.partners(spell(vector), bound - lengths[vector])
            yield 12 + len(pool) // 50 + 2 * len(partners)
            for sign, place in partners:
                if (new := abs(vector - sign * pool[place])) and new not in lengths:
                    squares = spell(new).translate(_SQUARES)
                    if (length := sum(squares)) < bound:
                        lengths[new] = length
                    if not squares[:-1].translate(None, b"\0\1"):
                        yield entries(new)[:-1]
            if len(lengths) > len(pool) + size // 2:
                break


def _ones(count: int) -> int:
    return int.from_bytes(b"\1" * count, "little")


class _Table:
    """A pool by columns, to take a vector's inner products with all of it at once."""

    def __init__(self, vectors: list[bytes], lengths: list[int]) -> None:
        self.count, self.ones = len(vectors), _ones(len(vectors))
        self.top_bits = _ZERO * self.ones
        self.halves = int.from_bytes(bytes(length // 2 for length in lengths), "little")
        self.multiples: list[dict[int, int]] = []
        joined, width = b"".join(vectors), len(vectors[0])
        for column in (joined[j::width] for j in range(width)):
            packed = int.from_bytes(column, "little") - self.top_bits
            self.multiples.append({byte: (byte - _ZERO) * packed for byte in set(column)})

    def partners(self, vector: bytes, room: int) -> list[tuple[int, int]]:
        """Each sign s and place of a w for which v − s·w is longer than v by less than `room`.

        That is s·⟨v, w⟩ − |w|²/2 + room/2 > 0, which shows in the top bit of w's byte.
        """
        products = sum(filter(None, map(getitem, self.multiples, vector)))
        base = self.ones * (_ZERO + (room - 1) // 2) - self.halves
        found = []
        for sign, lanes in (1, base + products), (-1, base - products):
            marks, place = (lanes & self.top_bits).to_bytes(self.count, "little"), -1
            while (place := marks.find(_ZERO, place + 1)) >= 0:
                found.append((sign, place))
        return found
