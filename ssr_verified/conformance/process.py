"""A process group and its pipes: started without a shell, bounded in output, and killed."""

import array
import contextlib
import os
import select
import signal
import subprocess
import time
from collections import Counter
from collections.abc import Callable, Sequence

OUTPUT_LIMIT = 64_000_000  # bytes on either stream for one request, unless its answer needs more
_STDERR_KEPT = 100_000  # bytes from the start, and as many from the end


class CannotStart(Exception):
    """The command is missing, or cannot be executed."""


class Process:
    """None of its three pipes can block. `stderr` holds what came since the last request."""

    def __init__(self, command: Sequence[str]) -> None:
        pipe = subprocess.PIPE
        try:
            self._child = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, start_new_session=True
            )
        except OSError as error:
            name = command[0]
            here = isinstance(error, FileNotFoundError) and os.path.isfile(name) and "/" not in name
            hint = f"; for the file in this directory, write ./{name}" * here
            raise CannotStart(f"cannot start {name}: {error.strerror}{hint}") from None
        child = self._child
        assert child.stdin and child.stdout and child.stderr
        self._in, self._out, self._err = child.stdin, child.stdout, child.stderr
        for stream in self._in, self._out, self._err:
            os.set_blocking(stream.fileno(), False)
        self.unsent, self.stdout, self.stderr = bytearray(), bytearray(), bytearray()
        self._newline, self._limit = False, OUTPUT_LIMIT
        self._received: Counter[str] = Counter()  # bytes since the last request

    def send(self, request: bytes, longest_answer: int) -> None:
        self.unsent += request
        self._limit = max(OUTPUT_LIMIT, longest_answer)
        self.stderr.clear()
        self._received.clear()

    def is_starting(self) -> bool:
        """Whether it lives, is silent, and has left the request in the pipe, if that shows."""
        import fcntl  # not on Windows, where the rest of this package works
        import termios

        waiting = array.array("i", [0])
        with contextlib.suppress(OSError, ValueError):
            fcntl.ioctl(self._in, termios.FIONREAD, waiting)
        return bool(self.unsent or waiting[0]) and not self.stdout and self.status() is None

    def has_line(self) -> bool:
        return self._newline

    def take_output(self) -> str:
        output, self.stdout, self._newline = self.stdout, bytearray(), False
        return output.decode(errors="replace")

    def flooded(self) -> str | None:
        return next((name for name, size in self._received.items() if size > self._limit), None)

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
                self._log(os.read(self._err.fileno(), 1 << 20))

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
                del self.unsent[: os.write(self._in.fileno(), self.unsent)]
            except BrokenPipeError:
                self._in.close()
        for stream in self._out, self._err:
            if not stream.closed and stream.fileno() in ready:
                data = os.read(stream.fileno(), 1 << 16)
                self._received["output" if stream is self._out else "error"] += len(data)
                if not data:
                    stream.close()
                elif stream is self._out:
                    data = data if self.stdout else data.lstrip()  # blank lines mean nothing
                    self.stdout += data
                    self._newline |= b"\n" in data
                else:
                    self._log(data)
        return bool(ready)

    def _log(self, data: bytes) -> None:
        self.stderr += data
        del self.stderr[_STDERR_KEPT:-_STDERR_KEPT]

    def ending(self) -> str:
        status = self.status() or 0
        if status >= 0:
            return f"exited with status {status}"
        return f"was killed by signal {-status} ({signal.strsignal(-status)})"
