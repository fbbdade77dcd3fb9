"""Run `python -m proofs` on a copy of the project that has one fault in it."""

import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def prove_with(folder, file, old, new, *names):
    """The status and the last line, with the first `old` in ssr_verified/`file` made `new`."""
    for package in "ssr_verified", "proofs":
        shutil.copytree(ROOT / package, folder / package, dirs_exist_ok=True)
    path = folder / "ssr_verified" / file
    source = path.read_text(encoding="utf-8")
    assert old in source
    path.write_text(source.replace(old, new, 1), encoding="utf-8")
    shutil.rmtree(path.parent / "__pycache__", ignore_errors=True)
    command = [sys.executable, "-X", "utf8", "-m", "proofs", *names]
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)
    assert not done.stderr
    return done.returncode, done.stdout.splitlines()[-1]


def assert_noticed(folder, file, old, new, name):
    """The proof of `name` fails a condition. A refusal of the syntax does not count."""
    status, line = prove_with(folder, file, old, new, name)
    assert (status, line.partition(":")[0]) == (1, "NOT PROVED"), line
