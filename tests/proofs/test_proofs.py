"""`python -m proofs` passes, cvc5 does not contradict it, and the docs say what it prints."""

import io
import re
from contextlib import redirect_stdout

import pytest

from proofs import recheck, report
from proofs.__main__ import main
from ssr_verified import paper
from tests.proofs.faults import ROOT, prove_with

PAGE = (ROOT / "docs" / "verification.md").read_text(encoding="utf-8")


def test_everything_is_proved_as_the_docs_say(tmp_path):
    """One test, so that the proofs run once however the tests are shared out."""
    with redirect_stdout(io.StringIO()) as stream:
        status = main(["--smtlib", str(tmp_path)])
    printed = stream.getvalue().replace("\n  ", " ")
    assert status == 0, printed[-500:]

    for theorem in "judge", "theorem_1":
        assert re.search(rf"The theorem {theorem} is proved .*\nHypotheses: none\n", printed)
    assert "ASSUMED" not in printed
    _, unread = re.findall(r"Bodies that it does not read: (.*)", printed)
    assert {name.rpartition(".")[2] for name in unread.split(", ")} == {
        "has_subset_sums",
        "find_equal_sums",
        "unround_balanced",
        "root_two_approximation",
    }

    rows = re.findall(r"^\| [^|]+ \| (`.*`) \| (proved|checked at run time) \|$", PAGE, re.M)
    assert len(rows) > 10
    for cell, standing in rows:
        [listed] = re.findall(rf"^{standing.capitalize()}: (.*)", printed, re.M)
        for name in re.findall(r"`(\w+)`", cell):
            assert report.name_of(getattr(paper, name)) in listed.split(", ")

    files = sorted(tmp_path.iterdir())
    assert f" {len(files)}  conditions, all proved" in printed
    answers = [recheck.answer(path.read_text(encoding="utf-8")) for path in files[::20]]
    assert set(answers) <= {"unsat", "unknown"} and answers.count("unsat") > len(answers) / 2


def test_cvc5_can_say_sat(tmp_path, capsys):
    (tmp_path / "wrong.smt2").write_text(
        "(set-logic ALL)(declare-const k Int)(assert (> k 0))(check-sat)"
    )
    assert recheck.main([str(tmp_path)]) == 1
    assert capsys.readouterr().out.endswith("0 unsat, 0 unknown, 1 sat\n")


def test_an_unknown_name_is_a_usage_error(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["lemma_99"])
    assert "no proof is called lemma_99" in capsys.readouterr().err


def test_a_failure_names_the_line_and_the_claim(tmp_path):
    _, line = prove_with(tmp_path, "judge.py", "last -= 1", "last -= 2", "_search")
    assert re.fullmatch(r"NOT PROVED: _search, line \d+: the invariant .* is kept", line)


def test_the_paths_in_the_docs_exist():
    for path in re.findall(r"`(\w+/[\w/.]*)`", PAGE):
        assert (ROOT / path).exists() or (ROOT / "ssr_verified" / path).exists(), path
