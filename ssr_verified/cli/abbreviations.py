"""The shortened flags that version 0.1 accepts. A flag added since takes none of them away."""

from collections.abc import Sequence

_CASES = "help seed cases shard exact max-items max-bits min-eps fractions text"
_FLAGS = {  # as released: add none
    "conform": f"{_CASES} timeout allow-skips jobs junit json save replay",
    "vectors": _CASES,
    "serve": "help text",
}


def spelled_out(argv: Sequence[str]) -> list[str]:
    """What follows `--` is the solver's, and stays as it is.

    >>> spelled_out(["conform", "--f", "--c=5", "--", "./solver", "--f"])
    ['conform', '--fractions', '--cases=5', '--', './solver', '--f']
    """
    flags = [f"--{name}" for name in _FLAGS.get(argv[0], "").split()] if argv else []
    words = list(argv)
    for index, word in enumerate(words):
        if word == "--":
            break
        start, equals, value = word.partition("=")
        meant = [flag for flag in flags if flag.startswith(start)]
        if len(meant) == 1:
            words[index] = meant[0] + equals + value
    return words
