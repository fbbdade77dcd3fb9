"""`solve`, `check` and `certify` as a user calls them."""

import csv
import io
import json
import os
import random
import re
import shlex
import signal
import subprocess
import sys
import tomllib
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

from ssr_verified import numerals, solver
from ssr_verified.cli import answers, decoding, literals, main, output, rows
from ssr_verified.cli.errors import UsageError
from ssr_verified.contracts import paranoid_mode
from ssr_verified.problem import make_pair
from tests.shared_data import DATA, needs_data

ROOT = Path(__file__).resolve().parents[1]
SSR = [sys.executable, "-m", "ssr_verified"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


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


def test_solve_prints_the_documented_json(ssr):
    status, out, err = ssr("solve - --json", '[12, "7.5", "9/2", 31]')
    assert (status, err) == (0, "")
    assert json.loads(out) == {
        "x": [0],
        "y": [1, 2],
        "sum_x": "12",
        "sum_y": "12",
        "ratio": "1",
        "lower_bound": "1",
        "eps": "1/1000",
        "finished": True,
        "checked": True,
    }


@pytest.mark.parametrize("method", ["default", "paper", "baseline"])
def test_each_method(ssr, method):
    answer = json.loads(ssr(f"solve items --method {method} --eps 1% --paranoid --json")[1])
    assert (answer["ratio"], answer["lower_bound"], answer["eps"]) == ("5/4", "125/101", "1/100")


def test_the_guarantee_says_what_it_rests_on(ssr):
    assert "optimal, proved by the judge" in ssr("solve items --exact")[1]
    assert (
        "1 + 1e-3) times the least ratio, by the lemmas alone" in ssr("solve items --no-check")[1]
    )
    assert json.loads(ssr("solve items --no-check --json")[1])["checked"] is False


def test_a_ratio_near_one_is_shown_exactly_and_roughly(ssr):
    assert "ratio: 2222223/2222222 (about 1 + 4.5e-7)" in ssr("solve -", "2222222 2222223")[1]


def test_labels_stay_text(ssr):
    table = "\x1b[31mT\nname,v\x1b[2J\n[bold]a[/],2\n\x1b]0;b\x07,3\n\u202ec\x9b,4\n"
    status, out, err = ssr("solve -", table)
    assert status == 0
    assert "[bold]a[/]" in out
    assert r"\x1b]0;b\x07" in out
    assert (out + err).replace("\n", "").isprintable()


def test_numbers_past_pythons_limit_go_through_every_command(ssr):
    large, larger = "1" + "0" * 5000, "3" + "0" * 4999 + "1"
    Path("long").write_text(f"{large}\n{larger}\n")
    assert larger in ssr("solve long --explain")[1]
    answer = ssr("solve long --json")[1]
    assert json.loads(answer)["ratio"] == f"{larger}/{large}"
    assert ssr("check long - --exact", answer)[0] == 0
    assert ssr("certify long --answer -", answer)[0] == 0


def test_explain_is_short_and_leaves_json_alone(ssr):
    powers = " ".join(str(3**k) for k in range(120))
    with paranoid_mode(False):
        status, out, err = ssr("solve - --explain --json", powers)
    assert (status, json.loads(out)["finished"]) == (0, True)
    assert "more steps" in err
    assert len(err.splitlines()) < 100
    assert re.search(r"Lemma 18 .*δ = ", ssr("solve items --explain")[1])


@pytest.mark.parametrize("limit", ["--time-limit 0.05", "--memory-limit 1"])
def test_an_eps_out_of_reach_gives_the_best_pair_and_status_3(ssr, limit):
    status, out, err = ssr(f"solve hard --eps 1e-30 --json {limit}")
    answer, items = json.loads(out), list(map(int, Path("hard").read_text().split()))
    assert (status, answer["finished"], answer["checked"]) == (3, False, False)
    assert answer["lower_bound"] == "1"
    assert Fraction(answer["ratio"]) == Fraction(*(sum(items[i] for i in answer[s]) for s in "xy"))
    assert "limit" in err
    assert ssr(f"check hard - --exact {limit}", out)[0] in (1, 3)


def test_each_line_goes_on_after_a_failure_and_gives_the_worst_status(ssr):
    hard = Path("hard").read_text()
    command = "solve - --each-line --exact --json --memory-limit 1"
    status, out, err = ssr(command, f"Sets\n2,3,4\n\n1 x\n{hard}\n# last\n[1, 2]\n")
    lines = list(map(json.loads, out.splitlines()))
    assert [line["line"] for line in lines] == [2, 4, 5, 7]
    assert (lines[0]["ratio"], lines[2]["finished"], lines[3]["ratio"]) == ("5/4", False, "2")
    assert "line 4, item 2: 'x'" in lines[1]["error"]
    assert (status, "line 4" in err) == (2, True)
    assert ssr(command, f"{hard}\n1 2")[0] == 3


@pytest.mark.parametrize("command", ["check items - --exact", "certify items --answer -"])
@pytest.mark.parametrize(
    ("answer", "status", "words"),
    [
        ('{"x": [0, 1], "y": [2]}', 0, "accepted"),
        ('{"y": [1, 0], "x": [2], "ratio": 1.25, "eps": "x", "more": [{}]}', 0, "accepted"),
        ('{"x": [2], "y": [1], "eps": "1/2"}', 1, "5/4"),
        ('{"x": [], "y": [1]}', 1, "empty"),
        ('{"x": [1], "y": [1]}', 1, "twice"),
        ('{"x": [3], "y": [1]}', 1, "out of range"),
        ('{"x": [' + "9" * 5000 + '], "y": [1]}', 1, "out of range"),
        ('{"x": [-1], "y": [1]}', 1, "negative"),
        *(
            (f'{{"x": [0, {index}], "y": [2]}}', 1, "not an integer")
            for index in ["1.0", '"1"', "true", "null", "[1]", "1e999999999"]
        ),
        *(
            (f'{{"x": [0, 1], "y": [2], "ratio": {ratio}}}', 1, "claimed ratio")
            for ratio in ['"4/3"', "1.2500000000000000000001", "null", '"limit"', "[]", "0", "NaN"]
        ),
        ("", 2, "empty"),
        ("2 3 4", 2, "not an answer"),
        ("[[0, 1], [2]]", 2, "not an answer"),
        ('{"x": [0, 1]}', 2, 'no list "y"'),
        ('{"x": 0, "y": [2]}', 2, 'no list "x"'),
        ('{"x": [0, 1], "y": [2]', 2, "line 1"),
        ('{"x": [0 1], "y": [2]}\n{"x": [0], "y": [2]}', 2, "line 2"),
        ('{"x": [0], "y": [2], "ratio": 1e999999999}', 2, "limit"),
    ],
    ids=lambda value: str(value)[:60],
)
def test_answers(ssr, command, answer, status, words):
    found, out, err = ssr(command, answer)
    assert found == status
    assert words in (err if status == 2 else out)
    assert status != 2 or not out


def test_verdicts_as_json(ssr):
    answer, witness = '{"x": [2], "y": [1]}', {"x": [0, 1], "y": [2], "ratio": "5/4"}
    verdict = json.loads(ssr("check items - --eps 1/16 --json", answer)[1])
    assert (verdict["status"], verdict["witness"]) == ("rejected", witness)
    assert ssr("check items - --eps 1/15", answer)[0] == 0  # 4/3 = (1 + 1/15) * 5/4
    ours = json.loads(ssr("certify items --json")[1])
    assert ours.items() >= {"status": "accepted", **witness, "witness": None}.items()
    theirs = json.loads(ssr("certify items --answer - --json", answer)[1])
    assert (theirs["status"], theirs["ratio"], theirs["witness"]) == ("rejected", "4/3", witness)


def test_certify_out_of_time_is_undecided(ssr):
    status, out, _ = ssr("certify hard --time-limit 0.05 --json")
    assert (status, json.loads(out)["status"]) == (3, "undecided")


def test_smtlib_is_written_only_for_a_claim(ssr):
    assert ssr("certify items --answer - --smtlib claim", '{"x": [], "y": []}')[0] == 1
    assert sorted(os.listdir()) == ["hard", "items"]
    assert ssr("certify items --smtlib claim")[0] == 0
    assert "(check-sat)" in Path("claim").read_text(encoding="utf-8")
    assert ssr("certify items --smtlib -")[1] == Path("claim").read_text(encoding="utf-8")


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "out").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(UsageError, match="No space left"):
        output.write_file(tmp_path / "out", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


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


def test_the_examples_in_the_documentation(ssr):
    page = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    blocks = "".join(re.findall(r"```console\n(.*?)```", page, re.DOTALL))
    examples = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", blocks, re.MULTILINE)
    assert len(examples) > 8
    for line, expected in examples:
        if line.startswith("cat "):
            Path(line.removeprefix("cat ")).write_text(expected, encoding="utf-8")
            continue
        out = ""
        for command in line.split(" | "):
            if command.startswith("echo "):
                out = " ".join(shlex.split(command)[1:])
            else:
                _, out, err = ssr(command.removeprefix("ssr "), out)
        assert err + out == expected, line


def test_the_documented_limits_are_the_real_ones():
    page = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    table = page.partition("## Limits")[2].partition("\n## ")[0]
    stated = [int(n.replace(",", "")) for n in re.findall(r"\| ([\d,]+) \|$", table, re.MULTILINE)]
    modules = numerals, decoding, rows, literals, answers
    real = {name: n for m in modules for name, n in vars(m).items() if name.startswith("MAX_")}
    assert sorted(stated) == sorted(real.values())


@needs_data
def test_two_groups_of_countries_of_the_eu(ssr):
    path = DATA / "gdp-eu-2020.csv"
    table = list(csv.DictReader(path.read_text().splitlines()))
    command = f"solve {shlex.quote(str(path))} --column Value --eps 1e-9"
    status, out, _ = ssr(command)
    value = {row["Country Name"]: Fraction(Decimal(row["Value"])) for row in table}
    sides = [re.findall(r"\] +[\d.]+  (.*)", side) for side in out.split("\nY: ")]
    x, y = (sum(value[name] for name in side) for side in sides)
    assert status == 0
    assert not set(sides[0]) & set(sides[1])
    assert 1 <= x / y <= (1 + Fraction(1, 10**9)) ** 2  # OPT is below 1 + 1e-9
    answer = ssr(f"{command} --json")[1]
    assert json.loads(answer)["checked"]
    assert ssr(command.replace("solve", "check", 1) + " -", answer)[0] == 0


@needs_data
def test_all_of_gdp(ssr):
    path = DATA / "gdp.csv"
    expected = [Fraction(row["Value"]) for row in csv.DictReader(path.read_text().splitlines())]
    status, _, err = ssr(f"solve {shlex.quote(str(path))}")
    assert (status, "3 'Year', 4 'Value'" in err) == (2, True)
    answer = json.loads(ssr(f"solve {shlex.quote(str(path))} --column Value --exact --json")[1])
    assert (answer["ratio"], answer["checked"]) == ("1", True)
    assert sum(expected[i] for i in answer["x"]) == sum(expected[i] for i in answer["y"])


@needs_data
def test_project_euler_105(ssr):
    path = DATA / "euler-105-sets.txt"
    sets = [sorted(map(int, line.split(","))) for line in path.read_text().split()]
    with paranoid_mode(False):
        status, out, _ = ssr(f"solve {shlex.quote(str(path))} --each-line --exact --json")
    lines = list(map(json.loads, out.splitlines()))
    distinct = [sets[line["line"] - 1] for line in lines if line["ratio"] != "1"]
    assert (status, len(lines), len(distinct), lines[1]["ratio"]) == (0, 100, 31, "604/603")
    assert all(line["checked"] for line in lines)
    special = [s for s in distinct if all(sum(s[: k + 1]) > sum(s[-k:]) for k in range(1, len(s)))]
    assert sum(map(sum, special)) == 73702
