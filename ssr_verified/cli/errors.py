"""How a command ends."""

from enum import IntEnum


class Exit(IntEnum):
    HOLDS = 0
    REJECTED = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    INTERNAL = 4


class UsageError(Exception):
    """Bad input or usage. The message goes to standard error, and the exit status is 2."""
