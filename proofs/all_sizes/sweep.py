"""Ours: each shortcut of the default method, and how it divides ε. Here ε may be 0."""

from fractions import Fraction
from math import floor
from types import SimpleNamespace

from proofs.all_sizes.rounding import rounding_loss
from proofs.definitions import within
from proofs.machinery.harness import Claim, for_all_sizes
from proofs.machinery.paths import assume
from proofs.machinery.shipped import shipped
from proofs.machinery.symbols import Draw, Symbol
from ssr_verified.budget import Budget
from ssr_verified.paper import rounding
from ssr_verified.search import sweep


def _eps_or_zero(draw: Draw) -> Symbol:
    [eps] = draw.reals("eps")
    assume(0 <= eps < 1)
    return eps


def _standing(draw: Draw, best: Symbol, eps: Symbol) -> tuple[bool, Symbol]:
    """The shipped `_standing`, with the rounding known by `mantissa_is_close`."""

    def round_to_mantissa(value: Symbol, precision: Fraction) -> Symbol:
        [rounded] = draw.reals("rounded")
        assume(value <= rounded <= (1 + precision) * value)
        return rounded

    standing = shipped(sweep._standing, round_to_mantissa=round_to_mantissa)
    enough, below = standing(SimpleNamespace(ratio=best), eps)
    return enough, below


def _pair(ratio: Symbol) -> SimpleNamespace:
    return SimpleNamespace(sum_x=ratio, sum_y=1, ratio=ratio)


def _one_round(draw: Draw, eps: Symbol, start: Symbol, opt: Symbol) -> Symbol:
    """The best ratio after the shipped `sweep` has tried one top item, whose OPT_L is `opt`."""
    window_opt, found = draw.positive("window_opt found")

    def windows(_: object, share: Symbol) -> list[range]:
        assume(window_opt * (1 - share) <= opt)  # dropping_keeps_the_optimum
        return [range(1)]

    def improve(_: object, share: Symbol, below: Symbol, budget: Budget) -> SimpleNamespace | None:
        pair = draw.one_of([None, _pair(found)])
        assume(1 <= (found if pair else below) <= (1 + share) * window_opt)
        return pair

    def differencing(*_: object, budget: Budget) -> SimpleNamespace | None:
        [balanced] = draw.positive("balanced")
        assume(balanced <= 1 + eps)
        return draw.one_of([None, _pair(balanced)])

    best: Symbol = shipped(
        sweep.sweep,
        closest_neighbours=lambda *_: _pair(start),
        differencing=differencing,
        _standing=lambda best, eps: _standing(draw, best.ratio, eps),
        windows=windows,
        improve=improve,
        relabel=lambda pair, _: pair,
    )([], eps, budget=Budget()).ratio
    return best


@for_all_sizes("Section 2")
def mantissa_is_close(draw: Draw) -> Claim:
    """Given any power of two up to the value, rounding raises the value by less than 1+ε."""
    eps, (value, power) = draw.eps(), draw.positive("value power")
    assume(power <= value)
    rounded = shipped(
        rounding.round_to_mantissa, power_of_two_below=lambda _: power, simplest=lambda x: x
    )(value, eps)
    return Claim(
        value <= rounded < (1 + eps) * value, twin=lambda: rounded <= (1 + eps / 2) * value
    )


@for_all_sizes("Sweep")
def early_exit_is_within_eps(draw: Draw) -> Claim:
    """It stops only within 1+ε of OPT. If it goes on, `below` shuts out no better ratio."""
    eps, (opt, best) = _eps_or_zero(draw), draw.positive("opt best")
    assume(1 <= opt <= best)
    enough, below = _standing(draw, best, eps)
    return Claim(
        best <= (1 + eps) * opt if enough else below >= best,
        twin=lambda: not enough or best <= (1 + eps / 2) * opt,
    )


@for_all_sizes("Sweep")
def dropped_units_bound_the_total(draw: Draw) -> Claim:
    """The step of an induction over `windows`: `dropped` units cover what has been dropped.

    So that is at most `share` times the item before the top, and that item itself stays.
    """
    share, (unit, item, before) = draw.eps(), draw.positive("unit item before")
    total, dropped = draw.reals("total dropped")
    assume(0 <= total <= dropped * unit)
    with_next = dropped + shipped(rounding.round_up)([item], unit)[0]
    assume(with_next <= floor(share / unit * before))
    return Claim(
        total + item <= with_next * unit <= share * before and item < before,
        twin=lambda: total + item < share * before,
    )


@for_all_sizes("Sweep")
def dropping_keeps_the_optimum(draw: Draw) -> Claim:
    """Dropping makes an optimal pair, and so OPT_L, worse by at most 1/(1 − share).

    Of the pair it uses only that it holds the top item and is no worse than the top two.
    """
    share = _eps_or_zero(draw) * sweep.DROPPING_SHARE
    x, y, before, top, opt = draw.positive("x y before top opt")
    assume(before <= top <= x, within((x, y), opt), opt * before <= top)
    lost_x, lost_y = draw.reals("lost_x lost_y")
    assume(lost_x >= 0, lost_y >= 0, lost_x + lost_y <= share * before)
    kept = x - lost_x, y - lost_y
    return Claim(
        min(kept) > 0 and within(kept, opt / (1 - share)),
        twin=lambda: within(kept, opt * (1 + share)),
    )


@for_all_sizes("Sweep")
def improve_solves_its_window(draw: Draw) -> Claim:
    """The shipped `improve`, with each lemma it calls replaced by that lemma's conclusion.

    Lemma 16 holds `below` against the rounded items. Still, None means below ≤ (1+ε)·OPT_L.
    """
    eps, window = draw.eps(), draw.positive("rest largest")
    below, opt, rounded_opt, step, delta = draw.positive("below opt rounded_opt step delta")
    assume(opt >= 1, delta <= step, opt * window[0] >= window[1])  # no Y outweighs all the rest
    hypotheses: list[bool] = []  # of the lemmas called; `step` is the most that Lemma 18 allows

    def optimum_with_largest(_: object, below: Symbol, budget: Budget) -> bool | None:
        assume(rounded_opt <= rounding_loss(eps) * opt)  # Lemma 18, step 2
        return rounded_opt < below or None

    def root_two_approximation(items: list[Symbol]) -> Symbol:
        hypotheses.append(items[0] <= items[1])  # Lemma 21, first case
        return opt

    def unround_optimum(items: object, share: Symbol, used: Symbol, _: object) -> Symbol:
        hypotheses.append(used <= step and shipped(rounding.opt_largest_at_most_two)(items))
        return (1 + share) * opt

    ratio = shipped(
        sweep.improve,
        root_two_approximation=root_two_approximation,
        optimum_step=lambda _, share: step * (share / eps),
        power_of_two_below=lambda value: min(delta, value),
        round_up=lambda _, used: hypotheses.append(used <= step),
        optimum_with_largest=optimum_with_largest,
        unround_optimum=unround_optimum,
    )(window, eps, below, Budget())
    return Claim(
        all(hypotheses) and (below if ratio is None else ratio) <= (1 + eps) * opt,
        twin=lambda: ratio is not None or below <= opt,
    )


@for_all_sizes("Sweep")
def shares_lose_three_sevenths(draw: Draw) -> Claim:
    """The step of an induction over the top items: it stops, or is within 1 + 3ε/7 of OPT_L."""
    eps, (start, opt) = _eps_or_zero(draw), draw.positive("start opt")
    assume(start >= 1, opt >= 1)
    best = _one_round(draw, eps, start, opt)
    return Claim(
        all(0 <= eps * share < 1 for share in (sweep.DROPPING_SHARE, sweep.ROUNDING_SHARE))
        and best <= start
        and (best <= 1 + eps or best <= (1 + 3 * eps / 7) * opt),
        twin=lambda: best <= 1 + eps or best <= (1 + 42 * eps / 100) * opt,
    )


@for_all_sizes("Sweep")
def nearly_balanced_prefix_stops_it(draw: Draw) -> Claim:
    """Once it has tried the top of a pair with R ≤ 1 + ε/3, the sweep stops. Not so for ε/2."""
    eps, (start, opt) = _eps_or_zero(draw), draw.positive("start opt")
    assume(start >= 1, 1 <= opt <= 1 + eps / 2)
    enough, _ = _standing(draw, _one_round(draw, eps, start, opt), eps)
    return Claim(opt > 1 + eps / 3 or enough, twin=lambda: enough)
