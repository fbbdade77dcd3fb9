"""A run as text, as JSON and as JUnit XML. Whatever a solver wrote stays inert text in each."""

import json
from collections import Counter
from decimal import Context, Decimal
from fractions import Fraction
from importlib.metadata import version
from xml.etree import ElementTree

from ssr_verified.conformance.cases import (
    FEW_ITEMS,
    LARGE_CASE_EPS,
    Case,
    LemmaCase,
    lemma_of,
    length,
    numbers,
)
from ssr_verified.conformance.families import ALL_FAMILIES
from ssr_verified.conformance.generation import hard_range
from ssr_verified.conformance.hunt.probing import FAMILY as HUNT
from ssr_verified.conformance.lemmas.generation import HARD_POINTS, MOST_POINTS
from ssr_verified.conformance.outcomes import Failure
from ssr_verified.conformance.plan import LONGEST_PRINTED, Plan
from ssr_verified.conformance.protocol import request_fields
from ssr_verified.conformance.runner import Run
from ssr_verified.numerals import Rational, abbreviate, format_number, inert
from ssr_verified.problem import Indices, Pair
from ssr_verified.verdict import pair_fields

_NEAR_ONE = Fraction(1001, 1000)
_HUNTED = "Found by a search that this solver's own answers steered."


def as_text(run: Run, plan: Plan) -> str:
    blocks = [describe(failure, plan) for failure in run.shown]
    counts, lines = run.counts(), []
    if counts["failed"] > len(run.shown):
        families = Counter(failure.case.family or "replayed" for failure in run.failures())
        tally = ", ".join(f"{family} {count}" for family, count in families.most_common())
        lines.append(f"failures by family: {tally}")
    unjudged = Counter(
        (outcome.status, outcome.reason)
        for outcome in run.outcomes
        if outcome.status in ("skipped", "undecided")
    )
    lines += [f"{count} {status}: {why}" for (status, why), count in unjudged.most_common(5)]
    if run.not_run:
        lines.append(f"{run.not_run} not run, since {run.early_end}")
    if not counts["passed"] and not counts["failed"]:
        lines.append("no answer was judged")
    elif counts["skipped"] and not plan.allow_skips:
        lines.append("a skip is no pass: declare the solver's range by its limits, or allow skips")
    total = ", ".join(f"{count} {status}" for status, count in _counts(run).items())
    lines += [*_how_close(run), _coverage(plan), f"{run.status(plan.allow_skips).upper()}: {total}"]
    return "\n\n".join([*blocks, "\n".join(map(inert, lines))]) + "\n"


def describe(failure: Failure, plan: Plan) -> str:
    case = failure.case
    subject = "" if failure.kind in ("wrong", "invalid") else "the solver "
    rows = [("family", family)] if (family := _family_of(case)) else []
    rows += _request_rows(case, "--json" if plan.timing else "--save")
    if before := failure.shrunk_from:
        bits = max(max(n.numerator, n.denominator) for n in numbers(before)).bit_length()
        things = f"{length(before)} {'items' if before.items else 'points'} of up to "
        rows.append(("shrunk", f"from {things * (length(before) > 0)}{bits} bits"))
    if failure.pair and failure.witness:
        allowed = (1 + case.eps) * failure.witness.ratio
        digits = _digits_apart(failure.pair.ratio, allowed)
        rows.append(("answer", _pair(case, failure.pair, digits)))
        rows.append(("better", _pair(case, failure.witness, digits)))
        if case.eps or not isinstance(case, LemmaCase):
            rows.append(("allowed", f"at most (1+eps) times that: {_decimal(allowed, digits)}"))
    elif failure.answer:
        rows.append(("answer", failure.answer))
    if failure.repeats is False:
        rows.append(
            ("note", "a fresh solver passes this case: it keeps state, or is not repeatable")
        )
    last_words = failure.stderr.splitlines()
    rows += [("" if place else "stderr", f"| {line}") for place, line in enumerate(last_words)]
    if plan.command:
        rows.append(("replay", plan.replay_command(failure)))
    lines = [f"case {case.id} failed: {subject}{failure.reason}"]
    return "\n".join(map(inert, lines + [f"  {label:8} {text}" for label, text in rows]))


def as_json(run: Run, plan: Plan) -> str:
    unjudged = [
        {"id": outcome.id, "status": outcome.status, "reason": outcome.reason}
        for outcome in run.outcomes
        if outcome.status in ("skipped", "undecided")
    ]
    margin, slowest = run.margin(), run.slowest()
    report = {
        "status": run.status(plan.allow_skips),
        **_settings(plan),
        **_counts(run),
        "not_run": run.not_run,
        "margin": margin and {"id": margin[1], "value": float(min(margin[0], Fraction(10**300)))},
        "slowest": slowest and {"id": slowest[1], "value": round(slowest[0], 6)},
        "hunted": sum(tally.answered for tally in run.hunts),
        "failures": [failure_fields(failure, plan) for failure in run.failures()],
        "unjudged": unjudged,
    }
    return json.dumps(report) + "\n"


def as_junit(run: Run, plan: Plan) -> str:
    """Whatever keeps a run from passing is a failure or an error, since CI shows skips as green."""
    status = run.status(plan.allow_skips)
    suite = ElementTree.Element("testsuite", name="ssr conform")
    properties = ElementTree.SubElement(suite, "properties")
    for name, value in {"status": status, **_settings(plan)}.items():
        text = inert(value) if isinstance(value, str) else json.dumps(value)
        ElementTree.SubElement(properties, "property", name=name, value=text)

    def add(
        group: str, name: str, tag: str | None, message: str, body: str = "", seconds: float = 0
    ) -> None:
        test = ElementTree.SubElement(
            suite, "testcase", classname=inert(group), name=name, time=f"{seconds:.3f}"
        )
        if tag:
            ElementTree.SubElement(test, tag, message=inert(message)).text = body

    tags = {"failed": "failure", "undecided": "error", "skipped": "skipped"}
    for outcome in run.outcomes:
        body = describe(outcome.failure, plan) if outcome.failure else ""
        group = outcome.family or "replayed"
        tag = tags.get(outcome.status)
        add(group, f"case {outcome.id}", tag, outcome.reason, body, outcome.seconds)
    if run.not_run:
        add("run", f"{run.not_run} more cases", "skipped", f"not run, since {run.early_end}")
    if status == "undecided":
        add("run", "verdict", "error", "the run is undecided", as_text(run, plan))
    totals = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
    counted = {name: str(len(suite.findall(f".//{tag}"))) for name, tag in totals.items()}
    counted["time"] = f"{sum(outcome.seconds for outcome in run.outcomes):.3f}"
    suite.attrib.update(counted)
    del counted["skipped"]  # Jenkins's junit-10.xsd allows it on a suite only
    root = ElementTree.Element("testsuites", counted)
    root.append(suite)
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'


def _family_of(case: Case) -> str:
    """With its aim. A lemma's own families have none."""
    if family := ALL_FAMILIES.get(case.family):
        return f"{family.name}: {family.aim}"
    if case.family == HUNT:
        return f"{HUNT}: {_HUNTED}"
    return case.family if lemma_of(case) else ""


def _request_rows(case: Case, flag: str) -> list[tuple[str, str]]:
    rows = []
    for key, value in request_fields(case).items():
        if isinstance(value, list):
            words = (one if isinstance(one, str) else f"({', '.join(one)})" for one in value)
            if len(text := " ".join(words)) > LONGEST_PRINTED:
                things = "items" if key == "items" else "points"
                text = f"{text[:200]}… ({len(value)} {things}; {flag} writes them out)"
            rows.append((key, text))
        elif key != "id":
            rows.append((key, str(value)))
    return rows


def _how_close(run: Run) -> list[str]:
    lines, parts = [], []
    if run.hunts:
        answered = sum(tally.answered for tally in run.hunts)
        dropped = sum(tally.dropped for tally in run.hunts)
        rest = f", and dropped {dropped} that were slow or skipped" * (dropped > 0)
        lines.append(f"the hunt had {answered} more inputs answered{rest}")
    if run.counts()["failed"]:
        return lines
    if margin := run.margin():
        share = f"case {margin[1]} used {int(margin[0] * 1000) / 10:g}% of eps"
        parts.append(f"closest: {share if margin[0] else 'every measured answer was optimal'}")
    if slowest := run.slowest():
        parts.append(f"slowest: case {slowest[1]} took {slowest[0]:.3f} s")
    return [*lines, "; ".join(parts)] if parts else lines


def _counts(run: Run) -> dict[str, int]:
    counts = run.counts()
    return {
        "passed": counts["passed"],
        "failed": counts["failed"],
        "skipped": counts["skipped"],
        "undecided": counts["undecided"],
    }


def _range(plan: Plan) -> tuple[int | None, int | None]:
    """The most items and bits that a case of this run can have."""
    limits = plan.limits
    if plan.replay is not None:
        return limits.max_items, limits.max_bits
    if plan.lemma in ("13", "15"):
        most = HARD_POINTS if plan.hard else MOST_POINTS
        return min(limits.max_items or most, most), limits.most_bits
    return limits.most_items, limits.most_bits


def _settings(plan: Plan) -> dict[str, object]:
    limits, (max_items, max_bits) = plan.limits, _range(plan)
    return {
        "version": version("ssr-verified"),
        "command": list(plan.command),
        "seed": str(plan.seed) if plan.replay is None else None,
        "replay": plan.replay,
        "cases": plan.count,
        "shard": f"{plan.shard[0]}/{plan.shard[1]}",
        "max_items": max_items,
        "max_bits": max_bits,
        "min_eps": limits.min_eps and format_number(limits.min_eps),
        "exact": limits.exact,
        "fractions": limits.fractions,
        "text": plan.text,
        "timeout": plan.timeout and f"{plan.timeout:g}",
        "allow_skips": plan.allow_skips,
        "hard": plan.hard,
        "hunt": plan.hunt or None,
        "families": list(plan.families),
        "lemma": plan.lemma,
    }


def _coverage(plan: Plan) -> str:
    limits, (max_items, max_bits) = plan.limits, _range(plan)
    parts = [f"ssr-verified {version('ssr-verified')}"]
    parts.append(f"seed {plan.seed}" if plan.replay is None else f"replay of {plan.replay}")
    if plan.shard != (1, 1):
        parts.append(f"shard {plan.shard[0]}/{plan.shard[1]}")
    parts += [f"lemma {plan.lemma}"] * bool(plan.lemma) + ["hard cases"] * plan.hard
    parts += [f"only {' and '.join(plan.families)}"] * bool(plan.families)
    if plan.replay is None and not plan.lemma:
        parts.append(f"up to {max_items} {'fractions' if limits.fractions else 'integers'}")
        parts.append(f"sums below 2^{max_bits}")
        eps = f"eps from {abbreviate(limits.min_eps)}" if limits.min_eps else "any eps"
        if plan.hard:
            eps = f"eps from {abbreviate(hard_range(limits)[0])}"
        elif (limits.min_eps or 0) < LARGE_CASE_EPS and (max_items or 0) > FEW_ITEMS:
            eps += f" (from {LARGE_CASE_EPS} beyond {FEW_ITEMS} items)"
        parts.append("eps 0" if limits.exact else eps)
    return ", ".join(parts)


def failure_fields(failure: Failure, plan: Plan) -> dict[str, object]:
    return {
        **request_fields(failure.case),
        "family": failure.case.family,
        "kind": failure.kind,
        "reason": failure.reason,
        "shrunk": failure.shrunk_from is not None,
        "answer": pair_fields(failure.pair),
        "witness": pair_fields(failure.witness),
        "stderr": failure.stderr,
        "replay": plan.replay_command(failure),
    }


def _pair(case: Case, pair: Pair, digits: int) -> str:
    def side(indices: Indices, total: Rational) -> str:
        terms = " + ".join(abbreviate(case.items[i]) for i in indices)
        return f"({terms})" if len(indices) <= 8 and len(terms) <= 120 else f"({abbreviate(total)})"

    quotient = f"{side(pair.x, pair.sum_x)} / {side(pair.y, pair.sum_y)}"
    return f"x = {list(pair.x)}, y = {list(pair.y)}: {quotient} = {_decimal(pair.ratio, digits)}"


def _digits_apart(larger: Fraction, smaller: Fraction) -> int:
    """Enough significant digits for `_decimal` to show that the two differ."""
    shown = larger - 1 if larger < _NEAR_ONE else larger
    return max(6, int(shown / (larger - smaller)).bit_length() * 31 // 100 + 3)


def _decimal(value: Fraction, digits: int) -> str:
    """
    >>> _decimal(Fraction(4, 3), 6), _decimal(1 + Fraction(1, 10**20), 6)
    ('1.33333…', '1 + 1e-20')
    """
    if 1 < value < _NEAR_ONE:
        return f"1 + {_decimal(value - 1, digits)}"
    context = Context(prec=min(digits, 200), rounding="ROUND_DOWN")
    rounded = context.divide(Decimal(value.numerator), Decimal(value.denominator))
    mantissa, e, exponent = f"{rounded:g}".partition("e")
    return f"{mantissa}{'' if Fraction(rounded) == value else '…'}{e}{exponent}"
