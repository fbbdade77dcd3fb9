"""The few lines of a solver's standard error that are worth reading."""

import re

_LINES, _WIDTH = 10, 180
_ALARM = re.compile(r"error|exception|panic|assert|fatal|abort|overflow|fault\b|what\(\)", re.I)
_FRAME = re.compile(r"\s+(at |File |#?\d+:? )")  # a name in a backtrace is no alarm


def digest(text: str) -> str:
    r"""Python names an error last, Java and Rust first, and a log may go on after either.

    >>> digest("start\nlog\nbad: overflow\n" + "log\n" * 50 + "end").splitlines()[:6]
    ['start', '…', 'bad: overflow', 'log', '…', 'log']
    """
    lines = text.strip().splitlines()
    alarms = [i for i, line in enumerate(lines) if _ALARM.search(line) and not _FRAME.match(line)]
    wanted = [0, *alarms[:2], *alarms[-2:], *(i + 1 for i in alarms[:1] + alarms[-1:])]
    wanted += range(len(lines))[: -_LINES - 1 : -1]
    kept = sorted([i for i in dict.fromkeys(wanted) if i < len(lines)][:_LINES])
    shown = []
    for before, i in zip([-1, *kept], kept, strict=False):
        shown += ["…"] * (i > before + 1) + [_clipped(lines[i])]
    return "\n".join(shown)


def _clipped(line: str) -> str:
    if len(line) <= _WIDTH:
        return line
    alarm = _ALARM.search(line)
    start = max(0, alarm.start() - _WIDTH // 3) if alarm else 0
    return "…" * (start > 0) + line[start : start + _WIDTH] + "…" * (start + _WIDTH < len(line))
