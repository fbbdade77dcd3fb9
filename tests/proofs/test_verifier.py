"""Wrong programs and proofs fail, each for its own reason and beside a right twin that proves.

A case in twins/ opens with `# name: part of the failure's message`, and writes «right¦wrong» where
the twins differ. Its subject is `f`, and unless it has a proof of its own, the claim is that `f`
returns True. Except in proofs.txt, CPython refutes the wrong twin, on the defaults of `f`.
"""

import importlib.util
import re
from pathlib import Path
from unittest.mock import patch

import pytest

from proofs import language
from proofs.verifier.calls import Calls
from proofs.verifier.driver import Unproved, check
from proofs.verifier.types import Unsupported

IMPORTS = """
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from itertools import compress
from typing import ClassVar, Literal, TypeVar

from proofs.language import *
from ssr_verified import contracts
from ssr_verified.arguments import list_or_tuple
"""
CLAIM = "\n@proves(f)\ndef proof():\n    ensures(result)\n"
CASES = [
    pytest.param(text, reason, file.stem != "proofs", id=f"{file.stem}: {name}")
    for file in sorted(Path(__file__).with_name("twins").glob("*.txt"))
    for case in re.split(r"^# ", file.read_text(encoding="utf-8"), flags=re.MULTILINE)[1:]
    for name, reason, text in re.findall(r"\A(.*?): (.*?)\n(.*)", case, re.DOTALL)
]


@pytest.fixture
def load(tmp_path):
    """Import one twin and give its `f`. Nothing stays registered."""

    def twin(text, which):
        source = re.sub(r"«(?P<right>.*?)¦(?P<wrong>.*?)»", rf"\g<{which}>", text, flags=re.DOTALL)
        claim = "" if re.search(r"@proves\(f\b|@lemma\ndef f\(", source) else CLAIM
        path = tmp_path / f"{which}.py"
        path.write_text(IMPORTS + source + claim, encoding="utf-8")
        spec = importlib.util.spec_from_file_location(which, path)
        spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
        return module.f

    definitions = {*language.DEFINITIONS}
    with patch.dict(language.PROOFS), patch.dict(Calls.symbols):
        yield twin
    language.DEFINITIONS.intersection_update(definitions)


@pytest.mark.parametrize(("text", "reason", "runs"), CASES)
def test_only_the_right_twin_proves(load, text, reason, runs):
    right, wrong = load(text, "right"), load(text, "wrong")
    if runs:
        assert (right(), wrong()) == (True, False)
    *_, (_, run, scripts) = check([right])
    assert len(scripts) == len(run.conditions)
    with pytest.raises((Unproved, Unsupported), match=re.escape(reason)):
        list(check([wrong]))
