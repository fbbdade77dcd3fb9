"""Whatever a program does, it gets a clear verdict in bounded time and leaves nothing running."""

import signal
import subprocess
import sys
import time
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from ssr_verified.conformance import runner
from ssr_verified.conformance.cases import Case, Limits
from ssr_verified.conformance.outcomes import assess
from ssr_verified.conformance.plan import Plan
from ssr_verified.conformance.program import Program
from ssr_verified.conformance.protocol import read_reply
from ssr_verified.conformance.replies import Answer, Fault, Skip
from ssr_verified.conformance.stderr import digest

UNRULY = [sys.executable, "-S", "-E", str(Path(__file__).with_name("unruly.py"))]
TWO = Case(1, "", (3, 5), Fraction(1, 100))
THREE = Case(2, "", (4, 4, 9), Fraction(1, 100))
PATIENT = 120  # seconds: a timeout that no loaded machine reaches


def eventually(condition):
    deadline = time.monotonic() + PATIENT
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


def replaying(*cases):
    return Plan(Limits(), replay="-", replayed=cases)


def gone(pids):
    table = subprocess.run(["ps", "-o", "stat=", "-p", ",".join(pids)], capture_output=True)
    return all(state.startswith(b"Z") for state in table.stdout.split())


@pytest.fixture
def start():
    programs = []

    def start(*arguments):
        programs.append(Program([*UNRULY, *arguments], "--text" in arguments, PATIENT))
        return programs[-1]

    yield start
    for program in programs:
        program.stop()


@pytest.mark.parametrize(
    ("arguments", "kind", "words"),
    [
        (["exit"], "crash", "exited with status 7"),
        (["signal"], "crash", "killed by signal 9"),
        (["hang"], "timeout", "no answer within 0.2 s"),
        (["close"], "timeout", "no answer within 0.2 s"),
        (["flood-stdout"], "protocol", "flooded its standard output"),
        (["flood-stderr"], "protocol", "flooded its standard error"),
        (["flood-blank"], "protocol", "flooded its standard output"),
        (["bytes"], "protocol", "not one line of JSON"),
        (["say", '{"id": 9, "x": [0], "y": [1]}'], "protocol", '"id" must be the number 2'),
        (["say", '{"id": ID, "x": [0], "y": [1]}\nmore'], "protocol", "after its answer"),
        (["say", "hello", "--text"], "protocol", "expected integers"),
    ],
)
def test_a_fault_is_named_and_the_next_case_gets_a_new_process(start, arguments, kind, words):
    program = start(*arguments)
    assert assess(TWO, program.ask(TWO)).status == "passed"
    program._timeout = 0.2 if kind == "timeout" else PATIENT  # only now that it has started
    fault = program.ask(THREE)
    assert fault.kind == kind
    assert words in fault.reason
    assert len(fault.stderr) <= 2000
    assert "last words" in fault.stderr or kind == "timeout" or arguments == ["flood-stderr"]
    program._timeout = PATIENT
    assert assess(TWO, program.ask(TWO)).status == "passed"


def test_a_missing_flush_is_suggested(monkeypatch):
    monkeypatch.setattr("ssr_verified.conformance.program._GRACE", PATIENT)
    assert "flush" in Program([*UNRULY, "no-flush"], False, 0.2).ask(TWO).reason


def test_a_missing_flush_ends_the_run_at_once(start, monkeypatch):
    monkeypatch.setattr("ssr_verified.conformance.program._SILENCES", (0.01, 0.02))
    monkeypatch.setattr("ssr_verified.conformance.program._PROMPT", PATIENT / 2)
    run = runner.run([start("no-flush")], Plan(Limits(), hard=True))
    assert ("flush" in run.shown[0].reason, len(run.outcomes)) == (True, 1)


@pytest.mark.parametrize(("text", "advice"), [(False, "add --text"), (True, "leave out --text")])
def test_the_other_protocol_is_suggested(text, advice):
    program = Program([*UNRULY, "first-two", *["--text"] * (not text)], text, PATIENT)
    run = runner.run([program], Plan(Limits(max_bits=62)))
    assert (advice in run.shown[0].reason, len(run.outcomes)) == (True, 1)


def test_the_line_with_the_error_is_kept_from_a_long_log():
    log = ["noise"] * 99, ["panicked: index out of bounds"], ["   at frame"] * 99
    shown = digest("\n".join(line for lines in log for line in lines)).splitlines()
    assert "panicked: index out of bounds" in shown
    assert len(shown) <= 12


def test_under_hard_a_timeout_is_undecided_and_the_run_goes_on(start):
    program = start("hang")
    program.ask(TWO)
    timed = replace(replaying(THREE, TWO), hard=True)
    ask = program.ask
    program.ask = lambda case: ask(case, 0.2 if case == THREE else PATIENT)
    run = runner.run([program], timed)
    assert [outcome.status for outcome in run.outcomes] == ["undecided", "passed"]


def test_a_program_that_never_reads_cannot_block_the_runner():
    deaf = Program([sys.executable, "-S", "-c", "import time; time.sleep(300)"], False, 0.2)
    assert deaf.ask(Case(1, "", (10**99,) * 5000, Fraction(1, 2))).kind == "timeout"


def test_much_logging_is_no_failure(start):
    assert assess(THREE, start("chatty").ask(THREE)).status == "passed"


@pytest.mark.parametrize(
    ("how", "words"),
    [("bad-end", "status 3"), ("farewell", "`done` after"), ("lingers", "did not exit")],
)
def test_a_program_must_end_with_its_input(start, how, words):
    program = start(how)
    program.ask(TWO)
    program._timeout = 0.2 if how == "lingers" else PATIENT
    assert words in program.finish().reason


def test_a_bad_end_fails_the_run(start):
    run = runner.run([start("bad-end")], replaying(TWO))
    assert run.status(allow_skips=True) == "failed"


def test_one_answer_a_process_is_explained(start):
    run = runner.run([start("once")], replaying(TWO, TWO))
    assert "request after request" in run.shown[0].reason


def test_a_failure_that_needs_earlier_requests_is_marked(start):
    run = runner.run([start("stateful")], replaying(TWO, TWO, TWO))
    assert [outcome.status for outcome in run.outcomes] == ["passed", "failed", "passed"]
    assert run.shown[0].repeats is False


def test_a_run_that_keeps_failing_ends_early(start, monkeypatch):
    monkeypatch.setattr(runner, "PATIENCE", 1e-9)
    monkeypatch.setattr(runner, "SHRINK_SECONDS", 0)
    run = runner.run([start("exit")], Plan(Limits(), cases=10**9 - 1))
    assert (run.status(allow_skips=True), run.not_run) == ("failed", 10**9 - 2)


def test_a_solvers_children_are_killed_after_a_pass(start, tmp_path):
    run = runner.run([start("child", str(tmp_path / "pids"))], replaying(TWO))
    assert run.status(allow_skips=False) == "passed"
    assert eventually(lambda: gone((tmp_path / "pids").read_text().split()))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_no_process_and_no_file(number, tmp_path):
    pids, report = tmp_path / "pids", tmp_path / "report.xml"
    options = ["--jobs", "2", "--timeout", "300", "--junit", str(report)]
    command = [sys.executable, "-m", "ssr_verified", "conform", *options, "--"]
    with subprocess.Popen(
        [*command, *UNRULY, "child-hang", str(pids)],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as ssr:
        try:
            assert eventually(lambda: pids.exists() and len(pids.read_text().split()) == 4)
        finally:
            ssr.send_signal(number)
        assert (ssr.communicate(timeout=PATIENT)[1], ssr.returncode) == (b"", 128 + number)
    assert eventually(lambda: gone(pids.read_text().split()))
    assert not report.exists()


@pytest.mark.parametrize(
    "line",
    [
        *("[]", "null", '{"id": 2}', '{"x": [0], "y": [1]}', '{"id": "2", "x": [0], "y": [1]}'),
        *('{"id": 2.0, "x": [0], "y": [1]}', '{"id": 2, "x": "0", "y": [1]}', "[" * 99_999),
        '{"id": 2, "skip": true}',
    ],
    ids=lambda line: line[:40],
)
def test_malformed_json_is_a_fault(line):
    assert isinstance(read_reply(line, 2, text=False), Fault)


@pytest.mark.parametrize(
    "line", ["1 0", "1 0 1", "1 0 1 1 2", "-1 0", "2 0 1", "1 0 1 ١", "skipped"]
)
def test_malformed_text_is_a_fault(line):
    assert isinstance(read_reply(line, 2, text=True), Fault)


@pytest.mark.parametrize(
    "x",
    ["[]", "[1]", "[0, 0]", "[-3]", "[3]", "[0.0]", "[false]", '["0"]', "[[0]]", "[NaN]", "huge"],
)
def test_a_defect_inside_the_lists_is_a_failure(x):
    x = f"[{'9' * 5000}]" if x == "huge" else x
    reply = read_reply(f'{{"id": 2, "x": {x}, "y": [1]}}', 2, text=False)
    assert assess(THREE, reply).failure.kind == "invalid"


def test_what_is_harmless_is_accepted():
    line = '{"id": 2, "x": [1], "y": [0], "skip": "", "seconds": 0.1}\r'
    assert read_reply(line, 2, text=False) == Answer([1], [0])
    assert read_reply(" 1 1\t1 0 \r", 2, text=True) == Answer([1], [0])
    assert read_reply("skip too big", 2, text=True) == Skip("too big")


def test_an_undecided_case_is_no_pass():
    case = Case(1, "", (2, 3, 4), Fraction(0))
    outcomes = [assess(TWO, Answer([0], [1])), assess(case, Answer([0, 1], [2]), seconds=0)]
    assert runner.Run(outcomes, []).status(allow_skips=True) == "undecided"


def test_a_timeout_takes_its_whole_time_though_the_request_was_never_read():
    program = Program([sys.executable, "-S", "-c", "import time; time.sleep(300)"], False, 0.25)
    assert (program.ask(TWO).kind, program.seconds >= 0.25) == ("timeout", True)
