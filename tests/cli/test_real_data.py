"""The commands on public files, against what is known of them."""

import csv
import json
import re
import shlex
from decimal import Decimal
from fractions import Fraction

import pytest

from ssr_verified.contracts import paranoid_mode
from tests.reading.calls import each_line, items, read
from tests.shared_data import DATA, needs_data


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


@needs_data
@pytest.mark.parametrize("name", ["equal-sums-small.in", "equal-sums-large.in"])
def test_code_jam_counts_are_no_items(name):
    text = (DATA / name).read_text()
    lines = [list(map(int, line.split()[1:])) for line in text.splitlines()[1:]]
    assert list(each_line(text)[0].values()) == lines


@needs_data
def test_the_ninety_numbers_are_taken_whole():
    text = (DATA / "ninety-numbers.txt").read_text()
    assert items(text, "--column all") == list(map(int, text.split()))


@needs_data
def test_one_year_of_gdp():
    text = (DATA / "gdp.csv").read_text()
    rows = [row for row in csv.DictReader(text.splitlines()) if row["Year"] == "2020"]
    instance, _ = read(text, "--where Year=2020 --label 'Country Code'")
    assert instance.items == [Fraction(row["Value"]) for row in rows]
    assert instance.labels == [row["Country Code"] for row in rows]
