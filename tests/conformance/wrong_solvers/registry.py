"""Which run must catch which solver."""

from tests.conformance.right_solvers import Sweep

WRONG = {}
EVERY = "default", "text", "fractions", "exact"


def wrong(*modes):
    """Register a solver with the kinds of run that must catch it; by default all but "exact".

    "hard" and "hunt" stand alone.
    """

    def register(solver):
        WRONG[solver.__name__] = solver, modes or ("default", "text", "fractions")
        return solver

    return register


def needing(run):
    return [name for name, (_, runs) in WRONG.items() if run in runs]


def from_size(n, flawed):
    """Right on inputs small enough to enumerate, as many solvers are."""

    class Hybrid(flawed):
        def __call__(self, items, eps):
            return Sweep()(items, eps) if len(items) < n else super().__call__(items, eps)

    Hybrid.__name__ = f"{flawed.__name__}From{n}Items"
    return Hybrid
