"""`ssr conform`, `ssr vectors` and `ssr serve`, as a user runs them."""

import json
import os
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest

from ssr_verified import exhaustive
from ssr_verified.cli import main
from ssr_verified.conformance.cases import Limits
from ssr_verified.conformance.vectors import read_vectors, write_vectors
from tests.conformance.test_program import UNRULY

SSR = [sys.executable, "-m", "ssr_verified"]
SAMPLE = Path(__file__).with_name("vectors-format-1.jsonl")
SKIPS = [*UNRULY, "say", '{"id": ID, "skip": "too many"}']


@pytest.fixture
def ssr(capsys):
    def ssr(*arguments):
        if arguments[0] == "conform":
            arguments = "conform", "--timeout", "120", *arguments[1:]
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return ssr


@pytest.mark.parametrize(
    ("options", "cases"), [([], 500), (["--text"], 70), (["--exact"], 70), (["--fractions"], 70)]
)
def test_our_own_solver_passes(ssr, options, cases):
    serve = [*SSR, "serve", *(option for option in options if option == "--text")]
    status, out, _ = ssr("conform", *options, "--cases", cases, "--", *serve)
    assert out.endswith(f"PASSED: {cases} passed, 0 failed, 0 skipped, 0 undecided\n")
    assert status == 0


def test_jobs_and_shards_do_not_change_the_cases(ssr):
    def skipped(*options):
        report = json.loads(ssr("conform", "--cases", 20, "--json", *options, "--", *SKIPS)[1])
        return [entry["id"] for entry in report["unjudged"]]

    assert skipped("--jobs", 3) == skipped() != []
    assert sorted(id for i in (1, 2, 3) for id in skipped("--shard", f"{i}/3")) == skipped()
    shards = [ssr("vectors", "--cases", 9, "--shard", f"{i}/2")[1] for i in (1, 2)]
    assert sorted("".join(shards).splitlines()) == sorted(
        ssr("vectors", "--cases", 9)[1].splitlines()
    )


def test_skips_need_leave_and_something_must_be_judged(ssr, tmp_path):
    report = tmp_path / "report.xml"
    status, out, _ = ssr("conform", "--cases", 5, "--junit", report, "--", *SKIPS)
    assert status == 3
    assert "skipped: too many" in out
    assert ElementTree.parse(report).getroot().get("errors") == "1"
    assert ssr("conform", "--cases", 5, "--allow-skips", "--", *SKIPS)[0] == 0
    assert ssr("conform", "--cases", 1, "--allow-skips", "--", *SKIPS)[0] == 3
    assert ssr("conform", "--cases", 1, "--shard", "2/2", "--", *SKIPS)[0] == 3
    assert ssr("conform", "--replay", os.devnull, "--", *SKIPS)[0] == 3


def test_a_failure_is_shrunk_saved_reported_and_replayed(ssr, tmp_path):
    saved, report = tmp_path / "saved.jsonl", tmp_path / "report.xml"
    solver = [*UNRULY, "first-two", "it's", "--", "$HOME"]
    options = "--cases", 6, "--seed", 7, "--max-bits", 20, "--save", saved, "--junit", report
    status, out, _ = ssr("conform", *options, "--json", "--", *solver)
    result = json.loads(out)
    assert (status, result["status"], result["seed"], result["max_bits"]) == (1, "failed", "7", 20)
    assert result["command"] == solver
    assert result["passed"] + result["failed"] + result["not_run"] == 6

    vectors = [json.loads(line) for line in saved.read_text().splitlines()]
    assert [v["items"] for v in vectors] == [f["items"] for f in result["failures"]]
    items = [int(item) for item in vectors[0]["items"]]
    assert Fraction(vectors[0]["optimum"]) == exhaustive.opt(items)

    suite = ElementTree.parse(report).getroot()[0]
    assert int(suite.get("failures")) == len(suite.findall("*/failure")) == result["failed"]
    assert suite.find("*/property[@name='seed']").get("value") == "7"

    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    replay = subprocess.run(
        result["failures"][0]["replay"],
        shell=True,
        env={**os.environ, "PATH": path},
        capture_output=True,
        text=True,
    )
    assert (replay.returncode, "0 passed, 1 failed" in replay.stdout) == (1, True)
    assert ssr("conform", "--replay", saved, "--", *SSR, "serve")[0] == 0


def test_the_junit_report_suits_jenkins_and_github(ssr, tmp_path):
    ssr("conform", "--cases", 3, "--junit", tmp_path / "report.xml", "--", *SKIPS)
    root = ElementTree.parse(tmp_path / "report.xml").getroot()
    assert set(root.attrib) <= {"name", "time", "tests", "failures", "errors"}  # junit-10.xsd
    assert all(float(one.get("time")) >= 0 for one in (root, root[0], *root.iter("testcase")))


def test_a_pass_says_how_close_it_came(ssr, tmp_path):
    lines = ['{"items": ["3", "5"], "eps": "1/2"}', '{"items": ["4", "5", "5"], "eps": "1/2"}']
    (tmp_path / "f").write_text("\n".join(lines))
    command = "--replay", tmp_path / "f", "--", *UNRULY, "first-two"
    report = json.loads(ssr("conform", "--json", *command)[1])
    assert report["margin"] == {"id": 2, "value": 0.5}
    assert report["slowest"]["id"] in (1, 2)
    assert "case 2 used 50% of eps" in ssr("conform", *command)[1]
    (tmp_path / "f").write_text('{"items": ["3", "5"], "eps": "0"}')
    assert json.loads(ssr("conform", "--json", *command)[1])["margin"] is None


def test_a_family_comes_again_with_the_same_cases(ssr):
    whole = ssr("vectors", "--cases", 70, "--max-items", 6)[1].splitlines()
    decoys = [line for line in whole if '"decoy"' in line][:3]
    assert (
        ssr("vectors", "--cases", 3, "--max-items", 6, "--family", "decoy")[1].split("\n")[:3]
        == decoys
    )


def test_what_the_hunt_finds_is_saved_and_replayed(ssr, tmp_path):
    solver, saved = ["--", *UNRULY, "first-two"], tmp_path / "saved.jsonl"
    (tmp_path / "f").write_text('{"items": ["3", "5"], "eps": "1/2"}')
    options = "--replay", tmp_path / "f", "--max-items", 5, "--save", saved, "--json"
    status, out, _ = ssr("conform", "--hunt", 600, *options, *solver)
    (failure,) = json.loads(out)["failures"]
    assert (status, failure["family"], len(failure["items"])) == (1, "hunt", 3)
    assert ssr("conform", "--replay", saved, *solver)[0] == 1


@pytest.mark.parametrize("lemma", ["log", "13", "22"])
def test_vectors_for_a_lemma_replay(ssr, tmp_path, lemma):
    (tmp_path / "f").write_text(ssr("vectors", "--lemma", lemma, "--cases", 8)[1])
    status, out, _ = ssr("conform", "--replay", tmp_path / "f", "--", *SSR, "serve")
    assert (status, "8 passed" in out) == (0, True)


def test_released_abbreviations_keep_their_meaning(ssr):
    short = ssr("vectors", "--f", "--c=4", "--max-i", 4, "--e", "--se", 3)
    assert short == ssr(
        "vectors", "--fractions", "--cases=4", "--max-items=4", "--exact", "--seed=3"
    )
    assert "usage:" in ssr("conform", "--h")[1]


def test_a_file_in_this_directory_is_suggested(ssr, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my-solver").touch()
    assert "write ./my-solver" in ssr("conform", "--", "my-solver")[2]


def test_a_solvers_text_stays_text(ssr, tmp_path):
    report = tmp_path / "report.xml"
    status, out, _ = ssr("conform", "--cases", 1, "--junit", report, "--", *UNRULY, "bytes")
    assert status == 1
    for text in out, ElementTree.parse(report).find(".//failure").text:
        assert "| last words \\x1b[2J\\x00<&]]>" in text
        assert all(
            line.isprintable() and not line.strip().startswith("::") for line in text.split("\n")
        )


@pytest.mark.parametrize("options", [[], ["--fractions"], ["--exact"], ["--text"]])
def test_vectors_state_the_optimum(ssr, options):
    status, out, _ = ssr("vectors", "--cases", 70, "--max-items", 7, *options)
    vectors = [json.loads(line) for line in out.splitlines()]
    assert (status, [vector["id"] for vector in vectors]) == (0, list(range(1, 71)))
    for vector in vectors:
        assert Fraction(vector["optimum"]) == exhaustive.opt(list(map(Fraction, vector["items"])))


def test_format_1_is_read_and_written_as_ever(ssr):
    lines = SAMPLE.read_text().splitlines(keepends=True)
    assert write_vectors(read_vectors(lines, Limits(fractions=True))) == "".join(lines)
    assert ssr("conform", "--replay", SAMPLE, "--", *SSR, "serve")[0] == 0


def test_a_false_optimum_in_a_file_passes_nothing(ssr, tmp_path):
    file = tmp_path / "cases.jsonl"
    file.write_text('{"id": 1, "items": ["1", "9", "9"], "eps": "1/2", "optimum": "9"}\n')
    assert ssr("conform", "--replay", file, "--", *UNRULY, "first-two")[0] == 1


def test_numbers_of_any_length_are_replayed(ssr, tmp_path):
    file, digits = tmp_path / "cases.jsonl", "1" + "0" * 5000
    file.write_text(json.dumps({"id": 1, "items": ["1", digits, digits], "eps": f"1/{digits}"}))
    assert ssr("conform", "--replay", file, "--", *SSR, "serve")[0] == 0
    assert ssr("conform", "--replay", file, "--json", "--", *UNRULY, "first-two")[0] == 1


@pytest.mark.parametrize(
    ("line", "options", "words"),
    [
        ("{", [], "line 2: not one line of JSON"),
        ('{"id": 1, "items": ["1", "0"], "eps": "1/2"}', [], "line 2: items[1]"),
        ('{"id": 1, "items": [1, 2], "eps": "1/2"}', [], "list of strings"),
        ('{"id": 1, "items": ["1", "2"], "eps": "1"}', [], "between 0 and 1"),
        ('{"id": 1, "items": ["1", "2"], "eps": "1/2", "format": 2}', [], "format 1"),
        ('{"id": 1, "items": ["1/2", "2"], "eps": "1/2"}', ["--text"], "not an integer"),
        ('{"id": 1, "items": ["1", "2", "3"], "eps": "1/2"}', ["--max-items", 2], "3 items"),
    ],
)
def test_a_bad_replay_file_is_refused(ssr, tmp_path, line, options, words):
    (tmp_path / "f").write_text(f"\n{line}\n")
    status, out, err = ssr("conform", "--replay", tmp_path / "f", *options, "--", *SKIPS)
    assert (status, out) == (2, "")
    assert words in err


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--text", "--fractions"], "integers only"),
        (["--exact", "--min-eps", "0.1"], "exact"),
        (["--min-eps", "2"], "between 0 and 1"),
        (["--shard", "0/2"], "I/N"),
        (["--shard", "3/2"], "I/N"),
        (["--cases", "0"], "from 1"),
        (["--jobs", "0"], "from 1"),
        (["--max-items", "1"], "from 2"),
        (["--timeout", "nan"], "positive"),
        (["--replay", "absent"], "cannot read absent"),
        (["--junit", "absent/report.xml"], "cannot write"),
        (["--save", "."], "directory"),
        (["--save", "same", "--junit", "./same"], "both name"),
        (["--family", "absent"], "choose from small-numbers"),
        (["--family", "dense", "--max-items", "8"], "dense cannot be built"),
        (["--lemma", "13", "--text"], "JSON only"),
        (["--lemma", "11"], "invalid choice"),
        (["--hunt", "0"], "positive"),
        ([], "cannot start ./absent; true"),
    ],
)
def test_bad_usage_is_refused(ssr, tmp_path, monkeypatch, options, words):
    monkeypatch.chdir(tmp_path)
    status, out, err = ssr("conform", *options, "--", "./absent; true")
    assert (status, out, os.listdir()) == (2, "", [])
    assert words in err


@pytest.mark.parametrize(
    ("options", "requests", "answers"),
    [
        (
            [],
            b'{"id": 4, "items": ["3", "5"], "eps": "0"}\n\n\xff',
            '{"id": 4, "x": [1], "y": [0]}',
        ),
        (["--text"], b"0 1 2 3 5\n\n1 100 3 3 5\n", "1 1 1 0"),
    ],
)
def test_serve_names_the_line_of_a_bad_request(options, requests, answers):
    served = subprocess.run([*SSR, "serve", *options], input=requests, capture_output=True)
    assert (served.returncode, served.stdout.decode()) == (2, answers + "\n")
    assert b"standard input, line 3: " in served.stderr
