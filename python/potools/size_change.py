"""Size-change graphs that are built in code."""

from __future__ import annotations

from typing import Iterable

from . import _core
from .errors import Error
from .terms.objects import ArithRef, BoolRef, context_of, encoded


def names_of(values: Iterable[ArithRef]) -> list[bytes]:
    values = list(values)
    if not all(isinstance(value, ArithRef) and value.head == "constant" for value in values):
        raise Error("the values of a call must be constants, such as Int('n')")
    return [encoded(value.given_name) for value in values]


class CallBuilder:
    """The calls of a program, as an .scg file lists them.

    Pass it to prove() to decide termination, or to solve() for one ranking function."""

    def __init__(self) -> None:
        self.core = _core.CallBuilder()

    def add_call(self, caller: str, old_values: Iterable[ArithRef], callee: str,
                 new_values: Iterable[ArithRef], sizes: BoolRef | bool) -> int:
        """Adds a call, and returns the number by which a core names it.

        The values are distinct constants that stand for natural numbers. `sizes` is built with & and |
        from atoms which say that an old value is greater than, or at least, a new one."""
        formula = context_of([sizes]).formula(sizes)
        return self.core.add_call(encoded(caller), names_of(old_values), encoded(callee),
                                  names_of(new_values), formula.handle)
