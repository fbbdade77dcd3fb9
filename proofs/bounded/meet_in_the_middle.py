"""Lemma 16, as shipped: with the paper's split, and with our pruning."""

from itertools import combinations

from proofs.definitions import Sums, is_pair_with_largest, no_worse, placings, under, within
from proofs.machinery.harness import Claim, up_to
from proofs.machinery.symbols import Draw, Symbol
from ssr_verified.paper.meet_in_the_middle import optimum_with_largest
from ssr_verified.problem import Pair


def _rivals(items: list[Symbol]) -> list[Sums]:
    """Every pair with the largest item, which by symmetry is in X."""
    return [sums for places, sums in placings(items) if places[-1] == "X" and "Y" in places]


def _realises_opt_largest(items: list[Symbol], pair: Pair[Symbol]) -> Claim:
    """The twin says that the pair realises OPT."""
    sums = pair.sum_x, pair.sum_y
    return Claim(
        is_pair_with_largest(items, pair) and all(no_worse(sums, r) for r in _rivals(items)),
        twin=lambda: all(no_worse(sums, rival) for rival in _rivals(items[:-1])),
    )


@up_to("Lemma 16", range(2, 4))
def optimum_with_top_runs(draw: Draw, n: int) -> Claim:
    """For every choice of T."""
    items = draw.ascending(n)
    others = draw.one_of([t for size in range(n) for t in combinations(range(n - 1), size)])
    return _realises_opt_largest(items, optimum_with_largest(items, [*others, n - 1]))


@up_to("Lemma 16", range(2, 4), deep=[4])
def pruned_optimum_runs(draw: Draw, n: int) -> Claim:
    """With the split and the pruning of `pruning.py`."""
    items = draw.ascending(n)
    return _realises_opt_largest(items, optimum_with_largest(items))


@up_to("Lemma 16", range(2, 4))
def pruned_optimum_below_runs(draw: Draw, n: int) -> Claim:
    """For every bound: OPT_L if that is less, or else None. The twin says None means more."""
    items = draw.ascending(n)
    [below] = draw.positive("below")
    # The bound is a symbol where the signature has a Fraction.
    pair = optimum_with_largest(items, below=below)  # type: ignore[call-overload]
    if pair is None:
        return Claim(
            not any(under(rival, below) for rival in _rivals(items)),
            twin=lambda: not any(within(rival, below) for rival in _rivals(items)),
        )
    optimal = _realises_opt_largest(items, pair).holds
    return Claim(optimal and under((pair.sum_x, pair.sum_y), below), twin=lambda: True)
