"""The curves as a picture and a table, or as JSON."""

import json
from collections import Counter
from collections.abc import Sequence
from math import ceil, floor, log10
from string import ascii_lowercase

from ssr_verified.conformance.growth.fit import EXPONENT
from ssr_verified.conformance.growth.timing import QUICK, Curve, Step, failures, status
from ssr_verified.conformance.plan import Plan
from ssr_verified.conformance.reports import describe, failure_fields
from ssr_verified.numerals import format_number, inert

_WIDTH, _HEIGHT = 64, 14


def as_text(curves: Sequence[Curve], plan: Plan) -> str:
    if failed := failures(curves):
        return f"{describe(failed[0], plan)}\n\nFAILED: a solver that fails is not timed\n"
    lines = []
    for against, slope in ("1/eps", EXPONENT), ("n", 1):
        some = [curve for curve in curves if curve.against == against]
        lines += [f"seconds against {against}; the dots have the paper's slope, {slope}"]
        lines += [*_picture(some, slope), ""]
        lines += [_row(mark, curve) for mark, curve in zip(ascii_lowercase, some, strict=False)]
        lines += [""]
    largest = _largest(curves)
    fitted = "too few runs to fit an exponent" if largest is None else f"1/eps^{largest:.2f}"
    lines += [f"worst growth: {fitted}; the paper's bound is 1/eps^{EXPONENT}"]
    steps = [step for curve in curves for step in curve.steps]
    counts = Counter("timed out" if step.timed_out else step.outcome.status for step in steps)
    tally = ", ".join(f"{count} {word}" for word, count in sorted(counts.items())) or "none ran"
    lines += [f"{status(curves).upper()}: of {len(steps)} steps, {tally}"]
    return "\n".join(map(inert, lines)) + "\n"


def as_json(curves: Sequence[Curve], plan: Plan) -> str:
    def entries(against: str) -> list[dict[str, object]]:
        return [
            {"name": c.name, "exponent": c.exponent(), "runs": list(map(_run_fields, c.steps))}
            for c in curves
            if c.against == against
        ]

    report = {
        "status": status(curves),
        "command": list(plan.command),
        "exponent": _largest(curves),
        "paper": EXPONENT,
        "families": entries("1/eps"),
        "by_items": entries("n"),
        "failures": [failure_fields(failure, plan) for failure in failures(curves)],
    }
    return json.dumps(report) + "\n"


def _largest(curves: Sequence[Curve]) -> float | None:
    fits = (curve.exponent() for curve in curves if curve.against == "1/eps")
    return max((fit for fit in fits if fit is not None), default=None)


def _run_fields(step: Step) -> dict[str, object]:
    return {
        "items": step.items,
        "eps": format_number(step.eps),
        "seconds": round(step.outcome.seconds, 6),
        "status": "timeout" if step.timed_out else step.outcome.status,
    }


def _row(mark: str, curve: Curve) -> str:
    fit, end = curve.exponent(), "outside the declared range"
    if curve.steps:
        last = curve.steps[-1]
        eps = f"2^-{last.eps.denominator.bit_length() - 1}" if curve.against != "n" else last.eps
        why = last.outcome.reason or f"{last.outcome.seconds:.3g} s"
        quick = ", too quick for the fit to mean much" * (last.outcome.seconds < QUICK)
        end = f"up to {last.items} items at eps {eps}: {why}{quick}"
    return f"  {mark}  {curve.name:25} {'-' if fit is None else f'{fit:.2f}':>5}  {end}"


def _picture(curves: Sequence[Curve], slope: float) -> list[str]:
    """Both axes are logarithmic. A capital letter is a timeout."""
    points = [
        (log10(one.size), log10(max(one.seconds, 1e-6)), mark if one.finished else mark.upper())
        for mark, curve in zip(ascii_lowercase, curves, strict=False)
        for one in curve.samples()
    ]
    if not points:
        return []
    xs, ys = [x for x, _, _ in points], [y for _, y, _ in points]
    left, right, low, high = floor(min(xs)), floor(max(xs)) + 1, floor(min(ys)), floor(max(ys)) + 1
    per_decade = ceil(_HEIGHT / (high - low) / 2) + 1
    grid = [[" "] * (_WIDTH + 1) for _ in range((high - low) * per_decade + 1)]
    top_x, top_y, _ = max(points, key=lambda point: point[1])
    across = (left + (right - left) * column / _WIDTH for column in range(0, _WIDTH + 1, 2))
    guide = [(x, top_y + slope * (x - top_x), ".") for x in across]
    for x, y, mark in guide + points:
        if low <= y <= high:
            grid[round((high - y) * per_decade)][round((x - left) / (right - left) * _WIDTH)] = mark
    lines = []
    for row, cells in enumerate(grid):
        label = "" if row % per_decade else f"{10.0 ** (high - row // per_decade):g}"
        lines.append(f"{label:>8} |{''.join(cells)}".rstrip())
    ends = f"{f'1e{left}':<{_WIDTH // 2}}{f'1e{right}':>{_WIDTH // 2 + 1}}"
    return [*lines, f"{'':8} +{'-' * (_WIDTH + 1)}", f"{'':10}{ends}"]
