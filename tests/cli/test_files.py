"""Files that cannot be read or written."""

import os
import sys

import pytest

from ssr_verified.cli import main, output
from ssr_verified.cli.errors import UsageError
from ssr_verified.reading import decoding


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "out").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(UsageError, match="No space left"):
        output.write_file(tmp_path / "out", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_files_that_cannot_be_read(ssr, monkeypatch, capsys):
    assert ssr("solve absent") == (2, "", "ssr: absent: no such file\n")
    assert "cannot read it" in ssr("solve .")[2]
    monkeypatch.setattr(decoding, "MAX_BYTES", 10)
    assert (ssr("solve items")[0], "larger than" in ssr("solve hard")[2]) == (0, True)
    monkeypatch.setattr(sys, "stdin", None)
    assert main(["solve", "-"]) == 2
    assert "standard input: it is closed" in capsys.readouterr().err
