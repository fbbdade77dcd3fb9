"""Everything that decides what a run covers, and so what its verdict means."""

import json
import shlex
from collections.abc import Sequence
from dataclasses import dataclass

from ssr_verified.conformance.cases import DEFAULT_CASES, Case, Limits
from ssr_verified.conformance.families import ALL_FAMILIES, HARD_FAMILIES
from ssr_verified.conformance.generation import (
    case_id,
    due_family,
    make_case,
    make_hard_case,
    places,
)
from ssr_verified.conformance.lemmas.generation import HARD_CASES, lemma_families, make_lemma_case
from ssr_verified.conformance.outcomes import Failure
from ssr_verified.conformance.protocol import request_fields
from ssr_verified.numerals import format_number

LONGEST_PRINTED = 4000  # characters of a case

ALLOWANCE = 200
"""Seconds for the cases of a run that sits out timeouts, unless their number was chosen."""


@dataclass(frozen=True)
class Plan:
    """Cases come from `seed` and `cases`, unless `replayed` holds those of the file `replay`.

    Without `cases` there are as many as usual, and without `families` they come from all.
    """

    limits: Limits
    seed: int = 0
    cases: int | None = None
    shard: tuple[int, int] = (1, 1)
    replay: str | None = None
    replayed: Sequence[Case] = ()
    command: Sequence[str] = ()
    text: bool = False
    timeout: float | None = None
    allow_skips: bool = False
    hard: bool = False
    hunt: float = 0
    families: tuple[str, ...] = ()
    lemma: str | None = None
    jobs: int = 1
    timing: bool = False  # the run is one of `ssr growth`

    def __post_init__(self) -> None:
        known = lemma_families(self.lemma) if self.lemma else tuple(ALL_FAMILIES)
        if unknown := [name for name in self.families if name not in known]:
            raise ValueError(f"there is no family {unknown[0]!r}; choose from {', '.join(known)}")
        if any(name in HARD_FAMILIES for name in self.families):
            object.__setattr__(self, "hard", True)

    @property
    def count(self) -> int:
        """Of the cases, over all shards."""
        if self.replay is not None:
            return len(self.replayed)
        if not self.hard:
            return self.cases or DEFAULT_CASES
        return self.cases or (HARD_CASES if self.lemma else len(places(self.families, hard=True)))

    @property
    def patient(self) -> bool:
        """Whether a timeout is undecided."""
        return self.hard or self.hunt > 0

    @property
    def allowance(self) -> float | None:
        return ALLOWANCE if self.patient and self.cases is None and self.replay is None else None

    def keys(self) -> range:
        """The positions, from 1, of this shard's cases."""
        return range(self.shard[0], self.count + 1, self.shard[1])

    def id_of(self, key: int) -> int:
        if self.replay is not None:
            return self.replayed[key - 1].id
        return key if self.lemma else case_id(key, self.count, self.families, self.hard)

    def case(self, key: int) -> Case:
        """Raises `NoRoom` if one of the `families` cannot meet the limits."""
        if self.replay is not None:
            return self.replayed[key - 1]
        if self.lemma:
            return make_lemma_case(
                self.seed, key, self.lemma, self.limits, self.hard, self.families
            )
        id = self.id_of(key)
        make = make_hard_case if self.hard else make_case
        return make(self.seed, id, self.limits, due_family(id, self.hard), bool(self.families))

    def replay_command(self, failure: Failure) -> str:
        """A shell line for this case alone, or for the whole run if the case needs its past."""
        request = json.dumps(request_fields(failure.case))
        if failure.repeats is not False and len(request) <= LONGEST_PRINTED:
            return f"echo {shlex.quote(request)} | {self._command_line('--replay', '-')}"
        if self.timing:
            return self._command_line()
        choice = ["--seed", str(self.seed), "--cases", str(self.count)]
        if self.replay is not None:  # the seed steers the hunt
            choice = ["--replay", self.replay, *choice[:2] * (self.hunt > 0)]
        choice += [word for name in self.families for word in ("--family", name)]
        choice += ["--lemma", self.lemma] if self.lemma else []
        shard = self.shard
        if failure.repeats is not False and (key := self._key_of(failure)):
            shard = key, self.count
        elif self.jobs > 1:  # they decide which cases one process gets
            choice += ["--jobs", str(self.jobs)]
        if shard != (1, 1):
            choice += ["--shard", f"{shard[0]}/{shard[1]}"]
        choice += ["--hard"] * self.hard + ["--hunt", f"{self.hunt:g}"] * (self.hunt > 0)
        return self._command_line(*choice)

    def _key_of(self, failure: Failure) -> int | None:
        """None for what the hunt found. The ids in a file need not differ."""
        case = failure.shrunk_from or failure.case
        keys = (key for key in self.keys() if self.id_of(key) == case.id)
        return next((key for key in keys if self.replay is None or self.case(key) == case), None)

    def _command_line(self, *choice: str) -> str:
        limits = self.limits
        words = ["ssr", "conform" if choice else "growth", *choice]
        for flag, number in (
            ("--max-items", limits.max_items),
            ("--max-bits", limits.max_bits),
            ("--min-eps", limits.min_eps),
        ):
            words += [] if number is None else [flag, format_number(number)]
        switches = {"--exact": limits.exact, "--fractions": limits.fractions, "--text": self.text}
        words += [flag for flag, on in switches.items() if on]
        words += [] if self.timeout is None else ["--timeout", f"{self.timeout:g}"]
        return shlex.join([*words, "--", *self.command])
