"""Call a shipped function on symbols, where its signature asks for `int` or `Fraction`."""

import inspect
from collections.abc import Callable
from fractions import Fraction
from types import FunctionType
from typing import Any

from proofs.machinery.symbols import Operand, Symbol


# Any: what comes back holds symbols wherever the signature promises numbers.
def shipped(function: Callable[..., object], **stand_ins: object) -> Callable[..., Any]:
    """The function's own bytecode, without its contracts, and with some global names replaced.

    `Fraction(a, b)` always becomes a / b. A proof for all sizes replaces `len`, to leave the number
    of items open, or a callee, by what has been proved of it. No module is changed.
    """
    bare = inspect.unwrap(function)
    names = {**bare.__globals__, "Fraction": _fraction, **stand_ins}
    copy = FunctionType(bare.__code__, names, bare.__name__, bare.__defaults__)
    copy.__kwdefaults__ = bare.__kwdefaults__
    return copy


def _fraction(above: Operand, below: Operand = 1) -> Operand:
    if isinstance(above, Symbol) or isinstance(below, Symbol):
        return above / below if isinstance(above, Symbol) else above * (Fraction(1) / below)
    return Fraction(above, below)


class Exponent:
    """Stands for an open exponent k. Z3 has no 2^k, so a proof names each power as a variable."""

    def __init__(self, powers: dict[int, Symbol]) -> None:
        self._powers = powers

    def __rpow__(self, base: int) -> Symbol:
        return self._powers[base]
