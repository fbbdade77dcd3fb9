"""Section 3: Log, Lemma 4 and Theorem 5. A variable called `power` stands for 2^Log."""

from fractions import Fraction

from proofs.definitions import within
from proofs.machinery.harness import Claim, for_all_sizes
from proofs.machinery.paths import assume
from proofs.machinery.shipped import Exponent, shipped
from proofs.machinery.symbols import Draw, Symbol
from ssr_verified.paper import pigeonhole, reduction, rounding


def _log_of(draw: Draw, x: Symbol) -> tuple[Symbol, Symbol]:
    """Log(x) and 2^Log(x), known only by the inequality that defines them."""
    log, power = draw.positive("log power")
    assume(log >= 1, power > log * x + 1)
    return log, power


@for_all_sizes("Log")
def powers_outgrow_squares(draw: Draw) -> Claim:
    """The step of an induction from 4² = 2⁴: if k² ≤ 2^k, then (k+1)² ≤ 2^(k+1)."""
    k, power = draw.positive("k power")
    assume(k >= 4, k * k <= power)
    return Claim((k + 1) ** 2 <= 2 * power, twin=lambda: (k + 2) ** 2 <= 2 * power)


@for_all_sizes("Log")
def log_bounds(draw: Draw) -> Claim:
    """x < 2^Log ≤ 2·Log·x; and from Log = 4 on, where Log² ≤ 2^Log, also 2^Log ≤ 4x².

    In logarithms: log x < Log ≤ log x + log Log + 1, with Log ≤ 2·log x + 2 for the middle term.
    """
    [x] = draw.reals("x")
    assume(x >= 1)
    log, power = _log_of(draw, x)
    assume(power / 2 <= (log - 1) * x + 1)  # Log is the least
    return Claim(
        x < power <= 2 * log * x and (log * log > power or power <= 4 * x * x),
        twin=lambda: power <= log * x + x,
    )


@for_all_sizes("Lemma 4")
def dense_step_is_fine(draw: Draw) -> Claim:
    """Case 1: z is ⌊4/ε⌋ steps, and one step more raises an item of [z/2, z] by at most 1+ε."""
    eps = draw.eps()
    z, item, most = draw.positive("z item most")
    assume(z / 2 <= item <= z)

    def floor(x: Symbol) -> Symbol:
        assume(x - 1 < most <= x)
        return most

    beta = shipped(reduction.dense_step, floor=floor)(z, eps)
    return Claim(
        z == most * beta and most * eps <= reduction.DENSITY and item + beta <= (1 + eps) * item,
        twin=lambda: item + beta <= (1 + eps / 2) * item,
    )


@for_all_sizes("Lemma 4")
def dense_items_stay_in_range(draw: Draw) -> Claim:
    """Case 1, in steps: as z is whole, no item rounds past it. With the printed step it is not."""
    whole = draw.one_of([True, False])
    [z], [item] = draw.positive("z", whole), draw.positive("item")
    assume(item <= z)
    [steps] = shipped(rounding.round_up)([item], 1)
    return Claim(not whole or 1 <= steps <= z, twin=lambda: 1 <= steps <= z)


@for_all_sizes("Lemma 4")
def dense_run_has_equal_sums(draw: Draw) -> Claim:
    """Case 1: Log(4/ε) items of at most 4/ε steps each meet the hypothesis of Observation 7."""
    most = reduction.DENSITY / draw.eps()
    log, power = _log_of(draw, most)
    [total] = draw.positive("total")
    assume(total <= log * most)
    applies = shipped(pigeonhole._too_many_subsets, len=lambda _: Exponent({2: power}))
    return Claim(applies([total]), twin=lambda: applies([total + log]))  # items up to ⌈4/ε⌉


@for_all_sizes("Lemma 4")
def dense_pair_is_balanced(draw: Draw) -> Claim:
    """Case 1: two sums that each grow by at most 1+ε to one value have a ratio of at most 1+ε."""
    eps = draw.eps()
    x, y, rounded = draw.positive("x y rounded")
    assume(x <= rounded <= (1 + eps) * x, y <= rounded <= (1 + eps) * y)
    return Claim(within((x, y), 1 + eps), twin=lambda: within((x, y), 1 + eps / 2))


@for_all_sizes("Lemma 4")
def sparse_items_sum_geometrically(draw: Draw) -> Claim:
    """Case 2, the step of two inductions over blocks of Log items, going up.

    The items up to z total at most 2·Log·z; and k blocks above `start`, z is at least 2^k·start.
    """
    log, z, next_z, start, power = draw.positive("log z next_z start power")
    total, block = draw.positive("total block")
    assume(total <= 2 * log * z, power * start <= z)
    dense_run = shipped(reduction.dense_run, pigeonhole_log=lambda _: 2)  # a run, by its two ends
    assume(dense_run([z, next_z], 1) is None, block <= log * next_z)
    return Claim(
        total + block <= 2 * log * next_z and 2 * power * start <= next_z,
        twin=lambda: total + block <= Fraction(3, 2) * log * next_z,
    )


@for_all_sizes("Lemma 4")
def sparse_tail_is_small(draw: Draw) -> Claim:
    """Case 2: a window is Log blocks wide, so what it cuts off totals at most (ε/2)·I[ℓ−1]."""
    eps = draw.eps()
    log, power = draw.positive("log power")

    def pigeonhole_log(x: Symbol) -> Symbol:
        assume(power > log * x + 1)
        return log

    width = shipped(reduction.window_width, pigeonhole_log=pigeonhole_log)(eps)
    tail, z, before = draw.positive("tail z before")
    assume(tail <= 2 * log * z, power * z <= before)  # the two inductions, after Log blocks
    return Claim(
        width >= log * log and tail <= eps / 2 * before, twin=lambda: tail <= eps / 3 * before
    )


@for_all_sizes("Lemma 4")
def both_sums_reach_the_item_before(draw: Draw) -> Claim:
    """If a pair holds the top item and is no worse than the top two, both sums reach I[ℓ−1]."""
    x, y, before, top = draw.positive("x y before top")
    assume(before <= top <= x, within((x, y), top / before))
    return Claim(min(x, y) >= before, twin=lambda: min(x, y) >= top)


@for_all_sizes("Lemma 4")
def sparse_pair_survives_the_cut(draw: Draw) -> Claim:
    """Case 2: sums that reach I[ℓ−1] and lose (ε/2)·I[ℓ−1] get worse by at most 1+ε."""
    eps = draw.eps()
    x, y, ratio, before = draw.positive("x y ratio before")
    cut_x, cut_y = draw.reals("cut_x cut_y")
    assume(x >= before, y >= before, within((x, y), ratio))
    assume(x - eps / 2 * before <= cut_x <= x, y - eps / 2 * before <= cut_y <= y)
    return Claim(
        min(cut_x, cut_y) > 0 and within((cut_x, cut_y), (1 + eps) * ratio),
        twin=lambda: within((cut_x, cut_y), (1 + eps / 2) * ratio),
    )


@for_all_sizes("Theorem 5")
def thirds_of_eps_suffice(draw: Draw) -> Claim:
    """The ε that the shipped reduction gives to Lemma 4 and to the solver lose at most 1+ε."""
    eps = draw.eps()
    opt, best_window, answer = draw.positive("opt best_window answer")

    def window_width(share: Symbol) -> int:
        assume(best_window <= (1 + share) * opt)  # Lemma 4
        return 1

    def solver(_: object, share: Symbol) -> None:
        assume(answer <= (1 + share) * best_window)  # Definition 3

    shipped(
        reduction.reduce_to_windows,
        window_width=window_width,
        best_over_windows=lambda items, width, solve, budget: solve(items),
    )([], eps, solver)
    return Claim(answer <= (1 + eps) * opt, twin=lambda: answer <= (1 + 2 * eps / 3) * opt)
