"""The README's commands, the links and the picture. `>>>` examples run as doctests."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
README = (ROOT / "README.md").read_text(encoding="utf-8")
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def output(*arguments, given=""):
    command = [sys.executable, "-X", "utf8", *arguments]
    return subprocess.check_output(command, input=given, cwd=ROOT, encoding="utf-8")


def test_the_readme_shows_real_output():
    items, arguments, shown = re.search(
        r"echo (.*?) \| \S*ssr (.*?)\n(.*?)```", README, re.S
    ).groups()
    assert output("-m", "ssr_verified", *arguments.split(), given=items) == shown


def test_ci_runs_the_readmes_test_command():
    [command] = [line for line in README.splitlines() if "bin/pytest" in line]
    assert command in (ROOT / ".ci" / "run").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert page.name == "README.md" or f"(docs/{page.name})" in README
    for path, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_the_picture_is_what_the_code_draws():
    assert output("docs/draw_lemma_16.py") == (ROOT / "docs" / "lemma-16.svg").read_text("utf-8")
