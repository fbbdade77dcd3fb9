"""Another program as a solver. Whatever it does, a request ends in a reply, and in time."""

import threading
import time
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import inf, lcm

from ssr_verified.conformance.cases import Case, lemma_of, whole
from ssr_verified.conformance.process import OUTPUT_LIMIT, Process
from ssr_verified.conformance.protocol import excerpt, read_reply, write_request
from ssr_verified.conformance.replies import Answer, Fault, Reply, Skip, ran_out
from ssr_verified.conformance.stderr import digest

TRIVIAL = Case(1, "", (3, 5), Fraction(1, 100))

_LINE_ALLOWANCE = 1_000_000  # bytes that an answer may be longer than its indices need
_MOST_FOR_POINTS = 1_000_000_000  # bytes
_GRACE = 1.0  # seconds for a late answer, once the first case has timed out
_SILENCES = 0.5, 3.0  # seconds, after each of which a silent solver's input is closed
_PROMPT = 0.4  # seconds: an answer so soon after that was only waiting for it
_FLUSH = "it must flush after each answer and not read beyond the request"
_OTHER_PROTOCOL = {
    True: "reads no plain integers, but it answers JSON: leave out --text",
    False: "reads no JSON, but it answers the plain protocol: add --text",
}


class Abandoned(Exception):
    """The run was given up, from another thread."""


class Program:
    """Asks one process after another. Only `abandon` may be called from a second thread.

    `seconds` is what the last request took, not counting the start of a process.
    """

    def __init__(self, command: Sequence[str], text: bool, timeout: float) -> None:
        self._command, self._text, self._timeout = command, text, timeout
        self._process: Process | None = None
        self._lock = threading.Lock()
        self._abandoned = self._asked = False
        self.seconds = self._began = 0.0

    @property
    def running(self) -> bool:
        return self._process is not None

    def ask(self, case: Case, seconds: float = inf) -> Reply:
        """Send one request. After a `Fault` the process is gone, and the next gets a new one.

        The first request also looks for the two slips that would spoil every case.
        """
        seconds = min(seconds, self._timeout)
        if self._asked:
            return self._exchange(case, self._text, seconds)
        self._asked = True
        reply = self._first_exchange(case, seconds)
        if not isinstance(reply, Fault) or reply.hopeless or lemma_of(case):
            return reply
        taken, other = self.seconds, self._speaks_the_other_protocol()
        self.seconds = taken
        return (
            Fault("protocol", _OTHER_PROTOCOL[self._text], reply.stderr, True) if other else reply
        )

    def finish(self) -> Fault | None:
        """Close the solver's input, at which it must exit with status 0 and print no more."""
        if not (process := self._process):
            return None
        process.close_input()
        process.pump(self._timeout, until=lambda: bool(process.stdout))
        fault = None
        if extra := process.take_output().strip():
            fault = Fault("protocol", f"printed {excerpt(extra)} after its last answer")
        elif process.status() is None:
            fault = Fault("timeout", "did not exit when its input ended")
        elif process.status():
            fault = Fault("crash", f"{process.ending()} when its input ended")
        self.stop()
        return fault and replace(fault, stderr=digest(process.stderr.decode(errors="replace")))

    def stop(self) -> None:
        with self._lock:
            if self._process:
                self._process.kill()
                self._process.close()
            self._process = None

    def abandon(self) -> None:
        """Kill the process, and start no other."""
        with self._lock:
            self._abandoned = True
            if self._process:
                self._process.kill()

    def _first_exchange(self, case: Case, seconds: float) -> Reply:
        """A missing flush shows as an answer that comes just when the input is closed.

        A slow solver could do that by chance, but not twice, after very different waits.
        """
        for silence in _SILENCES:
            end = time.monotonic() + seconds
            process = self._send(case, self._text, seconds)
            process.pump(min(silence, end - time.monotonic()), until=process.has_line)
            if process.stdout or process.status() is not None or time.monotonic() + _PROMPT > end:
                return self._receive(process, case, self._text, seconds, end, grace=True)
            process.close_input()
            process.pump(_PROMPT, until=process.has_line)
            prompt = process.has_line()
            reply = self._receive(process, case, self._text, seconds, end)
            self.stop()
            if isinstance(reply, Fault) and reply.kind == "crash":  # perhaps at our closing
                return self._exchange(case, self._text, seconds)
            if isinstance(reply, Fault) or not prompt:
                return reply
        return Fault("timeout", f"answers only once its input is closed: {_FLUSH}", hopeless=True)

    def _speaks_the_other_protocol(self) -> bool:
        def answers(text: bool) -> bool:
            seconds = min(self._timeout, _SILENCES[-1])
            process = self._send(TRIVIAL, text, seconds)
            process.close_input()
            reply = self._receive(process, TRIVIAL, text, seconds, time.monotonic() + seconds)
            self.stop()
            return isinstance(reply, Answer)

        return answers(not self._text) and not answers(self._text)

    def _exchange(self, case: Case, text: bool, seconds: float) -> Reply:
        end = time.monotonic() + seconds
        return self._receive(self._send(case, text, seconds), case, text, seconds, end)

    def _send(self, case: Case, text: bool, seconds: float) -> Process:
        """To a new process, this waits so long for it to start reading."""
        end, fresh = time.monotonic() + seconds, not self._process
        with self._lock:
            if self._abandoned:
                raise Abandoned
            process = self._process = self._process or Process(self._command)
        process.send(write_request(case, text).encode() + b"\n", longest_answer(case))
        self._began = time.monotonic()
        while fresh and process.is_starting() and self._began < end:
            self._began = time.monotonic()
            process.pump(0.002, until=process.has_line)
        return process

    def _receive(
        self,
        process: Process,
        case: Case,
        text: bool,
        seconds: float,
        end: float,
        grace: bool = False,
    ) -> Reply:
        longest = longest_answer(case)
        process.pump(
            end - time.monotonic(),
            until=lambda: process.has_line() or len(process.stdout) > longest,
        )
        self.seconds = time.monotonic() - self._began
        reply = _reply(process, case, text, longest, seconds)
        if ran_out(reply):  # perhaps without ever reading the request
            self.seconds = max(self.seconds, seconds)
        if grace and isinstance(reply, Fault) and reply.kind == "timeout":
            process.close_input()
            process.pump(_GRACE, until=process.has_line)
            if process.stdout:
                late = f", but did once its input was closed: unless it is only slow, {_FLUSH}"
                reply = replace(reply, reason=reply.reason + late)
        if not isinstance(reply, Skip):
            process.drain_stderr()
            if process.stderr:
                reply = replace(reply, stderr=digest(process.stderr.decode(errors="replace")))
        if isinstance(reply, Fault):
            self.stop()
        return reply


def longest_answer(case: Case) -> int:
    """In bytes. Lemma 10's leaves room for every point as two fractions over one denominator."""
    if not (lemma := lemma_of(case)):
        return _LINE_ALLOWANCE + 16 * len(case.items)
    if lemma != "10":
        return OUTPUT_LIMIT
    total, scale = sum(whole(case.items)), lcm(*(item.denominator for item in case.items))
    digits = (total.bit_length() + scale.bit_length()) // 3
    points = min(3 ** len(case.items), 2 * total + 1)
    return OUTPUT_LIMIT + min(points * 2 * digits, _MOST_FOR_POINTS)


def _reply(process: Process, case: Case, text: bool, longest: int, seconds: float) -> Reply:
    line, newline, rest = process.take_output().partition("\n")
    if newline and len(line) <= longest:
        reply = read_reply(line if line.strip() else ascii(line), case.id, text, lemma_of(case))
        if isinstance(reply, Fault):
            return reply
        if rest.strip():
            return Fault("protocol", f"printed {excerpt(rest)} after its answer")
        if process.unsent.strip():
            return Fault("protocol", "answered before it had read the request")
        return reply
    if flooded := "output" if len(line) > longest else process.flooded():
        return Fault("protocol", f"flooded its standard {flooded} instead of answering")
    unended = f", having printed {excerpt(line)} without a newline" if line else ""
    if process.status() is not None:
        hint = "" if process.status() else "; one process must answer request after request"
        return Fault("crash", f"{process.ending()} before it answered{unended}{hint}")
    return Fault("timeout", f"gave no answer within {seconds:g} s{unended}")
