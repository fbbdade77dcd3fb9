"""The command line, run in this process."""

import io
import random
import shlex
import sys
from pathlib import Path

import pytest

from ssr_verified.cli import main


@pytest.fixture
def ssr(capsys, monkeypatch, tmp_path):
    """Run a command in a folder that holds `items`, whose optimum is 5/4, and `hard`."""
    monkeypatch.chdir(tmp_path)
    Path("items").write_text("2 3 4\n")
    rng = random.Random(0)
    Path("hard").write_text(" ".join(str(rng.getrandbits(200)) for _ in range(100)))

    def run(command, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        status = main(shlex.split(command))
        return status, *capsys.readouterr()

    return run
