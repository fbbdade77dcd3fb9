"""`check` and `certify` as a user calls them."""

import json
import os
from pathlib import Path

import pytest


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


def test_all_three_commands_read_a_file_alike(ssr):
    Path("bank").write_text("Kind;Sum\nout;-2,000\nout;0\nin;1\nout;(3,000)\nout;4,000-\n")
    flags = "--column sum --label kind --where Kind=out --decimal comma --absolute --skip-zeros"
    answer = ssr(f"solve bank {flags} --exact --json")[1]
    assert (json.loads(answer)["sum_x"], json.loads(answer)["y"]) == ("5", [2])
    assert ssr(f"check bank - {flags} --exact", answer)[0] == 0
    assert ssr(f"certify bank --answer - {flags}", answer)[0] == 0
