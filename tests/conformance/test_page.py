"""docs/testing-your-solver.md, run as written."""

import os
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from ssr_verified.conformance.cases import Limits
from ssr_verified.conformance.plan import Plan
from ssr_verified.testing import FAMILIES, HARD_FAMILIES
from tests.conformance.wrong_solvers import WRONG

PAGE = (Path(__file__).parents[2] / "docs" / "testing-your-solver.md").read_text(encoding="utf-8")


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.DOTALL | re.MULTILINE)


@pytest.mark.skipif(not shutil.which("cc"), reason="no C compiler")
def test_the_c_solver_and_every_command(tmp_path):
    (tmp_path / "solver.c").write_text(blocks("c")[0])
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"

    def shell(command):
        env = {**os.environ, "PATH": path, "PYTHONUTF8": "1"}
        return subprocess.run(
            command, shell=True, cwd=tmp_path, env=env, capture_output=True, encoding="utf-8"
        )

    for step in "".join(blocks("console")).split("$ ")[1:]:
        command, _, shown = step.partition("\n")
        done = shell(command)
        assert done.returncode == ("FAILED" in shown), done.stderr
        if replay := re.search(r"^  replay +(.*)", shown, re.MULTILINE):
            # How far a failure shrinks depends on the clock; the page's own replay line does not.
            rows = re.compile(r"^  (?:items|eps|answer|better|allowed|replay) .*", re.MULTILINE)
            assert rows.findall(shell(replay[1]).stdout) == rows.findall(shown)
            continue
        pattern = "(?s:.*)".join(map(re.escape, shown.split("...\n")))
        assert re.fullmatch(pattern, done.stdout), done.stdout

    workflow = re.search(r"run: >\n(.*?)\n +- uses", blocks("yaml")[0], re.DOTALL)[1]
    assert shell(" ".join(workflow.replace("${{ matrix.shard }}", "3").split())).returncode == 0
    assert (tmp_path / "report.xml").exists()
    assert (tmp_path / "failures.jsonl").read_text() == ""


@pytest.mark.parametrize("source", blocks("python"), ids=["assertion", "strategy"])
def test_the_python_examples(source, tmp_path):
    (tmp_path / "example.py").write_text(source.replace("settings(", "settings(derandomize=True, "))
    names = runpy.run_path(str(tmp_path / "example.py"))
    (test,) = (value for name, value in names.items() if name.startswith("test_"))
    assert test() is None


def test_the_table_of_families():
    for families in FAMILIES, HARD_FAMILIES:
        assert f"| {', '.join(f'`{name}`' for name in families)} |" in PAGE


def test_the_counts():
    assert f"keeps {len(WRONG)} solvers" in PAGE
    assert f"runs {Plan(Limits(), hard=True).count} other cases" in PAGE
