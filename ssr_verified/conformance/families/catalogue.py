"""Every family: its name, the mistake it is aimed at, how it is built and how often it comes."""

from dataclasses import dataclass, replace
from fractions import Fraction
from random import Random

from ssr_verified.conformance.families import hard, planted, small
from ssr_verified.conformance.families.cores import Build, Core, DoesNotFit, Room, log2, measure

WORD_SIZES = (16, 24, 31, 32, 32, 53, 63, 64, 64, 127, 128, 1024)

_SMALL_TRAPS: tuple[Build, ...] = (
    *(small.heavy_beats_close, small.equal_differences, small.far_apart) * 3,
    *(small.every_item, small.tiny_item, small.thresholds, small.poor_optimum) * 2,
    *(small.runner_up, small.wide_gap, small.near_equal, small.distinct_sums),
    *(small.conway_guy_set, small.repeated_values, small.small_numbers),
)
# A solver may enumerate small inputs, so every trap is also set among many other items.
_TRAPS = (*_SMALL_TRAPS, small.two_items, *(planted.long_reach, planted.coarse_grid) * 2)


@dataclass(frozen=True)
class Family:
    """`weight` is its number of cases in a round. A `large` one is given room for many items.

    The numbers of a `literal` one are the point, and are never scaled up. In a hard round, `sizes`
    takes the place of the weight: it has the most items for each case.
    """

    name: str
    aim: str
    build: Build
    weight: int = 1
    large: bool = False
    literal: bool = False
    sizes: tuple[int, ...] = (*range(11, 31),) * 2


def _among_others(share_below: int) -> Build:
    """A trap among other items, of which about `share_below` in 100 are smaller."""

    def build(rng: Random, room: Room) -> Core:
        inner = replace(room, bits=max(min(room.bits, 24), room.bits // 3))
        core = room.next_of(_TRAPS)(rng, inner)
        n = rng.choice((rng.randint(11, 32), *rng.sample(range(25, 71), 3), 65, 129, room.items))
        others = min(n, room.items) - len(core.items)
        if others < 1:
            raise DoesNotFit
        below = others * share_below // 100
        return planted.surround(rng, room, core, below, others - below)

    return build


def _decoy(rng: Random, room: Room) -> Core:
    trap = rng.choice((small.every_item, small.repeated_values, *[room.next_of(_SMALL_TRAPS)] * 3))
    core = trap(rng, replace(room, items=min(6, max(2, room.items - 2))))
    below, over = rng.choice(((2, 0), (2, 0), (3, 0), (2, 1), (0, 1), (0, 2)))
    return planted.surround(rng, room, core, below, over)


def _word_sizes(rng: Random, room: Room) -> Core:
    """A trap scaled until its sum, its largest item or a product of sums is near a power of two."""
    core = room.next_of(_SMALL_TRAPS)(rng, room)
    word = min(rng.choice(WORD_SIZES) // rng.choice((1, 1, 2)), room.bits)
    measured = rng.choice((sum(core.items), sum(core.items) // 2, max(core.items)))
    scale = (2**word * rng.choice((63, 63, 65, 80)) // 64) // measured
    scale = min(scale, (2**room.bits - 1) // (sum(core.items) + 1))
    if scale < 1:
        raise DoesNotFit
    noise = rng.choice((0, int(scale * min(core.gap / 64, Fraction(1, 16)))))
    return measure([item * scale + rng.randint(0, noise) for item in core.items], room)


def _one_giant(rng: Random, room: Room) -> Core:
    inner = replace(
        room, items=max(2, room.items - 1), bits=max(room.bits // 2, min(room.bits, 10))
    )
    core = room.next_of(_SMALL_TRAPS)(rng, inner)
    giant = 2 ** min(room.bits, log2(sum(core.items)) + rng.choice((12, 40, 70))) - 1
    giant -= sum(core.items)
    if giant < core.decoy * sum(core.items):
        raise DoesNotFit
    return replace(core, items=[*core.items, giant])


def _wrapped(rng: Random, room: Room) -> Core:
    """Beside a trap, two large items that are equal once their high bits are lost."""
    core = rng.choice(_SMALL_TRAPS)(rng, replace(room, items=min(6, max(2, room.items - 2))))
    words = [word for word in (16, 32, 64, 128) if log2(sum(core.items)) < word < room.bits - 2]
    if not words:
        raise DoesNotFit
    word = rng.choice(words)
    low = rng.choice((0, rng.randrange(2**word), rng.choice(core.items)))
    return measure([*core.items, 2**word + low, 3 * 2**word + low], room)


# fmt: off
_CATALOGUE = (
    Family("small-numbers", "Items so small that a grid step of ε times an item is below 1.",
           small.small_numbers, literal=True),
    Family("two-items", "There is only one pair, whatever its ratio.",
           small.two_items),
    Family("repeated-values", "Equal items are different items, and two of them have ratio 1.",
           small.repeated_values),
    Family("runner-up", "Random items, with ε just too small for the second-best pair.",
           small.runner_up, 2),
    Family("wide-gap", "ε is large, and still only the best pair is good enough.",
           small.wide_gap),
    Family("poor-optimum", "No pair is close, yet the largest item does not outweigh the rest.",
           small.poor_optimum),
    Family("every-item", "The best pair needs every item, split in one particular way.",
           small.every_item, 2),
    Family("tiny-item", "An item of about ε times the sums decides which pair is best.",
           small.tiny_item, 2),
    Family("decoy", "A pair that is easy to find misses the guarantee by a hair.",
           _decoy, 3),
    Family("equal-differences", "Of the pairs with the same difference, only the heaviest will do.",
           small.equal_differences, 3),
    Family("heavy-beats-close", "The best ratio does not belong to the smallest difference.",
           small.heavy_beats_close, 4),
    Family("distinct-sums", "Small integers with no equal subsets, so many pairs nearly tie.",
           small.distinct_sums),
    Family("conway-guy", "Close items of which no two subsets are equal, so no search ends early.",
           small.conway_guy_set),
    Family("near-equal", "Items near multiples of one number, told apart by their low digits.",
           small.near_equal),
    Family("thresholds", "OPT is near √2, 3/2 or 2, where algorithms change their method.",
           small.thresholds),
    Family("far-apart", "OPT is large, so rounding relative to the largest item is too coarse.",
           small.far_apart, 2),
    Family("footnote-3", "Beside one giant all other items round alike, yet no pair is close.",
           small.footnote_3),
    Family("one-giant", "The largest item is of no use, and a grid fitted to it hides the rest.",
           _one_giant),
    Family("progressions", "Powers, cubes and reciprocals, whose sums tie or miss by one.",
           small.progressions),
    Family("beyond-doubles", "The best pair and the next differ by less than floating point sees.",
           small.beyond_doubles, 3),
    Family("word-sizes", "Items, sums or products of sums lie around a power of two, such as 2^64.",
           _word_sizes, 3, literal=True),
    Family("wrapped", "Two items are equal in their low 16, 32, 64 or 128 bits only.",
           _wrapped, literal=True),
    Family("same-again", "The same items come again, in another order or with another ε.",
           small.same_again, 2, literal=True),
    Family("small-change", "Items that are each too small to matter by ε do matter together.",
           planted.small_change, 3, large=True),
    Family("needle", "One pair is good enough: the largest items against the smallest.",
           planted.needle, large=True),
    Family("coarse-grid", "Every item rounds the same way, so the errors add up to more than ε.",
           planted.coarse_grid, 3, large=True),
    Family("long-reach", "The best pair needs items far below its largest, in size and in rank.",
           planted.long_reach, 4, large=True),
    Family("example-6", "The items 1, 2, 3, … and their sum, which a window of them cannot match.",
           planted.example_6, large=True),
    Family("dense", "A dozen or more close items, where the pigeonhole principle starts to bite.",
           planted.dense, large=True),
    Family("crowd", "Very many close items, of which no two neighbours are close enough.",
           planted.crowd, 2, large=True),
    Family("twins", "Two equal items rank high among very many, past the width of a bit mask.",
           planted.twins, large=True),
    Family("optimum-low", "The best pair is among the smallest of many items.",
           _among_others(0), 6, large=True),
    Family("optimum-middle", "The best pair is in the middle of many items.",
           _among_others(50), 6, large=True),
    Family("optimum-high", "The best pair is among the largest of many items.",
           _among_others(100), 6, large=True),
)

_SEARCHED = (*range(11, 15),) * 16 + (15, 16) * 9 + (17, 18) * 4 + (19, 20)
_HARD_CATALOGUE = (
    Family("haystack", "One pair is good enough, and up to 24 items of any shape hide it.",
           hard.haystack, sizes=(*_SEARCHED, *range(15, 25), 21, 22)),
    Family("full-search", "No pair is within 1+ε of 1, so the search has to run to its end.",
           hard.full_search, sizes=(*_SEARCHED[20:], 21, 22)),
    Family("near-tie", "Two unrelated pairs are far ahead of the rest, and just over ε apart.",
           hard.near_tie, sizes=_SEARCHED[20:]),
    Family("either-side", "The largest item lies between two sums, and is barely nearer to one.",
           hard.either_side, sizes=(*_SEARCHED[20:], 21, 22)),
    Family("many-corners", "Points crowd at nearly one x, so the best partner is not the nearest.",
           hard.many_corners, sizes=(*_SEARCHED, *_SEARCHED[20:])),
    Family("round-alike", "Small items are equal once rounded, and the best pair needs them all.",
           hard.round_alike, sizes=_SEARCHED[20:-2]),
    Family("one-way", "Every rounding error falls the same way, for every δ that divides ε·max.",
           hard.one_way, literal=True, sizes=(*range(11, 25),) * 4 + (*range(26, 50, 2),)),
    Family("long-window", "The best pair needs up to 60 items, down to ε times its largest.",
           hard.long_window, sizes=(*range(11, 27),) * 2 + (*range(28, 62, 3),)),
    Family("dust", "Up to 20 items, each far below ε times the largest, matter together.",
           hard.dust, sizes=(*range(11, 23),)),
    Family("buried", "A hard case lies among many items of other sizes.",
           hard.buried, sizes=(*range(13, 41), *range(13, 41), 48, 65, 65, 129)),
    Family("pigeonholes", "Dozens of close items hold many good pairs, none of them obvious.",
           hard.pigeonholes, sizes=(*range(25, 41, 2), 65, 100)),
)
# fmt: on

FAMILIES = {family.name: family for family in _CATALOGUE}
HARD_FAMILIES = {family.name: family for family in _HARD_CATALOGUE}
ALL_FAMILIES = FAMILIES | HARD_FAMILIES
