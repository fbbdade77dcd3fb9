"""Run some tests in a forked child, within limits, and say how they ended."""

import os
import resource
import signal
from collections.abc import Sequence
from typing import Literal

import pytest

Outcome = Literal["killed", "timed out", "survived"]

CPU_SECONDS = 4  # for each test; the clock would make the outcome depend on the machine's load
MEMORY = 2 * 2**30

OPTIONS = ["-x", "--tb=no", "--assert=plain", "--import-mode=importlib", "-o", "addopts="]


class Watchdog:
    """A pytest plugin. SIGPROF ends the process, so no mutant can catch it."""

    def pytest_runtest_setup(self) -> None:
        signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)


def trial(selection: Sequence[str]) -> Outcome:
    """Tests run in the order given, and stop at the first failure."""
    if not (child := os.fork()):
        try:
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
            for stream in 1, 2:
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
            os._exit(pytest.main([*OPTIONS, "-p", "no:cacheprovider", *selection], [Watchdog()]))
        finally:
            os._exit(1)
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return "survived" if status == 0 else "timed out" if status == -signal.SIGPROF else "killed"
