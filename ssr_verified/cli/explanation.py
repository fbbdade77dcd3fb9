"""`--explain`: which lemma did what. Of a long run it keeps the start, the end and a tally."""

from collections import Counter, deque

from ssr_verified.budget import Step
from ssr_verified.cli.display import near_one
from ssr_verified.numerals import Rational, format_number, format_scientific

_KEPT = 40


class Explanation:
    def __init__(self) -> None:
        self.first: list[Step] = []
        self.last: deque[Step] = deque(maxlen=_KEPT)
        self.left_out: Counter[str] = Counter()

    def hear(self, step: Step) -> None:
        if len(self.last) == _KEPT:
            self.left_out[self.last[0].statement] += 1
        (self.first if len(self.first) < _KEPT else self.last).append(step)

    def __str__(self) -> str:
        lines = ["steps:", *map(_show, self.first)]
        if self.left_out:
            tally = ", ".join(f"{name}: {count}" for name, count in self.left_out.items())
            lines.append(f"  ... {self.left_out.total()} more steps ({tally}) ...")
        return "\n".join([*lines, *map(_show, self.last)])


def _show(step: Step) -> str:
    facts = ", ".join(f"{name} = {_brief(value)}" for name, value in step.facts.items())
    return f"  {step.statement:<10} {step.action}" + f" ({facts})" * bool(facts)


def _brief(value: Rational) -> str:
    if max(abs(value.numerator), value.denominator) < 10**9 or value <= 0:
        return format_number(value)
    return near_one(value) if 1 < value < 2 else f"about {format_scientific(value)}"
