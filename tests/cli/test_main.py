"""What all commands share: usage, help, exit statuses, pipes and terminals."""

import errno
import io
import os
import platform
import re
import signal
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from ssr_verified import solver
from ssr_verified.problem import make_pair

ROOT = Path(__file__).resolve().parents[2]
SSR = [sys.executable, "-m", "ssr_verified"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("", "COMMAND"),
        ("solve absent", "absent: no such file"),
        ("solve '3 5 9'", "standard input"),
        ("solve items --eps 0", "--exact"),
        ("solve items --eps 1", "between 0 and 1"),
        ("solve items --eps=-1e-3", "between 0 and 1"),
        ("solve items --eps nan", "NaN"),
        ("solve items --eps 1e-999999999", "limit"),
        ("solve items --eps 1% --exact", "not allowed"),
        ("solve items --eps 1/1000 --exact", "not allowed"),
        ("solve items --exact --method paper", "only approximates"),
        ("solve items --each-line --column 1", "one of them"),
        ("solve items --each-line --where a=1", "one of them"),
        ("solve items --where 2020", "NAME=VALUE"),
        ("solve items --decimal dot", "point"),
        ("solve items --time-limit 0", "positive"),
        ("solve items --time-limit nan", "positive"),
        ("solve items --memory-limit 2GB", "no unit"),
        ("check items items", "--eps --exact"),
        ("check - - --exact", "both"),
        ("certify items --smtlib items", "FILE and --smtlib both name"),
        ("certify items --smtlib absent/claim", "no such directory"),
        ("certify items --smtlib - --json", "share"),
    ],
)
def test_bad_usage(ssr, command, words):
    status, out, err = ssr(command)
    assert (status, out) == (2, "")
    assert words in err


def test_a_wrong_answer_of_ours_is_status_4_with_the_instance(ssr, monkeypatch):
    monkeypatch.setitem(
        solver._METHODS, "default", lambda items, *_, **__: make_pair(items, [0], [2])
    )
    for command in "solve items", "solve items --each-line":
        status, out, err = ssr(command)
        assert (status, out) == (4, "")
        assert "[2, 3, 4]" in err


@pytest.mark.parametrize(
    ("error", "status"),
    [(KeyError(), 4), (OSError(), 4), (RecursionError(), 4), (MemoryError(), 3)],
)
def test_no_exception_reads_as_a_verdict(ssr, monkeypatch, error, status):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(solver, "run", fail)
    assert ssr("solve items")[:2] == (status, "")


@pytest.mark.parametrize(
    "command", ["", "solve", "check", "certify", "conform", "vectors", "serve"]
)
def test_help_shows_an_example(ssr, command):
    status, out, _ = ssr(f"{command} --help")
    assert status == 0
    assert f"ssr {command}" in out.partition("\nexample")[2]


def test_version(ssr):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    assert ssr("--version") == (0, f"ssr {version}\n", "")


def test_solve_imports_nothing_heavy_and_survives_a_narrow_code_page():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *SSR[1:], "solve", "-", "--explain"],
        input="n,v\n東京,2\nb,3\n".encode(),
        capture_output=True,
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
    )
    assert (done.returncode, rb"\u6771\u4eac" in done.stdout) == (0, True)
    assert not re.search(rb"\| +(z3|rich|hypothesis|numpy)\b", done.stderr)


@posix
def test_a_closed_pipe_ends_quietly():
    read, write = os.pipe()
    os.close(read)
    done = subprocess.run([*SSR, "solve", "-"], input=b"2 3", stdout=write, stderr=subprocess.PIPE)
    os.close(write)
    assert (done.returncode, done.stderr) == (141, b"")


@posix
def test_a_terminal_shows_progress_and_ctrl_c_ends_quietly(ssr):
    screen, terminal = os.openpty()
    with subprocess.Popen(
        [*SSR, "solve", "hard", "--eps", "1e-30", "--time-limit", "60"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env={**os.environ, "TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        shown = b""
        while b"points" not in shown and b"ssr:" not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        assert (process.communicate()[0], process.returncode) == (b"", 130)
    os.write(terminal, b"end")
    while not shown.endswith(b"end"):
        shown += os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)
    assert b"of 100" in shown
    assert b"Traceback" not in shown
    assert b"\x1b[?25h" in shown  # the cursor is back


@pytest.mark.parametrize(("system", "status"), [("Windows", 141), ("Linux", 4)])
def test_on_windows_an_invalid_argument_is_a_closed_pipe(ssr, monkeypatch, system, status):
    def fail(*_):
        raise OSError(errno.EINVAL, "Invalid argument")

    with open("out", "w") as stream, monkeypatch.context() as patch:
        patch.setattr(platform, "system", lambda: system)
        patch.setattr(stream, "write", fail)
        patch.setattr(sys, "stdout", stream)
        found, _, err = ssr("solve -", "3 5 9")
    assert (found, err == "") == (status, system == "Windows")


def test_a_narrow_code_page_gets_plain_words(ssr, monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), "cp1252")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        ssr("check items - --eps 1/10", '{"x": [2], "y": [1]}')
        ssr("solve items --explain")
    assert b"a factor 1+eps" in stream.buffer.getvalue()
    assert b"\\" not in stream.buffer.getvalue()


def test_released_abbreviations_keep_their_meaning(ssr):
    short = ssr("vectors --f --c 3 --se=5 --e --max-i 6")
    assert short == ssr("vectors --fractions --cases 3 --seed 5 --exact --max-items 6")
    assert short[0] == 0
    assert ssr("conform --h") == ssr("conform --help")
