"""The words in which proofs are written. The verifier reads a proof; Python never runs one.

A proof is *ghost code*: Python without `while`, `raise` or `try`, so that it always ends. `assert`
is proved and then known. `all` and `any` are quantifiers. `next(…)` picks a witness if there is
one. A `for` that opens with `invariant(…)` is an induction; any other proves its last statement for
every round. A plain function is read in place. Reading outside a list, or dividing by zero, gives a
value of which nothing is known. `/` never rounds, and `==` does not tell a list from a tuple. A
theorem is also read as shipped code, so Python gives it the same meaning, or raises.
"""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeVar

Function = Callable[..., object]
F = TypeVar("F", bound=Function)
N = TypeVar("N", bound=int | Fraction)

Anything = Any  # Any: a value of any type, to be used as a number once its type has been tested
result: Anything = None
"""What a lemma returns, for its `ensures`."""


@dataclass(frozen=True, eq=False)
class Proof:
    """`text` proves something of the function `subject`. A lemma is its own subject."""

    text: Function
    subject: Function
    contracts: Sequence[Function] = ()
    body: str = "read"
    theorem: Function | None = None


PROOFS: dict[object, Proof] = {}
DEFINITIONS: set[object] = set()


def proves(
    subject: Function,
    *,
    contracts: Sequence[Function] = (),
    body: str = "read",
    theorem: Function | None = None,
) -> Callable[[F], F]:
    """The proof of a shipped function, which its callers use in place of its body.

    The proof's parameters are some of the subject's, `result`, and *ghosts*: any other names. It
    holds for every value of a ghost, and a caller passes its own variable of that name. After `*`
    come the subject's local variables that the proof mentions.

    `contracts` are predicates of the subject's contract, assumed because they always run. With a
    `theorem`, that is a conclusion too, and there may be no hypothesis. `body` is one of

    - "read": the usual case;
    - "inline": read anew at each call, for a function that takes a function;
    - "skipped": the conclusions follow from `contracts` alone;
    - "assumed": the conclusions are not proved, and are printed as hypotheses of the theorem.
    """

    def register(text: F) -> F:
        PROOFS[subject] = Proof(text, subject, contracts, body, theorem)
        return text

    return register


def lemma(text: F) -> F:
    """A fact of mathematics. To call it is to prove its hypotheses and learn its conclusions."""
    PROOFS[text] = Proof(text, text)
    return text


def defined(function: F) -> F:
    """A function that Z3 knows by name, and unfolds once wherever the name stands.

    It may call itself, with a last argument that is smaller and not negative.
    """
    DEFINITIONS.add(function)
    return function


def requires(*claims: object) -> None:
    """Hypotheses, which every caller must prove."""


def ensures(*claims: object) -> None:
    """Conclusions. A parameter stands for its value at the call."""


def invariant(*claims: object) -> None:
    """True before each round of a loop, and after the last."""


def forget(values: object) -> None:
    """Drop the fact that says how this list was made. What was proved of it stays."""


# Places in the subject. `with place:` runs ghost code there. Each count starts from 1, in the
# order of the source. Ghost code outside any `with` runs on entry. That of a place which the
# subject lacks never runs, so whatever needed it fails.


def loop(number: int) -> AbstractContextManager[int]:
    """The invariants of a loop, then ghost code to start each round. `as` counts the rounds."""
    return nullcontext(0)


def end_of_round(number: int) -> AbstractContextManager[None]:
    """In a loop, just before its invariants are proved again."""
    return nullcontext()


def after_loop(number: int) -> AbstractContextManager[None]:
    return nullcontext()


def before(name: str, number: int = 1) -> AbstractContextManager[None]:
    """Before a statement that assigns, changes or calls `name`. Of an `if`, the test counts."""
    return nullcontext()


def after(name: str, number: int = 1) -> AbstractContextManager[None]:
    """After such a statement. For an `if`, that is after its test, in both branches."""
    return nullcontext()


def returning(number: int = 0) -> AbstractContextManager[None]:
    """At one `return`, or by default at each, with `result` known.

    Each `yield` counts too, after the returns. A generator's arguments are taken not to change
    while it waits, and no proof may call it.
    """
    return nullcontext()


def implies(hypothesis: object, conclusion: object) -> bool:
    return not hypothesis or bool(conclusion)


def naturals() -> range:
    """0, 1, 2, … without end, for `all` and `any`. Tests, which do run it, get the first few."""
    return range(200)


def bit(number: int, place: int) -> bool:
    return place >= 0 and number >> place & 1 == 1


def first_sum(values: Sequence[N], count: int) -> N | int:
    """The sum of the first `count` values. `sum(values)` is this at `len(values)`."""
    return sum(values[: max(0, count)])
