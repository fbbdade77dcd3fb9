"""Every proof, found by looking, so that none can be left off a list."""

from importlib import import_module
from pkgutil import iter_modules

from proofs import all_sizes, bounded
from proofs.machinery.harness import Proof

PROOFS = [
    value
    for package in (all_sizes, bounded)
    for module in iter_modules(package.__path__, f"{package.__name__}.")
    for value in vars(import_module(module.name)).values()
    if isinstance(value, Proof)
]
