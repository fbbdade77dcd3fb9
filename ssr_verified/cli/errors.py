"""How a command ends."""

from enum import IntEnum


class Exit(IntEnum):
    HOLDS = 0
    REJECTED = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    INTERNAL = 4


EXITS = {"accepted": Exit.HOLDS, "rejected": Exit.REJECTED, "undecided": Exit.UNDECIDED}
"""By a verdict's status."""


class UsageError(Exception):
    """Bad input or usage. The message goes to standard error, and the exit status is 2."""
