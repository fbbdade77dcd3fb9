"""docs/command-line.md says what the commands do."""

import re
import shlex
from pathlib import Path

import pytest

from ssr_verified import numerals
from ssr_verified.cli import answers
from ssr_verified.reading import decoding, grid, literals

ROOT = Path(__file__).resolve().parents[2]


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
    modules = numerals, decoding, grid, literals, answers
    real = {name: n for m in modules for name, n in vars(m).items() if name.startswith("MAX_")}
    assert sorted(stated) == sorted(real.values())


@pytest.mark.parametrize("command", ["solve", "check", "certify"])
def test_every_flag_is_documented(ssr, command):
    page = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    flags = set(re.findall(r"--[a-z-]+", ssr(f"{command} --help")[1])) - {"--help"}
    assert flags <= set(re.findall(r"--[a-z-]+", page))
