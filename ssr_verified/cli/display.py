"""Pairs and ratios as people read them. A number is exact unless it follows "about"."""

from fractions import Fraction

from ssr_verified.cli.output import printable
from ssr_verified.numerals import Rational, format_decimal, format_number, format_scientific
from ssr_verified.problem import Pair
from ssr_verified.reading import Instance
from ssr_verified.verdict import Verdict

_ALIGNED = 40  # characters; a longer value does not widen the others' column


def near_one(ratio: Rational) -> str:
    """How far a ratio is above 1.

    >>> near_one(Fraction(2222223, 2222222)), near_one(Fraction(5, 4))
    ('about 1 + 4.5e-7', '1 + 2.5e-1')
    """
    if ratio == 1:
        return "1"
    excess = format_scientific(ratio - 1)
    mantissa, _, exponent = excess.partition("e")
    exact = Fraction(mantissa) * Fraction(10) ** int(exponent or 0) == ratio - 1
    return f"{'' if exact else 'about '}1 + {excess}"


def show_ratio(ratio: Rational) -> str:
    return "1" if ratio == 1 else f"{format_number(ratio)} ({near_one(ratio)})"


def show_pair(instance: Instance, pair: Pair) -> str:
    """Each side with its sum, and a line for each item: its index, value and label.

    >>> print(show_pair(Instance([3, 5, 9], ["a", "b", "c"]), Pair((2,), (0, 1), 9, 8)))
    X: 1 item, sum 9
      [2]  9  c
    Y: 2 items, sum 8
      [0]  3  a
      [1]  5  b
    ratio: 9/8 (about 1 + 1.2e-1)
    """
    values = {index: format_decimal(instance.items[index]) for index in pair.x + pair.y}
    width = min(_ALIGNED, max(map(len, values.values())))
    index_width = len(f"[{max(values)}]")
    lines = []
    for name, side, total in ("X", pair.x, pair.sum_x), ("Y", pair.y, pair.sum_y):
        lines.append(
            f"{name}: {len(side)} item{'s' * (len(side) > 1)}, sum {format_decimal(total)}"
        )
        for index in side:
            label = printable(instance.labels[index]) if instance.labels else ""
            line = f"  {f'[{index}]':>{index_width}}  {values[index]:>{width}}  {label}"
            lines.append(line.rstrip())
    return "\n".join([*lines, f"ratio: {show_ratio(pair.ratio)}"])


def show_verdict(instance: Instance, verdict: Verdict) -> str:
    text = f"{verdict.status}: {verdict.reason}"
    if verdict.witness:
        text += f"\n\nthe better pair:\n{show_pair(instance, verdict.witness)}"
    return text
