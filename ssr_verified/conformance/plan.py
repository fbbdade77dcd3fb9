"""Everything that decides what a run covers, and so what its verdict means."""

import json
import shlex
from collections.abc import Sequence
from dataclasses import dataclass

from ssr_verified.conformance.cases import DEFAULT_CASES, Case, Limits
from ssr_verified.conformance.generation import make_case
from ssr_verified.conformance.outcomes import Failure
from ssr_verified.conformance.protocol import request_fields
from ssr_verified.numerals import format_number

LONGEST_PRINTED = 4000  # characters of a case


@dataclass(frozen=True)
class Plan:
    """Cases come from `seed` and `cases`, unless `replayed` holds those of the file `replay`."""

    limits: Limits
    seed: int = 0
    cases: int = DEFAULT_CASES
    shard: tuple[int, int] = (1, 1)
    replay: str | None = None
    replayed: Sequence[Case] = ()
    command: Sequence[str] = ()
    text: bool = False
    timeout: float | None = None
    allow_skips: bool = False

    def keys(self) -> range:
        """The positions, from 1, of this shard's cases."""
        count = self.cases if self.replay is None else len(self.replayed)
        return range(self.shard[0], count + 1, self.shard[1])

    def case(self, key: int) -> Case:
        if self.replay is None:
            return make_case(self.seed, key, self.limits)
        return self.replayed[key - 1]

    def replay_command(self, failure: Failure) -> str:
        """A shell line for this case alone, or for the whole run if the case needs its past."""
        request = json.dumps(request_fields(failure.case))
        if failure.repeats is not False and len(request) <= LONGEST_PRINTED:
            return f"echo {shlex.quote(request)} | {self._command_line('--replay', '-')}"
        shard = self.shard
        if self.replay is not None:
            choice = ["--replay", self.replay]
        else:
            choice = ["--seed", str(self.seed), "--cases", str(self.cases)]
            if failure.repeats is not False:
                shard = failure.case.id, self.cases
        if shard != (1, 1):
            choice += ["--shard", f"{shard[0]}/{shard[1]}"]
        return self._command_line(*choice)

    def _command_line(self, *choice: str) -> str:
        limits = self.limits
        words = ["ssr", "conform", *choice]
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
