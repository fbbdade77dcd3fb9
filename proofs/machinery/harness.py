"""What a proof is, and the three things that must be so for it to pass.

1. Some numbers meet its hypotheses, at each size.
2. Its claim holds on every path, and nothing raises.
3. Its twin, a claim that is wrong on purpose, fails on some path.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from proofs.machinery.paths import Path, explore
from proofs.machinery.prover import Unknown
from proofs.machinery.symbols import Draw
from ssr_verified.contracts import paranoid_mode


@dataclass(frozen=True)
class Claim:
    """The conclusion on one path. The twin is put off, so that it forks only when it is wanted."""

    holds: bool
    twin: Callable[[], bool]


@dataclass(frozen=True)
class Proof:
    """`sizes` is empty for all sizes. `deep_sizes` take too long for every run of the tests."""

    name: str
    statement: str
    argument: Callable[[Draw, int], Claim]
    sizes: Sequence[int] = ()
    deep_sizes: Sequence[int] = ()

    def reach(self, deep: bool = False) -> str:
        sizes = [*self.sizes, *self.deep_sizes] if deep else self.sizes
        return f"up to n = {max(sizes)}" if sizes else "all sizes"


def for_all_sizes(statement: str) -> Callable[[Callable[[Draw], Claim]], Proof]:
    return lambda argument: Proof(argument.__name__, statement, lambda draw, _: argument(draw))


def up_to(
    statement: str, sizes: Sequence[int], deep: Sequence[int] = ()
) -> Callable[[Callable[[Draw, int], Claim]], Proof]:
    return lambda argument: Proof(argument.__name__, statement, argument, sizes, deep)


class Failure(Exception):
    """Why a proof does not pass."""


def check(proof: Proof, deep: bool = False) -> int:
    """The number of paths on which the claim was proved. Raises `Failure` if the proof fails."""
    sizes = [*proof.sizes, *(proof.deep_sizes if deep else ())] or [0]
    twin_size = max(proof.sizes, default=0)
    try:
        with paranoid_mode(False):  # enumeration divides and hashes, which symbols cannot
            paths = [sum(explore(partial(_follow, proof, n))) for n in sizes]
            if not all(paths):
                raise Failure("no numbers meet the hypotheses")
            if all(explore(partial(_follow, proof, twin_size, twin=True))):
                raise Failure("the wrong twin was not refuted")
    except Unknown as answer:
        raise Failure(f"Z3 gave no verdict: {answer}") from answer
    return sum(paths)


def _follow(proof: Proof, n: int, path: Path, twin: bool = False) -> bool:
    """Whether the claim, or else its twin, holds on one path. Only the twin may be false."""
    try:
        claim = proof.argument(Draw(path), n)
        holds = claim.twin() if twin else claim.holds
    except Unknown:
        raise
    except Exception as error:
        raise Failure(f"{error!r} was raised at {path.example()}") from error
    if not (holds or twin):
        raise Failure(f"the claim is false at {path.example()}")
    return bool(holds)
