"""The line that a long run shows on a terminal."""

import io
import sys
import time

import pytest

from ssr_verified.cli import progress
from ssr_verified.cli.output import remark


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture(autouse=True)
def _no_delay(monkeypatch):
    monkeypatch.setattr(progress, "DELAY", 0)
    monkeypatch.setenv("TERM", "xterm")


def test_the_line_shows_the_news_and_leaves_results_on_standard_output(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stderr", screen := Terminal())
    with progress.status_line("starting") as show:
        show("7 of 9 cases")
        for _ in range(3000):
            if "7 of 9 cases" not in screen.getvalue():
                time.sleep(0.01)
        print("result")
        remark("note")
    assert "7 of 9 cases" in screen.getvalue()
    assert "ssr: note" in screen.getvalue()
    assert capsys.readouterr().out == "result\n"


def test_nothing_is_shown_where_there_is_no_terminal(capsys):
    with progress.status_line("starting") as show:
        show("7 of 9 cases")
    assert capsys.readouterr() == ("", "")
