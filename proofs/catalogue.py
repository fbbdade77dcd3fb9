"""Every proof, by name."""

import importlib
import pkgutil

import proofs
from proofs.language import PROOFS, Function

for _module in pkgutil.walk_packages(proofs.__path__, "proofs."):
    if _module.name.count(".") == 2:
        importlib.import_module(_module.name)

THEOREMS: dict[str, Function] = {
    p.theorem.__name__: p.subject for p in PROOFS.values() if p.theorem
}
ALL: list[Function] = [
    *THEOREMS.values(),
    *(p.subject for p in PROOFS.values() if p.body != "inline"),
]


def named(name: str) -> list[Function]:
    """A theorem's function, or the functions and lemmas of this name."""
    return [THEOREMS[name]] if name in THEOREMS else [f for f in ALL if f.__name__ == name]
