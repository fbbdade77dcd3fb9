"""`solve` as a user calls it."""

import json
import re
from fractions import Fraction
from pathlib import Path

import pytest

from ssr_verified.contracts import paranoid_mode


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


def test_json_has_labels_where_the_file_has_them(ssr):
    table = "n,v\nsofa,40\ncard,0\nlamp,25\nrug,15"
    answer = json.loads(ssr("solve - --skip-zeros --json", table)[1])
    sides = {tuple(answer[side]): answer[f"{side}_labels"] for side in "xy"}
    assert sides == {(0,): ["sofa"], (1, 2): ["lamp", "rug"]}
    line = json.loads(ssr("solve - --each-line --json", '{"a": 2, "b": 3}')[1])
    assert (line["x_labels"], line["y_labels"]) == (["b"], ["a"])


def test_each_line_leaves_out_counts(ssr):
    status, out, err = ssr("solve - --each-line --exact --json", "2\n3 1 2 7\n4 10 14 25 60\n")
    assert [json.loads(line)["ratio"] for line in out.splitlines()] == ["2", "25/24"]
    assert (status, "--counted" in err) == (0, True)
