"""One line on a terminal while a long run lasts, gone when it ends."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

DELAY = 0.5  # seconds; a shorter run shows nothing


@contextmanager
def progress(describe: Callable[[], str]) -> Iterator[None]:
    """A thread redraws the line, so it keeps moving while the judge or Z3 is at work."""
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import Console
    from rich.live import Live
    from rich.text import Text

    started = time.monotonic()

    def line() -> Text:
        text = f"{time.monotonic() - started:.0f} s  {describe()}"
        return Text(text, no_wrap=True, overflow="ellipsis")

    # A remark is printed above the line. Results must not follow it to standard error.
    live = Live(
        console=Console(stderr=True),
        get_renderable=line,
        transient=True,
        redirect_stdout=sys.stdout.isatty(),
    )
    timer = threading.Timer(DELAY, live.start, [True])
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        timer.join()
        live.stop()


@contextmanager
def status_line(text: str = "") -> Iterator[Callable[[str], None]]:
    """The same line, for work that says how far it is. Any thread may call what this yields."""

    def show(news: str) -> None:
        nonlocal text
        text = news

    with progress(lambda: text):
        yield show
