"""Another program as a solver: started without a shell, bounded in time and output, and killed."""

import contextlib
import os
import select
import signal
import subprocess
import threading
import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

from ssr_verified.conformance.cases import Case
from ssr_verified.conformance.protocol import excerpt, read_reply, write_request
from ssr_verified.conformance.replies import Answer, Fault, Reply

STDERR_KEPT = 2000  # bytes
OUTPUT_LIMIT = 64_000_000  # bytes on either stream for one request
_LINE_ALLOWANCE = 1_000_000  # bytes that an answer may be longer than its indices need
_GRACE = 1.0  # seconds for a late answer or a last word, once a case has failed


class CannotStart(Exception):
    """The command is missing, or cannot be executed."""


class Abandoned(Exception):
    """The run was given up, from another thread."""


class Program:
    """Asks one process after another. Only `abandon` may be called from a second thread."""

    def __init__(self, command: Sequence[str], text: bool, timeout: float) -> None:
        self._command, self._text, self._timeout = command, text, timeout
        self._process: _Process | None = None
        self._lock = threading.Lock()
        self._abandoned = False

    @property
    def running(self) -> bool:
        return self._process is not None

    def ask(self, case: Case) -> Reply:
        """Send one request. After a `Fault` the process is gone, and the next gets a new one."""
        with self._lock:
            if self._abandoned:
                raise Abandoned
            process = self._process = self._process or _Process(self._command)
        reply = self._exchange(process, case)
        if isinstance(reply, Answer | Fault):
            process.drain_stderr()
            reply = replace(reply, stderr=process.stderr.decode(errors="replace"))
        if isinstance(reply, Fault):
            self.stop()
        return reply

    def finish(self) -> Fault | None:
        """Close the solver's input, at which it must exit with status 0 and print no more."""
        if not (process := self._process):
            return None
        process.close_input()
        process.pump(self._timeout, until=lambda: bool(process.stdout.strip()))
        fault = None
        if extra := process.stdout.strip().decode(errors="replace"):
            fault = Fault("protocol", f"printed {excerpt(extra)} after its last answer")
        elif process.status() is None:
            fault = Fault("timeout", "did not exit when its input ended")
        elif process.status():
            fault = Fault("crash", f"{_ending(process)} when its input ended")
        self.stop()
        return fault and replace(fault, stderr=process.stderr.decode(errors="replace"))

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

    def _exchange(self, process: "_Process", case: Case) -> Reply:
        longest = _LINE_ALLOWANCE + 16 * len(case.items)

        def has_line() -> bool:
            return b"\n" in process.stdout or len(process.stdout) > longest

        process.send(write_request(case, self._text).encode() + b"\n")
        process.pump(self._timeout, until=has_line)
        line, newline, rest = process.stdout.decode(errors="replace").partition("\n")
        if newline and len(line) <= longest:
            process.stdout = b""
            reply = read_reply(line if line.strip() else ascii(line), case.id, self._text)
            if isinstance(reply, Fault):
                return reply
            if rest.strip():
                return Fault("protocol", f"printed {excerpt(rest)} after its answer")
            if process.unsent.strip():
                return Fault("protocol", "answered before it had read the request")
            return reply
        if flooded := "output" if has_line() else process.flooded():
            return Fault("protocol", f"flooded its standard {flooded} instead of answering")
        unended = f", having printed {excerpt(line)} without a newline" if line else ""
        if process.status() is not None:
            hint = "" if process.status() else "; one process must answer request after request"
            return Fault("crash", f"{_ending(process)} before it answered{unended}{hint}")
        reason = f"gave no answer within {self._timeout:g} s{unended}"
        if not line:
            process.close_input()
            process.pump(_GRACE, until=has_line)
            if process.stdout:
                reason += (
                    ", but did once its input was closed: unless it is only slow, it must flush"
                    " after each answer and not read beyond the request"
                )
        return Fault("timeout", reason)


class _Process:
    """A process group and its three pipes, none of which can block."""

    def __init__(self, command: Sequence[str]) -> None:
        pipe = subprocess.PIPE
        try:
            self._child = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, start_new_session=True
            )
        except OSError as error:
            raise CannotStart(f"cannot start {command[0]}: {error.strerror}") from None
        child = self._child
        assert child.stdin and child.stdout and child.stderr
        self._in, self._out, self._err = child.stdin, child.stdout, child.stderr
        for stream in self._in, self._out, self._err:
            os.set_blocking(stream.fileno(), False)
        self.unsent = self.stdout = self.stderr = b""
        self._received: Counter[str] = Counter()  # bytes since the last request

    def send(self, request: bytes) -> None:
        self.unsent += request
        self._received.clear()

    def flooded(self) -> str | None:
        return next((name for name, size in self._received.items() if size > OUTPUT_LIMIT), None)

    def status(self) -> int | None:
        return self._child.poll()

    def pump(self, seconds: float, until: Callable[[], bool]) -> None:
        """Move bytes until the condition holds, the process has ended, it floods or time is up."""
        deadline = time.monotonic() + seconds
        while not until() and not self.flooded():
            # Look at these before the pipes, so that whatever was written by then is still read.
            ended, left = self.status() is not None, deadline - time.monotonic()
            closed = self._out.closed and self._err.closed
            moved = self._move(0 if ended else max(0, min(left, 0.005 if closed else 0.1)))
            if left <= 0 or (ended and not moved):
                return

    def drain_stderr(self) -> None:
        if not self._err.closed:
            with contextlib.suppress(BlockingIOError):
                self.stderr = (self.stderr + os.read(self._err.fileno(), 1 << 20))[-STDERR_KEPT:]

    def close_input(self) -> None:
        self._in.close()

    def kill(self) -> None:
        """Kill the whole group, which holds whatever the solver has started."""
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self._child.pid, signal.SIGKILL)

    def close(self) -> None:
        for stream in self._in, self._out, self._err:
            stream.close()
        self._child.wait()

    def _move(self, seconds: float) -> bool:
        poller = select.poll()
        for stream in self._out, self._err:
            if not stream.closed:
                poller.register(stream, select.POLLIN)
        if self.unsent and not self._in.closed:
            poller.register(self._in, select.POLLOUT)
        ready = {descriptor for descriptor, _ in poller.poll(seconds * 1000)}
        if not self._in.closed and self._in.fileno() in ready:
            try:
                self.unsent = self.unsent[os.write(self._in.fileno(), self.unsent) :]
            except BrokenPipeError:
                self._in.close()
        for stream in self._out, self._err:
            if not stream.closed and stream.fileno() in ready:
                data = os.read(stream.fileno(), 1 << 16)
                self._received["output" if stream is self._out else "error"] += len(data)
                if not data:
                    stream.close()
                elif stream is self._out:
                    self.stdout = (self.stdout + data).lstrip()  # blank lines mean nothing
                else:
                    self.stderr = (self.stderr + data)[-STDERR_KEPT:]
        return bool(ready)


def _ending(process: _Process) -> str:
    status = process.status() or 0
    if status >= 0:
        return f"exited with status {status}"
    return f"was killed by signal {-status} ({signal.strsignal(-status)})"
