"""Honest attempts with one mistake each, by kind. Without it, each is a solver that passes."""

from importlib import import_module
from pkgutil import iter_modules

from tests.conformance.wrong_solvers.registry import WRONG, needing

__all__ = ["WRONG", "needing"]

for kind in iter_modules(__path__):
    import_module(f"{__name__}.{kind.name}")
