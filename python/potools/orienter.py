"""Orders on demand, for completion and other tools that ask about one changing set of rules."""

from __future__ import annotations

from typing import Any, Tuple, Union

from . import _core
from .answers import Result
from .terms.objects import encoded

# A string is a variable, and a tuple is a symbol with its arguments: ("mult", "x", ("e",)).
Term = Union[str, Tuple[Any, ...]]


class Orienter:
    """Answers, again and again, whether one order orients all rules.

    `order` is any value of --order, such as "lpo" or "kbo". `strict` keeps symbols from tying, and
    `bits` and `dimension` are as on the command line. A term is a string for a variable, or a tuple of a
    symbol and its arguments: ("mult", "x", ("e",))."""

    def __init__(self, order: str = "lpo", *, strict: bool = False, bits: int | None = None,
                 dimension: int | None = None) -> None:
        self._core = _core.Orienter(order, not strict, bits, dimension)

    def declare(self, symbol: str, arity: int) -> None:
        """For a symbol that a fact names before any rule has it."""
        self._core.declare(encoded(symbol), arity)

    def add_rule(self, left: Term, right: Term, *, weak: bool = False) -> int:
        """Returns the number by which `core` names the rule. A weak rule need only not increase."""
        return self._core.add_rule(left, right, weak)

    def add_fact(self, text: str) -> int:
        """Adds a .poc constraint on the precedence, such as "inv > mult". Returns the number by which
        `facts` names it."""
        return self._core.add_fact(encoded(text))

    def push(self) -> None:
        """Opens a level."""
        self._core.push()

    def pop(self) -> None:
        """Takes back the rules and facts since the matching push(), and frees their numbers."""
        self._core.pop()

    def check(self, timeout: float | None = None) -> str:
        """Returns "sat" if one order orients all rules and meets all facts, or "unsat" or "unknown"."""
        return self._core.check(timeout)

    def result(self, timeout: float | None = None) -> Result:
        """The details of the last check().

        When sat, they are the order's `ranks`, `statuses`, `w0`, `weights` and `interpretation`, where
        it has them. When unsat, they are the rules in `core` and the `facts` that conflict; leaving out
        the needless ones takes further questions, for at most `timeout` seconds."""
        return Result(self._core.result(timeout))
